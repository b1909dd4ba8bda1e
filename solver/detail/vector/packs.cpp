// Compiled once per instruction set, with RELAXCHECK_PACK_KERNELS naming the table that it defines.
#include <xsimd/xsimd.hpp>

#include "solver/detail/schemes/positive_flux.hpp"
#include "solver/detail/schemes/suliciu.hpp"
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
  using L = PackLanes;
  VectorKernels table{RELAXCHECK_PACK_NAME, L::width,         slope_row<L>,   face_row<L>,
                      update_row<L>,        relax_row<L>,     speed_row<L>,   bound_row<L>,
                      project_row<L>,       wave_face_row<L>, advance_row<L>, curved_face_row<L>,
                      curved_advance_row<L>};
  for_each_system([&]<class System>(std::size_t index) {
    table.fluids[index] = {system_row<L, System>,          physical_row<L, System>, wave_row<L, System>,
                           slower_row<L, System>,          positive_row<L, System>, split_row<L, System>,
                           suliciu_kernels_on<L, System>()};
  });
  return table;
}

}  // namespace

constinit const VectorKernels RELAXCHECK_PACK_KERNELS = make_table();

}  // namespace relaxcheck::detail
