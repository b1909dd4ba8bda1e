// What the schemes for systems must keep, in one to three dimensions.
#include "properties/claims/families/gas_boxes.hpp"

namespace relaxcheck::detail {
namespace {

std::size_t draw_dimensions(Draw& draw) { return draw.among<std::size_t>({1, 1, 1, 2, 2, 2, 2, 3}); }

BoxCase with_ends(BoxCase input, Draw& draw,
                  const std::vector<BoundaryKind>& kinds = {BoundaryKind::periodic, BoundaryKind::outflow,
                                                            BoundaryKind::reflecting}) {
  input.boundary = draw.among(kinds);
  return input;
}

// The box with axis `flipped` reversed and then its first and last axes exchanged; the momenta follow.
template <class T>
Columns<T> mirrored(const Columns<T>& state, const Shape& shape, std::size_t flipped) {
  const std::size_t last = shape.dimensions - 1;
  Shape turned = shape;
  std::swap(turned.cells[0], turned.cells[last]);
  Columns<T> image = state;
  for (std::size_t n = 0; n < shape.count(); ++n) {
    Index cell = turned.index_of(n);
    std::swap(cell[0], cell[last]);
    cell[flipped] = shape.cells[flipped] - 1 - cell[flipped];
    const std::size_t source = cell[0] + shape.cells[0] * (cell[1] + shape.cells[1] * cell[2]);
    for (std::size_t c = 0; c < state.size(); ++c)
      image[c][n] = c == 1 + flipped ? T(-state[c][source]) : state[c][source];
  }
  std::swap(image[1], image[1 + last]);
  return image;
}

template <class T>
void expect_same(Trial<T>& trial, const char* quantity, const Columns<T>& a, const Columns<T>& b,
                 const T& size) {
  for (std::size_t c = 0; c < a.size(); ++c) {
    trial.show("one", a[c]);
    trial.show("the other", b[c]);
    trial.equal(quantity, a[c], b[c], size, 2);
  }
}

ConclusionOn<BoxCase> conserves_each_component() {
  return ConclusionOn<BoxCase>::algebraic(
      "the total of each component is kept; between walls, that of mass and energy",
      []<class T>(Trial<T>& trial, const BoxCase& input) {
        const Box<T> box(input);
        const Columns<T> after = box.advanced(trial.kernels());
        const bool walls = box.domain.boundaries[0][0].kind == BoundaryKind::reflecting;
        for (std::size_t c = 0; c < after.size(); ++c) {
          if (walls && c >= 1 && c <= box.domain.dimensions()) continue;
          trial.show("before", box.state[c]);
          trial.show("after", after[c]);
          trial.at_most("change in a total", magnitude(T(sum_of(after[c]) - sum_of(box.state[c]))), T(0),
                        box.size(), after[c].size());
        }
      });
}

ConclusionOn<BoxCase> holds_in_curved_walls() {
  return ConclusionOn<BoxCase>::analytic(
      "the totals of mass and energy, over the areas of the cells, are kept",
      []<class T>(Trial<T>& trial, const BoxCase& input) {
        const Box<T> box(input);
        const Grid<T>& grid = box.domain.grid;
        const Columns<T> after = box.advanced(trial.kernels());
        for (std::size_t c = 0; c < after.size(); c += 3) {  // the momenta lie between the two
          T change(0);
          for (std::size_t n = 0; n < after[c].size(); ++n)
            change += grid.volume(grid.shape.index_of(n)) * (after[c][n] - box.state[c][n]);
          trial.show("before", box.state[c]);
          trial.show("after", after[c]);
          trial.at_most("change in a total", magnitude(change), T(0),
                        box.size() * grid.width[0] * grid.width[1], after[c].size());
        }
      });
}

ConclusionOn<BoxCase> commutes_with_mirrors() {
  return ConclusionOn<BoxCase>::algebraic(
      "a step commutes with reversing an axis and exchanging two axes",
      []<class T>(Trial<T>& trial, const BoxCase& input) {
        const Box<T> box(input);
        const Shape& shape = box.domain.grid.shape;
        const std::size_t last = shape.dimensions - 1;
        const std::size_t flipped = counted("axis", present("axis", input.axis), 0, last);
        Box<T> image = box;
        image.state = mirrored(box.state, shape, flipped);
        std::swap(image.domain.grid.shape.cells[0], image.domain.grid.shape.cells[last]);
        std::swap(image.domain.grid.width[0], image.domain.grid.width[last]);
        std::swap(image.speeds[0], image.speeds[last]);
        for (auto& speeds : image.speeds) std::swap(speeds[1], speeds[1 + last]);
        expect_same(trial, "difference from the mirrored run",
                    mirrored(box.advanced(trial.kernels()), shape, flipped), image.advanced(trial.kernels()),
                    box.size());
      });
}

// A line's state, repeated across a box of three cells along each other axis.
template <class T>
Columns<T> extruded(const Columns<T>& line, const Shape& shape, std::size_t axis) {
  const std::size_t components = line.size() + shape.dimensions - 1;
  Columns<T> box(components, std::vector<T>(shape.count(), T(0)));
  for (std::size_t c = 0; c < line.size(); ++c) {
    std::vector<T>& target = box[c == 0 ? 0 : c == 1 ? 1 + axis : components - 1];
    for (std::size_t n = 0; n < shape.count(); ++n) target[n] = line[c][shape.index_of(n)[axis]];
  }
  return box;
}

ConclusionOn<BoxCase> same_along_each_axis() {
  return ConclusionOn<BoxCase>::algebraic(
      "along any axis of a box, the result is that of the line, with $β$ shared between the axes",
      []<class T>(Trial<T>& trial, const BoxCase& input) {
        const Box<T> line(input);
        const std::size_t axes = present("dimensions", input.dimensions);
        const std::size_t axis = counted("axis", present("axis", input.axis), 0, axes - 1);
        if (line.domain.dimensions() != 1) throw InputError("the case must be a line");
        Box<T> box = line;
        box.domain.law = make_law<T>(system_law(input.law, axes, present("parameter", input.parameter)));
        box.domain.grid.shape = {axes, {fewest_cells, fewest_cells, axes == 3 ? fewest_cells : 1}};
        box.domain.grid.shape.cells[axis] = line.state[0].size();
        std::swap(box.domain.grid.width[0], box.domain.grid.width[axis]);
        std::swap(box.domain.boundaries[0], box.domain.boundaries[axis]);
        box.method.beta *= axes;
        box.speeds[axis][0] = line.speeds[0][0];
        box.speeds[axis][1 + axis] = line.speeds[0][1];
        box.speeds[axis][1 + axes] = line.speeds[0][2];
        box.state = extruded(line.state, box.domain.grid.shape, axis);
        expect_same(trial, "difference from the 1-D run",
                    extruded(line.advanced(trial.kernels()), box.domain.grid.shape, axis),
                    box.advanced(trial.kernels()), box.size());
      });
}

ConclusionOn<BoxCase> system_has_relaxed_limit() {
  return ConclusionOn<BoxCase>::analytic(
      "$‖U^ε − U^0‖_∞ ≤ Cε/Δt$, down to $ε = 10^{−12}$ in double and $10^{−30}$ in high precision",
      []<class T>(Trial<T>& trial, const BoxCase& input) {
        Box<T> box(input);
        const std::size_t steps = box.method.two_stage() ? 1 : 2;  // the fewest in which epsilon reaches u
        box.method.epsilon = 0;
        const Columns<T> relaxed = box.advanced(trial.kernels(), steps);
        const auto distance = [&](const Exact& epsilon) {
          box.method.epsilon = epsilon;
          const Columns<T> relaxing = box.advanced(trial.kernels(), steps);
          T largest(0);
          for (std::size_t c = 0; c < relaxed.size(); ++c)
            largest = larger_or_nan(largest, largest_difference(relaxing[c], relaxed[c]));
          return largest;
        };
        judge_relaxed_limit<T>(trial, distance, box.size(), input.dt, steps);
      });
}

Claim systems_conserve() {
  return ClaimOn<BoxCase>{.id = "system.conservation",
                          .source = "The conservation form, Jin and Xin 1995 (3.28)",
                          .statement = "The schemes for systems are conservative.",
                          .hypotheses = {physical_box()},
                          .conclusion = conserves_each_component(),
                          .generate = [](Draw& draw) {
                            return with_ends(draw_box(draw, draw_dimensions(draw)), draw,
                                             {BoundaryKind::periodic, BoundaryKind::reflecting});
                          }};
}

Claim curved_walls_do_not_leak() {
  return ClaimOn<BoxCase>{
      .id = "system.conservation.curved",
      .source = "Tang II, (2.8) and (2.10), discretised as docs/solver.md says",
      .statement = "No wall of a curved grid leaks.",
      .hypotheses = {physical_box(),
                     {"a curved grid between walls",
                      [](const BoxCase& input) {
                        return !input.bend.empty() && input.boundary == BoundaryKind::reflecting;
                      }}},
      .conclusion = holds_in_curved_walls(),
      .generate =
          [](Draw& draw) {
            const auto method = draw.among<CurvedMethod>({CurvedMethod::one, CurvedMethod::two});
            return with_ends(draw_bent_box(draw, method), draw, {BoundaryKind::reflecting});
          },
      .counts = {300, 20}};
}

Claim systems_are_symmetric() {
  return ClaimOn<BoxCase>{.id = "system.symmetry",
                          .source = "The symmetry of the equations and of the stencils",
                          .statement = "The schemes favour no direction and no axis.",
                          .hypotheses = {physical_box()},
                          .conclusion = commutes_with_mirrors(),
                          .generate = [](Draw& draw) {
                            const std::size_t axes = draw_dimensions(draw);
                            BoxCase input = with_ends(draw_box(draw, axes), draw);
                            input.axis = draw.index(axes);
                            return input;
                          }};
}

Claim systems_agree_along_axes() {
  return ClaimOn<BoxCase>{.id = "system.axes",
                          .source = "The extension dimension by dimension, Jin and Xin 1995 (3.26)",
                          .statement = "A 1-D problem gives the same result along each axis.",
                          .hypotheses = {physical_box()},
                          .conclusion = same_along_each_axis(),
                          .generate = [](Draw& draw) {
                            const bool in_double = draw.effort.precision == Precision::double_precision;
                            BoxCase input = with_ends(draw_box(draw, 1, in_double ? 0 : 4), draw);
                            const std::size_t axes =
                                input.law == "euler" && draw.one_in(in_double ? 2 : 8) ? 3 : 2;
                            if (draw.effort.precision == Precision::exact)
                              input.method().time = TimeScheme::euler;
                            input.dimensions = axes;
                            input.axis = draw.index(axes);
                            return input;
                          }};
}

Claim systems_have_relaxed_limit() {
  return ClaimOn<BoxCase>{
      .id = "system.relaxed-limit",
      .source = "Jin and Xin 1995, section 5, remark (iii)",
      .statement = "For systems too, the relaxing scheme differs from the relaxed one by $O(ε)$.",
      .hypotheses = {physical_box(),
                     {"one or two dimensions, and the first step that $ε$ reaches",
                      [](const BoxCase& input) { return input.shape().dimensions <= 2; }}},
      .conclusion = system_has_relaxed_limit(),
      .generate =
          [](Draw& draw) {
            BoxCase input =
                draw.one_in(8)
                    ? draw_bent_box(draw, draw.among<CurvedMethod>({CurvedMethod::one, CurvedMethod::two}))
                    : draw_box(draw, draw.one_in(4) ? 2 : 1);
            input.method().epsilon = 0;
            return with_ends(input, draw, {BoundaryKind::outflow, BoundaryKind::reflecting});
          },
      .counts = {500, 50}};
}

}  // namespace

Claims system_invariants() {
  return {systems_conserve(),
          curved_walls_do_not_leak(),
          systems_are_symmetric(),
          systems_agree_along_axes(),
          systems_have_relaxed_limit(),
          keeps_free_stream(
              {.id = "system.free-stream",
               .source = "Tang II, (2.8) and (2.10), discretised as docs/solver.md says",
               .statement = "Method II and the repaired Method I keep a uniform flow on a curved grid."},
              {CurvedMethod::one, CurvedMethod::two})};
}

}  // namespace relaxcheck::detail
