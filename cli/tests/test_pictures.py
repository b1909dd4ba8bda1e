"""Pictures of a solution, and series of snapshots."""
import json
from xml.etree import ElementTree

from support import ProgramTest


class Pictures(ProgramTest):
    def words_of(self, flags):
        picture = self.run_program("solve", *flags.split(), "--format", "svg").stdout
        return " ".join(ElementTree.fromstring(picture).itertext())

    def test_a_line_is_drawn_over_the_exact_solution_if_there_is_one(self):
        words = self.words_of("--problem sod")
        for word in ("density at t = 0.2", "velocity", "pressure", "exact"):
            self.assertIn(word, words)
        self.assertNotIn("exact", self.words_of("--problem shu-osher"))

    def test_a_map_has_the_scale_of_its_slice(self):
        flags = "--initial 100*(z>1/2)+7*(x>1/2) --cells 4x4x4 --steps 0 --slice"
        self.assertIn("107", self.words_of(f"{flags} z=0.9"))
        self.assertNotIn("107", self.words_of(f"{flags} z=0.1"))
        self.assertIn("outside", self.run_program("solve", *flags.split(), "z=3", "--format", "svg").stderr)

    def test_out_writes_pictures_beside_the_data(self):
        self.run_program("solve", "--problem", "kelvin-helmholtz", "--cells", "12x12", "--out", "out")
        self.assertEqual(
            {path.name for path in (self.folder / "out").iterdir()}, {"solution.csv", "solution.svg", "solution.html"}
        )
        self.assertIn("velocity_y at t = 2", (self.folder / "out/solution.html").read_text())


class Snapshots(ProgramTest):
    def test_a_series_has_the_times_and_files_of_the_last_run_only(self):
        out = self.folder / "out"
        for form in ("vtk", "csv"):
            for times in ([0, 0.05, 0.1], [0.125]):
                self.run_program(
                    "solve",
                    "--problem",
                    "sod",
                    "--snapshots",
                    ",".join(map(str, times)),
                    "--format",
                    form,
                    "--out",
                    out,
                )
                files = json.loads((out / f"snapshot.{form}.series").read_text())["files"]
                self.assertEqual([entry["time"] for entry in files], times)
                self.assertEqual(
                    [entry["name"] for entry in files], sorted(path.name for path in out.glob(f"snapshot-*.{form}"))
                )
            self.assertIn("time", (out / files[0]["name"]).read_text().lower())
            self.assertTrue((out / "earlier" / f"snapshot-0002.{form}").exists())
