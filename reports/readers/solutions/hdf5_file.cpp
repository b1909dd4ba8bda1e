#include "reports/readers/solutions/hdf5_file.hpp"

#include <fmt/format.h>
#include <hdf5.h>
#include <hdf5_hl.h>

#include "reports/files.hpp"
#include "reports/readers/compression.hpp"
#include "reports/readers/solutions/numbers.hpp"

namespace relaxcheck::detail {

namespace {

constexpr std::size_t most_datasets = 100000;
constexpr hssize_t longest_attribute = 100000;

/// Any identifier of the library. A call with one that failed fails too.
struct Handle {
  explicit Handle(hid_t opened) : id(opened) {}
  Handle(const Handle&) = delete;
  Handle& operator=(const Handle&) = delete;
  ~Handle() {
    if (id >= 0) H5Idec_ref(id);
  }

  hid_t id;
};

bool is_numeric(hid_t type) { return H5Tget_class(type) == H5T_FLOAT || H5Tget_class(type) == H5T_INTEGER; }

std::size_t length_of_attribute(hid_t attribute) {
  const hssize_t count = H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute)).id);
  return count < 0 || count > longest_attribute ? 0 : static_cast<std::size_t>(count);
}

}  // namespace

Hdf5File::Hdf5File(const std::filesystem::path& path, std::string name)
    : name_(std::move(name)), size_(std::filesystem::file_size(path)) {
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
  id_ = H5Fopen(path.c_str(), H5F_ACC_RDONLY, H5P_DEFAULT);
  if (id_ < 0) throw FileError(name_ + " is HDF5 that is damaged, cut short, or still being written");
}

Hdf5File::~Hdf5File() { H5Fclose(id_); }

void Hdf5File::fail(const std::string& dataset) const {
  throw FileError(
      fmt::format("{}: its dataset '{:.60}' is missing or damaged, or needs a filter that this HDF5 lacks",
                  name_, dataset));
}

bool Hdf5File::has(const std::string& object) const {
  return H5Lexists(id_, object.c_str(), H5P_DEFAULT) > 0;
}

std::vector<std::size_t> Hdf5File::shape_of(const std::string& dataset) const {
  const Handle space(H5Dget_space(Handle(H5Dopen2(id_, dataset.c_str(), H5P_DEFAULT)).id));
  std::array<hsize_t, H5S_MAX_RANK> sizes{};
  const int rank = H5Sget_simple_extent_dims(space.id, sizes.data(), nullptr);
  if (rank < 0) fail(dataset);
  return {sizes.begin(), sizes.begin() + rank};
}

std::size_t Hdf5File::digits_of(const std::string& dataset) const {
  const Handle type(H5Dget_type(Handle(H5Dopen2(id_, dataset.c_str(), H5P_DEFAULT)).id));
  return H5Tget_class(type.id) != H5T_FLOAT || H5Tget_size(type.id) > 4 ? lossless_digits
         : H5Tget_size(type.id) == 4                                    ? single_precision_digits
                                                                        : 3;
}

std::vector<double> Hdf5File::values(const std::string& dataset) {
  const Handle data(H5Dopen2(id_, dataset.c_str(), H5P_DEFAULT));
  const std::size_t count = checked_product(shape_of(dataset), name_);
  if (H5Pget_external_count(Handle(H5Dget_create_plist(data.id)).id) > 0 || H5Dget_storage_size(data.id) == 0)
    throw FileError(fmt::format("{}: its dataset '{:.60}' has no values in this file", name_, dataset));
  require_modest_growth(size_, unpacked_ += count * sizeof(double), name_);
  std::vector<double> all(count);
  if (H5Dread(data.id, H5T_NATIVE_DOUBLE, H5S_ALL, H5S_ALL, H5P_DEFAULT, all.data()) < 0) fail(dataset);
  return all;
}

std::vector<double> Hdf5File::numbers(const std::string& object, const char* attribute) const {
  const Handle own(H5Aopen_by_name(id_, object.c_str(), attribute, H5P_DEFAULT, H5P_DEFAULT));
  std::vector<double> all(length_of_attribute(own.id));
  if (all.empty() || H5Aread(own.id, H5T_NATIVE_DOUBLE, all.data()) < 0) all.clear();
  return all;
}

