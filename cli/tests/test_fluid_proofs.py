"""Two-point fluxes of a gas and of water: their proofs, each against random cases, and their runs."""
import json
import shutil
import subprocess
from fractions import Fraction

from support import ProgramTest

GAS = ("--law", "euler")
WATER = ("--law", "shallow-water")
# The conserved variables, their fluxes and the speed of sound.
TERMS = {GAS: (("rho", "rho*u", "E"), ("rho*u", "rho*u^2+p", "(E+p)*u"), "sqrt(gamma*p/rho)"),
         WATER: (("h", "h*u"), ("h*u", "h*u^2+g*h^2/2"), "sqrt(g*h)")}
MASS = "logmean(rho)*mean(u)"
PRESSURE = "mean(rho)/mean(rho/p)"
CHANDRASHEKAR = (f"{MASS}; {MASS}*mean(u) + {PRESSURE}; "
                 f"{MASS}*(1/((gamma-1)*logmean(rho/p)) - mean(u^2)/2 + mean(u)^2) + mean(u)*{PRESSURE}")
RANOCHA = f"{MASS}; {MASS}*mean(u) + mean(p); {MASS}*(left(u)*right(u)/2 + 1/((gamma-1)*logmean(rho/p))) + "
KENNEDY_GRUBER = "mean(rho)*mean(u); mean(rho)*mean(u)^2 + mean(p); (mean(rho)*mean(E/rho) + mean(p))*mean(u)"
FJORDHOLM = "mean(h)*mean(u); mean(h)*mean(u)^2 + g*mean(h^2)/2"


def ismail_roe(first="(gamma+1)", second="(gamma-1)"):
    z1, z3 = "sqrt(rho/p)", "sqrt(rho*p)"
    rho, u, p = f"mean({z1})*logmean({z3})", f"(mean({z1}*u)/mean({z1}))", f"mean({z3})/mean({z1})"
    enthalpy = f"({first}*logmean({z3})/logmean({z1}) + {second}*{p})/(2*(gamma-1))"
    return f"{rho}*{u}; {rho}*{u}^2 + {p}; {u}*({enthalpy} + {rho}*{u}^2/2)"


def rusanov(law, speed="max(left(abs(u)+{c}), right(abs(u)+{c}))"):
    states, fluxes, sound = TERMS[law]
    return "; ".join(f"mean({f}) - {speed.format(c=sound)}*jump({u})/2" for u, f in zip(states, fluxes))


def hll(law):
    states, fluxes, c = TERMS[law]
    a, b = f"min(0, min(left(u-{c}), right(u-{c})))", f"max(0, max(left(u+{c}), right(u+{c})))"
    return "; ".join(f"({b}*left({f}) - {a}*right({f}) + {a}*{b}*jump({u}))/({b}-{a})" for u, f in zip(states, fluxes))


