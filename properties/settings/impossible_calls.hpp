// Calls of the library that are just outside what it takes, or just inside.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace relaxcheck::detail {

struct BorderlineCall {
  std::string name;
  /// Words of the exception that it must throw; empty if it must throw none.
  std::string refusal;
  std::function<void()> make;
};

/// Throws Breakdown unless it holds.
void require(bool holds, const std::string& otherwise);

const std::vector<BorderlineCall>& borderline_calls();

}  // namespace relaxcheck::detail
