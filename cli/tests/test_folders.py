"""No two folders include each other, directly or by way of others, at any depth."""

import graphlib
import re
import unittest
from collections import defaultdict
from pathlib import PurePosixPath

from program import SOURCE

INCLUDE = re.compile(r'^#include "(.+)"', re.MULTILINE)
IMPORT = re.compile(r"""^import .* from '(\..+)';""", re.MULTILINE)


def uses_in_the_project():
    """Pairs of a source file and a file that it includes or imports. Tests may use anything."""
    folders = [path.parent for path in SOURCE.glob("*/CMakeLists.txt")]
    for file in (file for folder in folders for file in folder.rglob("*")):
        user = file.relative_to(SOURCE)
        if file.suffix not in (".cpp", ".hpp", ".js") or {"tests", "node_modules"} & {*user.parts}:
            continue
        text = file.read_text()
        for used in [*(SOURCE / name for name in INCLUDE.findall(text)),
                     *(file.parent / name for name in IMPORT.findall(text))]:
            if used.exists():
                yield user, used.resolve().relative_to(SOURCE)


def find_cycle(uses):
    """At each depth, a folder stands for all that is below it."""
    uses = [(PurePosixPath(user).parent, PurePosixPath(used).parent) for user, used in uses]
    for depth in range(1, 1 + max(len(folder.parts) for pair in uses for folder in pair)):
        graph = defaultdict(set)
        for pair in uses:
            user, used = ("/".join(folder.parts[:depth]) for folder in pair)
            if user != used:
                graph[user].add(used)
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            return error.args[1]
    return []


class Folders(unittest.TestCase):
    def test_the_project_has_no_cycle(self):
        uses = list(uses_in_the_project())
        self.assertGreater(len(uses), 500)
        self.assertEqual(find_cycle(uses), [])

    def test_a_cycle_is_found(self):
        for uses in ([("a/x", "b/x"), ("b/y", "c/x"), ("c/y", "a/y")],
                     [("a/x", "a/below/x"), ("a/below/y", "a/y")],
                     [("a/one/x", "b/one/x"), ("b/two/x", "a/two/x")]):
            self.assertTrue(find_cycle(uses), uses)
