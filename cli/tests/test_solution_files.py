"""converge --solutions and --run. The files hold a known solution plus an error of known size."""
import itertools
import math
import os
import random
import shlex
import struct
import unittest.mock

from support import PROGRAM, ROOT, ProgramTest

GRIDS = (12, 24, 48)
WAVE = "sin(2*pi*(x-t))"


def mean_of_sine(centre, width, wavenumber=2 * math.pi):
    return math.sin(wavenumber * centre) * math.sin(wavenumber * width / 2) / (wavenumber * width / 2)


def centres(n, ghosts=0):
    return [(i + 0.5) / n for i in range(-ghosts, n + ghosts)]


def wave(x, n, order=2):
    """The mean of WAVE at t = 1/4 over a cell, with an error of n^-order."""
    return mean_of_sine(x - 0.25, 1 / n) + n**-order


def box(n, dimensions):
    """Points with x running fastest, and the means of sin(2 pi x) + y + 2 z with an error of n^-2."""
    points = [point[::-1] for point in itertools.product(centres(n), repeat=dimensions)]
    return points, [mean_of_sine(p[0], 1 / n) + sum(k * p[k] for k in range(dimensions)) + n**-2 for p in points]


def table(rows, header="", separator=" "):
    return header + "".join(separator.join(map(repr, row)) + "\n" for row in rows)


def npy(values, shape, code="<f8", fortran=False):
    header = repr({"descr": code, "fortran_order": fortran, "shape": tuple(shape)}).encode() + b"\n"
    return (
        b"\x93NUMPY\1\0"
        + struct.pack("<H", len(header))
        + header
        + struct.pack(f"{code[0]}{len(values)}{'d' if '8' in code else 'f'}", *values)
    )


def vtk(values, n, dimensions, binary):
    counts = " ".join(str(n + 1 if axis < dimensions else 1) for axis in range(3))
    head = (
        f"# vtk DataFile Version 3.0\nresult\n{'BINARY' if binary else 'ASCII'}\n"
        f"DATASET STRUCTURED_POINTS\nDIMENSIONS {counts}\n"
        f"ORIGIN 0 0 0\nSPACING {1 / n} {1 / n} {1 / n}\nCELL_DATA {len(values)}\n"
        "SCALARS u double\nLOOKUP_TABLE default\n"
    )
    return head.encode() + (
        struct.pack(f">{len(values)}d", *values) if binary else " ".join(map(repr, values)).encode()
    )


class FileTest(ProgramTest):
    def files(self, content_of, grids=GRIDS):
        return "--solutions", ",".join(self.write(f"out-{n}", content_of(n)).name for n in grids)

    def assert_errors(self, report, order=2, grids=GRIDS, places=9):
        self.assertEqual([row["cells"] for row in report["rows"]], list(grids))
        for row in report["rows"]:
            for norm in ("l1", "l2", "linf"):
                self.assertAlmostEqual(row[norm], row["cells"] ** -order, places=places)


