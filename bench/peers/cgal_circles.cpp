/* The peer of `arcguard check` for a ring of circular arcs, each written as `x y through X Y`. */
#include <CGAL/Arr_circle_segment_traits_2.h>
#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include "bench/peers/sweep.hpp"

using Kernel = CGAL::Epeck;
using Traits = CGAL::Arr_circle_segment_traits_2<Kernel>;

[[noreturn]] static void check(const char *path)
{
    peer::Words words(path);
    std::vector<Traits::Curve_2> arcs;
    const Kernel::Point_2 first = words.point<Kernel>();
    for (Kernel::Point_2 from = first; !words.at_end();) {
        words.expect("through");
        const Kernel::Point_2 through = words.point<Kernel>();
        const Kernel::Point_2 to = words.at_end() ? first : words.point<Kernel>();
        arcs.emplace_back(from, through, to);
        from = to;
    }
    peer::answer_by_sweep<Traits>(arcs);
}

int main(int argc, char **argv)
{
    return peer::run("cgal_circles RING", [&] {
        if (argc == 2)
            check(argv[1]);
    });
}
