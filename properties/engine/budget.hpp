// Sharing out a fixed time.
#pragma once

#include <functional>
#include <vector>

#include "verification/interruption.hpp"

namespace relaxcheck::detail {

/// Gives each piece of work in turn an equal share of the time that is left, so that what one does not need
/// goes to the later ones. `turn` returns whether its piece has more to do; those get up to `rounds` turns.
inline void spread_time(Deadline end, std::vector<std::size_t> pieces, int rounds,
                        const std::function<bool(std::size_t, Deadline)>& turn) {
  for (; rounds > 0; --rounds) {
    std::vector<std::size_t> unfinished;
    for (std::size_t n = 0; n < pieces.size(); ++n) {
      const Deadline now = std::chrono::steady_clock::now();
      if (now >= end || interrupted) return;
      if (turn(pieces[n], now + (end - now) / static_cast<long>(pieces.size() - n)))
        unfinished.push_back(pieces[n]);
    }
    pieces = std::move(unfinished);
  }
}

}  // namespace relaxcheck::detail
