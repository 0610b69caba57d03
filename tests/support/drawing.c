#include "tests/support/drawing.h"

#include <stdlib.h>

#include <flint/fmpq_vec.h>

const struct frame drawing_frames[FRAME_COUNT] = {{1, 0, 0, 0},       {60, 3, 1, 0},    {3, -5, -2, 1},
                                                  {2, 0, 0, 44},      {10, 0, 3, 30},   {7, 60, 0, 61},
                                                  {2, -130, 1, -125}, {10, 400, -1, 0}, {10, -400, 0, -399}};

static void set_power(fmpq_t result, int base, int power)
{
    fmpq_set_si(result, base, 1);
    fmpq_pow_si(result, result, power);
}

/* Moves a point of the recipe's own coordinates into the frame. */
static void place_point(struct ag_exact_point *point, const int homogeneous[3], const struct recipe *recipe,
                        const struct frame *frame)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq *const coordinates[] = {point->x, point->y};
    for (int i = 0; i < 2; i++) {
        fmpq_set_si(coordinates[i], homogeneous[2] < 0 ? -homogeneous[i] : homogeneous[i], (ulong)abs(homogeneous[2]));
        fmpq_add_si(coordinates[i], coordinates[i], recipe->anchor[i]);
        set_power(term, 2, -recipe->nudge_bits);
        fmpq_mul_si(term, term, recipe->nudge[i]);
        fmpq_add(coordinates[i], coordinates[i], term);
    }
    fmpq_mul_si(term, point->x, frame->shear);
    fmpq_add(point->y, point->y, term);
    for (int i = 0; i < 2; i++) {
        set_power(term, frame->base, frame->power);
        fmpq_mul(coordinates[i], coordinates[i], term);
        set_power(term, frame->base, frame->offset_power);
        fmpq_add(coordinates[i], coordinates[i], term);
    }
    fmpq_clear(term);
}

/* Shears the conic, scales it, and moves its origin. */
static void place_conic(fmpq *c, const struct recipe *recipe, const struct frame *frame)
{
    const int *r = recipe->conic, k = frame->shear;
    const int sheared[6] = {r[0] - k * r[1] + k * k * r[2], r[1] - 2 * k * r[2], r[2], r[3] - k * r[4], r[4], r[5]};
    for (int i = 0; i < 6; i++) {
        set_power(&c[i], frame->base, i < 3 ? 0 : i < 5 ? frame->power : 2 * frame->power);
        fmpq_mul_si(&c[i], &c[i], sheared[i]);
    }
    struct ag_exact_point origin;
    ag_exact_point_init(&origin);
    place_point(&origin, (const int[]){0, 0, 1}, recipe, frame);
    for (int axis = 0; axis < 2; axis++) {
        const fmpq *step = axis == 0 ? origin.x : origin.y;
        fmpq_submul(&c[3 + axis], &c[2 * axis], step);
        fmpq_submul(&c[5], &c[3 + axis], step);
        fmpq_submul(&c[3 + axis], &c[2 * axis], step);
        fmpq_submul(&c[4 - axis], &c[1], step);
    }
    ag_exact_point_clear(&origin);
}

void drawing_clear(struct drawing *drawing)
{
    if (drawing->curve.arc)
        ag_arc_clear(&drawing->arc);
    ag_exact_point_clear(&drawing->values[0]);
    ag_exact_point_clear(&drawing->values[1]);
}

bool drawing_init(struct drawing *drawing, const struct recipe *recipe, const struct frame *frame,
                  const struct drawing *other)
{
    const struct ag_point *ends[2];
    for (int i = 0; i < 2; i++) {
        ag_exact_point_init(&drawing->values[i]);
        place_point(&drawing->values[i], recipe->ends[i], recipe, frame);
        drawing->ends[i] = ag_point_of(&drawing->values[i]);
        ends[i] = &drawing->ends[i];
        for (int k = 0; other && k < 2; k++)
            if (ag_same_point(ends[i], &other->ends[k]))
                ends[i] = &other->ends[k];
    }
    drawing->curve = (struct ag_curve){ends[0], ends[1], NULL};
    if (recipe->turn == 0)
        return !ag_same_point(ends[0], ends[1]);
    fmpq *conic = _fmpq_vec_init(6);
    place_conic(conic, recipe, frame);
    if (ag_arc_init_conic(&drawing->arc, ends[0], ends[1], conic, recipe->turn) == AG_ARC_CURVED)
        drawing->curve.arc = &drawing->arc;
    _fmpq_vec_clear(conic, 6);
    return drawing->curve.arc != NULL;
}
