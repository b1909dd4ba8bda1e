// What a report records about the build that made it.
#pragma once

#include "reports/records/report.hpp"

namespace relaxcheck::detail {

Provenance provenance_of(const std::string& command);

}  // namespace relaxcheck::detail
