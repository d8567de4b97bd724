"""What a report concludes: whose claims hold, who wins, and the figures that papers give."""

import csv
import math
import random
import re
import shlex
import shutil
import subprocess
import unittest
from xml.etree import ElementTree

from experiments import HOSTILE_NAME, VerdictTest, find, run
from program import PROGRAM

SOLVE = f"{shlex.quote(PROGRAM)} solve - --json --threads 1"
LIAR = f"liar=exec:{SOLVE} -a greedy | sed s/feasible/optimal/"


class Claims(VerdictTest):
    def test_a_false_optimum_is_refuted_with_no_rival_in_the_run(self) -> None:
        for problem, evidence in [("builtin:diode", "32620 optimal, but a layout of cost 13460"),
                                  (self.problem("one"), "our own search found cost 3")]:
            output = self.flotilla("compare", problem, "-a", LIAR, "-o", "out", "--fresh",
                                   status=1).stdout
            self.assertIn(evidence, output)
            self.assertIn("No algorithm is ranked", output)
            self.assertIn(evidence, self.flotilla("report", "out", status=1).stdout)

    def test_so_is_a_false_bound(self) -> None:
        layout = self.json_from("solve", self.problem("one"), "-a", "greedy", "--json")
        for bound, status in [(3, 0), (4, 1)]:
            self.write("layout", {**layout, "lower_bound": bound})
            self.flotilla("compare", "one.json", "-a", "mine=exec:cat layout", "-o", "out",
                          "--fresh", status=status)
            self.assertEqual(self.row("claims", "mine")["Refuted" if status else "Confirmed"], "1")

    def test_a_claim_beyond_our_limits_is_unchecked(self) -> None:
        self.flotilla("generate", "--words", 900, "--floats", 6, "-o", "new.json")
        output = self.flotilla("compare", "new.json", "-a", f"mine=exec:{SOLVE}", "-a", "sweep",
                               "--work-limit", 1, "-o", "out").stdout
        self.assertIn("1 claim of an optimum or a bound is unchecked", output)
        self.assertNotIn("All checks held", output)
        self.assertIn("mine leads, if its unchecked claims hold", output)
        self.assertEqual(self.row("claims", "mine")["Unchecked"], "1")

    def test_outside_solvers_do_not_vouch_for_each_other(self) -> None:
        self.report([run(1, name, 1, command=name) for name in "ab"] + [run(2, "sweep", 1)])
        self.assertEqual([self.row("claims", name)["Unchecked"] for name in "ab"], ["1", "1"])
        self.assertEqual(self.row("claims", "sweep")["Claimed"], "1")

    def test_a_refuted_solver_is_not_ranked_however_quick(self) -> None:
        runs = [run(number, "sweep", 5) for number in range(6)]
        runs += [run(number, "liar", 0.001, 100 + (number == 3), command="x")
                 for number in range(6)]
        output = self.report(runs, status=1)
        self.assertIn("sweep proves the optimum of all 6", output)
        self.assertIn("not ranked: liar", output)
        self.assertEqual([row["Kind"] for row in self.table("algorithms")], ["exact", "refuted"])
        self.assertEqual([row["Algorithm"] for row in self.table("scores")], ["sweep"])


