import os
import pathlib
import re

import pytest


def test_the_manuals_example_runs():
    page = pathlib.Path(os.environ["RELAXCHECK_DOCS"], "python.md").read_text()
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names)
    assert names["table"].orders["l1"][-1] == pytest.approx(1, abs=0.1)
    assert names["error"] < 0.01
