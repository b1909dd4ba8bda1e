// A solution in VTK's legacy format, with the fields as cell data.
#pragma once

#include "reports/records/solution.hpp"
#include "reports/sink.hpp"

namespace relaxcheck::detail {

void write_vtk(Sink& sink, const Solution& solution, const std::string& time, bool binary);

}  // namespace relaxcheck::detail