class Proofs(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need_prover()
        self.need_flint()

    def assert_proved(self, name, *flags):
        self.assertEqual(self.verdicts_of("prove", "--property", name, *flags), {name: "proved"})
        self.assertEqual(self.verdicts_of("check", "--properties", name, "--cases", 40, *flags), {name: "holds"})

    def refutation(self, name, *flags):
        result, = self.json_of("prove", "--property", name, *flags, status=1)["results"]
        self.assertEqual(result["verdict"], "refuted")
        self.run_program("replay", f"counterexamples/{name}.symbolic.json", status=1)
        return result["counterexample"]

    def test_the_entropy_conservative_fluxes(self):
        for law, flux in ((GAS, ismail_roe()), (GAS, CHANDRASHEKAR), (WATER, FJORDHOLM),
                          (GAS, RANOCHA + "(left(p)*right(u) + right(p)*left(u))/2")):
            for name in ("consistency", "symmetry", "entropy-conservation"):
                with self.subTest(flux=flux, name=name):
                    self.assert_proved(name, *law, "--numerical-flux", flux)

    def test_near_misses_have_the_residuals_that_computer_algebra_gives(self):
        for law, flux, residual in ((GAS, KENNEDY_GRUBER, 0.476756590),
                                    (GAS, ismail_roe("(gamma-1)", "(gamma+1)"), 0.134663367),
                                    (GAS, RANOCHA + "left(p)*right(u)", -1 / 6),
                                    (WATER, FJORDHOLM.replace("mean(h^2)", "mean(h)^2"), -1 / 8)):
            flags = (*law, "--numerical-flux", flux)
            found = self.refutation("entropy-conservation", *flags)
            self.assertAlmostEqual(float(Fraction(found["value"])), residual, places=8)
            self.assert_proved("consistency", *flags)
            self.assertEqual(self.verdicts_of("check", "--properties", "entropy-conservation", *flags, "--precision",
                                              "double", status=1), {"entropy-conservation": "refuted"})
        self.refutation("symmetry", *GAS, "--numerical-flux", RANOCHA + "left(p)*right(u)")
        self.refutation("consistency", *WATER, "--numerical-flux", FJORDHOLM.replace("/2", ""))

    def test_what_fails_only_where_the_search_does_not_look_is_not_proved(self):
        for name, flux, flags in (("consistency", FJORDHOLM + " + if(left(h)>10^9, 1, 0)", ()),
                                  ("symmetry", FJORDHOLM + " + max(jump(u) - 10^9, 0)", ()),
                                  ("entropy-conservation", FJORDHOLM + " + jump(u)*max(left(h) - 10^9, 0)", ()),
                                  ("positivity", rusanov(WATER, "min(c, 10^9)"), ("--cfl", 1, "--time", "euler"))):
            self.assertEqual(self.verdicts_of("prove", *WATER, "--property", name, "--numerical-flux", flux, *flags,
                                              status=1), {name: "inconclusive"})

    def test_positivity_on_both_sides_of_its_limit(self):
        for law in (GAS, WATER):
            for scheme in (("--numerical-flux", rusanov(law)), ("--numerical-flux", hll(law)), ("--limiter", "none")):
                with self.subTest(law=law, scheme=scheme):
                    self.assert_proved("positivity", *law, *scheme, "--time", "euler", "--cfl", 1)
                    self.refutation("positivity", *law, *scheme, "--time", "euler", "--cfl", "1.01")

    def test_the_least_speed_that_keeps_a_gas_admissible(self):
        """It is |u| + c sqrt((gamma - 1) / (2 gamma)), and that root is 0.37796."""
        def flags(share):
            speed = f"max(left(abs(u)+{share}*{{c}}), right(abs(u)+{share}*{{c}}))"
            return *GAS, "--numerical-flux", rusanov(GAS, speed), "--time", "euler", "--cfl", "1/2"

        self.assert_proved("positivity", *flags("0.378"))
        self.refutation("positivity", *flags("0.377"))
        self.refutation("positivity", *WATER, "--numerical-flux", rusanov(WATER, "left(abs(u)+{c})"), "--time", "euler",
                        "--cfl", "0.1")

    def test_another_solver_confirms_the_questions(self):
        self.need(shutil.which("cvc5"), "cvc5")
        self.run_program("prove", *WATER, "--property", "positivity", "--limiter", "none", "--cfl", 1,
                         "--time", "euler", "--smt2", "water.smt2")
        said = subprocess.run(["cvc5", "--strict-parsing", "water.smt2"], cwd=self.folder, capture_output=True,
                              text=True, timeout=60)
        self.assertEqual(said.stdout.strip(), "unsat")

    def test_what_it_cannot_take_is_refused(self):
        self.refused("--numerical-flux", "prove", *GAS, "--property", "symmetry")
        self.refused("has 2 formula(s)", "prove", *GAS, "--property", "symmetry", "--numerical-flux", FJORDHOLM)
        self.refused("200000 terms", "prove", *GAS, "--property", "symmetry", "--numerical-flux",
                     KENNEDY_GRUBER + " + jump(u)^2*mean(rho+u+p+E)^60")
        self.refused("--cfl", "prove", *WATER, "--property", "positivity", "--numerical-flux", FJORDHOLM)


class Runs(ProgramTest):
    def test_rusanovs_flux_with_one_speed_is_the_built_in_scheme(self):
        run = ("solve", *GAS, "--values", "1,2,1/2,1;0,1,-1,1/3;1,3,2,1", "--dx", 1, "--dt", "1/16", "--speed", 5,
               "--steps", 2, "--precision", "exact", "--time", "euler")
        self.assertEqual(self.json_of(*run, "--numerical-flux", rusanov(GAS, "c"))["fields"],
                         self.json_of(*run, "--limiter", "none")["fields"])

    def test_hll_converges_on_a_tube_and_an_entropy_conservative_flux_on_a_wave(self):
        tube = self.json_of("converge", "--problem", "sod", "--cells", "100,200", "--numerical-flux", hll(GAS))
        self.assertGreater(tube["series"][0]["rows"][-1]["errors"][0]["order"], 0.5, json.dumps(tube["rows"]))
        self.run_program("converge", *GAS, "--exact", "2+sin(2*pi*(x-t));1;1", "--t-end", "0.2", "--cells", "50,100",
                         "--numerical-flux", CHANDRASHEKAR, "--time", "rk3", "--expect-order", 2)

    def test_check_passes_hll_and_catches_a_flux_without_dissipation(self):
        asked = ("--properties", "conservation,mirror,positivity", "--cases", 100, "--precision", "double")
        self.run_program("check", *WATER, "--numerical-flux", hll(WATER), "--time", "euler", *asked)
        self.assertEqual(self.verdicts_of("check", *WATER, "--numerical-flux", FJORDHOLM, "--time", "euler", *asked,
                                          status=1),
                         {"conservation": "holds", "mirror": "holds", "positivity": "refuted"})

    def test_without_a_two_point_flux_there_is_nothing_to_measure(self):
        for name in ("consistency", "symmetry", "entropy-conservation"):
            self.refused("--numerical-flux", "check", *GAS, "--properties", name)
