"""A run that is killed goes on from its checkpoint to the same bits."""
import os
import random
import re
import shlex
import signal
import subprocess
import time
import zlib

from support import PROGRAM, ROOT, ProgramTest

SAVING = ("--checkpoint", "saved", "--restart", "saved")
# The speeds of this run rise as it goes, and its steps are planned again.
STORED_RUN = ("solve", "--problem", "blast-wave", "--cells", 24, "--limiter", "van-leer")


class CheckpointTest(ProgramTest):
    def steps_saved(self, name="saved"):
        path = self.folder / name
        found = path.exists() and re.search(rb"\nsteps = (\d+)\n", path.read_bytes())
        return int(found[1]) if found else 0

    def kill_when(self, ready, *arguments, ranks=None):
        """Returns whether the run was still going."""
        # Ranks have process groups of their own, but share the session.
        process = subprocess.Popen([*(self.mpirun(ranks) if ranks else ()), PROGRAM, *map(str, arguments)],
                                   cwd=self.folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
                                   start_new_session=True, env={**os.environ, "TMPDIR": str(self.folder)})
        while process.poll() is None and not ready():
            time.sleep(0.0005)
        if ranks:
            subprocess.run(["pkill", "-KILL", "--parent", str(process.pid)])
        else:
            process.send_signal(signal.SIGKILL)
        return process.wait(timeout=60) != 0


class Killed(CheckpointTest):
    def assert_goes_on(self, run, every, killed_on=(None, None), ended_on=None):
        whole = self.run_program(*run).stdout
        (self.folder / "saved").unlink(missing_ok=True)
        draw = random.Random(1)
        kills = 0
        for ranks in killed_on:
            goal = self.steps_saved() + draw.randint(1, 3 * every)
            kills += self.kill_when(lambda: self.steps_saved() >= goal, *run, *SAVING, "--checkpoint-every", every,
                                    ranks=ranks)
        self.assertGreater(kills, 0)
        resumed = self.run_program(*run, "--restart", "saved", ranks=ended_on)
        self.assertIn("going on from saved", resumed.stderr)
        self.assertEqual(resumed.stdout, whole)

    def test_every_kind_of_run_ends_with_the_same_bits(self):
        for run, every in (("--problem blast-wave --cells 600 --limiter van-leer", 150),
                           ("--problem blast-wave --cells 600 --cfl-on waves --speed local", 1),
                           ("--problem shu-osher --cells 1500 --epsilon 1e-3", 1),
                           ("--problem blast-wave --cells 900 --scheme suliciu --time hancock --cfl 0.9", 50),
                           ("--problem leblanc --cells 800 --positivity --limiter mc", 30),
                           ("--problem burgers-sine --cells 60 --precision high --epsilon 1e-2 --t-end 1", 5),
                           ("--values 1,0,0,3,2 --flux u --limiter none --steps 900 --precision exact", 1),
                           ("--initial x --boundary dirichlet,outflow --left-value '1+t' --dt 7e-5 --t-end 1", 40),
                           ("--problem cylinder --cells 24x32 --t-end 3", 3),
                           ("--problem double-mach --cells 120x30", 2)):
            with self.subTest(run):
                self.assert_goes_on(("solve", *shlex.split(run), "--format", "json"), every)

    def test_on_any_number_of_ranks(self):
        self.need_mpi()
        self.assert_goes_on(("solve", "--problem", "explosion", "--cells", "11x10x23", "--t-end", 3), 1,
                            killed_on=(3, 2, None), ended_on=4)
        self.assert_goes_on(("solve", "--problem", "burgers-sine", "--cells", 61, "--precision", "high", "--epsilon",
                             "1e-2", "--t-end", 2), 2, killed_on=(4,), ended_on=3)

    def test_a_study_goes_on_in_the_grid_that_it_had_reached(self):
        study = ("converge", "--problem", "blast-wave", "--cells", "200,400,800", "--limiter", "minmod,van-leer")
        self.assertTrue(self.kill_when(lambda: self.steps_saved("saved.2"), *study, *SAVING, "--checkpoint-every", 5))
        resumed = self.run_program(*study, *SAVING)
        self.assertIn("going on from saved.2", resumed.stderr)
        self.assertEqual(resumed.stdout, self.run_program(*study).stdout)

    def test_a_series_of_snapshots_is_kept_and_completed(self):
        run = ("solve", "--problem", "blast-wave", "--cells", 600, "--snapshots", "0,0.002,0.02,0.03",
               "--format", "vtk")
        self.run_program(*run, "--out", "whole")
        self.assertTrue(self.kill_when(lambda: self.steps_saved() > 300, *run, "--out", "parts", *SAVING,
                                       "--checkpoint-every", 10))
        self.run_program(*run, "--out", "parts", *SAVING)
        whole, parts = ({path.name: path.read_bytes() for path in (self.folder / name).iterdir()}
                        for name in ("whole", "parts"))
        self.assertEqual(parts, whole)


