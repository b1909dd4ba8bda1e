// Most fractions are a few words long and live for one operation, so their storage is kept for the next one.
#pragma once

namespace relaxcheck::detail {

/// Sets GMP's memory functions for the whole process, which is why only the program calls it.
void pool_limbs();

}  // namespace relaxcheck::detail
