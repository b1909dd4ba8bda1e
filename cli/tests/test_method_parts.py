"""WENO5, RK3, the isothermal and the stiffened gas, and positivity and local speeds on curved grids."""
import math

from support import ProgramTest, grid_scheme

WENO = ("--limiter", "weno5", "--time", "rk3")
FIFTH = (*WENO, "--dt-power", "5/3")
BENT = ("--grid-x", "xi+sin(2*pi*eta)/12", "--grid-y", "eta+xi/3")
WATER = ("--law", "stiffened-gas", "--gamma", "4.4", "--p-infinity", "6e8")


class Weno(ProgramTest):
    def test_it_is_fifth_order_in_every_dimension(self):
        for study in (("--problem", "burgers-sine", "--cells", "80,160,320"),
                      ("--problem", "density-wave", "--cells", "20,40,80", "--t-end", 0.2, "--precision", "high"),
                      ("--problem", "density-wave", "--cells", "12x12,24x24,48x48", "--t-end", 0.1),
                      ("--law", "isothermal", "--initial", "1+sin(2*pi*x)/8; 0", "--t-end", 0.1,
                       "--cells", "40,80,160,320")):
            with self.subTest(study):
                self.run_program("converge", *study, *FIFTH, "--expect-order", 5, "--at-least")

    def test_a_step_in_proportion_to_the_cells_leaves_the_order_of_rk3(self):
        study = ("converge", "--problem", "advection-sine", "--cells", "100,200,400", "--cfl", 0.8, *WENO)
        self.run_program(*study, "--expect-order", 3)
        self.run_program(*study, "--expect-order", 5, status=1)

    def test_each_series_has_the_values_that_its_limiter_takes(self):
        study = ("converge", "--problem", "burgers-sine", "--cells", "40,80", "--time", "rk3")
        both = self.run_program(*study, "--limiter", "mc,weno5", "--format", "csv").stdout
        for limiter in ("mc", "weno5"):
            alone = self.run_program(*study, "--limiter", limiter, "--format", "csv").stdout
            self.assertIn(alone.splitlines()[-1].split(",,")[0], both)

    def test_fractions_hold_one_stage_and_are_refused_before_they_take_hours(self):
        line = ("solve", "--values", "0,1,3,2,5,1/3", "--dx", 1, "--dt", "1/16", "--steps", 1, "--precision", "exact")
        self.run_program(*line, "--limiter", "weno5", "--time", "euler")
        self.run_program(*line, "--limiter", "mc", "--time", "rk3")
        self.refused("--precision high", *line, *WENO, status=3)

    def test_what_does_not_fit_it_is_refused_or_warned_of(self):
        self.refused("use --time rk3", "solve", "--problem", "sod", "--limiter", "weno5", "--time", "euler-lw")
        self.assertIn("use --time rk3", self.run_program("solve", "--problem", "sod", "--limiter", "weno5").stderr)

    def test_check_finds_it_conservative_and_not_tvd(self):
        asked = ("--properties", "conservation,mirror,tvd", "--flux", "burgers", "--cases", 100)
        self.assertEqual(self.verdicts_of("check", *WENO, *asked, status=1),
                         {"conservation": "holds", "mirror": "holds", "tvd": "refuted"})


class Laws(ProgramTest):
    def star_of(self, *problem):
        return self.json_of("exact", *problem, "--cells", 4)["star"]

    def test_isothermal_streams_meet_and_part_as_the_closed_forms_say(self):
        gas = ("--law", "isothermal", "--sound-speed", 2)
        # Two shocks stop streams of c (sqrt r - 1 / sqrt r), and two fans those of c log r.
        self.assertAlmostEqual(self.star_of(*gas, "--left", "1,3", "--right", "1,-3")["density"], 4, 13)
        parted = self.star_of(*gas, "--left", "1,-40", "--right", "1,40")
        self.assertAlmostEqual(parted["density"] / math.exp(-20), 1, 13)

    def test_a_water_hammer_has_the_pressure_of_the_piston_problem(self):
        impedance = 5.4 * 1000 * 100 / 4
        expected = 1e5 + 100 * (impedance + math.sqrt(impedance ** 2 + 4.4 * 1000 * (6e8 + 1e5)))
        star = self.star_of(*WATER, "--left", "1000,100,1e5", "--right", "1000,-100,1e5")
        self.assertAlmostEqual(star["pressure"] / expected, 1, 13)

    def test_the_solver_converges_to_their_exact_solutions(self):
        for tube in ((*WATER, "--left", "1000,0,1e9", "--right", "1000,0,1e5"),
                     (*WATER, "--left", "1000,-100,1e5", "--right", "1000,100,1e5"),  # under tension
                     ("--law", "isothermal", "--sound-speed", 340, "--left", "5,0", "--right", "1,50"),
                     ("--law", "isothermal", "--left", "1,0", "--right", "0,0", "--positivity", "--t-end", 0.05)):
            with self.subTest(tube):
                self.run_program("converge", *tube, "--cells", "100,200,400,800", "--expect-order", 0.7, "--at-least")

    def test_states_and_parameters_that_do_not_fit_are_refused(self):
        self.refused("pressure plus p-infinity is -1e+08", "solve", *WATER, "--left", "1,0,-7e8", "--right", "1,0,1")
        self.refused("no empty state", "solve", *WATER, "--left", "0,0,0", "--right", "1,0,1", "--positivity")
        self.refused("belongs to --law stiffened-gas", "solve", "--problem", "sod", "--p-infinity", 1)
        self.refused("must be positive", "solve", "--law", "isothermal", "--sound-speed", 0, "--left", "1,0",
                     "--right", "2,0")

    def test_check_passes_sound_solvers_and_no_solver_of_another_law(self):
        walls = ("--boundary", "periodic,outflow,reflecting", "--suite", "monotone", "--cases", 60)
        for words, right, wrong in (("isothermal 3", "isothermal --sound-speed 3", "isothermal --sound-speed 2.7"),
                                    ("euler 4.4 stiffened", "stiffened-gas --gamma 4.4 --p-infinity 3",
                                     "stiffened-gas --gamma 4.4 --p-infinity 1")):
            with self.subTest(words):
                solver = ("check", "--solver", grid_scheme(words), *walls, "--law")
                self.assertEqual(set(self.verdicts_of(*solver, *right.split()).values()), {"holds"})
                self.assertNotEqual(self.verdicts_of(*solver, *wrong.split(), status=1)["order"], "holds")


class CurvedGrids(ProgramTest):
    def test_positivity_keeps_a_blast_in_a_closed_box_and_its_mass(self):
        blast = ("solve", "--law", "euler", "--initial", "1; 0; 0; if((x-.5)^2+(y-.7)^2<.02, 1000, 1e-9)", *BENT,
                 "--boundary", "reflecting", "--cells", "30x30", "--t-end", 0.02, "--limiter", "superbee")
        self.refused("give --positivity", *blast, status=3)
        for more in ((), ("--curved-method", "method-1"), ("--speed", "local")):
            fields = self.json_of(*blast, "--positivity", *more)["fields"]
            self.assertGreater(min(fields["pressure"]), 0)
            # The map's Jacobian depends on eta alone.
            areas = [1 - (math.sin(math.pi * (n // 30 + 1) / 15) - math.sin(math.pi * (n // 30) / 15)) * 30 / 36
                     for n in range(900)]
            self.assertAlmostEqual(sum(a * b for a, b in zip(areas, fields["density"])) / 900, 1, 12)
        self.refused("keeps a uniform flow", *blast, "--positivity", "--curved-method", "method-1-printed")
