"""The JSON Schemas describe what the program writes, and files of version 1 always open."""

import json
import re
from typing import Any

import jsonschema
from program import EXAMPLE, SOURCE, VERSION_1, ProgramTest, example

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

    def test_each_schema_can_refuse(self) -> None:
        for kind, value in [("problem", example() | {"min_line_width": 0}),
                            ("layout", {"status": "optimal", "lines": [], "floats": []}),
                            ("result", example())]:
            self.assertRaises(jsonschema.ValidationError, validate, kind, value)

    def test_the_example_in_the_docs(self) -> None:
        (text,) = re.findall(r"(?s)```json\n(.*?)```", (SOURCE / "docs/formats.md").read_text())
        validate("problem", json.loads(text))
        self.assertEqual(self.json_from("solve", "-", "--json", stdin=text)["cost"], 3)