class Winners(VerdictTest):
    def test_a_program_beats_neither_itself_nor_its_copy(self) -> None:
        inputs = [self.problem(f"p{width}", min_line_width=width) for width in range(8, 14)]
        output = self.flotilla("compare", *inputs, "-a", "sweep", "-a", f"one=exec:{SOLVE}", "-a",
                               f"two=exec:sleep 0.05; {SOLVE}", "-o", "out").stdout
        self.assertEqual([row["Verdict"] for row in self.table("ratios")], ["undecided"] * 2)
        self.assertNotRegex(output, "wins|times as fast")
        self.assertRegex(output, "The clock is wall time.*one took .*, and searched for ")
        self.assertIn("two (s)", self.table("table-2")[0])
        self.assertIn("two: Cost", self.table("documents")[0])

    def test_start_up_is_excused_but_a_slow_search_is_not_whatever_it_says(self) -> None:
        for stats, wins in [({"start_up_seconds": 2.9}, False), ({}, True),
                            ({"search_seconds": 1e-6}, True)]:
            runs = [run(number, "sweep", 0.01) for number in range(6)]
            runs += [run(number, "mine", 3, command="x", stats=stats) for number in range(6)]
            self.assertEqual("sweep wins" in self.report(runs), wins, stats)

    def test_a_busy_machine_does_not_make_a_program_beat_itself(self) -> None:
        # Measured at a load of 10 on two cores: sweep's time, then its own as an outside solver.
        measured = [(1656, 1652, 529, 1528), (40, 225, 53, 109), (4, 159, 32, 19), (2, 155, 32, 18),
                    (5012, 6601, 1883, 6450), (9, 264, 50, 51), (68, 471, 97, 223),
                    (381, 1118, 294, 958)]
        runs = []
        for number, (ours, wall, busy, search) in enumerate(measured):
            stats = {"busy_seconds": busy / 1000, "search_seconds": search / 1000}
            runs += [run(number, "sweep", ours / 1000),
                     run(number, "same", wall / 1000, command="x", stats=stats)]
        self.assertIn("Undecided between", self.report(runs))

    def test_noise_alone_names_no_winner_and_a_real_lead_does(self) -> None:
        dice = random.Random(1)
        for factor, expected in [(1, 0), (2, 20)]:
            wins = 0
            for _ in range(20):
                wins += " wins" in self.report([
                    run(number, name, (number + 1) * scale * dice.lognormvariate(0, 0.2) / 10)
                    for number in range(8) for name, scale in [("sweep", 1), ("dp", factor)]])
            self.assertEqual(wins, expected)

    def test_one_document_needs_repeats(self) -> None:
        self.assertRegex(self.report([run(1, "sweep", 1), run(1, "dp", 4)]),
                         "(?s)Undecided between sweep and dp.*--repeat")
        output = self.report([run(1, name, seconds, repeat=repeat + 1) for name, times in
                              [("sweep", [1, 1, 1]), ("dp", [3.2, 4, 5])]
                              for repeat, seconds in enumerate(times)])
        # The logarithms have a standard deviation of ln 1.25, and t is 4.303.
        self.assertIn("4.00 times as fast as dp (95% interval: 2.30 to 6.96)", output)

    def test_a_proof_that_the_other_just_missed_decides_nothing(self) -> None:
        for seconds, wins in [(9, False), (1, True)]:
            output = self.report([run(1, "sweep", seconds), run(1, "dp", 10, None)])
            self.assertEqual("sweep wins" in output, wins)

    def test_variants_of_one_document_count_as_one(self) -> None:
        output = self.report([run(number, name, seconds, document={"name": "same"})
                              for number in range(9)
                              for name, seconds in [("sweep", 1), ("dp", 2)]])
        self.assertIn("Undecided between", output)


