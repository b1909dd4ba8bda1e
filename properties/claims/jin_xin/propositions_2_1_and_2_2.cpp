// Jin and Xin 1995, section 2 and the appendix, on random states of a gas. The bounds on A are irrational,
// so a case holds each entry of A as a multiple of its bound.
#include "properties/claims/vocabulary.hpp"
#include "verification/gas_matrices.hpp"

namespace relaxcheck::detail {
namespace {

Case draw_gas(Draw& draw, std::size_t axes) {
  Case input{{}, {{"gamma", draw.among<Exact>({ratio(7, 5), ratio(5, 3), ratio(9, 8), 3})}}, {}};
  std::vector<Exact>& gas = input.lists["gas"];
  for (std::size_t c = 0; c < axes + 2; ++c) {
    const bool velocity = c >= 1 && c <= axes;
    const Exact digits = velocity ? draw.fraction(-12, 12, 4) : draw.fraction(4, 7, 4);
    gas.push_back(velocity ? digits : digits * power_of(2, draw.integer(-3, 3)));
  }
  return input;
}

Hypothesis admissible_gas() {
  return {"a state of the Euler equations with positive density and pressure", [](const Case& input) {
            return input.list("gas").front() > 0 && input.list("gas").back() > 0 && input.number("gamma") > 1;
          }};
}

void shrink_multiples(Case& input, Draw& draw) {
  for (Exact& multiple : input.lists["multiples"]) multiple *= power_of(16, -draw.integer(1, 5));
}

Hypothesis multiples_at_least_one(const std::string& text) {
  return {text,
          [](const Case& input) {
            return *std::min_element(input.list("multiples").begin(), input.list("multiples").end()) >= 1;
          },
          "subcharacteristic", shrink_multiples};
}

template <class T>
GasMatrices<T> line_gas(const Case& input) {
  return {input.list("gas", 3), input.number("gamma")};
}

// One multiple for all components, or one for each.
template <class T>
std::vector<T> multiples_of_radii(const Case& input, const GasMatrices<T>& gas) {
  const auto [lambda, mu] = gas.radii(0);
  const std::vector<Exact>& multiples = input.list("multiples");
  std::vector<T> diagonal;
  for (std::size_t c = 0; c < 3; ++c)
    diagonal.push_back(lambda * mu * from_exact<T>(multiples[c % multiples.size()]));
  return diagonal;
}

template <class T>
void require_non_negative(Trial<T>& trial, const Definiteness<T>& form) {
  trial.at_least("form's least eigenvalue", form.least, T(0), form.size, 4);
}

Conclusion form_a2_is_non_negative(const std::string& matrix) {
  return Conclusion::analytic("the symmetric part of $" + matrix + " − (η″F′)(F′η″^{−1})$ is non-negative",
                              []<class T>(Trial<T>& trial) {
                                const GasMatrices<T> gas = line_gas<T>(trial.input);
                                require_non_negative(
                                    trial, gas.dissipation_form(multiples_of_radii(trial.input, gas)));
                              });
}

Case draw_unequal_a(Draw& draw) {
  Case input = draw_gas(draw, 1);
  for (int c = 0; c < 3; ++c) input.lists["multiples"].push_back(power_of(4, draw.integer(0, 3)));
  return input;
}

Claim proposition_2_2() {
  const auto shares = [](const Case& input) {
    Exact sum = 0;
    for (const Exact& multiple : input.list("multiples")) sum += multiple > 0 ? Exact(1 / multiple) : 2;
    return sum;
  };
  Claim claim{"jin-xin.prop-2.2",
              "Jin and Xin 1995, Proposition 2.2",
              "In several dimensions, (2.25) makes the reduced system dissipative.",
              Verdict::holds,
              {admissible_gas(),
               {"$∑_i (λ^{(i)})^2/a_i ≤ 1$", [=](const Case& input) { return shares(input) <= 1; },
                "subcharacteristic", shrink_multiples}},
              [=](Draw& draw) {
                const std::size_t axes = draw.one_in(4) ? 3 : 2;
                Case input = draw_gas(draw, axes);
                for (std::size_t axis = 0; axis < axes; ++axis)
                  input.lists["multiples"].emplace_back(draw.integer(1, 8));
                const Exact factor = shares(input) / draw.share();
                for (Exact& multiple : input.lists["multiples"]) multiple *= factor;
                return input;
              },
              Conclusion::analytic(
                  "the symmetric part of the form (2.23) is non-negative", []<class T>(Trial<T>& trial) {
                    const std::size_t components = trial.input.list("gas").size();
                    const GasMatrices<T> gas(trial.input.list("gas"), trial.input.number("gamma"));
                    std::vector<T> diagonal;
                    for (std::size_t axis = 0; axis + 2 < components; ++axis) {
                      const auto [lambda, mu] = gas.radii(axis);
                      diagonal.insert(diagonal.end(), components,
                                      square(maximum(lambda, mu)) *
                                          from_exact<T>(trial.input.list("multiples", components - 2)[axis]));
                    }
                    require_non_negative(trial, gas.dissipation_form(diagonal));
                  })};
  return claim;
}

// The sum of g^2 / b^power.
Exact lemma_sum(const Case& input, std::size_t power) {
  const std::vector<Exact>& b = input.list("b");
  Exact sum = 0;
  for (std::size_t i = 0; i < b.size(); ++i)
    sum += square(input.list("g", b.size())[i]) / whole_power(b[i], power);
  return sum;
}

Claim lemma_a_1() {
  return {"jin-xin.lemma-a.1",
          "Jin and Xin 1995, Lemma A.1",
          "$B − gg^T$ is non-negative if and only if $∑_i g_i^2/b_i ≤ 1$.",
          Verdict::holds,
          {{"$B$ is diagonal and positive",
            [](const Case& input) {
              return input.list("b").size() <= 16 &&
                     *std::min_element(input.list("b").begin(), input.list("b").end()) > 0;
            }}},
          [=](Draw& draw) {
            Case input;
            for (long n = draw.integer(1, 5); n > 0; --n) {
              input.lists["b"].push_back(draw.fraction(1, 32, 8));
              input.lists["g"].push_back(draw.fraction(-8, 8, 4));
            }
            const Exact target = draw.one_in(3) ? 1 : draw.fraction(8, 24, 16);
            const Exact factor = lemma_sum(input, 1) / target;
            for (Exact& b : input.lists["b"]) b *= factor > 0 ? factor : 1;
            return input;
          },
          Conclusion::analytic(
              "the least eigenvalue is at least 0 if the sum is at most 1, and below 0 otherwise",
              []<class T>(Trial<T>& trial) {
                const Exact sum = lemma_sum(trial.input, 1);
                const Definiteness<T> form =
                    rank_one_form(from_exact<T>(trial.input.list("b")), from_exact<T>(trial.input.list("g")));
                if (sum <= 1) return require_non_negative(trial, form);
                trial.cover("had a sum above 1");
                // The Rayleigh quotient of g / b, which is negative.
                trial.at_most("least eigenvalue", form.least,
                              from_exact<T>(sum * (1 - sum) / lemma_sum(trial.input, 2)), form.size, 4);
              })};
}

}  // namespace

void add_dissipation_claims(Claims& claims) {
  claims.push_back({"jin-xin.prop-2.1",
                    "Jin and Xin 1995, Proposition 2.1",
                    "For $A = aI$, (2.10) makes the reduced system dissipative.",
                    Verdict::holds,
                    {admissible_gas(),
                     multiples_at_least_one("$λμ ≤ a$, for the spectral radii of $η″F′$ and $F′η″^{−1}$")},
                    [](Draw& draw) {
                      Case input = draw_gas(draw, 1);
                      input.lists["multiples"] = {1 / draw.share()};
                      return input;
                    },
                    form_a2_is_non_negative("aI")});
  claims.push_back(proposition_2_2());
  claims.push_back(lemma_a_1());
  claims.push_back(
      {"jin-xin.majda-pego",
       "Jin and Xin 1995, (2.12) to (2.14)",
       "For $A = aI$, strict stability in the sense of Majda and Pego is equivalent to $λ^2 < a$.",
       Verdict::holds,
       {admissible_gas()},
       [](Draw& draw) {
         Case input = draw_gas(draw, 1);
         input.numbers["multiple"] = draw.one_in(4) ? 1 : draw.fraction(1, 32, 16);
         return input;
       },
       Conclusion::analytic(
           "the least eigenvalue of $L(aI − F′^2)R$ is $a − λ^2$", []<class T>(Trial<T>& trial) {
             const GasMatrices<T> gas = line_gas<T>(trial.input);
             const T fastest_squared = square(largest_magnitude(gas.wave_speeds()));
             const T a = fastest_squared * trial.number("multiple");
             const Definiteness<T> form = gas.majda_pego_form({a, a, a});
             trial.at_most("error in the least eigenvalue", magnitude(T(form.least - (a - fastest_squared))),
                           T(0), form.size, 4);
           })});
  const Hypothesis meets_2_11 = multiples_at_least_one("$A$ is diagonal, and $λμ ≤ min a_i$");
  claims.push_back(
      {"jin-xin.remark-2.11",
       "Jin and Xin 1995, Proposition 2.1, remark (i)",
       "For unequal diagonal entries, (2.11) makes the reduced system (2.4) dissipative.",
       Verdict::refuted,
       {admissible_gas(), never_dropped(meets_2_11)},
       draw_unequal_a,
       Conclusion::analytic(
           "no wave has a negative viscosity $l_i (A − F′^2) r_i$, as any sense of \"dissipative\" requires",
           []<class T>(Trial<T>& trial) {
             const GasMatrices<T> gas = line_gas<T>(trial.input);
             const std::vector<T> diagonal = multiples_of_radii(trial.input, gas);
             std::vector<T> viscosities = gas.wave_viscosities(diagonal);
             const T size = viscosities.back();
             viscosities.pop_back();
             trial.show("a", diagonal);
             trial.show("viscosity of the wave", viscosities);
             for (std::size_t wave = 0; wave < 3; ++wave) {
               trial.at_least("viscosity of a wave", viscosities[wave], T(0), size, 4, wave);
             }
           })});
  claims.push_back(
      {"jin-xin.remark-2.11.literal",
       "Jin and Xin 1995, Proposition 2.1, remark (i), read as a statement on (A.2)",
       "For unequal diagonal entries, (2.11) keeps the form (A.2) non-negative, with $A$ in place of $aI$.",
       Verdict::holds,
       {admissible_gas(), meets_2_11},
       draw_unequal_a,
       form_a2_is_non_negative("A")});
}

}  // namespace relaxcheck::detail
