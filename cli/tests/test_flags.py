"""Every flag of every command and mode changes the outcome, is refused, or gets a warning."""
import concurrent.futures
import json
import os
import pathlib
import re
import shlex
import shutil
import subprocess
import tempfile

from support import PROGRAM, ROOT, ProgramTest, built_solver, grid_scheme, scheme, stiff_scheme

# None is a default, or is in a mode below. A switch has no value.
VALUES = {
    "a": ["11"], "alpha": ["1/3"], "at-least": [], "axis": ["y"], "b": ["13"], "baseline": ["../report.json"],
    "bed": [], "beta": ["1/3"], "boundary": ["outflow", "reflecting"], "budget": ["1e-6"], "case": ["../case.toml"],
    "cases": ["33"], "cells": ["7"], "cfl": ["0.11"], "cfl-on": ["waves"], "checkpoint": ["saved"],
    "checkpoint-every": ["2"], "columns": ["Linf"], "curved-method": ["method-1"], "digits": ["6"],
    "dimensions": ["3"], "domain": ["-1,3"], "dt": ["0.0007"], "dt-power": ["2"], "dx": ["0.3"],
    "edges": ["0,0.1,0.3,0.4,0.6,0.7,0.8,0.9,1"], "epsilon": ["0.7"], "errors": ["../other.csv"],
    "exact": ["1+x/7", "1+x/7;0;1"], "expect-fail": ["tvd"], "expect-order": ["7"], "experiments": [],
    "fail-fast": [], "fail-on-regression": [], "fields": ["w"], "floor": ["0.5"], "flux": ["cubic"],
    "flux-y": ["cubic"], "flux-z": ["cubic"], "form": ["conserved"], "format": ["csv", "markdown"],
    "functional": ["../other.csv"], "gamma": ["2"], "ghost-cells": ["1"], "gravity": ["2"], "grid-column": ["3"],
    "grid-kind": ["level"], "grid-x": ["xi*(1+xi)/2"], "grid-y": ["eta*(1+eta)/2"], "index-order": ["zyx"],
    "initial": ["1+x/3", "1+x/3;1/2;1"], "initial-file": [str(ROOT / "examples/initial.csv")], "jobs": ["2"],
    "jump": ["0.3"], "law": ["shallow-water"], "left": ["0.7", "2,1,3"], "left-value": ["0.7", "2,1,3"],
    "limiter": ["superbee"], "min-cells": ["18"], "nodes": [], "norm": ["linf"],
    "numerical-flux": ["(f(ul)+f(ur))/2-2*c*(ur-ul)/3"], "out": ["folder"], "overshoot": ["0.3"], "point-values": [],
    "positivity": [], "precision": ["high"], "problem": ["traffic-light"], "problems": [], "profile": ["full"],
    "properties": ["max-principle"], "property": ["max-principle"], "protocol": ["keyed"], "prove": [],
    "range": ["1/4,1/2"], "ratio": ["3"], "restart": ["absent"], "right": ["0.3", "3,1,2"],
    "right-value": ["-0.3", "3,1,2"], "run": ["false {cells} {out}"], "scheme": ["central-characteristic"],
    "seed": ["5"], "shard": ["1/2"], "slice": ["x=0.1"], "smt2": ["questions"], "snapshots": ["0.001"],
    "solutions": ["../8.csv"], "solver": ["false"], "solver-name": ["Mine"], "speed": ["7"], "speed-y": ["6"],
    "speed-z": ["5"], "step-multiple": ["7"], "steps": ["9"], "suite": ["tvd"], "t-end": ["0.013"], "table": ["2"],
    "tang-gamma": ["1/5"], "threads": ["3"], "time": ["euler-lw"], "timeout": ["1e-6"], "tolerance": ["0.7"],
    "v": ["1,2,3,4,5,6,7,8"], "values": ["3,1,2,5,3,1,2,4"], "variables": ["w"],
    "verbose": [], "show": ["h,Linf"], "title": ["Mine"], "labels": ["mine"], "x-label": ["step"], "y-label": ["miss"],
    "p-infinity": ["2"], "sound-speed": ["2"], "source": ["0;-w/eps"], "equilibrium": ["w=h/3"], "relaxing": [],
    "stiff-order": ["7"], "uniform-order": ["7"], "l-stable": [], "viscous": [], "least-stiffness": ["5"],
    "work": ["1"], "square-cells": [], "record": ["answers.json"], "against": ["../report.json"], "rtol": ["0.1"],
    "given": ["k=1+x"], "mirror": ["w"], "admissible": ["h-9"], "entropy": ["h^2+w^2"], "dry-cells": [],
    "conserved": ["2*u"], "steady": ["1/3"], "sides": ["inflow,outflow"], "grid-z": ["zeta*(1+zeta)/2"],
    "manufactured": ["2+sin(2*pi*x+t)"], "at": ["0.1,0.2"], "widths": ["0.3"], "emit": ["c"], "state": ["3"],
}
# These change how long a run takes, and by design not its result. Where nothing reads them, they still get a warning.
CHANGE_NO_RESULT = {"threads", "jobs", "fail-fast"}
# These are read, but the result is the same with them.
SAME_RESULT = {
    "--boundary outflow": ("solve a tube", "solve your tube", "solve on a plane", "exact, of a tube",
                           "check your program"),  # their default
    "--positivity": ("solve your tube",),  # no cell is near a vacuum
    "--precision high": ("solve in space",),  # the picture has fewer digits than double
    "--variables w": ("converge your files", "converge your program"),  # the table has the file's name for it
    "--protocol keyed": ("converge your relaxing solver", "check your relaxing solver",
                         "check your problem"),  # implied
    "--t-end 0.013": ("manufacture", "manufacture at a point"),  # the solution is admissible at all times
    "--relaxing": ("converge your relaxing solver",),  # implied
    "--problem traffic-light": ("solve with a source",),  # the flags replace all that it sets
    "--law shallow-water": ("prove of water",),  # it is in the mode
    "--cells 7": ("prove your flux",),  # the counterexample is shrunk to the same one
}

