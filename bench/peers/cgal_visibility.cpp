/* The peer of `arcguard verify guards`: CGAL finds what each vertex guard sees, by triangular expansion, and joins the
   regions.  With no guards it finds the region of every vertex, which is only the first step towards the fewest guards.
   With --each it is the peer of `queries views`, and times only the views from those points inside the gallery.

   The gallery is in the .pol format.  It is taken to be valid, with rings that do not touch. */
#include "bench/peers/peer.hpp"

#include <ctime>
#include <map>
#include <sstream>
#include <vector>

#include <CGAL/Arr_segment_traits_2.h>
#include <CGAL/Arrangement_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Polygon_set_2.h>
#include <CGAL/Triangular_expansion_visibility_2.h>

using Kernel = CGAL::Epeck;
using Point = Kernel::Point_2;
using Polygon = CGAL::Polygon_2<Kernel>;
using Region = CGAL::Polygon_with_holes_2<Kernel>;
using Regions = CGAL::Polygon_set_2<Kernel>;
/* The set's own type, so that the gallery is built once, for sight and for the difference. */
using Arrangement = Regions::Arrangement_2;

/* Appends the ring's points to `vertices` in the order of the file. */
static Polygon read_ring(peer::Words &words, CGAL::Orientation orientation, std::vector<Point> &vertices)
{
    Polygon ring;
    for (size_t count = words.count(); count > 0; count--) {
        vertices.push_back(words.point<Kernel>());
        /* This shrinks the intervals of a long fraction, on which all filters rest. */
        CGAL::exact(vertices.back());
        ring.push_back(vertices.back());
    }
    if (ring.size() < 3)
        words.fail("a ring needs three vertices");
    if (ring.orientation() != orientation)
        ring.reverse_orientation();
    return ring;
}

static Region read_gallery(const char *path, std::vector<Point> &vertices)
{
    peer::Words words(path);
    Region gallery(read_ring(words, CGAL::COUNTERCLOCKWISE, vertices));
    for (size_t holes = words.at_digit() ? words.count() : 0; holes > 0; holes--)
        gallery.add_hole(read_ring(words, CGAL::CLOCKWISE, vertices));
    return gallery;
}

static std::vector<Point> read_guards(const char *path, const std::vector<Point> &vertices)
{
    std::vector<Point> guards;
    for (peer::Words words(path); !words.at_end();) {
        words.expect("vertex");
        const size_t vertex = words.count();
        if (vertex >= vertices.size())
            words.fail("there is no such vertex");
        guards.push_back(vertices[vertex]);
    }
    return guards;
}

/* Hands `take` the boundary of each guard's region. */
template <class Take> static void look_from(const std::vector<Point> &guards, const Arrangement &walls, Take take)
{
    std::map<Point, Arrangement::Halfedge_const_handle> wall_to;
    for (auto wall = walls.halfedges_begin(); wall != walls.halfedges_end(); ++wall)
        if (wall->face()->contained())
            wall_to.emplace(wall->target()->point(), wall);
    const CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_true> sight(walls);
    Arrangement seen;
    for (const Point &guard : guards)
        take(sight.compute_visibility(guard, wall_to.at(guard), seen)->outer_ccb());
}

/* Rounded, and signed.  An exact sum would grow with every denominator. */
static double area_of(const Polygon &ring)
{
    double area = 0;
    for (size_t i = 2; i < ring.size(); i++)
        area += CGAL::to_double(CGAL::exact(CGAL::area(ring[0], ring[i - 1], ring[i])));
    return area;
}

static double area_of(const Regions &regions)
{
    std::vector<Region> parts;
    regions.polygons_with_holes(std::back_inserter(parts));
    double area = 0;
    for (const Region &part : parts) {
        area += area_of(part.outer_boundary());
        for (const Polygon &hole : part.holes())
            area += area_of(hole);
    }
    return area;
}

[[noreturn]] static void verify(Regions &gallery, const std::vector<Point> &guards)
{
    std::vector<Polygon> views;
    look_from(guards, gallery.arrangement(), [&](Arrangement::Ccb_halfedge_circulator first) {
        Polygon &view = views.emplace_back();
        auto side = first;
        do
            view.push_back(side->target()->point());
        while (++side != first);
    });
    /* Joining a whole range divides and conquers, and is far quicker than joining one region at a time. */
    Regions seen;
    seen.join(views.begin(), views.end());
    gallery.difference(seen);
    if (gallery.is_empty())
        peer::answer(peer::member("covered", true));
    std::ostringstream area;
    area.precision(15);
    area << area_of(gallery);
    peer::answer(peer::member("covered", false) + ",\"unseen_area\":" + area.str());
}

/* Like ours, a view ends with its corners in doubles. */
[[noreturn]] static void time_views(const Arrangement &walls, const char *path)
{
    std::vector<std::pair<double, double>> eyes;
    for (peer::Words words(path); !words.at_end();) {
        const auto x = words.number<Kernel::FT>(), y = words.number<Kernel::FT>();
        eyes.emplace_back(CGAL::to_double(CGAL::exact(x)), CGAL::to_double(CGAL::exact(y)));
    }
    auto floor = walls.faces_begin();
    while (!floor->contained())
        ++floor;
    const CGAL::Triangular_expansion_visibility_2<Arrangement, CGAL::Tag_false> sight(walls);
    Arrangement seen;
    double twice = 0;
    const std::clock_t start = std::clock();
    for (const auto &[x, y] : eyes) {
        const auto first = sight.compute_visibility(Point(x, y), floor, seen)->outer_ccb();
        auto side = first;
        do {
            const auto &a = side->source()->point().approx(), &b = side->target()->point().approx();
            twice += (CGAL::to_double(a.x()) - x) * (CGAL::to_double(b.y()) - y) -
                     (CGAL::to_double(a.y()) - y) * (CGAL::to_double(b.x()) - x);
        } while (++side != first);
    }
    std::ostringstream members;
    members.precision(17);
    members << "\"seconds\":" << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << ",\"sum\":" << twice / 2;
    peer::answer(members.str());
}

int main(int argc, char **argv)
{
    return peer::run("cgal_visibility GALLERY.pol [GUARDS | --each POINTS]", [&] {
        const bool is_each = argc == 4 && std::strcmp(argv[2], "--each") == 0;
        if (argc != 2 && argc != 3 && !is_each)
            return;
        std::vector<Point> vertices;
        Regions gallery(read_gallery(argv[1], vertices));
        if (is_each)
            time_views(gallery.arrangement(), argv[3]);
        if (argc == 3)
            verify(gallery, read_guards(argv[2], vertices));
        size_t regions = 0;
        look_from(vertices, gallery.arrangement(), [&](Arrangement::Ccb_halfedge_circulator) { regions++; });
        peer::answer(peer::member("vertices", regions));
    });
}
