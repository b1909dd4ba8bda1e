"""What is guessed about a user's file is printed, and never decides a verdict."""
import gzip
import itertools
import math

from support import ProgramTest
from test_solution_files import GRIDS, FileTest, box, centres, npy, table

GAS = ("--law", "euler", "--exact", "2+sin(2*pi*x); 1+x; 3+x", "--point-values", "--expect-order", 2)
PLANE = ("--exact", "sin(2*pi*x)+y", "--expect-order", 2)


def gas(n, velocity_order=2):
    return [(x, 2 + math.sin(2 * math.pi * x) + n**-2, 1 + x + n**-velocity_order, 3 + x + n**-2) for x in centres(n)]


class Fields(FileTest):
    def test_each_code_has_its_own_names(self):
        for header in ("x rho vx1 prs\nm kg/m3 m/s Pa\n",  "Points:0 Density Velocity:0 Pressure\n",
                       "# [1]=x1 [2]=d [3]=V1 [4]=P\n"):
            for order, status in ((2, 0), (1, 1)):
                self.run_program("converge", *self.files(lambda n: table(gas(n, order), header)), *GAS, status=status)
        components = self.files(lambda n: table([(*row, 0) for row in gas(n)], "x rho Velocity:0 p Velocity:1\n"))
        self.run_program("converge", *components, *GAS)
        along_y = self.files(lambda n: table([(0, *row, 0) for row in gas(n)], "x y rho vel2 p vel1\n"))
        self.assertIn("vary only along y", self.run_program("converge", *along_y, *GAS).stdout)

    def test_a_field_of_the_law_that_is_not_compared_fails(self):
        files = self.files(lambda n: table(gas(n), "x rho speed p\n"))
        failed = self.run_program("converge", *files, *GAS, "--out", "out", status=1).stdout
        self.assertIn("no field of the files is known as the velocity", failed)
        self.assertEqual(self.run_program("report", "out/report.json", status=1).stdout, failed)
        for flags in (("--columns", "density,pressure"), ("--fields", "x,rho,u,p"), ("--fields", "rho,u=speed,p")):
            self.run_program("converge", *files, *GAS, *flags)

    def test_words_and_empty_cells(self):
        words = self.files(lambda n: "x,zone,rho,u,p\n" + "".join(
            f'{x},"far, wide",{d},{u},{p}\n' for x, d, u, p in gas(n)))
        self.refused("--fields", "converge", *words, *GAS)
        self.run_program("converge", *words, *GAS, "--fields", "x,-,rho,u,p")
        for text, cause in (("0.1,,2\n0.3,1,2\n0.5,1,2\n", "line 2: column 2"),
                            ("0.1,1,\n0.3,,2\n0.5,1,\n", "line 3: column 2")):
            self.refused(cause, "converge", "--solutions", self.write("t", "x,u,v\n" + text), "--exact", "x")


