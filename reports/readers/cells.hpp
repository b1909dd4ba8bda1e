// Splitting a line into cells, and telling numbers from text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relaxcheck::detail {

std::string replaced(std::string text,
                     const std::vector<std::pair<std::string_view, std::string_view>>& replacements);
/// With plain spaces, minus signs and quotes for the typographic ones.
std::string with_plain_characters(std::string text);

/// A space stands for any run of blanks. Cells are trimmed and unquoted, and empty ones at the end dropped.
std::vector<std::string> split_cells(std::string_view line, char separator);

/// A decimal with a point or a comma and any exponent, Fortran's too, or a fraction of integers.
bool is_number_cell(std::string_view cell);
/// Fortran's 1.0-100 becomes 1.0e-100.
std::string with_exponent_letter(std::string number);
/// Such as 1,280 or 12.800, where the mark may group thousands.
bool may_be_grouped(std::string_view cell);
/// Such as NaN, inf or Fortran's asterisks: a value that a program failed to compute or print.
bool is_failed_number(const std::string& cell);
/// For a line without its leading blanks. A spreadsheet's #NUM! is none.
bool starts_a_comment(std::string_view line);
/// Empty, a dash or the like.
bool is_placeholder(const std::string& cell);

}  // namespace relaxcheck::detail
