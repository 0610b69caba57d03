"""Galleries and assertions that the tests share."""
import contextlib
import importlib
import unittest
from pathlib import Path

import arcguard

ROOT = Path(__file__).resolve().parents[2]

BOX = [(0, 0), (4, 0), (4, 3), (0, 3)]
BOWTIE = [(0, 0), (4, 4), (4, 0), (0, 4)]
ELL = [(0, 0), (4, 0), (4, 2), (2, 2), (2, 4), (0, 4)]
HALL = [(0, 0), (8, 0), arcguard.Bulge(1), (8, 6), (0, 6)]
PILLAR = [(3, 2), (3, 3), (4, 3), (4, 2)]


def comb(teeth):
    """No point sees the tips of two teeth, so it needs one vertex guard for each."""
    ring = [(0, 0), (4 * teeth - 2, 0)]
    for tooth in reversed(range(teeth)):
        ring += [(4 * tooth + 2, 1), (4 * tooth + 1, 9), (4 * tooth, 1)]
    return ring


def optional(module):
    try:
        return importlib.import_module(module)
    except ImportError:
        raise unittest.SkipTest(f"{module} is missing") from None


def require_solver():
    try:
        arcguard.guard(BOX, method="minimum")
    except arcguard.Error as error:
        if "CBC" in str(error):
            raise unittest.SkipTest("the solver CBC is missing") from None
        raise


class TestCase(unittest.TestCase):
    @contextlib.contextmanager
    def assert_fails(self, status, pattern=""):
        with self.assertRaisesRegex(arcguard.Error, pattern) as caught:
            yield
        self.assertEqual(caught.exception.status, status)
