import csv
import json
import os
import re
import shutil
import subprocess
import unittest
from html import unescape
from typing import Any
from xml.etree import ElementTree

from experiments import HOSTILE_NAME, ExperimentTest, find
from program import SOURCE


def has_latex() -> bool:
    return all(map(shutil.which, ["pdflatex", "pdftotext", "kpsewhich"])) and subprocess.run(
        ["kpsewhich", "booktabs.sty"], capture_output=True).returncode == 0


class Merging(ExperimentTest):
    def test_shards_part_the_experiment_and_merge_into_it(self) -> None:
        self.compare("-o", "whole")
        for shard in range(1, 6):
            self.compare("--shard", f"{shard}/5", "-o", f"shards/{shard}")
        self.assertEqual([len(self.runs(f"shards/{shard}")) for shard in range(1, 6)],
                         [1, 1, 1, 1, 0])
        self.flotilla("report", "shards", "-o", "merged")
        self.assertEqual(self.keys("merged"), self.keys("whole"))
        self.assertEqual(sorted(self.text("merged/drawings.jsonl").splitlines()),
                         sorted(self.text("whole/drawings.jsonl").splitlines()))
        self.assertNotIn("--shard", self.text("merged/report.html"))

    def test_a_share_does_not_depend_on_the_order_of_the_arguments(self) -> None:
        self.compare("--shard", "1/3", "-o", "a")
        self.flotilla("compare", "two.json", "one.json", "-a", "astar-r", "-a", "greedy",
                      "--shard", "1/3", "-o", "b")
        self.assertEqual(self.keys("a"), self.keys("b"))

    def test_missing_and_doubled_runs_are_named(self) -> None:
        self.compare("--shard", "1/4", "-o", "a")
        done = self.flotilla("report", "a", "a/results.jsonl", status=1)
        for output in [done.stdout, self.text("flotilla-report/report.html")]:
            self.assertIn("astar-r on one is doubled", output)
            for run in ["astar-r on two", "greedy on one", "greedy on two"]:
                self.assertIn(f"{run} is missing", output)

    def test_truncated_mixed_and_foreign_files_get_their_line(self) -> None:
        self.compare("-o", "out")
        first, second = self.runs("out")[:2]
        for line, phrase in [(json.dumps(second)[:90], "cut short"),
                             ("name,seconds", "flotilla-result"),
                             ('{"format": "flotilla-layout", "version": 1}', "flotilla-result"),
                             (json.dumps({**second, "version": 2}), "version"),
                             (json.dumps({**second, "cost": "3"}), "cost"),
                             (json.dumps({**second, "stats": {"seconds": -1}}), "seconds"),
                             (json.dumps({**second, "compiler": "other"}), "another build"),
                             (json.dumps({**second, "limits": {}}), "other limits")]:
            self.write("bad.jsonl", json.dumps(first) + "\n" + line)
            self.assert_refused(["report", "bad.jsonl"], "bad.jsonl", "line 2", phrase)
            self.assert_refused(["track", "out", "--baseline", "bad.jsonl"], "line 2", phrase)
        self.assert_refused(["report", self.write("empty.jsonl", "")], "no results")

    def test_a_file_saved_on_windows_reads_the_same(self) -> None:
        self.compare("-o", "out")
        for encoding in ["utf-8-sig", "utf-16"]:
            saved = self.text("out/results.jsonl").replace("\n", "\r\n").encode(encoding)
            self.flotilla("report", self.write("saved.jsonl", saved), "-o", encoding)
            self.assertEqual(self.runs(encoding), self.runs("out"))

    def test_mixed_runs_can_be_set_side_by_side(self) -> None:
        self.compare("-o", "a")
        self.compare("-o", "b", "--time-limit", 9)
        self.assertIn("astar-r #2", self.flotilla("report", "a", "b", "--allow-mixed").stdout)
        self.assertEqual(len(self.runs("flotilla-report")), 8)
        self.flotilla("report", "flotilla-report", "--allow-mixed", "-o", "again")
        self.assertEqual(self.keys("again"), self.keys("flotilla-report"))

    def test_other_results_in_the_folder_are_kept(self) -> None:
        self.compare("-o", "a")
        self.compare("-o", "b")
        before = self.runs("b")
        self.assertEqual(self.flotilla("report", "b", "-o", "b").stderr, "")
        self.assertIn("earlier-1", self.flotilla("report", "a", "-o", "b").stderr)
        self.assertEqual(self.runs("b/earlier-1"), before)

    def test_disagreements_fail(self) -> None:
        self.compare("-o", "out")
        for change, phrase in [({"cost": 2}, "but greedy found cost 2"),
                               ({"cost": 3, "style_rank": 5, "status": "optimal"}, "disagrees"),
                               ({"lower_bound": 4}, "claims a lower bound of 4")]:
            runs = self.runs("out")
            find(runs, "one", "greedy").update(change)
            self.assertIn(phrase,
                          self.flotilla("report", self.write_runs("x", runs), status=1).stdout)


