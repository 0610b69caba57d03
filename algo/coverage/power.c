/* Among lights whose wedges hold a patch, a point is in some disc exactly when it is in that of least power.  So the
   lights play a tournament.  The one that is best at the patch's middle beats those that are nowhere better.  Against
   any other the patch is cut: by a side of either wedge, and then by their radical axis.

   The winner sees every point that another sees.  So where several places are needed it counts as one, and the others
   play again.  Doubles choose who plays next, which affects only the time. */
#include "algo/coverage/power.h"

#include <stdlib.h>
#include <string.h>

struct ag_power_entry {
    const struct ag_ranged_light *light;
    uint8_t lines; /* a bit for each of its wedge's that may cross the patch */
    bool is_beaten;
};

/* A patch and its entries, which follow those of the frame before it. */
struct ag_power_frame {
    const struct ag_patch *patch;
    size_t first, count;
    uint32_t need;
    struct ag_arena_mark mark; /* as it was put aside */
};

enum outcome { GOES_ON, IS_DONE, HAS_FAILED };

void ag_power_cutter_clear(struct ag_power_cutter *cutter)
{
    free(cutter->entries);
    free(cutter->frames);
}

static bool reserve(struct ag_power_cutter *cutter, size_t entry_count, size_t frame_count)
{
    struct ag_power_entry *entries =
        ag_grow(cutter->entries, &cutter->entry_capacity, entry_count + 1, sizeof *entries);
    cutter->entries = entries ? entries : cutter->entries;
    struct ag_power_frame *frames = ag_grow(cutter->frames, &cutter->frame_capacity, frame_count, sizeof *frames);
    cutter->frames = frames ? frames : cutter->frames;
    return entries && frames && ag_kernel_has_memory(cutter->kernel);
}

/* ---- One light and the patch ---- */

/* Forgets the lines that no longer cross the patch.  False if the wedge has none of it. */
static bool meets_wedge(struct ag_kernel *kernel, struct ag_power_entry *entry, const struct ag_patch *patch)
{
    for (uint32_t i = 0; i < AG_WEDGE_LINES; i++) {
        if ((entry->lines >> i & 1) == 0)
            continue;
        bool inside = false, outside = false;
        for (uint32_t k = 0; k < patch->count && !(inside && outside); k++) {
            const int side =
                ag_inward(i % 2) * ag_line_side(kernel, entry->light->wedge.lines[i], patch->corners[k].point);
            inside = inside || side > 0;
            outside = outside || side < 0;
        }
        if (!inside)
            return false;
        if (!outside)
            entry->lines &= (uint8_t) ~(1U << i);
    }
    return true;
}

static bool sees_all(struct ag_kernel *kernel, const struct ag_power_entry *entry, const struct ag_patch *patch)
{
    for (uint32_t i = 0; entry->lines == 0 && entry->light->range && i < patch->count; i++)
        if (ag_disc_side(kernel, entry->light->range, patch->corners[i].point) > 0)
            return false;
    return entry->lines == 0;
}

static bool beats(struct ag_kernel *kernel, const struct ag_disc *disc, const struct ag_disc *other,
                  const struct ag_patch *patch)
{
    for (uint32_t i = 0; i < patch->count; i++)
        if (ag_compare_powers(kernel, disc, other, patch->corners[i].point) > 0)
            return false;
    return true;
}

static double rough_power(const struct ag_disc *disc, struct ag_rough_point at)
{
    const double x = at.x - disc->centre->x.mid, y = at.y - disc->centre->y.mid;
    return x * x + y * y - disc->reach * disc->reach;
}

/* ---- The entries of a frame ---- */

/* Counts a place as one that sees all that matters, and starts a new tournament without it. */
static void count_place(struct ag_power_cutter *cutter, struct ag_power_frame *frame, uint32_t place)
{
    struct ag_power_entry *entries = cutter->entries + frame->first;
    size_t kept = 0;
    for (size_t i = 0; i < frame->count; i++)
        if (entries[i].light->place != place)
            entries[kept++] = (struct ag_power_entry){entries[i].light, entries[i].lines, false};
    frame->count = kept;
    frame->need--;
}

