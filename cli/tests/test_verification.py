"""The commands check and fuzz, and other people's solvers."""

import json
import re
import shlex
from pathlib import Path

from program import EXAMPLE, PROGRAM, SOURCE, ProgramTest

FIRST_FIT = SOURCE / "examples/solver/first_fit.py"


def ours(options: str = "") -> str:
    """This program, as a command that solves the problem on its standard input."""
    return f"{shlex.quote(PROGRAM)} solve - --json --threads 1 {options}"


class Check(ProgramTest):
    def test_passes_our_layout_and_a_bare_foreign_one(self) -> None:
        layout = self.json_from("solve", EXAMPLE, "--json")
        done = self.flotilla("check", EXAMPLE, "-", stdin=json.dumps(layout))
        self.assertIn("cost 3 and style rank 0", done.stdout)
        bare = {key: layout[key] for key in ("cost", "lines", "floats")}
        for placed in bare["lines"] + bare["floats"]:
            del placed["box"]
        self.flotilla("check", EXAMPLE, self.write("bare.json", bare))

    def test_names_what_is_wrong(self) -> None:
        layout = self.json_from("solve", EXAMPLE, "--json")
        overlapping = [layout["floats"][0], {**layout["floats"][1], "top": 1}]
        for change, phrase in [
            ({"floats": overlapping}, "line 3 overlaps float 1"),
            ({"cost": 4}, "claims a cost of 4, but has 3"),
            ({"lower_bound": 4}, "lower bound of 4"),
            ({"status": "limit"}, "holds no layout"),
        ]:
            file = self.write("wrong.json", {**layout, **change})
            self.assertIn(phrase, self.flotilla("check", EXAMPLE, file, status=1).stdout)

    def test_refuses_what_is_not_a_layout(self) -> None:
        self.assert_refused(["check", EXAMPLE, self.write("cut.json", '{"cost": 3')], "cut.json")
        self.assert_refused(["check", EXAMPLE, EXAMPLE], "flotilla-layout")
        self.assert_refused(["check", "-", "-"], "standard input")


class Fuzz(ProgramTest):
    def test_finds_nothing_wrong_with_ours(self) -> None:
        for options in ([], ["--extensions"]):
            done = self.flotilla("fuzz", "--seed", 1, "--cases", 100, "--time-limit", 60, *options)
            self.assertRegex(done.stdout, "100 cases .* no disagreement")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_passes_the_example_solver(self) -> None:
        solver = f"exec:/usr/bin/python3 {shlex.quote(str(FIRST_FIT))}"
        self.flotilla("fuzz", "--seed", 1, "--cases", 20, "-a", solver)

    def test_shrinks_and_replays_a_false_claim(self) -> None:
        boaster = f"exec:{ours('-a greedy')} | sed s/feasible/optimal/"
        found = []
        for jobs in (1, 3):
            done = self.flotilla("fuzz", "--seed", 1, "--cases", 50, "--max-failures", 1,
                                 "--jobs", jobs, "-a", boaster, "-o", f"out {jobs}", status=1)
            [file] = (self.folder / f"out {jobs}").glob("*.json")
            found.append(json.loads(file.read_text()))
        self.assertEqual(found[0], found[1])
        self.assertLessEqual(len(found[0]["floats"]), 2)
        [replay] = re.findall("replay: (.*)", done.stdout)
        self.assertIn("its optimum has", self.flotilla(*shlex.split(replay)[1:], status=1).stdout)
        self.assertIn("every property holds", self.flotilla("fuzz", "--replay", file).stdout)

    def test_a_hang_is_a_counterexample(self) -> None:
        done = self.flotilla("fuzz", "--seed", 1, "--seconds", 0.01, "--time-limit", 0.05,
                             "-a", "exec:sleep 60", status=1)
        self.assertIn("hung", done.stdout)

    def test_sizes_grow_until_they_reach_a_bug_that_needs_many_columns(self) -> None:
        solver = f"""exec:{ours()} | sed 's/"column":40,/"column":41,/'"""
        options = ["--seed", 1, "--cases", 60, "--max-failures", 1, "-a", solver]
        self.assertRegex(self.flotilla("fuzz", "--size", "tiny", *options).stdout,
                         r"sizes reached: 60 tiny; up to 24 words, 4 floats and \d+ columns")
        self.flotilla("fuzz", *options, status=1)

    def test_a_slow_solver_gives_up_on_a_medium_problem_and_the_hunt_goes_on(self) -> None:
        slow = f"exec:[ $((FLOTILLA_SEED % 2)) = 0 ] && sleep 60; {ours()} -a greedy"
        done = self.flotilla("fuzz", "--seed", 1, "--cases", 4, "--size", "medium",
                             "--time-limit", 2, "-a", slow)
        self.assertIn("2 answers, 0 proofs, 2 give-ups (2 at the time limit)", done.stdout)

    def test_refuses_bad_options(self) -> None:
        self.assert_refused(["fuzz", "-a", "swep"], "sweep")
        self.assert_refused(["fuzz", "--size", "huge"], "tiny")
        self.assert_refused(["fuzz", "-o", self.write("file", "")], "not a folder")


