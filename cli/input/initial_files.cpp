#include "cli/input/initial_files.hpp"

#include "cli/output/console.hpp"
#include "cli/ranks/ranks.hpp"
#include "reports/files.hpp"
#include "reports/readers/solutions/solution_file.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/settings/solution_settings.hpp"
#include "verification/user_solutions/placement.hpp"
#include "verification/user_solutions/quantities.hpp"

namespace relaxcheck::detail {

namespace {

/// The file's field for each component of a law.
struct WholeState {
  std::vector<std::size_t> fields;
  bool conserved = false;
};

std::optional<WholeState> whole_state_in(const SolutionFile& file, const LawSpec& spec) {
  const auto law = make_law<double>(spec);
  const std::vector<MatchedField> matched = match_by_name(file, *law);
  for (const bool conserved : {false, true}) {
    WholeState state{{}, conserved};
    for (const std::string& name : conserved ? law->conserved_names() : law->primitive_names()) {
      if (const auto found = std::ranges::find(matched, name, &MatchedField::label); found != matched.end())
        state.fields.push_back(found->field);
    }
    if (state.fields.size() == law->components()) return state;
  }
  return std::nullopt;
}

std::string field_names(const SolutionFile& file) {
  std::vector<std::string> names;
  for (const Column& field : file.fields) names.push_back(field.name);
  return joined(names);
}

// The columns of a gas must not be taken for a scalar's.
void take_law_from_names(Options& options, const SolutionFile& file, std::size_t dimensions) {
  if (options.has(setting::law) || options.has(setting::problem) || options.has(setting::variables) ||
      options.has(setting::flux))
    return;
  for (const std::string law : {"euler", "shallow-water"}) {
    const LawModel& model = law_model(law);
    if (dimensions > model.most_dimensions ||
        !whole_state_in(file, system_law(law, dimensions, model.samples.front())))
      continue;
    options.set(setting::law, law);
    return warn(file.name + " has the fields " + field_names(file) + ", so it is run with --law " + law);
  }
}

void warn_of_unused(const SolutionFile& file, const std::vector<std::size_t>& used, bool scalar) {
  std::vector<std::string> unused;
  for (std::size_t c = 0; c < file.fields.size(); ++c) {
    const std::string& name = file.fields[c].name;
    // A scalar run prints its v beside u.
    if (std::ranges::find(used, c) == used.end() && !name.empty() &&
        !(scalar && (name == "v" || name.starts_with("v_"))))
      unused.push_back(name);
  }
  if (!unused.empty())
    warn(file.name + ": " + joined(unused) + (unused.size() == 1 ? " is" : " are") + " not used" +
         (scalar ? ", since the law is scalar; for a system, give --law or --variables" : ""));
}

// The fewest digits that are within rounding of an end.
std::string end_text(double end, double length) {
  const double slack = 1e-12 * std::max(length, std::abs(end));
  if (std::abs(end) <= slack) return "0";
  int digits = 1;
  while (std::abs(std::stod(brief(end, digits)) - end) > slack) ++digits;
  return brief(end, digits);
}

void require_cartesian(const SolutionFile& file) {
  if (file.mesh)
    throw InputError(file.name +
                     " holds a curved, stretched or unstructured mesh; initial data need a Cartesian grid, "
                     "or that grid's own flags");
}

void take_grid(Options& options, SolutionFile file) {
  Shape shape{file.counts.size()};
  std::copy(file.counts.begin(), file.counts.end(), shape.cells.begin());
  const bool has_shape = shape.dimensions > 1 || !file.positions.empty();
  if (has_shape && options.has(setting::cells) && options.get(setting::cells) != file.counts &&
      options.get(setting::cells) != std::vector{file.counts[0]})
    throw InputError(file.name + " has " + shape_text(shape) + " cells, and --cells does not agree");
  if (has_shape) options.set(setting::cells, shape_text(shape));
  if (file.positions.empty() || gives_the_grid(options)) return;
  file.fields.clear();
  const Placement placement = place_files({std::move(file)}, {}, warn);
  require_cartesian(placement.files.front().file);
  for (const std::string& note : placement.notes) inform(placement.files.front().file.name + ": " + note);
  const Grid<double>& grid = placement.files.front().grid;
  std::vector<std::string> numbers;
  for (const double edge : grid.edges) numbers.push_back(to_text(edge));
  for (std::size_t axis = 0; !grid.stretched() && axis < shape.dimensions; ++axis) {
    const double length = grid.width[axis] * static_cast<double>(shape.cells[axis]);
    numbers.insert(numbers.end(),
                   {end_text(grid.origin[axis], length), end_text(grid.origin[axis] + length, length)});
  }
  options.set(grid.stretched() ? setting::edges : setting::domain, joined(numbers, ","));
}

void take_values(Options& options, const SolutionFile& file, const WholeState& state) {
  std::string values;
  for (const std::size_t c : state.fields) {
    const Column& field = file.fields[c];
    for (std::size_t n = 0; n < field.values.size(); ++n) {
      if (!std::isfinite(field.values[n]))
        throw InputError(file.name + ": value " + std::to_string(n + 1) + " of field " +
                         std::to_string(c + 1) + " is not finite");
      values += (field.digits.empty() || file.open_index_order ? to_text(field.values[n]) : field.digits[n]) +
                (n + 1 < field.values.size() ? ',' : ';');
    }
  }
  values.pop_back();
  options.set(setting::values, values);
  if (!state.conserved || options.get(setting::form, false)) return;
  options.erase(setting::form);  // the names decide
  options.set(setting::form, "conserved");
}

Options with_fields_of(Options options, const SolutionFile& file) {
  require_cartesian(file);
  const std::size_t dimensions = std::max(file.counts.size(), options.get(setting::cells).size());
  take_law_from_names(options, file, dimensions);
  const Options resolved = resolve_problem(options.with({{setting::values, "0"}}));
  const LawSpec law =
      law_from(resolved, std::max(dimensions, resolved.has(setting::grid_y) ? std::size_t{2} : 1));
  std::optional<WholeState> state = whole_state_in(file, law);
  if (state) warn_of_unused(file, state->fields, law.scalar());
  if (file.is_text && dimensions == 1 && law.dimensions == 1) {
    try {
      if (!state || !state->conserved) return with_line_of_values(options);
    } catch (const FileError&) {
      if (!state) throw;  // otherwise its headings are other names for the law's
    }
  }
  const std::vector<std::string> names = make_law<double>(law)->primitive_names();
  if (!state && file.fields.size() == names.size() &&
      (names.size() == 1 || file.fields.front().name.empty())) {
    state = WholeState{{}, file.holds_conserved};
    for (std::size_t c = 0; c < names.size(); ++c) state->fields.push_back(c);
  }
  if (!state)
    throw InputError(file.name + " has " + std::to_string(file.fields.size()) + " field(s), " +
                     in_quotes(field_names(file)) + ", and the law needs " + joined(names) +
                     "; give its --law or --variables");
  for (const std::string& warning : file.warnings) warn(warning);
  for (const std::string& note : file.notes) inform(file.name + ": " + note);
  take_values(options, file, *state);
  take_grid(options, file);
  return options;
}

std::string first_words_of(const std::string& path) {
  std::string start = start_of(path, 200);
  std::replace_if(
      start.begin(), start.end(), [](char c) { return c == ',' || c == ';' || c == '\t' || c == '"'; }, ' ');
  return lower_case(start);
}

// Whether a file that starts so is neither of another format nor a table with a column y.
bool may_be_a_line_of_text(const std::string& start) {
  return !start.starts_with('{') &&
         std::ranges::none_of(
             std::array{"numpy", "vtk datafile", "<vtkfile", "hdf", "pk\3\4", "_number", "zone", " y "},
             [&](const char* mark) { return start.find(mark) != std::string::npos; });
}

Options with_values_of_file(Options options) {
  options.refuse_both(setting::initial, setting::initial_file);
  std::error_code ignored;
  const std::filesystem::path initial = options.text(setting::initial);
  const bool looks_like_file = initial.extension() == ".csv" || initial.extension() == ".txt" ||
                               initial.extension() == ".dat" || initial.extension() == ".vtk" ||
                               initial.extension() == ".npy" || initial.extension() == ".json";
  if (looks_like_file || std::filesystem::is_regular_file(initial, ignored)) {
    options.set(setting::initial_file, initial.string());
    options.erase(setting::initial);
  }
  if (!options.has(setting::initial_file)) return options;
  options.refuse_both(setting::initial_file, setting::values);
  const std::string path = options.text(setting::initial_file);
  if (program_communicator() != nullptr && (path == "-" || std::filesystem::is_other(path, ignored)))
    throw InputError(
        "several ranks cannot all read a pipe or the standard input; put the initial data in a file");
  if (!std::filesystem::is_regular_file(path, ignored) && !std::filesystem::exists(path + "/Header", ignored))
    return with_line_of_values(options);
  const Options resolved = resolve_problem(options.with({{setting::values, "0"}}));
  SolutionHints hints{.components = expected_components(options),
                      .keep_digits = options.get(setting::precision) != Precision::double_precision,
                      .in_file_order = resolved.has(setting::grid_y),
                      .variables = options.get(setting::variables)};
  if (hints.components[0] == 0) hints.components.fill(1);
  SolutionFile file;
  try {
    file = read_solution_file(path, path, hints);
  } catch (const FileError& fault) {
    // A table of a line may be in a form that only its own reader knows. That reader names the faults of
    // primitive variables best.
    const std::string start = first_words_of(path);
    if (options.get(setting::cells).size() > 1 || std::filesystem::is_directory(path) ||
        !may_be_a_line_of_text(start))
      throw;
    try {
      return with_line_of_values(options);
    } catch (const FileError&) {
      if (start.find("momentum") == std::string::npos) throw;
      throw FileError(fault.what());
    }
  }
  return with_fields_of(options, file);
}

}  // namespace

bool gives_the_grid(const Options& options) {
  return options.has(setting::dx) || options.has(setting::domain) || options.has(setting::edges) ||
         options.has(setting::grid_x);
}

Options with_initial_file(const Options& given) {
  Options options = with_values_of_file(given);
  if (!options.has(setting::values) || !given.get(setting::form, false)) return options;
  for (const Declaration& state :
       std::initializer_list<Declaration>{setting::exact, setting::left_value, setting::right_value}) {
    if (options.has(state))
      warn("--form describes the listed values alone, so " + state.flag() +
           " is read in primitive variables");
  }
  return options;
}

}  // namespace relaxcheck::detail
