/* arcguard's public predicates against those of CGAL and GEOS, in one process.  It prints nanoseconds a call, as
   medians of processor time, and fails if an exact answer differs from another.  GEOS ends in double-double arithmetic
   and does not promise to be exact, so its wrong answers are only counted.

   Every library gets its points ready made, in its own type, and Epeck keeps the exact values that it has computed. */
#include "lib/arcguard.h"

extern "C" {
#include "lib/bench/race.h"
}

#include <array>
#include <cmath>
#include <functional>
#include <memory>
#include <random>
#include <stdexcept>
#include <vector>

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <gmpxx.h>

#if __has_include(<geos_c.h>)
#include <geos_c.h>
#define HAVE_GEOS
#endif

namespace
{

/* Few enough for the cache, and too many for the branch predictor to learn. */
constexpr size_t ITEMS = 20000;
constexpr double LAP_SECONDS = 0.01;

using Doubles = std::vector<double>;
using Signs = std::vector<int8_t>;
using Random = std::mt19937_64;
using Triple = std::array<double, 6>;

/* ---- Inputs */

double integer(Random &random, int bits)
{
    return static_cast<double>(random() >> (64 - bits));
}

double fraction(Random &random)
{
    return std::ldexp(integer(random, 53), -53);
}

Triple random_triple(Random &random)
{
    return {fraction(random), fraction(random), fraction(random), fraction(random), fraction(random), fraction(random)};
}

/* Three points at whole steps from `origin` + a number of `bits` bits, all below `origin` + 2^(bits + 1). */
Triple steps_along_a_line(Random &random, double origin, int bits)
{
    const double x = origin + integer(random, bits), y = origin + integer(random, bits);
    const double dx = 1 + integer(random, bits - 5), dy = 1 + integer(random, bits - 5);
    const double near = 1 + integer(random, 4), far = near + 1 + integer(random, 4);
    return {x, y, x + near * dx, y + near * dy, x + far * dx, y + far * dy};
}

Triple small_tie(Random &random)
{
    return steps_along_a_line(random, 0, 10);
}

Triple full_tie(Random &random)
{
    Triple triple = steps_along_a_line(random, 0x1p52, 51);
    for (double &coordinate : triple)
        coordinate *= 0x1p-53;
    return triple;
}

/* On the line 3y = 5x, at sizes so different that the differences of the coordinates are no doubles. */
Triple spread_tie(Random &random)
{
    Triple triple = {};
    for (size_t i = 0; i < triple.size(); i += 2) {
        const double digits = integer(random, 50), along = std::ldexp(digits, -40 - static_cast<int>(random() % 20));
        triple[i] = 3 * along;
        triple[i + 1] = 5 * along;
    }
    return triple;
}

Triple axis_tie(Random &random)
{
    Triple triple = random_triple(random);
    const size_t axis = random() % 2;
    triple[2 + axis] = triple[4 + axis] = triple[axis];
    return triple;
}

Triple near_tie(Random &random)
{
    Triple triple = full_tie(random);
    triple[5] = std::nextafter(triple[5], random() % 2 == 0 ? 0.0 : 2.0);
    return triple;
}

/* The arc is the upper half of the circle with this radius round the origin, which has 180 points of the grid. */
constexpr int RADIUS = 5525;

Doubles points_near_the_arc(Random &random, size_t count)
{
    Doubles points(2 * count);
    for (double &coordinate : points)
        coordinate = RADIUS * (2 * fraction(random) - 1);
    return points;
}

Doubles rounded_points_of_the_arc(Random &random, size_t count)
{
    Doubles points;
    for (size_t i = 0; i < count; i++) {
        const double angle = std::acos(-1) * fraction(random);
        points.insert(points.end(), {RADIUS * std::cos(angle), RADIUS * std::sin(angle)});
    }
    return points;
}

Doubles points_on_the_arc(Random &random)
{
    std::vector<std::array<double, 2>> all;
    for (long x = 1 - RADIUS; x < RADIUS; x++) {
        const long square = RADIUS * RADIUS - x * x, y = std::lround(std::sqrt(square));
        if (y * y == square)
            all.push_back({static_cast<double>(x), static_cast<double>(y)});
    }
    Doubles points;
    for (size_t i = 0; i < ITEMS; i++) {
        const auto &point = all[random() % all.size()];
        points.insert(points.end(), point.begin(), point.end());
    }
    return points;
}

/* ---- Entrants: each fills in all the signs */

using Entrant = std::function<void(int8_t *signs)>;

void require(arcguard_context *ctx, arcguard_status status)
{
    if (status != ARCGUARD_OK)
        throw std::runtime_error(arcguard_message(ctx));
}

template <class Sign> Entrant one_at_a_time(Sign sign_of)
{
    return [sign_of = std::move(sign_of)](int8_t *signs) {
        for (size_t i = 0; i < ITEMS; i++)
            signs[i] = static_cast<int8_t>(sign_of(i));
    };
}

template <class Kernel> std::vector<typename Kernel::Point_2> points_of(const Doubles &coordinates)
{
    std::vector<typename Kernel::Point_2> points;
    for (size_t i = 0; i < coordinates.size(); i += 2)
        points.emplace_back(coordinates[i], coordinates[i + 1]);
    return points;
}

template <class Kernel> Entrant cgal_orient(const Doubles &triples)
{
    return one_at_a_time([points = points_of<Kernel>(triples)](size_t i) {
        return CGAL::orientation(points[3 * i], points[3 * i + 1], points[3 * i + 2]);
    });
}

template <class Kernel> Entrant cgal_incircle(const Doubles &quadruples)
{
    return one_at_a_time([points = points_of<Kernel>(quadruples)](size_t i) {
        return CGAL::side_of_oriented_circle(points[4 * i], points[4 * i + 1], points[4 * i + 2], points[4 * i + 3]);
    });
}

template <class Kernel> Entrant cgal_room(const Doubles &coordinates)
{
    const typename Kernel::Point_2 from(RADIUS, 0), through(0, RADIUS), to(-RADIUS, 0);
    return one_at_a_time([from, through, to, points = points_of<Kernel>(coordinates)](size_t i) {
        const int chord = CGAL::orientation(to, from, points[i]);
        return chord < 0 ? chord : std::min<int>(chord, CGAL::side_of_oriented_circle(from, through, to, points[i]));
    });
}

/* Empty without GEOS. */
Entrant geos_orient([[maybe_unused]] const Doubles &triples)
{
#ifdef HAVE_GEOS
    const std::shared_ptr<GEOSContextHandle_HS> geos(GEOS_init_r(), GEOS_finish_r);
    /* The header of GEOS 3.11 gives the opposite sign to the one that is returned, so ask. */
    const int left = GEOSOrientationIndex_r(geos.get(), 0, 0, 1, 0, 0, 1);
    return one_at_a_time([geos, left, &triples](size_t i) {
        const double *t = &triples[6 * i];
        return left * GEOSOrientationIndex_r(geos.get(), t[0], t[1], t[2], t[3], t[4], t[5]);
    });
#else
    return {};
#endif
}

/* ---- The table */

enum Column { ARRAY, DOUBLES, SINGLE, EPICK, EPECK, GEOS, COLUMNS };

struct Entry {
    Entrant entrant;
    Signs signs = Signs(ITEMS);
};

void run_entry(void *data)
{
    auto *entry = static_cast<Entry *>(data);
    entry->entrant(entry->signs.data());
}

void print_row(const std::string &name, bool is_tie, std::array<Entry, COLUMNS> entries)
{
    std::array<ag_runner, COLUMNS> runners = {};
    const size_t count = entries[GEOS].entrant ? COLUMNS : GEOS;
    for (size_t i = 0; i < count; i++) {
        runners[i].run = run_entry;
        runners[i].data = &entries[i];
    }
    ag_race(runners.data(), count, LAP_SECONDS);

    const Signs &exact = entries[EPECK].signs;
    for (const Column column : {ARRAY, DOUBLES, SINGLE, EPICK})
        if (entries[column].signs != exact)
            throw std::runtime_error(name + ": the answers disagree");
    if (is_tie != (exact == Signs(ITEMS)))
        throw std::runtime_error(name + ": the input is not what its name says");

    std::printf("| %s |", name.c_str());
    for (size_t i = 0; i < count; i++)
        std::printf(" %.2f |", 1e9 * runners[i].seconds / ITEMS);
    if (count == COLUMNS) {
        size_t wrong = 0;
        for (size_t i = 0; i < ITEMS; i++)
            wrong += entries[GEOS].signs[i] != exact[i] ? 1 : 0;
        std::printf(" %.1f%% |", 100.0 * static_cast<double>(wrong) / ITEMS);
    } else {
        std::printf(" | |");
    }
    std::printf(" %.2f |\n", runners[EPICK].seconds / runners[DOUBLES].seconds);
    std::fflush(stdout);
}

void race_orientation(arcguard_context *ctx, const std::string &name, bool is_tie, Triple (*draw)(Random &),
                      Random &random)
{
    Doubles triples;
    for (size_t i = 0; i < ITEMS; i++)
        for (const double coordinate : draw(random))
            triples.push_back(coordinate);
    const std::vector<mpq_class> rationals(triples.begin(), triples.end());
    const Entrant array = [&](int8_t *turns) {
        require(ctx, arcguard_orient_array(ctx, turns, triples.data(), ITEMS));
    };
    const Entrant single = one_at_a_time([&](size_t i) {
        const mpq_class *t = &rationals[6 * i];
        int turn = 0;
        require(ctx, arcguard_orient(ctx, &turn, t[0].get_mpq_t(), t[1].get_mpq_t(), t[2].get_mpq_t(), t[3].get_mpq_t(),
                                     t[4].get_mpq_t(), t[5].get_mpq_t()));
        return turn;
    });
    const Entrant doubles = one_at_a_time(
        [&](size_t i) { return arcguard_orient_doubles(&triples[6 * i], &triples[6 * i + 2], &triples[6 * i + 4]); });
    print_row("orientation, " + name, is_tie,
              {{{array},
                {doubles},
                {single},
                {cgal_orient<CGAL::Epick>(triples)},
                {cgal_orient<CGAL::Epeck>(triples)},
                {geos_orient(triples)}}});
}

void race_incircle(arcguard_context *ctx, const std::string &name, const Doubles &quadruples)
{
    const std::vector<mpq_class> rationals(quadruples.begin(), quadruples.end());
    const Entrant array = [&](int8_t *sides) {
        require(ctx, arcguard_incircle_array(ctx, sides, quadruples.data(), ITEMS));
    };
    const Entrant doubles = one_at_a_time([&](size_t i) {
        const double *p = &quadruples[8 * i];
        return arcguard_incircle_doubles(p, p + 2, p + 4, p + 6);
    });
    const Entrant single = one_at_a_time([&](size_t i) {
        std::array<mpq_srcptr, 8> numbers = {};
        for (size_t k = 0; k < numbers.size(); k++)
            numbers[k] = rationals[8 * i + k].get_mpq_t();
        int side = 0;
        require(ctx, arcguard_incircle(ctx, &side, numbers.data()));
        return side;
    });
    print_row("incircle, " + name, false,
              {{{array},
                {doubles},
                {single},
                {cgal_incircle<CGAL::Epick>(quadruples)},
                {cgal_incircle<CGAL::Epeck>(quadruples)},
                {}}});
}

void race_room(arcguard_context *ctx, const std::string &name, bool is_tie, const Doubles &points)
{
    const mpq_class right = RADIUS, left = -RADIUS, zero = 0;
    const std::string edge = "through 0 " + std::to_string(RADIUS);
    arcguard_arc *arc = nullptr;
    require(ctx, arcguard_arc_new(ctx, &arc, right.get_mpq_t(), zero.get_mpq_t(), edge.c_str(), left.get_mpq_t(),
                                  zero.get_mpq_t()));
    const std::unique_ptr<arcguard_arc, decltype(&arcguard_arc_free)> owner(arc, arcguard_arc_free);
    const std::vector<mpq_class> rationals(points.begin(), points.end());
    const Entrant array = [&](int8_t *sides) {
        require(ctx, arcguard_room_array(ctx, sides, points.data(), ITEMS, arc));
    };
    const Entrant single = one_at_a_time([&](size_t i) {
        int side = 0;
        require(ctx, arcguard_room(ctx, &side, rationals[2 * i].get_mpq_t(), rationals[2 * i + 1].get_mpq_t(), arc));
        return side;
    });
    const Entrant doubles = one_at_a_time([&](size_t i) { return arcguard_room_doubles(&points[2 * i], arc); });
    print_row("room of a half circle, " + name, is_tie,
              {{{array}, {doubles}, {single}, {cgal_room<CGAL::Epick>(points)}, {cgal_room<CGAL::Epeck>(points)}, {}}});
}

void print_table(arcguard_context *ctx)
{
    Random random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): every run gets the same input
    std::puts("| ns a call | array | one call on doubles | one call on rationals | CGAL Epick | CGAL Epeck | GEOS | "
              "GEOS wrong | Epick / doubles |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
    race_orientation(ctx, "random doubles", false, random_triple, random);
    race_orientation(ctx, "ties of 11-bit integers", true, small_tie, random);
    race_orientation(ctx, "ties of 53 bits, one exponent", true, full_tie, random);
    race_orientation(ctx, "ties of 53 bits, 20 exponents", true, spread_tie, random);
    race_orientation(ctx, "ties of 53 bits, parallel to an axis", true, axis_tie, random);
    race_orientation(ctx, "one ulp from a tie", false, near_tie, random);
    race_incircle(ctx, "random doubles", points_near_the_arc(random, 4 * ITEMS));
    race_incircle(ctx, "rounded points of a circle", rounded_points_of_the_arc(random, 4 * ITEMS));
    race_room(ctx, "random doubles", false, points_near_the_arc(random, ITEMS));
    race_room(ctx, "rounded points of the arc", false, rounded_points_of_the_arc(random, ITEMS));
    race_room(ctx, "integers on the arc", true, points_on_the_arc(random));
}

} // namespace

int main()
{
    try {
        const std::unique_ptr<arcguard_context, decltype(&arcguard_context_free)> ctx(arcguard_context_new(),
                                                                                      arcguard_context_free);
        if (!ctx)
            throw std::bad_alloc();
        print_table(ctx.get());
        return EXIT_SUCCESS;
    } catch (const std::exception &error) {
        std::fprintf(stderr, "bench/peers/predicates: %s\n", error.what());
        return EXIT_FAILURE;
    }
}
