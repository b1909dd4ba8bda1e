#include "properties/settings/check_settings.hpp"

#include "properties/conclusions/manufactured.hpp"
#include "properties/settings/remedies.hpp"
#include "solver/detail/laws/states.hpp"
#include "solver/detail/text/names.hpp"
#include "verification/limit_system.hpp"
#include "verification/settings/problem_settings.hpp"
#include "verification/settings/trait_settings.hpp"
#include "verification/user_ranges.hpp"

namespace relaxcheck::detail {
namespace {

void require_user_scheme_settings(const Options& options) {
  for (const Declaration& built_in : std::initializer_list<Declaration>{
           setting::scheme, setting::limiter, setting::time, setting::epsilon, setting::beta, setting::alpha,
           setting::tang_gamma, setting::speed, setting::a, setting::dt, setting::positivity,
           setting::numerical_flux}) {
    const bool is_speed = built_in.flag() == setting::speed.flag() || built_in.flag() == setting::a.flag();
    if (options.has(built_in) && !(is_speed && is_relaxing(options) && !options.has(setting::source)))
      throw InputError(built_in.flag() + " sets the built-in solver; your own takes --flux and --cfl");
  }
  if (!options.has(setting::flux) && lower_case(options.text(setting::law)) == "scalar")
    throw InputError("give the --flux or the --law that your solver implements");
}

// Each case has a relaxation speed above its own waves.
void set_system(CheckSpec& spec, const Options& options, const LawSpec& law) {
  if (options.has(setting::range) && !law.is_user_system())
    throw InputError(
        "--range is for scalar laws and your own systems; the data of a gas or of water span many orders of "
        "magnitude");
  if (options.has(setting::dt)) throw InputError("for a system, give --cfl in place of --dt");
  spec.law = law.name;
  spec.parameters = law.parameters;
  if (spec.method && !options.has(setting::boundary))
    spec.traits.boundaries = {BoundaryKind::periodic, BoundaryKind::outflow, BoundaryKind::reflecting};
  if (law.is_user_system()) {
    if (!law.has_walls(law.dimensions - 1)) std::erase(spec.traits.boundaries, BoundaryKind::reflecting);
    spec.variables = law.variables;
    spec.ranges = ranges_from(options, law);
  }
  const std::vector<Exact> squares = speeds_from(options, make_law<double>(law)->components())[0];
  if (spec.traits.relaxing && law.source.empty() && !squares.empty()) {
    if (squares.size() > 1) throw InputError("the stiff suite has one --speed or --a for all components");
    spec.speed = exact_root(squares[0]).value_or(to_exact(speed_from_square<double>(squares[0])));
  }
  if (options.get(setting::positivity) &&
      std::adjacent_find(squares.begin(), squares.end(), std::not_equal_to<>()) != squares.end())
    throw InputError(remedy::positivity_needs_one_speed);
  for (std::size_t c = 0; squares.size() > 1 && c < squares.size(); ++c) {
    const Exact a = squares[c] / *std::min_element(squares.begin(), squares.end());
    spec.speed_ratios.push_back(exact_root(a).value_or(to_exact(speed_from_square<double>(a))));
  }
}

void set_scalar(CheckSpec& spec, const Options& options) {
  const SquaredSpeeds squares = speeds_from(options, 1);
  if (!squares[0].empty()) {
    const Exact& a = squares[0].front();
    spec.speed = exact_root(a).value_or(to_exact(speed_from_square<double>(a)));
  }
  if (const std::optional<Exact> dt = options.find(setting::dt)) {
    options.refuse_both(setting::cfl, setting::dt);
    if (!spec.speed || !options.has(setting::dx))
      throw InputError("--dt fixes the Courant number only with --dx and --speed; or give --cfl");
    spec.courant = *spec.speed * *dt / spec.dx;
  }
  spec.range = options.find(setting::range);
}

void set_stiff_suite(CheckSpec& spec, const Options& options, const LawSpec& law) {
  if (options.find(setting::suite).value_or(Suite::stiff) != Suite::stiff)
    throw InputError(
        "a solver that is --relaxing, or has eps in its --source, is checked with --suite stiff");
  if (law.has_momentum() || law.dimensions > 1)
    throw InputError(
        "the stiff suite is for a line, and a law that is given by --flux, with --variables for a system");
  if (options.has(setting::epsilon))
    throw InputError(advised("the stiff suite varies epsilon itself", remedy::leave_out_epsilon));
  if (spec.method && (spec.method->numerical_flux || spec.method->local_speed))
    throw InputError("the stiff suite takes no --numerical-flux, and no --speed local");
  for (std::size_t c = 0; c < law.source.size(); ++c) {
    if (!law.has_stiff_source() || law.equilibrium.empty() || (!law.equilibrium[c] && !law.conserves(c)))
      throw InputError(
          "the stiff suite needs eps in the source, and an --equilibrium for each variable that has a "
          "source");
  }
  spec.traits.least_stiffness = options.get(setting::least_stiffness);
  spec.stiff_order = options.find(setting::stiff_order).value_or(1);
  spec.uniform_order = options.find(setting::uniform_order).value_or(1);
  spec.l_stable = options.get(setting::l_stable);
  spec.viscous = options.get(setting::viscous);
}

std::vector<TubeStates> riemann_problems_from(const Options& options, const LawSpec& law) {
  constexpr std::size_t most_problems = 1000;
  const auto left = options.get(setting::left_states);
  const auto right = options.get(setting::right_states);
  if (left.size() != right.size() || left.size() > most_problems)
    throw InputError("--left and --right take as many states as each other, and at most " +
                     std::to_string(most_problems));
  if (!left.empty() && (law.is_user_system() || is_relaxing(options)))
    throw InputError(
        "--left and --right need exact solutions, which are not known for your own system or a relaxing one");
  std::vector<TubeStates> problems;
  for (std::size_t n = 0; n < left.size(); ++n) {
    const std::string name = left.size() > 1 ? "state " + std::to_string(n + 1) + " of " : "";
    const auto on_a_line = make_law<double>(law.scalar() ? law : system_law(law.name, 1, law.parameters));
    conserved_state(*on_a_line, from_exact<double>(left[n]), name + "--left");
    conserved_state(*on_a_line, from_exact<double>(right[n]), name + "--right");
    if (left[n] == right[n]) throw InputError(name + "--left is that of --right, so nothing would move");
    problems.push_back({left[n], right[n]});
  }
  return problems;
}

bool takes_a_suite(const Options& options) {
  return options.has(setting::suite) || !options.has(setting::properties);
}

}  // namespace

Exact as_share(const std::string& text, const Declaration& declared) {
  Exact share = as_number(text, declared);
  if (share < 0) throw InputError(declared.flag() + " must be 0 or more, not " + in_quotes(text));
  return share;
}

bool as_full_profile(const std::string& text, const Declaration& declared) {
  return Names<bool>{{"default", false}, {"full", true}}.find(text, declared.name);
}

std::vector<Precision> as_precisions(const std::string& text, const Declaration& /*declared*/) {
  std::vector<Precision> wanted;
  for (const std::string& name : split_list(text)) wanted.push_back(parse_precision(name));
  std::sort(wanted.begin(), wanted.end());
  wanted.erase(std::unique(wanted.begin(), wanted.end()), wanted.end());
  return wanted;
}

Shard as_shard(const std::string& text, const Declaration& /*declared*/) {
  const std::size_t bar = text.find('/');
  if (bar == std::string::npos) throw InputError("--shard takes I/N, such as 2/8, not " + in_quotes(text));
  Shard shard;
  shard.count = parse_count(text.substr(bar + 1), "N of --shard I/N", 1, 100000);
  shard.index = parse_count(text.substr(0, bar), "I of --shard I/N", 1, shard.count);
  return shard;
}

bool is_relaxing(const Options& options) {
  return options.get(setting::relaxing) || has_stiff_source(options) || options.has(setting::equilibrium) ||
         options.find(setting::suite) == Suite::stiff;
}

bool expects_second_order(const Options& options) {
  return options.find(setting::suite) == Suite::high_order || options.find(setting::suite) == Suite::thorough;
}

CheckSpec check_from(const Options& given, bool user_scheme, GivenData given_data) {
  const std::size_t dimensions = given.find(setting::dimensions).value_or(least_dimensions(given));
  Options options = with_sides(given, dimensions, user_scheme);
  if (given_data != GivenData::steps) options.set(setting::protocol, name_of(Protocol::grid));
  if (given_data == GivenData::tubes && !options.has(setting::boundary))
    options.set(setting::boundary, name_of(BoundaryKind::outflow));
  if (is_relaxing(options)) options.set(setting::relaxing, "true");
  if (user_scheme) require_user_scheme_settings(options);
  CheckSpec spec;
  if (!user_scheme) spec.method = method_from(options);
  spec.flux = options.text(setting::flux);
  spec.dx = options.find(setting::dx).value_or(spec.dx);
  spec.courant = options.get(setting::cfl);
  spec.dimensions = dimensions;
  const LawSpec law = law_from(options, spec.dimensions);
  spec.later_fluxes = {options.text(setting::flux_y), options.text(setting::flux_z)};
  for (std::size_t axis = 0; law.scalar() && options.has(setting::variables) && axis < spec.dimensions;
       ++axis)
    (axis == 0 ? spec.flux : spec.later_fluxes.at(axis - 1)) = law.fluxes[axis]->text;
  spec.problem.terms = law_terms_from(options);
  if (law.scalar()) spec.problem.terms = {};  // its source is 0
  spec.traits = traits_from(options, law, user_scheme);
  spec.traits.given = given_data;
  spec.riemann_problems = riemann_problems_from(options, law);
  spec.overshoot = options.get(setting::overshoot);
  spec.order = options.get(setting::expect_order);
  if (expects_second_order(options) && !options.has(setting::expect_order)) spec.order = high_order_default;
  if (spec.traits.relaxing) set_stiff_suite(spec, options, law);
  law.scalar() ? set_scalar(spec, options) : set_system(spec, options, law);
  pose_problem(spec, options, law);
  // A forcing changes the problem, so it is sent only if the user has declared one or asked for an order.
  const bool named = std::ranges::count(options.get(setting::properties), "order") > 0;
  spec.may_force = user_scheme ? spec.traits.protocol == Protocol::keyed && !spec.traits.whole_runs() &&
                                     (spec.problem.has_domain() || named ||
                                      options.has(setting::expect_order) || expects_second_order(options))
                               : !spec.relaxing() && (spec.problem.has_domain() || named);
  return spec;
}

void use_declarations(const Options& options, const std::vector<Claim>& claims, const CheckSpec& spec) {
  const auto has = [&](const char* id) { return std::ranges::count(claims, id, &Claim::id) > 0; };
  if (has("conservation")) options.use(setting::conserved);
  if (has("entropy")) options.use(setting::entropy);
  if (has("mirror") || has_side(spec.problem.sides_or(spec.traits.boundaries.back()), spec.dimensions,
                                BoundaryKind::reflecting))
    options.use(setting::mirror);
}

std::vector<Claim> properties_from(const Options& options, const Checklist& checklist) {
  std::vector<Claim> claims;
  const auto find = [&](const std::string& name) {
    return std::find_if(claims.begin(), claims.end(),
                        [id = property_named(name).claim.id](const Claim& claim) { return claim.id == id; });
  };
  std::vector<std::string> names = options.get(setting::properties);
  if (takes_a_suite(options)) {
    const std::vector<std::string> of_suite = checklist.properties_of(options.find(setting::suite));
    names.insert(names.begin(), of_suite.begin(), of_suite.end());
  }
  std::ranges::move(checklist.properties_with_data(), std::back_inserter(names));
  for (const std::string& name : names) {
    if (find(name) == claims.end()) claims.push_back(checklist.property(name));
  }
  if (claims.empty())
    throw InputError("no property of this suite applies to the problem: " +
                     joined(checklist.left_out_of(options.find(setting::suite)), "; "));
  for (Claim& claim : claims) {
    const auto names_it = [&](const Setting<std::vector<std::string>>& list) {
      return std::ranges::count(options.get(list), claim.id, lower_case) > 0;
    };
    claim.required = names_it(setting::properties) || names_it(setting::expect_fail) ||
                     (claim.id == "order" && options.has(setting::expect_order));
  }
  use_declarations(options, claims, checklist.spec());
  for (const std::string& name : options.get(setting::expect_fail)) {
    if (find(name) == claims.end())
      throw InputError("--expect-fail names " + name + ", which is not among the properties checked");
    find(name)->expected = Verdict::refuted;
  }
  return claims;
}

const Declaration& setting_for(ExpectedFigure figure) {
  switch (figure) {
    case ExpectedFigure::order: return setting::expect_order;
    case ExpectedFigure::stiff_order: return setting::stiff_order;
    case ExpectedFigure::uniform_order: return setting::uniform_order;
    case ExpectedFigure::l_stable: return setting::l_stable;
    case ExpectedFigure::viscous: return setting::viscous;
    default: return setting::overshoot;
  }
}

void require_tested(const Options& options, const std::vector<Claim>& claims,
                    const std::vector<Precision>& precisions) {
  const auto runs = [&](const Claim& claim) {
    return std::ranges::any_of(precisions, [&](Precision precision) { return claim.runs_in(precision); });
  };
  for (const Claim& claim : claims) {
    if (claim.expected == Verdict::refuted && !runs(claim))
      throw InputError("--expect-fail names " + claim.id + ", which has no form in the chosen precision");
  }
  for (const Claim& claim : claims) {
    if (property_named(claim.id).comes_with_its_data && !runs(claim))
      throw InputError(claim.id + " runs in double only, which is not among the chosen precisions");
  }
  const bool relaxing = is_relaxing(options);
  for (const ExpectedFigure figure : expected_figures) {
    const auto expects = [&](const Claim& claim) { return property_named(claim.id).expects == figure; };
    if (std::ranges::any_of(claims, [&](const Claim& claim) { return expects(claim) && runs(claim); })) {
      if (figure == ExpectedFigure::order && !relaxing) options.use(setting::dt_power);
    } else if (options.has(setting_for(figure))) {
      std::string id;
      for (const Property& property : properties()) {
        if (property.expects == figure && (id.empty() || (relaxing && property.is_in(Suite::stiff, {}))))
          id = property.claim.id;
      }
      throw InputError(setting_for(figure).flag() + " would not be tested, since " + id +
                       (std::ranges::any_of(claims, expects) ? " has no form in the chosen precision"
                                                             : " is not among the properties checked"));
    }
  }
}

std::vector<std::string> notes_on_choice(const Options& options, const Checklist& checklist) {
  std::vector<std::string> notes;
  const std::vector<std::string> left_out = checklist.left_out_of(options.find(setting::suite));
  if (takes_a_suite(options) && !left_out.empty())
    notes.push_back("Not checked: " + joined(left_out, "; ") + ".");
  if (options.find(setting::cases).value_or(least_cases) < least_cases)
    notes.push_back("A property needs " + std::to_string(least_cases) +
                    " cases to hold, or a study its examples, so --cases was raised to that.");
  const CheckSpec& spec = checklist.spec();
  if (spec.traits.whole_runs() && spec.has_energy() && !options.has(setting::properties))
    notes.emplace_back(
        "If the program's flux keeps a contact sharp, as HLLC does, add --suite thorough --properties "
        "contact.");
  if (spec.is_user_system() && !is_hyperbolic_within(spec.law_spec(), spec.ranges))
    notes.emplace_back(
        "The system is not hyperbolic at some of these states, so its waves are taken from the size of its "
        "eigenvalues; --range chooses others.");
  if (const std::string limit = limit_text(spec.law_spec()); !limit.empty()) notes.push_back(limit);
  if (!spec.scalar() && !spec.speed && !(spec.method && spec.method->local_speed) &&
      (options.has(setting::speed) || options.has(setting::a)))
    notes.emplace_back(
        "Each case takes its least relaxation speed from its waves, so only the ratios of the given speeds "
        "are used.");
  return notes;
}

Campaign campaign_from(const Options& options) {
  options.refuse_both(setting::budget, setting::work);
  Budget budget;
  if (const std::optional<Exact> work = options.find(setting::work))
    budget.work = std::min(to_double(*work), 1e18);
  if (const std::optional<Exact> seconds = options.find(setting::budget))
    budget.deadline = std::chrono::steady_clock::now() +
                      std::chrono::microseconds(std::lround(1e6 * std::min(to_double(*seconds), 1e8)));
  return {.seed = options.get(setting::seed),
          .cases = options.find(setting::cases),
          .full = options.get(setting::profile),
          .precisions = options.get(setting::precisions),
          .shard = options.get(setting::shard),
          .fail_fast = options.get(setting::fail_fast),
          .budget = budget};
}

}  // namespace relaxcheck::detail
