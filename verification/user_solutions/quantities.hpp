// Which of a law's quantities the fields of a file are.
#pragma once

#include "reports/records/solution_file.hpp"
#include "solver/detail/laws/law.hpp"

namespace relaxcheck::detail {

struct MatchedField {
  std::string label;
  std::size_t field = 0;  // in the file
  std::size_t component = 0;
  bool conserved = false;
};

/// The fields whose names are those of the law's quantities, in the law's order.
std::vector<MatchedField> match_by_name(const SolutionFile& file, const Components& law);

/// The fields as the law's components in turn, if they are as many.
std::vector<MatchedField> match_in_order(const std::vector<Column>& fields, const Components& law,
                                         bool conserved);

}  // namespace relaxcheck::detail
