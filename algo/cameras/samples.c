#include "algo/cameras/samples.h"

#include <stdlib.h>

/* Rows cost time and columns hardly do, so the columns are closer. */
enum { COLUMNS_PER_ROW = 4, MOST_WORDS = 1 << 22, MOST_ROWS = 1 << 18, FAVOUR = 3 };

void ag_edges_add(struct ag_shape_edges *edges, struct ag_rough_point from, struct ag_rough_point to)
{
    if (edges->count + 2 > edges->capacity) {
        struct ag_rough_point *ends = ag_grow(edges->ends, &edges->capacity, edges->count + 2, sizeof *ends);
        edges->failed |= !ends;
        if (!ends)
            return;
        edges->ends = ends;
    }
    edges->ends[edges->count++] = from;
    edges->ends[edges->count++] = to;
}

bool ag_edges_hold(const struct ag_shape_edges *edges, struct ag_rough_point point)
{
    bool is_inside = false;
    for (size_t i = 0; i < edges->count; i += 2) {
        const struct ag_rough_point a = edges->ends[i], b = edges->ends[i + 1];
        if ((a.y > point.y) != (b.y > point.y))
            is_inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return is_inside;
}

static size_t word_count(const struct ag_samples *raster)
{
    return (size_t)raster->row_count * raster->row_words;
}

static bool add_plane(struct ag_samples *raster)
{
    raster->planes[raster->plane_count] = ag_allocate_zeroed(word_count(raster), sizeof(uint64_t));
    return raster->planes[raster->plane_count++] != NULL;
}

/* The samples start at odd shares of a step, so that they keep off walls with round coordinates. */
bool ag_samples_init(struct ag_samples *raster, struct ag_rough_point low, struct ag_rough_point high, double spacing,
                     uint32_t need, bool favours_last)
{
    const struct ag_rough_point size = {high.x - low.x, high.y - low.y};
    spacing = fmax(spacing, fmax(size.x, size.y) / MOST_ROWS);
    while ((size.y / spacing + 1) * (size.x / spacing * COLUMNS_PER_ROW / 64 + 1) > MOST_WORDS)
        spacing *= 1.1;
    const struct ag_rough_point step = {spacing / COLUMNS_PER_ROW, spacing};
    *raster = (struct ag_samples){.origin = {low.x + 0.4871 * step.x, low.y + 0.5137 * step.y},
                                  .step = step,
                                  .row_count = (uint32_t)(size.y / step.y + 1),
                                  .row_words = (uint32_t)(size.x / step.x / 64 + 1),
                                  .need = need};
    raster->wanted = ag_allocate_zeroed(word_count(raster), sizeof(uint64_t));
    raster->dark = ag_allocate_zeroed(word_count(raster), sizeof(uint64_t));
    raster->dark_words = ag_allocate_zeroed(word_count(raster) / 64 + 1, sizeof(uint64_t));
    raster->lacking_one = favours_last ? ag_allocate_zeroed(word_count(raster), sizeof(uint64_t)) : NULL;
    raster->row_ends = ag_allocate(raster->row_count + 2, sizeof *raster->row_ends);
    bool ok = raster->wanted && raster->dark && raster->dark_words && raster->row_ends &&
              (!favours_last || raster->lacking_one);
    while (ok && need >> raster->plane_count > 0)
        ok = add_plane(raster);
    return ok;
}

void ag_samples_clear(struct ag_samples *raster)
{
    for (uint32_t i = 0; i < raster->plane_count; i++)
        free(raster->planes[i]);
    free(raster->wanted);
    free(raster->dark);
    free(raster->dark_words);
    free(raster->lacking_one);
    free(raster->row_ends);
    ag_indices_clear(&raster->crossings);
}

/* ---- Scan conversion ---- */

/* The first whole number that is not less, within bounds.  NaN gives the lower. */
static uint32_t ceiling(double value, uint32_t low, uint32_t high)
{
    if (!(value > low))
        return low;
    if (value >= high)
        return high;
    const uint32_t whole = (uint32_t)value;
    return whole + (whole < value);
}

struct scan {
    struct ag_samples *raster;
    struct ag_rough_point density; /* samples to a unit */
    uint32_t first_row, end_row;
};

static uint32_t row_at(const struct scan *scan, double y)
{
    return ceiling((y - scan->raster->origin.y) * scan->density.y, scan->first_row, scan->end_row);
}

/* Leaves in `row_ends` where each row's crossings start, one place late. */
static bool count_crossings(const struct scan *scan, const struct ag_shape_edges *edges)
{
    uint32_t *ends = scan->raster->row_ends + 1;
    memset(ends + scan->first_row, 0, (scan->end_row - scan->first_row + 1) * sizeof *ends);
    for (size_t i = 0; i < edges->count; i += 2) {
        const uint32_t a = row_at(scan, edges->ends[i].y), b = row_at(scan, edges->ends[i + 1].y);
        ends[a < b ? a : b]++;
        ends[a < b ? b : a]--;
    }
    size_t total = 0;
    for (uint32_t row = scan->first_row, count = 0; row < scan->end_row; row++) {
        count += ends[row];
        ends[row] = (uint32_t)total;
        total += count;
    }
    (ends - 1)[scan->first_row] = 0;
    return total < UINT32_MAX && ag_indices_reserve(&scan->raster->crossings, total + 1);
}

static void list_crossings(const struct scan *scan, struct ag_rough_point a, struct ag_rough_point b)
{
    const struct ag_samples *raster = scan->raster;
    const uint32_t rows[2] = {row_at(scan, a.y), row_at(scan, b.y)};
    if (rows[0] == rows[1])
        return;
    const uint32_t first = rows[rows[0] > rows[1]], end = rows[rows[0] < rows[1]], width = 64 * raster->row_words;
    const double slope = (b.x - a.x) / (b.y - a.y), stride = slope * raster->step.y * scan->density.x;
    double column =
        (a.x + (raster->origin.y + first * raster->step.y - a.y) * slope - raster->origin.x) * scan->density.x;
    for (uint32_t row = first; row < end; row++) {
        raster->crossings.items[raster->row_ends[row + 1]++] = ceiling(column, 0, width);
        column += stride;
    }
}

static void sort_columns(uint32_t *columns, uint32_t count)
{
    for (uint32_t gap = count > 32 ? count / 3 : 1; gap > 0; gap = gap == 2 ? 1 : gap / 3)
        for (uint32_t i = gap; i < count; i++) {
            const uint32_t column = columns[i];
            uint32_t k = i;
            for (; k >= gap && columns[k - gap] > column; k -= gap)
                columns[k] = columns[k - gap];
            columns[k] = column;
        }
}

bool ag_samples_scan(struct ag_samples *raster, struct ag_spans *spans, const struct ag_shape_edges *edges,
                     struct ag_rough_point centre, double radius)
{
    struct scan scan = {raster, {1 / raster->step.x, 1 / raster->step.y}, 0, raster->row_count};
    double low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < edges->count; i++) {
        low = edges->ends[i].y < low ? edges->ends[i].y : low;
        high = edges->ends[i].y > high ? edges->ends[i].y : high;
    }
    scan.first_row = row_at(&scan, fmax(low, centre.y - radius));
    scan.end_row = row_at(&scan, fmin(high, centre.y + radius));
    spans->count = 0;
    if (edges->failed || !count_crossings(&scan, edges))
        return false;
    for (size_t i = 0; i < edges->count; i += 2)
        list_crossings(&scan, edges->ends[i], edges->ends[i + 1]);
    struct ag_span *items =
        ag_grow(spans->items, &spans->capacity, raster->row_ends[scan.end_row] / 2 + 1, sizeof *items);
    if (!items)
        return false;
    spans->items = items;
    const uint32_t width = 64 * raster->row_words;
    const double middle = (centre.x - raster->origin.x) * scan.density.x;
    for (uint32_t row = scan.first_row; row < scan.end_row; row++) {
        uint32_t *columns = raster->crossings.items + raster->row_ends[row];
        const uint32_t count = raster->row_ends[row + 1] - raster->row_ends[row];
        const double height = raster->origin.y + row * raster->step.y - centre.y;
        const double half = sqrt(fabs(radius * radius - height * height)) * scan.density.x;
        const uint32_t left = ceiling(middle - half, 0, width), right = ceiling(middle + half, 0, width);
        sort_columns(columns, count);
        for (uint32_t i = 0; i + 1 < count; i += 2) {
            const uint32_t first = columns[i] > left ? columns[i] : left;
            const uint32_t end = columns[i + 1] < right ? columns[i + 1] : right;
            items[spans->count] = (struct ag_span){row * width + first, row * width + end};
            spans->count += first < end;
        }
    }
    return true;
}