class Tables(ExperimentTest):
    def rows(self, name: str) -> list[dict[str, str]]:
        return list(csv.DictReader(self.text(name).splitlines()))

    def test_the_papers_figures_stand_only_beside_an_unchanged_stand_in(self) -> None:
        self.flotilla("compare", "builtin:newspaper", self.problem("diode"), "-a", "astar-r", "-o",
                      "out")
        newspaper, namesake = self.rows("out/tables/table-4.csv")
        self.assertEqual(newspaper["Expands in the paper"], "8574")
        self.assertEqual(int(newspaper["Expands"]),
                         find(self.runs("out"), "newspaper", "astar-r")["stats"]["expands"])
        self.assertEqual(namesake["Expands in the paper"], "")
        self.assertAlmostEqual(float(self.rows("out/tables/table-1.csv")[0]["Area ratio"]), 0.069,
                               3)
        for name in ["report.html", "tables/table-4.md", "tables/table-4.tex"]:
            self.assertRegex(self.text(f"out/{name}"), "synthetic.*other hardware")

    def test_the_answer_and_the_conclusions_follow_the_runs(self) -> None:
        self.flotilla("compare", self.problem("one"), "-a", "astar-r", "-a", "astar-s", "--repeat",
                      3)
        times = {"astar-r": [8, 4, 12], "astar-s": [2, 1, 3]}
        runs = self.runs("flotilla-results")
        for run in runs:
            run["stats"]["seconds"] = times[run["algorithm"]][run["repeat"] - 1]
            run["stats"]["expands"] = times[run["algorithm"]][0]
        output = self.flotilla("report", self.write_runs("x", runs), "-o", "out").stdout
        self.assertIn("astar-s wins", output)
        self.assertIn("4.00 times as fast as astar-r", output)
        self.assertIn("2.00 s ±50%", output)
        conclusions = self.rows("out/tables/conclusions.csv")
        self.assertEqual([(row["Claim"], row["Here"]) for row in conclusions],
                         [("A* is faster with r(P) than with s(P).", "does not hold")])

    def test_one_table_is_printed_alone(self) -> None:
        done = self.compare("-o", "out", "--print", "table-4.tex")
        self.assertEqual(done.stdout, self.text("out/tables/table-4.tex"))
        self.assertIn("All checks held", done.stderr)
        self.assertIn("no rows", self.flotilla("report", "out", "--print", "table-5.md").stderr)
        self.assert_refused(["compare", "--print", "table-6.md"], "table-1 to table-5")

    def test_a_variant_that_reached_a_limit_gives_a_lower_bound(self) -> None:
        self.flotilla("compare", self.problem("one"), "-a", "sweep", "--widths", "20,30")
        runs = self.runs("flotilla-results")
        find(runs, "one [width 20]", "sweep")["stats"]["expands"] = 10
        wide = find(runs, "one [width 30]", "sweep")
        wide.update(status="feasible", stopped_by="time")
        wide["stats"]["expands"] = 70
        done = self.flotilla("report", self.write_runs("x", runs), "--print", "variants.md")
        self.assertRegex(done.stdout, r"30 \| 1 \| 0 \| ≥ 70 \| .* \| ≥ ×7.00 \| .* \| – \|")

    def test_a_busy_machine_is_mentioned(self) -> None:
        self.compare("-o", "out")
        runs = self.runs("out")
        for busy, mentioned in [(0.9, False), (0.25, True)]:
            for run in runs:
                run["stats"].update(seconds=1, busy_seconds=busy)
            output = self.flotilla("report", self.write_runs("x", runs)).stdout
            self.assertEqual("The machine was busy" in output, mentioned)
        self.assertIn("75% of their time", self.text("flotilla-report/report.html"))

    @unittest.skipUnless(has_latex(), "needs LaTeX with booktabs")
    def test_latex_sets_every_row_of_a_long_table(self) -> None:
        self.flotilla("compare", self.problem(HOSTILE_NAME, "x.json"), "-a", "sweep", "-o", "out",
                      "--heights", ",".join(map(str, range(6, 106))))
        self.write("a.tex", r"\documentclass{article}\usepackage{booktabs,graphicx}"
                            r"\begin{document}\input{out/tables/runs}\end{document}")
        log = subprocess.check_output(["pdflatex", "-halt-on-error", "a.tex"], cwd=self.folder,
                                      stdin=subprocess.DEVNULL, stderr=subprocess.STDOUT)
        self.assertNotIn(b"Overfull", log)
        text = subprocess.check_output(["pdftotext", "a.pdf", "-"], cwd=self.folder)
        self.assertEqual(text.count(b"optimal"), 100)

    def test_names_stay_text(self) -> None:
        done = self.flotilla("compare", self.problem(HOSTILE_NAME, "x.json"), "-a", "sweep", "-o",
                             "out")
        self.assertNotIn("\x1b", done.stdout)
        field = self.rows("out/tables/runs.csv")[0]["Document"]
        self.assertTrue(field.startswith("'=1+1,\"</script>"), field)
        self.assertIn(r"\<img src=x onerror=alert(1)\>\|\*\_\\input",
                      self.text("out/tables/runs.md"))
        self.assertIn(r"\_\textbackslash{}input\{x\}\%\$\&", self.text("out/tables/runs.tex"))
        self.assertNotIn("<img", self.text("out/report.html"))


