#include "cli/limb_pool.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace relaxcheck::detail {
namespace {

// Blocks of one size, all from GMP's own functions. So one that is older than the pool may join it.
struct SpareBlocks {
  std::size_t count;
  std::array<void*, 255> blocks;
};

constexpr std::size_t most_pooled_limbs = 8;
thread_local std::array<SpareBlocks, most_pooled_limbs> spare_blocks{};

void* (*gmp_allocate)(std::size_t) = nullptr;
void* (*gmp_reallocate)(void*, std::size_t, std::size_t) = nullptr;
void (*gmp_release)(void*, std::size_t) = nullptr;

SpareBlocks* spares_of(std::size_t bytes) {
  const std::size_t index = bytes / sizeof(mp_limb_t) - 1;
  return bytes % sizeof(mp_limb_t) == 0 && index < most_pooled_limbs ? &spare_blocks[index] : nullptr;
}

void* take_block(std::size_t bytes) {
  SpareBlocks* spares = spares_of(bytes);
  return spares != nullptr && spares->count > 0 ? spares->blocks[--spares->count] : gmp_allocate(bytes);
}

void return_block(void* block, std::size_t bytes) {
  SpareBlocks* spares = spares_of(bytes);
  if (spares == nullptr || spares->count == spares->blocks.size()) return gmp_release(block, bytes);
  spares->blocks[spares->count++] = block;
}

void* resize_block(void* block, std::size_t bytes, std::size_t new_bytes) {
  if (spares_of(bytes) == nullptr) return gmp_reallocate(block, bytes, new_bytes);
  void* resized = std::memcpy(take_block(new_bytes), block, std::min(bytes, new_bytes));
  return_block(block, bytes);
  return resized;
}

}  // namespace

void pool_limbs() {
  mp_get_memory_functions(&gmp_allocate, &gmp_reallocate, &gmp_release);
  mp_set_memory_functions(take_block, resize_block, return_block);
}

}  // namespace relaxcheck::detail
