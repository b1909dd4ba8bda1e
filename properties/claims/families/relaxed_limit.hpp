// Claims that a relaxing scheme tends to the relaxed one.
#pragma once

#include "properties/claims/vocabulary.hpp"

namespace relaxcheck::detail {

/// `schemes_text` says which the schemes and time schemes are.
Claim relaxed_limit_of(const std::string& id, const std::string& source, const std::string& schemes_text,
                       const std::vector<FaceScheme>& schemes, const std::vector<TimeScheme>& times);

}  // namespace relaxcheck::detail
