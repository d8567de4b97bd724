"""Runs the built program as a user would, in a folder that lasts for one test."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

PROGRAM = os.environ["FLOTILLA"]
SOURCE = Path(__file__).resolve().parents[2]
VERSION_1 = SOURCE / "cli/tests/version1"
# The worked example of docs/model.md. Its optimum costs 3.
EXAMPLE = VERSION_1 / "problem.json"


def example() -> Any:
    return json.loads(EXAMPLE.read_text())


class ProgramTest(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name: str, content: Any) -> Path:
        """Writes bytes or text as they are, and anything else as JSON."""
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not isinstance(content, (bytes, str)):
            content = json.dumps(content)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def flotilla(
        self, *arguments: object, status: int = 0, stdin: str = ""
    ) -> "subprocess.CompletedProcess[str]":
        """Runs the program, and asserts its exit status."""
        done = subprocess.run(
            [PROGRAM, *map(str, arguments)],
            cwd=self.folder, input=stdin, capture_output=True, encoding="utf-8", timeout=300,
        )
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout[:2000]}{done.stderr}")
        if arguments[:1] == ("layout",) and status == 0:
            for name in arguments[2:]:
                if str(name).endswith(".pdf"):
                    self.assert_sound_pdf(str(name))
        return done

    def assert_sound_pdf(self, name: str) -> None:
        done = subprocess.run(["qpdf", "--check", name], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertEqual((done.returncode, done.stderr), (0, ""))

    def json_from(self, *arguments: object, status: int = 0, stdin: str = "") -> Any:
        return json.loads(self.flotilla(*arguments, status=status, stdin=stdin).stdout)

    def assert_refused(self, arguments: list[object], *phrases: str) -> None:
        """Exit status 2, no output, and one line of message that holds every phrase."""
        done = self.flotilla(*arguments, status=2)
        self.assertEqual(done.stdout, "")
        self.assertEqual(len(done.stderr.splitlines()), 1, done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)