class Sentences(VerdictTest):
    def test_each_margin_has_its_own_words(self) -> None:
        for low, high, verdict, headline in [
                (1.06, 2.54, "slower", "sweep wins"),
                (1.04, 2.54, "slower, perhaps by under 5%",
                 "sweep is faster than dp, but perhaps by under 5%."),
                (0.99, 1.04, "equal within 5%", "sweep and dp are equal within 5%, in time."),
                (0.99, 1.06, "undecided", "Undecided between sweep and dp.")]:
            # Three repeats whose logarithms have just that interval, with t at 4.303.
            step = (high / low) ** (math.sqrt(3) / 2 / 4.3027)
            output = self.report([
                run(1, name, seconds, repeat=power + 2) for power in [-1, 0, 1] for name, seconds in
                [("sweep", 4), ("dp", 4 * math.sqrt(low * high) * step**power)]])
            self.assertIn(headline, output)
            self.assertRegex(output, f"interval: {low}0? to {high}")
            self.assertEqual(self.row("ratios", "dp")["Verdict"], verdict)

    def test_the_shift_does_not_make_quick_times_equal(self) -> None:
        output = self.report([run(number, name, seconds) for number in range(6)
                              for name, seconds in [("sweep", 10e-6), ("dp", 20e-6)]])
        self.assertRegex(output, "(?s)Undecided.*1 ms added to each time.*too quick to tell")

    def test_the_time_of_the_proofs_leaves_out_the_timeout(self) -> None:
        runs = [run(number, "sweep", 0.1) for number in range(11)] + [run(11, "sweep", 10, None)]
        self.assertIn("11 of 12 documents in 1.10 s (and spends 10.0 s on the rest)",
                      self.report(runs))

    def test_proofs_in_only_some_repeats_say_so_and_are_penalised(self) -> None:
        output = self.report([run(1, "sweep", 1, repeat=1), run(1, "sweep", 1, repeat=2),
                              run(1, "sweep", 10, None, repeat=3)])
        self.assertIn("the optimum of the document (in 2 of 3 runs)", output)
        self.assertIn("1 of 3 at the time limit", output)
        self.assertAlmostEqual(float(self.row("scores", "sweep")["PAR-2 (s)"]), 22 / 3)

    def test_giving_up_is_not_reaching_a_limit(self) -> None:
        output = self.report([run(1, "sweep", 1),
                              run(1, "mine", 1, None, command="x", stopped_by="none")])
        self.assertIn("In 1 of 2 runs, the solver gave up", output)
        self.assertNotIn("reached a limit", output)

    def test_par_2_is_one_statistic(self) -> None:
        self.report([run(number, name, 1, document={"kind": kind})
                     for number, kind in enumerate("ab") for name in ["sweep", "dp"]])
        self.assertEqual([file.name for file in (self.folder / "out/tables").glob("*.md")
                          if "PAR-2" in file.read_text()], ["scores.md"])

    def test_no_interval_of_cost_passes_the_optimum(self) -> None:
        runs = [run(number, "sweep", 1) for number in range(6)]
        runs += [run(number, "greedy", 1, 100 if number else 900, status="feasible")
                 for number in range(6)]
        self.report(runs)
        self.assertEqual(float(self.row("ratios", "greedy")["Cost: Low"]), 1)
        self.report(runs, "--against", "greedy")
        self.assertEqual(float(self.row("ratios", "sweep")["Cost: High"]), 1)

    def test_reproduce_has_the_jobs_whether_or_not_they_were_given(self) -> None:
        for options in [["--jobs", 1], []]:
            self.compare("-o", "out", "--fresh", *options)
            [jobs] = {each["jobs"] for each in self.runs("out")}
            self.assertTrue(jobs == 1 or not options)
            self.assertRegex(self.text("out/report.html"), f"<dd>flotilla compare.* --jobs {jobs}")


