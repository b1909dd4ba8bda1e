// Parses the command line.
#pragma once

#include "cli/command.hpp"

namespace relaxcheck::detail {

/// The command with its flags and those of its case file; none if help or the version was asked for, and
/// printed. Throws InputError for bad usage.
std::optional<Invocation> parse_arguments(const std::vector<Command>& commands, int argc,
                                          const char* const* argv);

}  // namespace relaxcheck::detail
