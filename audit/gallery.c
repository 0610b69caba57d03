/* The gallery, in the format .arcs.  Nothing here or later assumes more of it than that each ring is closed. */
#include "audit.h"

struct gallery gallery;

struct ring {
    size_t first_wall, first_vertex;
    vec start, last;    /* last.x is NULL before the first point */
    struct shape shape; /* of the wall that leaves the last point */
};

static struct shape read_shape(void) {
    static const char *const names[] = {"line", "through", "bulge", "control", "conic"};
    struct shape shape = {CONIC, {{0}}, 0};
    while (!takes(names[shape.kind]) && shape.kind != LINE) shape.kind--;
    if (shape.kind == THROUGH || shape.kind == CONTROL) shape.given[0] = keep_vec(read_point());
    if (shape.kind == BULGE || shape.kind == CONIC) shape.given[0] = keep_vec(read_number());
    if (shape.kind == CONTROL)
        shape.given[1] = keep_vec(takes("weight") ? read_number() : (vec){integer(1), integer(0), integer(1)});
    for (size_t i = 1; shape.kind == CONIC && i < 6; i++) shape.given[i] = keep_vec(read_number());
    shape.turn = shape.kind != CONIC ? 0 : takes("ccw") ? 1 : takes("cw") ? -1 : 0;
    expect(shape.kind != CONIC || shape.turn != 0, "expected ccw or cw");
    return shape;
}

/* Adds the wall from the ring's last point to this one, unless it repeats that. */
static void reach(const struct ring *ring, vec point) {
    expect(ring->shape.kind == LINE || !same(ring->last, point), "an arc ends where it starts");
    if (same(ring->last, point)) return;
    const struct curve curve = keep_curve(curve_between(ring->last, point, &ring->shape));
    if (curve.turn != 0) {
        gallery.arcs = extend(gallery.arcs, gallery.arc_count, sizeof *gallery.arcs);
        gallery.arcs[gallery.arc_count++] = gallery.wall_count;
    }
    gallery.walls = extend(gallery.walls, gallery.wall_count, sizeof *gallery.walls);
    gallery.walls[gallery.wall_count] = (struct wall){curve, gallery.wall_count + 1, false};
    gallery.wall_count++;
}

static struct ring close_ring(const struct ring *ring) {
    expect(ring->last.x != NULL, "a ring has no points");
    reach(ring, ring->start);
    expect(gallery.wall_count >= ring->first_wall + 2, "a ring has only one point");
    gallery.walls[gallery.wall_count - 1].next = ring->first_wall;
    for (size_t i = ring->first_vertex; i < gallery.vertex_count; i++) {
        if (gallery.vertices[i] == gallery.wall_count) gallery.vertices[i] = ring->first_wall; /* a closing point */
        gallery.walls[gallery.vertices[i]].starts_at_vertex = true;
    }
    return (struct ring){.first_wall = gallery.wall_count, .first_vertex = gallery.vertex_count};
}

void read_gallery(void) {
    gallery = (struct gallery){0};
    struct ring ring = {0};
    for (const size_t start = mark(); next_line(); release(start))
        if (takes("gallery")) {
            expect(gallery.vertex_count == 0, "the file must hold only one gallery");
            skip_line();
        } else if (takes("hole")) {
            ring = close_ring(&ring);
        } else {
            const bool is_joint = takes("+");
            const vec point = keep_vec(read_point());
            expect(ring.last.x || !is_joint, "a ring starts with a joint");
            if (ring.last.x) reach(&ring, point);
            ring.start = ring.last.x ? ring.start : point;
            ring.last = point;
            ring.shape = read_shape();
            if (!is_joint) {
                gallery.vertices = extend(gallery.vertices, gallery.vertex_count, sizeof *gallery.vertices);
                gallery.vertices[gallery.vertex_count++] = gallery.wall_count;
            }
        }
    close_ring(&ring);
}