/* ---- Counts ---- */

/* The span's samples in a word that has any. */
static inline uint64_t mask_of(struct ag_span span, uint32_t word)
{
    return (word == span.first / 64 ? UINT64_MAX << span.first % 64 : UINT64_MAX) &
           (word == (span.end - 1) / 64 ? UINT64_MAX >> (63 - (span.end - 1) % 64) : UINT64_MAX);
}

/* Inline, since the built-in is a call wherever the processor's own instruction cannot be taken for granted. */
static inline uint64_t count_bits(uint64_t bits)
{
    bits -= bits >> 1 & UINT64_C(0x5555555555555555);
    bits = (bits & UINT64_C(0x3333333333333333)) + (bits >> 2 & UINT64_C(0x3333333333333333));
    return ((bits + (bits >> 4)) & UINT64_C(0x0f0f0f0f0f0f0f0f)) * UINT64_C(0x0101010101010101) >> 56;
}

static inline uint64_t counts_below(const struct ag_samples *raster, size_t word, uint32_t bound)
{
    uint64_t below = 0, equal = UINT64_MAX;
    for (uint32_t i = raster->plane_count; i-- > 0;) {
        const uint64_t bits = raster->planes[i][word], own = -(uint64_t)(bound >> i & 1);
        below |= equal & ~bits & own;
        equal &= ~(bits ^ own);
    }
    return below;
}