class Shapes(FileTest):
    def test_a_header_that_is_passed_over_is_reported(self):
        files = self.files(lambda n: table([(u,) for u in box(n, 2)[1]], f"size is {n} by {n} cells, in rows\n\n"))
        self.refused("--dimensions", "converge", *files, *PLANE)
        self.assertIn("such as 'size is 12 by 12",
                      self.run_program("converge", *files, *PLANE, "--dimensions", 2).stdout)

    def test_rows_that_pass_as_a_plane_do_not_fail_as_a_line(self):
        files = self.files(lambda n: table([(x + n**-2,) for _, x in itertools.product(centres(n), repeat=2)]))
        gate = ("--exact", "x", "--expect-order", 2)
        self.refused("--dimensions settles it", "converge", *files, *gate)
        self.run_program("converge", *files, *gate, "--dimensions", 2)
        self.run_program("converge", *files, *gate, "--dimensions", 1, status=1)
        self.assertIn("taken for a line", self.run_program("converge", *files, "--exact", "x").stdout)

    def test_an_order_of_indices_that_the_solution_leaves_open(self):
        # Turned, the exact solution changes by less than the errors, and they then stall.
        files = self.files(lambda n: npy([x + y + (x - y) / 300 + 9 * n**-2 * (x + 0.1) ** 6 for y in centres(n)
                                          for x in centres(n)], [n, n], fortran=True), (12, 24, 48, 96))
        gate = ("--exact", "x+y+(x-y)/300", "--expect-order", 2)
        self.refused("--index-order", "converge", *files, *gate)
        self.run_program("converge", *files, *gate, "--index-order", "xyz")

    def test_tecplot_in_each_packing(self):
        def rows(n):
            return [(*point, u) for point, u in zip(*box(n, 2))]

        def centred(n):
            nodes = "".join(f"{i / n} " for i in range(n + 1)) * (n + 1) + "\n"
            return (f'TITLE = "a run"\nVARIABLES = "X"\n"Y" "u"\nZONE T="one", I={n + 1}, J={n + 1}\n'
                    " DATAPACKING=BLOCK, VARLOCATION=([3]=CELLCENTERED)\n# nodes\n" + nodes
                    + "".join(f"{n + 1}*{j / n}\n" for j in range(n + 1)) + table([box(n, 2)[1]]))

        for layout in (lambda n: table(rows(n), f"variables = x, y, u\nzone i={n}, j={n}, f=point\n"),
                       lambda n: table(zip(*rows(n)), f'VARIABLES="x","y","u"\nZONE I={n},J={n},DATAPACKING=BLOCK\n'),
                       centred):
            self.assert_errors(self.json_of("converge", *self.files(layout), *PLANE))
        self.refused("VARSHARELIST", "converge", *self.files(lambda n: centred(n).replace("T=", "VARSHARELIST=")),
                     *PLANE)

    def test_other_formats_are_refused_by_name(self):
        formats = {"MATLAB": b"MATLAB 5.0 MAT-file\0", "bzip2": b"BZh91AY&SY\0", "raw binary": bytes(range(256)),
                   "OpenFOAM": b"FoamFile\n{\n}\n1 2\n", "binary Tecplot": b"#!TDV112\1\0",
                   "cut short": b"\x1f\x8b\x08",
                   ".pvd": b'<VTKFile type="Collection"><Collection/></VTKFile>', "XDMF": b"<Xdmf>1 2</Xdmf>",
                   "limit": gzip.compress(b"1\n" * 2**19) * 300}
        for cause, content in formats.items():
            self.refused(cause, "converge", "--solutions", self.write("out", content), "--exact", "x")


class Geometry(FileTest):
    def image(self, length):
        return self.files(lambda n: (
            f"# vtk DataFile Version 3.0\nwave\nASCII\nDATASET STRUCTURED_POINTS\nDIMENSIONS {n + 1} 1 1\n"
            f"SPACING {length / n:g} 1 1\nORIGIN 0 0 0\nCELL_DATA {n}\nSCALARS u double\nLOOKUP_TABLE default\n"
            + table([(math.sin(length * x) + n**-4,) for x in centres(n)])))

    def test_six_digits_are_as_exact_as_they_are(self):
        gate = ("--exact", "sin(x)", "--point-values", "--expect-order", 4)
        for length, name in ((2 * math.pi, "2*pi"), (math.sqrt(5), "sqrt(5)")):
            report = self.json_of("converge", *self.image(length), *gate)
            self.assertAlmostEqual(report["rows"][-1]["linf"], GRIDS[-1] ** -4, places=12)
            self.assertIn(name, " ".join(report["reading"]))
        unknown = self.json_of("converge", *self.image(math.e**2), *gate, status=1)
        self.assertIn("--domain gives it exactly", " ".join(unknown["reading"]))
        self.assertEqual([row["errors"][0]["order"] for row in unknown["rows"]], [None] * len(GRIDS))
        self.run_program("converge", *self.image(math.e**2), *gate, "--domain", "0,exp(2)")

    def test_a_slight_stretching_is_not_taken_for_rounding(self):
        def rows(n):
            edges = [i / n + math.sin(2 * math.pi * i / n) / 500 for i in range(n + 1)]
            return table(((a + b) / 2, (a + b) / 2 + n**-2) for a, b in zip(edges, edges[1:]))

        self.assert_errors(self.json_of("converge", *self.files(rows), "--exact", "x", "--domain", "0,1"))

    def test_named_problems_on_cells_with_volumes(self):
        def rows(n, state):
            edges = [(i / n + (i / n) ** 2) / 2 for i in range(n + 1)]
            cells = [((a + b) / 2, b - a) for a, b in zip(edges, edges[1:])]
            return table([(x, y, dx * dy, *state(x, y, n)) for x, dx in cells for y, dy in cells],
                         "x y volume rho u v p\n")

        def wave(x, y, n):
            return 1 + math.sin(2 * math.pi * (x + y - 0.5)) / 5 + n**-2, 1, 1, 1

        self.assert_errors(self.json_of("converge", *self.files(lambda n: rows(n, wave)), "--problem", "density-wave",
                                        "--t-end", 0.25, "--point-values"), grids=[n * n for n in GRIDS], order=1)
        # In Sod's tube no wave has passed x = 0.9, and the density right of the contact is Toro's 0.26557.
        tube = self.json_of("converge", *self.files(lambda n: rows(n, lambda *_: (1, 0, 0, 1)), [12]), "--problem",
                            "sod", "--t-end", 0.2)
        self.assertAlmostEqual(tube["rows"][0]["linf"], 0.875)
        self.assertAlmostEqual(tube["series"][1]["rows"][0]["errors"][2]["error"], 0.92745, places=4)


