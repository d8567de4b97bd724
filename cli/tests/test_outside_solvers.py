"""Solvers as people write them: named, chatty, improving, interrupted, and knowing only a part."""

import json
import os
import re
import shlex
import shutil
import subprocess
import unittest
from typing import Any
from xml.etree import ElementTree

from experiments import ExperimentTest, find
from program import PROGRAM, SOURCE

PYTHON = "/usr/bin/python3 -B"
GREEDY = f"{shlex.quote(PROGRAM)} solve - --json -a greedy"
UNSUPPORTED = """echo '{"status": "unsupported", "reason": "no side floats"}'"""


class SolverTest(ExperimentTest):
    def setUp(self) -> None:
        """one.json, with its layouts best.json and poor.json, which cost 3 and 4."""
        super().setUp()
        self.best, self.poor = (self.json_from("solve", self.problem("one"), "-a", name, "--json")
                                for name in ["sweep", "greedy"])
        self.write("best.json", json.dumps(self.best, indent=1))
        self.write("poor.json", self.poor)

    def result_of(self, command: str, *options: object, status: int = 0) -> Any:
        self.done = self.flotilla("compare", "one.json", "-a", f"mine=exec:{command}", "--fresh",
                                  "-o", "out", *options, status=status)
        return find(self.runs("out"), "one", "mine")


class Protocol(SolverTest):
    def test_it_is_told_its_limits(self) -> None:
        names = " ".join(f"$FLOTILLA_{name}"
                         for name in ["TIME_LIMIT", "MEMORY_LIMIT", "THREADS", "CPU_LIMIT"])
        self.result_of(f"echo {names} >told; cat best.json", "--time-limit", 7.5,
                       "--memory-limit", "64M", "--threads", 2, "--cpu-limit", 9)
        self.assertEqual(self.text("told").split(), ["7.5", "67108864", "2", "9"])

    def test_names_are_its_own(self) -> None:
        self.assert_refused(["compare", "-a", "sweep=exec:true"], "one of our algorithms")
        self.assert_refused(["compare", "-a", "a=exec:true", "-a", "a=exec:false"], "two solvers")
        self.assert_refused(["compare", "-a", "a #2=exec:true"], "without #")
        self.assert_refused(["fuzz", "-a", "python3 mine.py"], "'exec:python3 mine.py'")
        self.flotilla("solve", "one.json", "-a", "exec:A=exec:b cat best.json")

    def test_layouts_are_found_among_log_lines_and_each_is_timed(self) -> None:
        self.write("log", 'c start {\n{"level": "info", "lines": 6, "status": "busy"}\n'
                          'state {"open": 1,\nsaid "{" }} \xff\n'.encode("latin-1"))
        result = self.result_of("cat log; printf 'found: '; cat poor.json; cat log; sleep 0.2; "
                                "cat best.json; echo bye; head -c 99 poor.json")
        self.assertEqual((result["status"], result["cost"]), ("optimal", 3))
        (first, poor), (second, best) = result["improvements"]
        self.assertEqual((poor, best), (4, 3))
        self.assertGreater(second, max(first, 0.2))

    def test_the_last_layout_counts_and_all_are_checked(self) -> None:
        self.write("feasible.json", {**self.best, "status": "feasible", "lower_bound": 0})
        self.assertEqual(self.result_of("cat feasible.json poor.json")["cost"], 4)
        self.assertEqual(self.result_of("""cat poor.json; echo '{"status":"limit"}'""")["cost"], 4)
        self.write("wrong.json", {**self.poor, "cost": 1})
        self.assertIn("number 2: the layout claims a cost of 1",
                      self.result_of("cat poor.json wrong.json best.json", status=1)["failure"])

    def test_a_last_layout_that_is_broken_is_not_passed_over_in_silence(self) -> None:
        self.write("nan.json", {**self.best, "lower_bound": float("nan")})
        self.assertIn("broken JSON", self.result_of("cat poor.json nan.json")["remark"])

    def test_at_the_limit_it_may_still_answer_but_not_prove(self) -> None:
        self.write("late.sh", "trap 'sleep 0.1; cat best.json; exit 143' TERM; sleep 60 & wait")
        result = self.result_of("true; sh late.sh; true", "--time-limit", 0.5)
        self.assertEqual([result[key] for key in ["status", "stopped_by", "cost"]],
                         ["feasible", "time", 3])

    def test_one_that_ignores_the_signal_is_killed_and_keeps_its_layout(self) -> None:
        result = self.result_of("trap '' TERM; cat poor.json; sleep 600", "--time-limit", 0.5)
        self.assertEqual((result["stopped_by"], result["cost"]), ("time", 4))

    def test_cpu_time_counts_every_process_and_can_be_limited(self) -> None:
        spin = f"{PYTHON} -c 'import time\nwhile time.process_time() < 0.15: pass'"
        stats = self.result_of(f"{spin} & (setsid {spin} &) | cat; wait; cat best.json")["stats"]
        self.assertGreater(stats["cpu_seconds"], 0.3)
        self.assertEqual(self.result_of("sleep 0.4; cat best.json", "--cpu-limit", 0.3)["cost"], 3)
        result = self.result_of(f"while true; do {spin}; done", "--cpu-limit", 0.3)
        self.assertEqual(result["stopped_by"], "time")
        self.assertLess(result["stats"]["cpu_seconds"], 5)
        self.assertIn("one,mine,CPU limit", self.text("out/tables/runs.csv"))

    def test_ours_obey_a_cpu_limit_too(self) -> None:
        self.flotilla("compare", "builtin:njhblog", "-a", "dp", "--cpu-limit", 0.1, "-o", "out")
        [result] = self.runs("out")
        self.assertEqual(result["stopped_by"], "time")
        self.assertTrue(0.1 <= result["stats"]["cpu_seconds"] < 5, result)

    def test_both_ends_of_what_it_prints_are_kept(self) -> None:
        log = self.result_of("seq 99999; seq 200000 >&2; cat best.json")["log"]
        self.flotilla("report", "out", "-o", "merged")
        output, errors = (self.text(f"merged/solver-logs/{log}.{stream}.txt")
                          for stream in ["output", "errors"])
        self.assertRegex(errors, r"(?s)^1\n2\n.*left out.*\n200000\n$")
        self.assertTrue(output.endswith(self.text("best.json")))
        self.assertLessEqual(max(len(output), len(errors)), 128 * 1024)
        self.assert_refused(["report", self.write_runs("x", [{**self.runs("out")[0],
                                                              "log": "../../secret"}])], "log")

    def test_a_problem_beyond_it_is_no_failure(self) -> None:
        self.assertEqual(self.result_of(UNSUPPORTED)["unsupported"], "no side floats")
        self.assertIn("one,mine,unsupported", self.text("out/tables/runs.csv"))
        self.assertIn("no side floats",
                      self.flotilla("solve", "one.json", "-a", f"exec:{UNSUPPORTED}",
                                    status=3).stderr)


