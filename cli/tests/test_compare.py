import os
import pty
import shutil
import signal
import subprocess
import time
import unittest
from pathlib import Path

from experiments import ExperimentTest, find
from program import PROGRAM


class Running(ExperimentTest):
    def test_every_algorithm_runs_and_the_five_tables_are_printed(self) -> None:
        done = self.flotilla("compare", self.problem("one"))
        runs = self.runs("flotilla-results")
        self.assertLessEqual(
            {"greedy", "dp", "dp-leech", "dp-oracle", "astar-s", "astar-r", "astar-r-oracle",
             "window-0", "window-4", "window-s-2", "beam-512", "sweep", "plain-sweep"},
            {run["algorithm"] for run in runs})
        self.assertEqual({run["cost"] for run in runs if run["status"] == "optimal"}, {3})
        for phrase in [f"Table {number}." for number in range(1, 6)] + ["All checks held"]:
            self.assertIn(phrase, done.stdout)
        self.assertEqual(done.stderr, "")

    def test_a_limit_is_an_ordinary_result(self) -> None:
        self.flotilla("compare", "builtin:arch", "-a", "astar-r", "-a", "dp-oracle", "-a", "greedy",
                      "--work-limit", 2000, "-o", "out")
        stopped = find(self.runs("out"), "arch", "astar-r")
        self.assertEqual((stopped["status"], stopped["stopped_by"]), ("limit", "work"))
        self.assertNotIn("cost", stopped)
        self.assertIn("arch,dp-oracle,no optimum", self.text("out/tables/runs.csv"))
        self.assertEqual(find(self.runs("out"), "arch", "greedy")["status"], "feasible")

    def test_a_bad_file_is_reported_and_the_others_run(self) -> None:
        self.problem("good", "in/good.json")
        self.write("in/bad.json", "{")
        done = self.flotilla("compare", "in", "-a", "sweep", "-o", "out", status=2)
        self.assertIn("in/bad.json", done.stderr)
        self.assertEqual(self.keys("out"), [("good", "sweep", 1)])

    def test_namesakes_are_told_apart_and_copies_run_once(self) -> None:
        self.problem("same", "in/a.json")
        self.problem("same", "in/b.json", min_line_width=13)
        self.problem("same", "in/c.json")
        self.flotilla("compare", "in", "-a", "sweep", "-a", "sweep", "-o", "out")
        self.assertEqual(self.keys("out"), [("same", "sweep", 1), ("same (2)", "sweep", 1)])

    def test_a_false_proof_and_a_crash_fail_the_checks(self) -> None:
        layout = self.json_from("solve", self.problem("one"), "-a", "greedy", "--json")
        self.write("false.json", {**layout, "status": "optimal", "lower_bound": layout["cost"]})
        for solver, phrase in [("cat false.json", "but sweep disagrees"), ("exit 9", "status 9")]:
            done = self.flotilla("compare", "one.json", "-a", "sweep", "-a", f"exec:{solver}",
                                 status=1)
            self.assertIn(phrase, done.stdout)
            self.assertIn("1 check failed", self.text("flotilla-results/report.html"))

    def test_widths_heights_and_variants_multiply(self) -> None:
        self.write("options.toml", 'algorithm = ["sweep"]\nwidths = [20, "150%"]\nheights = 6\n'
                                   'variant = ["plain:", "low: --distance-from bottom"]\n')
        self.flotilla("compare", self.problem("one"), "--options", "options.toml", "-o", "out")
        costs = {run["problem"]: run["cost"] for run in self.runs("out")}
        self.assertEqual(len(costs), 4)
        self.assertEqual(costs["one [width 20, height 6, plain]"], 3)
        wide = self.problem("wide", column={"width": 30, "height": 6, "gap": 2})
        alone = self.json_from("solve", wide, "--distance-from", "bottom", "--json")
        self.assertEqual(costs["one [width 150%, height 6, low]"], alone["cost"])
        self.assertEqual(len(self.text("out/tables/variants.csv").splitlines()), 5)

    def test_a_document_is_read_again_at_each_width(self) -> None:
        page = self.write("page.html", "<p>" + "Some words. " * 200 + '<figure><img src="a.png" '
                          'width="400" height="300"><figcaption>A caption</figcaption></figure>')
        self.flotilla("compare", page, "-a", "sweep", "--widths", "33em,15em", "-o", "out")
        self.flotilla("compare", page, "-a", "sweep", "-o", "plain")
        digests = {run["problem"]: run["digest"] for run in self.runs("out")}
        self.assertEqual(digests["page [width 33em]"], self.runs("plain")[0]["digest"])
        self.assertNotEqual(digests["page [width 15em]"], digests["page [width 33em]"])

    def test_bad_options_are_refused(self) -> None:
        for option, value in [("--shard", "0/2"), ("--shard", "3/2"), ("--shard", "2"),
                              ("--widths", "wide"), ("--repeat", "0"), ("--variant", "a: --gap")]:
            self.assert_refused(["compare", option, value], option)

    def test_progress_is_drawn_on_a_terminal(self) -> None:
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([PROGRAM, "compare", "builtin:njhblog", "-a", "dp", "--time-limit", "0.5"],
                       cwd=self.folder, stdout=subprocess.DEVNULL, stderr=theirs, check=True)
        os.set_blocking(ours, False)
        self.assertIn(b"dp on njhblog", os.read(ours, 4096))

    @unittest.skipUnless(shutil.which("valgrind"), "needs valgrind")
    @unittest.skipIf(b"__asan_init" in Path(PROGRAM).read_bytes(), "valgrind cannot run ASan")
    def test_instructions_are_those_of_the_search_alone(self) -> None:
        self.flotilla("compare", "builtin:newspaper", "-a", "greedy", "-a", "astar-s",
                      "--instructions", "-o", "out")
        greedy, astar = (find(self.runs("out"), "newspaper", name)["stats"]["instructions"]
                         for name in ["greedy", "astar-s"])
        self.assertGreater(greedy, 10_000)
        self.assertGreater(astar, 5 * greedy)


