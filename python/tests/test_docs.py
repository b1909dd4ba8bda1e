import os
import pathlib
import re

import pytest

import relaxcheck


def test_the_manuals_example_runs():
    page = pathlib.Path(os.environ["RELAXCHECK_DOCS"], "python.md").read_text()
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(block, names)
    assert names["table"].orders["l1"][-1] == pytest.approx(1, abs=0.1)
    assert names["error"] < 0.01


def test_the_walk_from_an_imex_step_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = pathlib.Path(os.environ["RELAXCHECK_DOCS"], "stiff.md").read_text()
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(block, names)
    assert len(names["report"].verdicts) == 12
    assert names["table"].by_epsilon[1] == pytest.approx(2, abs=0.1)
    assert names["table"].uniform_order == pytest.approx(1, abs=0.2)
    assert (tmp_path / "out" / "order-against-epsilon.svg").exists()

    def with_the_wrong_sign(state, dx, dt, epsilon, a):
        return names["step"](state, dx, dt, -epsilon, a)

    found = relaxcheck.check(with_the_wrong_sign, flux="burgers", relaxing=True, properties=["relaxation-rate"])
    assert found.verdicts == {"relaxation-rate": "refuted"}
    assert not relaxcheck.replay(found.counterexamples["relaxation-rate"], with_the_wrong_sign)
    assert relaxcheck.replay(found.counterexamples["relaxation-rate"], names["step"])
    with pytest.raises(TypeError, match="needs the parameter epsilon"):
        relaxcheck.check(lambda state, dx, dt: state, flux="burgers", suite="stiff")


def test_the_walk_from_a_pde_with_a_source_runs():
    page = pathlib.Path(os.environ["RELAXCHECK_DOCS"], "manufactured.md").read_text()
    names = {}
    for block in re.findall(r"```python\n(.*?)```", page, re.S):
        exec(block, names)
    assert names["table"].orders["l1"][-1] == pytest.approx(2, abs=0.1)

    def frozen(u, dx, dt, time):
        stage = u + dt * names["rate"](u, dx, time)
        return (u + stage + dt * names["rate"](stage, dx, time)) / 2

    table = relaxcheck.converge(frozen, **names["law"], manufactured=True, cells=[50, 100, 200], expect_order=2)
    assert not table.passed and "frozen at the start of the step" in str(table)
