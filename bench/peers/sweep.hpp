/* CGAL's surface sweep as a test of validity.  It stops at the first point inside a curve that is on another one.  It
   does not notice a vertex that the ring passes twice, which arcguard does. */
#ifndef PEER_SWEEP_HPP
#define PEER_SWEEP_HPP

#include "bench/peers/peer.hpp"

#include <vector>

#include <CGAL/Surface_sweep_2.h>
#include <CGAL/Surface_sweep_2/Do_interior_intersect_visitor.h>
#include <CGAL/Surface_sweep_2/Surface_sweep_2_utils.h>

namespace peer
{

/* As CGAL::do_curves_intersect(), but nothing is freed that need not be. */
template <class Traits> [[noreturn]] void answer_by_sweep(const std::vector<typename Traits::Curve_2> &curves)
{
    using Visitor = CGAL::Surface_sweep_2::Do_interior_intersect_visitor<Traits>;
    const Traits traits;
    std::vector<typename Traits::X_monotone_curve_2> pieces;
    std::vector<typename Traits::Point_2> lone_points;
    pieces.reserve(2 * curves.size());
    CGAL::Surface_sweep_2::make_x_monotone(curves.begin(), curves.end(), std::back_inserter(pieces),
                                           std::back_inserter(lone_points), &traits);
    Visitor visitor;
    CGAL::Surface_sweep_2::Surface_sweep_2<Visitor> sweep(&traits, &visitor);
    sweep.sweep(pieces.begin(), pieces.end());
    if (visitor.found_intersection())
        answer(member("valid", false));
    answer(member("valid", true) + ',' + member("vertices", curves.size()));
}

} // namespace peer

#endif
