// Telling a user what a file is, where it cannot be read.
#pragma once

#include <string>
#include <string_view>

namespace relaxcheck::detail {

/// Throws FileError, with the format's name and a way out, if these first bytes are of a known binary format.
void refuse_known_binary(std::string_view start, const std::string& name);

/// Whether it has no more control characters than a log does.
bool is_text(std::string_view bytes);
[[noreturn]] void refuse_raw_binary(const std::string& name);

}  // namespace relaxcheck::detail
