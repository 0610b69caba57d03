"""The seam with C: prototypes, loading, Ctrl-C, threads and memory."""
import ctypes
import gc
import os
import re
import signal
import statistics
import subprocess
import sys
import threading
import unittest
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from unittest import mock

import arcguard as ag
from arcguard import _c, _guards, _numbers, _operations, _prototypes, _rings, _verify, _worker
from support import BOWTIE, ELL, HALL, PILLAR, ROOT, TestCase, comb, require_solver

PATIENCE = 60  # seconds, after which a test that would hang fails instead

C_TYPES = {"void": None, "bool": ctypes.c_bool, "double": ctypes.c_double, "size_t": ctypes.c_size_t,
           "uint64_t": ctypes.c_uint64, "const char *": ctypes.c_char_p, "arcguard_progress *": _prototypes.Progress}


def header():
    return (ROOT / "lib" / "arcguard.h").read_text()


def c_type(declaration):
    name = re.sub(r"\w+$", "", " ".join(declaration.split())).strip()
    return C_TYPES.get(name, ctypes.c_void_p if re.search(r"[*\[]|mpq_t", declaration) else ctypes.c_int)


def interrupt_and_wait():
    """On a worker: whether Ctrl-C makes the caller give up while the worker is still at it."""
    os.kill(os.getpid(), signal.SIGINT)
    return threading.current_thread().abandoned.wait(PATIENCE)


def use_everything():
    big = Fraction(7 ** 200 + 1, 7 ** 200)
    hall = ag.Gallery(HALL, [PILLAR])
    ell = ag.Gallery([(x * big, y) for x, y in ELL])
    for result in (ag.check(hall), ag.check(BOWTIE), ag.guard(ell), ag.triangulate(ell), ag.visible(ell, (big, 1)),
                   ag.verify_guards(ell, [ag.VertexGuard(2)]), ag.Gallery.from_text("0 0\n1e99 0\n0 1")):
        result.svg()
    ag.hull((0, 0), [(big, big), (1, 1)])
    ag.room((1, 1), ((0, 0), ag.Bulge(1), (2, 2)))
    for failing in (lambda: ag.Gallery.from_text("0 0\n4 x"), lambda: ag.guard(hall, method="dominance"),
                    lambda: ag.Gallery([(big, 0), ag.Bulge(1), ag.Bulge(1)])):
        try:
            failing()
        except ag.Error:
            pass


class Binding(TestCase):
    def test_prototypes_match_the_header(self):
        declared = {name: (c_type(result + "f"), *(c_type(a) for a in arguments.split(",") if a != "void"))
                    for result, name, arguments in
                    re.findall(r"^ARCGUARD_API ([\w *]+?[\s*])arcguard_(\w+)\(([^)]*)\);", header(), re.MULTILINE)}
        for name, types in _prototypes.PROTOTYPES.items():
            self.assertEqual(types, declared.get(name), name)

    def test_enums_match_the_header(self):
        values = dict(re.findall(r"ARCGUARD_(\w+) = (\d+)", header()))
        for prefix, enum in (("ITEM_", _rings.Item), ("GUARD_", _guards.GuardType), ("MESH_", _verify.Demand)):
            for member in enum:
                self.assertEqual(int(values[prefix + member.name]), member)

    def test_a_missing_library_is_explained(self):
        environment = {**os.environ, "ARCGUARD_LIBRARY": str(ROOT / "missing.so")}
        run = subprocess.run([sys.executable, "-c", "import arcguard"], env=environment, capture_output=True, text=True)
        self.assertRegex(run.stderr, "ImportError: .*missing.so.*set ARCGUARD_LIBRARY")

    def test_numpy_and_shapely_are_optional(self):
        program = ("import sys; sys.modules.update(numpy=None, shapely=None); import arcguard; "
                   f"kept = arcguard.guard({ELL}); print(len(kept))")
        run = subprocess.run([sys.executable, "-W", "error", "-c", program], capture_output=True, text=True)
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, "1\n", ""))

    def test_ctrl_c_cancels_a_search(self):
        require_solver()
        answers, finished = [], threading.Event()

        def spy(go_on):
            def listen(*arguments):
                if not answers:
                    answers.append(interrupt_and_wait())
                answers.append(go_on(*arguments))
                return answers[-1]
            return _prototypes.Progress(listen)

        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with mock.patch.multiple(_operations, Progress=spy, _cover_of=lambda *_: finished.set()):
            self.assertRaises(KeyboardInterrupt, ag.guard, comb(5), "vertex", "minimum")
            self.assertTrue(finished.wait(PATIENCE))
        self.assertEqual(answers, [True, False])
        self.assertTrue(ag.guard(comb(5), "vertex", "minimum").optimal)

    def test_ctrl_c_leaves_busy_work_behind(self):
        released = threading.Event()
        self.addCleanup(released.set)
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            _worker.interruptibly(lambda: interrupt_and_wait() and released.wait())
        self.assertEqual(len(ag.guard(ELL)), 1)

    def test_threads_share_a_gallery(self):
        gallery = ag.Gallery(HALL, [PILLAR])
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(set(pool.map(ag.guard, [gallery] * 8)), {ag.guard(gallery)})

    def test_a_forked_child_works(self):
        ag.guard(ELL)
        child = os.fork()
        if child == 0:
            try:
                signal.alarm(PATIENCE)
                os._exit(len(ag.guard(ELL)))
            finally:
                os._exit(2)
        self.assertEqual(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), 1)

    def test_memory_does_not_grow(self):
        mallinfo = getattr(ctypes.CDLL(None), "mallinfo2", None)
        if not mallinfo:
            raise unittest.SkipTest("this needs glibc's mallinfo2")
        fields = [("before", ctypes.c_size_t * 7), ("in_use", ctypes.c_size_t), ("after", ctypes.c_size_t * 2)]
        mallinfo.restype = type("Mallinfo", (ctypes.Structure,), {"_fields_": fields})

        def growth(rounds):
            before = mallinfo().in_use
            for _ in range(rounds):
                use_everything()
            return mallinfo().in_use - before

        # A collection would drop ctypes' array types, which are then made again.
        gc.disable()
        self.addCleanup(gc.enable)
        # On one thread, since numbers that pass between two make FLINT's caches swing.  Caches still fill now and then,
        # but a leak shows in every batch, and the smallest block takes 32 bytes.
        with ThreadPoolExecutor(1) as pool:
            self.assertLess(statistics.median(pool.map(growth, [20] * 21)), 20 * 32 / 2)

    def test_no_object_waits_for_the_cycle_collector(self):
        def count():
            return sum(isinstance(thing, (_c.Handle, _numbers.Mpq)) for thing in gc.get_objects())

        gc.collect()
        gc.disable()
        self.addCleanup(gc.enable)
        before = count()
        use_everything()
        # The worker lets go of a job before it takes the next.
        _worker.interruptibly(int)
        self.assertLessEqual(count(), before)
