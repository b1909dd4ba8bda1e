#include "verification/user_solutions/study_text.hpp"

#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {

namespace {

std::string domain_text(const Placement& placement, const SolutionStudy& study, bool point_values) {
  const PlacedFile& finest = placement.files.back();
  std::vector<std::string> spans;
  for (std::size_t axis = 0; axis < finest.dimensions(); ++axis) {
    const auto [low, high] = placement.extent[axis];
    spans.push_back(std::string(1, "xyz"[axis]) + " from " +
                    brief(std::abs(low) < 1e-6 * (high - low) ? 0 : low, 6) + " to " + brief(high, 6));
  }
  const bool mesh = finest.file.mesh.has_value();
  const std::string place = finest.on_nodes
                                ? (mesh ? "values at the nodes" : "values at the edges of the cells")
                            : point_values ? "values at the centres"
                                           : "cell averages";
  const std::string indices = !finest.file.open_index_order   ? ""
                              : study.x_is_last_index == true ? "; x is the last index"
                                                              : "; x is the first index";
  const std::string cells =
      !mesh ? ""
            : ", on meshes of the volume " + brief(finest.whole_volume(), 6) +
                  ". N counts all the cells, and h is the width of a cube of their mean volume";
  return "Domain: " + joined(spans) + ", with " + place + indices + cells + '.';
}

// A note that all the files have is given once, and without their names.
std::vector<std::string> notes_of(const Placement& placement) {
  std::vector<std::string> lines;
  const auto add = [&](const std::string& line) {
    if (std::ranges::count(lines, line) == 0) lines.push_back(line);
  };
  constexpr std::size_t most_notes = 100;
  for (const PlacedFile& placed : placement.files) {
    for (const std::string& note : placed.file.notes) {
      if (lines.size() == most_notes) lines.emplace_back("There are more notes.");
      if (lines.size() > most_notes) break;
      const bool shared = std::ranges::all_of(placement.files, [&](const PlacedFile& other) {
        return std::ranges::find(other.file.notes, note) != other.file.notes.end();
      });
      add((shared ? "Note: " : "Note on " + placed.file.name + ": ") + note + '.');
    }
  }
  for (const std::string& note : placement.notes) add("Note: " + note + '.');
  return lines;
}

}  // namespace

std::vector<std::string> described(const Placement& placement, const std::vector<MatchedField>& fields,
                                   const SolutionStudy& study, bool point_values) {
  std::vector<std::string> grids;
  std::vector<std::string> compared;
  std::vector<std::string> others;
  for (const PlacedFile& placed : placement.files)
    grids.push_back(placed.file.name + " (" + shape_text(placed.cells) + ')');
  const SolutionFile& file = placement.files.front().file;
  for (std::size_t c = 0; c < file.fields.size(); ++c) {
    const std::string name =
        file.fields[c].name.empty() ? "field " + std::to_string(c + 1) : in_quotes(file.fields[c].name);
    const auto one = std::ranges::find(fields, c, &MatchedField::field);
    const bool used = one != fields.end();
    (used ? compared : others)
        .push_back(used && one->label != file.fields[c].name && one->label != name
                       ? name + " as " + one->label
                       : name);
  }
  std::vector<std::string> lines{"Files: " + joined(grids) + '.', domain_text(placement, study, point_values),
                                 "Fields: " + joined(compared) + '.'};
  if (!others.empty()) lines.push_back("Not compared: " + joined(others) + '.');
  std::ranges::move(notes_of(placement), std::back_inserter(lines));
  return lines;
}

}  // namespace relaxcheck::detail
