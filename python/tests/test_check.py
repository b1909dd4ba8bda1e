import functools
import json
import pickle
import subprocess
import sys
import traceback

import numpy
import pytest
from schemes import godunov, lax_wendroff, rusanov_gas

import relaxcheck

BURGERS = {"flux": "burgers", "cfl": 0.9}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_sound_scheme_passes_and_leaves_no_file(tmp_path):
    result = relaxcheck.check(godunov, **BURGERS, properties=["tvd", "order"])
    assert result.passed, result
    assert result.verdicts == {"tvd": "holds", "order": "holds"}
    assert not list(tmp_path.iterdir())


def test_a_faulty_scheme_gives_a_counterexample_that_replays():
    result = relaxcheck.check(lax_wendroff, **BURGERS, properties=["tvd"])
    assert not result and result.verdicts == {"tvd": "refuted"}
    found = result.counterexamples["tvd"]
    before, after = (abs(u - numpy.roll(u, 1)).sum() for u in (found.profiles["before"], found.profiles["after"]))
    assert after > before
    assert relaxcheck.replay(found, lax_wendroff).verdicts == {"tvd": "refuted"}
    assert relaxcheck.replay(found, godunov).verdicts == {"tvd": "holds"}


def test_nan_fails():
    assert not relaxcheck.check(lambda u, dx, dt: u * numpy.nan, **BURGERS, properties=["tvd"]).passed


def test_no_property_is_no_pass():
    with pytest.raises(relaxcheck.InputError, match="properties is empty"):
        relaxcheck.check(godunov, **BURGERS, properties=[])


def test_a_closure_may_print_and_work_in_place(capsys):
    calls = []

    def step(u, dx, dt):
        print("1 2 3")
        calls.append(len(u))
        u[:] = godunov(u, dx, dt)
        return u

    assert relaxcheck.check(functools.partial(step), **BURGERS, properties=["tvd"], cases=20, jobs=2).passed
    assert capsys.readouterr().out == "1 2 3\n" * len(calls) and len(calls) >= 20


def test_an_exception_arrives_with_its_traceback_and_the_input():
    def fragile(u, dx, dt):
        if u.min() < 0:
            raise ZeroDivisionError("a negative value")
        return godunov(u, dx, dt)

    with pytest.raises(ZeroDivisionError) as caught:
        relaxcheck.check(fragile, **BURGERS)
    assert traceback.extract_tb(caught.tb)[-1].name == "fragile"
    assert caught.value.relaxcheck_input["u"].min() < 0
    assert "dt = " in caught.value.__notes__[0]


@pytest.mark.parametrize(
    "step, cause",
    [
        (lambda u, dx, dt: None, "returned None"),
        (lambda u, dx, dt: u[1:], "shape"),
        (lambda u, dx, dt: u + 0j, "complex"),
        ("godunov", "callable"),
    ],
)
def test_a_wrong_step_is_named(step, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        relaxcheck.check(step, **BURGERS)


@pytest.mark.parametrize("dimensions", [1, 2, 3])
def test_a_system_gets_arrays_of_the_natural_shape(dimensions):
    def step(q, dx, dt):
        assert q.ndim == dimensions + 1 and len(q) == dimensions + 2
        return rusanov_gas(q, dx, dt)

    properties = ["conservation", "mirror", "order"][: 2 if dimensions == 3 else 3]
    result = relaxcheck.check(step, law="euler", dimensions=dimensions, cfl=0.3, properties=properties, cases=10)
    assert result.passed, result


def test_exchanged_axes_are_caught():
    def step(q, dx, dt):
        return rusanov_gas(q.swapaxes(1, 2), dx[::-1], dt).swapaxes(1, 2)

    assert not relaxcheck.check(step, law="euler", dimensions=2, cfl=0.3, cases=10).passed


def test_the_bed_and_the_boundary_reach_the_step_in_a_replay_too():
    kinds = set()

    def step(q, dx, dt, bed, boundary):
        kinds.add(boundary)
        return q + dt * numpy.array([0 * bed, bed - numpy.roll(bed, 1)])

    settings = {"law": "shallow-water", "bed": True, "boundary": ["periodic", "reflecting"]}
    result = relaxcheck.check(step, **settings, properties=["lake-at-rest", "conservation"], cases=10)
    assert kinds == {"periodic", "reflecting"}
    assert relaxcheck.replay(result.counterexamples["lake-at-rest"], step).verdicts == {"lake-at-rest": "refuted"}


def test_the_threshold_of_godunovs_scheme_is_one():
    result = relaxcheck.threshold(godunov, flux="burgers", property="monotone")
    assert 0.99 <= result.holds_up_to <= 1.02 and 1 < result.fails_at


def test_a_failure_reads_well_under_pytest(tmp_path):
    (tmp_path / "test_mine.py").write_text(
        "import relaxcheck\n"
        "def test_it():\n"
        "    result = relaxcheck.check(lambda u, dx, dt: 2 * u, flux='burgers', properties=['tvd'])\n"
        "    assert result.passed, result\n"
    )
    printed = subprocess.run([sys.executable, "-m", "pytest", "-q"], capture_output=True, text=True).stdout
    assert "FAILED: tvd" in printed and "before" in printed and "FAIL: 1 of 1 result" in printed
    assert "RELAXCHECK_" not in printed and "counterexamples/" not in printed


def test_a_report_shows_in_a_notebook_and_can_be_stored(tmp_path):
    result = relaxcheck.check(lax_wendroff, **BURGERS, properties=["tvd"], out="out")
    assert result._repr_html_().startswith("<iframe") and "lax_wendroff" in result._repr_html_()
    assert pickle.loads(pickle.dumps(result)).verdicts == result.verdicts
    assert "<failure" in result.render("junit")
    assert json.loads((tmp_path / "out/report.json").read_text())["results"][0]["rerun"].startswith("relaxcheck.check(")
    assert relaxcheck.replay("out/report.json").verdicts == {"tvd": "refuted"}


def test_an_unknown_keyword_is_refused():
    with pytest.raises(relaxcheck.InputError, match="--cfl"):
        relaxcheck.check(godunov, flux="burgers", cfll=0.9)


def test_a_missing_program_says_how_to_get_it(monkeypatch):
    monkeypatch.setenv("PATH", "")
    with pytest.raises(relaxcheck.ProgramNotFound, match="scripts/build"):
        relaxcheck.check(godunov, **BURGERS)
