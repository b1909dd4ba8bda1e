// Giving the fields of a file the names that the user states, or picking some by their own.
#pragma once

#include "reports/readers/solutions/solution_file.hpp"

namespace relaxcheck::detail {

/// An entry NAME=OWN of the user's list picks the array that the file calls OWN. A bare NAME is its own.
struct Pick {
  std::string name;
  std::string own;
};

std::vector<Pick> picks_in(const SolutionHints& hints);
/// Whether each entry of the list is one of these fields, or the vector that one belongs to.
bool has_picks(const std::vector<Column>& fields, const SolutionHints& hints);

/// Whether rename_fields takes the list for picks.
bool picks_fields(const std::vector<Column>& fields, const SolutionHints& hints, bool prefer_picking);

/// The list gives a name for each field in turn, with "-" for one to pass over; or it picks fields by their
/// own names. Where it could do either, `prefer_picking` decides.
void rename_fields(SolutionFile& file, const SolutionHints& hints, bool prefer_picking = false);

/// Throws FileError.
[[noreturn]] void refuse_pick(const std::string& file, const std::string& own,
                              const std::vector<std::string>& names);

}  // namespace relaxcheck::detail
