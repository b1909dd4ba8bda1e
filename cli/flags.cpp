#include "cli/flags.hpp"

namespace relaxcheck::detail {

FlagGroup scheme_flags() {
  return {"Scheme",
          {{"flux", "F", "advection, burgers (default), cubic, traffic, buckley-leverett, or a formula in u"},
           {"scheme", "NAME", "upwind (default), central, or central-characteristic"},
           {"limiter", "L", "none, minmod (default), van-leer, mc, superbee, or a formula in r"},
           {"time", "NAME", "euler, euler-lw, jin-rk2 (default), tang-rk2, tang-damped"},
           {"alpha", "X", "alpha of Tang's time scheme"},
           {"tang-gamma", "X", "gamma of Tang's time scheme; alpha + gamma = -1"},
           {"epsilon", "X", "relaxation rate; 0 (default) is the relaxed scheme"},
           {"speed", "LIST", "square root of a, for all components or for each; by default from the data"},
           {"a", "LIST", "a itself"},
           {"beta", "X", "dissipation factor of the central scheme; default 1/2"},
           {"cfl", "X", "Courant number; default 0.4, divided by the number of axes"},
           {"dt", "X", "time step, in place of --cfl"},
           case_flag()}};
}

FlagGroup problem_flags() {
  return {"Problem",
          {{"problem", "NAME", "a named problem; see list --problems"},
           {"values", "LIST", "initial cell values, periodic unless --boundary says otherwise"},
           {"initial", "F", "initial data as a formula in x, or the name of a file"},
           {"initial-file", "FILE", "initial data as a file of cell values"},
           {"left", "STATE", "left state of a Riemann problem: u, or density,velocity,pressure"},
           {"right", "STATE", "its right state"},
           {"jump", "X", "where they meet; default the middle"},
           {"axis", "x|y|z", "the axis along which 1-D data vary"},
           {"law", "NAME", "scalar, euler or shallow-water"},
           {"gamma", "X", "ratio of specific heats; default 7/5"},
           {"gravity", "X", "for shallow water; default 1"},
           {"cells", "N", "N, NXxNY or NXxNYxNZ; default 200, or the problem's"},
           {"domain", "LIST", "low,high for all axes or for each; default 0,1"},
           {"dx", "X", "cell width, in place of --domain"},
           {"edges", "LIST", "the cell edges of a non-uniform line"},
           {"grid-x", "F", "x as a formula in xi (and eta), each from 0 to 1"},
           {"grid-y", "F", "y as a formula in xi and eta, for a curved grid"},
           {"curved-method", "NAME", "method-2 (default), method-1, method-1-printed"},
           {"boundary", "LIST", "periodic, outflow, reflecting or dirichlet, for all sides or for each"},
           {"left-value", "STATE", "Dirichlet state at the low end of x; numbers or formulas in t"},
           {"right-value", "STATE", "the same at the high end"},
           {"t-end", "T", "final time"}}};
}

FlagGroup stepping_flags() {
  return {"Stepping",
          {{"steps", "N", "number of steps"},
           {"cfl-on", "speed|waves",
            "what --cfl is on: the relaxation speed (default), or the fastest wave at each step"},
           {"speed-y", "LIST", "relaxation speeds along y; default those along x"},
           {"b", "LIST", "their squares"},
           {"speed-z", "LIST", "relaxation speeds along z"},
           precision_flag(),
           threads_flag()}};
}

FlagGroup search_flags() {
  return {"Search",
          {seed_flag(),
           {"cases", "N", "cases for each result; a study of a limit takes fewer, in proportion"},
           {"precision", "LIST", "any of double, high, exact; default all"},
           profile_flag(),
           threads_flag()}};
}

FlagGroup solver_flags() {
  return {"Your own solver",
          {{"solver", "COMMAND",
            "a shell command that reads 'n dx dt u_1 ... u_n' and writes n values, for each step", false},
           {"timeout", "SECONDS", "time limit for each answer; default 10"},
           {"digits", "N", "significant digits of its answers; by default measured"}}};
}

FlagGroup order_flags() {
  return {
      "Verdict",
      {{"expect-order", "P|auto", "the order on the finest levels; auto is each scheme's own, in each norm"},
       {"norm", "LIST", "l1 (default), l2, linf, all, or a column of --errors"},
       {"tolerance", "X", "how far the order may be from P; default 0.2"},
       {"at-least", "", "accept any order above P too"}}};
}

FlagGroup report_flags() {
  return {"Output",
          {{"format", "NAME", "table (default), json, markdown, csv, latex, junit, html, svg", false},
           {"out", "DIR", "also write report.json, report.md, report.html, junit.xml and the figures there",
            false}}};
}

Flag case_flag() { return {"case", "FILE", "a TOML file with flags as keys; flags override it", false}; }
Flag seed_flag() { return {"seed", "N|random", "default 1995"}; }
Flag threads_flag() { return {"threads", "N", "default all processors; results do not depend on it"}; }
Flag precision_flag() { return {"precision", "NAME", "double (default), high (50 digits), exact"}; }
Flag profile_flag() { return {"profile", "default|full", "full is the long, nightly form"}; }
Flag range_flag() {
  return {"range", "LOW,HIGH",
          "range of the random data; default -2,2, or 0,1 for traffic and buckley-leverett"};
}
Flag problem_flux_flag() { return {"problem", "NAME", "take the flux of a named problem"}; }

}  // namespace relaxcheck::detail