std::vector<std::string> Hdf5File::texts(const std::string& object, const char* attribute) const {
  constexpr std::size_t longest_text = 1000;
  const Handle own(H5Aopen_by_name(id_, object.c_str(), attribute, H5P_DEFAULT, H5P_DEFAULT));
  const Handle type(H5Aget_type(own.id));
  const std::size_t width = H5Tget_size(type.id);
  if (H5Tget_class(type.id) != H5T_STRING || H5Tis_variable_str(type.id) != 0 || width > longest_text)
    return {};
  std::string bytes(width * length_of_attribute(own.id), '\0');
  std::vector<std::string> all;
  if (bytes.empty() || H5Aread(own.id, type.id, bytes.data()) < 0) return all;
  for (std::size_t at = 0; at < bytes.size(); at += width)
    all.push_back(bytes.substr(at, std::min(width, bytes.find('\0', at) - at)));
  return all;
}

// NetCDF's dimensions are HDF5's dimension scales.
std::vector<std::string> Hdf5File::axes_of(const std::string& dataset, std::size_t count) const {
  const Handle data(H5Dopen2(id_, dataset.c_str(), H5P_DEFAULT));
  std::vector<std::string> axes(H5Aexists(data.id, "DIMENSION_LIST") > 0 ? count : 0);
  const H5DS_iterate_t take_name = [](hid_t, unsigned, hid_t scale, void* name) -> herr_t {
    std::array<char, 1000> path{};
    H5Iget_name(scale, path.data(), path.size());
    *static_cast<std::string*>(name) = std::filesystem::path(path.data()).filename();
    return 1;
  };
  for (unsigned axis = 0; axis < axes.size(); ++axis)
    H5DSiterate_scales(data.id, axis, nullptr, take_name, &axes[axis]);
  return axes;
}

std::vector<NamedArray> Hdf5File::arrays(std::vector<std::string>& notes) {
  std::vector<std::string> paths;
  const H5L_iterate_t add = [](hid_t, const char* path, const H5L_info_t* link, void* list) -> herr_t {
    auto& found = *static_cast<std::vector<std::string>*>(list);
    if (link->type == H5L_TYPE_HARD) found.emplace_back(path);
    return found.size() > most_datasets ? -1 : 0;
  };
  if (H5Lvisit(id_, H5_INDEX_NAME, H5_ITER_INC, add, &paths) < 0)
    throw FileError(
        fmt::format("{} is damaged, or has more than the limit of {} datasets", name_, most_datasets));
  std::vector<NamedArray> all;
  for (const std::string& path : paths) {
    const Handle data(H5Oopen(id_, path.c_str(), H5P_DEFAULT));
    if (data.id < 0) fail(path);
    const std::vector<std::string> label = texts(path, "NAME");
    if (H5Iget_type(data.id) != H5I_DATASET ||
        (!label.empty() && label[0].starts_with("This is a netCDF dimension")))
      continue;
    const std::vector<std::size_t> shape = shape_of(path);
    if (!is_numeric(Handle(H5Dget_type(data.id)).id) || std::ranges::count(shape, 0U) > 0) {
      notes.push_back(fmt::format("the dataset '{:.60}' holds no numbers, and is passed over", path));
      continue;
    }
    all.push_back({path, shape, axes_of(path, shape.size()), digits_of(path), [this, path, shape] {
                     std::vector<double> own = values(path);
                     constexpr double never_written = 9.9692099683868690e+36;  // NetCDF's default
                     std::ranges::replace(own, never_written, std::nan(""));
                     for (const char* mark : {"_FillValue", "missing_value"}) {
                       for (const double missing : numbers(path, mark))
                         std::ranges::replace(own, missing, std::nan(""));
                     }
                     for (const double scale : numbers(path, "scale_factor"))
                       std::ranges::for_each(own, [&](double& x) { x *= scale; });
                     for (const double offset : numbers(path, "add_offset"))
                       std::ranges::for_each(own, [&](double& x) { x += offset; });
                     return with_axes_reversed(own, {shape.rbegin(), shape.rend()});
                   }});
  }
  return all;
}

}  // namespace relaxcheck::detail
