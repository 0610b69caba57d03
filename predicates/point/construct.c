/* Each formula works on the steps from its first point to the others. */
#include "predicates/point/construct.h"

#include "predicates/point/vec.h"

enum { STEPS = 3 };

/* The steps that were not asked for, and the two numbers, are zero and free for use. */
struct frame {
    struct ag_exact_point origin, steps[STEPS];
    fmpq_t s, t;
};

static void frame_init(struct frame *frame, const struct ag_point *origin, const struct ag_point *a,
                       const struct ag_point *b, const struct ag_point *c)
{
    const struct ag_point *const ends[STEPS] = {a, b, c};
    fmpq_init(frame->s);
    fmpq_init(frame->t);
    ag_exact_point_init(&frame->origin);
    ag_point_get(&frame->origin, origin);
    for (int i = 0; i < STEPS; i++) {
        ag_exact_point_init(&frame->steps[i]);
        if (ends[i]) {
            ag_point_get(&frame->steps[i], ends[i]);
            ag_vec_sub(&frame->steps[i], &frame->steps[i], &frame->origin);
        }
    }
}

static void frame_clear(struct frame *frame)
{
    fmpq_clear(frame->s);
    fmpq_clear(frame->t);
    ag_exact_point_clear(&frame->origin);
    for (int i = 0; i < STEPS; i++)
        ag_exact_point_clear(&frame->steps[i]);
}

void ag_line_crossing(struct ag_exact_point *crossing, const struct ag_point *a, const struct ag_point *b,
                      const struct ag_point *c, const struct ag_point *d)
{
    struct frame frame;
    frame_init(&frame, a, b, c, d);
    struct ag_exact_point *steps = frame.steps;
    ag_vec_sub(&steps[2], &steps[2], &steps[1]);
    ag_vec_cross(frame.s, &steps[1], &steps[2]);
    ag_vec_cross(frame.t, &steps[0], &steps[2]);
    fmpq_div(frame.s, frame.s, frame.t);
    ag_vec_set(crossing, &frame.origin);
    ag_vec_addmul(crossing, &steps[0], frame.s);
    frame_clear(&frame);
}

void ag_line_y_at_x(fmpq_t y, const struct ag_point *a, const struct ag_point *b, const fmpq_t x)
{
    struct frame frame;
    frame_init(&frame, a, b, NULL, NULL);
    fmpq_sub(frame.s, x, frame.origin.x);
    fmpq_div(frame.s, frame.s, frame.steps[0].x);
    fmpq_mul(frame.s, frame.s, frame.steps[0].y);
    fmpq_add(y, frame.origin.y, frame.s);
    frame_clear(&frame);
}

void ag_triangle_area(fmpq_t area, const struct ag_point *a, const struct ag_point *b, const struct ag_point *c)
{
    struct frame frame;
    frame_init(&frame, a, b, c, NULL);
    ag_vec_cross(area, &frame.steps[0], &frame.steps[1]);
    fmpq_div_2exp(area, area, 1);
    frame_clear(&frame);
}

void ag_line_distance_squared(fmpq_t square, const struct ag_point *p, const struct ag_point *a,
                              const struct ag_point *b)
{
    struct frame frame;
    frame_init(&frame, a, b, p, NULL);
    ag_vec_cross(frame.s, &frame.steps[0], &frame.steps[1]);
    ag_vec_dot(frame.t, &frame.steps[0], &frame.steps[0]);
    fmpq_mul(square, frame.s, frame.s);
    fmpq_div(square, square, frame.t);
    frame_clear(&frame);
}

