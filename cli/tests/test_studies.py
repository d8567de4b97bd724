"""A report by a chosen measure and baseline, with filters, families, levels and tidy rows."""

import shlex
import shutil
import unittest
from typing import Any
from xml.etree import ElementTree

from experiments import HOSTILE_NAME, VerdictTest, find, run
from program import PROGRAM


def rivals(documents: int = 6, **prototype: Any) -> list[Any]:
    """A prototype that is 50 times as slow as dp, in a fifteenth of its expansions."""
    return [each for number in range(documents) for each in [
        run(number, "dp", 0.1, stats={"expands": 1500 * (number + 1), "peak_bytes": 900}),
        run(number, "mine", 5, command="x", **prototype,
            stats={"expands": 100 * (number + 1), "peak_bytes": 9000, "nodes": number}),
        run(number, "greedy", 0.001, 300, status="feasible", stats={"expands": 1})]]


class Measures(VerdictTest):
    def test_the_measure_chooses_the_winner(self) -> None:
        for options, headline in [([], "dp wins:"), (["--measure", "time"], "dp wins on time"),
                                  (["--measure", "memory"], "dp wins on memory"),
                                  (["--measure", "cost"], "dp and mine are equal within 5%"),
                                  (["--measure", "expands"], "mine wins on expansions")]:
            output = self.report(rivals(), *options)
            self.assertIn(headline, output)
        self.assertIn("dp to mine in expansions is 15.0", output)
        self.assertIn("for missing the best cost: greedy", output)
        self.assertAlmostEqual(float(self.row("ratios", "dp")["Expansions: Ratio"]), 15)

    def test_a_prototype_wins_without_proofs_on_one_document_or_with_timeouts(self) -> None:
        slow = rivals(9)
        find(slow, "8", "mine").update(status="limit", stopped_by="time")
        for runs in [rivals(status="feasible"), rivals(1), slow]:
            self.assertIn("mine wins on expansions", self.report(runs, "--measure", "expands"))

    def test_one_that_finishes_only_the_easiest_does_not_win(self) -> None:
        runs = rivals()
        for each in runs[4::3]:
            each.update(status="limit")
        self.assertIn("No winner: dp finishes more documents, but mine is lower in expansions",
                      self.report(runs, "--measure", "expands"))

    def test_a_measure_that_holds_start_up_says_so(self) -> None:
        self.assertIn("this measure includes the time to start",
                      self.report(rivals(), "--measure", "seconds"))

    def test_the_baseline_is_chosen(self) -> None:
        self.report(rivals(), "--measure", "expands", "--against", "dp")
        mine = self.row("ratios", "mine")
        self.assertEqual(mine["Verdict"], "lower")
        self.assertAlmostEqual(float(mine["Expansions: Ratio"]), 1 / 15)

    def test_a_solvers_own_counters_are_kept_and_can_be_the_measure(self) -> None:
        layout = self.json_from("solve", self.problem("one"), "--json")
        for name, nodes in [("few", 0.5), ("many", 40)]:
            self.write(name, {**layout, "stats": {"nodes": nodes, "cpu_seconds": 99, "phase": "b"}})
        output = self.flotilla("compare", "one.json", "-a", "s-{few,many}=exec:cat {}", "-a",
                               "sweep", "--measure", "nodes", "-o", "out").stdout
        self.assertIn("s-few wins on nodes", output)
        self.assertIn("No finished run gives the nodes of sweep", output)
        self.assertIn("only numbers, and so not phase", output)
        stats = find(self.runs("out"), "one", "s-many")["stats"]
        self.assertEqual((stats["nodes"], stats["solver_cpu_seconds"]), (40, 99))
        self.flotilla("report", "out", "-o", "again")
        self.assertEqual(self.runs("again"), self.runs("out"))

    def test_what_is_not_there_is_refused_with_what_is(self) -> None:
        file = self.write_runs("x", rivals() + [run(9, "odd", 1, stats={"gain": -1})])
        for options, phrase in [(["--measure", "node"], "nodes"), (["--against", "d"], "dp"),
                                (["--measure", "gain"], "odd on 9"), (["-a", "beam*"], "greedy"),
                                (["--kind", "book"], "other"), (["--document", "z"], "'z'"),
                                (["--by", "height"], "no height"), (["--by", "hue"], "width")]:
            self.assert_refused(["report", file, *options], options[0].strip("-"), phrase)
        for options in [["--measure", "nodes"], ["--against", "dp"], ["--kind", "book"]]:
            self.assert_refused(["compare", "builtin:diode", "-a", "sweep", *options], options[0])
        self.assertEqual([path.name for path in self.folder.iterdir()], ["x"])


