// One thread's pass over a strip of any grid, a row at a time, so that fluxes and face values live in the
// cache only. Each row of faces goes through the same steps: speed, reconstruction and flux, positivity, and
// then the update of the cells. Jin and Xin 1995 (3.4) and (3.28).
//
// A `Geometry` does what depends on the grid:
//   mixes_axes            whether a face needs the fluxes along both axes of a plane
//   working_rows()        how many rows of `work` it needs
//   prepare(speeds, dt)   once for the steps that follow
//   attach(row, c, faces) gives a row its speed and the coefficients that go with it
//   bound_waves(...)      bounds the waves across the faces, from bounds along x, y and z
//   find_faces(...)       calls the face kernel, with the flux across the faces
//   seal, finish          act on the fluxes of all components, before positivity and after it
//   update_u, update_v    take what flows out of each cell off it
#pragma once

#include "solver/detail/transport/cell_sides.hpp"
#include "solver/detail/transport/strips.hpp"
#include "solver/detail/transport/transport.hpp"

namespace relaxcheck::detail {

/// Neighbouring cells from `cell` on, or the faces on their low sides along an axis.
struct RowSpan {
  Index cell;
  std::size_t offset;
  std::size_t count;
  std::size_t axis = 0;
};

/// Values on the low and the high side of the cells of a row, along each axis.
template <class T>
using AboutCells = std::array<Sides<const T*>, 3>;

/// On cache lines of its own, since a thread writes to it all the time.
template <class T, class Geometry>
class alignas(128) RowSweep {
 public:
  RowSweep(const StepContext<T>& context, const Geometry& geometry, const Strips& strips)
      : context_(context),
        geometry_(geometry),
        layout_(context.layout),
        components_(context.domain.components()),
        ring_(2 * layout_.ghost_width),
        reach_(context.method.limiter.reach()),
        relaxing_(context.method.relaxing()),
        local_(context.method.local_speed),
        suliciu_(context.method.scheme == FaceScheme::suliciu),
        row_(context.blank_faces()),
        work_(geometry.working_rows(), strips.width() + 1),
        side_rows_(context.method.has_side_states() && !suliciu_ ? 4 * components_ : 0, strips.width() + 1),
        local_rows_(local_ ? std::size_t{local_row_count} : 0, strips.width() + 1) {
    const std::size_t size = strips.width() + 2 * lead;
    sets_.reserve(strips.carried_sets());
    for (std::size_t set = 0; set < strips.carried_sets(); ++set) {
      const std::size_t slots = (set > 0 ? ring_ : Geometry::mixes_axes ? 0 : 1) * axes_of_a_face;
      const std::size_t sides = set == 0 ? 1 : 2;
      sets_.push_back({{relaxing_ ? 0 : slots * components_, size},
                       {local_ ? slots : 0, size},
                       {sides * components_, size},
                       {relaxing_ ? sides * components_ : 0, size},
                       {relaxing_ && local_ ? sides : 0, size}});
    }
  }

  bool advance(const Stage<T>& stage, const Strip& strip, std::size_t thread) {
    stage_ = &stage;
    physical_ = true;
    for (std::size_t j = strip.rows.begin; j < strip.rows.end; ++j) {
      const Index cell{strip.column, j, strip.plane};
      const RowSpan cells{cell, layout_.offset(cell), strip.count};
      for (std::size_t axis = 0; axis < layout_.shape.dimensions; ++axis)
        carried_[axis] = &sets_[strip.set_of(axis, j)];
      for (std::size_t axis = 1; axis < layout_.shape.dimensions; ++axis) {
        RowSpan faces{cell, cells.offset, cells.count, axis};
        if (strip.starts(axis, j)) {
          for (std::size_t n = 0; n < ring_; ++n) load(faces, n);
          find_faces(faces);
        }
        ++faces.cell[axis];
        faces.offset += layout_.stride[axis];
        load(faces, ring_ - 1);
        find_faces(faces);
      }
      if (!Geometry::mixes_axes) load(cells, layout_.ghost_width);
      find_faces({cell, cells.offset, cells.count + 1});
      update(cells);
      if (stage.epilogue != nullptr) stage.epilogue->finish_row(thread, cells.offset, cells.count);
    }
    return physical_;
  }

