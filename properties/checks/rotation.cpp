// A curved mesh that is turned gives the turned result. The turns are by right angles, since a sound scheme
// may limit each Cartesian component of the velocity, and that commutes with no other turn.
#include "properties/checks/parts.hpp"
#include "properties/conclusions/symmetries.hpp"
#include "properties/grids/posed.hpp"
#include "properties/settings/remedies.hpp"

namespace relaxcheck::detail {
namespace {

// From the case's axis towards its other one.
template <class Value>
void turn(Value& one, Value& other) {
  std::swap(one, other);
  for (auto& value : one) value = -value;
}

GridRun<double> turned(GridRun<double> run, std::size_t from, std::size_t to) {
  run.mesh = std::make_shared<const Mesh>(run.mesh->moved([&](Point<double> node) {
    std::tie(node[from], node[to]) = std::pair(-node[to], +node[from]);
    return node;
  }));
  turn(run.state[1 + from], run.state[1 + to]);
  const std::vector<std::string>& names = run.domain.law->conserved_names();
  for (std::size_t n = 0; n < 2 * run.shape().dimensions; ++n) {
    if (run.sides()[n / 2][n % 2] == BoundaryKind::dirichlet)
      turn(run.given.at(ghost_name(n / 2, n % 2, names[1 + from])),
           run.given.at(ghost_name(n / 2, n % 2, names[1 + to])));
  }
  std::swap(run.speeds[from], run.speeds[to]);
  for (auto& speeds : run.speeds) std::swap(speeds[1 + from], speeds[1 + to]);
  return run;
}

void check_rotation(CaseChecker<double>& checker, const GridCase& input) {
  const std::size_t from = axis_of("axis", input.axis, input);
  const std::size_t to = axis_of("other-axis", input.other_axis, input);
  const GridRun<double> run(input);
  const Columns<double> after = run.advanced(checker);
  Columns<double> back = turned(run, from, to).advanced(checker);
  turn(back[1 + to], back[1 + from]);
  expect_same(checker, run, after, "on the turned mesh", back, run.sizes(checker.tested.output_precision));
}

bool is_on_a_curved_mesh(const GridCase& input) {
  return input.has_momentum() && input.axis != input.other_axis &&
         input.problem.is_curved(input.cells.size());
}

// A code that makes its mesh itself gives the same answer on one of twice the size.
void ask_for_the_nodes(Claim& claim, const CheckSpec& /*spec*/) {
  claim.not_taken = [generate = claim.generate](const SchemeUnderTest& tested) {
    bool same = true;
    for (std::size_t n = 0; same && n < 4; ++n) {
      Draw draw(random_stream(0, "nodes", 0, n), {});
      GridRun<double> run(generate(draw).as<GridCase>());
      Request<double> request = run.request();
      const Columns<double> answer = tested.user_scheme<double>().advance(request);
      run.mesh = std::make_shared<const Mesh>(run.mesh->moved([](const Point<double>& node) {
        return Point<double>{2 * node[0], 2 * node[1], 2 * node[2]};
      }));
      request.given = run.request().given;
      same = answer == tested.user_scheme<double>().advance(request);
    }
    return same ? remedy::needs_nodes_read : "";
  };
}

}  // namespace

Property rotation_property() {
  return {
      .claim = claim_on_steps(
          {.id = "rotation",
           .statement = "A curved mesh that is turned gives the turned result.",
           .hypotheses = {{"a fluid on a curved mesh", is_on_a_curved_mesh}},
           .conclusion = GridConclusion::in_double(
               "steps commute with turning the nodes and the velocities by a right angle", check_rotation),
           .double_only = true}),
      .draw = few_steps_from(fill_with_two_axes),
      .suites = named_suites,
      .obstacle =
          [](const CheckSpec& spec) {
            if (!spec.problem.is_curved(spec.dimensions)) return Obstacle{remedy::needs_curved_mesh};
            return Obstacle{
                spec.has_momentum() ? "" : "needs a law that is known to be alike in every direction", true};
          },
      .takes = mesh_and_sides,
      .specialise = ask_for_the_nodes};
}

}  // namespace relaxcheck::detail
