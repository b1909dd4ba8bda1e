// What the components of a law are.
#pragma once

#include <cstddef>
#include <string_view>

namespace relaxcheck::detail {

/// A vector has one component for each axis, which a wall reflects and a change of axis exchanges.
enum class Role { density, vector, scalar };

struct Quantity {
  Role role;
  std::string_view conserved_name;
  std::string_view primitive_name;

  constexpr std::size_t components(std::size_t dimensions) const {
    return role == Role::vector ? dimensions : 1;
  }
};

}  // namespace relaxcheck::detail
