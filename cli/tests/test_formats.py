"""The JSON Schemas describe what the program writes, and files of version 1 always open."""

import json
import re
import shlex
from pathlib import Path
from typing import Any

import jsonschema
from program import EXAMPLE, PROGRAM, SOURCE, VERSION_1, ProgramTest, example

EXTENDED = VERSION_1 / "extended-problem.json"


def close(schema: Any) -> Any:
    """Forbids unlisted fields throughout, so that a field which the schema lacks is noticed."""
    if isinstance(schema, dict):
        if schema.get("type") == "object" and "properties" in schema:
            schema["additionalProperties"] = False
        for part in schema.values():
            close(part)
    return schema


def validate(kind: str, value: Any) -> None:
    schema = json.loads((SOURCE / f"schemas/{kind}.schema.json").read_text())
    jsonschema.validate(value, close(schema))


def json_lines(path: Path) -> list[Any]:
    return [json.loads(line) for line in path.read_text().splitlines()]


class Schemas(ProgramTest):
    def test_problems(self) -> None:
        validate("problem", example())
        validate("problem", json.loads(EXTENDED.read_text()))
        validate("problem", self.json_from("generate", "--words", 700, "--typographic",
                                           "--float-size", 80, "--style-penalty", "left=1"))

    def test_layouts(self) -> None:
        validate("layout", self.json_from("solve", EXAMPLE, "--json"))
        validate("layout", self.json_from("solve", EXTENDED, "--json"))
        validate("layout", self.json_from("solve", "builtin:arch", "-a", "dp", "--work-limit", 9,
                                          "--json", status=3))

    def test_results(self) -> None:
        self.flotilla("compare", EXAMPLE, EXTENDED, "builtin:arch", "-a", "greedy", "-a", "dp",
                      "-a", "exec:false",
                      "-a", f"ours=exec:{shlex.quote(PROGRAM)} solve - --json -a beam-1",
                      "--cpu-limit", 100, "--work-limit", 20_000, "--instances", 1, "-o", "out",
                      status=1)
        results = json_lines(self.folder / "out/results.jsonl")
        self.assertEqual({one["status"] for one in results}, {"optimal", "feasible", "limit"})
        self.assertTrue(any("failure" in one for one in results))
        for result in results:
            validate("result", result)

    def test_each_schema_can_refuse(self) -> None:
        for kind, value in [("problem", example() | {"min_line_width": 0}),
                            ("layout", {"status": "optimal", "lines": [], "floats": []}),
                            ("result", example())]:
            self.assertRaises(jsonschema.ValidationError, validate, kind, value)

    def test_the_examples_in_the_docs(self) -> None:
        page = (SOURCE / "docs/formats.md").read_text()
        text, certificate = re.findall(r"(?s)```json\n(.*?)```", page)
        validate("certificate", json.loads(certificate))
        validate("problem", json.loads(text))
        self.assertEqual(self.json_from("solve", "-", "--json", stdin=text)["cost"], 3)


class Version1(ProgramTest):
    """The files in version1/ are never rewritten."""

    def test_problems_and_layouts(self) -> None:
        for prefix in ["", "extended-"]:
            problem, layout = (VERSION_1 / f"{prefix}{kind}.json" for kind in ("problem", "layout"))
            stored = json.loads(layout.read_text())
            validate("layout", stored)
            self.assertIn(f"cost {stored['cost']}", self.flotilla("check", problem, layout).stdout)
            self.assertEqual(self.json_from("solve", problem, "--json")["cost"], stored["cost"])

    def test_results(self) -> None:
        stored = VERSION_1 / "results.jsonl"
        for result in json_lines(stored):
            validate("result", result)
        self.flotilla("report", stored, "-o", "out")
        merged = json_lines(self.folder / "out/results.jsonl")
        self.assertEqual({one["algorithm"]: one["cost"] for one in merged},
                         {"greedy": 4, "sweep": 3})

    def test_a_baseline_and_a_history(self) -> None:
        self.write("history.jsonl", (VERSION_1 / "history.jsonl").read_bytes())
        done = self.flotilla("track", VERSION_1 / "outside-results.jsonl", "--baseline",
                             VERSION_1 / "baseline.jsonl", "--history", "history.jsonl")
        self.assertIn("No regression in 2 runs", done.stdout)
        self.assertIn("No step over 2 sets", (self.folder / "history.html").read_text())
        self.assertIn("exec:cat layout.json",
                      self.flotilla("report", VERSION_1 / "outside-results.jsonl").stdout)

    def test_a_problem_keeps_its_digest(self) -> None:
        self.flotilla("compare", EXAMPLE, "-a", "greedy", "-o", "out")
        (today,) = json_lines(self.folder / "out/results.jsonl")
        self.assertEqual(today["digest"], json_lines(VERSION_1 / "results.jsonl")[0]["digest"])
