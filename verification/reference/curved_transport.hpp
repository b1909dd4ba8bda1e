// The same stage on a curved grid: Tang II's Methods I (2.8) and II (2.10), as docs/solver.md discretises
// them.
#pragma once

#include "verification/reference/transport.hpp"

namespace relaxcheck::detail::reference {

/// Omega, and the two parts of the mean S along an axis. A ghost has those of the cell that it stands for; in
/// the printed Method I they go on linearly.
template <class T>
std::array<T, 3> metrics(const Domain<T>& domain, const Place& cell, std::size_t axis) {
  const Mesh<T>& mesh = domain.mesh;
  const Place original = mesh.original(cell, axis);
  const Vector<T> mean = mesh.mean_face_vector(original, axis);
  std::array<T, 3> values{mesh.area(original), mean[0], mean[1]};
  if (mesh.inside(cell, axis) || mesh.boundary(cell, axis) == "periodic"sv ||
      domain.setup.curved_method != "method-1-printed"sv)
    return values;
  const std::array<T, 3> inner = metrics(domain, moved(original, axis, cell[axis] < 0 ? 1 : -1), axis);
  for (std::size_t n = 0; n < 3; ++n)
    values[n] += std::abs(cell[axis] - original[axis]) * (values[n] - inner[n]);
  return values;
}

/// Through a reflecting side, only the normal part of the momentum flux passes.
template <class T>
void seal_wall(const Stage<T>& stage, std::vector<Face<T>>& faces, const Place& cell, std::size_t axis) {
  const Setup& setup = stage.domain.setup;
  const bool on_a_side = cell[axis] == 0 || cell[axis] == setup.cells[axis];
  if (!on_a_side || setup.boundaries[2 * axis + (cell[axis] == 0 ? 0 : 1)] != "reflecting"sv) return;
  const Vector<T> s = stage.domain.mesh.face_vector(cell, axis);
  const T pressure = dot<T>(s, {faces[1].v, faces[2].v}) / dot(s, s);
  for (std::size_t p = 0; p < faces.size(); ++p)
    faces[p].v = p == 1 || p == 2 ? T(pressure * s[p - 1]) : T(0);
}

/// Each component at the face on the low side of a cell: U*, and as its v the flux of U through the whole
/// face.
template <class T>
std::vector<Face<T>> projected_face(const Stage<T>& stage, const Place& cell, std::size_t axis) {
  using std::abs, std::sqrt;
  const Setup& setup = stage.domain.setup;
  const Vector<T> s = stage.domain.mesh.face_vector(cell, axis);
  const T length = sqrt(dot(s, s));
  const Vector<T> normal{s[0] / length, s[1] / length};
  const T h = (metrics(stage.domain, moved(cell, axis, -1), axis)[0] + metrics(stage.domain, cell, axis)[0]) /
              (2 * length);
  Near<Cell<T>> near = stage.stencil(cell, axis);
  T wave(0);
  for (std::size_t along = 0; setup.local_speeds && along < 2; ++along)
    wave += abs(normal[along]) * fastest_wave_about(stage, near, along);
  Vector<T> speeds;
  for (std::size_t p = 0; p < setup.components(); ++p) {
    for (Cell<T>& one : near) one.v[axis][p] = dot<T>(normal, {one.v[0][p], one.v[1][p]});
    const Vector<T> leaning{stage.speeds[0][p] * normal[0], stage.speeds[1][p] * normal[1]};
    speeds.push_back(setup.curved_method == "method-2"sv ? T(sqrt(dot(leaning, leaning)))
                                                         : T(stage.speeds[axis][p] * h * setup.cells[axis]));
  }
  std::vector<Face<T>> faces = plain_faces<T>(setup, near, axis, speeds, wave, stage.dt / h);
  seal_wall(stage, faces, cell, axis);
  keep_positive<T>(stage, faces, near, axis, stage.dt / h);
  for (Face<T>& face : faces) face.v *= length;
  return faces;
}

/// The same for Method I as printed: the Cartesian formulas, on U / J and on the contravariant flux over J.
/// Its u is the face value of U / J.
template <class T>
std::vector<Face<T>> transformed_face(const Stage<T>& stage, const Place& cell, std::size_t axis) {
  const Setup& setup = stage.domain.setup;
  const int own_cells = setup.cells[axis];  // 1 / d xi
  const int other_cells = setup.cells[1 - axis];
  const Near<Cell<T>>& near = stage.stencil(cell, axis);
  std::vector<Face<T>> faces;
  for (std::size_t p = 0; p < setup.components(); ++p) {
    Near<T> u(near.size());
    Near<T> v(near.size());
    for (std::size_t n = 0; n < near.size(); ++n) {
      const auto [area, s_x, s_y] = metrics(
          stage.domain, moved(cell, axis, static_cast<int>(n) - static_cast<int>(near.size() / 2)), axis);
      u[n] = near[n].u[p] * area * own_cells * other_cells;
      v[n] = (s_x * near[n].v[0][p] + s_y * near[n].v[1][p]) * other_cells;
    }
    faces.push_back(face<T>(setup, u, v, stage.speeds[axis][p], stage.dt * own_cells));
    faces.back().v /= other_cells;
  }
  return faces;
}

template <class T>
std::vector<Face<T>> curved_face(const Stage<T>& stage, const Place& cell, std::size_t axis) {
  std::vector<Face<T>> faces = stage.domain.setup.curved_method == "method-1-printed"sv
                                   ? transformed_face(stage, cell, axis)
                                   : projected_face(stage, cell, axis);
  seal_wall(stage, faces, cell, axis);
  return faces;
}

/// What V and W of a component lose in unit time, from the values of u on the low and the high face along
/// each axis.
template <class T>
Vector<T> relaxation_loss(const Stage<T>& stage, const Place& cell, std::size_t p,
                          const std::array<std::array<T, 2>, 2>& u) {
  const Setup& setup = stage.domain.setup;
  const Mesh<T>& mesh = stage.domain.mesh;
  const T area = mesh.area(cell);
  const Vector<T> a{stage.speeds[0][p] * stage.speeds[0][p], stage.speeds[1][p] * stage.speeds[1][p]};
  Vector<T> loss{T(0), T(0)};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const int own_cells = setup.cells[axis];
    if (setup.curved_method == "method-2"sv) {
      const Vector<T> low = mesh.face_vector(cell, axis);
      const Vector<T> high = mesh.face_vector(moved(cell, axis, 1), axis);
      for (std::size_t n = 0; n < 2; ++n)
        loss[n] += a[n] * (high[n] * u[axis][1] - low[n] * u[axis][0]) / area;
    } else if (setup.curved_method == "method-1"sv) {
      loss[axis] = a[axis] * area * (u[axis][1] - u[axis][0]) * own_cells * own_cells;
    } else {
      loss[axis] = a[axis] * (u[axis][1] - u[axis][0]) * own_cells / setup.cells[1 - axis];
    }
  }
  if (setup.curved_method == "method-2"sv) return loss;
  // Those are the losses of S_xi . (V, W) and S_eta . (V, W). Cramer's rule gives the losses of V and W.
  const Vector<T> xi = mesh.mean_face_vector(cell, 0);
  const Vector<T> eta = mesh.mean_face_vector(cell, 1);
  return {(loss[0] * eta[1] - loss[1] * xi[1]) / area, (loss[1] * xi[0] - loss[0] * eta[0]) / area};
}

