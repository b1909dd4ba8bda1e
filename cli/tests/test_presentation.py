"""What a reader sees: summaries, failures, last lines, help, progress, and tables and figures for a paper."""
import os
import pty
import re
import shutil
import subprocess

from support import PROGRAM, ProgramTest, scheme

STUDY = "converge --problem burgers-sine --cells 16,32,64".split()
TWO_LIMITERS = (*STUDY, "--limiter", "minmod,van-leer")
SOME_CLAIMS = ("verify", "tang-1.*", "jin-xin.thm-4.1", "--cases", 20, "--precision", "double")
NOT_TVD = ("check", "--flux", "burgers", "--limiter", "superbee", "--cfl", "0.9", "--properties", "conservation,tvd",
           "--cases", 100)


class Verdicts(ProgramTest):
    def test_a_long_verify_has_a_row_for_each_paper_unless_it_is_verbose(self):
        results = self.json_of(*SOME_CLAIMS)["results"]
        tang = [result["verdict"] for result in results if result["id"].startswith("tang-1")]
        summary = self.run_program(*SOME_CLAIMS).stdout
        self.assertRegex(summary, rf"schemes I +{len(tang)} +{tang.count('holds')} +{tang.count('refuted')} ")
        self.assertLessEqual(len(summary.splitlines()), 24)
        verbose = self.run_program(*SOME_CLAIMS, "--verbose").stdout
        for result in results:
            self.assertNotIn(result["id"], summary)
            self.assertIn(result["id"], verbose)

    def test_a_failure_comes_first_and_is_said_once(self):
        text = self.run_program(*NOT_TVD, status=1).stdout
        self.assertEqual(text.splitlines()[2], "FAILED: tvd")
        self.assertEqual(text.count("but should be at most"), 1)
        self.assertEqual(text.splitlines()[-1], "FAIL: 3 of 6 results did not pass; 3 hold")

    def test_the_html_report_draws_a_failure_before_its_tables(self):
        page = self.run_program(*NOT_TVD, "--format", "html", status=1).stdout
        self.assertLess(page.index("<svg"), page.index("<table"))

    def test_a_laws_parameter_has_its_own_name(self):
        text = self.run_program("check", "--law", "euler", "--properties", "contact", "--cases", 20, status=1).stdout
        self.assertIn("gamma = 7/5", text)

    def test_a_last_line_counts_what_failed(self):
        text = self.run_program(*STUDY, "--limiter", "none,van-leer,mc", "--expect-order", 1.4, "--at-least", status=1)
        self.assertEqual(text.stdout.splitlines()[-1], "FAIL: 1 of 3 observed orders NOT as expected")

    def test_help_starts_with_examples_and_the_common_flags(self):
        text = self.run_program("check", "--help").stdout
        places = [text.index(words) for words in ("Examples:", "Common flags:", "\n  --solver ", "\n  --budget ")]
        self.assertEqual(places, sorted(places))

    def test_a_long_study_shows_progress_on_a_terminal_only(self):
        slow = (*STUDY, "--solver", "sleep 1.5; " + scheme("godunov", "burgers"))
        self.assertNotIn("so far", self.run_program(*slow).stderr)
        ours, theirs = pty.openpty()
        subprocess.run([PROGRAM, *slow], stdout=subprocess.DEVNULL, stderr=theirs, env={**os.environ, "TERM": "xterm"},
                       check=True)
        os.close(theirs)
        shown = os.read(ours, 4096).decode()
        os.close(ours)
        self.assertIn("converge: working", shown)


class ForAPaper(ProgramTest):
    def test_a_table_states_its_settings(self):
        text = self.run_program(*STUDY, "--epsilon", "1e-9", "--speed", 2, "--cfl", 0.3, "--dt-power", "3/2").stdout
        self.assertRegex(text, r"ε = 1e-0?9; speed 2; Courant number 0.3 .* h\^\(3/2\)")

    def test_columns_labels_and_fractions(self):
        text = self.run_program(*TWO_LIMITERS, "--show", "h,Linf", "--labels", "A; B, sharp").stdout
        self.assertRegex(text, r"\n +h +A +order +B, sharp +order\n1/16 ")
        self.assertEqual(re.findall(r"^(\w+) errors", text, re.M), ["Linf"])

    def test_a_choice_that_fits_nothing_is_refused_and_the_report_is_kept(self):
        self.refused("no table has the column 'L7'", *STUDY, "--show", "L7", "--out", "out")
        self.assertIn("1/64", self.run_program("report", "out/report.json").stdout)
        self.refused("1 label(s) were given, for 2 series", *TWO_LIMITERS, "--labels", "one")

    def test_pdflatex_takes_each_figure_with_any_words(self):
        self.need(shutil.which("kpsewhich") and subprocess.getoutput("kpsewhich pgfplots.sty"), "pgfplots")
        words = r"50% of a_b, {ε} & $x$ ] \input #1"
        self.run_program(*TWO_LIMITERS, "--title", words, "--labels", f"{words}; b", "--x-label", words, "--out", "a")
        self.run_program(*STUDY, "--epsilon", "1,1e-2,1e-4", "--time", "ars222", "--out", "b")
        self.run_program("verify", "tang-1.thm-2", "jin-xin.thm-4.2", "--out", "c")
        figures = sorted(self.folder.rglob("*.tikz"))
        self.assertEqual([path.with_suffix(".svg") for path in figures], sorted(self.folder.rglob("*.svg")))
        self.assertIn(r"\textbackslash", (self.folder / "a/convergence.tikz").read_text())
        rules = "".join(f"\\let\\{name}rule\\hline" for name in ("top", "mid", "bottom"))
        body = "".join(f"\\input{{{path}}}\\par\n" for path in [self.folder / "a/table.tex", *figures])
        self.write("paper.tex", r"\documentclass{article}\usepackage{pgfplots}\pgfplotsset{compat=1.16}"
                   + rules + r"\begin{document}" + body + r"\end{document}")
        done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "paper"], cwd=self.folder, capture_output=True,
                              encoding="latin-1")
        self.assertEqual(done.returncode, 0, re.findall("^!.*", done.stdout, re.M))
