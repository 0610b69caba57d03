/* The peer of `arcguard guard`: CGAL tests that a ring of points is simple, and triangulates it.  That is less than
   arcguard does, which goes on to place the guards and print them. */
#include "bench/peers/peer.hpp"

#include <vector>

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Polygon_2_algorithms.h>

template <class Kernel> [[noreturn]] static void triangulate(const char *path)
{
    std::vector<typename Kernel::Point_2> ring;
    for (peer::Words words(path); !words.at_end();)
        ring.push_back(words.point<Kernel>());
    if (ring.size() < 3 || !CGAL::is_simple_2(ring.begin(), ring.end(), Kernel()))
        peer::answer(R"("error":"invalid")");

    std::vector<std::pair<size_t, size_t>> edges(ring.size());
    for (size_t i = 0; i < ring.size(); i++)
        edges[i] = {i, (i + 1) % ring.size()};
    /* This form of insertion sorts the points along a Hilbert curve, and locates each only once. */
    CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Default, CGAL::No_constraint_intersection_tag> triangles;
    triangles.insert_constraints(ring.begin(), ring.end(), edges.begin(), edges.end());
    peer::answer(peer::member("vertices", triangles.number_of_vertices()));
}

int main(int argc, char **argv)
{
    return peer::run("cgal_triangulate epick|epeck RING", [&] {
        const std::string_view kernel = argc == 3 ? argv[1] : "";
        if (kernel == "epick")
            triangulate<CGAL::Epick>(argv[2]);
        if (kernel == "epeck")
            triangulate<CGAL::Epeck>(argv[2]);
    });
}
