#include "verification/settings/named_problems.hpp"

#include "solver/detail/laws/models/euler.hpp"
#include "solver/detail/text/names.hpp"

namespace relaxcheck::detail {
namespace {

Options sine(const std::string& flux, const std::string& mean, const std::string& end) {
  return {{setting::data, "sine"},
          {setting::flux, flux},
          {setting::mean, mean},
          {setting::amplitude, "1"},
          {setting::t_end, end}};
}

Options jump(const Options& law, const std::string& left, const std::string& right, const std::string& end) {
  return law.with(
      {{setting::data, "pieces"}, {setting::left, left}, {setting::right, right}, {setting::t_end, end}});
}

Options gas_flow(const std::string& name, const std::string& cells, const std::string& domain,
                 const std::string& end) {
  return {{setting::data, name},
          {setting::law, "euler"},
          {setting::cells, cells},
          {setting::domain, domain},
          {setting::t_end, end}};
}

Options gas_formulas(const std::string& formulas, const std::string& cells, const std::string& boundary,
                     const std::string& end) {
  return {{setting::data, "formula"}, {setting::law, "euler"},       {setting::initial, formulas},
          {setting::cells, cells},    {setting::boundary, boundary}, {setting::t_end, end}};
}

// From the values in the quadrants, from the upper right one anticlockwise.
std::string quadrants(const std::array<const char*, 4>& values) {
  return joined({"if(y>1/2,if(x>1/2", values[0], std::string(values[1]) + "),if(x<1/2", values[2],
                 std::string(values[3]) + "))"},
                ",");
}

std::vector<NamedProblem> make_named_problems() {
  const Options gas{{setting::law, "euler"}};
  const Options monatomic = gas.with({{ratio_of_specific_heats.setting, "5/3"}});
  // Lax's left state is printed as density 0.445, momentum 0.311 and energy 8.928.
  const Exact lax_pressure = ratio(2, 5) * (ratio(8928, 1000) - ratio(311L * 311, 2L * 445 * 1000));
  return {
      {"burgers-sine", "Burgers from 1/2 + sin 2 pi x; smooth until t = 0.159",
       sine("burgers", "1/2", "1/10")},
      {"advection-sine", "advection of sin 2 pi x", sine("advection", "0", "1")},
      {"advection-square",
       "advection of a square pulse",
       {{setting::data, "pieces"},
        {setting::flux, "advection"},
        {setting::states, "0;1;0"},
        {setting::jump, "1/4,3/4"},
        {setting::boundary, "periodic"},
        {setting::t_end, "1"}}},
      {"burgers-shock", "Burgers from 1 to 0", jump({{setting::flux, "burgers"}}, "1", "0", "2/5")},
      {"burgers-fan", "Burgers from -1 to 1, a transonic fan",
       jump({{setting::flux, "burgers"}}, "-1", "1", "1/4")},
      {"cubic-riemann", "the cubic flux from 1 to -1: a shock joined to a fan",
       jump({{setting::flux, "cubic"}}, "1", "-1", "2/5")},
      {"traffic-light", "a queue released by a green light",
       jump({{setting::flux, "traffic"}}, "1", "0", "2/5")},
      {"buckley-leverett", "water displacing oil",
       jump({{setting::flux, "buckley-leverett"}}, "1", "0", "1/4")},
      {"sod", "Sod's shock tube", jump(gas, "1,0,1", "1/8,0,1/10", "1/5")},
      {"lax", "Lax's shock tube", jump(gas, "0.445,311/445," + to_text(lax_pressure), "0.5,0,0.571", "0.16")},
      {"toro-1", "Toro's test 1, which is Sod's", jump(gas, "1,0,1", "0.125,0,0.1", "0.25")},
      {"toro-2", "two fans and a near vacuum", jump(gas, "1,-2,0.4", "1,2,0.4", "0.15")},
      {"toro-3", "the left half of the blast wave", jump(gas, "1,0,1000", "1,0,0.01", "0.012")},
      {"toro-4", "the right half of the blast wave", jump(gas, "1,0,0.01", "1,0,100", "0.035")},
      {"toro-5", "two strong shocks colliding",
       jump(gas, "5.99924,19.5975,460.894", "5.99242,-6.19633,46.0950", "0.035")},
      {"blast-wave", "Woodward and Colella's two blast waves between walls",
       gas.with({{setting::data, "pieces"},
                 {setting::states, "1,0,1000;1,0,0.01;1,0,100"},
                 {setting::jump, "1/10,9/10"},
                 {setting::boundary, "reflecting"},
                 {setting::cells, "400"},
                 {setting::t_end, "0.038"}})},
      {"dam-break", "shallow water from depth 2 to depth 1",
       jump({{setting::law, "shallow-water"}}, "2,0", "1,0", "1/4")},
      {"dry-dam-break", "shallow water onto a dry bed; needs --positivity",
       jump({{setting::law, "shallow-water"}}, "1,0", "0,0", "1/5")},
      {"noh", "Noh's two cold streams, which collide in an almost infinite shock; needs --positivity",
       jump(monatomic, "1,1,1e-6", "1,-1,1e-6", "0.6")},
      {"leblanc", "Leblanc's tube, with a pressure ratio of 1e9; needs --positivity with most limiters",
       jump(monatomic, "1,0,1/15", "1e-3,0,1e-9/15", "6")
           .with({{setting::domain, "0,9"}, {setting::jump, "3"}, {setting::cells, "900"}})},
      {"shu-osher", "Shu and Osher's Mach 3 shock, running into a wave of density",
       gas_formulas("if(x<-4,27/7,1+sin(5*x)/5); if(x<-4,4*sqrt(35)/9,0); if(x<-4,31/3,1)", "400", "outflow",
                    "1.8")
           .with({{setting::domain, "-5,5"}})},
      {"density-wave", "a smooth wave of density carried by a uniform flow, in 1, 2 or 3 dimensions",
       gas.with({{setting::data, "density-wave"}, {setting::t_end, "1/2"}})},
      {"isentropic-vortex", "a smooth vortex carried by a uniform flow",
       gas_flow("isentropic-vortex", "64x64", "-5,5", "1")},
      {"explosion", "Sod's states inside and outside a circle or a sphere",
       gas_flow("explosion", "100x100", "-1,1", "1/4")},
      {"riemann-2d", "four shocks that meet in the middle: configuration 3 of Lax and Liu",
       gas_formulas(
           joined({quadrants({"1.5", "0.5323", "0.138", "0.5323"}), quadrants({"0", "1.206", "1.206", "0"}),
                   quadrants({"0", "0", "1.206", "1.206"}), quadrants({"1.5", "0.3", "0.029", "0.3"})},
                  ";"),
           "200x200", "outflow", "0.3")},
      {"kelvin-helmholtz", "a dense band between two smooth shear layers, which roll up",
       gas_formulas(
           "1+(tanh(40*y-10)-tanh(40*y-30))/2; (tanh(40*y-10)-tanh(40*y-30)-1)/2; sin(4*pi*x)/100; 5/2",
           "128x128", "periodic", "2")},
      {"regular-reflection", "an oblique shock reflected from a wall",
       gas_flow("regular-reflection", "60x20", "0,4,0,1", "5")},
      {"double-mach", "Woodward and Colella's Mach 10 reflection",
       gas_flow("double-mach", "240x60", "0,4,0,1", "1/5")},
      // Tang II (4.8), with the sign of x changed so that the Jacobian is positive.
      {"cylinder", "Mach 3 flow past a cylinder, on a curved grid",
       gas_flow("cylinder", "30x40", "0,1", "20")
           .with({{setting::grid_x, "-(3-2*xi)*cos(5*pi/12*(2*eta-1))"},
                  {setting::grid_y, "(6-5*xi)*sin(5*pi/12*(2*eta-1))"}})},
  };
}

}  // namespace

const std::vector<NamedProblem>& named_problems() {
  static const std::vector<NamedProblem> problems = make_named_problems();
  return problems;
}

Options resolve_problem(const Options& given) {
  if (given.has(setting::data)) return given;
  given.refuse_both(setting::values, setting::initial);
  for (const auto& side : {setting::left, setting::right}) {
    given.refuse_both(setting::values, side);
    given.refuse_both(setting::initial, side);
  }
  Options options;
  if (given.has(setting::problem)) {
    std::vector<std::string> names;
    for (const NamedProblem& problem : named_problems()) {
      if (problem.name == lower_case(trimmed(given.text(setting::problem)))) options = problem.options;
      names.push_back(problem.name);
    }
    if (!options.has(setting::data)) reject_name(given.text(setting::problem), "problem", names);
    if (given.has(setting::law) && lower_case(given.text(setting::law)) != options.text(setting::law)) {
      throw InputError("the problem " + given.text(setting::problem) + " is for the law " +
                       options.text(setting::law));
    }
    if ((given.has(setting::left) || given.has(setting::right)) && !options.has(setting::left)) {
      throw InputError("the problem " + given.text(setting::problem) + " has no --left and --right states");
    }
    if (given.has(setting::steps) &&
        (given.has(setting::dt) || given.has(setting::cfl) || given.get(setting::steps) == 0))
      options.erase(setting::t_end);
    if (given.has(setting::dx)) options.erase(setting::domain);
    if (options.has(setting::cells)) options.set(setting::usual_cells, options.text(setting::cells));
    std::vector<std::string> kept;
    for (const auto& [name, value] : options.values()) {
      if (!given.values().contains(name)) kept.push_back(name);
    }
    options.set(setting::of_the_problem, joined(kept, ","));
  }
  options = options.with(given);
  if (given.has(setting::values) || given.has(setting::initial))
    options.set(setting::data, given.has(setting::values) ? "values" : "formula");
  if (options.has(setting::left) != options.has(setting::right))
    throw InputError("a Riemann problem needs both --left and --right");
  if (!options.has(setting::data) && options.has(setting::left)) {
    options.set(setting::data, "pieces");
    if (!options.has(setting::law) && !options.has(setting::variables) &&
        split_list(options.text(setting::left)).size() == 3)
      options.set(setting::law, "euler");
  }
  if (!options.has(setting::data) && (options.has(setting::exact) || options.has(setting::manufactured)))
    options.set(setting::data, "formula");
  if (options.has(setting::manufactured) && !options.has(setting::t_end) &&
      !(options.has(setting::steps) && (options.has(setting::dt) || options.has(setting::cfl))))
    options.set(setting::t_end, "1/2");
  if (given.has(setting::initial) && !options.has(setting::law) && !options.has(setting::variables) &&
      options.text(setting::initial).find(';') != std::string::npos)
    throw InputError(
        "--initial has several formulas, so give the --law or the --variables that they are for");
  if (!options.has(setting::data)) {
    throw InputError(
        "there are no initial data; give --problem, --values, --initial, --initial-file, or --left and "
        "--right");
  }
  return options;
}

}  // namespace relaxcheck::detail
