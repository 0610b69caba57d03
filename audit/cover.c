/* The proof of coverage.  Cells fill the gallery, cuts divide each cell into pieces, and a guard sees each piece. */
#include "audit.h"

enum { MOST_CORNERS = 64, CONVEX = 0, CONCAVE = 1 };

/* Convex and counter-clockwise, with some area.  Side i leaves corner i. */
struct polygon {
    size_t count;
    vec corners[MOST_CORNERS + 1], sides[MOST_CORNERS + 1];
};

/* A polygon less the zones behind its arcs, of which one may be convex and one concave.  A missing one has turn 0. */
struct cell {
    struct polygon polygon;
    struct curve arcs[2];
};

/* ---- The cells fill the gallery: on each line and arc, the ends of their sides and of the walls pair off ---- */

static struct ends {
    char **items;
    size_t count;
} ends;

/* The track is a line, or stands for an arc if its x and y are zero. */
static void note_ends(vec track, vec a, vec b) {
    track = sign(track.x) < 0 || (sign(track.x) == 0 && sign(track.y) < 0) ? opposite(track) : track;
    for (size_t i = 0; i < 2; i++) {
        const vec point = reduced(i ? b : a);
        const num numbers[] = {point.x, point.y, point.w, track.x, track.y, track.w};
        size_t size = 1;
        for (size_t k = 0; k < 6; k++) size += mpz_sizeinbase(numbers[k], 16) + 2;
        ends.items = extend(ends.items, ends.count, sizeof(char *));
        char *name = ends.items[ends.count++] = extend(NULL, 0, size);
        for (size_t k = 0; k < 6; k++) {
            name += strlen(mpz_get_str(name, 16, numbers[k]));
            *name++ = ' ';
        }
    }
}

static vec track_of_arc(size_t wall) { return (vec){integer(0), integer(0), integer((long)wall)}; }
static int by_name(const void *a, const void *b) { return strcmp(*(char *const *)a, *(char *const *)b); }

static void check_ends(void) {
    for (size_t i = 0, start = mark(); i < gallery.wall_count; i++, release(start)) {
        const struct curve *wall = &gallery.walls[i].curve;
        note_ends(wall->turn ? track_of_arc(i) : reduced(cross(wall->a, wall->b)), wall->a, wall->b);
    }
    qsort(ends.items, ends.count, sizeof(char *), by_name);
    for (size_t i = 0; i < ends.count; i += 2)
        require(strcmp(ends.items[i], ends.items[i + 1]) == 0, "the cells do not fill the gallery");
}

/* ---- Cells and pieces ---- */

static void add_corner(struct polygon *polygon, vec corner, vec line) {
    require(polygon->count < MOST_CORNERS, "a polygon has too many corners");
    polygon->corners[polygon->count] = corner;
    polygon->sides[polygon->count++] = line;
}

/* Four forms along a curve.  None is negative exactly where the curve is in the zone behind the arc. */
static void zone_along(form forms[4], struct curve curve, struct curve arc) {
    vec lines[3];
    axes(lines, arc);
    for (size_t i = 0; i < 3; i++) forms[i] = along(curve, lines[i]);
    num turn = integer(arc.turn);
    forms[3] = combination(turn, product(forms[1], forms[1]), minus(turn), product(forms[0], forms[2]));
}

/* Whether a stretch of the curve is strictly inside the polygon, makes `extra` positive, and is in no zone of the cell.
   Any of those three may be NULL. */
static bool strays(struct curve curve, const struct polygon *polygon, const form *extra, const struct cell *cell) {
    form forms[MOST_CORNERS + 9];
    size_t positive = 0;
    for (; polygon && positive < polygon->count; positive++) forms[positive] = along(curve, polygon->sides[positive]);
    if (extra) forms[positive++] = *extra;
    size_t count = positive;
    for (size_t i = 0; cell && i < 2; count += cell->arcs[i++].turn != 0 ? 4 : 0)
        if (cell->arcs[i].turn != 0) zone_along(forms + count, curve, cell->arcs[i]);
    return is_possible(forms, positive, count);
}

