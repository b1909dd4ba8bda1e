#include "properties/provenance.hpp"

namespace relaxcheck::detail {

Provenance provenance_of(const std::string& command) {
  return {RELAXCHECK_VERSION, RELAXCHECK_COMPILER, RELAXCHECK_FLOATING_POINT_FLAGS, command};
}

}  // namespace relaxcheck::detail