/* Sets step 2 to the way to step 1 from the point s / t along step 0, or from the nearer end if there is no such. */
static void step_from_segment(struct frame *frame)
{
    if (!fmpq_is_zero(frame->t))
        fmpq_div(frame->s, frame->s, frame->t);
    if (fmpq_sgn(frame->s) < 0)
        fmpq_zero(frame->s);
    else if (fmpq_cmp_ui(frame->s, 1) > 0)
        fmpq_one(frame->s);
    ag_vec_scale(&frame->steps[2], &frame->steps[0], frame->s);
    ag_vec_sub(&frame->steps[2], &frame->steps[1], &frame->steps[2]);
}

void ag_segment_distance_squared(fmpq_t square, const struct ag_point *p, const struct ag_point *a,
                                 const struct ag_point *b)
{
    struct frame frame;
    frame_init(&frame, a, b, p, NULL);
    ag_vec_dot(frame.s, &frame.steps[0], &frame.steps[1]);
    ag_vec_dot(frame.t, &frame.steps[0], &frame.steps[0]);
    step_from_segment(&frame);
    ag_vec_dot(square, &frame.steps[2], &frame.steps[2]);
    frame_clear(&frame);
}

/* A square that grows about p first touches the segment's line with a corner, so a diagonal takes the place of the
   perpendicular. */
void ag_segment_max_distance(fmpq_t distance, const struct ag_point *p, const struct ag_point *a,
                             const struct ag_point *b)
{
    struct frame frame;
    frame_init(&frame, a, b, p, NULL);
    struct ag_exact_point *steps = frame.steps;
    fmpq_set_si(steps[2].x, fmpq_sgn(steps[0].x), 1);
    fmpq_set_si(steps[2].y, fmpq_sgn(steps[0].y), 1);
    ag_vec_dot(frame.s, &steps[2], &steps[1]);
    ag_vec_dot(frame.t, &steps[2], &steps[0]);
    step_from_segment(&frame);
    fmpq_abs(frame.s, steps[2].x);
    fmpq_abs(frame.t, steps[2].y);
    fmpq_set(distance, fmpq_cmp(frame.s, frame.t) > 0 ? frame.s : frame.t);
    frame_clear(&frame);
}

/* With r the radius and d the distance from the centre, r - d would cancel, but (r^2 - d^2) / (r + d) does not. */
void ag_depth_in_circle(fmpq_t depth, const struct ag_point *p, const struct ag_point *a, const struct ag_point *b,
                        const struct ag_point *c)
{
    struct frame frame;
    frame_init(&frame, a, b, c, p);
    const struct ag_exact_point *u = &frame.steps[0], *v = &frame.steps[1];
    struct ag_exact_point *centre = &frame.origin;
    ag_vec_dot(frame.s, u, u);
    ag_vec_dot(frame.t, v, v);
    fmpq_mul(centre->x, frame.s, v->y);
    fmpq_submul(centre->x, frame.t, u->y);
    fmpq_mul(centre->y, frame.t, u->x);
    fmpq_submul(centre->y, frame.s, v->x);
    ag_vec_cross(frame.s, u, v);
    fmpq_mul_2exp(frame.s, frame.s, 1);
    fmpq_inv(frame.s, frame.s);
    ag_vec_scale(centre, centre, frame.s);

    ag_vec_dot(frame.s, centre, centre);
    ag_vec_distance_squared(frame.t, centre, &frame.steps[2]);
    fmpq_sub(depth, frame.s, frame.t);
    ag_rounded_root(frame.s, frame.s, AG_SIZE_DIGITS, AG_ROUND_DOWN);
    ag_rounded_root(frame.t, frame.t, AG_SIZE_DIGITS, AG_ROUND_UP);
    fmpq_add(frame.s, frame.s, frame.t);
    fmpq_div(depth, depth, frame.s);
    frame_clear(&frame);
}

double ag_rough_angle(const struct ag_point *apex, const struct ag_point *a, const struct ag_point *b)
{
    const double ax = a->x - apex->x, ay = a->y - apex->y, bx = b->x - apex->x, by = b->y - apex->y;
    return atan2(fabs(ax * by - ay * bx), ax * bx + ay * by);
}
