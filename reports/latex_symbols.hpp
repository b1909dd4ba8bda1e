// The LaTeX commands for characters outside ASCII, for the writer and the reader of tables.
#pragma once

#include <string>
#include <string_view>

namespace relaxcheck::detail {

/// Valid UTF-8 as text for pdfLaTeX, with no package. A character that LaTeX has no command for becomes its
/// code point.
std::string escape_latex(std::string_view text);

/// The character of a command in mathematics, such as "rho"; empty if there is none.
std::string character_of_command(std::string_view name);

}  // namespace relaxcheck::detail
