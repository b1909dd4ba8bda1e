"""Opens report.html in headless Chromium, and asks the page what it shows."""
import html
import json
import os
import re
import shutil
import subprocess
import sys

from support import ROOT, ProgramTest

# A frame has exactly the width asked for, which a headless window does not.
FRAME = """<iframe src="%s" width="%d" height="800"></iframe><pre></pre><script>
onload = () => {
  const page = document.querySelector("iframe").contentDocument;
  const all = selector => [...page.querySelectorAll(selector)];
  const texts = selector => all(selector).map(element => element.textContent);
  document.querySelector("pre").textContent = JSON.stringify({
    verdict: texts("#verdict")[0], subject: texts("#subject")[0], provenance: texts("#provenance")[0],
    verdictBottom: page.querySelector("#verdict").getBoundingClientRect().bottom,
    overflow: page.documentElement.scrollWidth - page.documentElement.clientWidth,
    papers: texts(".paper"), badges: texts(".matrix .badge"), plots: texts("figure > svg > title"),
    cards: all("article").length, pictures: all(".counterexample svg").length,
    formulas: all("math").filter(element => element instanceof page.defaultView.MathMLElement).length,
    brokenLinks: all("a").filter(link => !page.getElementById(link.hash.slice(1))).length,
    foreign: all("script, img, link, [src], [href^=http]").length});
};</script>"""


class Browser(ProgramTest):
    def setUp(self):
        super().setUp()
        self.need(shutil.which("chromium"), "chromium")

    def page(self, width):
        frame = self.write("frame.html", FRAME % ("out/report.html", width))
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--allow-file-access-from-files",
                 f"--user-data-dir={self.folder}/profile"] + (["--no-sandbox"] if os.geteuid() == 0 else [])
        dom = subprocess.run(["chromium", *flags, "--dump-dom", frame.as_uri()], capture_output=True,
                             encoding="utf-8", timeout=120).stdout
        page = json.loads(html.unescape(re.search("<pre>(.*)</pre>", dom).group(1)))
        self.assertEqual((page["overflow"], page["brokenLinks"], page["foreign"]), (0, 0, 0))
        return page

    def test_the_gate(self):
        results = self.json_of("verify", "--out", "out")["results"]
        self.assertLess((self.folder / "out/report.html").stat().st_size, 2_000_000)
        for width in (1280, 375):
            page = self.page(width)
            self.assertTrue(page["verdict"].startswith("PASS"))
            self.assertLess(page["verdictBottom"], 400)
            self.assertEqual(len(page["badges"]), len(results))
            self.assertEqual(set(page["badges"]), {"✓ holds", "◆ refuted as expected"})
            self.assertEqual(page["cards"], len({result["id"] for result in results}))
            self.assertEqual(page["papers"][0], "Jin and Xin 1995")
            self.assertGreater(page["formulas"], page["cards"])
            self.assertGreaterEqual(page["pictures"], 10)
            for plot in ("Sweby", "TVD ends", "Linear stability", "relaxed limit", "Convergence"):
                self.assertIn(plot, " ".join(page["plots"]))
            self.assertIn("-ffp-contract=off", page["provenance"])

    def test_a_users_text_stays_text(self):
        solver = f"{sys.executable} {ROOT}/examples/solvers/burgers.py roe # <img src=x> &amp; \"'</pre><script>$x$"
        self.run_program("check", "--solver", solver, "--flux", "burgers", "--properties", "entropy-solution",
                         "--out", "out", status=1)
        page = self.page(375)
        self.assertIn(solver, page["subject"])
        self.assertRegex(page["verdict"], "^FAIL.*entropy-solution")

    def test_a_column_heading_stays_text(self):
        self.write("errors.csv", 'N,"<img src=x> & ""q"""\n10,1\n20,0.25\n')
        self.run_program("converge", "--errors", "errors.csv", "--expect-order", "1", "--out", "out", status=1)
        self.assertIn('<img src=x> & "q"', self.page(375)["verdict"])
