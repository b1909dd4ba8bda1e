#include "cli/options/flags.hpp"
#include "verification/settings/trait_settings.hpp"

namespace relaxcheck::detail {

double as_seconds(const std::string& text, const Declaration& declared) {
  return to_double(minimum(as_positive(text, declared), Exact(1000000)));
}

FlagGroup scheme_flags() {
  return {"Scheme", {setting::flux,
                     setting::variables,
                     setting::flux_y,
                     setting::flux_z,
                     setting::source,
                     setting::equilibrium,
                     setting::given,
                     setting::mirror,
                     setting::admissible,
                     setting::scheme,
                     setting::positivity,
                     setting::limiter,
                     setting::numerical_flux,
                     setting::time,
                     setting::alpha,
                     setting::tang_gamma,
                     setting::epsilon,
                     setting::speed,
                     setting::a,
                     setting::beta,
                     setting::cfl,
                     setting::dt,
                     setting::case_file}};
}

FlagGroup problem_flags() {
  return {"Problem", with_law_parameters({setting::problem,      setting::values,     setting::initial,
                                          setting::initial_file, setting::exact,      setting::form,
                                          setting::left,         setting::right,      setting::jump,
                                          setting::axis,         setting::law,        setting::cells,
                                          setting::domain,       setting::dx,         setting::edges,
                                          setting::grid_x,       setting::grid_y,     setting::curved_method,
                                          setting::boundary,     setting::left_value, setting::right_value,
                                          setting::t_end})};
}

FlagGroup manufactured_flags() {
  return {"A manufactured solution",
          {setting::manufactured,
           setting::range.reworded("LOW,HIGH",
                                   "of each variable of the default one, for a law that --flux gives")}};
}

FlagGroup stepping_flags() {
  return {"Stepping",
          {setting::steps, setting::cfl_on, setting::speed_y, setting::b, setting::speed_z,
           setting::precision, setting::threads}};
}

FlagGroup search_flags() {
  return {"Search",
          {setting::seed, setting::cases, setting::precisions, setting::profile, setting::fail_fast,
           setting::threads}};
}

FlagGroup solver_flags() {
  return {"Your own solver", {setting::solver, setting::solver_name, setting::timeout, setting::digits}};
}

FlagGroup trait_flags() {
  return {
      "What it implements",
      {setting::dimensions, setting::bed, setting::point_values, setting::square_cells, setting::min_cells,
       setting::step_multiple, setting::dt_power, setting::relaxing, setting::protocol}};
}

FlagGroup order_flags() {
  return {"Verdict",
          {setting::expect_order, setting::stiff_order, setting::uniform_order, setting::norm,
           setting::tolerance, setting::at_least}};
}

FlagGroup report_flags() { return {"Output", {setting::format, setting::out}}; }

FlagGroup gate_report_flags() { return {"Output", {setting::format, setting::out, setting::verbose}}; }

FlagGroup paper_flags() {
  return {"Tables and figures for a paper",
          {setting::show, setting::title, setting::labels, setting::x_label, setting::y_label}};
}

}  // namespace relaxcheck::detail