static void check_shape(const struct polygon *polygon, struct curve convex, struct curve concave) {
    for (size_t i = 0; i < polygon->count; i++) {
        for (size_t k = 0; k < polygon->count; k++) {
            require(side(polygon->sides[i], polygon->corners[k]) >= 0, "the cell is not convex and counter-clockwise");
            require(k <= i || !same(polygon->corners[i], polygon->corners[k]), "the cell has a corner twice");
        }
        if (concave.turn == 0) continue;
        require(!is_possible((form[]){along(concave, opposite(polygon->sides[i]))}, 1, 1), "an arc leaves its cell");
    }
    if (convex.turn == 0 || concave.turn == 0) return;
    form zone[4];
    zone_along(zone, concave, convex);
    require(!is_possible(zone, 4, 4), "the concave arc runs behind the convex one");
}

static void read_cell(struct cell *cell) {
    const vec first = read_point();
    bool is_last = false;
    for (vec from = first, to; !is_last; from = to) {
        const bool is_arc = takes("arc");
        const size_t wall = is_arc ? gallery.arcs[read_index(gallery.arc_count)] : 0;
        is_last = line_is_done();
        to = is_last ? first : read_point();
        struct curve part = segment(from, to);
        if (is_arc) {
            const struct curve whole = gallery.walls[wall].curve;
            require(lies_on(whole, from) && lies_on(whole, to) && !same(from, to), "the side is not on the arc");
            part = part_of(whole, from, to);
            struct curve *slot = &cell->arcs[part.turn > 0 ? CONVEX : CONCAVE];
            require(slot->turn == 0, "the cell has two arcs that turn the same way");
            require(part.turn < 0 || sign(part.m.w) > 0, "the convex arc turns by half a turn or more");
            *slot = part;
        }
        const vec line = reduced(cross(from, part.turn > 0 ? part.m : to));
        add_corner(&cell->polygon, from, line);
        if (part.turn > 0) add_corner(&cell->polygon, reduced(part.m), reduced(cross(part.m, to)));
        note_ends(is_arc ? track_of_arc(wall) : line, from, to);
    }
    check_shape(&cell->polygon, cell->arcs[CONVEX], cell->arcs[CONCAVE]);
}

/* The part of a polygon on the left of a line. */
static void clip(struct polygon *part, const struct polygon *whole, vec line) {
    bool has_area = false;
    for (size_t i = 0; i < whole->count; i++) {
        const vec a = whole->corners[i], b = whole->corners[(i + 1) % whole->count];
        const int here = side(line, a), there = side(line, b);
        has_area = has_area || here > 0;
        if (here >= 0) add_corner(part, a, here == 0 && there < 0 ? line : whole->sides[i]);
        if (here * there < 0) add_corner(part, crossing(line, a, b), here > 0 ? line : whole->sides[i]);
    }
    require(has_area, "the cut misses its piece");
}

/* ---- Sight ---- */

/* No wall outside the cell's zones, if there is a cell, has a stretch inside the polygon. */
static void check_empty(const struct polygon *polygon, const struct cell *cell) {
    struct search search = search_near(polygon->corners, polygon->count, polygon->sides, polygon->count);
    const size_t start = mark();
    for (const struct curve *wall; (wall = next_wall(&search)); release(start))
        require(!strays(*wall, polygon, NULL, cell), "a wall is in the way");
}

/* Positive where the eye is on the right of the arc's tangent. */
static form behind(struct curve c, vec eye) {
    return along((struct curve){cross(c.m, c.a), scale(integer(2), cross(c.b, c.a)), cross(c.b, c.m), 0}, eye);
}

static void check_sight(const struct cell *cell, const struct polygon *piece, vec eye) {
    struct polygon hull = {0};
    for (size_t i = 0; i < piece->count; i++) {
        const bool was_kept = side(piece->sides[(i + piece->count - 1) % piece->count], eye) >= 0;
        if (side(piece->sides[i], eye) >= 0) {
            if (!was_kept) add_corner(&hull, eye, cross(eye, piece->corners[i]));
            add_corner(&hull, piece->corners[i], piece->sides[i]);
        } else if (was_kept) {
            add_corner(&hull, piece->corners[i], cross(piece->corners[i], eye));
        }
    }
    check_empty(&hull, cell);
    for (const struct curve *arc = cell->arcs; arc < cell->arcs + 2; arc++)
        require(arc->turn == 0 || !strays(*arc, &hull, (form[]){behind(*arc, eye)}, NULL), "an arc is in the way");
}

