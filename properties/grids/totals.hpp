// The totals that a problem keeps.
#pragma once

#include "properties/cases/grid_case.hpp"
#include "solver/detail/formula/evaluate.hpp"
#include "verification/mesh.hpp"

namespace relaxcheck::detail {

/// The integral of a sum of conserved fields, each times a formula in the position.
struct Total {
  std::string name;
  std::map<std::size_t, Formula> factors;
};

/// Those that the user has named, or else of each field without a source; but none that a wall or an uneven
/// bed pushes on. Throws InputError for one that is not linear in the fields.
std::vector<Total> kept_totals(const GridSetting& setting, std::size_t dimensions, bool uneven_bed);

/// At their centres. Without a mesh, the formula is a constant.
template <class T>
std::vector<T> factors_in_cells(const Formula& factor, const Mesh* mesh, std::size_t cells) {
  if (factor->instructions.size() == 1 && !factor->constants.empty())
    return std::vector<T>(cells, from_exact<T>(factor->constants[0]));
  if (mesh == nullptr) reject_case("domain", "is missing");
  const std::vector<double> values = mesh->sample({factor}, nullptr, 0, true).front();
  return {values.begin(), values.end()};
}

}  // namespace relaxcheck::detail