class Resuming(ExperimentTest):
    def test_a_file_cut_anywhere_is_completed_with_nothing_lost_or_repeated(self) -> None:
        self.compare("-o", "whole")
        whole = (self.folder / "whole/results.jsonl").read_bytes()
        first = whole.index(b"\n")
        for length in [0, 5, first - 1, first, first + 1, first + 200, len(whole) - 1, len(whole)]:
            with self.subTest(length=length):
                cut = self.write("cut/results.jsonl", whole[:length])
                self.compare("-o", "cut")
                self.assertEqual(self.keys("cut"), self.keys("whole"))
                finished = whole[:whole.rfind(b"\n", 0, length + 1) + 1]
                self.assertTrue(cut.read_bytes().startswith(finished))

    def test_a_signal_keeps_what_has_finished(self) -> None:
        self.problem("one")
        self.write("layout.json", self.json_from("solve", "one.json", "--json"))
        waiting = "exec:touch started; until test -e go; do sleep 0.02; done; cat layout.json"
        for sent, status in [(signal.SIGINT, 130), (signal.SIGKILL, -9)]:
            words = ["compare", "one.json", "-a", "sweep", "-a", waiting, "-j", "1", "-o",
                     sent.name]
            for name in ["go", "started"]:
                (self.folder / name).unlink(missing_ok=True)
            with subprocess.Popen([PROGRAM, *words], cwd=self.folder,
                                  stdout=subprocess.DEVNULL) as run:
                while not (self.folder / "started").exists() and run.poll() is None:
                    time.sleep(0.01)
                second = subprocess.run([PROGRAM, *words], cwd=self.folder, capture_output=True)
                run.send_signal(sent)
            self.write("go", "")
            self.assertIn(b"another flotilla is writing here", second.stderr)
            self.assertEqual(run.returncode, status)
            kept = self.runs(sent.name)
            self.assertEqual([run["algorithm"] for run in kept], ["sweep"])
            self.assertIn("has 1 of the 2 runs", self.flotilla(*words).stderr)
            self.assertEqual(self.runs(sent.name)[:-1], kept)

    def test_more_repeats_add_only_their_own_runs(self) -> None:
        self.compare("-o", "out")
        before = self.runs("out")
        self.assertIn("±", self.compare("-o", "out", "--repeat", 3).stdout)
        self.assertEqual(self.runs("out")[:4], before)
        self.assertEqual(len(set(self.keys("out"))), len(self.keys("out")))
        self.assertEqual(len(self.keys("out")), 12)

    def test_results_that_do_not_match_are_refused_and_left_alone(self) -> None:
        self.compare("-o", "out")
        runs = self.runs("out")
        for change, phrase in [({"commit": "other"}, "another build"),
                               ({"build": "other"}, "another build"),
                               ({"limits": {"seconds": 1}}, "other limits"),
                               ({"digest": "other"}, "another problem"),
                               ({"format": "other"}, "flotilla-result")]:
            file = self.write_runs("out/results.jsonl", [runs[0], {**runs[1], **change}])
            before = file.read_bytes()
            self.assertRegex(self.compare("-o", "out", status=2).stderr,
                             f"line 2.*{phrase}.*--fresh")
            self.assertEqual(file.read_bytes(), before)

    def test_someone_elses_file_is_not_taken_for_a_torn_line(self) -> None:
        self.write("out/results.jsonl", "my notes")
        self.compare("-o", "out", status=2)
        self.compare("-o", "out", "--fresh")
        self.assertEqual(self.text("out/earlier-1/results.jsonl"), "my notes")

    def test_a_report_is_never_an_input_and_an_input_never_overwritten(self) -> None:
        self.problem("one", "in/one.json")
        for folder in ["in/out", "in/out", "in", "in"]:
            self.flotilla("compare", "in", "-a", "sweep", "-o", folder)
            self.assertEqual(self.keys(folder), [("one", "sweep", 1)])
        self.write("report.html", "<p>My report")
        self.assert_refused(["compare", "report.html", "-o", "."], "will not overwrite")

    def test_an_edited_solver_is_not_resumed(self) -> None:
        self.write("layout.json", self.json_from("solve", self.problem("one"), "--json"))
        words = ["compare", "one.json", "-a", "exec:sh mine.sh", "-o", "out"]
        self.write("mine.sh", "cat layout.json")
        self.flotilla(*words)
        self.write("mine.sh", "cat ./layout.json")
        self.assert_refused([*words], "an earlier version")

    def test_the_default_folder_makes_way_for_another_experiment(self) -> None:
        self.compare()
        before = self.runs("flotilla-results")
        self.assertIn("earlier-1", self.compare("--time-limit", 9).stderr)
        self.assertEqual(self.runs("flotilla-results/earlier-1"), before)
        self.assertEqual({run["limits"]["seconds"] for run in self.runs("flotilla-results")}, {9})
