// Jin and Xin 1995, section 4.
#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {
namespace {

Claim upwind_tvd(const std::string& id, const std::string& source, const std::string& statement,
                 TimeScheme time, Stages stages, const Exact& bound) {
  return {id,
          source,
          statement,
          Verdict::holds,
          {relaxed_scheme(FaceScheme::upwind, Slopes::limited, stages), sweby_region(), subcharacteristic(),
           courant_at_most(bound)},
          [=](Draw& draw) {
            const Method method = method_of(FaceScheme::upwind, draw_sweby_limiter(draw), time);
            // At nu = 1 euler-lw has no slopes left, so its boundary is taken less often.
            const Exact share =
                time == TimeScheme::euler_lw && draw.one_in(2) ? draw.fraction(1, 16, 16) : draw.share();
            return with_steps(draw_line(draw, method, bound * share), draw);
          },
          diminishes_variation()};
}

Conclusion is_lax_friedrichs() {
  return Conclusion::algebraic(
      "$u_j^{n+1} = (u_{j+1} + u_{j−1})/2 − λ(f_{j+1} − f_{j−1})/2$", []<class T>(Trial<T>& trial) {
        const Evaluator<T> f(trial.input.flux());
        const T lambda = from_exact<T>(trial.input.dt() / trial.input.dx());
        for_each_step<T>(trial, [&](const std::vector<T>& u, const std::vector<T>& after, const T& size) {
          std::vector<T> expected;
          for (std::size_t j = 0; j < u.size(); ++j) {
            const T& left = u[(j + u.size() - 1) % u.size()];
            const T& right = u[(j + 1) % u.size()];
            expected.push_back((left + right - lambda * (f(right) - f(left))) / 2);
          }
          trial.equal("difference from the Lax-Friedrichs step", after, expected, size, 1);
        });
      });
}

}  // namespace

void add_upwind_theorems(Claims& claims) {
  const Method first_order = method_of(FaceScheme::upwind, "none", TimeScheme::euler);
  const Hypothesis is_first_order = relaxed_scheme(FaceScheme::upwind, Slopes::none, Stages::euler);
  claims.push_back({"jin-xin.thm-4.1",
                    "Jin and Xin 1995, Theorem 4.1",
                    "The relaxed first-order upwind scheme is monotone.",
                    Verdict::holds,
                    {is_first_order, ordered_states(), subcharacteristic(), courant_at_most(1)},
                    [=](Draw& draw) {
                      Case input = draw_line(draw, first_order, draw.share());
                      add_second_state(input, draw, range_of(input), true);
                      return input;
                    },
                    keeps_order()});
  claims.push_back({"jin-xin.thm-4.1.lax-friedrichs",
                    "Jin and Xin 1995, Theorem 4.1, remark (iii)",
                    "At $ν = 1$ the relaxed first-order upwind scheme is that of Lax and Friedrichs.",
                    Verdict::holds,
                    {is_first_order, courant_within(1, 1)},
                    [=](Draw& draw) { return draw_line(draw, first_order, 1); },
                    is_lax_friedrichs()});
  claims.push_back(upwind_tvd("jin-xin.thm-4.2", "Jin and Xin 1995, Theorem 4.2",
                              "The relaxed MUSCL scheme (4.11) is TVD.", TimeScheme::euler_lw,
                              Stages::euler_lw, 1));
  claims.back().illustrate = limiter_figures;
  claims.push_back(upwind_tvd("jin-xin.thm-4.2.lines", "Jin and Xin 1995, Theorem 4.2, remark (ii)",
                              "A forward Euler step of the relaxed MUSCL scheme (3.24) is TVD.",
                              TimeScheme::euler, Stages::euler, ratio(1, 2)));
  claims.back().illustrate = threshold_figures;
  claims.push_back(upwind_tvd("jin-xin.thm-4.2.rk2", "Jin and Xin 1995, Theorem 4.2, remark (iii)",
                              "A Runge-Kutta step of the relaxed MUSCL scheme (3.24) is TVD.",
                              TimeScheme::jin_rk2, Stages::two, ratio(1, 2)));
}

}  // namespace relaxcheck::detail
