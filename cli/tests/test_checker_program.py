"""flotilla-check, the checker as a program of its own."""

import json
import subprocess
from pathlib import Path

from program import EXAMPLE, PROGRAM, ProgramTest

CHECKER = Path(PROGRAM).with_name("flotilla-check")


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


class CheckerProgram(ProgramTest):
    def setUp(self):
        super().setUp()
        self.flotilla("solve", EXAMPLE, "-o", "layout.json", "--certificate", "proof.json")

    def check(self, *arguments, status=0):
        done = subprocess.run([CHECKER, *arguments], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stderr if status == 2 else done.stdout

    def test_holds_nothing_of_the_search(self):
        symbols = output_of("nm", "--demangle", CHECKER)
        searching = output_of("nm", "--demangle", PROGRAM)
        self.assertIn("flotilla::verify::prove(", symbols)
        for name in ["flotilla::solve(", "engine::Budget", "engine::Document", "engine::Wavefront",
                     "ExtendedModel", "tbb::", "flotilla::typeset"]:
            self.assertIn(name, searching)
            self.assertNotIn(name, symbols)
        self.assertNotRegex(output_of("ldd", CHECKER), "tbb|pango|cairo")

    def test_gives_the_verdicts_of_the_whole_program(self):
        layout = json.loads((self.folder / "layout.json").read_text())
        self.write("cheap.json", {**layout, "cost": 2, "lower_bound": 2})
        self.flotilla("solve", EXAMPLE, "-a", "greedy", "-o", "greedy.json")
        proof = ["--certificate", "proof.json"]
        for status, arguments in [(0, ["layout.json"]), (0, ["layout.json", *proof]),
                                  (1, ["cheap.json", *proof]), (1, ["greedy.json", *proof]),
                                  (3, ["layout.json", *proof, "--work-limit", "1"])]:
            self.assertEqual(self.check(EXAMPLE, *arguments, status=status),
                             self.flotilla("check", EXAMPLE, *arguments, status=status).stdout)
        self.assertIn("certified optimal", self.check(EXAMPLE, "layout.json", "proof.json"))

    def test_names_what_is_wrong_with_its_input(self):
        for arguments, phrase in [([], "give a problem"), ([EXAMPLE, "none.json"], "none.json"),
                                  ([EXAMPLE, "layout.json", "layout.json"], "flotilla-certificate"),
                                  (["-", "-"], "standard input"), (["--optimal"], "not an option"),
                                  (["--work-limit"], "needs a value"),
                                  (["--time-limit", "soon"], "'soon'")]:
            self.assertIn(phrase, self.check(*arguments, status=2))
