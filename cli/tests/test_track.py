import fcntl
import json
import os
import random
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from experiments import HOSTILE_NAME, ExperimentTest
from program import PROGRAM, SOURCE

COMPARE_PY = Path("/usr/share/benchmark/compare.py")
STOPPED = {"status": "limit", "stopped_by": "time"}


def run(**changes: Any) -> Any:
    """A result, with any of its fields or its statistics changed."""
    stats = {"expands": 1000, "peak_bytes": 5000, "instructions": 9000, "seconds": 0.1,
             "busy_seconds": 0.1}
    stats.update({key: changes.pop(key) for key in stats.keys() & changes.keys()})
    return {"format": "flotilla-result", "version": 1, "problem": "p", "digest": "d",
            "algorithm": "sweep", "status": "optimal", "cost": 10, "style_rank": 1, "stats": stats,
            "limits": {"seconds": 5}, "machine": "m", **changes}


class TrackTest(ExperimentTest):
    def track(self, before: list[Any], now: list[Any], *options: object, status: int) -> str:
        return self.flotilla("track", self.write_runs("now.jsonl", now), "--baseline",
                             self.write_runs("before.jsonl", before), *options,
                             status=status).stdout


class ExactMeasures(TrackTest):
    def test_each_regression_fails_and_its_reverse_is_an_improvement(self) -> None:
        for change, phrase in [({"cost": 11}, "cost 10 → 11"),
                               ({"style_rank": 2}, "style rank 1 → 2"),
                               ({"status": "feasible"}, "optimal → feasible"),
                               ({"expands": 1020}, "expansions 1,000 → 1,020 (+2.0%)"),
                               ({"peak_bytes": 5200}, "memory"),
                               ({"instructions": 9500}, "instructions"),
                               (STOPPED, "no longer finishes"),
                               ({"failure": "it crashed"}, "it crashed")]:
            with self.subTest(change=change):
                self.assertIn(phrase, self.track([run()], [run(**change)], status=1))
                reverse = self.track([run(**change)], [run(expands=990)], status=0)
                self.assertIn("Better:", reverse)

    def test_a_false_proof_is_no_improvement(self) -> None:
        honest = run(algorithm="mine", command="x", status="feasible", cost=11)
        self.assertIn("refuted", self.track([run(), honest],
                                            [run(), {**honest, "status": "optimal"}], status=1))

    def test_a_missing_run_fails_and_a_new_one_does_not(self) -> None:
        both = [run(), run(problem="q")]
        self.assertIn("q/sweep: is missing", self.track(both, [run()], status=1))
        self.assertIn("another problem", self.track([run()], [run(digest="e")], status=1))
        self.assertIn("Not in the baseline: q/sweep", self.track([run()], both, status=0))

    def test_a_renamed_problem_is_found_by_its_digest(self) -> None:
        before = [run(), run(problem="q", digest="e", cost=20)]
        swapped = [run(problem="q"), run(digest="e", cost=20)]
        self.assertIn("Renamed: p → q and q → p", self.track(before, swapped, status=0))
        self.assertIn("r/sweep: cost 10 → 11",
                      self.track([run()], [run(problem="r", cost=11)], status=1))

    def test_an_accepted_change_is_listed_and_does_not_fail(self) -> None:
        before, now = ([run(cost=cost), run(problem="q [wide]", digest="e", cost=cost)]
                       for cost in [10, 11])
        self.track(before, now, "--accept", "p/*", status=1)
        output = self.track(before, now, "--accept", "p/*", "--accept", "* [wide]/sw*", "--accept",
                            "p", "-o", "out", status=0)
        self.assertIn("Accepted:\n  p/sweep: cost 10 → 11", output)
        self.assertIn("'p' matches no run", output)
        self.assertIn("| Accepted |", self.text("out/summary.md"))
        self.assertNotIn("<failure", self.text("out/junit.xml"))

    def test_noise_does_not_fail(self) -> None:
        anytime = {**STOPPED, "status": "feasible"}
        threads = {"limits": {"threads": 2}}
        for before, now in [(run(), run(expands=1019, seconds=4, machine="other", commit="other")),
                            (run(**STOPPED), run(**STOPPED, expands=5000)),
                            (run(**anytime), run(**anytime, cost=20)),
                            (run(seconds=4), run(**STOPPED, expands=900, seconds=5)),
                            (run(), run(compiler="other", instructions=20000)),
                            (run(**threads), run(**threads, peak_bytes=9000)),
                            (run(algorithm="exec:x"), run(algorithm="exec:x", peak_bytes=9000))]:
            self.assertNotIn("Worse", self.track([before], [now], status=0))

    def test_more_work_near_the_time_limit_still_fails(self) -> None:
        self.track([run(seconds=4)], [run(**STOPPED, expands=1500, seconds=5)], status=1)

    def test_a_baseline_is_the_same_whenever_it_is_made(self) -> None:
        for name in ["a", "b"]:
            self.compare("-o", name, "--time-limit", 0)
            self.flotilla("track", name, "--baseline", f"{name}.jsonl", "--update")
        self.assertEqual(self.text("a.jsonl"), self.text("b.jsonl"))
        self.assertIn("No regression in 4",
                      self.flotilla("track", "a", "--baseline", "b.jsonl").stdout)

    def test_failed_results_do_not_become_the_baseline(self) -> None:
        self.track([run()], [run(failure="it crashed")], "--update", status=1)
        self.assertEqual(json.loads(self.text("before.jsonl")), run())


