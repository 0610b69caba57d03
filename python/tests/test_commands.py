"""Triangles, graphs, generators and files of queries."""
import io
import itertools
import math
from fractions import Fraction

import arcguard as ag
from support import BOX, ELL, HALL, ROOT, TestCase, comb, optional, require_solver

HALVES = [(0, 1, 2), (0, 2, 3)]


class Triangles(TestCase):
    def test_every_form_of_a_tiling(self):
        by_points = [[BOX[corner] for corner in row] for row in HALVES]
        for triangles in (HALVES, [0, 1, 2, 0, 2, 3], by_points, ag.triangulate(BOX),
                          ag.read_triangles(io.StringIO("0 1 2\n0 2 3"))[0]):
            self.assertTrue(ag.verify_triangles(BOX, triangles, strict=True))

    def test_arrays_and_polygons(self):
        numpy, shapely = optional("numpy"), optional("shapely.geometry")
        rows = numpy.array(HALVES, dtype=numpy.int32)
        polygons = [shapely.Polygon(corners) for corners in numpy.array(BOX)[rows]]
        for triangles in (rows, rows.ravel(), numpy.array(BOX, dtype=float)[rows], polygons,
                          shapely.GeometryCollection(polygons)):
            self.assertTrue(ag.verify_triangles(BOX, triangles))

    def test_faults(self):
        self.assertEqual(ag.verify_triangles(BOX, HALVES[:1]).fault, "gap")
        lacking = ag.verify_triangles(BOX, [(0, 1, 2), (0, 2, 9)])
        self.assertEqual((bool(lacking), lacking.fault, lacking.triangle), (False, "bad-triangle", 1))
        short = [[(0, 0), (4, 0), (4, 3)], [(0, 0), (4, 3), (0, 3 - Fraction(1, 10 ** 40))]]
        self.assertEqual(ag.verify_triangles(BOX, short).fault, "gap")

    def test_bad_requests(self):
        for triangles in ([0, 1], [(0, 1, 2, 3)], "0 1 2"):
            self.assertRaises(TypeError, ag.verify_triangles, BOX, triangles)
        self.assertRaises(IndexError, ag.verify_triangles, BOX, [(0, 1, -1)])
        with self.assert_fails("method"):
            ag.verify_triangles(HALL, HALVES)


class Graphs(TestCase):
    def test_dominance_is_the_minimum(self):
        for seed in range(5):
            graph = ag.generate("graph-random", 9, seed)

            def dominates(vertices):
                return all(len(set(vertices) & set(triangle)) >= 2 for triangle in graph.triangles)

            fewest = next(size for size in range(10) if any(map(dominates, itertools.combinations(range(9), size))))
            found = ag.dominate(graph, "vertex")
            self.assertEqual(len(found), fewest)
            self.assertTrue(dominates([guard.at for guard in found]))

    def test_every_form_of_a_graph(self):
        fan = ag.Graph.from_diagonals(5, [(0, 2), (0, 3)])
        self.assertEqual(ag.read_graphs(io.StringIO("5 0 2 0 3\n")), [fan])
        self.assertEqual(ag.dominate(fan), ag.dominate(list(fan.triangles)))
        self.assertEqual(len(ag.dominate(ag.triangulate(BOX))), 1)
        self.assertEqual(len(ag.dominate(ag.generate("graph-mobile-worst", 20), method="contraction")), 7)
        with self.assert_fails("invalid", "cross"):
            ag.Graph.from_diagonals(5, [(0, 2), (1, 3)])


class Queries(TestCase):
    def test_answers_and_claims(self):
        query = "orient 0.1 0.3 0.2 0.6 0.3 0.9"
        self.assertEqual(ag.predicate(io.StringIO(query)), ["collinear"])
        self.assertEqual(ag.predicate(io.StringIO(query), binary64=True), ["left"])
        self.assertEqual(ag.verify_predicates(io.StringIO(query + " = left")),
                         ag.Claims(1, (ag.Claim(1, "left", "collinear"),)))
        self.assertEqual(ag.verify_predicates(io.StringIO(ag.generate("hard-predicates", 50))), ag.Claims(50, ()))

    def test_intersect(self):
        dome, root = ((2, 0), ag.Bulge(1), (-2, 0)), math.sqrt(3)
        self.assertEqual(ag.intersect(dome, ((3, 1), (-3, 1))), [((-root, 1), "cross"), ((root, 1), "cross")])
        self.assertEqual(ag.intersect(dome, ((-1, 2), (3, 2)))[0].kind, "touch")
        self.assertEqual((ag.intersect(dome, ((0, 0), (1, 1))), ag.intersect(dome, dome)), ([], None))
        claim = "intersect 2 0 bulge 1 -2 0 0 1 line 3 1 = 1.732 1"
        self.assertEqual([bool(ag.verify_predicates(io.StringIO(claim), within=within))
                          for within in (None, 1e-5, 1e-4)], [False, False, True])

    def test_bench(self):
        row, = ag.bench(queries=io.StringIO("orient 0.1 0.3 0.2 0.6 0.3 0.9"))
        self.assertEqual((row.predicate, row.queries, row.doubles_wrong), ("orient", 1, 1))

    def test_stats(self):
        with ag.stats() as counts:
            ag.orient(*BOX[:3])
            ag.orient(*ELL[:3])
        self.assertEqual({name: sum(stages.values()) for name, stages in counts.items()}, {"orient": 2})


class Others(TestCase):
    def test_generate(self):
        self.assertEqual(ag.check(ag.generate("random-curved", 30, seed=4)).vertices, 30)
        with self.assert_fails("usage", "choose from"):
            ag.generate("cubes", 5)

    def test_layers(self):
        self.assertEqual(ag.layers(io.StringIO(ag.Gallery(BOX).to_text("dxf"))), {"WALLS": 1})

    def test_stored_guards(self):
        stored, = ag.read_guards(ROOT / "examples" / "hall.guards")
        hall = ag.Gallery.from_file(ROOT / "examples" / "hall.arcs")
        self.assertEqual(ag.verify_guards(hall, stored).fault, "unseen")

    def test_a_failure_in_progress_reaches_the_caller(self):
        require_solver()
        self.assertRaises(ZeroDivisionError, ag.guard, comb(5), "vertex", "minimum", progress=lambda *_: 1 / 0)
