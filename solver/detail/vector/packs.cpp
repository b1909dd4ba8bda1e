// Compiled once per instruction set, with RELAXCHECK_PACK_KERNELS naming the table that it defines.
#include <xsimd/xsimd.hpp>

#include "solver/detail/vector/vector_kernels.hpp"
#include "solver/detail/vector/wave_kernels.hpp"

namespace relaxcheck::detail {
namespace {

// Its internal linkage passes to every kernel instantiated with it, so the linker cannot mix the sets up.
struct PackLanes {
  using Scalar = double;
  using Pack = xsimd::batch<double>;
  static constexpr std::size_t width = Pack::size;
  static_assert(width <= widest_pack);
  static Pack load(const double* from) { return Pack::load_unaligned(from); }
  static void store(double* to, const Pack& value) { value.store_unaligned(to); }
  static bool all(const xsimd::batch_bool<double>& condition) { return xsimd::all(condition); }
};

constexpr VectorKernels make_table() {
  VectorKernels table{RELAXCHECK_PACK_NAME,  PackLanes::width,     face_row<PackLanes>,
                      update_row<PackLanes>, relax_row<PackLanes>, {}};
  for_each_system([&]<class System>(std::size_t index) {
    table.systems[index] = system_row<PackLanes, System>;
    table.physical[index] = physical_row<PackLanes, System>;
    table.waves[index] = wave_row<PackLanes, System>;
    table.slower[index] = slower_row<PackLanes, System>;
    table.splits[index] = split_row<PackLanes, System>;
  });
  table.wave_faces = wave_face_row<PackLanes>;
  table.advance = advance_row<PackLanes>;
  table.curved_faces = curved_face_row<PackLanes>;
  table.curved_advance = curved_advance_row<PackLanes>;
  return table;
}

}  // namespace

constinit const VectorKernels RELAXCHECK_PACK_KERNELS = make_table();

}  // namespace relaxcheck::detail
