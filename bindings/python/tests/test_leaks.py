"""Calls give back what they take."""

import ctypes
import gc
import statistics
import sys
import unittest
from pathlib import Path
from unittest import mock

import flotilla
from flotilla._library import c
from support import EXAMPLE, papers_bound

ROUNDS = 1000


class MallocInfo(ctypes.Structure):
    _fields_ = [("before", ctypes.c_size_t * 7), ("in_use", ctypes.c_size_t),
                ("after", ctypes.c_size_t * 2)]


def amounts_held():
    """Freed memory would hide a leak from the resident size, so the allocators are asked."""
    gc.collect()
    mallinfo = ctypes.CDLL(None).mallinfo2
    mallinfo.restype = MallocInfo
    return {"malloc's blocks": mallinfo().in_use / 32, "Python's blocks": sys.getallocatedblocks(),
            "mapped pages": int(Path("/proc/self/statm").read_text().split()[0])}


def leaks_in(stretches):
    """A cache or an arena grows once, but a leak shows in every stretch."""
    held = [amounts_held()]
    for _ in range(stretches):
        for _ in range(ROUNDS):
            problem = EXAMPLE.replace()
            flotilla.solve(problem, bound=papers_bound, on_layout=repr)
            flotilla.check(problem, flotilla.solve(problem))
        held.append(amounts_held())
    return [kind for kind in held[0] if ROUNDS / 4 < statistics.median(
        after[kind] - before[kind] for before, after in zip(held, held[1:]))]


class Leaks(unittest.TestCase):
    def test_ten_thousand_solves_leak_nothing(self):
        self.assertEqual(leaks_in(stretches=5), [])

    def test_a_small_leak_would_show(self):
        with mock.patch.object(c, "flotilla_control_free", lambda control: None):
            self.assertIn("malloc's blocks", leaks_in(stretches=1))
