// Solutions in HDF5: the blocks of Athena++, or arrays with names, as in NetCDF-4.
#include <fmt/format.h>

#include "reports/files.hpp"
#include "reports/readers/solutions/dataset.hpp"
#include "reports/readers/solutions/formats.hpp"
#include "reports/readers/solutions/hdf5_file.hpp"

namespace relaxcheck::detail {

namespace {

// These keep blocks or elements in their arrays, which would be taken for the axes of one grid.
void refuse_other_layouts(const Hdf5File& hdf5, const std::string& name) {
  for (const auto& [object, code] : {std::pair{"bounding box", "FLASH"},
                                     {"Chombo_global", "Chombo"},
                                     {"Grid00000001", "Enzo"},
                                     {"VTKHDF", "VTKHDF"},
                                     {" format", "CGNS"},
                                     {"PartType0", "Gadget or Arepo"},
                                     {"patch1", "PyClaw"}}) {
    if (hdf5.has(object))
      throw FileError(
          fmt::format("{} is HDF5 in the layout of {}, which is not read; export it as VTK, or pass its "
                      "centres, volumes and values from Python",
                      name, code));
  }
  if (!hdf5.texts("/", "mesh_type").empty() || !hdf5.numbers("/", "polydeg").empty())
    throw FileError(name +
                    " is HDF5 in the layout of Trixi.jl, which is not read; convert it with Trixi2Vtk");
}

class AthenaReader {
 public:
  AthenaReader(Hdf5File& hdf5, SolutionFile file) : hdf5_(hdf5), file_(std::move(file)) {}

  SolutionFile read(SolutionHints hints) {
    const std::vector<std::string> coordinates = hdf5_.texts("/", "Coordinates");
    if (coordinates != std::vector<std::string>{"cartesian"})
      throw FileError(
          fmt::format("{} is a file of Athena++ {}, and only Cartesian ones are read", file_.name,
                      coordinates.empty() ? "without its mesh" : "in " + coordinates[0] + " coordinates"));
    for (const double level : hdf5_.values("Levels"))
      blocks_.push_back({.measures_cells = true,
                         .level = level > 0 ? static_cast<std::size_t>(std::min(level, 100.0)) : 0});
    for (std::size_t axis = 0; axis < 3; ++axis) read_faces(axis);
    const std::vector<std::string> datasets = hdf5_.texts("/", "DatasetNames");
    const std::vector<std::string> names = hdf5_.texts("/", "VariableNames");
    std::size_t next = 0;
    for (const std::string& dataset : datasets) {
      const std::vector<std::size_t> shape = hdf5_.shape_of(dataset);
      require(shape.size() == 5 && shape[0] <= names.size() - next &&
              shape == std::vector{shape[0], blocks_.size(), stored_[2], stored_[1], stored_[0]});
      const std::vector<std::string> own(names.data() + next, names.data() + next + shape[0]);
      next += shape[0];
      read_variables(dataset, own);
      // The name of a dataset, such as prim, stands for its variables.
      if (std::erase(hints.names, dataset) > 0) hints.names.insert(hints.names.end(), own.begin(), own.end());
    }
    return from_patches(std::move(file_), std::move(blocks_), hints);
  }

 private:
  void require(bool sound) const {
    if (!sound)
      throw FileError(file_.name + ": its datasets do not agree with each other, as those of Athena++ do");
  }

  // Ghost zones show as faces below the domain.
  void read_faces(std::size_t axis) {
    const std::string dataset = fmt::format("x{}f", axis + 1);
    const std::vector<double> faces = hdf5_.values(dataset);
    const std::vector<double> root = hdf5_.numbers("/", fmt::format("RootGridX{}", axis + 1).c_str());
    const std::size_t count = faces.size() / blocks_.size();
    require(count > 1 && !root.empty());
    stored_[axis] = count - 1;
    for (const double* first = faces.data(); count > 2 && first < faces.data() + count * blocks_.size();
         first += count) {
      const auto below = std::count_if(first, first + count,
                                       [&](double x) { return x < root[0] - (first[1] - first[0]) / 4; });
      ghosts_[axis] = std::max(ghosts_[axis], static_cast<std::size_t>(below));
    }
    require(2 * ghosts_[axis] < stored_[axis]);
    if (ghosts_[axis] > 0) file_.notes.emplace_back("ghost zones are left out");
    for (std::size_t block = 0; block < blocks_.size(); ++block) {
      const double* first = &faces[block * count];
      std::vector<double>& along = blocks_[block].coordinates[axis];
      along =
          count == 2 ? std::vector{0.0} : std::vector(first + ghosts_[axis], first + count - ghosts_[axis]);
      blocks_[block].shape[axis] = along.size();
    }
  }

  void read_variables(const std::string& dataset, const std::vector<std::string>& names) {
    const std::vector<double> all = hdf5_.values(dataset);
    file_.digits = std::min(file_.digits, hdf5_.digits_of(dataset));
    const double* start = all.data();
    for (const std::string& name : names) {
      for (Dataset& block : blocks_) {
        block.add_inner_cells(name, start, stored_, ghosts_);
        start += stored_[0] * stored_[1] * stored_[2];
      }
    }
  }

  Hdf5File& hdf5_;
  SolutionFile file_;
  std::vector<Dataset> blocks_;
  std::array<std::size_t, 3> stored_{};
  std::array<std::size_t, 3> ghosts_{};
};

}  // namespace

SolutionFile read_hdf5(const std::filesystem::path& path, const std::string& name,
                       const SolutionHints& hints) {
  Hdf5File hdf5(path, name);
  refuse_other_layouts(hdf5, name);
  SolutionFile file{.name = name};
  for (const char* attribute : {"t", "time", "Time"}) {
    for (const double time : hdf5.numbers("/", attribute)) file.time = time;
  }
  if (hdf5.has("LogicalLocations")) return AthenaReader(hdf5, std::move(file)).read(hints);
  const std::vector<NamedArray> arrays = hdf5.arrays(file.notes);
  return from_named_arrays(std::move(file), arrays, hints);
}

}  // namespace relaxcheck::detail
