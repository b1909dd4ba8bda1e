#include "properties/generators.hpp"

#include "solver/detail/formula/evaluate.hpp"
#include "solver/detail/formula/named.hpp"
#include "solver/detail/laws/law_model.hpp"
#include "verification/truth/primitive.hpp"

namespace relaxcheck::detail {
namespace {

constexpr long lattice = 4096;

long draw_site(Draw& draw) {
  const long parts = draw.among<long>({2, 4, 4, 8, 16, 256});
  return draw.integer(0, parts) * (lattice / parts);
}

Exact value_at(long site, const Span& range) {
  return range[0] + (range[1] - range[0]) * ratio(site, lattice);
}

void add_stretch(Draw& draw, std::vector<long>& sites) {
  const long length = draw.integer(1, 4);
  const long start = sites.empty() || draw.one_in(3) ? draw_site(draw) : sites.back();
  const long target = draw_site(draw);
  const long style = draw.integer(0, 7);
  const long shift = draw.integer(1, 4);
  for (long i = 0; i < length; ++i) {
    switch (style) {
      case 0: sites.push_back(start); break;
      case 1: sites.push_back(start + (target - start) * (i + 1) / 4); break;
      case 2: sites.push_back(i % 2 == 0 ? target : start); break;
      // Ratios of slopes from 2 to 16 and their inverses, which is where limiters switch.
      case 3: sites.push_back(start + (target - start) / (1L << (shift * (length - 1 - i)))); break;
      case 4: sites.push_back(target + (start - target) / (1L << (shift * (i + 1)))); break;
      // About the middle of the range, where the named fluxes have their sonic points.
      case 5: sites.push_back(i % 2 == 0 ? lattice - start : start); break;
      default: sites.push_back(draw_site(draw));
    }
  }
}

bool draw_large(Draw& draw) { return draw.effort.full && draw.one_in(8); }

// The grids of a study: as many as the work allows.
void set_grids(StudySetting& input, std::size_t first, std::size_t enough, std::size_t finest) {
  const auto cell_steps = [&](std::size_t cells) {
    return to_double(Exact(cells * cells) / input.cells * input.step_count());
  };
  std::size_t most = enough;
  while (2 * most <= finest && cell_steps(2 * most) <= 1.5e8) most *= 2;
  input.first_cells = first;
  input.enough_cells = enough;
  input.most_cells = most;
}

}  // namespace

std::string in_brackets(const Exact& number) {
  return number < 0 ? "(" + to_text(number) + ")" : to_text(number);
}

std::size_t draw_cells(Draw& draw) {
  const bool in_double = draw.effort.precision == Precision::double_precision;
  return static_cast<std::size_t>(draw_large(draw) ? draw.integer(12, in_double ? 200 : 32)
                                                   : draw.integer(3, in_double ? 12 : 8));
}

std::size_t draw_steps(Draw& draw) {
  const bool in_double = draw.effort.precision == Precision::double_precision;
  if (draw_large(draw)) return draw.count(2, in_double ? 100 : 10);
  return in_double ? draw.count(1, 3) : 1;
}

std::vector<Exact> draw_values(Draw& draw, std::size_t cells, const Span& range) {
  std::vector<long> sites;
  while (sites.size() < cells) add_stretch(draw, sites);
  std::vector<Exact> values;
  for (std::size_t j = 0; j < cells; ++j) values.push_back(value_at(sites[j], range));
  return values;
}

std::vector<Exact> draw_plateaus(Draw& draw, const Span& range) {
  const Exact middle = (range[0] + range[1]) / 2;
  std::vector<Exact> values;
  for (const Exact& end : range) {
    const auto shoulder = [&] { return end + (middle - end) * power_of(2, -draw.integer(3, 9)); };
    values.push_back(shoulder());
    values.insert(values.end(), static_cast<std::size_t>(draw.integer(3, 4)), end);
    values.push_back(shoulder());
  }
  return values;
}

std::vector<Exact> draw_line_values(Draw& draw, const Span& range) {
  const long kind = draw.integer(0, 15);
  if (kind == 0) return draw_plateaus(draw, range);
  if (kind > 2) return draw_values(draw, draw_cells(draw), range);
  const long width = lattice >> draw.integer(2, 6);
  const long start = std::min(draw_site(draw), lattice - width);
  return draw_values(draw, draw_cells(draw), {value_at(start, range), value_at(start + width, range)});
}

std::vector<Exact> draw_above(Draw& draw, const std::vector<Exact>& values, const Span& range) {
  std::vector<Exact> above = values;
  const bool everywhere = draw.one_in(2);
  const std::size_t only = draw.index(values.size());
  for (std::size_t j = 0; j < above.size(); ++j) {
    if (j == only || (everywhere && draw.one_in(2)))
      above[j] += (range[1] - above[j]) * power_of(2, -draw.integer(0, 6));
  }
  return above;
}

std::string draw_smooth_flux(Draw& draw) { return draw.one_in(6) ? "burgers" : draw.word(smooth_fluxes); }

std::string draw_flux(Draw& draw) {
  const long kind = draw.integer(0, 15);
  if (kind < 10) return draw_smooth_flux(draw);
  if (kind < 12) return kind == 10 ? "buckley-leverett" : "-u";
  // Three lines, often as steep as the speed allows, so that the flux may be neither convex nor concave.
  std::array<std::string, 3> lines;
  for (std::string& line : lines) {
    const Exact slope = draw.one_in(2) ? Exact(draw.sign()) : draw.fraction(-4, 4, 4);
    line = to_text(slope) + "*u+" + in_brackets(draw.fraction(-4, 4, 4));
  }
  return "max(min(" + lines[0] + "," + lines[1] + ")," + lines[2] + ")";
}

std::string draw_named_limiter(Draw& draw) {
  const std::vector<std::string> names = slope_limiter_names();
  return draw.word({names.begin() + 1, names.end()});  // the first is no limiter at all
}

std::string draw_sweby_limiter(Draw& draw) {
  const long kind = draw.integer(0, 7);
  if (kind < 5) return draw_named_limiter(draw);
  if (kind == 5) return "max(0,min(2*r,2))";
  const std::string slope = to_text(draw.fraction(-8, 8, 4));
  const std::string line = slope + "*r+" + in_brackets(draw.fraction(-4, 8, 4));
  return "max(0,min(2*r,2," + (kind == 6 ? line : "abs(" + line + ")") + "))";
}

std::string draw_convex(Draw& draw, const std::vector<Exact>& near, bool smooth) {
  const Exact one = draw.among(near);
  const Exact another = draw.among(near);
  const std::string w = "w-" + in_brackets(draw.one_in(2) ? one : Exact((one + another) / 2));
  std::vector<std::string> shapes{"0", "w^2/2", "(" + w + ")^2", "(" + w + ")^4"};
  if (!smooth)
    shapes.insert(shapes.end(),
                  {"abs(" + w + ")", "abs(" + w + ")", "max(0," + w + ")", "max(0," + w + ")^3"});
  const std::string shape = draw.word(shapes);
  return draw.one_in(4) ? shape + "+" + to_text(draw.fraction(1, 8, 4)) + "*w" : shape;
}

Method method_of(FaceScheme scheme, const std::string& limiter, TimeScheme time, const Exact& beta) {
  return {scheme, parse_limiter(limiter), time, 0, beta};
}

Method draw_method(Draw& draw) {
  Method method;
  method.time = parse_time_scheme(draw.word({"euler", "euler-lw", "jin-rk2", "tang-rk2", "tang-damped"}));
  if (method.time != TimeScheme::euler_lw && draw.one_in(2)) method.scheme = FaceScheme::central;
  method.limiter = parse_limiter(draw.word(slope_limiter_names()));
  method.beta = draw.share();
  return method;
}

Method draw_any_method(Draw& draw) {
  Method method = draw_method(draw);
  if (draw.effort.precision == Precision::exact || !draw.one_in(4)) return method;
  method.time = TimeScheme{draw.index(static_cast<std::size_t>(TimeScheme::rk3) + 1)};
  method.limiter = parse_limiter(draw.word(limiter_names()));
  if (method.time == TimeScheme::euler_lw) method.time = TimeScheme::euler;
  return method;
}

std::pair<std::string, std::vector<Exact>> draw_fluid(Draw& draw, std::size_t dimensions) {
  for (;;) {
    const LawModel& model = law_models()[draw.index(law_models().size())];
    if (dimensions <= model.most_dimensions) return {model.name, draw.among(model.samples)};
  }
}

LineCase draw_line(Draw& draw, const Method& method, const Exact& courant) {
  LineCase input = case_with(draw_flux(draw), method, courant);
  input.u = draw_line_values(draw, natural_range(input.flux_text));
  input.width = power_of(2, -draw.integer(0, 3));
  fit_speed(input, draw.one_in(3) ? draw.fraction(5, 12, 4) : 1);
  return input;
}

void add_second_state(LineCase& input, Draw& draw, const Span& range, bool above) {
  input.other =
      above || draw.one_in(2) ? draw_above(draw, input.u, range) : draw_values(draw, input.u.size(), range);
  if (input.wave_bound() > input.speed) fit_speed(input);
}

void add_relaxation_state(LineCase& input, Draw& draw) {
  input.v = draw_values(draw, input.u.size(), {-2, 2});
  if (draw.one_in(2)) Evaluator<Exact>(input.flux()).on_row(input.u.data(), input.v.data(), input.u.size());
}

void set_stiffness(LineSetting& input, const Exact& stiffness) {
  input.method().epsilon = input.dt() / stiffness;
}

void set_sine(SineCase& input, Draw& draw, const Span& range, const Exact& speed_factor) {
  constexpr std::size_t cells = 128;
  const Exact width = range[1] - range[0];
  input.mean = range[0] + width * draw.fraction(5, 11, 16);
  input.amplitude = width * draw.fraction(2, 4, 16);
  input.phase = draw.fraction(0, 1023, 1024);
  input.cells = cells;
  input.width = ratio(1, cells);
  if (input.speed == 0) fit_speed(input, speed_factor);
  // The fastest wave crosses a tenth of the period, unless that is over a third of the way to a shock.
  const double time =
      std::min(0.1 / to_double(input.speed), breaking_time(input.flux(), {input.mean, input.amplitude}) / 3);
  const auto steps = static_cast<std::size_t>(std::clamp(time / to_double(input.dt()), 1.0, 2000.0));
  // A coarser grid shows the trend of the order.
  const std::size_t coarsening = std::min<std::size_t>(steps, 2);
  input.steps = steps - steps % coarsening;
  set_grids(input, cells / coarsening, cells * input.refinement, 8192);
}

void set_riemann_problem(RiemannCase& input, const std::vector<Exact>& states) {
  constexpr std::size_t cells = 64;
  // In more steps than this, a scheme like Lax and Friedrichs' would smear the two jumps into each other.
  constexpr long longest_run = 256;
  input.states = states;
  input.cells = cells;
  input.width = ratio(1, cells);
  if (input.speed == 0) fit_speed(input);
  const Exact fastest = maximum(input.wave_bound(), Exact(input.speed / 4));
  input.steps = static_cast<std::size_t>(
      to_double(std::clamp(floor_of(1 / (5 * fastest * input.dt())), Exact(1), Exact(longest_run))));
  set_grids(input, cells, 8 * cells, 16384);
}

}  // namespace relaxcheck::detail
