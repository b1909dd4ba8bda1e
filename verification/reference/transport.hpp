// One forward Euler stage of u_t + div v = 0 and v_t + A grad u = 0, on a Cartesian grid or a non-uniform
// line.
#pragma once

#include "verification/reference/faces.hpp"
#include "verification/reference/ghosts.hpp"
#include "verification/reference/positivity.hpp"

namespace relaxcheck::detail::reference {

/// The square roots of the diagonal of A, by axis and then by component.
template <class T>
using Speeds = std::vector<Vector<T>>;

/// What a stage starts from. The boundaries are taken at `time`.
template <class T>
struct Stage {
  const Domain<T>& domain;
  const Speeds<T>& speeds;
  const Cells<T>& cells;
  T time;
  T dt;
  /// Counts the faces whose flux is scaled back.
  std::size_t& scaled_faces;

  /// The last stencil, whose memory the next one takes over.
  mutable Near<Cell<T>> near{};

  /// Around the face on the low side of a cell.
  const Near<Cell<T>>& stencil(const Place& cell, std::size_t axis) const {
    const int reach = std::max(domain.setup.reach(), 2);
    near.resize(2 * static_cast<std::size_t>(reach));
    for (std::size_t n = 0; n < near.size(); ++n) {
      const Place place = moved(cell, axis, static_cast<int>(n) - reach);
      if (domain.mesh.inside(place, axis)) {
        near[n] = cells[domain.mesh.number(place)];
      } else {
        near[n] = domain.cell_at(cells, place, axis, time);
      }
    }
    return near;
  }
};

/// Along an axis, in the cells that a face reads.
template <class T>
double fastest_wave_about(const Stage<T>& stage, const Near<Cell<T>>& near, std::size_t axis) {
  const std::size_t unread = near.size() / 2 - static_cast<std::size_t>(stage.domain.setup.reach());
  double fastest = 0;
  for (std::size_t n = unread; n + unread < near.size(); ++n)
    fastest = std::max(fastest, stage.domain.law.fastest_wave(near[n].u, axis));
  return fastest;
}

/// Each component, at a face across which the cells have the flux v[axis]. Its speeds are those of the run,
/// and a local one is the fastest wave, kept between that and 1/1024 of it.
template <class T>
std::vector<Face<T>> plain_faces(const Setup& setup, const Near<Cell<T>>& near, std::size_t axis,
                                 const Vector<T>& speeds, const T& fastest_wave, const T& lambda) {
  const T needed = setup.positivity ? T(fastest_wave + fastest_wave / 1048576) : fastest_wave;
  std::vector<Face<T>> faces;
  faces.reserve(speeds.size());
  for (std::size_t p = 0; p < speeds.size(); ++p) {
    Near<T> u;
    Near<T> v;
    for (const Cell<T>& cell : near) {
      u.push_back(cell.u[p]);
      v.push_back(cell.v[axis][p]);
    }
    const T c = setup.local_speeds ? std::clamp(needed, T(speeds[p] / 1024), speeds[p]) : speeds[p];
    faces.push_back(face<T>(setup, u, v, c, lambda));
    if (setup.local_speeds) faces.back().share = c * c / (speeds[p] * speeds[p]);
  }
  return faces;
}

template <class T>
void keep_positive(const Stage<T>& stage, std::vector<Face<T>>& faces, const Near<Cell<T>>& near,
                   std::size_t axis, const T& lambda) {
  const Setup& setup = stage.domain.setup;
  const std::size_t right = near.size() / 2;
  if (setup.positivity && setup.limiter != "none"sv &&
      scale_back(setup, faces, near[right - 1], near[right], axis, damping(setup, faces[0].c, lambda)))
    ++stage.scaled_faces;
}

/// Each component, at the face on the low side of a cell. Its h is the distance between the two centres.
template <class T>
std::vector<Face<T>> cartesian_face(const Stage<T>& stage, const Place& cell, std::size_t axis) {
  const Setup& setup = stage.domain.setup;
  const Mesh<T>& mesh = stage.domain.mesh;
  const T lambda = 2 * stage.dt / (mesh.width(moved(cell, axis, -1), axis) + mesh.width(cell, axis));
  const Near<Cell<T>>& near = stage.stencil(cell, axis);
  const T wave(setup.local_speeds ? fastest_wave_about(stage, near, axis) : 0);
  std::vector<Face<T>> faces = plain_faces(setup, near, axis, stage.speeds[axis], wave, lambda);
  keep_positive(stage, faces, near, axis, lambda);
  return faces;
}

/// Each component, on the two sides of a cell along an axis.
template <class T>
struct Sides {
  std::vector<Face<T>> low;
  std::vector<Face<T>> high;
};

/// A cell's low face is the high face of the cell before it.
template <class T, class FaceAt>
std::vector<Sides<T>> faces_about_cells(const Stage<T>& stage, std::size_t axis, const FaceAt& face_at) {
  const Mesh<T>& mesh = stage.domain.mesh;
  std::vector<Sides<T>> faces(stage.cells.size());
  for (std::size_t n = 0; n < faces.size(); ++n) {
    const Place cell = mesh.place(n);
    faces[n].low =
        cell[axis] == 0 ? face_at(stage, cell, axis) : faces[mesh.number(moved(cell, axis, -1))].high;
    faces[n].high = face_at(stage, moved(cell, axis, 1), axis);
  }
  return faces;
}

/// Jin and Xin 1995 (3.4) and (3.28), without the source. Where the two faces differ in a, each acts on v
/// with its own.
template <class T>
Cells<T> cartesian_transport(const Stage<T>& stage) {
  const Mesh<T>& mesh = stage.domain.mesh;
  Cells<T> next = stage.cells;
  for (std::size_t axis = 0; axis < stage.domain.setup.axes(); ++axis) {
    const std::vector<Sides<T>> faces = faces_about_cells(stage, axis, cartesian_face<T>);
    for (std::size_t n = 0; n < next.size(); ++n) {
      const auto& [low, high] = faces[n];
      const T lambda = stage.dt / mesh.width(mesh.place(n), axis);
      for (std::size_t p = 0; p < low.size(); ++p) {
        const T& u = stage.cells[n].u[p];
        const T a_low = low[p].c * low[p].c;
        const T a_high = high[p].c * high[p].c;
        next[n].u[p] -= lambda * (high[p].v - low[p].v);
        next[n].v[axis][p] -= lambda * (a_high * (high[p].u - u) - a_low * (low[p].u - u));
      }
    }
  }
  return next;
}

}  // namespace relaxcheck::detail::reference
