#include "properties/proofs/fluids/refuting_states.hpp"

#include <random>

#include "properties/conclusions/grid_conclusions.hpp"
#include "properties/engine/search.hpp"
#include "properties/property.hpp"
#include "solver/detail/laws/states.hpp"
#include "solver/detail/stepping/stepper.hpp"
#include "verification/outside/long_run.hpp"

namespace relaxcheck::detail {
namespace {

class StateSearch {
 public:
  StateSearch(const ProofRequest& request, const LawSpec& law) : request_(request), law_(law) {
    input_.built_in = request.method;
    std::tie(input_.law, input_.parameters, input_.courant) =
        std::tie(law.name, law.parameters, request.courant);
    input_.cells = {3};
    input_.widths = {1};
    input_.cell_speeds = true;
    claim_.shrinks = false;
  }

  // The first has the states at which the literature quotes its residuals.
  void draw(std::size_t number) {
    static const std::vector<Exact> densities{1, 2, ratio(1, 100), power_of(10, -6)};
    static const std::vector<Exact> flows{0, 1, -1, 2, -2, ratio(1, 3), 10, -10, 100, -100};
    static const std::vector<Exact> sounds{1, 2, ratio(1, 2), ratio(1, 10), ratio(1, 100)};
    const auto among = [&](const std::vector<Exact>& values) {
      return values[choices_() / 16 % std::min(values.size(), 2 + number / 128)];
    };
    input_.primitive.clear();
    Exact fastest = 0;
    for (std::size_t cell = 0; cell < 3; ++cell) {
      const auto [density, flow, sound] =
          std::tuple<Exact, Exact, Exact>{among(densities), among(flows), among(sounds)};
      const Exact per_density = square(sound) / law_.parameters[0];
      input_.primitive.insert(input_.primitive.end(), {law_.has_energy() ? density : per_density, flow});
      if (law_.has_energy()) input_.primitive.push_back(density * per_density);
      fastest = maximum(fastest, Exact(abs(flow) + sound));
    }
    if (number == 0 && request_.property != "positivity") {
      input_.primitive = law_.has_energy() ? std::vector<Exact>{1, 1, 1, 2, 2, 3, 2, 2, 3}
                                           : std::vector<Exact>{1, 1, 2, 2, 2, 2};
      fastest = 2 + ceiling_of(2 * law_.parameters[0] + 1);
    }
    input_.speeds.assign(law_.components(), fastest);
    input_.dt = request_.courant / fastest;
    stepper_.configure(equal_speeds(to_double(fastest)), to_double(input_.dt));
  }

  std::optional<Counterexample> confirmed() {
    if (request_.property == "positivity" && !leaves_the_states()) return std::nullopt;
    const Case input = input_;
    const Outcome found = claim_.judge(input, Precision::double_precision, request_.tested);
    if (!found.violated || !claim_.admits(input) ||
        !claim_.confirms(input, Precision::double_precision, found, request_.tested))
      return std::nullopt;
    return make_counterexample(claim_, input.stored(), Precision::double_precision, request_.tested);
  }

 private:
  // Far quicker than the claim's own look.
  bool leaves_the_states() {
    const Law<double>& law = *stepper_.domain().law;
    Columns<double> fields;
    for (const std::vector<Exact>& column : input_.columns()) fields.push_back(from_exact<double>(column));
    for (std::size_t n = 0; n < 3; ++n) {
      std::vector<double> cell = cell_of(fields, n);
      law.to_conserved(cell);
      for (std::size_t c = 0; c < cell.size(); ++c) fields[c][n] = cell[c];
    }
    stepper_.set_state(fields);
    stepper_.step();
    for (std::size_t c = 0; c < fields.size(); ++c) fields[c] = stepper_.u(c);
    return !defect_of(law, stepper_.domain().grid.shape, fields).empty();
  }

  const ProofRequest& request_;
  const LawSpec& law_;
  Claim claim_ = property_named(request_.property).claim;
  Stepper<double> stepper_{{make_law<double>(law_), Grid<double>::line(3, 1), {}}, request_.method};
  GridCase input_;
  std::minstd_rand choices_;  // the same on every machine
};

}  // namespace

std::optional<Counterexample> fluid_counterexample(const ProofRequest& request, const LawSpec& law,
                                                   const Deadline& deadline) {
  StateSearch search(request, law);
  const std::size_t cases = request.property == "positivity" ? 30000 : 2000;
  for (std::size_t number = 0; number < cases && std::chrono::steady_clock::now() < deadline; ++number) {
    search.draw(number);
    if (std::optional<Counterexample> found = search.confirmed()) return found;
  }
  return std::nullopt;
}

}  // namespace relaxcheck::detail
