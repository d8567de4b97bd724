"""The real corpus as an input, the known bounds, and the script that keeps both."""

import csv
import json
import lzma
import os
import subprocess
from typing import Any

from program import EXAMPLE, PROGRAM, SOURCE, ProgramTest


class Corpus(ProgramTest):
    def results(self, *arguments: object) -> list[Any]:
        self.flotilla("compare", *arguments, "-o", "out")
        lines = (self.folder / "out/results.jsonl").read_text().splitlines()
        return [json.loads(line) for line in lines]

    def test_only_the_stand_ins_are_synthetic(self) -> None:
        runs = self.results("builtin:paper", "builtin:duck-a4", "-a", "greedy", "--no-report")
        self.assertEqual(len(runs), 9)
        real = [run["problem"] for run in runs if not run["document"]["synthetic"]]
        self.assertEqual(real, ["duck-a4"])

    def test_import_writes_a_built_in_problem(self) -> None:
        self.flotilla("import", "builtin:duck-a4", "-o", "duck.json")
        [built_in] = self.results("builtin:duck-a4", "-a", "greedy", "--no-report")
        (self.folder / "out/results.jsonl").unlink()
        [written] = self.results("duck.json", "-a", "greedy", "--no-report")
        self.assertEqual(written["digest"], built_in["digest"])
        changed = self.json_from("import", "builtin:arch", "--float-gap", 7)
        self.assertEqual(changed["rules"], {"float_gap": 7})

    def test_import_does_not_measure_a_built_in_problem_again(self) -> None:
        self.assert_refused(["import", "builtin:duck", "--column-width=4000"], "--column-width")
        self.assert_refused(["import", "builtin:duck", "--placement"], "measured already")
        self.assert_refused(["import", "builtin:real"], "the group holds")

    def test_a_group_or_a_wrong_name_is_not_one_problem(self) -> None:
        self.assert_refused(["solve", "builtin:real"], "the group holds", "flotilla compare")
        self.assert_refused(["solve", "builtin:chess-a5"], "did you mean 'chess-a4'")
        self.assert_refused(["compare", "builtin:reel"], "did you mean 'real'")

    def test_a_report_shows_the_gap_to_an_optimum_that_no_run_found(self) -> None:
        self.results("builtin:arch", "-a", "greedy")
        with (self.folder / "out/tables/runs.csv").open(encoding="utf-8-sig") as file:
            row = next(csv.DictReader(file))
        gap = next(value for title, value in row.items() if "Gap to known" in title)
        self.assertAlmostEqual(float(gap), 100 * (51930 / 15880 - 1), places=1)

    def test_a_lone_run_that_contradicts_the_record_fails(self) -> None:
        [run] = self.results("builtin:arch", "-a", "greedy", "--no-report")
        for lie, phrase in [
            ({"cost": 15879}, "under the known lower bound of 15880"),
            ({"lower_bound": 15881}, "a layout of cost 15880 is known"),
            ({"status": "optimal", "lower_bound": run["cost"]}, "a layout of cost 15880 is known"),
        ]:
            self.write("lie.jsonl", json.dumps(run | lie) + "\n")
            done = self.flotilla("report", "lie.jsonl", "-o", "report", status=1)
            self.assertIn(phrase, done.stdout)


class Script(ProgramTest):
    def corpus(self, *arguments: object, status: int = 0) -> str:
        done = subprocess.run(
            [SOURCE / "scripts/corpus", *map(str, arguments)], capture_output=True, text=True,
            env=os.environ | {"FLOTILLA": PROGRAM, "FLOTILLA_PROBLEMS": str(self.folder)})
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stderr

    def test_it_measures_and_records_and_never_forgets_a_proof(self) -> None:
        self.write("saved/page.html", "<title>Secret</title><p>" + "Secret words. " * 40
                   + "<figure><svg width=200 height=90></svg><figcaption>Secret</figure>")
        manifest = self.write("real/manifest.tsv",
                              "name\tkind\tlanguage\twords\tfloats\tsource\tsaved_as\n"
                              "note\tarticle\ten\t0\t0\tgithub:some/where\tpage.html\n")
        self.write("paper/example.json", EXAMPLE.read_text())
        known = self.write("known.json", {"stale": {}})

        self.assertIn("needs --saved", self.corpus("measure"))
        self.corpus("measure", "--saved", self.folder / "saved")
        text = lzma.decompress((self.folder / "real/note.jsonl.xz").read_bytes()).decode()
        self.assertEqual([json.loads(line)["name"] for line in text.splitlines()],
                         ["note", "note-a4", "note-window"])
        self.assertNotIn("Secret", text)
        self.assertRegex(manifest.read_text(), r"en\t8\d\t1\t")

        self.corpus("record")
        entries = json.loads(known.read_text())
        self.assertEqual([entry["proved"] for entry in entries.values()], [True] * 4)
        example = entries["d9cff11786348746"]
        self.assertEqual(example["cost"], 3)

        example["certified"] = True
        self.write("known.json", entries)
        self.corpus("record", "--time-limit", "0.000001")
        self.assertEqual(json.loads(known.read_text()), entries)

        example.update(cost=4, lower_bound=4)
        self.write("known.json", entries)
        self.assertIn("contradict", self.corpus("record", status=1))
        self.assertEqual(json.loads(known.read_text()), entries)
