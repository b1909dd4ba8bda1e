"""Suliciu's scheme and Hancock's step."""
import math

from support import ProgramTest

HANCOCK = ("--time", "hancock", "--limiter", "van-leer")
QUICK = ("--scheme", "suliciu", *HANCOCK)
GAMMA = 1.4


def bouchut_flux(left, right):
    """Of a gas, from all four states of the relaxation system's Riemann problem. Bouchut 2004, section 2.4.6."""
    (rho_l, u_l, p_l), (rho_r, u_r, p_r) = left, right
    if p_r < p_l:
        mass, momentum, energy = bouchut_flux((rho_r, -u_r, p_r), (rho_l, -u_l, p_l))
        return -mass, momentum, -energy
    alpha = (GAMMA + 1) / 2
    a_l, a_r = math.sqrt(GAMMA * p_l / rho_l), math.sqrt(GAMMA * p_r / rho_r)
    c_l = rho_l * (a_l + alpha * max((p_r - p_l) / (rho_r * a_r) + u_l - u_r, 0))
    c_r = rho_r * (a_r + alpha * max((p_l - p_r) / c_l + u_l - u_r, 0))
    u = (c_l * u_l + c_r * u_r + p_l - p_r) / (c_l + c_r)
    pi = p_l - c_l * (u - u_l)
    e_l, e_r = p_l / rho_l / (GAMMA - 1), p_r / rho_r / (GAMMA - 1)
    states = [(rho_l, u_l, p_l, e_l),
              (1 / (1 / rho_l + (pi - p_l) / -c_l**2), u, pi, e_l + (pi**2 - p_l**2) / (2 * c_l**2)),
              (1 / (1 / rho_r + (pi - p_r) / -c_r**2), u, pi, e_r + (pi**2 - p_r**2) / (2 * c_r**2)),
              (rho_r, u_r, p_r, e_r)]
    rho, u, pi, e = states[sum(wave < 0 for wave in (u_l - c_l / rho_l, u, u_r + c_r / rho_r))]
    return rho * u, rho * u * u + pi, (rho * (e + u * u / 2) + pi) * u


def hancock_step(cells, ratio):
    """On a periodic line, with van Leer's limiter on the primitive variables. Toro 2009, section 14.4.4."""
    sides = []
    for before, (rho, u, p), after in zip(cells[-1:] + cells, cells, cells[1:] + cells):
        differences = [(b - a, c - b) for a, b, c in zip(before, (rho, u, p), after)]
        d_rho, d_u, d_p = slopes = [2 * a * b / (a + b) if a * b > 0 else 0 for a, b in differences]
        middle = (rho - ratio / 2 * (u * d_rho + rho * d_u), u - ratio / 2 * (u * d_u + d_p / rho),
                  p - ratio / 2 * (u * d_p + GAMMA * p * d_u))
        sides.append([[w + sign * slope / 2 for w, slope in zip(middle, slopes)] for sign in (-1, 1)])
    fluxes = [bouchut_flux(behind[1], ahead[0]) for behind, ahead in zip(sides[-1:] + sides, sides)]
    result = []
    for (rho, u, p), low, high in zip(cells, fluxes, fluxes[1:] + fluxes):
        conserved = (rho, rho * u, p / (GAMMA - 1) + rho * u * u / 2)
        rho, m, energy = (value - ratio * (b - a) for value, a, b in zip(conserved, low, high))
        result.append((rho, m / rho, (GAMMA - 1) * (energy - m * m / rho / 2)))
    return result


