// Assembles a Program, folding rational constants as it goes.
#pragma once

#include "solver/detail/formula/formula.hpp"

namespace relaxcheck::detail {

/// Methods take and return instruction numbers. They throw std::domain_error for a formula that has no
/// value or is too large.
class ProgramBuilder {
 public:
  std::size_t constant(const Exact& value);
  std::size_t variable(std::size_t index);
  std::size_t apply(Operation operation, const std::vector<std::size_t>& operands);
  std::size_t raise(std::size_t base, std::size_t exponent);
  /// Null unless it is a constant.
  const Exact* value_of(std::size_t instruction) const;
  Formula finish(std::size_t result, const std::string& text);

 private:
  std::size_t emit(const Instruction& step, std::size_t degree);

  Program program_;
  std::vector<std::size_t> degrees_;
};

}  // namespace relaxcheck::detail