class Formats(FileTest):
    def test_a_line_in_each_layout(self):
        def rows(n):
            return [(x, wave(x, n)) for x in centres(n)]

        layouts = (
            lambda n: table(rows(n)),
            lambda n: table(rows(n)[::-1], "x,u\n", ","),
            lambda n: table(rows(n), "# time = 0.25\n# X [m]  Q\n").replace("e-", "D-"),
            lambda n: table(rows(n), "x;u\n", ";").replace(".", ",").encode("utf-16"),
            lambda n: table([(u,) for _, u in rows(n)]),
            lambda n: table([[u for _, u in rows(n)]]),
            lambda n: table(zip(*rows(n))),
            lambda n: table([(i + 1, *row) for i, row in enumerate(rows(n))]),
            lambda n: table([(i, x, 0, u) for i, (x, u) in enumerate(rows(n))], ",x,exact,u\n", ","),
            lambda n: npy([u for _, u in rows(n)], [n]),
            lambda n: npy(sum(rows(n), ()), [n, 2], ">f8"),
            lambda n: vtk([u for _, u in rows(n)], n, 1, True),
        )
        for layout in layouts:
            for truth in (("--exact", WAVE), ("--problem", "advection-sine")):
                self.assert_errors(
                    self.json_of("converge", *self.files(layout), *truth, "--t-end", 0.25, "--expect-order", 2)
                )

    def test_planes_and_boxes_in_each_format(self):
        grids = (9, 18)
        for d in (2, 3):

            def rows(n, d=d):
                return [(*point, u) for point, u in zip(*box(n, d))]

            layouts = (
                lambda n: table(rows(n)),
                lambda n: table(random.Random(1).sample(rows(n), n**d), " ".join("xyz"[:d]) + " u\n"),
                lambda n: vtk(box(n, d)[1], n, d, False),
                lambda n: vtk(box(n, d)[1], n, d, True),
                lambda n: npy(box(n, d)[1], [n] * d, fortran=True),
                lambda n: npy(sum(rows(n), ()), [n**d, d + 1]),
            )
            exact = ("--exact", "sin(2*pi*x)+y+2*z")
            for layout in layouts:
                self.assert_errors(self.json_of("converge", *self.files(layout, grids), *exact), grids=grids)
            turned = self.files(lambda n: npy(box(n, d)[1], [n] * d, "<f4"), grids)
            self.assertIn("--index-order", self.run_program("converge", *turned, *exact).stderr)
            self.assert_errors(self.json_of("converge", *turned, *exact), grids=grids, places=5)
            self.run_program("converge", *turned, *exact, "--index-order", "xyz", "--expect-order", 2, status=1)

    def test_its_own_solutions_give_the_errors_of_its_own_study(self):
        for problem, grids in (("sod", (20, 40)), ("dam-break", (20, 40)), ("isentropic-vortex", (8, 16))):
            study = self.json_of("converge", "--problem", problem, "--cells", ",".join(map(str, grids)))
            for form in ("table", "csv", "json", "vtk"):
                files = self.files(
                    lambda n: self.run_program("solve", "--problem", problem, "--cells", n, "--format", form).stdout,
                    grids,
                )
                report = self.json_of("converge", *files, "--problem", problem)
                self.assertEqual(len(report["series"]), {"sod": 3, "dam-break": 2}.get(problem, 4))
                for made, read in zip(study["rows"], report["rows"], strict=True):
                    self.assertAlmostEqual(made["l1"], read["l1"], places=12)

    def test_a_damaged_file_names_its_fault(self):
        whole = vtk([1.0] * 8, 8, 1, True)
        damaged = {
            "cut short": npy([1.0] * 7, [8]),
            "limit": npy([1.0], [10**6, 10**6]),
            "float64": npy([1.0], [1]).replace(b"<f8", b"|O8"),
            "ends after 7 of 8": whole[:-8],
            "UNSTRUCTURED_GRID": whole.replace(b"STRUCTURED_POINTS", b"UNSTRUCTURED_GRID"),
            "DIMENSIONS give 9": whole.replace(b"DIMENSIONS 9", b"DIMENSIONS 10"),
            "archive": b"PK\3\4",
            "no rows": "",
            "line 4: 'oops'": "x u\n1 1\n2 1\n3 oops\n",
            "line 3: the row has 1": "1 1\n2 1\n3\n",
            "line 2: 'n/a'": "a b\nn/a 1\n2 1\n3 1\n4 1\n",
            "header has 3": "x,u,v\n0.1,1,\n0.3,1,\n0.5,1,\n",
            "repeats line 2": "x u\n0.1 1\n0.3 1\n0.5 1\n0.1 1\n",
            "--fields": table([(x, 1, 2) for x in centres(8)]),
        }
        for cause, content in damaged.items():
            self.refused(cause, "converge", "--solutions", self.write("out", content), "--exact", "1")


