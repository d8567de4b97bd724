"""Loading, building, generating and saving problems."""

import array
import dataclasses
import json
import pickle

import flotilla
from flotilla import Column, Float, Paragraph, Problem
from support import EXAMPLE, SOURCE, PackageTest, needs_checkout, needs_program, random_problems


class Problems(PackageTest):
    def test_a_built_problem_has_the_digest_that_stored_results_give_it(self):
        self.assertEqual(EXAMPLE.digest, "d9cff11786348746")
        self.assertEqual(repr(EXAMPLE), "<Problem 'example': 12 words, 2 floats>")

    def test_every_field_comes_back_from_a_file_a_copy_and_a_pickle(self):
        for problem in [*random_problems(200), flotilla.load("builtin:duck-a4")]:
            self.assertEqual(problem.replace().to_json(), problem.to_json())
            self.assertEqual(pickle.loads(pickle.dumps(problem)), problem)
        problem.save(self.folder / "duck.json")
        self.assertEqual({flotilla.load(self.folder / "duck.json")}, {problem})

    @needs_checkout
    def test_the_classes_have_the_fields_of_the_schema(self):
        schema = json.loads((SOURCE / "schemas/problem.schema.json").read_text())
        parts = {**schema["$defs"], "column": schema["properties"]["column"], "problem": schema}
        for name, kind in [("paragraph", Paragraph), ("wording", flotilla.Wording),
                           ("float", Float), ("size", flotilla.FloatSize), ("note", flotilla.Note),
                           ("column", Column), ("problem", Problem)]:
            self.assertEqual({field.name for field in dataclasses.fields(kind)},
                             parts[name]["properties"].keys() - {"format", "version"})

    def test_it_does_not_change_with_what_it_was_built_from(self):
        widths = array.array("i", [3, 4])
        problem = Problem(Column(20, 6), 6, (Paragraph(widths, 2, 1) for _ in range(2)))
        widths[0] = 9
        self.assertEqual([each.widths for each in problem.paragraphs], [(3, 4), (3, 4)])
        with self.assertRaises(dataclasses.FrozenInstanceError):
            problem.min_line_width = 1
        with self.assertRaises(TypeError):
            problem.rules["float_gap"] = 1

    def test_a_problem_with_no_name_takes_its_files(self):
        EXAMPLE.replace(name="").save(self.folder / "mine.json")
        self.assertEqual(flotilla.load(self.folder / "mine.json").name, "mine")

    def test_a_bad_field_is_named(self):
        with self.refuses(r"floats\[0\]\.ref"):
            EXAMPLE.replace(floats=[Float(8, 4, 99, ["left"])])
        with self.refuses(r"floats\[0\]\.styles"):
            EXAMPLE.replace(floats=[Float(8, 4, 0, "left")])
        with self.refuses(r"column\.width"):
            EXAMPLE.replace(column=Column(20.5, 6))
        with self.refuses("widow_penalty"):
            EXAMPLE.replace(rules={"widow_penalti": 1})

    def test_a_bad_source_is_named(self):
        (self.folder / "cut.json").write_text(EXAMPLE.to_json()[:100])
        (self.folder / "page.html").write_text("<p>Text")
        for source, phrase in [(self.folder / "cut.json", "cut.json.*line"),
                               (self.folder / "page.html", "flotilla import"),
                               ("builtin:duk", "did you mean 'duck'"),
                               ("builtin:duck\0", "NUL"), ("builtin:real", "builtin_names")]:
            with self.refuses(phrase):
                flotilla.load(source)
        with self.assertRaises(FileNotFoundError):
            flotilla.load(self.folder / "absent.json")

    def test_a_save_that_fails_names_the_file_and_leaves_nothing(self):
        with self.assertRaisesRegex(OSError, "absent/problem.json"):
            EXAMPLE.save(self.folder / "absent/problem.json")
        (self.folder / "link.json").symlink_to("problem.json")
        EXAMPLE.save(self.folder / "link.json")
        self.assertEqual(flotilla.load(self.folder / "problem.json"), EXAMPLE)
        self.assertEqual(len(list(self.folder.iterdir())), 2)

    def test_the_corpus_is_in_the_package(self):
        self.assertIn("builtin:duck-a4", flotilla.builtin_names())
        self.assertEqual(flotilla.load(flotilla.builtin_names("paper")[0]).name, "newspaper")

    def test_a_seed_gives_one_problem(self):
        problem = flotilla.generate(300, 4, seed=5)
        self.assertEqual((problem.words, len(problem.floats)), (300, 4))
        self.assertEqual(problem, flotilla.generate(300, 4, seed=5))
        self.assertNotEqual(problem.digest, flotilla.generate(300, 4, seed=6).digest)

    @needs_program
    def test_it_generates_what_the_program_does(self):
        for problem, options in [(flotilla.generate(), []),
                                 (flotilla.generate(floats=3, seed=9), ["--floats=3", "--seed=9"])]:
            self.assertEqual(problem.to_json(), self.program("generate", *options))
