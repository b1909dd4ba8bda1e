#include "verification/user_solutions/reading.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/measures.hpp"
#include "verification/settings/remedies.hpp"

namespace relaxcheck::detail {

namespace {

std::vector<MatchedField> as_they_are_named(const SolutionFile& file) {
  std::vector<MatchedField> all;
  for (std::size_t c = 0; c < file.fields.size(); ++c) {
    const std::string& name = file.fields[c].name;
    all.push_back({!name.empty()             ? name
                   : file.fields.size() == 1 ? "u"
                                             : "field " + std::to_string(c + 1),
                   c, c, true});
  }
  return all;
}

// By the file's name for it, relaxcheck's, or its number from 1.
std::vector<MatchedField> chosen_among(const std::vector<MatchedField>& all, const SolutionFile& file,
                                       const std::vector<std::string>& chosen) {
  std::vector<MatchedField> kept;
  std::vector<std::string> labels;
  for (const MatchedField& one : all) labels.push_back(one.label);
  for (const std::string& name : chosen) {
    auto found =
        std::ranges::find(all, name, [&](const MatchedField& one) { return file.fields[one.field].name; });
    if (found == all.end())
      found = std::ranges::find_if(all, [&](const MatchedField& one) {
        return lower_case(name) == lower_case(one.label) ||
               lower_case(name) == lower_case(file.fields[one.field].name) ||
               name == std::to_string(one.field + 1);
      });
    if (found == all.end()) reject_name(name, "field of " + file.name, labels);
    kept.push_back(*found);
  }
  return chosen.empty() ? all : kept;
}

}  // namespace

std::vector<MatchedField> fields_to_compare(const SolutionFile& file, const SolutionStudy& study) {
  const std::size_t wanted = study.law ? make_law<double>(*study.law)->components() : study.exact.size();
  std::vector<MatchedField> matched;
  if (wanted > 1 && study.law) {
    const auto law = make_law<double>(*study.law);
    matched = match_by_name(file, *law);
    if (matched.empty())
      matched = match_in_order(file.fields, *law, study.conserved.value_or(file.holds_conserved));
    // A lone array is the first quantity.
    if (matched.empty() && file.fields.size() == 1 && file.fields[0].name.empty())
      matched = {{law->primitive_names()[0], 0, 0, true}};
    if (!matched.empty()) return chosen_among(matched, file, study.chosen);
  } else {
    matched = chosen_among(as_they_are_named(file), file, study.chosen);
    if (wanted == 1 && matched.size() > 1 && study.chosen.empty())
      matched = match_by_name(file, Components());
    for (std::size_t c = 0; c < matched.size(); ++c)
      matched[c].component = file.fields.size() == wanted ? matched[c].field : wanted == 1 ? 0 : c;
    if (!matched.empty() && (wanted <= 1 || matched.size() == wanted || file.fields.size() == wanted))
      return matched;
  }
  std::vector<std::string> names;
  for (const MatchedField& one : as_they_are_named(file)) names.push_back(one.label);
  throw InputError(advised(file.name + " has the fields " + in_quotes(joined(names)) +
                               ", and the solution has " + std::to_string(wanted),
                           remedy::choose_fields));
}

bool has_open_form(const SolutionFile& file, const SolutionStudy& study) {
  return study.law && !study.law->scalar() && file.fields.size() > 1 &&
         match_by_name(file, *make_law<double>(*study.law)).empty();
}

void turn_arrays(std::vector<SolutionFile>& files) {
  for (SolutionFile& file : files) {
    if (!file.open_index_order) continue;
    for (Column& field : file.fields) field.values = with_axes_reversed(field.values, file.counts);
    std::reverse(file.counts.begin(), file.counts.end());
  }
}

double relative_distance(const PlacedFile& placed, const std::vector<MatchedField>& fields,
                         const ExactFields& exact) {
  double sum = 0;
  for (const MatchedField& one : fields) {
    const std::vector<double> truth = exact.of(one.component, one.conserved);
    const double size = largest_magnitude(truth);
    if (size > 0)
      sum += summed_distance(placed.file.fields[one.field].values, truth) / size /
             static_cast<double>(truth.size());
  }
  return sum;
}

std::vector<std::string> missing_fields(const SolutionFile& file, const SolutionStudy& study) {
  std::vector<std::string> missing;
  if (!study.law || study.law->scalar() || !study.chosen.empty()) return missing;
  const std::vector<MatchedField> matched = fields_to_compare(file, study);
  const auto law = make_law<double>(*study.law);
  for (std::size_t c = 0; c < law->components(); ++c) {
    if (std::ranges::count(matched, c, &MatchedField::component) == 0)
      missing.push_back(law->primitive_names()[c]);
  }
  return missing;
}

Readings readings_of(const SolutionStudy& study, const std::vector<SolutionFile>& files, const Warn& warn) {
  const SolutionFile& sample = *std::ranges::min_element(
      files, {}, [](const SolutionFile& file) { return file.fields.front().values.size(); });
  const bool open_order = sample.open_index_order && !study.x_is_last_index;
  const bool open_form = !study.conserved && !sample.holds_conserved && has_open_form(sample, study);
  Readings readings{study};
  const Warn silent = [](const std::string&) {};
  std::vector<std::pair<SolutionStudy, double>> tried;
  double least = std::numeric_limits<double>::infinity();
  for (const auto& [turned, conserved] :
       {std::pair{false, false}, {true, false}, {false, true}, {true, true}}) {
    if ((turned && !open_order) || (conserved && !open_form) || (!open_order && !open_form)) continue;
    SolutionStudy reading = study;
    if (open_order) reading.x_is_last_index = turned;
    if (open_form) reading.conserved = conserved;
    // The one grid is placed alone, so it need not be one of a list.
    SolutionStudy alone = reading;
    alone.grids.clear();
    alone.ghost_cells = study.ghost_cells.value_or(0);
    std::vector<SolutionFile> copy(1, sample);
    if (reading.x_is_last_index == true) turn_arrays(copy);
    const Placement placement = place_files(std::move(copy), alone, silent);
    const TrueSolution truth(alone, placement, silent);
    if (!truth.lacking().empty()) break;  // the differences between grids are the same under each reading
    const PlacedFile& placed = placement.files.front();
    // On a smooth solution the values at the centres tell as much as the averages, and cost less.
    const double distance =
        relative_distance(placed, fields_to_compare(placed.file, alone),
                          truth.on(placed, study.point_values || placed.on_nodes || truth.smooth()));
    tried.emplace_back(reading, distance);
    if (!(2 * distance < least)) continue;
    least = distance;
    readings.likeliest = reading;
  }
  const SolutionStudy& likeliest = readings.likeliest;
  const bool turned = likeliest.x_is_last_index == true;
  const bool conserved = likeliest.conserved == true;
  const std::string nearer = ", which is far nearer to the exact solution";
  const std::string order = advised(std::string("the ") + (turned ? "last" : "first") +
                                        " index of the arrays is taken for x" + (turned ? nearer : ""),
                                    remedy::say_index_order);
  const std::string form = advised(std::string("the fields are taken for ") +
                                       (conserved ? "conserved variables" + nearer : "primitive variables"),
                                   remedy::say_variables);
  if (open_order) turned ? warn(order) : readings.notes.push_back(order);
  if (open_form) conserved ? warn(form) : readings.notes.push_back(form);
  for (const auto& [reading, distance] : tried) {
    const bool same_order = reading.x_is_last_index == likeliest.x_is_last_index;
    if (distance <= 2 * least && (!same_order || reading.conserved != likeliest.conserved))
      readings.others.emplace_back(reading, same_order ? form : order);
  }
  return readings;
}

}  // namespace relaxcheck::detail
