// The quickest transport: the relaxed upwind scheme for a named system on a uniform grid, in vector code.
#pragma once

#include "solver/detail/transport/transport.hpp"

namespace relaxcheck::detail {

/// Null if it does not take this method, law or grid. Its results have the bits of CartesianTransport's.
std::unique_ptr<Transport<double>> make_wave_transport(const StepContext<double>& context);

}  // namespace relaxcheck::detail