static inline void update(struct ag_samples *raster, size_t word)
{
    const uint64_t dark = raster->wanted[word] & counts_below(raster, word, raster->need);
    if (dark != raster->dark[word]) {
        raster->dark_count += count_bits(dark) - count_bits(raster->dark[word]);
        raster->dark_words[word / 64] ^= (uint64_t)((dark == 0) != (raster->dark[word] == 0)) << word % 64;
    }
    raster->dark[word] = dark;
    if (raster->lacking_one)
        raster->lacking_one[word] = dark & ~counts_below(raster, word, raster->need - 1);
}

void ag_samples_want(struct ag_samples *raster, const struct ag_spans *spans)
{
    for (size_t i = 0; i < spans->count; i++)
        for (uint32_t word = spans->items[i].first / 64; 64 * word < spans->items[i].end; word++) {
            raster->wanted[word] |= mask_of(spans->items[i], word);
            update(raster, word);
        }
}

void ag_samples_reset(struct ag_samples *raster)
{
    for (uint32_t i = 0; i < raster->plane_count; i++)
        memset(raster->planes[i], 0, word_count(raster) * sizeof(uint64_t));
    for (size_t word = 0; word < word_count(raster); word++)
        if (raster->wanted[word] != 0)
            update(raster, word);
}

void ag_samples_give_up_dark(struct ag_samples *raster)
{
    for (size_t word = 0; word < word_count(raster); word++) {
        raster->wanted[word] &= ~raster->dark[word];
        update(raster, word);
    }
}

void ag_samples_give_up(struct ag_samples *raster, uint32_t sample)
{
    raster->wanted[sample / 64] &= ~(UINT64_C(1) << sample % 64);
    update(raster, sample / 64);
}

bool ag_samples_add(struct ag_samples *raster, const struct ag_spans *spans)
{
    for (size_t i = 0; i < spans->count; i++)
        for (uint32_t word = spans->items[i].first / 64; 64 * word < spans->items[i].end; word++) {
            uint64_t carry = mask_of(spans->items[i], word);
            for (uint32_t plane = 0; carry != 0 && plane < AG_SAMPLE_PLANES; plane++) {
                if (plane == raster->plane_count && !add_plane(raster))
                    return false;
                raster->planes[plane][word] ^= carry;
                carry &= ~raster->planes[plane][word];
            }
            if (raster->dark[word] != 0)
                update(raster, word);
        }
    return true;
}

