"""A bad problem file gets exit status 2 and one message: the file, the place and the cause."""

import json
from typing import Any

from program import EXAMPLE, ProgramTest, example


def changed(path: str, value: Any) -> Any:
    """The example, with the value at a path such as "floats/0/ref" replaced."""
    problem = example()
    *parents, last = [int(step) if step.isdigit() else step for step in path.split("/")]
    holder = problem
    for step in parents:
        holder = holder[step]
    holder[last] = value
    return problem


class BadInput(ProgramTest):
    def refuses(self, content: Any, *phrases: str) -> None:
        with self.subTest(phrases):
            self.write("bad.json", content)
            self.assert_refused(["solve", "bad.json"], "bad.json: ", *phrases)

    def test_what_is_not_json(self) -> None:
        self.refuses("", "empty")
        self.refuses(b"\xef\xbb\xbf \r\n", "empty")
        self.refuses(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary")
        self.refuses('{\n  "format": flotilla}', "line 2, column 14", "broken JSON")
        self.refuses(EXAMPLE.read_text()[:100], "line 5", "cut short")
        self.refuses(EXAMPLE.read_text() + "{}", "line 16, column 1", "end of input")
        self.refuses('{"name": "caf\xe9"}'.encode("cp1252"), "line 1, column 14", "UTF-8")
        self.refuses("[" * 1_000_000, "nested deeper", "64")

    def test_what_is_not_a_problem(self) -> None:
        self.refuses("[]", "expected an object")
        self.refuses("{}", "'format' is missing")
        self.refuses(changed("format", "flotilla-layout"), "format: expected 'flotilla-problem'")
        self.refuses(changed("version", 2) | {"new_field": 1}, "version 2 is newer")

    def test_fields(self) -> None:
        self.refuses(changed("floats/1/heigth", 3), "floats[1].heigth: unknown field", "'height'")
        self.refuses(changed("rules", {"colour": 1}), "rules.colour: unknown field")
        self.refuses(changed("column", {"width": 9, "gap": 1}), "column: the field 'height'")
        self.refuses(EXAMPLE.read_text().replace('"ref":7', '"ref":7,"ref":8'),
                     "floats[1].ref: duplicate")
        self.refuses(changed("floats/0/styles/1", "top"), "floats[0].styles[1]", "'top'", "gap")
        self.refuses(changed("\x1b[2J\n", 1), "\\x1B[2J\\x0A: unknown field")
        self.refuses(changed("meta", []), "meta: expected an object")

    def test_numbers(self) -> None:
        for value, cause in [(-4, "-4 is negative"), (4.5, "fractional"), (2**24 + 1, "16777216"),
                             (2**32 + 4, "limit"), (2**64, "too large"), (1e300, "too large"),
                             ("4", 'found "4"'), (True, "found true"), (None, "found null")]:
            self.refuses(changed("paragraphs/0/widths/2", value), "paragraphs[0].widths[2]", cause)

    def test_the_rules_of_the_model(self) -> None:
        for path, value, place in [
            ("floats/1/ref", 2, "floats[1].ref"),
            ("floats/1/ref", 12, "floats[1].ref"),
            ("floats/0/width", 0, "floats[0].width"),
            ("floats/0/styles", [], "floats[0].styles"),
            ("floats/0/styles", ["left", "left"], "floats[0].styles"),
            ("min_line_width", 21, "min_line_width"),
            ("whitespace", [[5, 1], [5, 2]], "whitespace[1]"),
            ("whitespace", [[5]], "whitespace[0]"),
            ("paragraphs/0/widths", [], "paragraphs[0].widths"),
            ("paragraphs/0/heights", [], "paragraphs[0].heights"),
            ("paragraphs", [], "floats"),
        ]:
            self.refuses(changed(path, value), place)

    def test_sizes_past_the_limits(self) -> None:
        self.refuses(changed("floats", example()["floats"][:1] * 50_001), "floats", "50")
        self.refuses(EXAMPLE.read_text().replace("[5,7,", "[" + "5," * 5_000_000),
                     "paragraphs[0].widths", "5000000")
        with open(self.folder / "sparse.json", "wb") as huge:
            huge.truncate(2**33)
        self.assert_refused(["solve", "sparse.json"], "sparse.json", "512 MiB")

    def test_files_saved_on_windows_are_good(self) -> None:
        text = json.dumps(changed("name", "caf\xe9"), indent=2, ensure_ascii=False)
        for encoding in ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]:
            with self.subTest(encoding):
                self.write("SAVED.JSON", text.replace("\n", "\r\n").encode(encoding))
                summary = self.flotilla("solve", "SAVED.JSON").stdout
                self.assertRegex(summary, r"(?s)caf\xe9 .*cost +3 ")
