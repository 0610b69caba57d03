"""The operations and predicates, against answers that can be worked out on paper."""
import dataclasses
import doctest
import math
import typing
from fractions import Fraction
from unittest import mock
from xml.etree import ElementTree

import arcguard as ag
from arcguard import _predicates
from support import BOWTIE, BOX, ELL, HALL, PILLAR, ROOT, TestCase, comb, optional, require_solver


class Operations(TestCase):
    def test_check(self):
        report = ag.check(ag.Gallery(HALL, [PILLAR]))
        self.assertTrue(report)
        self.assertEqual((report.vertices, report.holes, report.convex_arcs, report.concave_arcs), (8, 1, 1, 0))
        self.assertEqual((report.piecewise_convex, report.monotone), (False, None))
        self.assertAlmostEqual(report.area, 47 + 4.5 * math.pi, 12)
        self.assertEqual(math.gcd(*ag.check(BOX).monotone), 1)
        self.assertIsNone(ag.check([(0, 0), (10 ** 200, 0), (0, 10 ** 200)]).area)
        self.assertEqual(dataclasses.asdict(report)["holes"], 1)

    def test_certify(self):
        self.assertRegex(ag.certify(ELL, [ag.VertexGuard(0)]), r"(?s)^arcguard-certificate 1\ncell .*\nseen 0\nend\n$")
        with self.assertRaisesRegex(ag.Error, "miss a point"):
            ag.certify(ELL, [ag.VertexGuard(1)])
        self.assertIsNone(ag.guard(ELL, "vertex").certificate)
        self.assertIn("\nbound vertex\npart 1\n", ag.guard(ELL, "vertex", "minimum", certificate=True).certificate)
        cameras = ag.guard(ELL, "vertex", "minimum", range=3, certificate=True)
        self.assertIn("\nbound vertex range 3\n", cameras.certificate)

    def test_check_invalid(self):
        report = ag.check(BOWTIE)
        self.assertFalse(report)
        self.assertEqual((report.fault, sorted(report.edges), report.near), ("edges-meet", [(0, 1), (2, 3)], (2, 2)))
        for operation in (ag.guard, ag.triangulate, ag.visible):
            with self.assert_fails("invalid", "cross"):
                operation(BOWTIE)

    def test_methods_cover(self):
        gallery = ag.Gallery(comb(4))
        for method in ("auto", "dominance", "reduction", "contraction", "monotone", "greedy"):
            for kind, types in (("mobile", (ag.EdgeGuard, ag.DiagonalGuard)), ("edge", ag.EdgeGuard)):
                cover = ag.guard(gallery, kind, method)
                self.assertTrue(cover.covered and ag.verify_guards(gallery, cover))
                self.assertTrue(all(isinstance(guard, types) for guard in cover))
                self.assertLessEqual(len(cover), cover.bound)
                self.assertTrue(method == "auto" or cover.method == method)
                self.assertEqual((cover.lower_bound, cover.optimal), (None, False))

    def test_minimum(self):
        require_solver()
        cover = ag.guard(comb(5), "vertex", "minimum")
        self.assertEqual((len(cover), cover.lower_bound, cover.optimal, cover.proof), (5, 5, True, "exact"))
        self.assertGreaterEqual(len(cover.witnesses), 5)
        hurried = ag.guard(comb(5), "vertex", "minimum", time_limit=0)
        self.assertTrue(ag.verify_guards(comb(5), hurried))
        self.assertFalse(hurried.optimal)

    def test_no_cover_of_the_kind(self):
        """No vertex sees the cusps at the joints of this star."""
        dent = ag.Bulge(Fraction(-2, 5))
        star = [(1, 0), dent, ag.Joint(0, 1), dent, (-1, 0), dent, ag.Joint(0, -1), dent]
        cover = ag.guard(star, "vertex")
        self.assertEqual((cover.covered, len(cover), len(cover.witnesses)), (False, 0, 1))

    def test_cameras(self):
        box = [(0, 0), (6, 0), (6, 8), (0, 8)]
        self.assertTrue(ag.verify_guards(box, [ag.PointGuard(3, 4, range=5)]))
        half = ag.verify_guards(box, [ag.PointGuard(3, 4, heading=0)], fov=180, coverage=50)
        self.assertEqual((bool(half), half.covered, half.coverage), (True, False, 0.5))
        self.assertEqual(ag.check(half.blind_spots().__geo_interface__).area, 24)
        near = {"type": "Polygon", "coordinates": [[(0, 0), (2, 0), (0, 2), (0, 0)]]}
        self.assertTrue(ag.verify_guards(box, [(0, 0)], range=2, targets=[near, (1, 1)]))
        self.assertFalse(ag.verify_guards(box, [(0, 0)], range=2, targets=[near, (2, 1)]))
        half = ag.verify_guards(box, [(0, 0)], range=2, targets=[(1, 1), (2, 1)], measure=True)
        self.assertEqual((half.missed_targets, half.coverage), (((2, 1),), 0.5))
        self.assertEqual(half.blind_spots().__geo_interface__["coordinates"], [[2, 1]])
        cover = ag.guard(box, range=5, keep=[ag.VertexGuard(0)], count=2)
        self.assertEqual((cover.kind, len(cover), cover.guards[0]), ("point", 2, ag.VertexGuard(0, range=5)))
        self.assertEqual(cover.coverage, ag.verify_guards(box, cover, measure=True).coverage)
        self.assertIn("camera-numbers", cover.svg())

    def test_guards_anywhere(self):
        ell = [(0, 0), (10, 0), (10, 4), (4, 4), (4, 10), (0, 10)]
        (guard,) = ag.guard(ell, "point")
        self.assertTrue(0 < guard.x < 4 and 0 < guard.y < 4)
        horn = [(0, 0), ag.Control(2, 0), (4, 2), (4, 4), ag.Control(2, 0)]
        cover = ag.guard(horn, "wall")
        self.assertEqual((cover.covered, cover.fault, cover.remedy), (False, "horn", "edge"))
        self.assertEqual(cover.witnesses, ((0, 0),))
        self.assertIn("cannot be covered", cover.svg())

    def test_requests_that_do_not_apply(self):
        for arguments in ({"kind": "roof"}, {"method": "best"}, {"time_limit": 1},
                          {"method": "minimum", "time_limit": -1}, {"method": "minimum", "time_limit": math.nan}):
            with self.assert_fails("usage"):
                ag.guard(BOX, **arguments)
        with self.assert_fails("method"):
            ag.guard(ag.Gallery(HALL, [PILLAR]), method="dominance")

    def test_triangulate(self):
        triangles = ag.triangulate(ELL).triangles
        corners = [[ELL[vertex] for vertex in triangle] for triangle in triangles]
        areas = [abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)) / 2 for (ax, ay), (bx, by), (cx, cy) in corners]
        self.assertEqual((len(triangles), sum(areas)), (4, 12))
        graph = ag.triangulate([(0, 0), ag.Bulge(1), (10, 0), (8, 3), (7, -1), (3, -1), (2, 3)])
        self.assertEqual((graph.chains, len(graph.weak)), (((0, 4, 3, 1),), 1))

    def test_verify(self):
        verdict = ag.verify_guards(ELL, [ag.VertexGuard(2)], measure=True)
        self.assertEqual((bool(verdict), verdict.fault, verdict.unseen_area), (False, "unseen", 4))
        self.assertTrue(0 < verdict.witness[0] < 2 < verdict.witness[1] < 4)
        self.assertTrue(ag.verify_guards(ELL, [(2, 1)]))
        self.assertFalse(ag.verify_guards(ELL, [ag.PointGuard(2 + Fraction(1, 10 ** 30), 1)]))
        self.assertTrue(ag.verify_guards(ELL, [ag.SegmentGuard((3, 1), (2, 1))]))
        self.assertFalse(ag.verify_guards(ELL, []))
        verdict = ag.verify_guards(ELL, [ag.EdgeGuard(0, 1), ag.DiagonalGuard(2, 4)])
        self.assertEqual((verdict.fault, verdict.bad_guard), ("bad-guard", 1))
        self.assertRaises(IndexError, ag.verify_guards, ELL, [ag.VertexGuard(2 ** 64)])

    def test_visible(self):
        region = ag.visible(ELL, (4, Fraction(4, 3)))
        self.assertAlmostEqual(region.area, 8 + 2 / 3, 12)
        self.assertEqual(set(region.corners), {(0, 0), (4, 0), (4, 2), (2, 2), (0, Fraction(8, 3))})
        self.assertEqual(ag.visible(ELL, ag.VertexGuard(2), ag.VertexGuard(4)).area, 12)

    def test_pictures(self):
        for thing, wanted in ((ag.Gallery(HALL), "panel"), (ag.check(BOWTIE), "panel"),
                              (ag.guard(HALL, "edge"), "edge-guards"), (ag.triangulate(ELL), "diagonals"),
                              (ag.verify_guards(ELL, [ag.VertexGuard(2)]), "unseen"),
                              (ag.verify_guards(ELL, [ag.VertexGuard(9)]), "title"),
                              (ag.visible(ELL, (1, 1)), "point-guards")):
            self.assertIn(wanted, {element.get("class") for element in ElementTree.XML(thing._repr_svg_()).iter()})

    def test_predicates(self):
        tiny = Fraction(1, 7 ** 6000)
        arc = ((5, 0), ag.Bulge(1), (-5, 0))
        for sign in (1, 0, -1):
            self.assertEqual(ag.orient((0, 0), (-1, -1), (2 + sign * tiny, 2)), sign)
            quadruple = [(5, 0), (0, 5), (-5, 0), (3, 4 - sign * tiny)]
            self.assertEqual([ag.incircle(*quadruple)] + ag.incircle_array([quadruple]), [sign, sign])
            self.assertEqual(ag.incircle_array([[(5, 0), (-5, 0), (0, 5), (3, 4 + sign * 2 ** -50)]]), [sign])
            self.assertEqual(ag.hull((4 - sign * tiny, 1), BOX), sign)
            self.assertEqual(ag.room((3, 4 - sign * tiny), arc), sign)
        for edge in (ag.Through(0, 5), ag.Conic(1, 0, 1, 0, 0, -25)):
            self.assertTrue(ag.on_arc((3, 4), ((5, 0), edge, (-5, 0))))
        self.assertFalse(ag.on_arc((3, 4), ((5, 0), ag.Conic(1, 0, 1, 0, 0, -25, ccw=False), (-5, 0))))
        self.assertTrue(ag.on_arc((1, 3), ((0, 0), ag.Control(1, 4, weight=3), (2, 0))))
        self.assertEqual([ag.meet(arc, ((-9, y), (9, y))) for y in (4, 5, 6)] + [ag.meet(arc, arc)], [2, 1, 0, None])
        with self.assert_fails("invalid", "^this is no arc"):
            ag.room((0, 0), ((1, 1), ag.Bulge(1), (1, 1)))
        self.assertRaises(TypeError, ag.room, (0, 0), ((0, 0), (1, 1), (2, 0)))

    def test_array_forms_agree_with_fractions(self):
        numpy = optional("numpy")
        steps = range(-3, 4)
        grid = numpy.array([[(0.5 + i * 2 ** -53, 0.5 + j * 2 ** -53), (12, 12), (24, 24)]
                            for i in steps for j in steps])
        frozen = grid.copy()
        frozen.flags.writeable = False
        wide = numpy.array([[(0, 0), (1, 1), (2 ** 60, 2 ** 60 + i)] for i in steps])
        for triples in (grid, grid[::-2], frozen, numpy.asfortranarray(grid), grid.astype(">f8"), grid.astype("f4"),
                        grid.astype("i4"), grid.astype(object), wide, -wide, wide.astype("u8"), grid[:0]):
            rows = [[tuple(map(Fraction, point)) for point in row] for row in triples.tolist()]
            areas = [(bx - ax) * (cy - ay) - (by - ay) * (cx - ax) for (ax, ay), (bx, by), (cx, cy) in rows]
            expected = [(area > 0) - (area < 0) for area in areas]
            signs = ag.orient_array(triples)
            self.assertEqual((signs.dtype, signs.tolist()), (numpy.int8, expected))
            self.assertEqual((ag.orient_array(rows), ag.orient_array(triples.tolist())), (expected, expected))
        points = numpy.array([(3, math.nextafter(4, 0)), (3, 4), (3, math.nextafter(4, 5))])
        with mock.patch.object(_predicates, "_ask", None):
            self.assertEqual(ag.room_array(points, ((5, 0), ag.Bulge(1), (-5, 0))).tolist(), [1, 0, -1])
        with self.assert_fails("usage", "triple 0 .* not finite"):
            ag.orient_array(grid * math.inf)
        for wrong in (points, grid[:, :2], numpy.ma.masked_greater(grid, 20)):
            self.assertRaises(TypeError, ag.orient_array, wrong)

    def test_predicates_take_shapely_points(self):
        point = optional("shapely.geometry").Point
        self.assertEqual(ag.orient(point(0, 0), point(1, 0, 9), (0, 1)), 1)
        self.assertRaises(TypeError, ag.hull, point(0, 0).buffer(1), BOX)

    def test_annotations_resolve(self):
        self.assertIs(typing.get_type_hints(ag.guard)["return"], ag.Cover)

    def test_examples_in_the_manual(self):
        for results in (doctest.testmod(ag), doctest.testfile(str(ROOT / "doc" / "python.md"), module_relative=False)):
            self.assertTrue(results.attempted > 0 and results.failed == 0)
