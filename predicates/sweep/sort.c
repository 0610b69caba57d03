/* Sorts events in two steps: a radix sort that guesses the order from the doubles, and a natural merge sort that checks
   each pair of neighbours with the exact predicate and repairs what is wrong.

   The result rests on the second step alone, so the first needs no error bound.  After a right guess the second makes
   n - 1 comparisons; a few misplaced events cost it a few binary searches each; at worst it takes O(n log n).

   An item is an event's index in the low half of 64 bits.  The high half holds a key in the first step.  In the second
   it holds the event that the item was last compared with, for which its AG_SAME_EVENT flag is right. */
#include "predicates/sweep/sort.h"

#include <stdlib.h>
#include <string.h>

#define FEW_ITEMS 24
#define STACK_ITEMS 64
#define KEY_DIGITS 3
#define MAX_DIGIT_BITS 11
#define LOOK_AHEAD 16
/* Beyond all doubles of points, and a stand-in for NaN. */
#define FAR 0x1p210

struct sorter {
    struct ag_stats *stats;
    const struct ag_event_list *list;
    uint64_t *scratch; /* as many as there are events */
};

static uint32_t event_of(uint64_t item)
{
    return (uint32_t)item & ~AG_SAME_EVENT;
}

static uint32_t tag_of(uint64_t item)
{
    return (uint32_t)(item >> 32);
}

static uint64_t item_of(uint32_t tag, uint32_t event)
{
    return (uint64_t)tag << 32 | event;
}

static double guess_coordinate(const struct ag_event_list *list, uint32_t event, bool by_y)
{
    double value;
    if (event < list->point_count) {
        value = by_y ? list->points[event].y : list->points[event].x;
    } else {
        const struct ag_extreme *extreme = &list->extremes[event - list->point_count];
        value = by_y ? extreme->y.mid : extreme->x.mid;
    }
    return fabs(value) < FAR ? value : FAR;
}

/* Spreads the items' keys from 0 to 2^bits - 1 by one coordinate.  False if it is the same for all. */
static bool set_keys(const struct sorter *sorter, uint64_t *items, size_t count, bool by_y, unsigned bits)
{
    double least = FAR, most = -FAR;
    for (size_t i = 0; i < count; i++) {
        const double value = guess_coordinate(sorter->list, event_of(items[i]), by_y);
        least = value < least ? value : least;
        most = value > most ? value : most;
        memcpy(&sorter->scratch[i], &value, sizeof value);
    }
    if (!(most - least > AG_BALL_FLOOR))
        return false;
    const double scale = (double)((UINT64_C(1) << bits) - 1) / (most - least);
    for (size_t i = 0; i < count; i++) {
        double value;
        memcpy(&value, &sorter->scratch[i], sizeof value);
        items[i] = item_of((uint32_t)((value - least) * scale), event_of(items[i]));
    }
    return true;
}

static void insertion_sort(uint64_t *items, size_t count)
{
    for (size_t i = 1; i < count; i++) {
        const uint64_t item = items[i];
        size_t place = i;
        for (; place > 0 && items[place - 1] > item; place--)
            items[place] = items[place - 1];
        items[place] = item;
    }
}

