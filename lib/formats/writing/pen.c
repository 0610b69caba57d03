#include "lib/formats/writing/pen.h"

#include "algo/drawing/walls.h"
#include "lib/formats/syntax/decimal.h"

/* Enough for any decimal that a person or a program means exactly, but not for the expansion of every double. */
enum { MOST_EXACT_DIGITS = 30 };

/* Rounding to 17 digits changes a number by at most 5e-17 of its size.  Twice that is enough for a point. */
static const fmpz ROUNDING_DIVISOR = 10000000000000000;

void ag_leg_init(struct ag_leg *leg, const struct ag_gallery *walls, uint32_t ring, uint32_t point)
{
    leg->curve = ag_ring_curve(walls, ring, point);
    ag_stroke_init(&leg->stroke);
    ag_stroke_of_wall(&leg->stroke, walls, &leg->curve);
}

void ag_leg_clear(struct ag_leg *leg)
{
    ag_stroke_clear(&leg->stroke);
}

void ag_pen_follow(struct ag_pen *pen, struct ag_run run, ag_draw_leg *draw, void *state)
{
    for (uint32_t point = run.first; point < run.first + run.count; point++) {
        struct ag_leg leg;
        ag_leg_init(&leg, pen->walls, run.ring, point);
        draw(pen, &leg, state);
        ag_leg_clear(&leg);
    }
}

static void raise_to(fmpq_t most, const fmpq_t value)
{
    if (fmpq_cmp(value, most) > 0)
        fmpq_set(most, value);
}

static void bound_rounding(fmpq_t error, const fmpq_t value)
{
    fmpq_div_fmpz(error, value, &ROUNDING_DIVISOR);
    fmpq_abs(error, error);
}

static void write_rounded(struct ag_pen *pen, const fmpq_t value, fmpq_t error)
{
    ag_write_decimal(pen->out, value);
    bound_rounding(error, value);
}

void ag_rounding_of_point(fmpq_t error, const struct ag_exact_point *point)
{
    const fmpq *coordinates[2] = {point->x, point->y};
    fmpq_t part;
    fmpq_init(part);
    fmpq_zero(error);
    for (int axis = 0; axis < 2; axis++)
        if (!ag_write_exact_decimal(NULL, coordinates[axis], MOST_EXACT_DIGITS)) {
            bound_rounding(part, coordinates[axis]);
            raise_to(error, part);
        }
    fmpq_clear(part);
}

void ag_pen_number(struct ag_pen *pen, const fmpq_t value, fmpq_t error)
{
    if (ag_write_exact_decimal(pen->out, value, MOST_EXACT_DIGITS))
        fmpq_zero(error);
    else
        write_rounded(pen, value, error);
}

static void write_point(struct ag_pen *pen, const struct ag_exact_point *point, const struct ag_point_form *form,
                        void (*write)(struct ag_pen *pen, const fmpq_t value, fmpq_t error))
{
    fmpq_t error;
    fmpq_init(error);
    ag_put(pen->out, form->before);
    write(pen, point->x, error);
    raise_to(pen->rounding, error);
    ag_put(pen->out, form->between);
    write(pen, point->y, error);
    raise_to(pen->rounding, error);
    ag_put(pen->out, form->after);
    fmpq_clear(error);
}

void ag_pen_point(struct ag_pen *pen, const struct ag_exact_point *point, const struct ag_point_form *form)
{
    write_point(pen, point, form, ag_pen_number);
}

void ag_pen_rounded_point(struct ag_pen *pen, const struct ag_exact_point *point, const struct ag_point_form *form)
{
    write_point(pen, point, form, write_rounded);
}

void ag_pen_stray(struct ag_pen *pen, const fmpq_t distance)
{
    raise_to(pen->straying, distance);
}
