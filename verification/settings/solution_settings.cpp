#include "verification/settings/solution_settings.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/manufactured/review.hpp"
#include "verification/settings/named_problems.hpp"
#include "verification/settings/trait_settings.hpp"
#include "verification/user_solutions/placement.hpp"

namespace relaxcheck::detail {

namespace {

bool names_a_problem(const Options& options) {
  return options.has(setting::problem) || options.has(setting::initial) || options.has(setting::left) ||
         options.has(setting::right);
}

Options law_options(const Options& options) {
  return names_a_problem(options) ? resolve_problem(options) : options;
}

bool names_a_law(const Options& options) {
  return names_a_problem(options) || options.has(setting::law) || options.has(setting::variables) ||
         options.has(setting::manufactured) || options.has(setting::source) || options.has(setting::given);
}

// A formula that comes without a law is taken on trust.
void set_solution(SolutionStudy& study, const Options& options, std::size_t dimensions) {
  options.use(setting::exact);
  if (!study.law) study.exact = options.get(setting::exact);
  if (!options.has(setting::manufactured) &&
      (!options.has(setting::exact) || (!study.law && !options.has(setting::flux))))
    return;
  const LawSpec law = study.law ? *study.law : law_from(options, dimensions);
  if (!study.law && study.exact.size() > 1) return;
  study.exact = solution_from(options, law).components;
  study.manufactured = options.has(setting::manufactured);
  const FormulaState solution{law, study.exact, false, options.get(setting::epsilon, law.has_stiff_source())};
  const Region region({.shape = {dimensions}, .ends = study.ends.empty() ? GridSpec{}.ends : study.ends},
                      study.time.value_or(0));
  const std::optional<BoundarySpec> sides =
      study.manufactured ? boundaries_from(options, law, true) : std::nullopt;
  study.dirichlet = sides && has_side(sides->kinds, dimensions, BoundaryKind::dirichlet);
  if (study.manufactured) {
    study.remarks = review_manufactured(solution, region, sides ? std::optional(sides->kinds) : std::nullopt);
  } else if (solution.epsilon == 0 || law.has_stiff_source()) {
    study.remarks = review_exact(solution, region);
  }
}

}  // namespace

bool as_x_last(const std::string& text, const Declaration& declared) {
  return Names<bool>{{"xyz", false}, {"xy", false}, {"zyx", true}, {"yx", true}}.find(text, declared.flag());
}

std::optional<std::size_t> expected_dimensions(const Options& options) {
  if (options.has(setting::dimensions)) return options.get(setting::dimensions);
  if (options.has(setting::flux_y)) return options.has(setting::flux_z) ? 3 : 2;
  if (options.has(setting::manufactured) && least_dimensions(options) > 1) return least_dimensions(options);
  const Options resolved = law_options(options);
  if (resolved.get(setting::usual_cells).size() > 1 && resolved.has(setting::initial))
    return resolved.get(setting::usual_cells).size();
  if (resolved.get(setting::domain).size() > 2) return resolved.get(setting::domain).size() / 2;
  const auto grids = listed_grids(options);
  return !grids.empty() && grids.front().first.dimensions > 1 ? std::optional(grids.front().first.dimensions)
                                                              : std::nullopt;
}

std::array<std::size_t, 3> expected_components(const Options& options) {
  std::array<std::size_t, 3> counts{};
  if (!names_a_law(options)) counts.fill(options.get(setting::exact).size());
  if (!names_a_law(options)) return counts;
  const std::size_t axes = least_dimensions(options);
  const Components fewest = law_from(law_options(options), axes).names();
  for (std::size_t axis = 0; axis < 3; ++axis)
    counts.at(axis) =
        fewest.components() + (axis + 1) * fewest.vectors().size() - axes * fewest.vectors().size();
  return counts;
}

std::vector<std::pair<Shape, std::string>> listed_grids(const Options& options) {
  std::vector<std::pair<Shape, std::string>> grids;
  if (!options.has(setting::cells)) return grids;
  for (const std::string& text : levels_in_cells(options)) {
    const Shape shape = shape_from({{setting::cells, text}}, std::nullopt);
    grids.emplace_back(shape, shape_text(shape));
  }
  return grids;
}

SolutionStudy solution_study_from(const Options& options, std::size_t dimensions) {
  for (const Declaration& other : std::initializer_list<Declaration>{
           setting::values, setting::dx, setting::edges, setting::grid_x, setting::grid_y}) {
    if (options.has(other))
      throw InputError(other.flag() + " does not go with files of solutions, which bring their own grids");
  }
  SolutionStudy study{.time_is_given = options.has(setting::t_end),
                      .point_values = options.get(setting::point_values),
                      .on_nodes = options.get(setting::nodes, false),
                      .ghost_cells = options.find(setting::ghost_cells),
                      .conserved = options.find(setting::form, false),
                      .x_is_last_index = options.find(setting::index_order, false),
                      .chosen = options.get(setting::columns),
                      .floor = options.find(setting::floor),
                      .gate = order_gate_from(options)};
  if (study.gate && !study.gate->order) no_design_order("");
  for (const auto& [shape, text] : listed_grids(options)) study.grids.push_back(shape);
  Shape least{dimensions};
  std::fill_n(least.cells.begin(), dimensions, fewest_cells);
  Options resolved = law_options(options.with({{setting::cells, shape_text(least)}}));
  resolved.erase(setting::form);  // it describes the files
  if (resolved.has(setting::grid_x))
    throw InputError("files of solutions are compared on Cartesian grids, and this problem's is curved");
  if (names_a_problem(options)) study.problem = problem_from(resolved);
  if (names_a_law(options)) study.law = law_from(resolved, dimensions);
  if (names_a_problem(options) || options.has(setting::domain)) study.ends = grid_from(resolved, least).ends;
  study.time = resolved.find(setting::t_end);
  set_solution(study, resolved, dimensions);
  return study;
}

}  // namespace relaxcheck::detail
