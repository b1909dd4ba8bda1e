"""The code that `manufacture` emits, against differences in 50 digits; and declared problems with a Python step."""
import shutil
import subprocess

import mpmath
import numpy
import pytest

import relaxcheck

mpmath.mp.dps = 50
POINT = (0.3, 0.6, 0.45, 0.2)
WIDTH = 0.0625


def gas(x, y, z, rho, u, v, w, p):
    """The conserved state, its flux along each axis, and its source."""
    state = [rho, rho * u, rho * v, rho * w, p * 5 / 2 + rho * (u * u + v * v + w * w) / 2]
    fluxes = [[speed * value + p * push for value, push in zip(state, (0, axis == 0, axis == 1, axis == 2, speed))]
              for axis, speed in enumerate((u, v, w))]
    return state, fluxes, [0, 0, 0, -rho * z, -rho * w * z]


def water(x, y, z, h, u):
    slope = mpmath.diff(lambda s: mpmath.sin(mpmath.pi * s) ** 2 / 5, x)
    return [h, h * u], [[h * u, h * u * u + h * h]], [0, -2 * h * slope]


def odd_scalar(x, y, z, u):
    limit = 2 + mpmath.tanh(x - y)
    return [u], [[limit * u ** 1.5], [mpmath.atan(u) - abs(u) + max(u, 1)]], [-mpmath.log(u) * mpmath.exp(-x)]


LAWS = {
    "gas": (gas, {"law": "euler", "source": "0; 0; 0; -rho*z; -rho*w*z"}),
    "water": (water, {"law": "shallow-water", "gravity": 2, "given": "bed=sin(pi*x)^2/5"}),
    "scalar": (odd_scalar, {"flux": "k*u^1.5", "flux_y": "atan(u)-abs(u)+max(u,1)", "given": "k=2+tanh(x-y)",
                            "source": "-log(u)*exp(-x)", "manufactured": "sqrt(3+sin(x-2*y)*cos(t))"}),
}
C_MAIN = """
#include <stdio.h>
int main(void) {{
  double out[3][{count}];
  manufactured_state({point}, out[0]);
  manufactured_forcing({point}, out[1]);
  manufactured_forcing_average({point}, {widths}, out[2]);
  for (int n = 0; n < 3*{count}; ++n) printf("%.17g\\n", out[n/{count}][n%{count}]);
}}
"""
FORTRAN_MAIN = """
program main
  use manufactured
  double precision :: out({count}, 3)
  call manufactured_state({point}, out(:, 1))
  call manufactured_forcing({point}, out(:, 2))
  call manufactured_forcing_average({point}, {widths}, out(:, 3))
  print '(es25.17)', out
end program
"""
COMPILED = {"c": ("cc", "-std=c99", "main.c", C_MAIN, ""),
            "fortran": ("gfortran", "-std=f2008", "main.f90", FORTRAN_MAIN, "d0")}


def terms_at(law, solution, x, y, z, t):
    names = {**vars(mpmath), "x": x, "y": y, "z": z, "t": t, "one": mpmath.mpf(1)}
    return law(x, y, z, *(eval(text.replace("^", "**").replace("/", "*one/"), names) for text in solution))


def forcing_at(law, solution, point):
    """By central differences, whose error is near 1e-32."""
    step = mpmath.mpf(10) ** -16
    total = -numpy.array(terms_at(law, solution, *point)[2], dtype=object)
    for variable in (*range(len(terms_at(law, solution, *point)[1])), 3):
        for sign in (1, -1):
            state, fluxes, _ = terms_at(law, solution, *(value + sign * step * (n == variable)
                                                         for n, value in enumerate(point)))
            total = total + numpy.array(state if variable == 3 else fluxes[variable], dtype=object) * sign / (2 * step)
    return total


def flags_of(settings):
    return [f"--{name.replace('_', '-')}={value}" for name, value in settings.items()]


def printed(*arguments, folder=None):
    return subprocess.run(arguments, cwd=folder, check=True, capture_output=True, text=True).stdout


def values_in(language, settings, count, folder):
    """The state, the forcing and its average, one after another."""
    if language == "python":
        made = relaxcheck.manufacture(**settings)
        rows = numpy.array(POINT)[:, None].repeat(2, axis=1)
        assert numpy.shape(made.forcing(*rows)) == (count, 2)
        return [*made.state(*POINT), *made.forcing(*POINT), *made.forcing_average(*POINT, WIDTH, WIDTH, WIDTH)]
    compiler, standard, name, main, suffix = COMPILED[language]
    assert shutil.which(compiler), f"{compiler} is missing"
    code = printed(relaxcheck.find_program(), "manufacture", *flags_of(settings), "--emit", language)
    point, widths = (", ".join(f"{value}{suffix}" for value in values) for values in (POINT, [WIDTH] * 3))
    (folder / name).write_text(code + main.format(count=count, point=point, widths=widths))
    printed(compiler, standard, "-Wall", "-Wextra", "-Werror", name, "-lm", folder=folder)
    return list(map(float, printed("./a.out", folder=folder).split()))


@pytest.mark.filterwarnings("ignore::relaxcheck.ProgramWarning")
@pytest.mark.parametrize("name", LAWS)
def test_emitted_code_agrees_with_differences(name, tmp_path):
    law, settings = LAWS[name]
    solution = relaxcheck.manufacture(**settings).solution
    point = list(map(mpmath.mpf, POINT))
    state, fluxes, _ = terms_at(law, solution, *point)
    nodes, weights = numpy.polynomial.legendre.leggauss(5)
    average = 0
    for index in numpy.ndindex(*[5] * len(fluxes)):
        moved = [point[axis] + WIDTH / 2 * nodes[n] for axis, n in enumerate(index)] + point[len(fluxes):]
        average = average + forcing_at(law, solution, moved) * numpy.prod(weights[list(index)] / 2)
    expected = numpy.array([*state, *forcing_at(law, solution, point), *average], dtype=float)
    for language in ("c", "fortran", "python"):
        found = values_in(language, settings, len(state), tmp_path)
        assert found[:-len(state)] == pytest.approx(expected[:-len(state)], rel=1e-12), language
        assert found[-len(state):] == pytest.approx(expected[-len(state):], rel=1e-8), language


def upwind(u, dx, dt, given):
    flux = given["v"] * u
    widths = numpy.diff(given["edges-x"])
    return u - dt * ((flux - numpy.roll(flux, 1)) / widths - given.get("source-u", 0))


def test_a_step_gets_its_coefficient_its_mesh_and_a_forcing():
    problem = {"flux": "v*u", "given": {"v": "2+sin(2*pi*x)"}, "grid_x": "xi+sin(2*pi*xi)/10", "cases": 20}
    assert relaxcheck.check(upwind, **problem).verdicts == {"conservation": "holds", "order": "holds"}

    def with_equal_cells(u, dx, dt, given):
        return upwind(u, dx, dt, {**given, "edges-x": dx * numpy.arange(len(u) + 1)})

    assert relaxcheck.check(with_equal_cells, **problem).verdicts["conservation"] == "refuted"


def test_a_step_gets_the_ghost_cells_of_an_inflow():
    def step(u, dx, dt, given, sides):
        assert sides == (("dirichlet", "outflow"),)
        return u - dt / dx * numpy.diff(u, prepend=given["x-low-u"][-1])

    assert relaxcheck.check(step, flux="advection", boundary=["inflow", "outflow"], properties="inflow").passed
