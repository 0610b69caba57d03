"""Runs the unit tests beside this file, and prints TAP."""
import sys
import unittest
from pathlib import Path


def cases(suite):
    for test in suite:
        yield from cases(test) if isinstance(test, unittest.TestSuite) else [test]


def main():
    tests = list(cases(unittest.defaultTestLoader.discover(str(Path(__file__).parent))))
    failures = 0
    for number, test in enumerate(tests, 1):
        # Only a suite calls setUpClass and setUpModule.
        result = unittest.TestSuite([test]).run(unittest.TestResult())
        failures += not result.wasSuccessful()
        skip = f" # SKIP {result.skipped[0][1]}" if result.skipped else ""
        print("ok" if result.wasSuccessful() else "not ok", number, test.id() + skip, flush=True)
        for case, trace in result.errors + result.failures:
            print(*("# " + line for line in f"{case}\n{trace}".splitlines()), sep="\n")
    print(f"1..{len(tests)}")
    return 1 if failures or not tests else 0


if __name__ == "__main__":
    sys.exit(main())
