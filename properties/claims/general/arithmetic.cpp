// Claims about the code rather than the theory: precisions, vector instructions and limiters.
#include "properties/conclusions/box_run.hpp"

namespace relaxcheck::detail {
namespace {

Conclusion matches_fractions() {
  return Conclusion::analytic(
      "a step equals the same step in exact fractions, to round-off", []<class T>(Trial<T>& trial) {
        Trial<Exact> reference(trial.input, trial.subject, false);
        Line<Exact> exact(reference, trial.input.list("u").size());
        Line<T> line(trial, trial.input.list("u").size());
        exact.start_from_case();
        const T size = line.size_of(line.start_from_case());
        const std::vector<T> expected = from_exact<T>(exact.advance());
        const std::vector<T> computed = line.advance();
        trial.show("in fractions", expected);
        trial.show("rounded", computed);
        trial.equal("difference in u from the exact step", computed, expected, size, 1);
        trial.equal("difference in v from the exact step", line.v(), from_exact<T>(exact.v()),
                    T(size / line.lambda()), 2);
      });
}

Conclusion same_bits_on_every_path() {
  const auto check = [](Trial<double>& trial) {
    const Box<double> box(trial.input);
    const std::vector<const Kernels<double>*>& paths = trial.subject.instruction_paths;
    const Columns<double> scalar = box.advanced(*paths.front(), 2);
    for (const Kernels<double>* kernels : paths) {
      const Columns<double> packed = box.advanced(*kernels, 2);
      for (std::size_t c = 0; c < scalar.size(); ++c) {
        trial.show("scalar", scalar[c]);
        trial.show("vector", packed[c]);
        trial.equal("difference between the vector and the scalar path", packed[c], scalar[c], 1, 0);
      }
    }
  };
  return {"every instruction set of this processor gives the bits of the scalar code",
          {check, nullptr, nullptr}};
}

// With f = u and c = 1 the upwind flux is u_j + phi(r) (u_{j+1} - u_j) / 2, which shows the kernel's phi.
Conclusion lies_in_sweby_region() {
  return Conclusion::algebraic(
      "$max(0, min(1, r)) ≤ φ(r) ≤ max(0, min(2r, 1), min(r, 2))$ and $φ(r) = rφ(1/r)$",
      []<class T>(Trial<T>& trial) {
        const auto slope = [&](const T& behind, const T& ahead) -> T {
          FaceRecorder<T> recorder(trial.kernels());
          Line<T>(trial, 4, &recorder).step_from({-behind, T(0), ahead, ahead});
          return 2 * recorder.take().front().face_v[2];
        };
        const T r = trial.number("ratio");
        const T phi = slope(r, T(1));
        const T size = 1 + magnitude(r);
        trial.at_least("limiter's phi", phi, maximum(T(0), minimum(T(1), r)), size, 1);
        trial.at_most("limiter's phi", phi, maximum(T(0), maximum(minimum(T(2 * r), T(1)), minimum(r, T(2)))),
                      size, 1);
        trial.at_most("asymmetry of the limiter", magnitude(T(phi + slope(T(-1), T(-r)))), T(0), size, 2);
      });
}

}  // namespace

void add_implementation_claims(Claims& claims) {
  Claim region{
      "scheme.sweby-region",
      "Jin and Xin 1995, (3.13) to (3.15)",
      "Each named limiter is symmetric, and lies in Sweby's second-order TVD region.",
      Verdict::holds,
      {method_is("a named limiter",
                 [](const Method& method) { return !method.first_order() && !method.limiter.formula; })},
      [](Draw& draw) {
        Case input{{{"flux", "advection"}},
                   {{"speed", 1}, {"courant", ratio(1, 2)}, {"ratio", draw.fraction(-8, 32, 8)}},
                   {}};
        if (draw.one_in(2)) input.numbers["ratio"] *= power_of(2, draw.integer(-12, 12));
        input.set_method(method_of(FaceScheme::upwind, draw_named_limiter(draw), TimeScheme::euler));
        return input;
      },
      lies_in_sweby_region()};
  region.fixed = {"flux", "speed", "time"};
  claims.push_back(region);
  claims.push_back(
      {"scheme.precision",
       "One kernel for every scalar type",
       "Double and high precision round the exact step, and add nothing to it.",
       Verdict::holds,
       {never_dropped(subcharacteristic()), never_dropped(courant_at_most(ratio(1, 2)))},
       [](Draw& draw) {
         const Method method = draw_method(draw);
         Case input = draw_line(draw, method, draw.fraction(1, 5, 10));
         // Thirds and tenths, which no binary type holds exactly, at sizes that would show a guard constant.
         const Exact scale = input.flux()->linear() ? power_of(2, draw.among<long>({0, -40, -200, 200})) : 1;
         input.lists["u"].resize(std::min<std::size_t>(input.list("u").size(), 5));
         for (Exact& u : input.lists["u"]) u *= scale * ratio(2, 3);
         fit_speed(input);
         if (draw.one_in(2)) set_stiffness(input, draw.among<Exact>({ratio(1, 10), 10}));
         return input;
       },
       matches_fractions()});
  Claim packs{"scheme.vector-path",
              "One kernel for every instruction set",
              "Vector instructions change no result, on rows of any length.",
              Verdict::holds,
              {physical_box()},
              [](Draw& draw) {
                // Around the widths of a pack, and now and then around the width of a strip.
                if (draw.one_in(100)) return draw_box(draw, 1, draw.integer(505, 530));
                const std::size_t axes = draw.one_in(4) ? 2 : 1;
                return draw_box(draw, axes, draw.integer(3, 26));
              },
              same_bits_on_every_path()};
  packs.double_only = true;
  claims.push_back(packs);
}

}  // namespace relaxcheck::detail
