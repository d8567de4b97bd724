"""Solvers whose repeats differ: their seeds, their figures in a report, and their regressions."""

import json
import random
import shlex
from typing import Any

from experiments import VerdictTest, run
from program import PROGRAM


def repeats(costs: list[Any], problem: object = 1, first_seed: int = 1, **more: Any) -> list[Any]:
    return [run(problem, "mine", 1, cost, **{"status": "feasible" if cost else "limit", **more},
                command="x", repeat=number + 1, seed=first_seed + number)
            for number, cost in enumerate(costs)]


class RealSolver(VerdictTest):
    def setUp(self) -> None:
        """best.json costs 3, and poor.json 4."""
        super().setUp()
        for name, algorithm in [("best", "beam-64"), ("poor", "greedy")]:
            self.flotilla("solve", self.problem("one"), "-a", algorithm, "-o", f"{name}.json")

    def run_good(self, times_in_five: int, folder: str, *options: object) -> str:
        solver = (f"mine=exec:if [ $((FLOTILLA_SEED % 5)) -lt {times_in_five} ]; "
                  "then cat best.json; else cat poor.json; fi")
        return self.flotilla("compare", "one.json", "-a", solver, "--repeat", 5, "-o", folder,
                             *options).stdout

    def test_seeds_differ_by_repeat_follow_from_the_option_and_are_recorded(self) -> None:
        def seeds(folder: str, *options: object) -> list[int]:
            self.flotilla("compare", "one.json", "--repeat", 4, "-j", 1, "-o", folder, *options,
                          "-a", f"mine=exec:echo $FLOTILLA_SEED >>{folder}/told; cat best.json")
            told = list(map(int, self.text(f"{folder}/told").split()))
            self.assertEqual([each["seed"] for each in self.runs(folder)], told)
            return told
        first = seeds("a")
        self.assertEqual(seeds("b", "--seed", 1), first)
        self.assertEqual(len(set(first + seeds("c", "--seed", 2))), 8)
        self.assertLess(max(first), 2**31)

    def test_runs_of_another_seed_are_not_resumed(self) -> None:
        self.run_good(1, "out")
        self.assert_refused(["compare", "one.json", "-a", "mine=exec:" + self.runs("out")[0][
            "command"], "--seed", 2, "-o", "out"], "another --seed")

    def test_solve_and_fuzz_give_a_seed_and_a_replay_gives_the_same(self) -> None:
        self.flotilla("solve", "one.json", "--seed", 9, "-a",
                      "exec:echo $FLOTILLA_SEED >told; cat best.json")
        self.assertEqual(self.text("told"), "9\n")
        unlucky = f"exec:[ $((FLOTILLA_SEED % 7)) != 0 ] && {shlex.quote(PROGRAM)} solve - --json"
        output = self.flotilla("fuzz", "--cases", 7, "--max-failures", 1, "-a", unlucky,
                               status=1).stdout
        replay = shlex.split(output.split("replay: ")[1].splitlines()[0])[1:]
        self.flotilla(*replay, status=1)
        self.flotilla(*replay[:-1], int(replay[-1]) + 1)

    def test_one_that_is_good_one_time_in_five_is_ranked_by_its_mean(self) -> None:
        output = self.run_good(1, "out")
        self.assertNotIn("at the optimal cost", output)
        self.assertIn("3.80 ± 0.447", output)
        output = " ".join(self.run_good(1, "out", "-a", "beam-64").split())
        self.assertIn("Undecided between beam-64 and mine", output)
        self.assertIn("from 1.000 to 1.20 in 5 repeats, which are too few for an interval", output)
        self.assertIn("--repeat 20 would tell", output)
        self.assertEqual(self.table("algorithms")[0]["Algorithm"], "beam-64")
        mine = self.row("algorithms", "mine")
        self.assertGreater(float(mine["Extra cost: Shifted geo. mean (%)"]), 0)
        self.assertEqual(float(mine["Extra cost: Best repeat (%)"]), 0)
        self.assertEqual(self.row("runs", "mine")["Best cost"], "3")

    def test_one_that_is_now_worse_four_times_in_five_fails_against_a_stored_baseline(self) -> None:
        self.run_good(5, "before")
        self.flotilla("track", "before", "--baseline", "base.jsonl", "--update")
        self.run_good(1, "now")
        self.assertIn("one/mine: mean cost 3.00 → 3.80",
                      self.flotilla("track", "now", "--baseline", "base.jsonl", status=1).stdout)
        self.run_good(1, "again", "--seed", 2)
        self.assertIn("No regression", self.flotilla("track", "again", "--baseline", "now").stdout)


class Failures(VerdictTest):
    def test_the_good_repeats_keep_their_figures(self) -> None:
        runs = repeats([100, None, 120, None])
        for each in runs[1::2]:
            each.update(failure="it crashed", stopped_by="none", stats={"seconds": 0.001})
        output = self.report(runs, status=1)
        self.assertIn("feasible; 2 of 4 failed", output)
        self.assertIn("(in 2 of 4 runs)", output)
        row = self.row("runs", "mine")
        self.assertEqual((row["Cost"], row["Time (s)"], row["Fastest (s)"]), ("110", "1", "1"))

    def test_a_solver_that_often_fails_does_not_win_on_its_good_runs(self) -> None:
        runs = repeats([100, None] * 3) + [
            run(1, "greedy", 1, 200, status="feasible", repeat=number) for number in range(1, 7)]
        self.assertIn("No winner: greedy gives a layout more often, but mine is cheaper",
                      self.report(runs))