/* A move starts here, and rows are far apart, so on a large floor each would wait for memory in turn. */
void ag_samples_remove(struct ag_samples *raster, const struct ag_spans *spans)
{
    for (size_t i = 0; i < spans->count; i++) {
        const uint32_t word = spans->items[i].first / 64;
        __builtin_prefetch(&raster->wanted[word]);
        __builtin_prefetch(&raster->dark[word]);
        for (uint32_t plane = 0; plane < raster->plane_count; plane++)
            __builtin_prefetch(&raster->planes[plane][word]);
    }
    for (size_t i = 0; i < spans->count; i++)
        for (uint32_t word = spans->items[i].first / 64; 64 * word < spans->items[i].end; word++) {
            uint64_t borrow = mask_of(spans->items[i], word);
            for (uint32_t plane = 0; borrow != 0 && plane < raster->plane_count; plane++) {
                raster->planes[plane][word] ^= borrow;
                borrow &= raster->planes[plane][word];
            }
            update(raster, word);
        }
}

static uint64_t count_in(const uint64_t *words, const struct ag_spans *spans)
{
    uint64_t count = 0;
    for (size_t i = 0; i < spans->count; i++) {
        const struct ag_span span = spans->items[i];
        uint32_t word = span.first / 64;
        uint64_t bits = words[word] & UINT64_MAX << span.first % 64;
        for (; word < (span.end - 1) / 64; bits = words[++word])
            count += count_bits(bits);
        count += count_bits(bits & UINT64_MAX >> (63 - (span.end - 1) % 64));
    }
    return count;
}

uint64_t ag_samples_gain(const struct ag_samples *raster, const struct ag_spans *spans)
{
    return count_in(raster->dark, spans) + (raster->lacking_one ? FAVOUR * count_in(raster->lacking_one, spans) : 0);
}

/* The first word from that one on that has a dark sample, or `end` if there is none before it. */
static size_t next_dark_word(const struct ag_samples *raster, size_t word, size_t end)
{
    for (; word < end; word += 64 - word % 64) {
        const uint64_t bits = raster->dark_words[word / 64] >> word % 64;
        if (bits != 0) {
            word += (size_t)__builtin_ctzll(bits);
            break;
        }
    }
    return word < end ? word : end;
}

bool ag_samples_are_dark_near(const struct ag_samples *raster, struct ag_rough_point low, struct ag_rough_point high)
{
    const uint32_t width = 64 * raster->row_words;
    const uint32_t first = ceiling((low.x - raster->origin.x) / raster->step.x, 0, width) / 64;
    const uint32_t end = (ceiling((high.x - raster->origin.x) / raster->step.x, 0, width) + 63) / 64;
    const uint32_t end_row = ceiling((high.y - raster->origin.y) / raster->step.y, 0, raster->row_count);
    for (size_t row = ceiling((low.y - raster->origin.y) / raster->step.y, 0, raster->row_count); row < end_row;
         row++) {
        const size_t start = row * raster->row_words;
        if (next_dark_word(raster, start + first, start + end) < start + end)
            return true;
    }
    return false;
}

/* A few blind tries favour large dark places. */
uint32_t ag_samples_find_dark(const struct ag_samples *raster, uint64_t bits)
{
    enum { TRIES = 256 };
    const size_t count = word_count(raster);
    size_t word = 0;
    for (int i = 0; i == 0 || (i < TRIES && !(raster->dark_words[word / 64] >> word % 64 & 1)); i++) {
        bits = bits * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        word = (size_t)((bits >> 32) * count >> 32);
    }
    word = next_dark_word(raster, word, count);
    word = word < count ? word : next_dark_word(raster, 0, count);
    uint64_t dark = raster->dark[word];
    for (uint64_t passed = (bits >> 20) % count_bits(dark); passed > 0; passed--)
        dark &= dark - 1;
    return (uint32_t)(64 * word) + (uint32_t)__builtin_ctzll(dark);
}

struct ag_rough_point ag_samples_point(const struct ag_samples *raster, uint32_t sample)
{
    const uint32_t row = sample / (64 * raster->row_words), column = sample % (64 * raster->row_words);
    return (struct ag_rough_point){raster->origin.x + column * raster->step.x, raster->origin.y + row * raster->step.y};
}
