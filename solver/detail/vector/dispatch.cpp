#include "solver/detail/vector/dispatch.hpp"

#include <cstdlib>
#include <deque>

#include "solver/detail/schemes/row_kernels.hpp"
#include "solver/detail/text/names.hpp"
#include "solver/detail/vector/vector_kernels.hpp"

namespace relaxcheck::detail {
namespace {

// Packs where a row is long enough, and the scalar instantiation for what is left.
class PackedKernels final : public Kernels<double> {
 public:
  explicit PackedKernels(const VectorKernels& packs) : packs_(packs) {}

  void speeds(const SpeedRow<double>& row) const override {
    speed_row<OneLane<double>>(row, packs_.speeds(row, 0));
  }
  void slopes(const SlopeRow<double>& row) const override {
    row.count < packs_.width || row.formula != nullptr ? Kernels::slopes(row) : packs_.slopes(row);
  }
  void faces(const FaceRow<double>& row) const override {
    if (row.count < packs_.width || row.formula != nullptr || row.user_flux != nullptr)
      return Kernels::faces(row);
    packs_.faces(row);
  }
  void update(const UpdateRow<double>& row) const override {
    update_row<OneLane<double>>(row, packs_.update(row, 0));
  }
  void relax(const RelaxRow<double>& row) const override {
    relax_row<OneLane<double>>(row, packs_.relax(row, 0));
  }
  bool flux(const Law<double>& law, std::size_t axis, const Rows<const double>& state,
            const Rows<double>& flux, std::size_t count) const override {
    return law.flux(axis, state, flux, count, &packs_);
  }
  const VectorKernels* packs() const override { return &packs_; }

 private:
  const VectorKernels& packs_;
};

}  // namespace

const std::vector<InstructionSet>& instruction_sets() {
  static const std::vector<InstructionSet> available = [] {
    static const Kernels<double> scalar;
    static std::deque<PackedKernels> packed;
    std::vector<InstructionSet> sets{{"scalar", &scalar, nullptr}};
    [[maybe_unused]] const auto add = [&](const VectorKernels& packs) {
      sets.push_back({packs.name, &packed.emplace_back(packs), &packs});
    };
#if defined(RELAXCHECK_HAS_BASELINE_PACKS)
    add(baseline_kernels);
#endif
#if defined(RELAXCHECK_HAS_X86_PACKS)
    __builtin_cpu_init();
    if (__builtin_cpu_supports("avx2")) add(avx2_kernels);
    if (__builtin_cpu_supports("avx512f")) add(avx512_kernels);
#endif
    return sets;
  }();
  return available;
}

const InstructionSet& chosen_instruction_set() {
  static const InstructionSet* const chosen = [] {
    const char* wanted = std::getenv("RELAXCHECK_ISA");
    if (wanted == nullptr || *wanted == '\0') return &instruction_sets().back();
    std::vector<std::string> names;
    for (const InstructionSet& set : instruction_sets()) {
      if (set.name == wanted) return &set;
      names.push_back(set.name);
    }
    reject_name(wanted, "or unavailable RELAXCHECK_ISA", names);
  }();
  return *chosen;
}

}  // namespace relaxcheck::detail