class Files(CheckpointTest):
    def test_format_1_still_opens(self):
        resumed = self.run_program(*STORED_RUN, "--restart", ROOT / "cli/tests/data/format-1/checkpoint")
        self.assertIn("after step 40,", resumed.stderr)
        self.assertEqual(resumed.stdout, self.run_program(*STORED_RUN).stdout)

    def test_the_file_is_the_same_from_any_number_of_ranks(self):
        self.need_mpi()
        for precision, ranks in (("double", 3), ("high", 4)):
            run = ("solve", "--problem", "explosion", "--cells", "5x7", "--t-end", "0.1", "--precision", precision)
            self.run_program(*run, "--checkpoint", "alone")
            self.run_program(*run, "--checkpoint", "shared", ranks=ranks)
            self.assertEqual((self.folder / "shared").read_bytes(), (self.folder / "alone").read_bytes())

    def test_a_run_that_has_ended_takes_a_later_end(self):
        run = ("solve", "--problem", "sod", "--cells", 30, "--dt", "1/300")
        self.run_program(*run, "--steps", 10, "--checkpoint", "saved")
        self.assertEqual(self.run_program(*run, "--steps", 25, "--restart", "saved").stdout,
                         self.run_program(*run, "--steps", 25).stdout)
        self.refused("past this run's end", *run, "--steps", 9, "--restart", "saved")

    def test_a_new_run_keeps_the_checkpoint_of_an_older_one(self):
        self.run_program(*STORED_RUN, "--checkpoint", "saved")
        older = (self.folder / "saved").read_bytes()
        self.run_program("solve", "--problem", "sod", "--checkpoint", "saved")
        self.assertEqual((self.folder / "saved.earlier").read_bytes(), older)

    def test_any_damage_is_refused(self):
        draw = random.Random(2)
        for precision in ("double", "high"):
            run = (*STORED_RUN, "--t-end", "0.001", "--precision", precision)
            self.run_program(*run, "--checkpoint", "saved")
            good = (self.folder / "saved").read_bytes()
            places = draw.sample(range(len(good)), 40) + [0, len(good) - 1]
            flipped = [good[:n] + bytes([good[n] ^ 1 << draw.randrange(8)]) + good[n + 1:] for n in places]
            swapped = good[:-400] + good[-200:] + good[-400:-200]
            cut = [good[:n] for n in places]
            for damaged in (*flipped, *cut, swapped, good + b"\n", good.replace(b"\n", b"\r\n")):
                self.write("damaged", damaged)
                self.refused("cannot restart from damaged", *run, "--restart", "damaged")
                self.assertEqual((self.folder / "damaged").read_bytes(), damaged)

    def test_damage_in_one_slab_ends_all_ranks(self):
        self.need_mpi()
        self.run_program(*STORED_RUN, "--checkpoint", "saved")
        self.write("saved", (self.folder / "saved").read_bytes()[:-8] + bytes(8))
        refusal = self.run_program(*STORED_RUN, *SAVING, status=2, ranks=3).stderr
        self.assertEqual(refusal.count("it is damaged"), 1)

    def test_a_later_format_is_refused(self):
        header = b"relaxcheck checkpoint, format 2\n"
        self.write("saved", header + b"header checksum = %d\n" % zlib.crc32(header))
        self.refused("this release reads format 1", *STORED_RUN, "--restart", "saved")

    def test_another_run_is_refused_by_the_name_of_what_differs(self):
        run = {"--law": "euler", "--left": "1,0,1", "--right": "1/8,0,0.1", "--cells": 20, "--t-end": "0.1"}
        self.run_program("solve", *sum(run.items(), ()), "--checkpoint", "saved")
        for flag, value, named in (("--cells", 21, "cells"), ("--limiter", "mc", "--limiter"),
                                   ("--left", "2,0,1", "--left"), ("--cfl", "0.3", "Courant number"),
                                   ("--precision", "high", "precision"), ("--epsilon", 1, "epsilon"),
                                   ("--gamma", 2, "--gamma"),
                                   ("--boundary", "reflecting", "--boundary"), ("--speed", 4, "--speed")):
            self.refused(f"another run: its {named} is", "solve", *sum({**run, flag: value}.items(), ()), *SAVING)

    def test_other_initial_data_under_the_same_name_are_refused(self):
        run = ("solve", "--initial-file", "u.txt", "--steps", 2, *SAVING)
        self.write("u.txt", "1 2 3 4 5")
        self.run_program(*run)
        self.write("u.txt", "1 2 3 4 6")
        self.refused("another run", *run)

    def test_flags_that_cannot_work_are_refused_before_the_run(self):
        self.write("file", "")
        self.refused("no such file", *STORED_RUN, "--restart", "missing")
        self.refused("cannot restart from .", *STORED_RUN, "--restart", ".")
        self.refused("name of a file", *STORED_RUN, "--checkpoint", ".")
        self.refused("file", *STORED_RUN, "--checkpoint", "file/saved")
        self.refused("goes with --checkpoint", *STORED_RUN, "--checkpoint-every", 5)
        self.refused("built-in solver", "converge", "--errors", ROOT / "examples/errors.csv", "--checkpoint", "saved")
