#include "tests/support/sketch.h"

#include "tests/support/load.h"

int spot_turn(struct xy a, struct xy b, struct xy c)
{
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

static struct xy random_spot(struct random *random, struct xy low, struct xy high)
{
    int x = (int)random_between(random, low.x, high.x);
    return (struct xy){x, (int)random_between(random, low.y, high.y)};
}

/* Reverses the stretch between two crossing chords, which shortens the ring. */
static bool untangle(struct corner *ring, int size)
{
    for (int i = 0; i < size; i++)
        for (int j = i + 2; j < size; j++) {
            struct xy a = ring[i].at, b = ring[i + 1].at, c = ring[j].at, d = ring[(j + 1) % size].at;
            if (spot_turn(a, b, c) * spot_turn(a, b, d) >= 0 || spot_turn(c, d, a) * spot_turn(c, d, b) >= 0)
                continue;
            for (int low = i + 1, high = j; low < high; low++, high--) {
                struct corner kept = ring[low];
                ring[low] = ring[high];
                ring[high] = kept;
            }
            return true;
        }
    return false;
}

void sketch_add_ring(struct sketch *sketch, struct random *random, int size, struct xy low, struct xy high)
{
    struct corner *ring = sketch->rings[sketch->ring_count];
    sketch->sizes[sketch->ring_count++] = size;
    for (int i = 0; i < size;) {
        ring[i] = (struct corner){.at = random_spot(random, low, high)};
        bool fresh = true;
        for (int j = 0; j < i; j++)
            fresh = fresh && (ring[j].at.x != ring[i].at.x || ring[j].at.y != ring[i].at.y);
        i += fresh;
    }
    while (untangle(ring, size))
        ;
}

void sketch_bend(struct sketch *sketch, struct random *random, int ring, int percent, int side)
{
    int size = sketch->sizes[ring];
    for (int i = 0; i < size; i++) {
        struct corner *corner = &sketch->rings[ring][i];
        struct xy a = corner->at, b = sketch->rings[ring][(i + 1) % size].at;
        struct xy low = {(a.x + b.x) / 2 - 3, (a.y + b.y) / 2 - 3};
        corner->third = random_spot(random, low, (struct xy){low.x + 6, low.y + 6});
        int turn = spot_turn(a, corner->third, b);
        if (turn == 0 || turn * side < 0 || random_between(random, 1, 100) > percent)
            continue;
        corner->edge = random_between(random, 0, 1) ? SKETCH_THROUGH : SKETCH_CONTROL;
        corner->half_weight = (int)random_between(random, 1, 4);
    }
}

int sketch_winding(const struct sketch *sketch, int ring)
{
    int area = 0;
    for (int i = 2; i < sketch->sizes[ring]; i++)
        area += spot_turn(sketch->rings[ring][0].at, sketch->rings[ring][i - 1].at, sketch->rings[ring][i].at);
    return area > 0 ? 1 : -1;
}

static int print_spot(char *text, const char *before, struct xy spot, struct xy turn)
{
    return sprintf(text, "%s%d %d", before, spot.x * turn.x - spot.y * turn.y, spot.x * turn.y + spot.y * turn.x);
}

arcguard_gallery *sketch_load(arcguard_context *ctx, const struct sketch *sketch, struct xy turn)
{
    char text[SKETCH_RINGS * SKETCH_CORNERS * 100], *end = text;
    for (int ring = 0; ring < sketch->ring_count; ring++)
        for (int i = 0; i < sketch->sizes[ring]; i++) {
            const struct corner *corner = &sketch->rings[ring][i];
            end += print_spot(end, ring > 0 && i == 0 ? "\nhole\n" : "\n", corner->at, turn);
            if (corner->edge != SKETCH_LINE)
                end += print_spot(end, corner->edge == SKETCH_THROUGH ? " through " : " control ", corner->third, turn);
            if (corner->edge == SKETCH_CONTROL)
                end += sprintf(end, " weight %d/2", corner->half_weight);
        }
    return load_gallery(ctx, text);
}
