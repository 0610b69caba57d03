"""Bundles the shared library with the module: the one that ARCGUARD_LIBRARY names, or one that bootstrap builds.

The program that runs the solver goes beside it, where the library looks first.
"""
import os
import re
import subprocess
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent
LIBRARY = "libarcguard.dylib" if sys.platform == "darwin" else "libarcguard.so"
SOLVER = "arcguard-solver"


def version():
    try:
        return re.search(r"AC_INIT\(\[arcguard\], \[(.+?)\]", (ROOT / "configure.ac").read_text())[1]
    except FileNotFoundError:
        sys.exit("install this from the directory python/ inside arcguard's source, with pip 21.3 or later")


def built_library():
    # pip hides the output, so it is no place for apt or a prompt of sudo's.
    if subprocess.run(["sh", ROOT / "bootstrap"], env={**os.environ, "ARCGUARD_NO_INSTALL": "1"}).returncode != 0:
        sys.exit(f"cannot build the library: run {ROOT / 'bootstrap'} first, or set ARCGUARD_LIBRARY to a built one")
    return ROOT / "build" / ".libs" / LIBRARY


def solver_of(library):
    """In a build tree, or under a prefix.  A build without CBC has none."""
    places = (up / folder / SOLVER for up in library.resolve().parents[:3] for folder in ("", "libexec/arcguard"))
    return next((place for place in places if place.is_file() and place.stat().st_uid == library.stat().st_uid), None)


class BuildWithLibrary(build_py):
    def run(self):
        super().run()
        package = self.get_package_dir("arcguard") if self.editable_mode else Path(self.build_lib, "arcguard")
        library = Path(os.environ.get("ARCGUARD_LIBRARY") or built_library())
        for name, source in (LIBRARY, library), (SOLVER, solver_of(library)):
            # An earlier build may have left a newer file, which copy_file would keep.
            Path(package, name).unlink(missing_ok=True)
            if source:
                self.copy_file(str(source), str(Path(package, name)))


class BinaryDistribution(Distribution):
    """Marks the wheel as one for this platform."""

    def has_ext_modules(self):
        return True


setup(version=version(), cmdclass={"build_py": BuildWithLibrary}, distclass=BinaryDistribution)