@unittest.skipUnless(shutil.which("chromium"), "needs Chromium")
class Page(ExperimentTest):
    def browse(self, page: str, *flags: str) -> Any:
        """What bench/tests/page_driver.js sees in the page."""
        driver = (SOURCE / "bench/tests/page_driver.js").read_text(encoding="utf-8")
        copy = self.write("driven.html",
                          self.text(page).replace("<body>", f"<body><script>{driver}</script>"))
        done = subprocess.run(
            ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
             "--disable-background-networking", "--disable-component-update", "--disable-sync",
             f"--user-data-dir={self.folder}/profile", *["--no-sandbox"] * (os.geteuid() == 0),
             *flags, "--dump-dom", copy.as_uri()],
            capture_output=True, encoding="utf-8", timeout=300, check=True)
        seen = json.loads(unescape(re.findall(r'<output id="seen">(.*?)</output>', done.stdout)[0]))
        self.assertEqual(seen["errors"], [])
        self.assertEqual(seen["images"], 0)
        self.assertFalse(seen["overflows"])
        return seen

    def test_ten_thousand_runs_on_a_dark_phone(self) -> None:
        self.compare("-o", "out")
        originals = [run for run in self.runs("out") if run["problem"] == "one"]
        runs = [{**run, "plan": None, "problem": f"{HOSTILE_NAME} {number}"}
                for number in range(5000) for run in originals]
        self.flotilla("report", self.write_runs("out/many.jsonl", runs), "-o", "many")
        seen = self.browse("many/report.html", "--window-size=400,800",
                           "--blink-settings=preferredColorScheme=0")
        self.assertTrue(seen["dark"])
        self.assertEqual(list(seen["points"]), ["cactus", "profile", "tradeoff", "anytime",
                                                "scatter", "length", "speed-up"])
        self.assertEqual(seen["points"]["cactus"], 5000)
        self.assertEqual(seen["points"]["tradeoff"], 2)
        self.assertEqual(seen["pictures"][1::2], ["data:image/png;"] * 7)
        self.assertIn("Documents solved", ElementTree.fromstring(seen["pictures"][0]).itertext())
        self.assertEqual(seen["ties"], 4)
        self.assertEqual(seen["causes"][:2], ["distance 2", "whitespace 1"])
        self.assertEqual(seen["firstDocument"], f"{HOSTILE_NAME} 0")
        self.assertEqual(seen["ranges"], ["1–20 of 10,000", "1–20 of 5,000"])
        self.assertLess(seen["elements"], 20_000)

    def test_a_full_page_opens_on_the_leaders_layout_and_the_dearest(self) -> None:
        self.compare("-o", "out")
        one = {run["algorithm"]: run for run in self.runs("out") if run["problem"] == "one"}
        drawings = {each["id"]: each["layout"]
                    for each in map(json.loads, self.text("out/drawings.jsonl").splitlines())}
        runs, lines = [], []
        for name, like, changes in [("sweep", "astar-r", {}),
                                    ("beam-64", "astar-r", {"status": "feasible"}),
                                    ("greedy", "greedy", {}), ("beam-1", "greedy", {"cost": 99})]:
            runs.append({**one[like], "plan": None, "algorithm": name, "drawing": name, **changes})
            # Two of these fill the page.
            lines.append(json.dumps({"id": name, "layout": drawings[one[like]["drawing"]],
                                     "padding": " " * (3 << 20)}, separators=(",", ":")) + "\n")
        self.write("out/drawings.jsonl", "".join(lines))
        self.flotilla("report", self.write_runs("out/full.jsonl", runs), "-o", "full")
        seen = self.browse("full/report.html")
        self.assertEqual((seen["layouts"], seen["ties"]), (["sweep", "beam-1"], 4))

    def test_a_run_has_its_gap_to_the_record_and_links_to_its_logs(self) -> None:
        self.flotilla("solve", "builtin:diode", "-a", "greedy", "-o", "layout")
        self.flotilla("compare", "builtin:diode", "-a", "mine=exec:cat layout", "-o", "out")
        seen = self.browse("out/report.html")
        first = dict(zip(seen["headings"], seen["firstRun"]))
        self.assertEqual((first["Cost"], first["Gap to known cost"]), ("32,620", "+142.3%"))
        self.assertEqual([self.text(f"out/{link}") for link in seen["links"]],
                         [self.text("layout"), ""])

    def test_a_study_has_a_curve_for_a_family_at_each_level_in_its_own_measure(self) -> None:
        self.flotilla("compare", "builtin:newspaper", "builtin:diode", "-a", "beam-{4,16,64}",
                      "--heights", "100%,150%", "--measure", "expands", "-o", "out")
        seen = self.browse("out/report.html")
        # Each member is a point, and two bars of two ends.
        self.assertEqual([seen["points"][f"families-{level}"] for level in [1, 2]], [15, 15])
        words = list(ElementTree.fromstring(seen["pictures"][0]).itertext())
        self.assertLessEqual({"Expansions", "beam-N", "16"}, set(words))

    def test_the_timeline_marks_its_step(self) -> None:
        self.compare("-o", "out")
        runs = self.runs("out")
        for cost in [20, 20, 30]:
            find(runs, "one", "greedy")["cost"] = cost
            self.flotilla("track", self.write_runs("now.jsonl", runs), "--history", "history.jsonl")
        self.assertIn("1 step over 3 sets", self.text("history.html"))
        seen = self.browse("history.html")
        self.assertFalse(seen["dark"])
        self.assertEqual(seen["points"], {"timeline": 3 + 1})
