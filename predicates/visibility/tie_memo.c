#include "predicates/visibility/tie_memo.h"

#include "predicates/visibility/kernel.h"

/* The table grows between these sizes as it fills. */
enum { FIRST_BITS = 4, LAST_BITS = 13, GROWTH_BITS = 3 };

/* A tie has a kind and two contacts.  Each has a construction, and two arcs of eight numbers each, or an arc and a
 * point. */
enum { TIE_NUMBERS = 1 + 2 * (1 + 2 * 8) };

struct ag_known_tie {
    int64_t numbers[TIE_NUMBERS];
};

/* A tie that is being written down.  Each `put` is false for what has no exact place in it. */
struct entry {
    struct ag_known_tie tie;
    size_t count;
    const struct ag_point *origin;
};

void ag_tie_memo_clear(struct ag_tie_memo *memo)
{
    flint_free(memo->slots);
    *memo = (struct ag_tie_memo){0};
}

static bool put_point(struct entry *entry, const struct ag_point *point)
{
    if (!ag_point_is_integer_below(point, 0x1p53))
        return false;
    if (!entry->origin)
        entry->origin = point;
    entry->tie.numbers[entry->count++] = (int64_t)point->x - (int64_t)entry->origin->x;
    entry->tie.numbers[entry->count++] = (int64_t)point->y - (int64_t)entry->origin->y;
    return true;
}

static bool put_integer(struct entry *entry, const fmpz_t value)
{
    if (!fmpz_fits_si(value))
        return false;
    entry->tie.numbers[entry->count++] = fmpz_get_si(value);
    return true;
}

static bool put_arc(struct entry *entry, const struct ag_curve *curve)
{
    const struct ag_arc *arc = curve->arc;
    return put_point(entry, curve->from) && put_point(entry, curve->to) && put_integer(entry, arc->exact_ux) &&
           put_integer(entry, arc->exact_uy) && put_integer(entry, arc->exact_z) && put_integer(entry, arc->exact_beta);
}

/* The first number tells the construction, and is never zero.  The order of two arcs decides how roots are counted. */
static bool put_contact(struct entry *entry, const struct ag_lazy_point *point)
{
    enum { FROM_POINT = 1, OWN_ARC_FIRST, FAR_ARC_FIRST, CONSTRUCTIONS };
    int64_t *construction = &entry->tie.numbers[entry->count++];
    *construction = (int64_t)point->choice * CONSTRUCTIONS;
    if (point->kind == AG_LAZY_CONTACT) {
        *construction += FROM_POINT;
        return point->touch.source->kind == AG_LAZY_RATIONAL && put_arc(entry, &point->touch.wall->x_arc.curve) &&
               put_point(entry, point->touch.source->rational);
    }
    const struct ag_curve *own = &point->common.walls[0]->x_arc.curve, *far = &point->common.walls[1]->x_arc.curve;
    *construction += own->arc < far->arc ? OWN_ARC_FIRST : FAR_ARC_FIRST;
    return put_arc(entry, own) && put_arc(entry, far);
}

static bool is_contact(const struct ag_lazy_point *point)
{
    return point->kind == AG_LAZY_CONTACT || point->kind == AG_LAZY_COMMON;
}

static bool put_tie(struct entry *entry, enum ag_tie_kind kind, const struct ag_lazy_point *a,
                    const struct ag_lazy_point *b)
{
    if (!is_contact(a) || !is_contact(b))
        return false;
    *entry = (struct entry){.tie.numbers = {kind}, .count = 1};
    const bool swaps = kind == AG_TIE_SAME_X && b->y.mid < a->y.mid;
    return put_contact(entry, swaps ? b : a) && put_contact(entry, swaps ? a : b);
}

static struct ag_known_tie *slot_of(const struct ag_tie_memo *memo, const struct ag_known_tie *tie)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < TIE_NUMBERS; i++)
        hash = ((hash >> 32 ^ hash) + (uint64_t)tie->numbers[i]) * UINT64_C(0x9e3779b97f4a7c15);
    return &memo->slots[hash >> (64 - memo->bits)];
}

bool ag_tie_memo_holds(const struct ag_tie_memo *memo, enum ag_tie_kind kind, const struct ag_lazy_point *a,
                       const struct ag_lazy_point *b)
{
    struct entry entry;
    return memo->slots && put_tie(&entry, kind, a, b) &&
           memcmp(slot_of(memo, &entry.tie), &entry.tie, sizeof entry.tie) == 0;
}

void ag_tie_memo_add(struct ag_tie_memo *memo, enum ag_tie_kind kind, const struct ag_lazy_point *a,
                     const struct ag_lazy_point *b)
{
    struct entry entry;
    if (!put_tie(&entry, kind, a, b))
        return;
    if (!memo->slots || (memo->bits < LAST_BITS && memo->additions >> memo->bits > 0)) {
        memo->bits = memo->slots ? memo->bits + GROWTH_BITS : FIRST_BITS;
        flint_free(memo->slots);
        memo->slots = flint_calloc((size_t)1 << memo->bits, sizeof *memo->slots);
    }
    memo->additions++;
    *slot_of(memo, &entry.tie) = entry.tie;
}