class Tables(ProgramTest):
    def gate(self, text, *flags, status=0):
        return self.run_program("converge", "--errors", self.write("t", text), "--expect-order", 2, *flags,
                                status=status)

    def test_a_guess_that_decides_the_verdict_is_refused_with_its_flag(self):
        guesses = {
            "N error\n100 4e-2\n400 1e-2\n1600 25e-4\n": (("--dimensions", 2), ("--dimensions", 1)),
            "4 4e-3\n5 1e-3\n6 25e-5\n": (("--grid-kind", "level"), ("--grid-kind", "cells")),
            "N K error\n2 10 4e-2\n4 30 1e-2\n8 90 25e-4\n": (("--grid-column", "N"), ("--grid-column", "K")),
            "N L2 p\n8 4e-2 0.5\n16 1e-2 1.1\n32 25e-4 2.7\n": (("--columns", "L2"), ("--columns", "L2,p")),
            "N L1 T\n8 4e-2 1e-3\n16 1e-2 3e-3\n32 25e-4 9e-3\n": (("--columns", "L1"), ("--columns", "T")),
            "N 8 16 32\nerror 4e-2 1e-2 25e-4\nmass 2e3 7e3 9e4\n": (("--columns", "error"), ("--columns", "mass")),
        }
        for text, (passing, failing) in guesses.items():
            with self.subTest(text):
                self.assertIn(passing[0], self.gate(text, status=2).stderr.splitlines()[-1])
                self.gate(text, *passing)
                self.gate(text, *failing, status=1)
        self.gate("N error\n100 4e-2\n400 3e-2\n1600 2e-2\n", status=1)

    def test_errors_that_grow_are_judged(self):
        self.gate("N L1 rho_error\n8 4e-2 1e-3\n16 1e-2 3e-3\n32 25e-4 9e-3\n", status=1)
        self.gate("N rho_E_error rho_e_error\n8 4e-2 2e-2\n16 1e-2 1e-2\n", status=1)
        self.gate("N L1 mass_error steps\n8 4e-2 1e-16 10\n16 1e-2 3e-16 20\n32 25e-4 9e-16 40\n")

    def test_more_layouts(self):
        self.gate("\\begin{tabular}{cccc}\nVariable & coarse & Order & fine\\\\\nrho & 0.0 & --- & 0.0 \\\\\n"
                  "energy & 4e-5 & 2.0 & 1e-5 \\\\\nTemp & 8e-5 & 2.0 & 2e-5 \\\\\n", "--ratio", 2)
        self.gate(" #dofs  L1 error        L2 error\n   100  0.064           0.08\n"
                  "   400  0.016     2.00  0.02      2.00\n"
                  "  1600  0.004     2.00  0.005     2.00\n", "--dimensions", 2)
        self.gate(gzip.compress(b"N,error\n8,4e-2\n16,1e-2\n"))

    def test_a_column_may_end_only_at_round_off(self):
        text = "| N | a | b |\n| 10 | 4e-2 | {} |\n| 20 | 1e-2 | {} |\n| 40 | 25e-4 | |\n"
        self.assertIn("2 of 2", self.gate(text.format(4e-12, 1e-12)).stdout)
        self.assertIn("line 4: 'b' has no value", self.gate(text.format(4e-5, 1e-5), status=2).stderr)
