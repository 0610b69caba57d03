"""Every kind of input arrives exactly, and every other is refused."""
import io
import math
import pickle
import tempfile
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import arcguard as ag
from support import BOWTIE, BOX, HALL, PILLAR, ROOT, TestCase, optional

TWO_BOXES = "gallery a\n0 0\n4 0\n4 3\n0 3\ngallery b\n5 0\n6 0\n6 0.1\n5 0.1\n"


class Objects(TestCase):
    def test_numbers_stay_exact(self):
        for size in (0.1, 5e-324, 1.7e308, 2 ** 53 + 1, -2 ** 63 - 1, 7 ** 9000, Fraction(-1, 3), Decimal("0.1")):
            gallery = ag.Gallery([(0, 0), (size, 0.0), (0, 0.5)])
            self.assertTrue(gallery.vertex(1) == (Fraction(size), 0))

    def test_arcs_have_their_known_areas(self):
        for ring, area in (
            ([(-2, 0), (2, 0), ag.Bulge(1)], 2 * math.pi),
            ([(-5, 0), (5, 0), ag.Through(3, 4)], 12.5 * math.pi),
            ([(0, 0), (6, 0), ag.Control(3, Fraction(3))], 6),
            ([(0, 0), (2, 0), ag.Control(1, Fraction(3, 2), weight=Fraction(1, 2))],
             (4 * math.pi / 9 - 1 / math.sqrt(3)) * math.sqrt(3) / 2),
            ([(0, 2), (2, 0), ag.Conic(1, 0, 1, 0, 0, -4)], math.pi - 2),
            ([(0, 2), (2, 0), ag.Conic(1, 0, 1, 0, 0, -4, ccw=False)], 3 * math.pi + 2),
        ):
            self.assertAlmostEqual(ag.check(ring).area, area, 12)

    def test_a_joint_has_no_number(self):
        gallery = ag.Gallery([(0, 0), (4, 0), ag.Joint(4, 3), (0, 3)])
        self.assertEqual((ag.check(gallery).area, gallery.vertex(2)), (12, (0, 3)))

    def test_a_long_generator(self):
        gallery = ag.Gallery((i, Fraction(i * i, 3) if i > 4500 else i * i / 4) for i in range(5000))
        self.assertEqual([gallery.vertex(i)[0] for i in (4095, 4096, 4999)], [4095, 4096, 4999])

    def test_pickling_keeps_numbers_arcs_and_names(self):
        gallery = ag.Gallery.from_text("gallery Hall\n0 0\n0 0\n22/7 0 bulge 1/3\n+ 3 2\n0 2.5")
        cover = pickle.loads(pickle.dumps(ag.guard(gallery)))
        self.assertEqual((cover, ag.check(cover.gallery)), (ag.guard(gallery), ag.check(gallery)))
        self.assertEqual((cover.gallery.name, cover.gallery.vertex(2)), ("Hall", (Fraction(22, 7), 0)))
        with self.assert_fails("invalid"):
            pickle.dumps(ag.Gallery([(0, 0), (1, 0)]))

    def test_numpy(self):
        numpy = optional("numpy")
        box = numpy.array(BOX)
        wide = numpy.array([(x, 9, y) for x, y in BOX], float)
        arrays = [box.astype(dtype) for dtype in ("f8", ">f8", "f4", "g", "i8", "i4", "u8", "u1", object)]
        for ring in arrays + [numpy.asfortranarray(box), wide[:, ::2], list(box)]:
            gallery = ag.Gallery(ring)
            self.assertEqual([gallery.vertex(i) for i in numpy.arange(4)], BOX)
        self.assertEqual(ag.Gallery(box * (2 ** 60 + 1)).vertex(1), (2 ** 62 + 4, 0))
        for ring in (wide, box.ravel(), numpy.ma.masked_equal(box, 3)):
            self.assertRaises(TypeError, ag.Gallery, ring)
        with self.assert_fails("usage", "finite"):
            ag.Gallery(box + numpy.nan)

    def test_shapely(self):
        geometry = optional("shapely.geometry")
        floor = geometry.Polygon([(0, 0), (8, 0), (8, 6), (0, 6)], [PILLAR])
        for shape in (floor, geometry.MultiPolygon([floor]), {"type": "Feature", "geometry": geometry.mapping(floor)}):
            gallery = ag.Gallery(shape)
            self.assertEqual((ag.check(gallery).area, gallery.vertex(5)), (47, PILLAR[0]))
        self.assertEqual(ag.check(ag.Gallery(floor.exterior, [geometry.Polygon(PILLAR)])).area, 47)
        self.assertEqual(ag.check(geometry.Polygon([(x, y, 7) for x, y in BOX])).area, 12)
        self.assertEqual(ag.check(ag.Gallery.from_text(floor.wkb)).area, 47)
        self.assertTrue(ag.verify_guards(floor, [geometry.LineString([(0, 0), (8, 0)]), geometry.Point(4, 6)]))
        self.assertFalse(ag.verify_guards(floor, [geometry.Point(4, 6)]))
        for shape in (geometry.MultiPolygon([floor, floor]), geometry.Point(0, 0)):
            self.assertRaises(TypeError, ag.Gallery, shape)
        self.assertRaises(TypeError, ag.Gallery, HALL, [floor])
        self.assertRaises(TypeError, ag.visible, floor, floor)

    def test_misuse(self):
        for ring in ([], [ag.Bulge(1), (0, 0)], [(0, 0), (1, math.inf)], [(0, Fraction(1, 3)), (1, math.nan)]):
            with self.assert_fails("usage"):
                ag.Gallery(ring)
        for ring in ("0 0", None, [1, 2], [(0, 0, 0)], [("0", "0")], [(0, 1j)]):
            self.assertRaises(TypeError, ag.Gallery, ring)
        for number in (-1, 4, 2 ** 64):
            self.assertRaises(IndexError, ag.Gallery(BOX).vertex, number)
        with self.assert_fails("invalid", "cross"):
            ag.Gallery(BOWTIE).vertex(0)


