# A project without C++ that makes an installed relaxcheck one of its tests.
cmake_minimum_required(VERSION 3.25)
project(burgers LANGUAGES Fortran)

find_package(relaxcheck REQUIRED COMPONENTS program)
add_executable(burgers ../solvers/burgers.f90)

enable_testing()
add_test(NAME properties COMMAND relaxcheck::program check --solver "./burgers godunov" --flux burgers --cfl 0.9 --out out)
