#include "solver/detail/grid/field.hpp"

#include <sys/mman.h>

#include <new>

namespace relaxcheck::detail {

void* allocate_field(std::size_t bytes) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  const bool large = bytes >= 2 * huge_page;
  void* memory = nullptr;
  if (posix_memalign(&memory, large ? huge_page : widest_pack * sizeof(double), bytes) != 0)
    throw std::bad_alloc();
#if defined(MADV_HUGEPAGE)
  if (large) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return memory;
}

}  // namespace relaxcheck::detail