class Times(TrackTest):
    def rounds(self, factor: float, count: int = 30, seed: int = 0) -> tuple[list[Any], list[Any]]:
        """Two builds in turn, on a machine that drifts by a factor of two and sometimes stalls."""
        dice = random.Random(seed)
        builds: tuple[list[Any], list[Any]] = ([], [])
        for repeat in range(1, count + 1):
            drift = dice.uniform(1, 2)
            for turn, runs in enumerate(builds):
                for problem in "pqr":
                    noise = dice.lognormvariate(0, 0.05) * (3 if dice.random() < 0.03 else 1)
                    runs.append(run(problem=problem, repeat=repeat, started=2 * repeat + turn,
                                    busy_seconds=0.1 * drift * noise * factor**turn))
        return builds

    def test_a_slowdown_is_caught_and_noise_is_not(self) -> None:
        for seed in range(5):
            self.assertIn("Time was judged", self.track(*self.rounds(1, seed=seed), status=0))
            self.assertIn("p/sweep: time +1", self.track(*self.rounds(1.15, seed=seed), status=1))
        self.assertIn("Better:", self.track(*self.rounds(0.8), status=0))

    def test_a_slowdown_of_five_percent_is_caught_unless_it_is_accepted(self) -> None:
        slowed = self.rounds(1.05, count=120)
        self.assertIn("all runs together: time +", self.track(*slowed, status=1))
        self.track(*slowed, "--accept", "?/sweep", status=0)

    def test_too_much_noise_is_not_taken_for_no_change(self) -> None:
        before, now = self.rounds(1, count=120)
        self.assertNotIn("More rounds", self.track(before, now, status=0))
        for each in now:
            each["stats"]["busy_seconds"] *= 1.5 if each["repeat"] % 2 else 1 / 1.5
        self.assertIn("More rounds are needed to rule out a slowdown of 5%",
                      self.track(before, now, status=0))

    def test_times_can_be_judged_alone(self) -> None:
        self.track([run()], [run(cost=11, expands=2000)], "--times-only", status=0)
        self.track([run()], [run(failure="it crashed")], "--times-only", status=1)
        self.track(*self.rounds(1.15), "--times-only", status=1)

    def test_only_turns_on_one_machine_are_judged(self) -> None:
        before, now = self.rounds(2)
        elsewhere = [{**each, "machine": "other"} for each in now]
        afterwards = [{**each, "started": each["started"] + 1000} for each in now]
        for runs in [elsewhere, afterwards]:
            self.assertIn("did not take turns", self.track(before, runs, status=0))
        self.assertIn("takes 10 rounds", self.track(*self.rounds(2, count=9), status=0))

    def test_the_script_makes_builds_take_turns(self) -> None:
        done = subprocess.run(
            [SOURCE / "scripts/compare-builds", PROGRAM, PROGRAM, self.folder, "builtin:diode",
             "-a", "astar-s"], env={**os.environ, "ROUNDS": "3"}, capture_output=True, text=True)
        self.assertIn("that takes 8 rounds or more", done.stdout, done.stderr)


