"""The docs say what the program does."""
import os
import pathlib
import re
import subprocess

from support import PROGRAM, ROOT, ProgramTest

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


class Docs(ProgramTest):
    def setUp(self):
        super().setUp()
        for name in ("examples", "docs"):
            (self.folder / name).symlink_to(ROOT / name)
        (self.folder / "build").symlink_to(pathlib.Path(PROGRAM).parent)

    def shell(self, command):
        path = f"{pathlib.Path(PROGRAM).parent}:{os.environ['PATH']}"
        done = subprocess.run(["bash", "-o", "pipefail", "-c", command], cwd=self.folder, capture_output=True,
                              encoding="utf-8", env={**os.environ, "PATH": path})
        status = re.search(r"# exits with (\d)", command)
        self.assertEqual(done.returncode, int(status[1]) if status else 0, f"{command}\n{done.stderr}")
        return done.stdout

    def test_the_list_of_claims_is_current(self):
        self.assertEqual((ROOT / "docs/claims.md").read_text(), self.run_program("list", "--format", "markdown").stdout,
                         "run: build/relaxcheck list --format markdown > docs/claims.md")

    def test_each_refuted_claim_has_a_finding(self):
        findings = (ROOT / "docs/findings.md").read_text()
        for claim in self.json_of("list")["claims"]:
            if claim["expected"] == "refuted":
                self.assertIn(f"`{claim['id']}`", findings)

    def test_console_blocks_run_and_print_what_they_show(self):
        """In a console block, lines after "$ command" are its output, where "..." stands for lines left out."""
        self.need_prover()
        blocks = [block for page in PAGES for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(blocks), 10)
        for block in blocks:
            for entry in re.split(r"^\$ ", block.replace("\\\n", ""), flags=re.M)[1:]:
                command, *shown = entry.splitlines()
                with self.subTest(command):
                    printed = self.shell(command).splitlines()
                    for line in shown:
                        if line not in ("", "..."):
                            self.assertIn(line, printed)
        for generated in ("convergence.svg", "order-against-epsilon.svg"):
            self.assertEqual((ROOT / "docs" / generated).read_text(), (self.folder / generated).read_text(),
                             f"docs/{generated} is out of date; the page that shows it has its command")

    def test_the_examples_in_the_help_run(self):
        self.need_prover()
        commands = re.findall(r"^  (\w+)  ", self.run_program("--help").stdout.split("Commands:")[1], re.M)
        self.assertEqual(len(commands), 16)
        for shard in (1, 2):
            self.run_program("verify", "jin-xin.thm-4.1", "--shard", f"{shard}/2", "--out", f"out/{shard}")
        self.write("code", '#!/bin/sh\nrelaxcheck solve --problem sod --cells "$2" --format csv > "$4"\n').chmod(0o755)
        for cells in (100, 200, 400):
            self.shell(f"./code --n {cells} -o out-{cells}.csv")
        for command in commands:
            examples = self.run_program(command, "--help").stdout.split("Examples:\n")[1].split("\n\n")[0]
            for example in examples.splitlines():
                if example.strip() == "relaxcheck verify":
                    continue  # the browser's test runs the whole gate
                with self.subTest(example):
                    self.shell(example)

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"```.*?```", "", page.read_text(), flags=re.S)
            for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{page.name}: {name}")
                if anchor:
                    headings = re.findall(r"^#+ (.*)", target.read_text(), re.M)
                    anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
                    self.assertIn(anchor, anchors, page.name)
