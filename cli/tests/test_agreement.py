"""check refutes what threshold or prove has refuted, from a tenth past the bound, and nothing that was proved."""
from support import ProgramTest, scheme


class Agreement(ProgramTest):
    def verdict(self, name, flags, cfl, seed, status):
        return set(self.verdicts_of("check", "--properties", name, *flags, "--cfl", cfl, "--seed", seed,
                                    "--precision", "double", status=status).values())

    def test_with_threshold(self):
        table = [("tvd", "--limiter van-leer".split()), ("max-principle", "--limiter minmod".split()),
                 ("tvd", "--limiter minmod --scheme central --time euler".split()),
                 ("l1-contraction", "--limiter none --scheme central".split()),
                 ("tvd", ["--solver", scheme("van-leer", "burgers")])]
        for name, flags in table:
            flags += ["--flux", "burgers"]
            bound = self.json_of("threshold", "--property", name, *flags)["fails_at"]
            for seed in (1, 2):
                with self.subTest(name=name, flags=flags, seed=seed):
                    self.assertEqual(self.verdict(name, flags, round(1.1 * bound, 4), seed, 1), {"refuted"})

    def test_with_prove(self):
        self.need_prover()
        table = [("tvd", "--limiter minmod --time euler", "2/3", "11/15"),
                 ("max-principle", "--limiter superbee --time euler", "1/2", "11/20"),
                 ("tvd", "--limiter mc --time euler-lw", "1", "11/10"),
                 ("monotone", "--limiter none", "1", "11/10"),
                 ("entropy", "--limiter none --scheme central --time euler", "1/2", "11/20")]
        for name, flags, bound, past in table:
            for cfl, proved, checked, status in ((bound, "proved", "holds", 0), (past, "refuted", "refuted", 1)):
                with self.subTest(name=name, flags=flags, cfl=cfl):
                    proof = self.json_of("prove", "--property", name, *flags.split(), "--cfl", cfl, status=status)
                    self.assertEqual(proof["verdict"], proved)
                    self.assertEqual(self.verdict(name, flags.split(), cfl, 3, status), {checked})

    def test_with_the_gate(self):
        """Tang's scheme as the gate refutes it, with minmod at beta = 1 and with van Leer's limiter at 1/2."""
        for flags in ("--beta 1 --limiter minmod", "--limiter van-leer"):
            for seed in (1, 2, 3):
                self.assertEqual(self.verdict("tvd", ["--scheme", "central", *flags.split()], "1/8", seed, 1),
                                 {"refuted"})

    def test_every_precision_has_the_same_verdict(self):
        for flags in ("--properties entropy", "--properties tvd --limiter van-leer --cfl 0.6",
                      "--properties tvd --limiter van-leer --cfl 0.6 --precision exact"):
            results = self.json_of("check", *flags.split(), status=1)["results"]
            self.assertEqual({result["verdict"] for result in results}, {"refuted"})
            for result in results:
                self.run_program("replay", result["counterexample"]["file"], status=1)

    def test_the_unstable_band_of_a_relaxing_scheme(self):
        """(3.19) is unstable for dt/epsilon from 0.87 to 2, which here are Courant numbers from 0.028 to 0.064."""
        flags = "--flux burgers --limiter none --epsilon 1e-3 --speed 2".split()
        self.assertEqual(self.verdict("tvd", flags, "5/128", 1, 1), {"refuted"})
        self.assertEqual(self.verdict("tvd", flags, "1/2", 1, 0), {"holds"})
        found = self.json_of("threshold", "--property", "tvd", *flags)
        self.assertLess(found["holds_up_to"], 0.028)
        (start, end), *_, (last, _) = found["failing"]
        self.assertTrue(start < 0.03 and 0.06 < end < 0.5 < last, found["failing"])
