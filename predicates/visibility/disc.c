#include "predicates/visibility/disc.h"

#include "predicates/point/vec.h"
#include "predicates/visibility/formulas.h"

/* It pays for the few roundings in a comparison of lengths, each of which is relative to its own result. */
static const double LENGTH_SLACK = 1 + 0x1p-40;

static void turn_left(struct ag_exact_point *vector)
{
    fmpq_swap(vector->x, vector->y);
    fmpq_neg(vector->x, vector->x);
}

/* A quarter passes 3/5 of its first spoke and 4/5 of its second. */
static void make_arcs(struct ag_disc *disc, const struct ag_exact_point *centre, const fmpq_t radius)
{
    struct ag_exact_point offset, through;
    ag_exact_point_init(&offset);
    ag_exact_point_init(&through);
    fmpq_set_si(offset.x, 3, 5);
    fmpq_set_si(offset.y, 4, 5);
    ag_vec_scale(&offset, &offset, radius);
    for (size_t i = 0; i < 4; i++, turn_left(&offset)) {
        ag_vec_add(&through, centre, &offset);
        const struct ag_point point = ag_point_of(&through);
        ag_arc_init_through(&disc->arcs[i], disc->quarters[i][0].curve.from, disc->quarters[i][0].curve.to, &point);
    }
    ag_exact_point_clear(&offset);
    ag_exact_point_clear(&through);
}

struct ag_disc *ag_disc_new(struct ag_kernel *kernel, const struct ag_lazy_point *centre, const fmpq_t radius,
                            const struct ag_disc *like)
{
    struct ag_disc *disc = ag_arena_take(&kernel->arena, sizeof *disc);
    const double size = fmpq_get_d(radius);
    *disc = (struct ag_disc){.centre = centre,
                             .reach = ag_in_range(size) ? (size + 2 * ag_rough_error(centre)) * LENGTH_SLACK : NAN};
    struct ag_exact_point middle, offset, rim;
    ag_exact_point_init(&middle);
    ag_exact_point_init(&offset);
    ag_exact_point_init(&rim);
    ag_point_get(&middle, centre->rational);
    fmpq_set(offset.x, radius);
    for (size_t i = 0; i < 4; i++, turn_left(&offset)) {
        ag_vec_add(&rim, &middle, &offset);
        disc->spokes[i] = ag_line_through(centre, ag_lazy_of_value(kernel, &rim));
    }
    for (size_t i = 0; i < 4; i++) {
        const struct ag_lazy_point *from = disc->spokes[i].toward, *to = disc->spokes[(i + 1) % 4].toward;
        const struct ag_curve curve = {from->rational, to->rational, &disc->arcs[i]};
        disc->quarters[i][0] = (struct ag_subarc){curve, {from, to}, NULL, 1};
        disc->quarters[i][1] = (struct ag_subarc){curve, {to, from}, NULL, -1};
        if (like)
            disc->arcs[i] = like->arcs[i];
    }
    disc->owns_arcs = !like && ag_kernel_has_memory(kernel);
    if (disc->owns_arcs)
        make_arcs(disc, &middle, radius);
    ag_exact_point_clear(&middle);
    ag_exact_point_clear(&offset);
    ag_exact_point_clear(&rim);
    return disc;
}

void ag_disc_clear(struct ag_disc *disc)
{
    for (size_t i = 0; disc && disc->owns_arcs && i < 4; i++)
        ag_arc_clear(&disc->arcs[i]);
}

AG_FORMULA union ag_real power_of(struct ag_kernel *exact, const struct ag_disc *disc, struct ag_vector point)
{
    struct ag_reals *pool = ag_pool_of(exact);
    const struct ag_vector offset = ag_vector_sub(pool, point, ag_position(exact, disc->centre));
    const union ag_real radius = ag_heading(exact, &disc->spokes[0]).x;
    const union ag_real square = ag_add(pool, ag_mul(pool, offset.x, offset.x), ag_mul(pool, offset.y, offset.y));
    return ag_sub(pool, square, ag_mul(pool, radius, radius));
}

AG_FORMULA int disc_side(struct ag_kernel *exact, const struct ag_disc *disc, const struct ag_lazy_point *point)
{
    return ag_sign(ag_pool_of(exact), power_of(exact, disc, ag_position(exact, point)));
}

int ag_disc_side(struct ag_kernel *kernel, const struct ag_disc *disc, const struct ag_lazy_point *point)
{
    return AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, disc_side, disc, point);
}

AG_FORMULA int compare_powers(struct ag_kernel *exact, const struct ag_disc *a, const struct ag_disc *b,
                              const struct ag_lazy_point *point)
{
    const struct ag_vector position = ag_position(exact, point);
    const union ag_real first = power_of(exact, a, position);
    return ag_sign(ag_pool_of(exact), ag_sub(ag_pool_of(exact), first, power_of(exact, b, position)));
}

int ag_compare_powers(struct ag_kernel *kernel, const struct ag_disc *a, const struct ag_disc *b,
                      const struct ag_lazy_point *point)
{
    return a == b ? 0 : AG_DECIDE_LAZILY(kernel, AG_PREDICATE_SIGHT, compare_powers, a, b, point);
}