/* What a piece has outside the zones is in a disc if its boundary is, and is nothing if it has no boundary. */
static void check_range(const struct cell *cell, const struct polygon *piece, const struct guard *guard) {
    const char *why = guard ? "the piece is out of range" : "the piece is not void";
    for (size_t i = 0; i < piece->count; i++) {
        const struct curve border = segment(piece->corners[i], piece->corners[(i + 1) % piece->count]);
        require(!strays(border, NULL, (form[]){out_of_range(border, guard)}, cell), why);
    }
    for (const struct curve *arc = cell->arcs; arc < cell->arcs + 2; arc++)
        require(arc->turn == 0 || !strays(*arc, piece, (form[]){out_of_range(*arc, guard)}, NULL), why);
}

static bool patrols(const struct guard *guard, vec a, vec b) {
    for (size_t i = 0; guard->path && i < guard->length; i++) {
        const struct curve curve = guard->path[i].curve;
        if (lies_on(curve, a) && lies_on(curve, b) && (curve.turn == 0 || same(a, b))) return true;
    }
    return false;
}

static void check_pivot(const struct cell *cell, const struct polygon *piece, const struct guard *guard) {
    const vec pivot = read_point(), a = read_point(), b = read_point();
    const struct polygon fan = {3, {pivot, a, b}, {cross(pivot, a), cross(a, b), cross(b, pivot)}};
    require(patrols(guard, a, b), "the base is no straight part of the guard");
    require(side(fan.sides[0], b) > 0, "the pivot is not on the left of its base");
    int sides = 0;
    for (const vec *corner = piece->corners; corner < piece->corners + piece->count; corner++) {
        require(side(fan.sides[0], *corner) <= 0 && side(fan.sides[2], *corner) <= 0, "a sight line misses the base");
        sides |= sides_at(pivot, cross(pivot, *corner));
    }
    require(sides != BOTH, "there are walls on both sides of the pivot");
    check_empty(&fan, NULL);
    check_sight(cell, piece, pivot);
}

static void check_leaf(const struct cell *cell, const struct polygon *piece, struct guards guards) {
    if (takes("seen")) {
        const struct guard *guard = &guards.items[read_index(guards.count)];
        require(!guard->path && faces(guard, piece->corners, piece->count), "the guard does not face the piece");
        if (guard->range.x) check_range(cell, piece, guard);
        check_sight(cell, piece, guard->at);
    } else if (takes("from")) {
        const struct guard *guard = &guards.items[read_index(guards.count)];
        const vec eye = read_point();
        require(patrols(guard, eye, eye), "the guard does not pass this point");
        check_sight(cell, piece, eye);
    } else if (takes("pivot")) {
        check_pivot(cell, piece, &guards.items[read_index(guards.count)]);
    } else {
        expect(takes("void"), "expected cut, seen, from, pivot or void");
        check_range(cell, piece, NULL);
    }
}

/* Each line settles the piece on top of a stack, or puts its two parts there. */
static void check_pieces(const struct cell *cell, struct guards guards) {
    struct piece {
        struct polygon polygon;
        struct piece *below;
    } whole = {cell->polygon, NULL};
    for (struct piece *top = &whole; top; next_line())
        if (takes("cut")) {
            num a = read_integer(), b = read_integer(), c = read_integer();
            struct piece *parts = take(2 * sizeof *parts);
            clip(&parts[0].polygon, &top->polygon, (vec){a, b, c});
            clip(&parts[1].polygon, &top->polygon, opposite((vec){a, b, c}));
            parts[0].below = &parts[1];
            parts[1].below = top->below;
            top = parts;
        } else {
            const size_t start = mark();
            check_leaf(cell, &top->polygon, guards);
            release(start);
            top = top->below;
        }
}

void check_cover(struct guards guards) {
    ends = (struct ends){0};
    for (const size_t start = mark(); takes("cell"); release(start)) {
        struct cell cell = {0};
        read_cell(&cell);
        next_line();
        check_pieces(&cell, guards);
    }
    check_ends();
}