class Reuse(SolverTest):
    def test_a_changed_module_is_noticed_and_one_solver_can_be_redone(self) -> None:
        self.write("src/mine.py", "import sys\nfrom helper import FILE\nprint(open(FILE).read())")
        self.write("src/helper.py", "FILE = 'poor.json'")
        words = ["compare", "one.json", "-a", "sweep", "-a", f"mine=exec:{PYTHON} src/mine.py",
                 "-o", "out"]
        self.flotilla(*words)
        self.assertRegex(self.flotilla(*words).stderr,
                         "Reusing 1 run of mine, since .*src/helper.py are unchanged")
        before = self.runs("out")
        self.write("src/helper.py", "FILE = 'best.json'")
        self.assert_refused([*words], "an earlier version", "--redo mine")
        self.flotilla(*words, "--redo", "mine")
        self.assertEqual(find(self.runs("out"), "one", "mine")["cost"], 3)
        self.assertEqual(find(self.runs("out"), "one", "sweep"), find(before, "one", "sweep"))
        self.assertEqual(self.runs("out/earlier-1"), [find(before, "one", "mine")])
        self.assert_refused([*words, "--redo", "yours"], "yours")

    def test_other_files_can_be_named(self) -> None:
        words = ["compare", "one.json", "-a", "a=exec:cat best.json", "-a", "b=exec:cat poor.json",
                 "-o", "out"]
        self.write("data/deep/weights", "1")
        self.flotilla(*words, "--depends", "b=data")
        self.flotilla(*words, "--depends", "b=data")
        self.write("data/deep/weights", "2")
        self.assert_refused([*words, "--depends", "b=data"], "version of 'b'")
        self.assert_refused([*words, "--depends", "absent"], "absent")
        self.assert_refused([*words, "--depends", "c=data"], "'c'")

    def test_another_command_under_the_same_name_is_not_resumed(self) -> None:
        self.result_of("cat best.json")
        self.assert_refused(["compare", "one.json", "-a", "mine=exec:cat poor.json", "-o", "out"],
                            "an earlier version")