class OutsideSolver(ProgramTest):
    def test_its_layout_is_read_and_checked(self) -> None:
        layout = self.json_from("solve", EXAMPLE, "--json", "-a", f"exec:{ours()}")
        self.assertEqual((layout["status"], layout["cost"]), ("optimal", 3))

    def test_a_failure_is_the_result(self) -> None:
        for command, phrase in [
            ("echo out of ink >&2; exit 7", "exited with status 7, saying: out of ink"),
            ("kill -SEGV $$", "signal 11"),
            ("./missing", "status 127"),
            ("true", "gave no layout"),
            ("echo hello", "gave no layout"),
            ("yes", "wrote more than"),
            ("""echo '{"cost": 0, "lines": [], "floats": []}'""", "no line holds word 0"),
        ]:
            done = self.flotilla("solve", EXAMPLE, "-a", f"exec:{command}", status=1)
            self.assertIn(phrase, done.stderr)

    def test_it_need_not_read_a_large_problem(self) -> None:
        book = SOURCE / "corpora/problems/book.json"
        done = self.flotilla("solve", book, "-a", "exec:exit 5", status=1)
        self.assertIn("status 5", done.stderr)

    def test_it_is_held_to_the_memory_limit(self) -> None:
        hog = "exec:/usr/bin/python3 -c 'import time; held = b\"x\" * 2**26; time.sleep(60)'"
        done = self.flotilla("solve", EXAMPLE, "-a", hog, "--memory-limit", "32M", status=3)
        self.assertIn("memory limit", done.stderr)

    def test_pages_that_its_workers_share_count_once_and_their_own_each_time(self) -> None:
        self.write("layout", {**self.json_from("solve", EXAMPLE, "--json"), "stats": {}})
        self.write("workers.py", """import os, sys, time
table = b"x" * (60 << 20)
for worker in range(4):
    if os.fork() == 0:
        own = b"y" * (int(sys.argv[1]) << 20)
        time.sleep(1 + worker / 50)
        os._exit(0)
for worker in range(4):
    os.wait()
print(open("layout").read())""")
        words = ["solve", EXAMPLE, "--json", "--memory-limit", "128M", "-a"]
        stats = self.json_from(*words, "exec:/usr/bin/python3 workers.py 0")["stats"]
        self.assertAlmostEqual(stats["peak_bytes"] >> 20, 75, delta=15)
        self.flotilla(*words, "exec:/usr/bin/python3 workers.py 30", status=3)

    def test_it_leaves_no_process_behind(self) -> None:
        spawn = "sleep 60 & echo $! >pids; setsid sleep 60 & echo $! >>pids"
        for ending, limit, status in [(ours(), 0, 0), ("wait", 1, 3)]:
            self.flotilla("solve", EXAMPLE, "-a", f"exec:{spawn}; {ending}", "--time-limit", limit,
                          status=status)
            pids = (self.folder / "pids").read_text().split()
            self.assertEqual([Path("/proc", pid).exists() for pid in pids], [False, False])
