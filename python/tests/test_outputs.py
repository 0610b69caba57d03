"""Files and geometries out, against what the command writes and what Shapely measures."""
import io
import math
import os
import subprocess
import tempfile
from fractions import Fraction
from pathlib import Path

import arcguard as ag
from support import BOWTIE, BOX, ELL, HALL, PILLAR, ROOT, TestCase, optional

EXAMPLE = ROOT / "examples" / "hall.arcs"


def command(*arguments):
    return subprocess.run([os.environ["ARCGUARD"], *map(str, arguments)], capture_output=True, text=True,
                          check=True).stdout


class Writers(TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def test_galleries_are_written_as_by_the_command(self):
        source = ROOT / "examples" / "footprints.wkt"
        for format in ("arcs", "wkt", "geojson", "csv", "svg", "dxf"):
            self.assertEqual(ag.to_text(ag.read(source, gallery=1), format),
                             command("convert", source, "--gallery", 1, "--to", format))

    def test_guards_are_written_as_by_the_command(self):
        cover = ag.guard(ag.Gallery.from_file(EXAMPLE), "vertex")
        for format in ("guards", "geojson", "csv", "dxf"):
            self.assertEqual(cover.to_text(format), command("guard", EXAMPLE, "--guards", "vertex", "--to", format))

    def test_guards_come_back_exactly(self):
        guards = (ag.VertexGuard(1), ag.EdgeGuard(0, 1), ag.DiagonalGuard(0, 2), ag.PointGuard(Fraction(1, 3), 1),
                  ag.SegmentGuard((1, 1), (2, Fraction(8, 7))))
        for name in ("guards.txt", "guards.json"):
            ag.Guards(BOX, guards).write(self.folder / name)
            self.assertEqual([stored.guards for stored in ag.read_guards(self.folder / name)], [guards])

    def test_a_region_is_a_gallery(self):
        seen = ag.Gallery.from_text(ag.visible(ELL, (4, 1)).to_text("arcs"))
        self.assertEqual({seen.vertex(number) for number in range(5)}, {(0, 0), (4, 0), (4, 2), (2, 2), (0, 3)})

    def test_several_galleries_and_open_files(self):
        for stream in (io.StringIO(), io.BytesIO()):
            ag.write([ag.Gallery(BOX), ag.Gallery(ELL)], stream, "geojson")
            stream.seek(0)
            self.assertEqual([ag.check(gallery).vertices for gallery in ag.read(stream)], [4, 6])

    def test_what_a_format_cannot_hold_is_a_warning(self):
        with self.assertWarnsRegex(ag.OutputWarning, "within"):
            text = ag.Gallery(HALL).to_text("geojson", tolerance=0.01)
        self.assertAlmostEqual(ag.check(ag.Gallery.from_text(text)).area, 48 + 4.5 * math.pi, delta=0.01 * 3 * math.pi)

    def test_a_failure_leaves_the_old_file(self):
        path = self.folder / "old.wkt"
        path.write_text("old")
        with self.assert_fails("invalid"):
            ag.write([ag.Gallery(BOX), ag.Gallery(BOWTIE)], path)
        self.assertEqual(path.read_text(), "old")

    def test_bad_requests(self):
        box = ag.Gallery(BOX)
        for request in (lambda: box.to_text("png"), lambda: box.write(self.folder / "bare"),
                        lambda: box.to_text("wkt", tolerance=0)):
            with self.assert_fails("usage"):
                request()
        self.assertRaises(TypeError, ag.to_text, [box, ag.guard(box)], "geojson")
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_one_picture_of_several(self):
        picture = ag.draw([ag.Gallery(BOX), ag.guard(ELL)])
        self.assertTrue("record 1" in picture and "record 2" in picture)


class Geometries(TestCase):
    def setUp(self):
        self.shapely = optional("shapely.geometry")

    def test_galleries_regions_and_guards(self):
        shape = self.shapely.shape
        self.assertAlmostEqual(shape(ag.Gallery(HALL, [PILLAR])).area, 47 + 4.5 * math.pi, 3)
        self.assertEqual(shape(ag.visible(ELL, (4, 1))).area, 9)
        guards = shape(ag.Guards(ELL, [ag.VertexGuard(3), ag.EdgeGuard(0, 1), (1, 1)]))
        self.assertEqual([list(part.coords) for part in guards.geoms], [[(2, 2)], [(0, 0), (4, 0)], [(1, 1)]])
        self.assertEqual(shape(ag.SegmentGuard((0, 0), (3, 4))).length, 5)

    def test_a_gallery_is_not_rounded_unasked(self):
        self.assertRaisesRegex(TypeError, "rounded", ag.hull, (1, 1), ag.Gallery(HALL))

    def test_lines_and_polygons_in_the_predicates(self):
        line, polygon = self.shapely.LineString, self.shapely.Polygon
        self.assertEqual([ag.hull(point, polygon(ELL)) for point in ((2.5, 2.5), (3, 3), (4, 4))], [1, 0, -1])
        self.assertEqual([ag.on_arc(point, polygon(BOX, [[(1, 1), (2, 1), (1, 2)]]))
                          for point in ((4, 1), (1.5, 1.5), (3, 1))], [True, True, False])
        self.assertEqual(ag.meet(line([(0, 0), (2, 2)]), line([(0, 2), (2, 0)])), 1)
        self.assertEqual(ag.room_array(line([(0, 1), (0, 5), (0, 6)]), ((5, 0), ag.Bulge(1), (-5, 0))), [1, 0, -1])
        self.assertEqual(ag.orient_array([polygon(BOX[:3]), polygon(BOX[2::-1])]), [1, -1])
        self.assertRaises(TypeError, ag.meet, line(BOX), line(BOX[:2]))

    def test_guards_as_one_geometry(self):
        self.assertTrue(ag.verify_guards(ELL, self.shapely.MultiPoint([(4, 1), (1, 4)])))
        self.assertFalse(ag.verify_guards(ELL, self.shapely.MultiPoint([(4, 1)])))
