"""The analysis and the proofs of a scheme that is a formula."""
import os

import pytest

import relaxcheck

pytestmark = pytest.mark.skipif("0" in (os.environ.get("RELAXCHECK_HAS_FLINT"), os.environ.get("RELAXCHECK_HAS_Z3")),
                                reason="FLINT or Z3 is missing")


def test_an_analysis_and_its_gate():
    upwind = relaxcheck.analyze(numerical_flux="f(ul)", time="euler", cfl=0.5, expect_order=2)
    assert (upwind.order, upwind.stable_up_to, upwind.modified_equation["value"]) == (1, 1, 0.25)
    assert not upwind.passed and "tabular" in upwind.render("latex")
    pair = relaxcheck.analyze(time="ars443")
    assert (pair.order, pair.stable_up_to, pair.data["stiffly_accurate"]) == (3, None, True)


def test_a_proof_and_a_refutation():
    water = {"law": "shallow-water", "property": "entropy-conservation"}
    flux = "mean(h)*mean(u); mean(h)*mean(u)^2 + g*{}/2"
    assert relaxcheck.prove(numerical_flux=flux.format("mean(h^2)"), **water).passed
    wrong = relaxcheck.prove(numerical_flux=flux.format("mean(h)^2"), **water)
    assert not relaxcheck.replay(wrong.counterexamples["entropy-conservation"]).passed
