// Fills the ghost planes that lie in another rank's slab.
#pragma once

#include "solver/detail/grid/ghosts.hpp"
#include "solver/detail/ranks/wire.hpp"

namespace relaxcheck::detail {

/// Whole planes go, since each is one stretch of memory. Of v only the part along the last axis is read
/// there.
template <Sendable T>
void exchange_halo(const GhostTask<T>& task) {
  const Slab& slab = task.domain.grid.slab;
  const std::size_t axis = task.domain.dimensions() - 1;
  const std::size_t components = task.domain.components();
  const std::size_t stride = task.layout.stride[axis];
  const std::size_t size = ghost_layers * stride;
  const std::size_t begin = axis == 0 ? task.layout.first : size;
  const std::size_t end = begin + task.layout.shape.cells[axis] * stride;
  const auto for_each_block = [&](std::size_t offset, const auto& visit) {
    for (std::size_t c = 0; c < components; ++c) {
      visit(std::span(task.u.block(c) + offset, size));
      if (task.v != nullptr) visit(std::span(task.v->block(axis * components + c) + offset, size));
    }
  };
  const auto neighbour = [&](std::size_t side) {
    return (slab.index() + (side == 0 ? slab.count() - 1 : 1)) % slab.count();
  };
  std::vector<Parcel> parcels;
  std::vector<std::size_t> senders;
  std::vector<std::size_t> places;
  for (std::size_t side = 0; side < 2; ++side) {
    if (task.domain.meets_another_slab(axis, side)) {
      senders.push_back(neighbour(side));
      places.push_back(side == 0 ? begin - size : end);
    }
    // This side of the neighbour that lies the other way.
    if (slab.repeats_another() || !task.domain.meets_another_slab(axis, 1 - side)) continue;
    for (std::size_t rank = neighbour(1 - side); rank < slab.team->size; rank += slab.count()) {
      std::string& bytes = parcels.emplace_back(Parcel{rank, {}}).bytes;
      bytes.reserve((task.v != nullptr ? 2 : 1) * components * size * sizeof(T));
      for_each_block(side == 0 ? end - size : begin,
                     [&](std::span<const T> planes) { append_values(bytes, planes); });
    }
  }
  const std::vector<std::string> received = slab.team->exchange(parcels, senders);
  for (std::size_t n = 0; n < received.size(); ++n) {
    std::string_view bytes = received[n];
    for_each_block(places[n], [&](std::span<T> planes) { take_values(bytes, planes); });
  }
}

}  // namespace relaxcheck::detail
