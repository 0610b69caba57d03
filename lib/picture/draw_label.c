/* A gallery's label in a plan, at a roomy place inside it.  Some rows are cut through the gallery, and of the middles
   of their widest stretches the one farthest from the walls wins.  A label without room is left out. */
#include <stdlib.h>

#include "lib/picture/picture.h"

enum { ROWS = 15, STRETCHES = 3, CHORDS_OF_PIECE = 4, MOST_COLUMNS = 24 };

static const double COLUMN_WIDTH = 8, HEIGHT = 10, LEAST_CLEARANCE = 3.5;

static const struct ag_style LABELS = {.name = "labels",
                                       .depth = AG_DEPTH_NUMBERS,
                                       .form = AG_FORM_TEXT,
                                       .fill = AG_BLUE,
                                       .attributes = "font-size=\"13\" font-weight=\"bold\" text-anchor=\"middle\""};

struct chord {
    struct ag_xy from, to;
};

struct outline {
    struct chord *chords;
    double *crossings; /* scratch, as many */
    size_t count;
};

static void add_piece(struct outline *outline, const struct ag_rounded_conic *piece)
{
    struct ag_rounded_conic halves[2], quarters[2];
    ag_conic_halve(piece, halves);
    for (int i = 0; i < CHORDS_OF_PIECE; i++) {
        ag_conic_halve(&halves[i / 2], quarters);
        outline->chords[outline->count++] = (struct chord){quarters[i % 2].from, quarters[i % 2].to};
    }
}

static void trace(struct outline *outline, const struct ag_plan *plan)
{
    for (uint32_t ring = 0; ring < plan->walls->ring_count; ring++)
        for (uint32_t point = plan->walls->ring_starts[ring]; point < plan->walls->ring_starts[ring + 1]; point++) {
            struct ag_rounded_conic pieces[2];
            const int count = ag_plan_pieces(plan, ring, point, pieces);
            if (!ag_gallery_arc(plan->walls, point))
                outline->chords[outline->count++] = (struct chord){pieces[0].from, pieces[0].to};
            for (int k = 0; ag_gallery_arc(plan->walls, point) && k < count; k++)
                add_piece(outline, &pieces[k]);
        }
}

static double clearance(const struct outline *outline, struct ag_xy place)
{
    double least = INFINITY;
    for (size_t i = 0; i < outline->count; i++) {
        const struct chord *chord = &outline->chords[i];
        const struct ag_xy way = ag_xy_add(chord->to, -1, chord->from), step = ag_xy_add(place, -1, chord->from);
        const double share = (step.x * way.x + step.y * way.y) / (way.x * way.x + way.y * way.y);
        const struct ag_xy rest = ag_xy_add(step, -fmin(1, fmax(0, share)), way);
        least = fmin(least, rest.x * rest.x + rest.y * rest.y);
    }
    return sqrt(least);
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void try_row(const struct outline *outline, double y, struct ag_xy *best, double *most)
{
    double *x = outline->crossings;
    size_t count = 0;
    for (size_t i = 0; i < outline->count; i++) {
        const struct ag_xy from = outline->chords[i].from, to = outline->chords[i].to;
        if ((from.y > y) != (to.y > y))
            x[count++] = from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y);
    }
    qsort(x, count, sizeof *x, compare_doubles);
    for (int attempt = 0; attempt < STRETCHES && count >= 2; attempt++) {
        size_t widest = 0;
        for (size_t i = 2; i + 1 < count; i += 2)
            widest = x[i + 1] - x[i] > x[widest + 1] - x[widest] ? i : widest;
        const struct ag_xy middle = {(x[widest] + x[widest + 1]) / 2, y};
        const double room = (x[widest + 1] - x[widest]) / 2 > *most ? clearance(outline, middle) : 0;
        if (room > *most + 0.01) {
            *most = room;
            *best = middle;
        }
        x[widest + 1] = x[widest];
    }
}

/* Rows are tried from the middle outwards, so the most central of equals wins. */
static bool find_place(struct ag_xy *place, const struct outline *outline)
{
    double low = INFINITY, high = -INFINITY, most = LEAST_CLEARANCE;
    for (size_t i = 0; i < outline->count; i++) {
        low = fmin(low, outline->chords[i].from.y);
        high = fmax(high, outline->chords[i].from.y);
    }
    for (int row = 0; row < ROWS; row++) {
        const int steps = row % 2 == 0 ? row / 2 : -(row + 1) / 2;
        try_row(outline, (low + high) / 2 + (high - low) * steps / (ROWS + 1), place, &most);
    }
    return most > LEAST_CLEARANCE;
}

static bool is_free(const arcguard_picture *picture, struct ag_box box)
{
    for (size_t i = 0; i < picture->label_count; i++) {
        const struct ag_box *other = &picture->labels[i];
        if (box.low.x < other->high.x && other->low.x < box.high.x && box.low.y < other->high.y &&
            other->low.y < box.high.y)
            return false;
    }
    return true;
}

static void put_label(arcguard_picture *picture, const char *text, struct ag_xy place)
{
    const struct ag_xy half = {COLUMN_WIDTH * fmin((double)strlen(text), MOST_COLUMNS) / 2 + 1, HEIGHT / 2 + 1};
    const struct ag_box box = {ag_xy_add(place, -1, half), ag_xy_add(place, 1, half)};
    if (!is_free(picture, box))
        return;
    ag_picture_reserve(picture, box);
    ag_markup_label(ag_picture_layer(picture, &LABELS), (struct ag_xy){place.x, place.y + HEIGHT / 2}, text,
                    MOST_COLUMNS);
}

void ag_draw_label(arcguard_picture *picture, const char *text)
{
    const struct ag_gallery *walls = picture->plan.walls;
    const size_t most = walls->point_count + (size_t)2 * CHORDS_OF_PIECE * walls->arc_count;
    struct outline outline = {ag_allocate(most, sizeof(struct chord)), ag_allocate(most, sizeof(double)), 0};
    struct ag_xy place = {0, 0};
    const bool ok = outline.chords && outline.crossings;
    if (ok) {
        trace(&outline, &picture->plan);
        if (find_place(&place, &outline))
            put_label(picture, text, place);
    }
    picture->stand_in_markup.failed |= !ok;
    free(outline.chords);
    free(outline.crossings);
}
