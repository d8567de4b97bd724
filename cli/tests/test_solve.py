"""`solve`, `generate`, and the options for the extensions."""

import json

from program import EXAMPLE, SOURCE, ProgramTest, example


class Solve(ProgramTest):
    def test_the_worked_example(self) -> None:
        layout = self.json_from("solve", EXAMPLE, "--json")
        self.assertEqual([layout[key] for key in ("algorithm", "status", "cost", "lower_bound")],
                         ["sweep", "optimal", 3, 3])
        self.assertEqual([(one["column"], one["top"], one["style"]) for one in layout["floats"]],
                         [(0, 2, "left"), (1, 2, "column")])
        self.assertEqual([line["words"] for line in layout["lines"]], [3, 1, 2, 3, 3])

    def test_standard_input_to_a_file_and_a_summary(self) -> None:
        done = self.flotilla("solve", "-", "-o", "new/layout.json", stdin=EXAMPLE.read_text())
        self.assertRegex(done.stdout, r"cost +3 \(distance 2, whitespace 1\)")
        self.assertEqual(done.stderr, "")
        self.assertEqual(json.loads((self.folder / "new/layout.json").read_text())["cost"], 3)

    def test_a_builtin_problem(self) -> None:
        layout = self.json_from("solve", "builtin:newspaper", "-a", "astar-r", "--json")
        self.assertEqual(layout["cost"], 6320)

    def test_a_limit_with_no_layout_exits_3_with_a_true_bound(self) -> None:
        for option, value in [("time", 0.01), ("memory", "2M"), ("work", 100)]:
            layout = self.json_from("solve", "builtin:njhblog", "-a", "astar-r", "--json",
                                    f"--{option}-limit", value, status=3)
            self.assertEqual((layout["status"], layout["stopped_by"]), ("limit", option))
            self.assertLessEqual(layout["lower_bound"], 501980)
            self.assertNotIn("cost", layout)

    def test_a_wrong_layout_exits_1_and_is_not_written(self) -> None:
        self.write("lie.json", self.json_from("solve", EXAMPLE, "--json") | {"cost": 2})
        done = self.flotilla("solve", EXAMPLE, "-a", "exec:cat lie.json", "-o", "out", status=1)
        self.assertIn("wrong layout", done.stderr)
        self.assertFalse((self.folder / "out").exists())

    def test_a_folder_must_hold_one_input(self) -> None:
        self.write("in/notes.txt", "not an input")
        self.assert_refused(["solve", "in"], "in: the folder holds no")
        self.write("in/deeper/a.json", example())
        self.assertEqual(self.json_from("solve", "in", "--json")["cost"], 3)
        self.write("in/b.json", example())
        self.assert_refused(["solve", "in"], "2 inputs", "compare")

    def test_an_option_changes_the_problem(self) -> None:
        layout = self.json_from("solve", EXAMPLE, "--json", "--style-penalty", "left=1")
        self.assertEqual((layout["cost"], layout["floats"][0]["style"]), (3, "right"))

    def test_the_input_is_never_written_over(self) -> None:
        self.write("mine.json", example())
        self.assert_refused(["solve", "mine.json", "-o", "./mine.json"], "mine.json", "itself")
        self.assertEqual(json.loads((self.folder / "mine.json").read_text()), example())

    def test_unmarked_headings_are_known_by_their_height(self) -> None:
        def columns(**marks: bool) -> list[int]:
            body = {"height": 1, "space": 1, "widths": [1, 1]}
            problem = example() | {"floats": [], "paragraphs": [
                body, body | {"height": 2}, body | marks]}
            layout = self.json_from("solve", "-", "--json", "--break-before-headings", "column",
                                    stdin=json.dumps(problem))
            return [line["column"] for line in layout["lines"]]

        self.assertEqual(columns(), [0, 1, 1])
        self.assertEqual(columns(heading=True), [0, 0, 1])
        done = self.flotilla("solve", EXAMPLE, "--break-before-headings", "column")
        self.assertIn("no heading", done.stderr)

    def test_the_greatest_lengths_do_not_overflow(self) -> None:
        most, floats = 2**24, 300
        self.write("huge.json", example() | {
            "column": {"width": most, "height": most, "gap": most}, "whitespace": [[0, most]],
            "paragraphs": [{"height": most, "space": most, "widths": [most]}],
            "floats": [{"width": most, "height": most, "ref": 0, "styles": ["column"]}] * floats})
        # Each thing fills a column, and the word is best in the middle.
        for algorithm in ["astar-r", "sweep"]:
            layout = self.json_from("solve", "huge.json", "-a", algorithm, "--json")
            self.assertEqual(layout["cost"], 2 * sum(range(floats // 2 + 1)) * most)

    def test_a_float_that_fits_no_page_is_named(self) -> None:
        problem = example()
        problem["floats"][1]["styles"] = ["gap"]
        self.write("wide.json", problem)
        self.assert_refused(["solve", "wide.json", "--page-columns", 1], "wide.json: floats[1]")


class Generate(ProgramTest):
    def test_a_plain_problem_has_no_extension_field(self) -> None:
        problem = self.json_from("generate", "--words", 2000, "--floats", 5, "--seed", 7)
        self.assertEqual(sum(len(one["widths"]) for one in problem["paragraphs"]), 2000)
        self.assertEqual(len(problem["floats"]), 5)
        self.assertNotIn("rules", problem)
        self.assertEqual({key for one in problem["paragraphs"] for key in one},
                         {"height", "space", "space_after", "widths"})
        layout = self.json_from("solve", "-", "--json", stdin=json.dumps(problem))
        self.assertEqual(layout["status"], "optimal")

    def test_a_missing_count_keeps_the_proportion(self) -> None:
        self.assertEqual(len(self.json_from("generate", "--words", 62310)["floats"]), 180)
        self.assertEqual(self.json_from("generate", "--floats", 36),
                         self.json_from("generate", "--words", 12462))
        self.assert_refused(["generate", "--words", 0, "--floats", 1], "floats")

    def test_typographic_rules_scale_with_the_line_and_yield_to_options(self) -> None:
        problem = self.json_from("generate", "--widow-penalty", "1.5lh", "--typographic",
                                 "--lone-lines", "--orphan-penalty", 0)
        self.assertEqual(problem["rules"], {
            "float_gap": 200, "short_column_lines": 1, "short_column_penalty": 400,
            "widow_penalty": 300, "stranded_heading_penalty": 4000, "split_heading_penalty": 4000})
        self.assertTrue(any(one.get("heading") for one in problem["paragraphs"]))

    def test_every_rule_in_the_schema_has_an_option(self) -> None:
        schema = json.loads((SOURCE / "schemas/problem.schema.json").read_text())
        values = {"integer": [3], "boolean": [], None: ["bottom"]}
        for name, field in schema["$defs"]["rules"]["properties"].items():
            with self.subTest(name):
                value = values[field.get("type")]
                rules = self.json_from("generate", "--words", 50, "--page-columns", 2,
                                       "--" + name.replace("_", "-"), *value)["rules"]
                self.assertEqual(rules, {"page_columns": 2, name: value[0] if value else True})

    def test_the_other_extensions(self) -> None:
        problem = self.json_from(
            "generate", "--fewer-words", 2, "--rebreak", "--page-columns", 3, "--right-to-left",
            "--distance-from", "bottom", "--straight-distance", "--no-lone-lines",
            "--break-before-headings", "page", "--float-size", "50,80%=7",
            "--style-penalty", "right=1lh")
        self.assertEqual(problem["rules"], {
            "fewer_words": 2, "rebreak": True, "page_columns": 3, "right_to_left": True,
            "distance_from": "bottom", "straight_distance": True, "no_lone_lines": True})
        self.assertEqual({(p["height"], p.get("break_before")) for p in problem["paragraphs"]},
                         {(200, None), (280, "page")})
        figure = problem["floats"][0]
        self.assertEqual(figure["style_penalties"], [0, 200])
        self.assertEqual([(size["width"], size["penalty"]) for size in figure["sizes"]],
                         [(figure["width"] // 2, 1000), (figure["width"] * 8 // 10, 7)])