template <class T>
Cells<T> curved_transport(const Stage<T>& stage) {
  Cells<T> next = stage.cells;
  const std::vector<Sides<T>> along_xi = faces_about_cells(stage, 0, curved_face<T>);
  const std::vector<Sides<T>> along_eta = faces_about_cells(stage, 1, curved_face<T>);
  for (std::size_t n = 0; n < next.size(); ++n) {
    const Place cell = stage.domain.mesh.place(n);
    const auto& [west, east] = along_xi[n];
    const auto& [south, north] = along_eta[n];
    for (std::size_t p = 0; p < west.size(); ++p) {
      next[n].u[p] -=
          stage.dt * (east[p].v - west[p].v + north[p].v - south[p].v) / stage.domain.mesh.area(cell);
      // Each face acts on V and W with its own speed.
      const auto u = [&](const Face<T>& face) -> T {
        return stage.domain.setup.local_speeds ? T(face.share * (face.u - stage.cells[n].u[p])) : face.u;
      };
      const Vector<T> loss =
          relaxation_loss<T>(stage, cell, p, {{{u(west[p]), u(east[p])}, {u(south[p]), u(north[p])}}});
      for (std::size_t axis = 0; axis < 2; ++axis) next[n].v[axis][p] -= stage.dt * loss[axis];
    }
  }
  return next;
}

}  // namespace relaxcheck::detail::reference