class Meaning(FileTest):
    def test_a_gas_in_primitive_or_conserved_variables(self):
        def rows(n, conserved):
            for x in centres(n):
                density = 1 + mean_of_sine(x - 0.5, 1 / n) / 5 + n**-2
                yield (x, density, density, 2.5 + density / 2) if conserved else (x, density, 1, 1)

        gate = ("--problem", "density-wave", "--expect-order", 2)
        for header, conserved in (("x rho vel1 press\n", False), ("", False), ("x dens xmom E\n", True), ("", True)):
            files = self.files(lambda n: table(rows(n, conserved), header))
            report = self.json_of("converge", *files, *gate)
            self.assert_errors(report)
            self.assertEqual(
                [(series["label"], len(series["checks"])) for series in report["series"]],
                [("density", 1), ("momentum", 1), ("energy", 1)]
                if conserved
                else [("density", 1), ("velocity", 0), ("pressure", 0)],
            )
        self.assertIn("--form", self.run_program("converge", *files, *gate).stderr)
        self.run_program("converge", *files, *gate, "--form", "primitive", status=1)
        self.assert_errors(
            self.json_of(
                "converge", *files, "--law", "euler", "--exact", "1-sin(2*pi*x)/5; 1; 1", "--fields", "x,rho,-,E"
            )
        )

    def test_point_values_at_centres_and_at_nodes(self):
        gate = ("--exact", WAVE, "--t-end", 0.25, "--expect-order", 4)

        def sampled(positions):
            return self.files(lambda n: table((x, math.sin(2 * math.pi * (x - 0.25)) + n**-4) for x in positions(n)))

        self.assertIn("--point-values", self.run_program("converge", *sampled(centres), *gate, status=1).stderr)
        self.assert_errors(self.json_of("converge", *sampled(centres), *gate, "--point-values"), 4)
        for last in (0, 1):
            files = sampled(lambda n: [i / n for i in range(n + last)])
            self.assert_errors(self.json_of("converge", *files, *gate), 4)
            self.assert_errors(self.json_of("converge", *files, "--problem", "advection-sine", "--t-end", 0.25), 4)

    def test_a_line_of_uneven_cells(self):
        def rows(n):
            edges = [(i / n + (i / n) ** 2) / 2 for i in range(n + 1)]
            return table(
                ((a + b) / 2, mean_of_sine((a + b) / 2 - 0.25, b - a) + n**-2) for a, b in zip(edges, edges[1:])
            )

        self.assert_errors(self.json_of("converge", *self.files(rows), "--problem", "advection-sine", "--t-end", 0.25))

    def test_a_jump_inside_a_cell_is_averaged(self):
        report = self.json_of(
            "converge", "--solutions", self.write("out", "1\n1\n0.4\n0\n0\n0\n0\n0\n"), "--exact", "x<0.3"
        )
        self.assertLess(report["rows"][0]["linf"], 1e-12)
        quarter_disc = self.json_of(
            "converge", "--solutions", self.write("out", npy([0] * 144, [12, 12])), "--exact", "x^2+y^2<0.81"
        )
        self.assertAlmostEqual(quarter_disc["rows"][0]["l1"], math.pi * 0.81 / 4, places=4)

    def test_without_a_truth_the_grids_are_compared(self):
        grids = (20, 30, 50, 80)
        files = self.files(lambda n: table((x, wave(x, n, 3)) for x in centres(n)), grids)
        report = self.json_of("converge", *files, "--expect-order", 3, "--tolerance", 0.02)
        self.assertIn("cannot show what they converge to", report["reference"])
        points = self.files(lambda n: table((x, x**4 + n**-3) for x in centres(n)), grids)
        self.run_program(
            "converge", *points, "--point-values", "--expect-order", 3, "--tolerance", 1e-6, "--norm", "all"
        )
        self.refused("three or more grids", "converge", "--solutions", "out-20,out-30")

    def test_one_file_gets_its_errors_and_a_plot(self):
        files = self.files(lambda n: table((x, wave(x, n)) for x in centres(n)), [10])
        truth = ("--exact", WAVE, "--t-end", 0.25)
        report = self.json_of("converge", *files, *truth, "--out", "out")
        self.assert_errors(report, grids=[10])
        exact, own = (series["paths"][0] for series in report["figures"][0]["series"])
        self.assertAlmostEqual(own[1] - exact[1], 0.01)
        self.assertIn("10 cells", (self.folder / "out" / "solution-u.svg").read_text())
        self.assertEqual(self.json_of("report", "out/report.json"), report)
        self.refused("two or more grids", "converge", *files, *truth, "--expect-order", 2)
        self.run_program("converge", "--errors", ROOT / "examples" / "errors.csv", "--out", "out")
        self.assertFalse((self.folder / "out" / "solution-u.svg").exists())


