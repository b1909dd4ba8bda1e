// Settings that describe no run, and their neighbours that do.
#pragma once

#include <string>
#include <vector>

namespace relaxcheck::detail {

/// Flags of `solve`, as words name=value, and a part of the message that must refuse them; empty if they must
/// run.
struct Borderline {
  std::string flags;
  std::string refusal;
};

const std::vector<Borderline>& borderline_settings();

/// The message with which `solve` refuses the flags; empty if it runs them.
std::string refusal_of(const std::string& flags);

}  // namespace relaxcheck::detail
