"""converge --solutions, on files that real libraries and codes wrote. data/solutions/README.md has the codes."""
import gzip
import math
import os
import pathlib
import shutil
import subprocess
import tempfile

from support import ROOT, ProgramTest

HERE = ROOT / "cli" / "tests"
CODES = HERE / "data" / "solutions"
EXACT = ("--exact", "x^2+2*y+3*z")


class RealFileTest(ProgramTest):
    def need_hdf5(self):
        self.need(os.environ.get("RELAXCHECK_HAS_HDF5", "1") == "1", "HDF5")

    def assert_errors(self, files, *flags, grids=(4, 8)):
        """Each value is off by n^-2."""
        report = self.json_of("converge", "--solutions", ",".join(map(str, files)), *flags, "--expect-order", 2)
        for row, n in zip(report["rows"], grids, strict=True):
            self.assertAlmostEqual(row["linf"], n**-2, places=9)
        self.assertAlmostEqual(report["rows"][-1]["errors"][0]["order"], 2, places=6)
        return report


class Libraries(RealFileTest):
    @classmethod
    def setUpClass(cls):
        cls.made = pathlib.Path(tempfile.mkdtemp())
        cls.addClassCleanup(shutil.rmtree, cls.made)
        cls.writing = subprocess.run(["sh", "-c", '/usr/bin/python3 "$0"', HERE / "library_files.py"], cwd=cls.made,
                                     capture_output=True, text=True)

    def setUp(self):
        super().setUp()
        self.need(self.writing.returncode != 127 and "ModuleNotFoundError" not in self.writing.stderr,
                  "VTK, meshio, h5py or netCDF4")
        self.assertEqual(self.writing.returncode, 0, self.writing.stderr)

    def pair(self, name):
        return self.made / f"{name}.4", self.made / f"{name}.8"

    def test_every_encoding_and_shape_of_cell(self):
        names = [path.stem for path in self.made.glob("*.4") if ".vt" in path.name or ".dat" in path.name]
        self.assertGreater(len(names), 70)
        for name in names:
            with self.subTest(name):
                self.assert_errors(self.pair(name), *EXACT)

    def test_pieces_with_ghost_cells_count_once(self):
        for kind in "irsu":
            report = self.assert_errors([self.made / f"parts{n}.pvt{kind}" for n in (4, 8)], *EXACT)
            self.assertAlmostEqual(report["rows"][0]["l1"], 1 / 16)
        shutil.copy(self.made / "parts4.pvtu", self.folder)
        self.refused("parts4_0.vtu is missing", "converge", "--solutions", "parts4.pvtu", *EXACT)

    def test_cells_count_by_their_volumes(self):
        # Against an exact solution that is off by x, the L1 error on the unit square is the integral of x + n^-2.
        for name in ("stretched.vtr", "curved.vts", "polygons.vtp"):
            report = self.json_of("converge", "--solutions", self.pair(name)[0], "--exact", "x^2+2*y-x")
            self.assertAlmostEqual(report["rows"][0]["l1"], 1 / 2 + 1 / 16, places=12)

    def test_a_jump_across_the_cells_of_a_mesh_is_averaged(self):
        report = self.json_of("converge", "--solutions", self.pair("curved.vts")[1], "--exact", "x^2+2*y-(x+y<0.7)")
        self.assertAlmostEqual(report["rows"][0]["l1"], 0.7**2 / 2 + 1 / 64, places=3)

    def test_arrays_with_names(self):
        self.need_hdf5()
        for end in ("npz", "h5"):
            for name in ("centres", "turned", "edges"):
                self.assert_errors(self.pair(f"{name}.{end}"), *EXACT)
            self.assert_errors(self.pair(f"meshgrid.{end}"), *EXACT)
            self.assert_errors(self.pair(f"bare.{end}"), *EXACT, "--dimensions", 2)
            several = self.pair(f"several.{end}")
            self.refused("history (5)", "converge", "--solutions", several[0], *EXACT)
            self.refused("no arrays 'rho'", "converge", "--solutions", several[0], *EXACT, "--fields", "rho")
            for fields in ("result", "u=result"):
                self.assert_errors(several, *EXACT, "--fields", fields)
        frames = self.assert_errors(self.pair("frames.nc"), "--exact", "x^2+2*y+t-0.5")
        self.assertIn("Note: of its times, the last is read.", frames["reading"])
        self.refused("not finite", "converge", "--solutions", self.made / "unwritten.nc", "--exact", "1", status=3)

    def test_text_under_gzip(self):
        for name in ("text.vti", "triangle.vtu-42.vtk", "meshio-tetra.dat"):
            self.assert_errors([self.write(path.name, gzip.compress(path.read_bytes())) for path in self.pair(name)],
                               *EXACT)

    def test_a_file_that_is_cut_short_or_oversized_is_refused(self):
        self.need_hdf5()
        for name in ("raw.vti", "inline-zlib.vti", "lzma.vti", "tetra.vtu-51.vtk", "meshio-tetra.dat", "edges.npz",
                     "edges.h5"):
            whole = self.pair(name)[1].read_bytes()
            for damaged in (whole[:len(whole) // 2], whole[:-60], gzip.compress(whole)[:-20]):
                self.refused("damaged", "converge", "--solutions", self.write("damaged", damaged), *EXACT)
        for name in ("huge.h5", "huge.npz"):
            self.refused("unpacks to more than the limit", "converge", "--solutions", self.made / name, *EXACT)
        self.refused("NetCDF classic", "converge", "--solutions", self.made / "classic.nc", *EXACT)

    def test_what_a_mesh_cannot_do_is_refused(self):
        files = ("converge", "--solutions", ",".join(map(str, self.pair("triangle.vtu"))))
        self.refused("with an exact solution only", *files)
        self.refused("--ghost-cells is for Cartesian grids", *files, *EXACT, "--ghost-cells", 1)
        self.refused("holds a mesh", *files, *EXACT, "--cells", "4,8")
        self.refused("its mesh covers x from 0 to 1.25", *files, *EXACT, "--domain", "0,1,0,1")
        self.refused("initial data need a Cartesian grid", "solve", "--initial-file", self.pair("triangle.vtu")[0])


class Codes(RealFileTest):
    WAVE = ("--law", "euler", "--gamma", "5/3", "--exact",
            "1+0.1*sin(2*pi*(x+y-2*t/sqrt(3))); sqrt(1/3); sqrt(1/3); 3/5")

    def test_athena_with_refined_blocks(self):
        self.need_hdf5()
        reports = [self.json_of("converge", "--solutions", CODES / name, *self.WAVE, *flags)
                   for name, *flags in (("athena.athdf",), ("athena-ghosts.athdf",),
                                        ("athena.athdf", "--fields", "prim"))]
        # Of the four blocks of 4x4 cells, one is refined. The first state is the wave at the centres.
        self.assertEqual([report["rows"][0]["cells"] for report in reports], [7 * 16] * 3)
        self.assertEqual(reports[0]["rows"], reports[1]["rows"])
        centres = self.json_of("converge", "--solutions", CODES / "athena.athdf", *self.WAVE, "--point-values")
        self.assertEqual(len(centres["series"]), 4)
        self.assertLess(centres["rows"][0]["linf"], 1e-7)

    def test_clawpack_with_two_levels(self):
        report = self.json_of("converge", "--solutions", CODES / "amrclaw-*" / "fort.q0001", "--exact",
                              "sin(2*pi*(x-t/2))*sin(2*pi*(y-t))", "--expect-order", 2)
        self.assertIn("at t = 0.25", report["reference"])
        # An eighth of the square is refined.
        self.assertEqual([row["cells"] for row in report["rows"]], [n * n * 11 // 8 for n in (8, 16)])
        shutil.copytree(CODES / "amrclaw-8", self.folder / "cut")
        text = (self.folder / "cut" / "fort.q0001").read_text()
        self.write("cut/fort.q0001", text[:text.rindex("\n", 0, text.rindex("grid_number"))])
        self.refused("fort.t file counts", "converge", "--solutions", "cut/fort.q0001", "--exact", "x")
        self.refused("give its fort.q file", "converge", "--solutions", "cut/fort.t0001", "--exact", "x")

    def test_amrex_with_two_levels(self):
        files, exact = [CODES / f"plt-{n}" for n in (8, 16)], ("--exact", "sin(2*pi*(x-t))+y")
        self.assert_errors(files, *exact, grids=(8, 16))
        copied = self.json_of("converge", "--run", f"cp -r '{CODES}'/plt-{{cells}} {{out}}", "--cells", "8,16", *exact)
        self.assertAlmostEqual(copied["rows"][0]["linf"], 8**-2)
        shutil.copytree(files[0], self.folder / "cut")
        self.write("cut/Level_1/Cell_D_00000", (files[0] / "Level_1" / "Cell_D_00000").read_bytes()[:-8])
        self.refused("cut short", "converge", "--solutions", "cut", *exact)

    def test_su2_in_a_uniform_stream(self):
        density, speed = 1 / 287.058, math.sqrt(1.4 * 287.058) / 2
        for name in ("su2.vtu", "su2.dat"):
            report = self.json_of("converge", "--solutions", CODES / name, "--law", "euler", "--exact",
                                  f"{density}; {speed}; 0; 1")
            self.assertEqual(len(report["series"]), 7)
            self.assertLess(max(series["rows"][0]["errors"][2]["error"] for series in report["series"]), 1e-5)