class Faults(FileTest):
    gate = ("--problem", "advection-sine", "--t-end", 0.25, "--expect-order", 2)

    def line(self, positions, header=""):
        return self.files(lambda n: table([(x, wave(x, n)) for x in positions(n)], header))

    def test_a_lower_order_fails(self):
        self.run_program(
            "converge", *self.files(lambda n: table((x, wave(x, n, 1)) for x in centres(n))), *self.gate, status=1
        )
        self.refused(
            "u is not finite (nan) in cell 0", "converge", *self.files(lambda n: "nan\n" * n), *self.gate, status=3
        )

    def test_files_with_nothing_to_measure_do_not_pass(self):
        ones = self.files(lambda n: "1.0\n" * n)
        self.assertIn(
            "hardly moves", self.run_program("converge", *ones, "--exact", "1", "--expect-order", 2, status=1).stdout
        )
        self.assertIn("agree to round-off", self.run_program("converge", *ones, "--expect-order", 2, status=1).stdout)
        coarse = self.files(lambda n: "".join(f"{wave(x, n, 6):.4f}\n" for x in centres(n)))
        self.assertIn("print more digits", self.run_program("converge", *coarse, *self.gate, status=1).stdout)

    def test_another_domain_or_time_is_named(self):
        self.refused(
            "x from -1 to 1, but the domain is from 0 to 1",
            "converge",
            *self.line(lambda n: [2 * x - 1 for x in centres(n)]),
            *self.gate,
        )
        self.refused(
            "out-12 is at t = 0.25, and the problem at t = 1",
            "converge",
            *self.line(centres, "# t = 0.25\n"),
            "--problem",
            "advection-sine",
        )
        self.refused("depends on t", "converge", *self.line(centres), "--exact", WAVE)

    def test_ghost_cells_are_named(self):
        for files in (
            lambda: self.line(lambda n: centres(n, 3)),
            lambda: self.files(lambda n: table((wave(x, n),) for x in centres(n, 3))),
        ):
            for truth in (self.gate, ("--exact", WAVE, "--t-end", 0.25)):
                self.refused("--ghost-cells 3", "converge", *files(), *truth)
                self.assert_errors(self.json_of("converge", *files(), *truth, "--ghost-cells", 3))

    def test_missing_rows_are_named(self):
        self.refused(
            "rows are missing between x = 0.375 and 0.541667",
            "converge",
            *self.line(lambda n: centres(n)[:5] + centres(n)[6:]),
            *self.gate,
        )
        self.refused(
            "2 row(s) are missing at the high end", "converge", *self.line(lambda n: centres(n)[:-2]), *self.gate
        )
        holed = self.files(lambda n: table([(*point, u) for point, u in zip(*box(n, 2))][:-1]))
        self.refused("1 row(s) of its 12x12 grid are missing", "converge", *holed, "--exact", "x")
        self.refused(
            "has 11 cells, not 12",
            "converge",
            *self.files(lambda n: "1\n" * (n - 1)),
            *self.gate,
            "--cells",
            "12,24,48",
        )


class Runs(ProgramTest):
    study = ("--problem", "burgers-sine", "--cells", "50,100,200", "--expect-order", 2)
    solve = f"{shlex.quote(PROGRAM)} solve --problem burgers-sine --limiter van-leer --cells {{cells}}"

    def test_a_program_is_run_for_each_grid(self):
        own = self.json_of("converge", *self.study, "--limiter", "van-leer")
        scratch = self.folder / "a b'\"; touch hit $(touch hit)"
        scratch.mkdir()
        with unittest.mock.patch.dict(os.environ, TMPDIR=str(scratch)):
            for target in ("{out}", "'{out}'", '"{out}.txt"'):
                report = self.json_of("converge", *self.study, "--run", f"cat; {self.solve} > {target}")
                self.assertAlmostEqual(report["rows"][-1]["l1"], own["rows"][-1]["l1"], places=14)
        self.assertEqual((os.listdir(self.folder), os.listdir(scratch)), ([scratch.name], []))
        self.run_program("converge", *self.study, "--run", f"{self.solve} --limiter none > {{out}}", status=1)

    def test_a_failed_or_silent_run_ends_with_its_stderr(self):
        runs = {
            "exit status 4": f"{self.solve} > {{out}}; exit 4",
            "wrote nothing": "true {cells} {out}",
            "wrote nothing to": ": {cells} > {out}",
            "cannot be read": "echo done {cells} > {out}",
            "--timeout": "sleep 60 # {cells} {out}",
        }
        for cause, run in runs.items():
            done = self.run_program(
                "converge",
                *self.study,
                "--run",
                f"echo last words >&2; {run}",
                "--timeout",
                2,
                "--out",
                "out",
                status=3,
            )
            self.assertRegex(done.stderr, f"(?s)50 cells.*{cause}.*last words")
            self.assertIn('"pass": false', (self.folder / "out" / "report.json").read_text())

    def test_a_command_that_cannot_work_is_refused(self):
        self.refused("needs {out}", "converge", *self.study, "--run", self.solve)
        self.refused("needs {cells}", "converge", *self.study, "--run", "true {out}")
        self.refused("has 30 cells, not 50", "converge", *self.study, "--run", f"{self.solve} --cells 30 > {{out}}")
        self.refused("'run'", "converge", "--case", self.write("case.toml", 'run = "true {cells} {out}"\n'))
