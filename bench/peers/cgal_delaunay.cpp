/* The peer of `arcguard verify triangles --points --delaunay`: CGAL builds the Delaunay triangulation of the points.
   With a second file it also writes the triangles there, for arcguard to judge. */
#include "bench/peers/peer.hpp"

#include <ctime>
#include <fstream>
#include <vector>

#include <CGAL/Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

using Numbered = CGAL::Triangulation_data_structure_2<CGAL::Triangulation_vertex_base_with_info_2<size_t, CGAL::Epick>>;

/* Each number becomes the nearest double, as with --binary64. */
static std::vector<CGAL::Epick::Point_2> read_points(const char *path)
{
    std::vector<CGAL::Epick::Point_2> points;
    for (peer::Words words(path); !words.at_end();) {
        const double x = words.nearest_double();
        points.emplace_back(x, words.nearest_double());
    }
    return points;
}

[[noreturn]] static void build(const std::vector<CGAL::Epick::Point_2> &points)
{
    const std::clock_t start = std::clock();
    /* This form of insertion sorts the points along a Hilbert curve. */
    const CGAL::Delaunay_triangulation_2<CGAL::Epick> mesh(points.begin(), points.end());
    peer::answer(peer::member("build_microseconds", static_cast<size_t>(std::clock() - start)));
}

[[noreturn]] static void write_mesh(const std::vector<CGAL::Epick::Point_2> &points, const char *path)
{
    std::vector<std::pair<CGAL::Epick::Point_2, size_t>> numbered;
    numbered.reserve(points.size());
    for (const auto &point : points)
        numbered.emplace_back(point, numbered.size());
    const CGAL::Delaunay_triangulation_2<CGAL::Epick, Numbered> mesh(numbered.begin(), numbered.end());
    std::ofstream out(path);
    for (const auto face : mesh.finite_face_handles())
        out << face->vertex(0)->info() << ' ' << face->vertex(1)->info() << ' ' << face->vertex(2)->info() << '\n';
    if (!out.flush())
        throw std::runtime_error(std::string("cannot write ") + path);
    peer::answer(peer::member("triangles", mesh.number_of_faces()));
}

int main(int argc, char **argv)
{
    return peer::run("cgal_delaunay POINTS [TRIANGLES]", [&] {
        if (argc == 2)
            build(read_points(argv[1]));
        if (argc == 3)
            write_mesh(read_points(argv[1]), argv[2]);
    });
}
