// Chooses an instruction set at run time.
#pragma once

#include <string>
#include <vector>

#include "solver/detail/schemes/kernels.hpp"

namespace relaxcheck::detail {

struct InstructionSet {
  std::string name;
  const Kernels<double>* kernels;
  const VectorKernels* packs;  // null for "scalar"
};

/// Those that this processor has, from "scalar" to the widest.
const std::vector<InstructionSet>& instruction_sets();

/// The widest, or the one that the environment variable RELAXCHECK_ISA names.
const InstructionSet& chosen_instruction_set();

}  // namespace relaxcheck::detail
