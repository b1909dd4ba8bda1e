// Every flag, in groups that commands share. A flag's name is also its key in Options and in a case file.
#pragma once

#include <string>
#include <vector>

namespace relaxcheck::detail {

struct Flag {
  std::string name;
  std::string value;  // what it takes, for the help; empty for a switch
  std::string help;
  /// A case file describes a case: it may not run a program or choose where files go.
  bool in_case_file = true;
};

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

FlagGroup scheme_flags();
FlagGroup problem_flags();
FlagGroup stepping_flags();
FlagGroup search_flags();
FlagGroup solver_flags();
FlagGroup order_flags();
FlagGroup report_flags();

Flag case_flag();
Flag seed_flag();
Flag threads_flag();
Flag precision_flag();
Flag profile_flag();
Flag range_flag();
Flag problem_flux_flag();

}  // namespace relaxcheck::detail
