#include "properties/draw.hpp"

#include <rapidcheck.h>

namespace relaxcheck::detail {

// rc::gen::exec would be shorter, but it keeps its state in globals, and the gate runs on several threads.
long Draw::integer(long low, long high) {
  return rc::gen::inRange(low, high + 1)(random_.split(), rc::kNominalSize).value();
}

rc::Random random_stream(std::uint64_t seed, const std::string& name, std::uint64_t variant,
                         std::uint64_t index) {
  std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a, since std::hash differs between libraries
  for (const char c : name) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return {rc::Random::Key{seed, hash, variant, index}};
}

}  // namespace relaxcheck::detail
