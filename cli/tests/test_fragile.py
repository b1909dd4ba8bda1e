"""Slow solvers, fragile ones, and those with limits."""
import re

from support import ProgramTest, grid_scheme

GAS = ("--law", "euler", "--boundary", "periodic,reflecting")


def cell_steps(request):
    nx, ny, nz, _, _, _, _, steps = request.split()[:8]
    return int(nx) * int(ny) * int(nz) * int(steps)


class Fragile(ProgramTest):
    def test_a_crash_is_shrunk_and_the_other_properties_get_verdicts(self):
        fragile = grid_scheme("euler 1.4 crashes-when-long")
        self.write("solver", f"#!/bin/sh\nexec {fragile}\n").chmod(0o755)
        results = self.json_of("check", "--solver", "./solver", *GAS, "--properties", "mirror,shift,order",
                               "--cases", 40, "--jobs", 2, status=1)["results"]
        self.assertEqual([result["verdict"] for result in results], ["refuted", "holds", "holds"])
        found = results[0]["counterexample"]
        self.assertEqual((found["stopped"], found["data"]["cells"]), (True, ["40"]))
        self.assertRegex(results[0]["diagnosis"]["text"], "gets no answer only with walls.* 40 cells")
        self.run_program("replay", found["file"], "--solver", fragile, status=1)
        self.run_program("replay", found["file"], "--solver", grid_scheme("euler 1.4"))

    def test_so_is_a_hang(self):
        (result,) = self.json_of("check", "--solver", grid_scheme("euler 1.4 hangs-when-long"), "--law", "euler",
                                 "--properties", "constants", "--timeout", 1, status=1)["results"]
        self.assertIn("time limit of 1 s", result["counterexample"]["quantity"])
        self.assertLess(int(result["counterexample"]["data"]["cells"][0]), 65)

    def test_work_is_kept_to_and_gives_the_same_report_with_any_jobs(self):
        for words, work, status in (("", 3_000_000, 0), ("", 30_000, 1), ("missing-sign", 300_000, 1)):
            check = ("check", "--solver", "tee -a log | " + grid_scheme(f"euler 1.4 {words}"), *GAS, "--work", work)
            self.write("log", "")
            report = self.json_of(*check, status=status)
            if not words:  # the first requests measure its digits
                self.assertLessEqual(sum(map(cell_steps, (self.folder / "log").read_text().splitlines()[3:])), work)
            self.assertEqual(report, self.json_of(*check, "--jobs", 3, status=status))

    def test_cheap_properties_go_first_and_the_note_names_enough_work(self):
        check = ("check", "--solver", grid_scheme("euler 1.4"), *GAS, "--work")
        results = {result["id"]: result for result in self.json_of(*check, 30_000, status=1)["results"]}
        self.assertEqual({name: result["cases"] for name, result in results.items() if result["pass"]},
                         dict.fromkeys(("conservation", "constants", "mirror", "shift"), 20))
        self.run_program(*check, re.search(r"--work to about (\S+)", results["order"]["note"])[1])

    def test_a_solver_with_square_cells(self):
        check = ("check", "--solver", grid_scheme("euler 1.4 square"), "--law", "euler", "--dimensions", 2,
                 "--cases", 20)
        self.run_program(*check, "--properties", "axes", status=1)
        self.run_program(*check, "--square-cells", "--properties", "axes,scaling,order,extrema,end-fluxes")
        self.refused("not square", "converge", *check[1:3], "--problem", "density-wave", "--cells", "16x8,32x16",
                     "--square-cells")


class LongRequests(ProgramTest):
    def requests_of(self, *arguments):
        """The cells and the steps of each."""
        self.run_program("check", "--solver", "tee log | " + grid_scheme("euler 1.4 muscl"), "--law", "euler",
                         "--dimensions", 2, *arguments)
        return [tuple(line.split()[n] for n in (0, 1, 7)) for line in (self.folder / "log").read_text().splitlines()]

    def test_a_plane_takes_all_its_steps_at_once_unless_there_is_a_deadline(self):
        longest = [max(int(steps) for *_, steps in self.requests_of("--properties", "overshoot", *budget))
                   for budget in ((), ("--budget", 500))]
        self.assertGreater(longest[0], 150)
        self.assertLess(longest[1], 100)

    def test_a_solver_gets_the_same_requests_in_the_same_order_each_time(self):
        asked = ("--properties", "conservation,mirror,shift", "--cases", 60)
        self.assertEqual(self.requests_of(*asked), self.requests_of(*asked))