LOGGED = "tee -a requests | "
LINE = ("--solver", LOGGED + scheme("godunov", "burgers"), "--flux", "burgers")
GAS = ("--solver", LOGGED + grid_scheme("euler 1.4"), "--law", "euler")
RELAXING = ("--solver", LOGGED + stiff_scheme("ars222"), "--flux", "burgers")
RUSANOV = ("--numerical-flux", "(f(ul)+f(ur))/2-c*(ur-ul)/2")
WRITER = f"{shlex.quote(PROGRAM)} solve --problem burgers-sine --cells {{cells}} --format csv > {{out}}"
MODES = {
    "solve a sine": "solve --problem burgers-sine --cells 8",
    "solve a tube": "solve --problem sod --cells 8",
    "solve your tube": "solve --left 2,1,4 --right 1,1,3 --cells 8 --t-end 0.05",
    "solve listed values": "solve --values 1,2,4,3,1,0,-1,2 --steps 2",
    "solve a formula": "solve --initial sin(6*x) --cells 8 --t-end 0.5 --scheme central",
    "solve, relaxing": "solve --problem burgers-sine --cells 8 --epsilon 0.1",
    "solve with your flux": ("solve --problem burgers-sine --cells 8", *RUSANOV),
    "solve with a source": ("solve --variables h,w --flux w;2*h --source 0;(h/2-w)/eps --equilibrium w=h/2 --cells 8 "
                            "--initial 1+x --t-end 0.5 --epsilon 0.1"),
    "solve on a plane": "solve --problem explosion --cells 6x6",
    "solve on a curved grid": "solve --problem cylinder --cells 6x6 --t-end 0.1",
    "solve in space": "solve --initial x*y+z --cells 4x4x4 --t-end 0.5 --format svg",
    "exact, of a sine": "exact --problem burgers-sine --cells 8",
    "exact, of a tube": "exact --problem sod --cells 8",
    "converge in cells": "converge --problem burgers-sine --cells 8,16",
    "converge on a manufactured solution": "converge --flux burgers --manufactured --cells 8,16",
    "manufacture": "manufacture --flux burgers",
    "manufacture at a point": "manufacture --law euler --at 0.3,0.4",
    "converge in dt": "converge --problem burgers-sine --cells 8 --dt 0.02,0.01,0.005",
    "converge in epsilon": "converge --problem burgers-sine --cells 8 --epsilon 1e-4,1e-5",
    "converge your solver": ("converge --problem burgers-sine --cells 8,16", *LINE),
    "converge over epsilon": "converge --problem burgers-sine --cells 8 --steps 4,8,16 --epsilon 1,1e-5 --time ars222",
    "converge your relaxing solver": ("converge --problem burgers-sine --cells 8 --steps 4,8,16 --epsilon 1,1e-5",
                                      *RELAXING),
    "converge your errors": "converge --errors ../errors.csv",
    "converge your results": "converge --functional ../drag.csv",
    "converge your files": "converge --problem burgers-sine --solutions ../8.csv,../16.csv",
    "converge your program": ("converge --problem burgers-sine --cells 8,16", "--run", WRITER),
    "check a scalar law": "check --properties tvd --cases 20 --precision double",
    "check a gas": "check --law euler --properties conservation --cases 20 --precision double",
    "check your flux": ("check --properties tvd --cases 20 --precision double", *RUSANOV),
    "check your solver": ("check --properties tvd --cases 20", *LINE),
    "check your gas": ("check --properties conservation --cases 20", *GAS),
    "check your relaxing solver": ("check --relaxing --properties damping,conservation --cases 20", *RELAXING),
    "check your problem": ("check --flux burgers --source -(1+t)*u --properties source", "--solver",
                           LOGGED + built_solver("mesh_schemes", "decay")),
    "check your program": ("check --law euler --properties mirror --cases 20", "--run",
                           "echo {cells} {t_end} {left} >> requests; "
                           + grid_scheme("euler 1.4 tube={nx},{ny},{axis},{t_end},{left},{right} > {out}")),
    "threshold": "threshold --property tvd --flux advection --limiter 5 --time euler",
    "prove": "prove --property tvd --limiter none --time euler --cfl 1/2",
    "prove your flux": ("prove --property tvd --time euler --cfl 2", *RUSANOV),
    "prove of water": ("prove --law shallow-water --property entropy-conservation", "--numerical-flux",
                       "mean(h)*mean(u); mean(h)*mean(u)^2+g*mean(h)^2/2"),
    "analyze your flux": ("analyze --time euler", *RUSANOV),
    "analyze, relaxing": "analyze --limiter none --time euler --epsilon 0.1 --flux burgers --state 2",
    "analyze a tableau": "analyze --time ars222",
    "verify": "verify tang-1.thm-4 --cases 20 --precision double",
    "sharpness": "sharpness tang-1.thm-4 --cases 20",
    "reproduce": "reproduce jin-xin.sod-1a",
    "list": "list",
    "list problems": "list --problems",
    "explain": "explain tang-1.thm-2",
    "replay": f"replay {ROOT}/cli/tests/data/format-1/counterexample.json",
    "merge": "merge ../1 ../2",
    "report": "report ../report.json",
}


