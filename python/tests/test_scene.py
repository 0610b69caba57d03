"""Queries on a prepared gallery."""
import math
import pickle
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction

import arcguard as ag
from support import BOWTIE, ELL, HALL, PILLAR, TestCase, optional

HAIR = Fraction(1, 10 ** 40)


class Scenes(TestCase):
    def test_no_number_is_rounded(self):
        scene = ag.Scene(ELL)
        self.assertEqual(scene.locate([(1, 1), (2.0, 3.0), (3, 3)]), [1, 0, -1])
        self.assertEqual(scene.locate([(2 - HAIR, 3), (2 + HAIR, 3)]), [1, -1])
        self.assertEqual(scene.sees([[(4, 1), (0, 3)], (4, 1, 0, 3.5)]), [True, False])
        self.assertEqual(scene.sees([[(4, 1), (0, 3 + step)] for step in (-HAIR, HAIR)]), [True, False])
        self.assertEqual((scene.locate([]), scene.sees([]), scene.views([])), ([], [], []))

    def test_a_room_takes_the_guards_that_stand_in_it(self):
        scene, camera = ag.Scene(ELL), ag.PointGuard(1, 1, range=3)
        self.assertEqual(scene.guards_in([(2 + HAIR, 3), camera, (2, 3)]), [camera, ag.PointGuard(2, 3)])
        self.assertRaises(ag.Error, scene.guards_in, [ag.VertexGuard(0)])

    def test_arrays_agree_with_shapely(self):
        numpy, shapely = optional("numpy"), optional("shapely.geometry")
        floor = shapely.Polygon([(0, 0), (8, 0), (8, 4), (5, 4), (5, 6), (0, 6)], [PILLAR])
        scene, pairs = ag.Scene(floor), numpy.random.default_rng(1).integers(-1, 17, (300, 2, 2)) / 2
        sides, seen = scene.locate(pairs[:, 0]), scene.sees(pairs)
        self.assertEqual((sides.dtype, seen.dtype), (numpy.int8, bool))
        self.assertEqual(sides.tolist(), [floor.contains(point) - floor.disjoint(point)
                                          for point in map(shapely.Point, pairs[:, 0])])
        lines = [shapely.LineString(ends) if (ends[0] != ends[1]).any() else shapely.Point(ends[0]) for ends in pairs]
        self.assertEqual(seen.tolist(), [floor.covers(line) for line in lines])
        self.assertEqual(scene.sees(pairs.reshape(-1, 4)).tolist(), seen.tolist())
        self.assertEqual(scene.sees(shapely.MultiLineString([[(1, 1), (2, 2)], [(1, 1), (5, 4)]])), [True, False])
        for side, view in zip(sides, scene.views(pairs[:, 0]), strict=True):
            self.assertEqual(view is None, side < 0)
            if view:
                self.assertEqual(view.corners.shape, (len(view.walls), 2))
                self.assertAlmostEqual(shapely.Polygon(view.corners).area, ag.visible(floor, view.viewpoint).area)

    def test_a_view_outlasts_the_next(self):
        scene = ag.Scene(ELL)
        view, whole = scene.views([(4, Fraction(1, 2)), (1.0, 1.0)])
        self.assertEqual(dict(zip(view.exact_corners, view.walls)),
                         {(0, 0): (0, 1), (4, 0): (1, 2), (4, 0.5): (1, 2), (4, 2): (2, 3), (2, 2): None,
                          (0, 3.5): (5, 0)})
        for near, exact in zip(view.corners, view.exact_corners, strict=True):
            self.assertLess(math.dist(near, exact), view.error)
        self.assertAlmostEqual(view.area, 9.5)
        self.assertAlmostEqual(whole.area, 12)

    def test_arcs(self):
        self.assertAlmostEqual(ag.Scene(HALL).view((1, 1)).area, 48 + 4.5 * math.pi)
        hall = ag.Gallery(HALL, holes=[[(3, 3), ag.Bulge(1), (5, 3), ag.Bulge(1)]])
        self.assertEqual(ag.Scene(hall).view((1, 3)).exact_corners.count(None), 4)
        drawn = ag.Gallery.from_text(ag.visible(hall, (1, 3)).to_text("arcs"))
        self.assertAlmostEqual(ag.check(drawn).area, ag.Scene(hall).view((1, 3)).area)

    def test_threads_and_pickles(self):
        scene, points = pickle.loads(pickle.dumps(ag.Scene(ELL))), [(4, y / 64) for y in range(128)]
        with ThreadPoolExecutor(4) as pool:
            self.assertEqual(list(pool.map(lambda point: scene.view(point).area, points)),
                             [view.area for view in scene.views(points)])

    def test_bad_requests(self):
        scene = ag.Scene(ELL)
        with self.assert_fails("invalid"):
            ag.Scene(BOWTIE)
        with self.assert_fails("invalid", "outside"):
            scene.view((3, 3))
        for query in (scene.locate, scene.views):
            with self.assert_fails("usage", "finite"):
                query([(1.0, math.nan)])
        self.assertRaises(TypeError, scene.sees, [(1, 1)])
        self.assertRaises(TypeError, scene.locate, (1, 1))