static void sift(struct ag_power_cutter *cutter, struct ag_power_frame *frame)
{
    const struct ag_patch *patch = frame->patch;
    struct ag_power_entry *entries = cutter->entries + frame->first;
    struct ag_rough_box box = ag_rough_box_of(patch->corners[0].point);
    for (uint32_t i = 1; i < patch->count; i++)
        ag_rough_box_add(&box, patch->corners[i].point);
    size_t kept = 0;
    for (size_t i = 0; i < frame->count; i++) {
        const struct ag_disc *range = entries[i].light->range;
        if (!(entries[i].is_beaten && frame->need == 1) && !(range && ag_disc_misses_box(range, &box)) &&
            meets_wedge(cutter->kernel, &entries[i], patch))
            entries[kept++] = entries[i];
    }
    frame->count = kept;
    for (size_t i = 0; i < frame->count && frame->need > 0;)
        if (sees_all(cutter->kernel, &entries[i++], patch)) {
            count_place(cutter, frame, entries[i - 1].light->place);
            i = 0;
        }
}

/* Of the entries that are not beaten, and but for one.  Those with no range come first.  SIZE_MAX if there is none. */
static size_t best_at_middle(const struct ag_power_cutter *cutter, const struct ag_power_frame *frame, size_t passed)
{
    const struct ag_power_entry *entries = cutter->entries + frame->first;
    struct ag_rough_point middle = {0, 0};
    for (uint32_t i = 0; i < frame->patch->count; i++) {
        middle.x += frame->patch->corners[i].point->x.mid / frame->patch->count;
        middle.y += frame->patch->corners[i].point->y.mid / frame->patch->count;
    }
    size_t best = SIZE_MAX;
    double least = 0;
    for (size_t i = 0; i < frame->count; i++) {
        if (entries[i].is_beaten || i == passed)
            continue;
        if (!entries[i].light->range)
            return i;
        const double power = rough_power(entries[i].light->range, middle);
        if (best == SIZE_MAX || power < least) {
            best = i;
            least = power;
        }
    }
    return best;
}

/* ---- Cuts ---- */

/* Replaces the last frame by its parts in a wedge of one line and out of it, which are NULL where there is none.  They
   get their entries as `halves`. */
static bool cut(struct ag_power_cutter *cutter, size_t *depth, const struct ag_wedge *wedge,
                struct ag_power_frame *halves[2])
{
    const struct ag_power_frame whole = cutter->frames[*depth - 1];
    if (!reserve(cutter, whole.first + 2 * whole.count, *depth + 1))
        return false;
    struct ag_power_frame *frame = &cutter->frames[*depth - 1];
    struct ag_patch_parts parts;
    const bool is_lit = ag_patch_divide(cutter->kernel, &parts, cutter->scene, whole.patch, wedge);
    halves[is_lit] = NULL;
    halves[!is_lit] = frame;
    frame->patch = is_lit ? parts.lit : whole.patch;
    if (is_lit && parts.dark_count > 0) {
        frame->mark = cutter->kernel->arena.top;
        halves[1] = &cutter->frames[(*depth)++];
        *halves[1] =
            (struct ag_power_frame){parts.dark[0], whole.first + whole.count, whole.count, whole.need, frame->mark};
        memcpy(cutter->entries + halves[1]->first, cutter->entries + whole.first,
               whole.count * sizeof *cutter->entries);
    }
    return true;
}

static bool cut_by_wedge(struct ag_power_cutter *cutter, size_t *depth, size_t index)
{
    const struct ag_power_entry entry = cutter->entries[cutter->frames[*depth - 1].first + index];
    const int line = __builtin_ctz(entry.lines);
    struct ag_wedge wedge = {{NULL}};
    wedge.lines[line] = entry.light->wedge.lines[line];
    struct ag_power_frame *halves[2];
    if (!cut(cutter, depth, &wedge, halves))
        return false;
    if (halves[0])
        cutter->entries[halves[0]->first + index].lines &= (uint8_t) ~(1U << line);
    if (halves[1])
        cutter->entries[halves[1]->first + index] = cutter->entries[halves[1]->first + --halves[1]->count];
    return true;
}

