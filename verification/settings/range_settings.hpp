// The range of the data that are made up for a law that formulas give.
#pragma once

#include "solver/detail/settings/solver_settings.hpp"
#include "verification/user_ranges.hpp"

namespace relaxcheck::detail {

Span as_range(const std::string& text, const Declaration& declared);

namespace setting {

inline constexpr Setting<Span> range{
    {"range", "LOW,HIGH",
     "range of the random data; default -2,2, or 0,1 for traffic and buckley-leverett; for your own system, "
     "one for each variable, with semicolons between them"},
    as_range};

}  // namespace setting

/// For each variable. Throws InputError if the law has a defect within them.
std::vector<Span> ranges_from(const Options& options, const LawSpec& law);

}  // namespace relaxcheck::detail