class Suliciu(ProgramTest):
    def cells_of(self, *arguments, command="solve"):
        lines = self.run_program(command, *arguments, "--format", "csv").stdout.splitlines()
        return [tuple(map(float, line.split(",")[1:])) for line in lines if line[0] in "-0123456789"]

    def error_of(self, problem, *method):
        pairs = list(zip(self.cells_of(*problem, *method), self.cells_of(*problem, command="exact")))
        return sum(abs(found[0] - exact[0]) for found, exact in pairs) / len(pairs)

    def test_its_steps_are_those_of_the_books_in_subsonic_and_supersonic_flow(self):
        line = ("--law", "euler", "--initial", "1+sin(2*pi*x)/2+if(x<0.4,1,0); 2.5*cos(2*pi*x); if(x<0.7,1,0.4)",
                "--cells", 37, "--boundary", "periodic")
        expected = self.cells_of(*line, "--steps", 0, "--t-end", 0)
        for _ in range(12):
            expected = hancock_step(expected, 37 / 250)
        for precision in ("double", "high"):
            found = self.cells_of(*line, *QUICK, "--dt", "1/250", "--steps", 12, "--precision", precision)
            self.assertEqual(len(found), 37)
            self.assertLess(max(abs(a - b) for pair in zip(found, expected) for a, b in zip(*pair)), 1e-12)

    def test_sods_tube_needs_far_fewer_cells_than_with_jin_and_xins_scheme(self):
        # An independent prototype gave 1.32e-3 with one stage and 1.49e-3 with two.
        sod = ("--problem", "sod", "--cells", 400)
        self.assertLess(self.error_of(sod, *QUICK, "--cfl", 0.9), 1.35e-3)
        self.assertLess(self.error_of(sod, "--scheme", "suliciu", "--limiter", "van-leer", "--cfl", 0.5), 1.52e-3)
        self.assertGreater(self.error_of(sod, "--limiter", "van-leer", "--cfl", 0.5), 2e-3)

    def test_strong_tubes_converge_at_a_courant_number_near_one(self):
        for problem in ("lax", "toro-2", "toro-3", "toro-5", "noh", "dam-break"):
            with self.subTest(problem):
                coarse, fine = (self.error_of(("--problem", problem, "--cells", cells), *QUICK, "--cfl", 0.9)
                                for cells in (100, 800))
                self.assertLess(fine, coarse / 3)

    def test_with_positivity_it_takes_a_dry_bed_and_a_vacuum(self):
        for problem in (("--problem", "dry-dam-break"),
                        ("--law", "euler", "--left", "1,0,1", "--right", "0,0,0", "--t-end", 0.05)):
            with self.subTest(problem):
                coarse, fine = (self.error_of((*problem, "--cells", cells), *QUICK, "--positivity")
                                for cells in (100, 800))
                self.assertLess(fine, coarse / 3)

    def test_check_passes_it_on_a_plane_with_walls(self):
        verdicts = self.verdicts_of("check", "--law", "euler", "--dimensions", 2, *QUICK, "--cfl", 0.9, "--cases", 40,
                                    "--suite", "high-order", "--properties", "contact,axis-swap",
                                    "--boundary", "periodic,reflecting", "--precision", "double")
        self.assertEqual({verdicts[name] for name in ("contact", "order", "axis-swap")}, {"holds"})

    def test_what_it_cannot_take_is_refused(self):
        sod = ("solve", "--problem", "sod", "--scheme", "suliciu")
        for cause, *more in (("finds its own speeds", "--speed", 3), ("finds its own speeds", "--speed", "local"),
                             ("is a relaxed scheme", "--epsilon", "1e-3"), ("square roots", "--precision", "exact"),
                             ("takes a slope", "--limiter", "weno5")):
            self.refused(cause, *sod, *more)
        self.refused("is for a gas or for water", "solve", "--problem", "burgers-sine", "--scheme", "suliciu")
        self.refused("not curved", "solve", "--problem", "cylinder", "--scheme", "suliciu")


class Hancock(ProgramTest):
    def test_on_advection_it_is_the_flux_limited_scheme_to_the_last_digit(self):
        line = ("solve", "--values", "0,1,3,2,5,1/3", "--flux", "u", "--dx", 1, "--dt", "3/4", "--steps", 2,
                "--limiter", "mc", "--precision", "exact", "--format", "csv")
        steps = [self.run_program(*line, "--time", time).stdout.splitlines()[-6:] for time in ("hancock", "euler-lw")]
        self.assertEqual(*steps)

    def test_one_stage_is_second_order_with_sources_inflow_and_stretched_cells(self):
        cells = ("--cells", "64,128,256,512")
        for study in (("--problem", "burgers-sine", *cells, "--cfl", 0.9),
                      ("--problem", "density-wave", *cells, "--scheme", "central"),
                      ("--problem", "density-wave", *cells, "--scheme", "suliciu", "--grid-x", "xi+sin(2*pi*xi)/20"),
                      ("--manufactured", "--law", "euler", "--source", "0;-rho;-rho*u", "--boundary", "dirichlet",
                       *cells, "--scheme", "suliciu", "--cfl", 0.9),
                      ("--manufactured", "--variables", "rho,m", "--flux", "m;m^2/rho+rho", *cells, "--cfl", 0.9),
                      ("--problem", "isentropic-vortex", "--cells", "32,64,128", "--scheme", "suliciu", "--cfl", 0.45),
                      ("--problem", "density-wave", "--cells", "12x12x12,24x24x24,48x48x48", "--scheme", "suliciu",
                       "--cfl", 0.3, "--t-end", 0.1)):
            with self.subTest(study):
                self.run_program("converge", *study, *HANCOCK, "--expect-order", "auto")

    def test_analyze_finds_its_order_and_its_limit(self):
        self.need_flint()
        text = self.run_program("analyze", "--time", "hancock", "--limiter", "(1+r)/2", "--expect-order", 2).stdout
        self.assertRegex(text, r"stable up to ν +exactly\n1 +1\n")

    def test_what_it_cannot_take_is_refused(self):
        burgers = ("solve", "--problem", "burgers-sine", "--time", "hancock")
        for cause, *more in (("is a relaxed scheme", "--epsilon", "1e-3"), ("does not depend", "--flux", "(2+x)*u"),
                             ("limits the states", "--scheme", "central-characteristic"),
                             ("does not go with", "--numerical-flux", "f(ul)")):
            self.refused(cause, *burgers, *more)
        self.need_prover()
        self.refused("not hancock", "prove", "--time", "hancock", "--property", "tvd", "--cfl", 0.5)