class PapersClaims(VerdictTest):
    def verdicts(self, words: str) -> dict[str, str]:
        return {row["Documents"]: row["Here"] for row in self.table("conclusions")
                if words in row["Claim"]}

    def test_a_run_that_was_stopped_early_tests_nothing(self) -> None:
        self.flotilla("compare", "builtin:njhblog", "builtin:trager", "-a", "astar-r", "-a", "dp",
                      "--work-limit", 10, "-o", "out")
        self.assertEqual({row["Here"] for row in self.table("conclusions")}, {"not tested"})
        self.assertEqual([row["Verdict"] for row in self.table("table-4")], ["not tested"] * 2)

    def test_njhblog_is_judged_by_its_expansions(self) -> None:
        blog = {"document": {"stands_for": "njhblog"}}
        for cost, expands, verdict in [(None, 8_000_000, "holds"), (None, 7_000_000, "not tested"),
                                       (100, 7_000_000, "does not hold")]:
            self.report([run(1, "astar-r", 1, cost, stats={"expands": expands}, **blog)])
            self.assertEqual(self.verdicts("njhblog"), {"other seeds": verdict})

    def test_a_claim_of_times_needs_an_interval_and_noise_does_not_flip_it(self) -> None:
        dice = random.Random(1)
        for factor, documents, verdicts in [(1, 8, {"undecided"}), (2, 8, {"holds"}),
                                            (0.5, 8, {"does not hold"}), (2, 1, {"not tested"})]:
            found = set()
            for _ in range(8):
                self.report([run(number, name, scale * dice.lognormvariate(0, 0.1))
                             for number in range(documents)
                             for name, scale in [("dp-oracle", 1), ("astar-s", factor)]])
                found.add(self.verdicts("s(P) is slower")["real"])
            self.assertEqual(found, verdicts)

    def test_mostly_is_three_quarters(self) -> None:
        for misses, verdict in [(0, "holds"), (2, "mostly holds"), (3, "holds in part"),
                                (8, "does not hold")]:
            self.report([run(number, "sweep", 1) for number in range(8)] + [
                run(number, "window-2", 1, 104 if number < misses else 103, status="feasible")
                for number in range(8)])
            self.assertEqual(self.verdicts("comes close"), {"real": verdict})

    def test_other_seeds_are_judged_apart_from_the_stand_in(self) -> None:
        self.flotilla("compare", "builtin:newspaper", "--instances", 3, "--seed", 7, "-a",
                      "astar-r", "-o", "out")
        self.assertEqual(self.row("seeds", "astar-r")["Seeds"], "3")
        sizes = self.table("table-1")
        self.assertEqual([row["Document"] for row in sizes],
                         ["newspaper"] + [f"newspaper-seed{seed}" for seed in [7, 8, 9]])
        for row in sizes:
            self.assertEqual((row["Floats"], row["Words"]), ("9", "5634"))
            self.assertAlmostEqual(float(row["Area ratio"]), 0.069, 3)
        self.assertEqual(list(self.verdicts("Table 4")), ["stand-ins", "other seeds"])
        self.assertEqual(self.table("table-4")[0]["Verdict"], "agrees")
        self.flotilla("compare", "builtin:newspaper", "--instances", 1, "--float-gap", 9, "-a",
                      "astar-r", "-o", "out", "--fresh")
        self.assertNotIn("Verdict", self.table("table-4")[0])
        self.assert_refused(["compare", "builtin:duck", "--instances", 2], "no input is a stand-in")