class Filters(VerdictTest):
    def test_they_narrow_the_report_and_lose_no_result(self) -> None:
        runs = rivals()
        for each in runs:
            each["document"] = {"kind": "book" if each["problem"] < "3" else "article"}
        output = self.report(runs, "-a", "gr*", "--kind", "book", "--document", "[0-1]")
        self.assertIn("greedy lays out both documents", output)
        self.assertIn("above the optimum", output)
        self.assertIn("keep 2 of 18 runs", output)
        self.assertEqual((len(self.table("tidy")), len(self.runs("out"))), (2, 18))

    def test_compare_runs_only_what_they_keep(self) -> None:
        self.compare("--document", "t*", "-o", "out")
        self.assertEqual({each["problem"] for each in self.runs("out")}, {"two"})


class Families(VerdictTest):
    def study(self, *options: object) -> None:
        self.flotilla("compare", "builtin:newspaper", "builtin:diode", "-a", "beam-{4,16,64}", "-a",
                      "window-{0..1}", "-a", "sweep", "--heights", "100%,150%", "--variant",
                      "a, b: --float-gap 1lh", "--repeat", 2, "-o", "out", *options)

    def words_in(self, plot: str) -> list[str]:
        root = ElementTree.parse(self.folder / f"out/plots/{plot}.svg").getroot()
        return ["".join(each.itertext()).strip()
                for each in root.iter() if each.tag.endswith("}text")]

    def test_tidy_rows_have_each_run_and_each_factor(self) -> None:
        self.study()
        rows = self.table("tidy")
        self.assertEqual(len(rows), 2 * 2 * 6 * 2)
        wanted = {"document": "diode", "width": "", "height": "150%", "variant": "a, b",
                  "family": "beam-N", "parameter": "16", "repeat": "2"}
        [row] = [each for each in rows if wanted.items() <= each.items()]
        result = find(self.runs("out"), row["problem"], "beam-16")
        self.assertEqual((int(row["cost"]), int(row["expands"])),
                         (result["cost"], result["stats"]["expands"]))

    def test_tidy_rows_keep_names_as_text(self) -> None:
        self.report([run(HOSTILE_NAME, "a", 1, command="x", stats={"=sum": -1, "cost": 2})])
        [row] = self.table("tidy")
        self.assertTrue(row["problem"].startswith("'=1+1"))
        self.assertEqual((row["'=sum"], row["cost"], row["stats_cost"]), ("-1", "100", "2"))

    def test_a_table_compares_the_algorithms_at_each_level(self) -> None:
        self.study("--by", "height", "--against", "sweep")
        runs = self.runs("out")
        product = 1.0
        for document in ["newspaper", "diode"]:
            poor, best = (find(runs, f"{document} [height 150%, a, b]", name)["cost"] + 200
                          for name in ["window-0", "sweep"])
            product *= poor / best
        [row] = [each for each in self.table("levels")
                 if (each["Level"], each["Algorithm"]) == ("height 150%", "window-0")]
        self.assertAlmostEqual(float(row["Cost: Ratio"]), product**0.5)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_a_family_is_one_curve_in_a_panel_for_each_level(self) -> None:
        self.study("--by", "height", "--plots", "svg", "--plot-width", 3.3, "--measure", "expands")
        words = self.words_in("families")
        self.assertEqual([words.count(word) for word in [
            "height 100%: 2 problems", "height 150%: 2 problems", "beam-N", "window-N", "sweep",
            "16", "Expansions, geometric mean"]], [1, 1, 1, 1, 1, 2, 1])
        self.assertIn('width="330"', self.text("out/plots/families.svg"))
        self.assertIn("Expansions", self.words_in("cactus"))

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_many_algorithms_are_shared_among_panels(self) -> None:
        names = [f"{stem}-{number}" for stem in "abc" for number in range(7)]
        self.report([run(number, name, index + 1, command="x") for number in range(3)
                     for index, name in enumerate(names)], "--plots", "svg")
        words = self.words_in("profile")
        self.assertEqual(words.count("Share of documents (%)"), 3)
        self.assertEqual([word for word in words if word in names], names)

    def test_a_bad_family_is_refused_and_a_commands_own_braces_are_kept(self) -> None:
        for family, phrase in [("beam-{4,,8}", "a family"), ("beam-{9..2}", "from 9"),
                               ("beem-{4,8}", "beam-4"),
                               ("s-{1,2}=exec:true", "{} in the command")]:
            self.assert_refused(["compare", "-a", family], phrase)
        self.flotilla("compare", self.problem("one"), "-o", "out", "-a",
                      f"mine=exec:{{ {shlex.quote(PROGRAM)} solve - --json; echo {{a,b}}; }}")
        self.assertEqual(self.keys("out"), [("one", "mine", 1)])
