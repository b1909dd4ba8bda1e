relaxcheck_library(verification
  problems/boundaries.cpp problems/gas_flows.cpp problems/grids.cpp problems/line_data.cpp problems/named.cpp
  problems/problem.cpp solutions.cpp
  truth/euler_riemann.cpp truth/formula_average.cpp truth/roots.cpp truth/scalar.cpp
  advice.cpp amplification.cpp run.cpp
  convergence/expectations.cpp convergence/study.cpp convergence/table.cpp child_process.cpp outside_solver.cpp
  experiments/contours.cpp experiments/experiments.cpp experiments/planes.cpp experiments/tubes.cpp)
target_link_libraries(relaxcheck_verification PUBLIC relaxcheck::solver)