/* From a's centre to b's, the difference of the powers grows by twice their squared distance. */
const struct ag_line *ag_radical_axis(struct ag_kernel *kernel, const struct ag_disc *a, const struct ag_disc *b)
{
    if (ag_same_point(a->centre->rational, b->centre->rational))
        return NULL;
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    const struct ag_vector from = ag_position(kernel, a->centre);
    const struct ag_vector step = ag_vector_sub(pool, ag_position(kernel, b->centre), from);
    const union ag_real square = ag_add(pool, ag_mul(pool, step.x, step.x), ag_mul(pool, step.y, step.y));
    const union ag_real lead = ag_sub(pool, power_of(kernel, b, from), power_of(kernel, a, from));
    const struct ag_vector foot =
        ag_vector_add(pool, from, ag_vector_scale(pool, step, ag_div(pool, lead, ag_add(pool, square, square))));
    const struct ag_vector ends[2] = {foot, {ag_sub(pool, foot.x, step.y), ag_add(pool, foot.y, step.x)}};
    const struct ag_lazy_point *points[2];
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    for (size_t i = 0; i < 2; i++) {
        ag_reals_get_rational(pool, value.x, ends[i].x);
        ag_reals_get_rational(pool, value.y, ends[i].y);
        points[i] = ag_lazy_of_value(kernel, &value);
    }
    ag_exact_point_clear(&value);
    return ag_join(kernel, points[0], points[1]);
}

static double distance_from_interval(double at, double low, double high)
{
    return at < low ? low - at : at > high ? at - high : 0;
}

bool ag_disc_misses_box(const struct ag_disc *disc, const struct ag_rough_box *box)
{
    const double x = distance_from_interval(disc->centre->x.mid, box->low.x, box->high.x);
    const double y = distance_from_interval(disc->centre->y.mid, box->low.y, box->high.y);
    const double reach = disc->reach + 2 * box->error;
    return x * x + y * y > reach * reach * LENGTH_SLACK;
}

bool ag_disc_misses_segment(const struct ag_disc *disc, const struct ag_lazy_point *a, const struct ag_lazy_point *b)
{
    struct ag_rough_box box = ag_rough_box_of(a);
    ag_rough_box_add(&box, b);
    if (ag_disc_misses_box(disc, &box))
        return true;
    const struct ag_line line = ag_line_through(a, b);
    const struct ag_ball height =
        ag_ball_det(line.dx, line.dy, ag_ball_sub(disc->centre->x, a->x), ag_ball_sub(disc->centre->y, a->y));
    const struct ag_ball square = ag_ball_add(ag_ball_mul(line.dx, line.dx), ag_ball_mul(line.dy, line.dy));
    const struct ag_ball radius = disc->spokes[0].dx;
    return ag_ball_sign(ag_ball_sub(ag_ball_mul(height, height), ag_ball_mul(square, ag_ball_mul(radius, radius)))) > 0;
}

/* The subarc lies in the triangle of its ends and its apex. */
static bool is_surely_clear(struct ag_kernel *kernel, const struct ag_disc *disc, const struct ag_subarc *subarc)
{
    struct ag_rough_box box = ag_rough_box_of(subarc->apex);
    ag_rough_box_add(&box, subarc->ends[0]);
    ag_rough_box_add(&box, subarc->ends[1]);
    return ag_disc_misses_box(disc, &box) ||
           (ag_disc_side(kernel, disc, subarc->apex) < 0 && ag_disc_side(kernel, disc, subarc->ends[0]) < 0 &&
            ag_disc_side(kernel, disc, subarc->ends[1]) < 0);
}

uint32_t ag_disc_meetings(struct ag_kernel *kernel, const struct ag_lazy_point *points[4], const struct ag_disc *disc,
                          const struct ag_subarc *subarc, const struct ag_lazy_point *const ends[2])
{
    if (is_surely_clear(kernel, disc, subarc))
        return 0;
    const struct ag_subarc *circle = &disc->quarters[0][0];
    struct ag_reals *pool = &ag_begin_exactly(kernel)->pool;
    struct ag_vector positions[4];
    struct ag_lazy_point *meetings = ag_arena_take(&kernel->arena, 4 * sizeof *meetings);
    const uint32_t total = ag_rebuild_meetings(pool, positions, &subarc->curve, &circle->curve);
    for (uint32_t i = 0; i < total; i++)
        meetings[i] = (struct ag_lazy_point){.x = ag_reals_ball(pool, positions[i].x),
                                             .y = ag_reals_ball(pool, positions[i].y),
                                             .kind = AG_LAZY_MEETING,
                                             .choice = (int32_t)i,
                                             .subarc = subarc,
                                             .other = circle};
    uint32_t count = 0;
    for (uint32_t i = 0; i < total; i++) {
        const struct ag_lazy_point *meeting = &meetings[subarc->way > 0 ? i : total - 1 - i];
        if (ag_lazy_orient(kernel, ends[0], ends[1], meeting) == -ag_subarc_bend(subarc))
            points[count++] = meeting;
    }
    return count;
}
