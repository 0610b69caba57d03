/* A curved side is worked on in rationals, so that its size and place do not matter, and rounded only when written. */
#include "lib/formats/writing/outline.h"

#include <math.h>

#include "lib/formats/syntax/decimal.h"

enum { CHORDS_A_SIDE = 64, WEIGHT_BITS = 60 };

/* The curved side from a to b, in the terms of region.h. */
struct side {
    const struct ag_exact_point *a, *b;
    struct ag_exact_point c;
    fmpq_t weight;
};

static void set_weight(fmpq_t value, double weight)
{
    fmpz_set_d(fmpq_numref(value), ldexp(weight, WEIGHT_BITS));
    fmpz_one(fmpq_denref(value));
    fmpq_div_2exp(value, value, WEIGHT_BITS);
}

static void find_c(fmpq_t c, const fmpq_t a, const fmpq_t b, const fmpq_t shoulder, const fmpq_t weight)
{
    fmpq_add(c, a, b);
    fmpq_div_2exp(c, c, 1);
    fmpq_sub(c, shoulder, c);
    fmpq_addmul(c, weight, shoulder);
}

static void side_init(struct side *side, const struct ag_region_corner *corner, const struct ag_region_corner *next)
{
    side->a = &corner->point;
    side->b = &next->point;
    ag_exact_point_init(&side->c);
    fmpq_init(side->weight);
    set_weight(side->weight, corner->weight);
    find_c(side->c.x, side->a->x, side->b->x, corner->shoulder.x, side->weight);
    find_c(side->c.y, side->a->y, side->b->y, corner->shoulder.y, side->weight);
}

static void side_clear(struct side *side)
{
    ag_exact_point_clear(&side->c);
    fmpq_clear(side->weight);
}

/* shares[0] a + shares[1] c + shares[2] b */
static void mix(fmpq_t sum, const fmpq_t a, const fmpq_t c, const fmpq_t b, const slong shares[3])
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_mul_si(sum, a, shares[0]);
    fmpq_mul_si(term, c, shares[1]);
    fmpq_add(sum, sum, term);
    fmpq_mul_si(term, b, shares[2]);
    fmpq_add(sum, sum, term);
    fmpq_clear(term);
}

static void write_rounded(struct ag_buffer *out, const struct ag_exact_point *point, const char *between)
{
    ag_write_decimal(out, point->x);
    ag_put(out, between);
    ag_write_decimal(out, point->y);
}

/* The point with those homogeneous shares of a, c and b. */
static void write_mixed(struct ag_buffer *out, const struct side *side, const slong shares[3], const char *between)
{
    struct ag_exact_point point;
    fmpq_t total;
    ag_exact_point_init(&point);
    fmpq_init(total);
    fmpq_mul_si(total, side->weight, shares[1]);
    fmpq_add_si(total, total, shares[0] + shares[2]);
    mix(point.x, side->a->x, side->c.x, side->b->x, shares);
    mix(point.y, side->a->y, side->c.y, side->b->y, shares);
    fmpq_div(point.x, point.x, total);
    fmpq_div(point.y, point.y, total);
    write_rounded(out, &point, between);
    ag_exact_point_clear(&point);
    fmpq_clear(total);
}

static const struct ag_region_corner *corner_at(const struct ag_region *region, const struct ag_region_ring *ring,
                                                uint32_t index)
{
    return &region->corners[ring->first + index % ring->count];
}

/* ---- .arcs ---- */

void ag_write_outline_arcs(struct ag_buffer *out, const struct ag_region *region)
{
    for (uint32_t r = 0; r < region->ring_count; r++) {
        const struct ag_region_ring *ring = &region->rings[r];
        ag_put(out, ring->hole ? "hole\n" : "gallery\n");
        for (uint32_t i = 0; i < ring->count; i++) {
            ag_write_fraction(out, "", corner_at(region, ring, i)->point.x);
            ag_write_fraction(out, " ", corner_at(region, ring, i)->point.y);
            ag_put(out, "\n");
        }
    }
}

/* ---- GeoJSON ---- */

/* The positions between the side's ends, each followed by a comma. */
static void write_chords(struct ag_buffer *out, const struct ag_region_corner *corner,
                         const struct ag_region_corner *next)
{
    struct side side;
    side_init(&side, corner, next);
    for (slong done = 1; done < CHORDS_A_SIDE; done++) {
        const slong left = CHORDS_A_SIDE - done;
        ag_put(out, "[");
        write_mixed(out, &side, (const slong[]){left * left, 2 * left * done, done * done}, ",");
        ag_put(out, "],");
    }
    side_clear(&side);
}

static void write_ring(struct ag_buffer *out, const struct ag_region *region, const struct ag_region_ring *ring)
{
    ag_put(out, "[");
    for (uint32_t i = 0; i <= ring->count; i++) {
        const struct ag_region_corner *corner = corner_at(region, ring, i);
        ag_put(out, "[");
        write_rounded(out, &corner->point, ",");
        ag_put(out, i < ring->count ? "]," : "]]");
        if (i < ring->count && corner->curved)
            write_chords(out, corner, corner_at(region, ring, i + 1));
    }
}

static void write_polygons(struct ag_buffer *out, const struct ag_region *region, bool is_exact)
{
    uint32_t polygon_count = 0;
    for (uint32_t r = 0; r < region->ring_count; r++)
        polygon_count += !region->rings[r].hole;
    const bool is_multiple = polygon_count > 1;
    ag_put_format(out, "{\"type\":\"%s\",\"approximation\":\"coordinates have %d digits",
                  is_multiple ? "MultiPolygon" : "Polygon", AG_DECIMAL_DIGITS);
    if (!is_exact)
        ag_put_format(out, ", and each curved side is %d chords", CHORDS_A_SIDE);
    ag_put(out, is_multiple ? "\",\"coordinates\":[[" : "\",\"coordinates\":[");
    for (uint32_t r = 0; r < region->ring_count; r++) {
        if (r > 0)
            ag_put(out, region->rings[r].hole ? "," : "],[");
        write_ring(out, region, &region->rings[r]);
    }
    ag_put(out, is_multiple ? "]]}" : "]}");
}

static void write_points(struct ag_buffer *out, const struct ag_value_list *points)
{
    ag_put_format(out, "{\"type\":\"MultiPoint\",\"approximation\":\"coordinates have %d digits\",\"coordinates\":[",
                  AG_DECIMAL_DIGITS);
    for (size_t i = 0; i < points->count; i++) {
        ag_put(out, i > 0 ? ",[" : "[");
        write_rounded(out, &points->items[i], ",");
        ag_put(out, "]");
    }
    ag_put(out, "]}");
}

void ag_write_outline_geojson(struct ag_buffer *out, const struct ag_region *region, bool is_exact,
                              const struct ag_value_list *points)
{
    if (points->count == 0) {
        write_polygons(out, region, is_exact);
    } else if (region->ring_count == 0) {
        write_points(out, points);
    } else {
        ag_put(out, "{\"type\":\"GeometryCollection\",\"geometries\":[");
        write_polygons(out, region, is_exact);
        ag_put(out, ",");
        write_points(out, points);
        ag_put(out, "]}");
    }
}