class Luck(VerdictTest):
    def test_two_equal_repeats_are_no_certainty_and_five_are(self) -> None:
        for count, headline in [(2, "Undecided"), (5, "mine wins")]:
            other = [{**each, "algorithm": "other"} for each in repeats([300] * count)]
            self.assertIn(headline, self.report(repeats([100] * count) + other))


class Tracking(VerdictTest):
    def track(self, before: list[Any], now: list[Any], *options: object, status: int) -> str:
        return self.flotilla("track", self.write_runs("now", now), "--baseline",
                             self.write_runs("before", before), *options, status=status).stdout

    def test_pairs_show_a_rise_that_the_spread_would_hide(self) -> None:
        costs = random.Random(1).sample(range(1000, 2000), 10)
        dearer = [cost + 20 for cost in costs]
        self.assertIn("10 paired by seed", self.track(repeats(costs), repeats(dearer), status=1))
        self.track(repeats(costs), repeats(dearer, first_seed=50), status=0)
        self.assertIn("Better:", self.track(repeats(dearer), repeats(costs), status=0))

    def test_a_rise_on_every_problem_shows_in_all_together_unless_it_is_accepted(self) -> None:
        before, now = ([each for problem in range(12) for each in repeats(costs, problem)]
                       for costs in [(100, 104), (105, 101)])
        for each in now:
            each["cost"] += 2
        self.assertIn("all problems/mine: mean cost +", self.track(before, now, status=1))
        self.track(before, now, "--accept", "*/mine", status=0)

    def test_repeats_that_agree_by_luck_on_one_problem_are_no_regression(self) -> None:
        self.track(repeats([100, 100]) + repeats([100, 150], 2),
                   repeats([150, 150]) + repeats([150, 100], 2), status=0)

    def test_a_steady_solver_is_still_held_to_any_rise(self) -> None:
        self.assertIn("cost 100 → 101",
                      self.track(repeats([100] * 2), repeats([101] * 2), status=1))
        self.assertIn("needs --repeat", self.track(repeats([100]), repeats([101]), status=1))

    def test_too_few_repeats_are_named_and_what_may_be_chance_is_listed(self) -> None:
        output = self.track(repeats([100, 110]), repeats([140, 150]), status=0)
        self.assertRegex(output, "(?s)--repeat 4 or more.*perhaps by chance.*could not be judged")
        self.assertIn("the baseline has one repeat",
                      self.track(repeats([100]), repeats([100, 150, 150]), status=1))

    def test_giving_up_more_often_and_more_work_are_regressions_and_luck_is_not(self) -> None:
        def giving_up(count: int) -> list[Any]:
            return repeats([None] * count + [100] * (12 - count), stopped_by="none")
        self.track(giving_up(5), giving_up(7), status=0)
        self.assertIn("12 feasible → 3 feasible and 9 no layout",
                      self.track(giving_up(0), giving_up(9), status=1))
        dice = random.Random(1)

        def working(factor: float) -> list[Any]:
            return [{**each, "stats": {"expands": int(factor * dice.randrange(900, 1100))}}
                    for each in repeats([100] * 12)]
        self.track(working(1), working(1), status=0)
        self.assertIn("mean expansions", self.track(working(1), working(1.3), status=1))

    def test_what_the_clock_stops_is_compared_on_one_machine_only(self) -> None:
        def anytime(least: int, machine: str) -> list[Any]:
            return repeats(list(range(least, least + 6)), stopped_by="time", machine=machine)
        self.track(anytime(100, "a"), anytime(150, "a"), status=1)
        self.track(anytime(100, "a"), anytime(150, "b"), status=0)

    def test_an_anytime_solver_is_judged_though_its_repeats_agree(self) -> None:
        def anytime(cost: Any, machine: str = "a") -> list[Any]:
            return repeats([cost] * 5, stopped_by="time", machine=machine,
                           improvements=[[0.1, cost]] if cost else [])
        self.flotilla("track", self.write_runs("x", anytime(100)), "--baseline", "base", "--update",
                      "--history", "h.jsonl")
        for now, phrase in [(anytime(150), "mean cost 100 → 150"),
                            (anytime(None, "b"), "no longer has a layout")]:
            self.assertIn(phrase, self.flotilla("track", self.write_runs("x", now), "--baseline",
                                                "base", "--history", "h.jsonl", status=1).stdout)
        self.assertIn("1 step over 3 sets", self.text("h.html"))

    def test_a_step_from_a_fixed_baseline_is_marked_once(self) -> None:
        for least in [100, 200, 201, 199]:
            self.track(repeats(list(range(100, 106))), repeats(list(range(least, least + 6))),
                       "--history", "h.jsonl", status=int(least > 100))
        self.assertIn("1 step over 4 sets", self.text("h.html"))

    def test_the_timeline_marks_only_the_step_that_was_judged(self) -> None:
        sets = [repeats([least + step for step in range(0, 60, 10)], first_seed=least * 10)
                for least in [100, 100, 103, 200]]
        for before, now, status in zip(sets, sets[1:], [0, 0, 1]):
            self.track(before, now, "--history", "h.jsonl", status=status)
        self.assertIn("1 step over 3 sets", self.text("h.html"))
        self.assertEqual(json.loads(self.text("h.jsonl").splitlines()[0])["runs"]["1/mine"]["cost"],
                         125)