static void sort_by_digit(uint64_t *to, const uint64_t *from, size_t count, unsigned shift, unsigned bits)
{
    uint32_t places[1 << MAX_DIGIT_BITS];
    const size_t mask = ((size_t)1 << bits) - 1;
    memset(places, 0, (mask + 1) * sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[from[i] >> shift & mask]++;
    uint32_t total = 0;
    for (size_t digit = 0; digit <= mask; digit++) {
        total += places[digit];
        places[digit] = total - places[digit];
    }
    for (size_t i = 0; i < count; i++)
        to[places[from[i] >> shift & mask]++] = from[i];
}

/* Stable, so that equal events keep their rising indices. */
static void radix_sort(uint64_t *items, uint64_t *scratch, size_t count, unsigned digit_bits)
{
    sort_by_digit(scratch, items, count, 32, digit_bits);
    sort_by_digit(items, scratch, count, 32 + digit_bits, digit_bits);
    sort_by_digit(scratch, items, count, 32 + 2 * digit_bits, digit_bits);
    memcpy(items, scratch, count * sizeof *items);
}

/* Items with one key are keyed again over their own range, by y once x is used up.  Each level narrows the range by 14
   bits or more, so the depth is bounded by the doubles' range and not by the input's size. */
/* NOLINTNEXTLINE(misc-no-recursion) */
static void guess_order(const struct sorter *sorter, uint64_t *items, size_t count)
{
    unsigned digit_bits = 5;
    while (digit_bits < MAX_DIGIT_BITS && count >> (digit_bits + 1) > 0)
        digit_bits++;
    const unsigned bits = count <= FEW_ITEMS || digit_bits == MAX_DIGIT_BITS ? 32 : KEY_DIGITS * digit_bits;
    if (!set_keys(sorter, items, count, false, bits) && !set_keys(sorter, items, count, true, bits))
        return;
    if (count <= FEW_ITEMS)
        insertion_sort(items, count);
    else
        radix_sort(items, sorter->scratch, count, digit_bits);
    for (size_t start = 0, end; start < count; start = end) {
        for (end = start + 1; end < count && tag_of(items[end]) == tag_of(items[start]);)
            end++;
        if (end - start > 1)
            guess_order(sorter, items + start, end - start);
    }
}

static struct ag_ball x_of(const struct ag_event_list *list, uint32_t event)
{
    return event < list->point_count ? ag_point_x(&list->points[event]) : list->extremes[event - list->point_count].x;
}

/* ag_compare_events(), without asking for an extreme's curve until it is needed. */
static int compare(const struct sorter *sorter, uint32_t a, uint32_t b)
{
    const struct ag_event_list *list = sorter->list;
    if (a < list->point_count && b < list->point_count)
        return ag_compare_points(sorter->stats, &list->points[a], &list->points[b]);
    const int by_x = ag_ball_sign(ag_ball_sub(x_of(list, a), x_of(list, b)));
    if (by_x != 0)
        return ag_decided(sorter->stats, AG_PREDICATE_COMPARE, AG_STAGE_FILTER, by_x);
    const struct ag_event first = ag_event_at(list, a), second = ag_event_at(list, b);
    return ag_compare_events(sorter->stats, &first, &second);
}

static bool precedes(const struct sorter *sorter, uint64_t a, uint64_t b)
{
    const int sign = compare(sorter, event_of(a), event_of(b));
    return sign != 0 ? sign < 0 : event_of(a) < event_of(b);
}

/* Compares an item with the one before it and records the result.  True if they are in order. */
static bool check_neighbours(const struct sorter *sorter, uint64_t *item)
{
    const uint32_t before = event_of(item[-1]), event = event_of(*item);
    const int sign = compare(sorter, before, event);
    *item = item_of(before, sign == 0 ? event | AG_SAME_EVENT : event);
    return sign != 0 ? sign < 0 : before < event;
}

/* How many items of a sorted run precede `pivot`, found from the run's far end in O(log(the rest)). */
static size_t count_before(const struct sorter *sorter, const uint64_t *run, size_t count, uint64_t pivot)
{
    size_t low = 0, high = count;
    for (size_t step = 1; step <= high; step *= 2) {
        if (precedes(sorter, run[high - step], pivot)) {
            low = high - step + 1;
            break;
        }
        high -= step;
    }
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (precedes(sorter, run[middle], pivot))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Merges two adjacent sorted runs from the back, a block of each in turn.  The item that ends a block is known to come
   before the other run's last, which therefore moves without a comparison. */
static void merge(const struct sorter *sorter, uint64_t *items, size_t left, size_t right)
{
    uint64_t *const waiting = memcpy(sorter->scratch, items + left, right * sizeof *items);
    size_t keep = count_before(sorter, waiting, right, items[left - 1]);
    for (right = keep; right > 0 && left > 0; right = keep) {
        keep = count_before(sorter, items, left - 1, waiting[right - 1]);
        memmove(items + keep + right, items + keep, (left - keep) * sizeof *items);
        left = keep;
        keep = left > 0 ? count_before(sorter, waiting, right - 1, items[left - 1]) : 0;
        memcpy(items + left + keep, waiting + keep, (right - keep) * sizeof *items);
    }
}

static size_t end_of_run(const struct sorter *sorter, uint64_t *items, size_t start, size_t count)
{
    const struct ag_event_list *list = sorter->list;
    size_t end = start + 1;
    for (; end < count; end++) {
        const uint32_t ahead = event_of(items[end + LOOK_AHEAD < count ? end + LOOK_AHEAD : end]);
        if (ahead < list->point_count) {
            __builtin_prefetch(&list->points[ahead].x);
            __builtin_prefetch(&list->points[ahead].exact);
        } else {
            __builtin_prefetch(&list->extremes[ahead - list->point_count]);
        }
        if (!check_neighbours(sorter, &items[end]))
            break;
    }
    return end;
}

/* Runs merge as the bits of a counter carry, so each item takes part in O(log runs) merges. */
static void repair_order(const struct sorter *sorter, uint64_t *items, size_t count)
{
    size_t starts[34], depth = 0;
    items[0] = item_of(event_of(items[0]), event_of(items[0]));
    for (size_t end = 0, runs = 1; end < count; runs++) {
        starts[depth++] = end;
        end = end_of_run(sorter, items, end, count);
        for (size_t carry = runs; depth > 1 && (carry % 2 == 0 || end == count); carry /= 2) {
            depth--;
            merge(sorter, items + starts[depth - 1], starts[depth] - starts[depth - 1], end - starts[depth]);
        }
    }
}

bool ag_sort_events(struct ag_stats *stats, uint32_t *order, const struct ag_event_list *list)
{
    const uint32_t count = list->point_count + list->extreme_count;
    if (count == 0)
        return true;
    uint64_t on_stack[2 * STACK_ITEMS];
    uint64_t *items = count <= STACK_ITEMS ? on_stack : calloc(count, 2 * sizeof *items);
    if (!items)
        return false;
    const struct sorter sorter = {stats, list, items + count};
    for (uint32_t i = 0; i < count; i++)
        items[i] = i;
    guess_order(&sorter, items, count);
    repair_order(&sorter, items, count);
    order[0] = event_of(items[0]);
    for (uint32_t i = 1; i < count; i++) {
        if (tag_of(items[i]) != event_of(items[i - 1]))
            check_neighbours(&sorter, &items[i]);
        order[i] = (uint32_t)items[i];
    }
    if (items != on_stack)
        free(items);
    return true;
}