 private:
  static constexpr std::size_t lead = aligned_size<T>(most_ghost_width);
  static constexpr std::size_t axes_of_a_face = Geometry::mixes_axes ? 2 : 1;
  enum LocalRow : std::size_t {
    speed,
    spare,
    slowness,
    slope_weight,
    weighted,
    local_row_count = weighted + 6
  };

  /// What a row leaves for the next one along an axis.
  struct Carried {
    Field<T> fluxes;  // of the rows that a face reads, in a ring
    Field<double> waves;
    Field<T> face_v;  // of the faces behind and ahead, in turn
    Field<T> face_u;
    Field<T> shares;  // a local speed's square, over that of the run's own
  };

  /// Where cell n of the stencils of some faces is: in a field, and among the carried rows.
  struct Place {
    std::size_t offset, slot, column;
  };

  Place place_of(const RowSpan& faces, std::size_t n) const {
    const std::size_t width = layout_.ghost_width;
    const std::size_t offset =
        faces.offset + n * layout_.stride[faces.axis] - width * layout_.stride[faces.axis];
    if (faces.axis > 0) return {offset, (faces.cell[faces.axis] + n) % ring_ * axes_of_a_face, lead};
    return {offset, Geometry::mixes_axes ? (faces.cell[1] + width) % ring_ * axes_of_a_face : 0,
            lead + n - width};
  }
  Carried& cells_read_by(const RowSpan& faces) const {
    return *carried_[Geometry::mixes_axes ? 1 : faces.axis];
  }
  static std::size_t slot_along(const Place& place, std::size_t axis) {
    return place.slot + (Geometry::mixes_axes ? axis : 0);
  }
  static std::size_t side_of(const Index& cell, std::size_t axis) { return axis == 0 ? 0 : cell[axis] % 2; }

  // The equilibrium fluxes and the waves of a row, with its ghosts if faces along the row read them.
  void load(const RowSpan& faces, std::size_t n) {
    if (suliciu_ && !context_.method.positivity) return;
    const Law<T>& law = *context_.domain.law;
    const std::size_t width = layout_.ghost_width;
    const bool inner = faces.cell[1] + n >= width && faces.cell[1] + n < layout_.shape.cells[1] + width;
    const std::size_t margin = faces.axis == 0 || (Geometry::mixes_axes && inner) ? width : 0;
    const Place place = place_of(faces, n);
    const Rows<const T> state = context_.states(*stage_->u.from, place.offset - margin);
    Carried& set = cells_read_by(faces);
    for (std::size_t k = 0; k < axes_of_a_face; ++k) {
      const std::size_t axis = Geometry::mixes_axes ? k : faces.axis;
      if (!relaxing_) {
        physical_ &= context_.kernels.flux(
            law, axis, state, set.fluxes.rows((place.slot + k) * components_, components_, lead - margin),
            faces.count + 2 * margin);
      }
      if (local_ && law.waves_peak_in_cells())
        law.waves(axis, state, set.waves.block(place.slot + k) + lead - margin, faces.count + 2 * margin,
                  context_.kernels.packs());
    }
  }