/* The second is better somewhere, and so everywhere if they have one centre. */
static bool cut_by_axis(struct ag_power_cutter *cutter, size_t *depth, const size_t players[2])
{
    struct ag_power_frame *halves[2] = {NULL, &cutter->frames[*depth - 1]};
    const struct ag_power_entry *entries = cutter->entries + halves[1]->first;
    const struct ag_line *axis =
        ag_radical_axis(cutter->kernel, entries[players[0]].light->range, entries[players[1]].light->range);
    if (axis && !cut(cutter, depth, &(struct ag_wedge){{axis}}, halves))
        return false;
    for (size_t i = 0; i < 2; i++)
        if (halves[i])
            cutter->entries[halves[i]->first + players[!i]].is_beaten = true;
    return true;
}

static bool visit_quadrants(const struct ag_power_cutter *cutter, const struct ag_patch *patch,
                            const struct ag_disc *disc)
{
    for (uint32_t quadrant = 0; quadrant < 4; quadrant++) {
        const struct ag_wedge wedge = {{&disc->spokes[quadrant], &disc->spokes[(quadrant + 1) % 4]}};
        struct ag_patch_parts parts;
        if (!ag_patch_divide(cutter->kernel, &parts, cutter->scene, patch, &wedge))
            continue;
        if (!cutter->visit(cutter->closure, &(struct ag_part){parts.lit, disc, quadrant, false}))
            return false;
        if (parts.dark_count == 0)
            break;
    }
    return true;
}

/* Takes the last frame one step further. */
static enum outcome play(struct ag_power_cutter *cutter, size_t *depth)
{
    struct ag_power_frame *frame = &cutter->frames[*depth - 1];
    struct ag_power_entry *entries = cutter->entries + frame->first;
    sift(cutter, frame);
    if (frame->need == 0 || frame->count < frame->need)
        return cutter->visit(cutter->closure, &(struct ag_part){frame->patch, NULL, 0, frame->need == 0}) ? IS_DONE
                                                                                                          : HAS_FAILED;

    /* A light may go that has beaten others, if it has nothing of the patch.  They then have nothing either. */
    const size_t best = best_at_middle(cutter, frame, SIZE_MAX);
    if (best == SIZE_MAX) {
        frame->count = 0;
        return GOES_ON;
    }
    if (entries[best].lines != 0)
        return cut_by_wedge(cutter, depth, best) ? GOES_ON : HAS_FAILED;
    const struct ag_ranged_light *light = entries[best].light;
    for (size_t i = 0; i < frame->count; i++)
        if (i != best && !entries[i].is_beaten)
            entries[i].is_beaten = beats(cutter->kernel, light->range, entries[i].light->range, frame->patch);
    const size_t second = best_at_middle(cutter, frame, best);
    if (second != SIZE_MAX)
        return (entries[second].lines != 0 ? cut_by_wedge(cutter, depth, second)
                                           : cut_by_axis(cutter, depth, (const size_t[]){best, second}))
                   ? GOES_ON
                   : HAS_FAILED;
    if (frame->need == 1)
        return visit_quadrants(cutter, frame->patch, light->range) ? IS_DONE : HAS_FAILED;
    count_place(cutter, frame, light->place);
    return GOES_ON;
}

bool ag_cut_by_power(struct ag_power_cutter *cutter, const struct ag_patch *patch, const struct ag_ranged_light *lights,
                     uint32_t need)
{
    size_t count = 0, depth = 1;
    for (const struct ag_ranged_light *light = lights; light; light = light->next)
        count++;
    if (!reserve(cutter, count, depth))
        return false;
    cutter->frames[0] = (struct ag_power_frame){patch, 0, count, need, cutter->kernel->arena.top};
    for (struct ag_power_entry *entry = cutter->entries; lights; lights = lights->next, entry++) {
        *entry = (struct ag_power_entry){lights, 0, false};
        for (uint32_t i = 0; i < AG_WEDGE_LINES; i++)
            entry->lines |= (uint8_t)((lights->wedge.lines[i] != NULL) << i);
    }
    while (depth > 0) {
        const enum outcome outcome = play(cutter, &depth);
        if (outcome == HAS_FAILED || !ag_kernel_has_memory(cutter->kernel))
            return false;
        if (outcome == IS_DONE && --depth > 0 && !cutter->keeps)
            ag_arena_release(&cutter->kernel->arena, cutter->frames[depth - 1].mark);
    }
    return true;
}