def without_commands(value):
    """A report repeats the flags in its commands, whether or not they did anything."""
    if isinstance(value, dict):
        return {key: without_commands(item) for key, item in value.items() if key not in ("command", "rerun")}
    return list(map(without_commands, value)) if isinstance(value, list) else value


class EveryFlag(ProgramTest):
    def outcome_of(self, words):
        folder = pathlib.Path(tempfile.mkdtemp(dir=self.folder))
        done = subprocess.run([PROGRAM, *words], cwd=folder, capture_output=True, encoding="utf-8", timeout=300)
        printed = without_commands(json.loads(done.stdout)) if done.stdout.startswith("{") else done.stdout
        files = {str(path.relative_to(folder)): path.read_bytes() if path.name == "requests" else None
                 for path in folder.rglob("*")}
        shutil.rmtree(folder)
        return (done.returncode, printed, files), done.stderr + done.stdout

    def write_inputs(self):
        for name in ("errors.csv", "drag.csv"):
            shutil.copy(ROOT / "examples" / name, self.folder)
        self.write("other.csv", "N,e\n10,0.4\n20,0.2\n40,0.1\n")
        self.write("case.toml", 'flux = "u^5"\nprecision = "high"\ncfl = "1/7"\nexpect-order = 9\nrange = [0, 1]\n')
        for cells in (8, 16):
            solved = self.run_program("solve", "--problem", "burgers-sine", "--cells", cells, "--format", "csv")
            self.write(f"{cells}.csv", solved.stdout)
        gate = MODES["verify"].split()
        self.write("report.json", self.run_program(*gate, "--format", "json").stdout)
        for shard in (1, 2):
            self.run_program(*gate, "--shard", f"{shard}/2", "--out", shard)

    def test_none_is_ignored_in_silence(self):
        self.write_inputs()
        commands = set(re.findall(r"^  (\w+) ", self.run_program("--help").stdout.split("Commands:")[1], re.M))
        tried = set()
        for name, mode in MODES.items():
            first, *rest = (mode,) if isinstance(mode, str) else mode
            command, *words = first.split()
            tried.add(command)
            if command == "prove" and os.environ.get("RELAXCHECK_HAS_Z3") == "0":
                continue
            if os.environ.get("RELAXCHECK_HAS_FLINT") == "0" and (command == "analyze" or name == "prove of water"):
                continue
            base = [command, *([] if "--problems" in words else ["--format", "json"]), *words, *rest]
            flags = re.findall(r"^  --([\w-]+)", self.run_program(command, "--help").stdout, re.M)
            flags = [flag for flag in flags if flag not in CHANGE_NO_RESULT]
            trials = [(f"--{flag}", value) for flag in flags for value in VALUES[flag]]
            trials += [(f"--{flag}",) for flag in flags if not VALUES[flag] and f"--{flag}" not in base]
            with self.subTest(name), concurrent.futures.ThreadPoolExecutor(2) as pool:
                plain, said = self.outcome_of(base)
                self.assertLess(plain[0], 2, said)
                self.assertNotIn("has no effect", said)
                outcomes = pool.map(lambda trial: self.outcome_of([*base, *trial]), trials)
                silent = [trial for trial, (outcome, said) in zip(trials, outcomes)
                          if outcome == plain and name not in SAME_RESULT.get(" ".join(trial), ())
                          and not re.search(trial[0] + r"\b(?!-).*(no effect|not used)", said)]
                self.assertEqual(silent, [])
        self.assertEqual(tried, commands)