class Exports(TrackTest):
    def test_each_form_holds_the_figures(self) -> None:
        self.track([run(), run(problem=HOSTILE_NAME)], [run(expands=2000)], "-o", "out", status=1)
        self.assertIn("| p/sweep | expansions 1,000 → 2,000", self.text("out/summary.md"))
        self.assertIn(r"\<img", self.text("out/summary.md"))
        suite = ElementTree.fromstring(self.text("out/junit.xml"))[0]
        self.assertEqual((suite.get("tests"), suite.get("failures")), ("2", "2"))
        self.assertTrue(suite[0].attrib["name"].startswith(HOSTILE_NAME[:40]))
        self.assertIn({"name": "p/sweep expansions", "unit": "expansions", "value": 2000},
                      json.loads(self.text("out/github-action-benchmark.json")))
        bencher = json.loads(self.text("out/bencher.json"))["p/sweep"]
        self.assertEqual((bencher["expansions"]["value"], bencher["latency"]["value"]), (2000, 1e8))

    @unittest.skipUnless(COMPARE_PY.exists(), "needs libbenchmark-tools")
    def test_google_benchmarks_own_tool_reads_ours(self) -> None:
        before, now = ([run(repeat=k, seconds=time) for k in range(1, 10)] for time in [0.1, 0.15])
        self.track(before, now, "-o", "out", status=0)
        output = subprocess.check_output(
            [sys.executable, "-B", COMPARE_PY, "--no-color", "benchmarks",
             "out/google-benchmark-baseline.json", "out/google-benchmark.json"],
            cwd=self.folder, text=True)
        self.assertRegex(output, r"p/sweep +\+0\.5000")
        self.assertIn("U Test, Repetitions: 9 vs 9", output)

    def test_no_time_of_zero_is_exported(self) -> None:
        timeless = run(limits={"seconds": 0})
        words = ["track", self.write_runs("now.jsonl", [timeless]), "--baseline", "base.jsonl"]
        self.flotilla(*words, "--update")
        self.flotilla(*words, "-o", "out")
        [exported] = json.loads(self.text("out/google-benchmark-baseline.json"))["benchmarks"]
        self.assertEqual((exported["real_time"], exported["cpu_time"]), (1e5, 1e5))
        self.write_runs("base.jsonl.times", [{**timeless, "cost": 9}])
        self.assertIn("has no times", self.flotilla(*words, "-o", "out").stdout)
        self.assertFalse((self.folder / "out/google-benchmark-baseline.json").exists())


class History(TrackTest):
    def entries(self) -> list[Any]:
        return [json.loads(line) for line in self.text("h.jsonl").splitlines()]

    def test_jobs_at_once_lose_nothing_though_one_is_killed(self) -> None:
        self.write_runs("now.jsonl", [run(problem=f"p{number}") for number in range(100)])
        with open(self.folder / "h.jsonl", "a") as victim:
            fcntl.flock(victim, fcntl.LOCK_EX)
            jobs = [subprocess.Popen([PROGRAM, "track", "now.jsonl", "--history", "h.jsonl",
                                      "--commit", name], cwd=self.folder, stdout=subprocess.DEVNULL)
                    for name in "abcdefgh"]
            self.assertRaises(subprocess.TimeoutExpired, jobs[0].wait, 0.3)
            victim.write('{"format":"flotilla-history","version":1,"da')
        self.assertEqual([job.wait() for job in jobs], [0] * 8)
        self.assertEqual(sorted(entry["commit"] for entry in self.entries()), list("abcdefgh"))
        self.assertIn("over 8 sets", self.text("h.html"))

    def test_the_commit_is_not_flotillas_when_the_solver_is_not(self) -> None:
        self.write_runs("now.jsonl", [run(algorithm="mine", command="x", commit="flotilla's")])
        for options, settings in [([], {}), ([], {"CI_COMMIT_SHA": "served"}),
                                  (["--commit", "v2"], {"GITHUB_SHA": "served"})]:
            subprocess.check_output([PROGRAM, "track", "now.jsonl", "--history", "h.jsonl",
                                     *options], cwd=self.folder, env=settings)
        self.assertEqual([entry["commit"] for entry in self.entries()], ["unknown", "served", "v2"])

    def test_a_step_shows_across_a_rename(self) -> None:
        for each in [run(), run(problem="renamed", cost=11)]:
            self.flotilla("track", self.write_runs("now.jsonl", [each]), "--history", "h.jsonl")
        self.assertIn("1 step over 2 sets", self.text("h.html"))

    def test_the_history_grows_and_a_foreign_file_is_left_alone(self) -> None:
        for expands in [1000, 1010, 1500]:
            self.track([run()], [run(expands=expands)], "--history", "a/h.jsonl",
                       status=expands // 1500)
        lines = [json.loads(line) for line in self.text("a/h.jsonl").splitlines()]
        self.assertEqual([line["runs"]["p/sweep"]["expands"] for line in lines], [1000, 1010, 1500])
        self.assertIn("1 step over 3 sets", self.text("a/h.html"))
        before = self.text("before.jsonl")
        self.assert_refused(["track", "now.jsonl", "--history", "before.jsonl"], "line 1")
        self.assertEqual(self.text("before.jsonl"), before)