class Files(TestCase):
    def test_text_and_files(self):
        self.assertEqual(ag.Gallery.from_text("POLYGON ((0 0, 0.1 0, 0 1, 0 0))").vertex(1), (Fraction(1, 10), 0))
        path = ROOT / "examples" / "hall.arcs"
        with open(path) as text, open(path, "rb") as binary:
            for file in (path, str(path), text, binary):
                self.assertEqual(ag.Gallery.from_file(file).name, "Hall")

    def test_options(self):
        self.assertEqual([(g.name, g.record) for g in ag.read(io.StringIO(TWO_BOXES))], [("a", 1), ("b", 2)])
        [gallery] = ag.read(io.StringIO(TWO_BOXES), "arcs", at=(5.5, Fraction(1, 30)), binary64=True)
        self.assertEqual(gallery.vertex(2), (6, Fraction(0.1)))

    def test_options_of_drawings(self):
        drawing = """<svg xmlns="http://www.w3.org/2000/svg"><g id="walls"><path d="M0 0 C 1 5 7 3 8 0 Z"/></g>
                     <g id="other"><path d="M20 0 H24 V3 H20 Z"/><path d="M22 0 V2.99"/></g></svg>"""
        [curved] = ag.read(io.StringIO(drawing), layers=["wall*"], tolerance=0.01)
        self.assertTrue(0.001 < curved.approximated <= 0.01)
        self.assertEqual(len(ag.read(io.StringIO(drawing), layers="other", rooms=True, snap=0.1)), 2)

    def test_ranges_in_degrees_get_a_warning(self):
        with self.assertWarnsRegex(ag.InputWarning, "a range is in degrees"):
            ag.read(io.StringIO("POLYGON((5.1 52.1,5.101 52.1,5.101 52.101,5.1 52.1))"), ranges=True)

    def test_floors(self):
        drawing = """<svg fill="none"><path d="M0 0 H12 V8 H0 Z"/><path id="partition" d="M6 0 V7"/></svg>"""
        with self.assertWarnsRegex(ag.InputWarning, "sight passes"):
            self.assertEqual([g.ignored_lines for g in ag.read(io.StringIO(drawing))], [1])
        rooms = ag.read(io.StringIO(drawing), floor=True, wall_width=1, close_gaps=1.1, min_width=2)
        self.assertEqual([ag.check(room).area for room in rooms], [35, 35])
        self.assertEqual(ag.draw(rooms).count('class="panel"'), 1)
        self.assertIn('class="doors"', ag.draw(rooms))
        [hall] = ag.read(io.StringIO(drawing), floor=True, wall_width=1, exclude_layers="part*")
        self.assertEqual((ag.check(hall).area, hall.ignored_lines), (77, 0))

    def test_failures(self):
        for text, status, pattern in (("", "syntax", "empty"), ("0 0\n4 x", "syntax", "^text:2:3: "),
                                      (TWO_BOXES, "usage", "2 galleries"), ("POLYGON EMPTY", "usage", "0 galleries")):
            with self.assert_fails(status, pattern):
                ag.Gallery.from_text(text)
        with self.assert_fails("usage", "runes"):
            ag.Gallery.from_text(TWO_BOXES, "runes")
        with tempfile.TemporaryDirectory() as directory:
            self.assertRaises(FileNotFoundError, ag.read, Path(directory, "missing"))

    def test_skipping_errors(self):
        with self.assertWarnsRegex(ag.InputWarning, "text:2:3") as caught:
            self.assertEqual(len(ag.read(io.StringIO("gallery\n0 x\n" + TWO_BOXES), skip_errors=True)), 2)
        self.assertEqual(caught.filename, __file__)
        with self.assertWarns(ag.InputWarning), self.assert_fails("syntax"):
            ag.read(io.StringIO("gallery\n0 x\n"), skip_errors=True)


class Maps(TestCase):
    def test_only_a_file_may_open_its_image(self):
        path = ROOT / "examples" / "lab.yaml"
        lab, = ag.read(path, at=(0, 0))
        self.assertEqual(ag.check(lab).area, 46)
        with self.assert_fails("syntax", "in memory"):
            ag.read(io.BytesIO(path.read_bytes()))


class Tables(TestCase):
    def test_points_are_exact_and_doubts_are_told(self):
        with self.assertWarnsRegex(ag.InputWarning, "totals"):
            points = ag.read_points(io.StringIO("name;x;y\nA;0,1;2\nB;1/3;2\nTotal;;4\n"))
        self.assertEqual(points, [(Fraction(1, 10), 2), (Fraction(1, 3), 2)])

    def test_an_export_needs_its_gallery(self):
        export = "WKT,record,part,type,from,to\nPOINT(4 0),1,0,vertex,1,1\n"
        self.assertEqual(ag.read_guards(io.StringIO(export))[0].guards, (ag.PointGuard(4, 0),))
        self.assertEqual(ag.read_guards(io.StringIO(export), ag.Gallery(BOX))[0].guards, (ag.VertexGuard(1),))
