"""The checker itself: no useless solver passes anything, by any route, and the sound ones pass on several seeds."""
import itertools
import re
import shutil

from support import ProgramTest, grid_scheme

USELESS = ("idle", "constant", "noisy", "nan-when-large", "3-digits")
SUITES = ("basic", "monotone", "tvd", "high-order")
# Their own tests give these a useless solver.
ELSEWHERE = ("relaxed-limit relaxation-rate damping time-order stiff-order uniform-order viscosity stability "
             "recorded-answers riemann-problems source inflow rotation well-balanced "
             "consistency symmetry entropy-conservation")
SCALAR = "conservation constants mirror shift scaling max-principle tvd monotone l1-contraction entropy"
FLOW = "conservation constants mirror shift scaling positivity entropy"
STUDIES = "entropy-solution overshoot order end-fluxes"
PERIODIC_ONLY = {"shift", "l1-contraction", "order"}
CLOSED_ONLY = {"conservation", "entropy"}

LAWS = {"burgers": ("burgers 0", "--flux burgers"), "euler": ("euler 1.4", "--law euler"),
        "water": ("shallow-water 1 bed", "--law shallow-water --gravity 1 --bed")}
# Each law meets each of its dimensions and boundaries, and each protocol.
SETTINGS = [("burgers", 1, "periodic", "line"), ("burgers", 1, "outflow", "keyed"), ("burgers", 2, "periodic", "grid"),
            ("burgers", 3, "outflow", "grid"), ("euler", 1, "periodic", "keyed"), ("euler", 2, "reflecting", "grid"),
            ("euler", 3, "outflow", "keyed"), ("water", 1, "reflecting", "keyed"), ("water", 2, "periodic", "grid")]


def solver(words, law, dimensions, boundary, protocol):
    program, flags = LAWS[law]
    return ("--solver", grid_scheme(f"{program} {words} {protocol}"), *flags.split(), "--dimensions", dimensions,
            "--boundary", boundary, "--protocol", protocol, *(("--min-cells", 3) if dimensions == 3 else ()))


def properties_of(law, dimensions, boundary, _protocol):
    """All that docs/properties.md gives to such a solver."""
    names = {*(SCALAR if law == "burgers" else FLOW).split(), *STUDIES.split()}
    names |= {"axes", "axis-swap"} if dimensions > 1 else set()
    names |= {"contact"} if law == "euler" or (law, dimensions) == ("water", 2) else set()
    names |= {"wall-image"} if boundary == "reflecting" else {"extrema"}
    names |= {"strong-shocks"} if (law, dimensions) == ("water", 1) else set()  # a noisy gas takes 40 s
    names |= {"lake-at-rest"} if law == "water" else set()
    names -= set() if boundary == "periodic" else PERIODIC_ONLY | ({"tvd"} if dimensions > 1 else set())
    return sorted(names - (CLOSED_ONLY if boundary == "outflow" else set()))


class UselessSolvers(ProgramTest):
    def passes_nothing(self, *arguments, status=1):
        with self.subTest(" ".join(map(str, arguments))):
            report = self.json_of("check", *arguments, "--cases", 20, status=status)
            self.assertTrue(report["results"])
            self.assertEqual([result["id"] for result in report["results"] if result["pass"]], [])

    def test_every_property_is_tried(self):
        tried = {name for setting in SETTINGS for name in properties_of(*setting)}
        listed = re.search("--properties LIST +any of (.*);", self.run_program("check", "--help").stdout)[1]
        self.assertEqual({*listed.split(", ")} - tried, {*ELSEWHERE.split()})

    def test_every_property_boundary_dimension_and_protocol(self):
        """Shrinking is slow in several dimensions, so there each setting has its own useless solver."""
        lines = [setting for setting in SETTINGS if setting[1] == 1]
        boxes = [setting for setting in SETTINGS if setting[1] > 1]
        in_turn = zip(("idle", "noisy", "constant", "3-digits", "nan-when-large"), boxes, strict=True)
        for words, setting in (*itertools.product(USELESS, lines), *in_turn):
            self.passes_nothing(*solver(words, *setting), "--properties", ",".join(properties_of(*setting)))

    def test_every_suite(self):
        for words, (suite, setting) in itertools.product(USELESS, zip(SUITES, SETTINGS[::4] + SETTINGS[7:])):
            self.passes_nothing(*solver(words, *setting), "--suite", suite)

    def test_under_a_budget(self):
        for words, setting in itertools.product((*USELESS, "slow"), (SETTINGS[0], SETTINGS[4])):
            self.passes_nothing(*solver(words, *setting), "--budget", 1)
        self.passes_nothing(*solver("slow", *SETTINGS[0]), "--properties", "tvd", "--budget", 1, "--jobs", 1)

    def test_one_that_misses_its_time_limit(self):
        self.refused("time limit", "check", *solver("slow", *SETTINGS[4]), "--timeout", 0.05, status=3)

    def test_against_its_own_baseline(self):
        for words, setting in itertools.product(USELESS, (SETTINGS[0], SETTINGS[7])):
            with self.subTest(words=words, setting=setting):
                check = ("check", *solver(words, *setting), "--cases", 20)
                self.run_program(*check, "--out", "out", status=1)
                shutil.copy(self.folder / "out" / "report.json", self.folder / "baseline.json")
                self.run_program(*check, "--baseline", "baseline.json", "--fail-on-regression", status=1)

    def test_nan_is_no_expected_failure(self):
        for name in set(properties_of(*SETTINGS[0])):
            self.passes_nothing(*solver("nan-when-large", *SETTINGS[0]), "--properties", name, "--expect-fail", name)

    def test_a_threshold(self):
        for words, (name, setting) in itertools.product(USELESS, (("tvd", SETTINGS[0]), ("positivity", SETTINGS[4]))):
            with self.subTest(words=words, name=name):
                # One that fails at the least Courant number has been measured, and holds up to none.
                status = 0 if words == "nan-when-large" else 1
                report = self.json_of("threshold", *solver(words, *setting), "--property", name, status=status)
                self.assertFalse(report["holds_up_to"])

    def test_a_replay(self):
        self.run_program("check", *solver("central", *SETTINGS[0]), "--properties", "tvd", "--cases", 20, status=1)
        replay = ("replay", "counterexamples/tvd.double.json", "--solver")
        self.run_program(*replay, grid_scheme("burgers 0 line"))
        for words in ("idle", "constant", "3-digits"):
            self.run_program(*replay, grid_scheme(f"burgers 0 line {words}"), status=1)


class SoundSolvers(ProgramTest):
    def test_rusanovs_scheme_has_the_monotone_suite_in_double_and_in_float(self):
        """With its local speed, it is monotone for Burgers' equation up to a Courant number of 1/3."""
        for seed, (setting, words) in enumerate(itertools.product(SETTINGS, ("", "single"))):
            with self.subTest(setting=setting, words=words):
                self.run_program("check", *solver(words, *setting), "--suite", "monotone", "--properties", "scaling",
                                 "--cfl", "1/3", "--seed", seed, "--cases", 20, "--jobs", 2)

    def test_muscl_has_the_high_order_suite_in_double_and_in_float(self):
        for seed, setting, words in itertools.product((1, 2, 3), (SETTINGS[0], SETTINGS[4]), ("", "single")):
            with self.subTest(seed=seed, setting=setting, words=words):
                self.run_program("check", *solver(f"muscl {words}", *setting), "--suite", "high-order", "--seed", seed,
                                 "--cases", 200)