class Figures(VerdictTest):
    def test_an_optimum_of_zero_counts_in_the_mean_cost(self) -> None:
        runs = [run(number, name, 1, cost, status=status, document={"line_height": 10})
                for number, costs in enumerate([(0, 30), (50, 50)])
                for name, status, cost in zip(["sweep", "greedy"], ["optimal", "feasible"], costs)]
        self.assertIn("100.0% above the optimum (shifted geometric mean)", self.report(runs))
        self.assertAlmostEqual(
            float(self.row("algorithms", "greedy")["Extra cost: Shifted geo. mean (%)"]), 100)

    def test_par_2_the_virtual_best_and_the_primal_integral(self) -> None:
        self.report([run(1, "sweep", 4, improvements=[[1, 200], [3, 100]]),
                     run(2, "sweep", 10, None), run(1, "dp", 8), run(2, "dp", 2),
                     run(1, "dp-oracle", 0.1), run(2, "dp-oracle", 0.1)])
        figures = {row["Algorithm"]: (float(row["PAR-2 (s)"]), float(row["Primal integral (s)"]))
                   for row in self.table("scores") if "oracle" not in row["Algorithm"]}
        self.assertEqual(figures, {"virtual best": (3, 2), "dp": (5, 5), "sweep": (12, 6)})
        self.assertAlmostEqual(float(self.row("scores", "sweep")["Shifted geo. mean (s)"]),
                               math.sqrt(4.001 * 20.001) - 0.001)

    def test_the_horizon_is_the_limit_that_binds(self) -> None:
        for limits, stopped_at, horizon in [({"seconds": 60, "cpu_seconds": 2}, 3, 3),
                                            ({"seconds": 60, "cpu_seconds": 4}, 2, 4),
                                            ({"seconds": 5, "cpu_seconds": 9}, 5.5, 5)]:
            self.flotilla("report", self.write_runs("x", [
                run(1, "sweep", 1, limits=limits),
                run(2, "sweep", stopped_at, None, limits=limits)]), "-o", horizon)
            scores = next(csv.DictReader(self.text(f"{horizon}/tables/scores.csv").splitlines()))
            self.assertEqual(float(scores["PAR-2 (s)"]), (1 + 2 * horizon) / 2)

    def test_a_mean_cost_that_lacks_documents_says_so(self) -> None:
        self.report([run(number, name, 1, None if (number, name) == (2, "dp") else 100,
                         document={"kind": "book" if number > 0 else "article"})
                     for number in range(3) for name in ["sweep", "dp"]])
        for table, marks in [("algorithms", ["(on 2 of 3)"]), ("kinds", ["(on 1 of 2)"])]:
            self.assertEqual(re.findall(r"\(on .*?\)", self.text(f"out/tables/{table}.md")), marks)

    def test_the_exponent_and_the_kinds(self) -> None:
        self.report([run(words, "sweep", 1e-6 * words**1.5,
                         document={"words": words, "kind": "book" if words > 500 else "article"})
                     for words in [100, 400, 1600, 6400]]
                    + [run(0, "sweep", 10, None, document={"words": 9999, "kind": "book"})])
        growth = self.row("growth", "sweep")
        self.assertAlmostEqual(float(growth["Exponent: Fitted"]), 1.5)
        self.assertEqual(growth["Cut short"], "1")
        self.assertRegex(self.text("out/tables/kinds.md"), r"sweep \| 2 of 2 .* 2 of 3 ")

    def test_speed_up_against_threads(self) -> None:
        self.flotilla("compare", self.problem("one"), "-a", "sweep", "--threads", "1,2", "-o", "a")
        runs = self.runs("a")
        find(runs, "one", "sweep @1")["stats"]["seconds"] = 2.999
        find(runs, "one", "sweep @2")["stats"]["seconds"] = 1.999
        self.report(runs)
        self.assertAlmostEqual(float(self.row("threads", "sweep")["Speed-up: Ratio"]), 1.5)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_plots_are_saved_for_a_paper_and_names_stay_text(self) -> None:
        name = "`touch ran`'\\" + HOSTILE_NAME
        runs = [run(words, algorithm, words / 1000, document={"words": words}, command="x")
                for words in [100, 400, 1600] for algorithm in [name, "other"]]
        self.report(runs, "--plots", "svg,pdf")
        plots = self.folder / "out/plots"
        for plot in ["cactus", "profile", "tradeoff", "scatter", "anytime", "length"]:
            text = "".join(ElementTree.parse(plots / f"{plot}.svg").getroot().itertext())
            self.assertIn('=1+1,"</script><', text)
            self.assertIn("`touch ran`'", text)
            self.assertTrue((plots / f"{plot}.pdf").read_bytes().startswith(b"%PDF"))
        (plots / "length.svg").unlink()
        subprocess.run(["gnuplot", "flotilla-plots.gnuplot"], cwd=plots, check=True)
        self.assertIn("exponent 1.00", self.text("out/plots/length.svg"))
        self.assertEqual(list(self.folder.rglob("ran")), [])
        self.assert_refused(["report", "x", "--plots", "gif"], "svg or pdf")