class Fuzzing(ExperimentTest):
    def fuzz(self, command: str, *options: object, status: int = 0) -> str:
        return self.flotilla("fuzz", "--seed", 1, "--cases", 8, "--size", "tiny", "--time-limit",
                             60, "-a", f"mine=exec:{command}", *options, status=status).stdout

    def test_a_solver_that_never_answers_has_not_passed(self) -> None:
        output = self.fuzz("""echo '{"status": "limit", "stopped_by": "time"}'""", status=1)
        self.assertIn("mine: 0 answers, 0 proofs, 8 give-ups", output)
        self.assertIn("nothing was tested", output)
        self.assertRegex(self.fuzz(UNSUPPORTED, "-a", "sweep", status=1),
                         "(?s)8 unsupported.*--only.*sweep: 8 answers, 8 proofs")
        self.assertIn("nothing was tested",
                      self.fuzz(UNSUPPORTED, "--replay", self.problem("one"), status=1))

    def test_a_command_that_does_not_start_is_no_counterexample(self) -> None:
        self.write("broken.py", "def (")
        for command in ["pyhton3 mine.py", f"{PYTHON} mien.py", "./broken.py",
                        f"{PYTHON} broken.py"]:
            done = self.flotilla("fuzz", "-a", f"exec:{command}", status=2)
            self.assertIn("did not start", done.stderr)
        self.assertFalse((self.folder / "fuzz-failures").exists())

    def test_a_crash_on_the_problem_is_one(self) -> None:
        for read in ["cat", "cat /dev/stdin"]:
            self.assertIn("counterexample", self.fuzz(f"{read} >/dev/null; echo no >&2; exit 1",
                                                      "--max-failures", 1, status=1))

    def test_a_counterexample_comes_with_both_layouts_a_picture_and_its_replay(self) -> None:
        self.fuzz(f"{GREEDY} | sed s/feasible/optimal/", "--max-failures", 1, "--only",
                  "column-floats", status=1)
        [problem] = self.folder.glob("fuzz-failures/*.json")
        self.assertEqual({tuple(each["styles"])
                          for each in json.loads(problem.read_text())["floats"]}, {("column",)})
        kept = problem.with_suffix("")
        costs = []
        for name in ["given.json", "best.json"]:
            self.flotilla("check", problem, kept / name)
            costs.append(json.loads((kept / name).read_text())["cost"])
        self.assertGreater(*costs)
        picture = " ".join(ElementTree.parse(kept / "layouts.svg").getroot().itertext())
        self.assertEqual(re.findall(r": cost (\d+)", picture), list(map(str, costs)))
        replay = subprocess.run([kept / "replay.sh"], capture_output=True, text=True)
        self.assertIn("its optimum has", replay.stdout)

    def test_a_wild_layout_is_drawn_too(self) -> None:
        wild = {"column": 2**31 - 1, "top": -2**31, "first_word": 2**31 - 1, "words": 2**31 - 1}
        self.write("wild", {"cost": 0, "lines": [wild, {**wild, "column": 0, "top": 0}],
                            "floats": [{**wild, "style": "gap", "size": 9}] * 9})
        self.fuzz("cat wild", "--max-failures", 1, status=1)
        [picture] = self.folder.glob("fuzz-failures/*/layouts.svg")
        self.assertIn("breaks the rule", picture.read_text())

    def test_generated_problems_keep_to_a_part(self) -> None:
        problem = self.json_from("generate", "--words", 900, "--area-ratio", 3, "--only",
                                 "side-floats,no-whitespace")
        self.assertFalse(problem.get("whitespace"))
        for each in problem["floats"]:
            self.assertLessEqual(set(each["styles"]), {"left", "right"})
            self.assertLessEqual(each["width"], problem["column"]["width"])
        self.assert_refused(["generate", "--only", "columns"], "column-floats")
        self.assert_refused(["fuzz", "--only", "side-floats,column-floats"], "both")

    @unittest.skipUnless(shutil.which("minizinc"), "needs MiniZinc")
    def test_the_minizinc_example_proves_its_part(self) -> None:
        solver = f"{PYTHON} {shlex.quote(os.fspath(SOURCE / 'examples/solver/column_floats.py'))}"
        self.assertRegex(self.fuzz(solver, "--only", "column-floats,even-words"),
                         "mine: [5-8] answers, [5-8] proofs, 0 give-ups")
        # A float that is lower than a line is best just above its reference.
        low = self.problem("low", paragraphs=[{"height": 2, "space": 0, "widths": [1]}],
                           floats=[{"width": 1, "height": 1, "ref": 0, "styles": ["column"]}])
        self.assertEqual(self.json_from("solve", low, "-a", f"exec:{solver}", "--json")["cost"], 1)