  void find_faces(const RowSpan& faces) {
    for (std::size_t n = 0; n < ring_; ++n) places_[n] = place_of(faces, n);
    Carried& set = *carried_[faces.axis];
    const std::size_t first_block = side_of(faces.cell, faces.axis) * components_;
    const bool limits = context_.method.positivity && (reach_ > 1 || stage_->sides != nullptr);
    row_.count = faces.count;
    row_.axis = faces.axis;
    if (components_ > 1 && row_.user_flux != nullptr)
      return find_two_point_faces(faces, set.face_v.rows(first_block, components_, 0));
    if (suliciu_) {
      stage_->sides->suliciu_fluxes(faces.axis, faces.offset, faces.count,
                                    set.face_v.rows(first_block, components_, 0));
      if (!limits) return;
    } else if (stage_->sides != nullptr) {
      stage_->sides->find_side(faces.axis, 1, faces.offset - layout_.stride[faces.axis], faces.count,
                               side_rows_);
      stage_->sides->find_side(faces.axis, 0, faces.offset, faces.count, side_rows_);
    }
    if (local_) find_speeds(faces);
    for (std::size_t c = 0; c < components_; ++c) {
      if (!local_) geometry_.attach(row_, c, faces);
      for (std::size_t n = 0; n < ring_; ++n) row_.u[n] = stage_->u.from->block(c) + places_[n].offset;
      row_.face_v = set.face_v.block(first_block + c);
      row_.face_u = relaxing_ ? set.face_u.block(first_block + c) : nullptr;
      const auto gather_v = [&](std::size_t axis, CellRows<T>& v) {
        for (std::size_t n = 0; n < ring_; ++n) {
          const Place& at = places_[n];
          v[n] = relaxing_
                     ? stage_->v.from->block(axis * components_ + c) + at.offset
                     : cells_read_by(faces).fluxes.block(slot_along(at, axis) * components_ + c) + at.column;
        }
      };
      if (stage_->sides == nullptr) {
        geometry_.find_faces(row_, gather_v, *stage_, c, faces, work_);
      } else {
        gather_v(faces.axis, row_.v);
        if (!suliciu_) find_faces_between_sides(c);
      }
      positive_.flux[c] = row_.face_v;
      for (std::size_t side = 0; limits && side < 2; ++side) {
        positive_.u[side][c] = row_.u[layout_.ghost_width - 1 + side];
        positive_.v[side][c] = row_.v[layout_.ghost_width - 1 + side];
      }
    }
    if (limits) {
      geometry_.seal(faces, positive_.flux);
      positive_.damping = row_.damping;
      positive_.count = faces.count;
      context_.domain.law->keep_admissible(positive_, context_.kernels.packs());
    }
    geometry_.finish(faces, positive_.flux);
  }

  // The flux of first order, with the sides in place of the cells.
  void find_faces_between_sides(std::size_t c) {
    FaceRow<T> row = row_;
    row.limiter = LimiterKind::none;
    row.formula = nullptr;
    for (std::size_t n = 0; n < ring_; ++n) {
      const std::size_t side = n < layout_.ghost_width ? 1 : 0;
      row.u[n] = side_rows_.block(stage_->sides->state_row(side) + c);
      row.v[n] = side_rows_.block(stage_->sides->flux_row(side) + c);
    }
    context_.kernels.faces(row);
  }

  void find_two_point_faces(const RowSpan& faces, const Rows<T>& fluxes) {
    const auto states = [&](std::size_t n) {
      return stage_->u.from->const_rows(0, components_, places_[n].offset);
    };
    geometry_.attach(row_, 0, faces);
    row_.user_flux->two_point_faces({states(layout_.ghost_width - 1), states(layout_.ghost_width)}, row_,
                                    fluxes);
  }

  // The coefficients for a speed at each face, from those for the run's own.
  void find_speeds(const RowSpan& faces) {
    geometry_.attach(row_, 0, faces);
    const Coefficient<T> most = row_.speed;
    T* const speeds = local_rows_.block(speed);
    const auto bound_along = [&](std::size_t axis, T* bounds) {
      NearbyWaves<T> near{axis, layout_.ghost_width - reach_, layout_.ghost_width + reach_};
      for (std::size_t n = near.first; n < near.end; ++n) {
        near.u[n] = stage_->u.from->block(0) + places_[n].offset;
        near.waves[n] = cells_read_by(faces).waves.block(slot_along(places_[n], axis)) + places_[n].column;
      }
      context_.domain.law->bound_waves(near, {most, bounds, faces.count}, context_.kernels.packs());
    };
    geometry_.bound_waves(bound_along, faces, speeds, local_rows_.block(spare));
    context_.kernels.speeds({most, speeds, faces.count, context_.method.positivity});
    row_.speed = Coefficient<T>::varying(speeds);
    if (row_.scheme == FaceScheme::upwind) row_.damping = row_.speed;
    const auto fill = [&](T* values, const auto& value_at) {
      for (std::size_t i = 0; i < faces.count; ++i) values[i] = value_at(i);
      return Coefficient<T>::varying(values);
    };
    if (context_.method.time == TimeScheme::euler_lw) {  // the weight is linear in the speed
      const T half = T(1) / T(2);
      row_.slope_weight = fill(local_rows_.block(slope_weight), [&](std::size_t i) -> T {
        return half - (half - *row_.slope_weight.at(i)) * speeds[i] / *most.at(i);
      });
    }
    if (!relaxing_) return;
    row_.slowness = fill(local_rows_.block(slowness),
                         [&](std::size_t i) -> T { return *row_.damping.at(i) / square(speeds[i]); });
    fill(carried_[faces.axis]->shares.block(side_of(faces.cell, faces.axis)),
         [&](std::size_t i) { return square(T(speeds[i] / *most.at(i))); });
  }

