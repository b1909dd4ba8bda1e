#include "properties/settings/check_settings.hpp"

#include "solver/detail/text/names.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {
namespace {

void require_own_scheme_settings(const Options& options) {
  for (const Declaration& built_in : std::initializer_list<Declaration>{
           setting::scheme, setting::limiter, setting::time, setting::epsilon, setting::beta, setting::alpha,
           setting::tang_gamma, setting::speed, setting::a, setting::dt}) {
    if (options.has(built_in))
      throw InputError(built_in.flag() + " sets the built-in solver; your own takes --flux and --cfl");
  }
  if (!options.has(setting::flux) && lower_case(options.text(setting::law)) == "scalar")
    throw InputError("give the --flux or the --law that your solver implements");
}

// Each case has a relaxation speed above its own waves.
void set_system(CheckSpec& spec, const Options& options, const LawSpec& law) {
  if (options.has(setting::range))
    throw InputError("--range is for scalar laws; a system's data span many orders of magnitude");
  if (options.has(setting::dt)) throw InputError("for a system, give --cfl in place of --dt");
  spec.law = law.name;
  spec.parameter = law.parameter;
  if (spec.method && !options.has(setting::boundary))
    spec.traits.boundaries = {BoundaryKind::periodic, BoundaryKind::outflow, BoundaryKind::reflecting};
  const std::vector<Exact> squares = speeds_from(options, make_law<double>(law)->components())[0];
  for (std::size_t c = 0; squares.size() > 1 && c < squares.size(); ++c) {
    const Exact a = squares[c] / *std::min_element(squares.begin(), squares.end());
    spec.speed_ratios.push_back(exact_root(a).value_or(to_exact(speed_from_square<double>(a))));
  }
}

bool takes_a_suite(const Options& options) {
  return options.has(setting::suite) || !options.has(setting::properties);
}

}  // namespace

Span as_range(const std::string& text, const Declaration& declared) {
  const std::vector<Exact> ends = as_numbers(text, declared);
  if (ends.size() != 2 || ends[0] >= ends[1])
    throw InputError("--range takes the least and the largest value of u, in that order");
  return {ends[0], ends[1]};
}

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

CheckSpec check_from(const Options& options, bool own_scheme) {
  if (own_scheme) require_own_scheme_settings(options);
  CheckSpec spec;
  if (!own_scheme) spec.method = method_from(options);
  spec.flux = options.text(setting::flux);
  spec.dx = options.find(setting::dx).value_or(spec.dx);
  spec.courant = options.get(setting::cfl);
  spec.dimensions = options.get(setting::dimensions);
  const LawSpec law = law_from(options, spec.dimensions);
  spec.traits = traits_from(options, law, own_scheme);
  spec.overshoot = options.get(setting::overshoot);
  spec.order = options.get(setting::expect_order);
  if (options.find(setting::suite) == Suite::high_order && !options.has(setting::expect_order))
    spec.order = high_order_default;
  if (!law.scalar()) {
    set_system(spec, options, law);
    return spec;
  }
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
  return spec;
}

std::vector<Claim> properties_from(const Options& options, const Checklist& checklist) {
  std::vector<Claim> claims;
  const auto find = [&](const std::string& name) {
    return std::find_if(claims.begin(), claims.end(),
                        [id = bare_box_property(name).id](const Claim& claim) { return claim.id == id; });
  };
  std::vector<std::string> names = options.get(setting::properties);
  if (takes_a_suite(options)) {
    const std::vector<std::string> of_suite = checklist.properties_of(options.find(setting::suite));
    names.insert(names.begin(), of_suite.begin(), of_suite.end());
  }
  for (const std::string& name : names) {
    if (find(name) == claims.end()) claims.push_back(checklist.property(name));
  }
  for (const std::string& name : options.get(setting::expect_fail)) {
    if (find(name) == claims.end())
      throw InputError("--expect-fail names " + name + ", which is not among the properties checked");
    find(name)->expected = Verdict::refuted;
  }
  return claims;
}

std::vector<std::string> notes_on_choice(const Options& options, const Checklist& checklist) {
  std::vector<std::string> notes;
  const std::vector<std::string> left_out = checklist.left_out_of(options.find(setting::suite));
  if (takes_a_suite(options) && !left_out.empty())
    notes.push_back("Not checked: " + joined(left_out, "; ") + ".");
  if (!checklist.spec().scalar() && (options.has(setting::speed) || options.has(setting::a)))
    notes.emplace_back(
        "Each case takes its least relaxation speed from its waves, so only the ratios of the given speeds "
        "are used.");
  return notes;
}

Campaign campaign_from(const Options& options) {
  std::optional<Deadline> deadline;
  if (const std::optional<Exact> seconds = options.find(setting::budget))
    deadline = std::chrono::steady_clock::now() +
               std::chrono::microseconds(std::lround(1e6 * std::min(to_double(*seconds), 1e8)));
  return {.seed = options.get(setting::seed),
          .cases = options.find(setting::cases),
          .full = options.get(setting::profile),
          .precisions = options.get(setting::precisions),
          .shard = options.get(setting::shard),
          .fail_fast = options.get(setting::fail_fast),
          .deadline = deadline};
}

}  // namespace relaxcheck::detail
