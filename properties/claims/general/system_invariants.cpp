// What the schemes for systems must keep, in one to three dimensions.
#include "properties/conclusions/box_run.hpp"

namespace relaxcheck::detail {
namespace {

std::size_t draw_dimensions(Draw& draw) { return draw.among<std::size_t>({1, 1, 1, 2, 2, 2, 2, 3}); }

Case draw_bent_box(Draw& draw, const std::string& method) {
  Case input = draw_box(draw, 2);
  if (input.text("time") == "euler-lw") input.texts["time"] = "euler";
  const Shape shape = shape_of(input);
  for (std::size_t n = 0; n < 2 * (shape.cells[0] + 1) * (shape.cells[1] + 1); ++n)
    input.lists["bend"].push_back(draw.fraction(-3, 3, 16));
  input.texts["curved-method"] = method;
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

Conclusion conserves_each_component() {
  return Conclusion::algebraic(
      "the total of each component is kept; between walls, that of mass and energy",
      []<class T>(Trial<T>& trial) {
        const Box<T> box(trial.input);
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

Conclusion commutes_with_mirrors() {
  return Conclusion::algebraic(
      "a step commutes with reversing an axis and exchanging two axes", []<class T>(Trial<T>& trial) {
        const Box<T> box(trial.input);
        const Shape& shape = box.domain.grid.shape;
        const std::size_t last = shape.dimensions - 1;
        const std::size_t flipped = trial.input.count("axis", 0, last);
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

Conclusion same_along_each_axis() {
  return Conclusion::algebraic(
      "along any axis of a box, the result is that of the line, with $β$ shared between the axes",
      []<class T>(Trial<T>& trial) {
        const Box<T> line(trial.input);
        const std::size_t axes = trial.input.count("dimensions", 2, 3);
        const std::size_t axis = trial.input.count("axis", 0, axes - 1);
        if (line.domain.dimensions() != 1) throw InputError("the case must be a line");
        Box<T> box = line;
        box.domain.law =
            make_law<T>(system_law(trial.input.text("law"), axes, trial.input.number("parameter")));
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

Conclusion system_has_relaxed_limit() {
  return Conclusion::analytic(
      "$‖U^ε − U^0‖_∞ ≤ Cε/Δt$, down to $ε = 10^{−12}$ in double and $10^{−30}$ in high precision",
      []<class T>(Trial<T>& trial) {
        Box<T> box(trial.input);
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
        judge_relaxed_limit<T>(trial, distance, box.size(), trial.input.number("dt"), steps);
      });
}

Claim free_stream(const std::string& id, const std::string& source, const std::string& statement,
                  Verdict expected, const std::vector<std::string>& methods) {
  Claim claim{id,
              source,
              statement,
              expected,
              {physical_box(),
               {"a uniform flow on a curved grid, by " + joined(methods, " or "),
                [=](const Case& input) {
                  const Box<double> box(input);
                  const auto uniform = [](const std::vector<double>& c) {
                    return std::equal(c.begin() + 1, c.end(), c.begin());
                  };
                  return std::all_of(box.state.begin(), box.state.end(), uniform) &&
                         std::find(methods.begin(), methods.end(), input.text("curved-method")) !=
                             methods.end();
                }}},
              [=](Draw& draw) {
                Case input = draw_bent_box(draw, draw.word(methods));
                input.texts["boundary"] = "outflow";
                std::vector<Exact>& primitive = input.lists["primitive"];
                const std::size_t components = primitive.size() / shape_of(input).count();
                for (std::size_t n = components; n < primitive.size(); ++n)
                  primitive[n] = primitive[n - components];
                return input;
              },
              Conclusion::analytic("the flow stays uniform, to round-off", []<class T>(Trial<T>& trial) {
                const Box<T> box(trial.input);
                const Columns<T> after = box.advanced(trial.kernels(), steps_of(trial.input) + 1);
                for (std::size_t c = 0; c < after.size(); ++c) {
                  trial.show("before", box.state[c]);
                  trial.show("after", after[c]);
                  trial.equal("change in a uniform flow", box.state[c], after[c], box.size(), 1);
                }
              })};
  claim.fixed = {"primitive"};
  return claim;
}

}  // namespace

void add_system_claims(Claims& claims) {
  const auto with_walls = [](Case input, Draw& draw, const std::vector<std::string>& kinds) {
    input.texts["boundary"] = draw.word(kinds);
    return input;
  };
  const std::vector<std::string> any_ends{"periodic", "outflow", "reflecting"};
  claims.push_back(
      {"system.conservation",
       "The conservation form, Jin and Xin 1995 (3.28)",
       "The schemes for systems are conservative.",
       Verdict::holds,
       {physical_box()},
       [=](Draw& draw) {
         return with_walls(draw_box(draw, draw_dimensions(draw)), draw, {"periodic", "reflecting"});
       },
       conserves_each_component()});
  claims.push_back({"system.symmetry",
                    "The symmetry of the equations and of the named limiters",
                    "The schemes favour no direction and no axis.",
                    Verdict::holds,
                    {physical_box()},
                    [=](Draw& draw) {
                      const std::size_t axes = draw_dimensions(draw);
                      Case input = with_walls(draw_box(draw, axes), draw, any_ends);
                      input.numbers["axis"] = draw.index(axes);
                      return input;
                    },
                    commutes_with_mirrors()});
  claims.push_back({"system.axes",
                    "The extension dimension by dimension, Jin and Xin 1995 (3.26)",
                    "A 1-D problem gives the same result along each axis.",
                    Verdict::holds,
                    {physical_box()},
                    [=](Draw& draw) {
                      const bool in_double = draw.effort.precision == Precision::double_precision;
                      Case input = with_walls(draw_box(draw, 1, in_double ? 0 : 4), draw, any_ends);
                      const std::size_t axes =
                          input.text("law") == "euler" && draw.one_in(in_double ? 2 : 8) ? 3 : 2;
                      if (draw.effort.precision == Precision::exact) input.texts["time"] = "euler";
                      input.numbers["dimensions"] = axes;
                      input.numbers["axis"] = draw.index(axes);
                      return input;
                    },
                    same_along_each_axis()});
  Claim limit{"system.relaxed-limit",
              "Jin and Xin 1995, section 5, remark (iii)",
              "For systems too, the relaxing scheme differs from the relaxed one by $O(ε)$.",
              Verdict::holds,
              {physical_box(),
               {"one or two dimensions, and the first step that $ε$ reaches",
                [](const Case& input) { return shape_of(input).dimensions <= 2; }}},
              [=](Draw& draw) {
                Case input = draw.one_in(8) ? draw_bent_box(draw, draw.word({"method-1", "method-2"}))
                                            : draw_box(draw, draw.one_in(4) ? 2 : 1);
                input.numbers.erase("epsilon");
                return with_walls(input, draw, {"outflow", "reflecting"});
              },
              system_has_relaxed_limit()};
  limit.counts = {500, 50};
  claims.push_back(limit);
  claims.push_back(free_stream("system.free-stream",
                               "Tang II, (2.8) and (2.10), discretised as docs/solver.md says",
                               "Method II and the repaired Method I keep a uniform flow on a curved grid.",
                               Verdict::holds, {"method-1", "method-2"}));
  claims.push_back(free_stream("tang-2.method-1.free-stream",
                               "Tang II, (2.8) with (3.5) to (3.8); the paper does not itself claim this",
                               "Method I, as printed, keeps a uniform flow on a curved grid.",
                               Verdict::refuted, {"method-1-printed"}));
  claims.back().counts = {100, 20};
}

}  // namespace relaxcheck::detail
