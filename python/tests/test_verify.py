"""The judges of meshes, hulls and regions, against brute force in fractions and against Shapely."""
import itertools
import math
import os
import pickle
import random
from fractions import Fraction

import arcguard as ag
from support import BOX, ELL, HALL, TestCase, optional

KITE = [(0, 0), (4, -1), (8, 0), (4, 1)]


def cross(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def in_circle(a, b, c, d):
    lifted = [(x - d[0], y - d[1], (x - d[0]) ** 2 + (y - d[1]) ** 2) for x, y in (a, b, c)]
    return cross(a, b, c) * sum(lifted[i][2] * cross((0, 0), lifted[i - 2], lifted[i - 1]) for i in range(3)) > 0


def sides(ring):
    return list(zip(ring, ring[1:] + ring[:1]))


class Seeded(TestCase):
    def setUp(self):
        seed = int(os.environ.get("ARCGUARD_SEED", "1"))
        print("# seed", seed)
        self.random = random.Random(seed)

    def points(self, count, reach):
        return [(self.random.randint(0, reach), self.random.randint(0, reach)) for _ in range(count)]


class Meshes(Seeded):
    def split_and_flip(self, points):
        """A triangulation of points whose first three enclose the rest."""
        triangles = [(0, 1, 2)]
        for new, point in enumerate(points[3:], 3):
            hit = [row for row in triangles if all(cross(points[a], points[b], point) >= 0 for a, b in sides(row))]
            triangles = [row for row in triangles if row not in hit]
            triangles += [(a, b, new) for row in hit for a, b in sides(row) if cross(points[a], points[b], point) > 0]
        for _ in range(self.random.choice((0, 3, 100))):
            apexes = {(row[i], row[i - 2]): row[i - 1] for row in triangles for i in range(3)}
            for (a, b), c in apexes.items():
                if (d := apexes.get((b, a))) is not None and in_circle(*(points[i] for i in (a, b, c, d))):
                    triangles = [row for row in triangles if not {a, b} <= set(row)] + [(a, d, c), (b, c, d)]
                    break
        return triangles

    def test_delaunay_means_that_every_circle_is_empty(self):
        faults = set()
        for _ in range(60):
            points = [(-1, -1), (10, -1), (-1, 10), *dict.fromkeys(self.points(7, 4))]
            direction = self.random.choice((1, -1))
            triangles = [row[::direction] for row in self.split_and_flip(points)]
            is_empty = not any(in_circle(*(points[i] for i in row), point) for row in triangles for point in points)
            scale = self.random.choice((1, Fraction(1, 3), 10 ** 400))
            found = ag.verify_triangles([(x * scale, y * scale) for x, y in points + points[4:5]], triangles,
                                        points=True, delaunay=True)
            self.assertEqual(found.fault, None if is_empty else "not-delaunay")
            self.assertTrue(found or in_circle(*(points[i] for i in (*triangles[found.triangle], found.vertex))))
            faults.add(found.fault)
        self.assertEqual(len(faults), 2)

    def test_the_areas_of_faults_are_shapelys(self):
        geometry, ops = optional("shapely.geometry"), optional("shapely.ops")
        for _ in range(150):
            points = [(0, 0), (6, 0), (6, 6), (0, 6), *self.points(4, 6)]
            rows = [row for row in (self.random.sample(range(8), 3) for _ in range(self.random.randint(1, 5)))
                    if cross(*(points[i] for i in row)) > 0] + [(0, 1, 2)]
            shapes = [geometry.Polygon([points[i] for i in row]) for row in rows]
            found = ag.verify_triangles(points, rows, points=True)
            if found.fault in ("gap", "overlap"):
                twice = ops.unary_union([a.intersection(b) for a, b in itertools.combinations(shapes, 2)])
                self.assertAlmostEqual(found.area, 36 - ops.unary_union(shapes).area if found.fault == "gap"
                                       else twice.area)
                self.assertAlmostEqual(found.share, found.area / 36)

    def test_walls_are_constraints(self):
        wrong = ag.verify_triangles(KITE, [0, 1, 2, 0, 2, 3], delaunay=True)
        self.assertEqual((wrong.fault, wrong.edge, wrong.distance), ("not-delaunay", (0, 2), 2))
        # The circle of the first triangle holds vertex 5, which the wall 0-1 hides.
        hook = [(0, 0), (10, 0), (5, -1), (-3, -3), (-3, 2), (5, 1)]
        self.assertTrue(in_circle(*hook[:3], hook[5]))
        self.assertTrue(ag.verify_triangles(hook, [0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5], delaunay=True).tiles)

    def test_a_dropped_near_twin_is_a_small_fault(self):
        found = ag.verify_triangles(BOX + [(2 ** -60, 0)], [0, 1, 2, 0, 2, 3], points=True)
        self.assertEqual((found.fault, found.vertex, found.distance), ("unused-vertex", 4, 2 ** -60))
        with self.assert_fails("invalid", "one line"):
            ag.verify_triangles([(0, 0), (1, 1), (2, 2)], [], points=True)

    def test_scipy_and_shapely_as_they_are(self):
        numpy, spatial, ops = optional("numpy"), optional("scipy.spatial"), optional("shapely.ops")
        points = numpy.random.default_rng(1).random((50, 2))
        cloud = optional("shapely.geometry").MultiPoint(points)
        self.assertTrue(ag.verify_triangles(points, spatial.Delaunay(points).simplices, points=True, delaunay=True))
        self.assertIn(ag.verify_triangles(cloud, ops.triangulate(cloud), points=True, delaunay=True).fault,
                      (None, "gap"))
        self.assertTrue(ag.verify_hull(points, spatial.ConvexHull(points).vertices))
        self.assertTrue(ag.verify_hull(cloud, cloud.convex_hull))


class Hulls(Seeded):
    @staticmethod
    def fault_of(points, ring):
        """A ring that is not flat is convex if all its corners are on one side of each side, and it goes round once."""
        ring = [a for a, b in sides(ring) if a != b]
        signs = {(cross(a, b, c) > 0) - (cross(a, b, c) < 0) for a, b in sides(ring) for c in ring} - {0}
        if not signs:
            return "flat"
        span = max(ring)[0] - min(ring)[0] + max(y for _, y in ring) - min(y for _, y in ring)
        if len(signs) > 1 or sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in sides(ring)) != 2 * span:
            return "not-convex"
        sign = signs.pop()
        return "point-outside" if any(sign * cross(a, b, c) < 0 for a, b in sides(ring) for c in points) else None

    def test_against_brute_force(self):
        faults = set()
        for _ in range(1500):
            points = self.points(self.random.randint(3, 6), 3)
            numbers = self.random.choices(range(len(points)), k=self.random.randint(3, 6))
            wanted = self.fault_of(points, [points[i] for i in numbers])
            if wanted != "flat":
                self.assertEqual(ag.verify_hull(points, numbers).fault, wanted, (points, numbers))
            faults.add(wanted)
        self.assertEqual(len(faults), 4)

    def test_sizes(self):
        tiny = Fraction(1, 10 ** 30)
        outside = ag.verify_hull(BOX + [(1, -tiny), (7, 7)], [0, 1, 2, 3])
        self.assertEqual((outside.fault, outside.vertex, outside.distance), ("point-outside", 5, 5))
        dent = ag.verify_hull(BOX + [(1, tiny)], [0, 4, 1, 2, 3])
        self.assertEqual((dent.fault, dent.vertex, dent.distance), ("not-convex", 4, 1e-30))
        wide = ag.verify_hull(BOX[:3], BOX)
        self.assertEqual((wide.fault, wide.vertex, wide.distance), ("corner-outside", None, 2.4))

    def test_flat_hulls_and_bad_requests(self):
        line = [(0, 0), (2, 2), (1, 1)]
        self.assertEqual([ag.verify_hull(line, hull).fault for hull in ([0, 1], [0, 2, 1], [0, 2], [1])],
                         [None, None, "point-outside", "point-outside"])
        self.assertIn("<circle", ag.verify_hull([(1, 1), (1, 1)], [0]).svg())
        self.assertEqual(ag.verify_hull(BOX, [0, 1, 2, 3] * 2).fault, "not-convex")
        for status, points, hull in (("syntax", BOX, [4]), ("invalid", BOX, []), ("invalid", [], BOX),
                                     ("usage", [(0, math.inf)], [0])):
            with self.assert_fails(status):
                ag.verify_hull(points, hull)