  AboutCells<T> about(const RowSpan& cells, Field<T> Carried::*values, std::size_t blocks,
                      std::size_t block) const {
    AboutCells<T> sides{};
    for (std::size_t axis = 0; axis < layout_.shape.dimensions; ++axis) {
      const Field<T>& field = carried_[axis]->*values;
      const std::size_t low = side_of(cells.cell, axis);
      sides[axis].left = field.block(low * blocks + block);
      sides[axis].right = axis == 0 ? sides[axis].left + 1 : field.block((1 - low) * blocks + block);
    }
    return sides;
  }

  void update(const RowSpan& cells) {
    for (std::size_t c = 0; c < components_; ++c) {
      geometry_.update_u(*stage_, c, cells, about(cells, &Carried::face_v, components_, c), work_);
      if (!relaxing_) continue;
      AboutCells<T> face_u = about(cells, &Carried::face_u, components_, c);
      if (local_) weigh_by_speeds(face_u, stage_->u.from->block(c) + cells.offset, cells);
      geometry_.update_v(*stage_, c, cells, face_u, work_);
    }
  }

  // a u_x is not in conservation form, so each face acts on v with its own a.
  void weigh_by_speeds(AboutCells<T>& face_u, const T* u, const RowSpan& cells) {
    const AboutCells<T> shares = about(cells, &Carried::shares, 1, 0);
    std::size_t next = weighted;
    for (std::size_t axis = 0; axis < layout_.shape.dimensions; ++axis) {
      for (const auto side : {&Sides<const T*>::left, &Sides<const T*>::right}) {
        T* const values = local_rows_.block(next++);
        for (std::size_t i = 0; i < cells.count; ++i)
          values[i] = (shares[axis].*side)[i] * ((face_u[axis].*side)[i] - u[i]);
        face_u[axis].*side = values;
      }
    }
  }

  const StepContext<T>& context_;
  const Geometry& geometry_;
  const Layout& layout_;
  std::size_t components_;
  std::size_t ring_;
  std::size_t reach_;
  bool relaxing_;
  bool local_;
  bool suliciu_;
  bool physical_ = true;

  FaceRow<T> row_;
  PositiveRow<T> positive_;
  Field<T> work_;
  Field<T> side_rows_;
  Field<T> local_rows_;
  std::vector<Carried> sets_;
  std::array<Carried*, 3> carried_{};  // of the row in hand
  std::array<Place, 2 * most_ghost_width> places_{};
  const Stage<T>* stage_ = nullptr;
};

template <class T, class Geometry>
class SweepTransport final : public Transport<T> {
 public:
  explicit SweepTransport(const StepContext<T>& context)
      : strips_(context.layout.shape, context.threads), geometry_(context) {
    sweeps_.reserve(context.threads);
    while (sweeps_.size() < context.threads) sweeps_.emplace_back(context, geometry_, strips_);
  }

  void prepare(const Speeds<T>& speeds, const T& dt) override { geometry_.prepare(speeds, dt); }

  bool apply(const Stage<T>& stage) override {
    return strips_.all_of([&](std::size_t thread, const Strip& strip) {
      return sweeps_[thread].advance(stage, strip, thread);
    });
  }

 private:
  Strips strips_;
  Geometry geometry_;
  std::vector<RowSweep<T, Geometry>> sweeps_;
};

}  // namespace relaxcheck::detail
