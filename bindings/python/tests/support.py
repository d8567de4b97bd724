"""What the tests share. They need nothing but the package, so they also run on an installed one."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import flotilla
from flotilla import Column, Float, Paragraph, Problem
from flotilla._library import c, text_of, to_json

PROGRAM = os.environ.get("FLOTILLA")
SOURCE = next((folder for folder in Path(__file__).resolve().parents
               if (folder / "schemas/problem.schema.json").exists()), None)
needs_program = unittest.skipUnless(PROGRAM, "FLOTILLA does not name the program")
needs_checkout = unittest.skipUnless(SOURCE, "the tests are outside the checkout")

# The worked example of docs/model.md. Its optimum costs 3.
EXAMPLE = Problem(
    Column(20, 6, 2), 6, [Paragraph([5, 7, 4, 6, 8, 3, 5, 9, 4, 4, 6, 2], height=2, space=1)],
    [Float(8, 4, ref=3, styles=["left", "right"]), Float(18, 3, ref=7, styles=["column", "gap"])],
    whitespace=[(5, 1)], name="example")


def random_problems(count, size="tiny"):
    """The fuzzer's, with extensions."""
    for case in range(count):
        request = {"seed": 7, "case": case, "size": size, "extensions": True}
        yield Problem.from_json(text_of(c.flotilla_fuzz_case(to_json(request))))


def papers_bound(space, state):
    return state.r - state.s


class PackageTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def program(self, *arguments, status=0):
        done = subprocess.run([PROGRAM, *map(str, arguments)], cwd=self.folder,
                              capture_output=True, text=True, timeout=300)
        self.assertEqual(done.returncode, status, done.stdout[-2000:] + done.stderr)
        return done.stdout

    def refuses(self, pattern):
        return self.assertRaisesRegex(flotilla.InputError, pattern)
