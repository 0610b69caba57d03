/* The peer of `arcguard check` for a ring of conic arcs, each written as `x y control X Y [weight W]`. */
#include <CGAL/Arr_conic_traits_2.h>
#include <CGAL/CORE_algebraic_number_traits.h>
#include <CGAL/Cartesian.h>

#include "bench/peers/sweep.hpp"

using Numbers = CGAL::CORE_algebraic_number_traits;
using Rational = Numbers::Rational;
using Kernel = CGAL::Cartesian<Rational>;
using Point = Kernel::Point_2;
using Traits = CGAL::Arr_conic_traits_2<Kernel, CGAL::Cartesian<Numbers::Algebraic>, Numbers>;

static Traits::Point_2 algebraic(const Point &point)
{
    return {Numbers().convert(point.x()), Numbers().convert(point.y())};
}

/* The sides of the control triangle give a point's barycentric coordinates, and on the arc
   chord² = 4 weight² start end. */
static Traits::Curve_2 arc_of(const Point &from, const Point &control, const Rational &weight, const Point &to)
{
    const auto side = [](const Point &p, const Point &q) {
        return Kernel::Line_2(p.y() - q.y(), q.x() - p.x(), p.x() * q.y() - p.y() * q.x());
    };
    const Kernel::Line_2 start = side(from, control), end = side(control, to), chord = side(to, from);
    const Rational two = 2, factor = two * two * weight * weight;
    return {chord.a() * chord.a() - factor * start.a() * end.a(),
            chord.b() * chord.b() - factor * start.b() * end.b(),
            two * chord.a() * chord.b() - factor * (start.a() * end.b() + start.b() * end.a()),
            two * chord.a() * chord.c() - factor * (start.a() * end.c() + start.c() * end.a()),
            two * chord.b() * chord.c() - factor * (start.b() * end.c() + start.c() * end.b()),
            chord.c() * chord.c() - factor * start.c() * end.c(),
            CGAL::orientation(from, control, to),
            algebraic(from),
            algebraic(to)};
}

[[noreturn]] static void check(const char *path)
{
    peer::Words words(path);
    std::vector<Traits::Curve_2> arcs;
    const Point first = words.point<Kernel>();
    for (Point from = first; !words.at_end();) {
        words.expect("control");
        const Point control = words.point<Kernel>();
        const Rational weight = words.take("weight") ? words.number<Rational>() : Rational(1);
        const Point to = words.at_end() ? first : words.point<Kernel>();
        arcs.push_back(arc_of(from, control, weight, to));
        if (!arcs.back().is_valid())
            words.fail("CGAL refuses the arc before this");
        from = to;
    }
    peer::answer_by_sweep<Traits>(arcs);
}

int main(int argc, char **argv)
{
    return peer::run("cgal_conics RING", [&] {
        if (argc == 2)
            check(argv[1]);
    });
}
