/* An area is a sum over faces.  All its terms are positive, so each needs only its own relative precision. */
#include "algo/region/measure.h"

#include "algo/region/survey.h"

struct tally {
    const struct ag_gallery *gallery;
    struct ag_kernel scratch;
    struct ag_area_sum sum;
};

static void tally_init(struct tally *tally, const struct ag_guard_index *index)
{
    *tally = (struct tally){.gallery = index->scene->gallery, .scratch = {.stats = index->kernel->stats}};
    ag_area_sum_init(&tally->sum, 0);
}

static double tally_finish(struct tally *tally)
{
    double area = 0;
    ag_area_sum_round(&tally->sum, 2 * (uint64_t)tally->gallery->decimals, &area);
    ag_area_sum_clear(&tally->sum);
    ag_kernel_clear(&tally->scratch);
    return area;
}

static bool add_face(void *closure, const struct ag_face *face)
{
    struct tally *tally = closure;
    ag_area_sum_add_face(&tally->scratch, &tally->sum, face);
    return true;
}

bool ag_unseen_area(const struct ag_guard_index *index, double *area)
{
    struct tally tally;
    tally_init(&tally, index);
    const struct ag_arena_mark mark = index->kernel->arena.top;
    const bool ok = ag_dark_faces(index, &(struct ag_face_sink){add_face, &tally, false});
    *area = tally_finish(&tally);
    ag_arena_release(&index->kernel->arena, mark);
    return ok;
}

bool ag_seen_area(const struct ag_guard_index *index, double *area)
{
    struct tally tally;
    tally_init(&tally, index);
    const struct ag_arena_mark mark = index->kernel->arena.top;
    const bool ok = ag_lit_faces(index, 0, index->guard_count, &(struct ag_face_sink){add_face, &tally, false});
    *area = tally_finish(&tally);
    ag_arena_release(&index->kernel->arena, mark);
    return ok;
}
