// The order on a manufactured solution, for a problem that has no exact one.
#pragma once

#include "properties/conclusions/refiner.hpp"
#include "properties/property.hpp"

namespace relaxcheck::detail {

/// Whether the problem has no plane wave: it has a domain, or no periodic boundary.
bool needs_forcing(const CheckSpec& spec);
Obstacle obstacle_to_forcing(const CheckSpec& spec);

/// The case with this number. Each axis has its turn.
WaveCase manufactured_case(const CheckSpec& spec, std::size_t number);
/// How many of them show all that they can.
std::size_t manufactured_kinds(const CheckSpec& spec);

Truth manufactured_truth(const WaveCase& input);

/// Whether the scheme's answer to that case depends on the forcing that it is sent.
bool takes_forcing(const SchemeUnderTest& tested, const WaveCase& input);

}  // namespace relaxcheck::detail
