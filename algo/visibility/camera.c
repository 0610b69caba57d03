#include "algo/visibility/camera.h"

#include "predicates/point/vec.h"

/* The line through the point in that direction, and the same running back. */
static void make_lines(struct ag_kernel *kernel, struct ag_line lines[2], const struct ag_lazy_point *point,
                       const struct ag_exact_point *direction)
{
    /* A step as long as the point is far out keeps the balls of the direction narrow. */
    const double size = fabs(point->x.mid) + fabs(point->y.mid);
    const ulong shift = size > 1 ? (ulong)ilogb(size) : 0;
    struct ag_exact_point step, end;
    ag_exact_point_init(&step);
    ag_exact_point_init(&end);
    fmpq_mul_2exp(step.x, direction->x, shift);
    fmpq_mul_2exp(step.y, direction->y, shift);
    ag_point_get(&end, point->rational);
    ag_vec_add(&end, &end, &step);
    lines[0] = ag_line_through(point, ag_lazy_of_value(kernel, &end));
    ag_point_get(&end, point->rational);
    ag_vec_sub(&end, &end, &step);
    lines[1] = ag_line_through(point, ag_lazy_of_value(kernel, &end));
    ag_exact_point_clear(&step);
    ag_exact_point_clear(&end);
}

static const struct ag_line *make_piece(struct ag_kernel *kernel, const struct ag_line lines[AG_PIECE_LINES])
{
    return memcpy(ag_arena_take(&kernel->arena, AG_PIECE_LINES * sizeof *lines), lines, AG_PIECE_LINES * sizeof *lines);
}

/* A reflex sector is the half turn from its right side, and the rest. */
uint32_t ag_sector_pieces(struct ag_kernel *kernel, const struct ag_line *pieces[2], const struct ag_lazy_point *point,
                          const struct ag_limits *limits)
{
    struct ag_exact_point sides[2];
    ag_exact_point_init(&sides[0]);
    ag_exact_point_init(&sides[1]);
    const enum ag_sector_shape shape = ag_limits_sector(sides, limits);
    pieces[0] = NULL;
    if (shape != AG_SECTOR_WHOLE) {
        struct ag_line right[2], left[2];
        make_lines(kernel, right, point, &sides[0]);
        make_lines(kernel, left, point, &sides[1]);
        if (shape == AG_SECTOR_CONVEX) {
            pieces[0] = make_piece(kernel, (const struct ag_line[]){right[0], right[1], left[1], left[0]});
        } else {
            pieces[0] = make_piece(kernel, (const struct ag_line[]){right[0], right[1], right[0], right[1]});
            pieces[1] = make_piece(kernel, (const struct ag_line[]){right[1], right[0], left[1], left[0]});
        }
    }
    ag_exact_point_clear(&sides[0]);
    ag_exact_point_clear(&sides[1]);
    return shape == AG_SECTOR_REFLEX ? 2 : 1;
}

/* A beam from a point is narrower than a half turn.  False if none of it is to the left of the line. */
static bool keep_left_of(struct ag_kernel *kernel, struct ag_beam *beam, const struct ag_line lines[2])
{
    const int sides[2] = {ag_lines_turn(kernel, lines, beam->bounds[0]), ag_lines_turn(kernel, lines, beam->bounds[1])};
    for (uint32_t hand = 0; hand < 2; hand++)
        if (sides[hand] < 0)
            beam->bounds[hand] = &lines[hand];
    return sides[0] > 0 || sides[1] > 0;
}

bool ag_beam_narrow(struct ag_kernel *kernel, struct ag_beam *beam, const struct ag_line *piece)
{
    return keep_left_of(kernel, beam, piece) && keep_left_of(kernel, beam, piece + 2);
}

/* A first wedge has one line at most, and so room for two more. */
void ag_step_narrow(struct ag_kernel *kernel, struct ag_step *step, const struct ag_line *piece)
{
    for (struct ag_wedge *wedge = step->wedges; wedge < step->wedges + step->wedge_count; wedge++)
        for (uint32_t i = 0, added = 0; i < AG_WEDGE_LINES && added < AG_PIECE_LINES; i++)
            if (!wedge->lines[i]) {
                wedge->lines[i] = &piece[added + i % 2];
                added += 2;
            }
    uint32_t kept = 0;
    for (uint32_t i = 0; i < step->beam_count; i++)
        if (ag_beam_narrow(kernel, &step->beams[i], piece))
            step->beams[kept++] = step->beams[i];
    step->beam_count = kept;
}
