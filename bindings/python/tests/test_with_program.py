"""A function as an outside solver, and the program's results as rows."""

import importlib.util
import json
import subprocess
import sys
import unittest

import flotilla
from support import EXAMPLE, SOURCE, PackageTest, needs_checkout, needs_program

RUN = {"format": "flotilla-result", "version": 1, "problem": "p", "algorithm": "a",
       "status": "limit", "stats": {"expands": 7}, "document": {"name": "d", "words": 12},
       "limits": {"seconds": 60}}


class Serving(PackageTest):
    def solver(self, parameters, *body):
        lines = ["import flotilla", f"def mine({parameters}):", *(f"    {each}" for each in body),
                 "flotilla.serve(mine)"]
        (self.folder / "mine.py").write_text("\n".join(lines))
        return f"mine=exec:{sys.executable} mine.py"

    def answers(self, *body):
        self.solver("problem", *body)
        output = subprocess.check_output([sys.executable, self.folder / "mine.py"],
                                         input=EXAMPLE.to_json(), text=True)
        return [json.loads(line) for line in output.splitlines() if line.startswith("{")]

    def test_each_kind_of_answer_is_printed(self):
        for body, statuses in [
            (["return flotilla.solve(problem)"], ["optimal"]),
            (["print('a log', end='')", "return None"], ["limit"]),
            (["yield from ()"], ["limit"]),
            (["raise flotilla.Unsupported('floats')"], ["unsupported"]),
            (["yield flotilla.solve(problem, 'greedy')", "yield flotilla.solve(problem).to_dict()"],
             ["feasible", "optimal"]),
            (["space = flotilla.Space(problem)", "state = space.start()",
              "while not state.is_complete: state = min(space.steps(state))", "return state"],
             ["feasible"]),
        ]:
            self.assertEqual([answer["status"] for answer in self.answers(*body)], statuses)

    @needs_program
    def test_it_is_fuzzed_compared_and_tracked(self):
        solver = self.solver("problem, time_limit, threads, seed",
                             "assert time_limit and threads == 1",
                             "assert seed == int(__import__('os').environ['FLOTILLA_SEED'])",
                             "return flotilla.solve(problem, time_limit=time_limit)")
        self.program("fuzz", "-a", solver, "--extensions", "--seed=1", "--cases=10")
        self.program("compare", "builtin:arch", "-a", solver, "--no-report", "-o", "before")
        solver = self.solver("problem", "return flotilla.solve(problem, 'greedy')")
        self.program("compare", "builtin:arch", "-a", solver, "--no-report", "-o", "after")
        self.program("track", "after", "--baseline", "before", status=1)
        rows = flotilla.load_results(self.folder)
        self.assertEqual([(row["algorithm"], row["cost"]) for row in rows],
                         [("mine", 51930), ("mine", 15880)])

    @needs_program
    @needs_checkout
    def test_the_example_of_a_search_is_an_exact_solver(self):
        solver = f"exec:{sys.executable} -B {SOURCE}/examples/python/astar.py"
        self.program("fuzz", "-a", solver, "--extensions", "--seed=1", "--cases=10")
        layout = json.loads(self.program("solve", "builtin:duck-a4", "-a", solver, "--json"))
        self.assertEqual((layout["status"], layout["cost"]), ("optimal", 18720))
        self.assertGreater(layout["stats"]["expands"], 30_000)

    @needs_program
    def test_it_answers_when_it_is_stopped(self):
        solver = self.solver("problem, cancel", "cancel.wait()", "return flotilla.solve(problem)")
        layout = self.program("solve", "builtin:arch", "-a", solver, "--time-limit=3", "--json")
        self.assertEqual(json.loads(layout)["cost"], 15880)


class Results(PackageTest):
    def rows(self, text, encoding="utf-8"):
        (self.folder / "results.jsonl").write_bytes(text.encode(encoding))
        return flotilla.load_results(self.folder)

    def test_every_row_has_every_column(self):
        other = {**RUN, "status": "optimal", "cost": 2**57, "stats": {"words": 1, "mine": 2}}
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            first, second = self.rows(f"{json.dumps(RUN)}\r\n\r\n{json.dumps(other)}", encoding)
            self.assertEqual(list(first), list(second))
            self.assertEqual(
                [first[key] for key in ("cost", "expands", "document", "words", "limit_seconds")],
                [None, 7, "d", 12, 60])
            self.assertEqual([second[key] for key in ("cost", "mine", "words", "stats_words")],
                             [2**57, 2, 12, 1])

    def test_a_bad_line_is_named(self):
        good = json.dumps(RUN)
        for line, cause in [(good[:40], "column"), ("[]", "flotilla-result"),
                            (json.dumps({**RUN, "version": 2}), "version"),
                            (json.dumps({**RUN, "stats": 1}), "stats"),
                            (good.replace("7", "NaN"), "NaN"),
                            (good.replace("7", '"n/a"'), "stats.expands"),
                            (good.replace("{", '{"problem": "q", ', 1), "twice")]:
            with self.refuses(f"results.jsonl: line 2.*{cause}"):
                self.rows(f"{good}\n{line}\n")
        with self.assertWarnsRegex(UserWarning, "no results"):
            self.rows("")
        (self.folder / "results.jsonl").unlink()
        with self.refuses("no results.jsonl"):
            flotilla.load_results(self.folder)

    @needs_checkout
    @unittest.skipUnless(importlib.util.find_spec("pandas"), "pandas is not installed")
    def test_pandas_takes_stored_results_as_they_are(self):
        import pandas
        stored = SOURCE / "cli/tests/version1"
        table = pandas.DataFrame(flotilla.load_results(stored / "results.jsonl",
                                                       stored / "outside-results.jsonl"))
        self.assertEqual(table.groupby("algorithm").cost.min()["sweep"], 3)
        self.assertEqual(table.expands.dtype, "int64")
        self.assertEqual(len(table.drop_duplicates()), len(table))  # this hashes every cell