class UnreadFlags(ProgramTest):
    def test_each_gets_a_warning_and_changes_nothing(self):
        for command, flags in (("solve --problem burgers-sine --cells 8", "--beta 1 --jump 0.3 --slice x"),
                               ("check --properties tvd --cases 20", "--timeout 3 --digits 5"),
                               (f"converge --errors {ROOT}/examples/errors.csv", "--domain 0,2 --dx 3 --limiter mc")):
            plain = self.json_of(*command.split())
            done = self.run_program(*command.split(), *flags.split(), "--format", "json")
            report = json.loads(done.stdout)
            for flag in flags.split()[::2]:
                self.assertIn(f"warning: {flag} has no effect", done.stderr)
                if "notes" in plain:
                    report["notes"].remove(f"{flag} has no effect on this run.")
            self.assertEqual(without_commands(report), without_commands(plain))

    def test_threads_get_one_where_a_solver_runs_in_their_place(self):
        done = self.run_program("check", *LINE, "--properties", "tvd", "--cases", 20, "--threads", 2)
        self.assertIn("--threads has no effect", done.stderr)

    def test_a_study_of_your_solver_is_one_series_under_its_name(self):
        study = ("converge", "--problem", "burgers-sine", "--cells", "32,64", *LINE, "--solver-name", "Mine")
        plain = self.json_of(*study)["series"]
        self.assertEqual([series["label"] for series in plain], ["Mine"])
        self.assertEqual(self.json_of(*study, "--limiter", "minmod,van-leer", "--epsilon", 1)["series"], plain)

    def test_a_proof_refuses_a_step_and_a_second_axis(self):
        self.need_prover()
        for flag, value in (("--dt", 5), ("--flux-y", "burgers"), ("--flux-z", "burgers")):
            self.refused(flag, *MODES["prove"].split(), flag, value)


class ConservedForm(ProgramTest):
    """With gamma = 7/5, the conserved state (2, 2, 5) has the velocity 1 and the pressure 8/5."""

    def assert_same(self, conserved, primitive, common="solve --law euler --cells 8 --t-end 0.05"):
        first = self.json_of(*common.split(), *conserved.split(), "--form", "conserved")["fields"]
        second = self.json_of(*common.split(), *primitive.split())["fields"]
        for name, values in second.items():
            for found, expected in zip(first[name], values, strict=True):
                self.assertAlmostEqual(found, expected, places=12)

    def test_it_holds_for_every_state_and_formula_that_is_typed(self):
        self.assert_same("--left 2,2,5 --right 1,0,1", "--left 2,1,8/5 --right 1,0,2/5")
        self.assert_same("--initial 2+x;2+x;5+x/2", "--initial 2+x;1;8/5")
        self.assert_same("--exact 2+x-t;2+x-t;5+(x-t)/2 --boundary dirichlet",
                         "--exact 2+x-t;1;8/5 --boundary dirichlet")
        self.assert_same("--initial 1;0;1 --left-value 2,2,5", "--initial 1;0;2/5 --left-value 2,1,8/5")
        self.assert_same("--left 2,1 --right 0,0", "--left 2,1/2 --right 0,0", "exact --law shallow-water --cells 8")

    def test_a_named_problem_keeps_its_own_states(self):
        self.assert_same("--problem sod --left 2,2,5", "--problem sod --left 2,1,8/5")

    def test_a_state_that_is_not_physical_is_refused(self):
        self.refused("--left is not physical", *"solve --left 1,4,1 --right 1,0,1 --form conserved".split())

    def test_beside_listed_values_it_describes_those_alone(self):
        run = "solve --law euler --values 1,1,1;0,0,0;1,1,1 --form conserved --left-value 2,1,8/5 --steps 1"
        self.assertIn("--left-value is read in primitive variables", self.run_program(*run.split()).stderr)