class Regions(Seeded):
    def test_what_visible_gives_is_right(self):
        gallery = ag.Gallery([(0, 0), (9, 0), (9, 7), (0, 7)], [[(2, 2), (3, 2), (3, 4)], [(5, 0), (6, 3), (5, 3)]])
        for eye in ((1, 1), (Fraction(22, 3), 5), ag.VertexGuard(4)):
            corners = ag.visible(gallery, eye).corners
            self.assertTrue(ag.verify_visible(gallery, eye, region=corners))
            self.assertTrue(ag.verify_visible(gallery, eye, region=[tuple(map(float, p)) for p in corners[::-1]],
                                              within=1e-15))
        for guard in (ag.EdgeGuard(2, 3), ag.VertexGuard(7)):
            self.assertTrue(ag.verify_visible(gallery, guard, region=ag.visible(gallery, guard).__geo_interface__,
                                              within=1e-14))

    def test_the_margin_is_closed(self):
        shifted, tiny = [(x + Fraction(1, 8), y - Fraction(1, 8)) for x, y in ELL], Fraction(1, 10 ** 40)
        self.assertTrue(ag.verify_visible(ELL, (1, 1), region=shifted, within=Fraction(1, 8)))
        self.assertEqual(ag.verify_visible(ELL, (1, 1), region=shifted, within=Fraction(1, 8) - tiny).fault, "extra")

    def test_against_shapely(self):
        geometry, ops = optional("shapely.geometry"), optional("shapely.ops")

        def excess(shape, other, margin):
            steps = list(itertools.product((-margin, margin), repeat=2))
            swept = [geometry.MultiPoint([(x + u, y + v) for x, y in side for u, v in steps]).convex_hull
                     for side in sides(list(other.exterior.coords))]
            return shape.difference(ops.unary_union([other, *(swept if margin else [])]))

        seen, faults = geometry.shape(ag.visible(ELL, (4, 1))), set()
        for _ in range(200):
            ring = [(x + self.random.randint(-2, 2) / 4, y + self.random.randint(-2, 2) / 4)
                    for x, y in seen.exterior.coords[:-1]]
            region, margin = geometry.Polygon(ring), self.random.choice((0, 0.25, 0.375, 0.5))
            if not region.is_valid:
                continue
            found = ag.verify_visible(ELL, (4, 1), region=region, within=margin)
            parts = {"extra": excess(region, seen, margin), "missing": excess(seen, region, margin)}
            self.assertEqual(found.fault, next((fault for fault, part in parts.items() if part.area > 1e-9), None))
            if not found:
                self.assertAlmostEqual(found.area, parts[found.fault].area)
                self.assertTrue(parts[found.fault].contains(geometry.Point(*map(float, found.witness))))
                other, (x, y) = seen if found.fault == "extra" else region, map(float, found.witness)
                self.assertEqual([other.intersects(geometry.box(x - d, y - d, x + d, y + d))
                                  for d in (found.distance - 1e-9, found.distance + 1e-9)], [False, True])
            faults.add(found.fault)
        self.assertEqual(len(faults), 3)

    def test_a_region_may_cross_itself(self):
        twisted = [(0, 0), (4, 0), (4, 3), (-1e-9, 3), (0, 3 + 1e-9)]
        self.assertFalse(ag.check(twisted))
        self.assertTrue(ag.verify_visible(BOX, (1, 1), region=twisted, within=2e-9))
        self.assertEqual(ag.verify_visible(BOX, (1, 1), region=twisted).fault, "extra")

    def test_pictures_pickles_and_bad_requests(self):
        found = ag.verify_visible(ELL, (4, 1), region=ELL)
        self.assertEqual((found.fault, found.area), ("extra", 3))
        self.assertEqual(ag.draw([found, ag.verify_hull(BOX, [0, 1, 2])]).count('class="fault"'), 2)
        self.assertEqual(pickle.loads(pickle.dumps(found)), found)
        for status, gallery, region, within in (("method", HALL, BOX, 0), ("method", BOX, HALL, 0),
                                                ("usage", BOX, BOX, -1), ("invalid", BOX, [(1, 1)], 0)):
            with self.assert_fails(status):
                ag.verify_visible(gallery, (1, 1), region=region, within=within)
