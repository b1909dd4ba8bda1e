import importlib.metadata
import importlib.resources
import subprocess
from fractions import Fraction

import numpy
import pytest
from schemes import godunov, lax_wendroff

import relaxcheck


def test_the_package_is_installed_typed_and_of_the_programs_version():
    assert "environment" in relaxcheck.__file__
    assert importlib.resources.files("relaxcheck").joinpath("py.typed").is_file()
    assert importlib.metadata.version("relaxcheck") in subprocess.check_output(["relaxcheck", "--version"], text=True)


def test_advection_at_the_courant_number_one_is_a_shift():
    u = numpy.random.default_rng(1).random(50_000)
    solution = relaxcheck.solve(u, flux="u", limiter="none", time="euler", speed=1, dx=1, dt=1, steps=3)
    numpy.testing.assert_allclose(solution["u"], numpy.roll(u, 3), atol=1e-15)
    assert solution.steps == 3 and solution.x.shape == u.shape


def test_fractions_stay_exact():
    u = [Fraction(1, 3), 0, 0, 0]
    settings = {"flux": "u", "limiter": "none", "time": "euler", "speed": 1, "dx": 1, "steps": 1}
    solution = relaxcheck.solve(u, **settings, dt=Fraction(1, 7), precision="exact")
    assert list(solution["u"]) == [Fraction(2, 7), Fraction(1, 21), 0, 0]


@pytest.mark.parametrize("shape", [(4, 9), (9, 4), (5, 5), (3, 4, 5)])
def test_the_first_index_is_x(shape):
    u = numpy.random.default_rng(2).random(shape)
    solution = relaxcheck.solve(u, flux="burgers", steps=0)
    assert (solution["u"] == u).all()
    assert solution.x[1].min() > solution.x[0].max() and solution.y[:, 1].min() > solution.y[:, 0].max()


@pytest.mark.parametrize("shape", [(3, 7), (3, 3), (4, 4, 6), (5, 3, 4, 5)])
def test_a_system_has_its_fields_first(shape):
    q = 1 + numpy.random.default_rng(3).random(shape)
    solution = relaxcheck.solve(q, law="euler", steps=0)
    numpy.testing.assert_allclose(solution["density"], q[0])
    numpy.testing.assert_allclose(solution["pressure"], q[-1])
    numpy.testing.assert_allclose(relaxcheck.solve(solution, law="euler", steps=0)["pressure"], q[-1])


def test_a_wrong_state_is_refused():
    with pytest.raises(relaxcheck.InputError, match=r"at \(1,\) is not finite"):
        relaxcheck.solve([0, numpy.nan, 1], steps=1)
    with pytest.raises(relaxcheck.InputError, match="10 fields along its first axis"):
        relaxcheck.solve(numpy.ones((10, 3)), law="euler", steps=1)


def test_a_breakdown_raises():
    with pytest.raises(relaxcheck.Breakdown, match="positivity"):
        relaxcheck.solve(problem="noh", limiter="mc")


def test_exact_gives_toros_star_pressure():
    solution = relaxcheck.exact(problem="sod", cells=100)
    assert solution.star["pressure"] == pytest.approx(0.30313, abs=1e-5)
    assert solution["density"][[0, -1]].tolist() == [1, 0.125]
    assert "<svg" in solution._repr_svg_()


@pytest.mark.parametrize("step, order", [(godunov, 1), (lax_wendroff, 2)])
def test_a_step_converges_at_its_order(step, order):
    table = relaxcheck.converge(step, problem="burgers-sine", cells=[100, 200, 400], expect_order=order)
    assert table.passed, table
    assert table.cells.tolist() == [100, 200, 400]
    assert table.orders["l1"][-1] == pytest.approx(order, abs=0.15)


def test_errors_and_solutions_may_be_arrays():
    cells = numpy.array([10, 20, 40])
    assert relaxcheck.converge(cells=cells, errors=1.0 / cells**3, expect_order=3).passed
    assert not relaxcheck.converge(cells=cells, errors=1.0 / cells, expect_order=3).passed
    solutions = [relaxcheck.exact(problem="burgers-sine", cells=n)["u"] + 1 / n**2 for n in cells]
    assert relaxcheck.converge(problem="burgers-sine", solutions=solutions).orders["l1"][-1] == pytest.approx(2)


def test_a_masked_entry_is_refused():
    u = numpy.ma.masked_array([1.0, 2.0, 99.0, 4.0], [0, 0, 1, 0])
    for state in (u, {"u": u}, [u]):
        with pytest.raises(relaxcheck.InputError, match="masked"):
            relaxcheck.solve(state, steps=1)
    with pytest.raises(relaxcheck.InputError, match="masked"):
        relaxcheck.converge(errors=u, cells=[10, 20, 40, 80])
    assert relaxcheck.solve(numpy.ma.masked_array([1.0, 2.0, 3.0, 4.0]), steps=0)["u"].tolist() == [1, 2, 3, 4]


def test_any_mesh_is_its_centres_volumes_and_values():
    centres, volumes, values = [], [], []
    for n in (8, 16):
        edges = numpy.linspace(0, 1, n + 1) ** 2
        x, y = numpy.meshgrid(*[(edges[1:] + edges[:-1]) / 2] * 2)
        centres.append(numpy.column_stack([x.ravel(), y.ravel(), 0 * x.ravel()]))
        volumes.append(numpy.outer(*[numpy.diff(edges)] * 2).ravel())
        values.append((x * y + x / n**2).ravel())
    settings = {"exact": "x*y", "point_values": True, "expect_order": 2}
    table = relaxcheck.converge(centres=centres, volumes=volumes, values=values, **settings)
    assert table.passed
    assert table.errors["l1"] == pytest.approx([0.5 / 8**2, 0.5 / 16**2])
    meshes = [{"centres": c.T, "volumes": v, "phi": u} for c, v, u in zip(centres, volumes, values)]
    assert relaxcheck.converge(solutions=meshes, **settings).errors["l1"] == pytest.approx(table.errors["l1"])
    with pytest.raises(relaxcheck.InputError, match="a value for each of its cells"):
        relaxcheck.converge(centres=centres, volumes=volumes, values=values[::-1], **settings)
