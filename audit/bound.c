/* The proof of a lower bound.  The witnesses that one guard can see are all in one of the listed sets, and each part of
   the witnesses takes so many sets to cover. */
#include "audit.h"

enum fixing { FREE, TAKEN, BARRED };

struct set {
    size_t *members, count; /* witnesses, rising */
    enum fixing fixing;
};

struct witness {
    vec at;
    const struct curve *blocker;
    size_t first_set, set_end; /* of its part */
    bool is_seen;
};

static struct table {
    struct witness *witnesses;
    struct set *sets;
    size_t witness_count, set_count;
} table;

/* ---- Each part takes so many sets ---- */

/* A cover pays each witness's price at least once.  So it costs all prices, and what its sets cost beyond theirs. */
static void check_prices(size_t first_witness, size_t first_set, size_t needed) {
    num cost = read_integer(), total = integer(0), *prices = take((table.witness_count - first_witness) * sizeof(num));
    require(sign(cost) > 0, "the cost of a set must be positive");
    for (size_t i = 0; i < table.witness_count - first_witness; i++) {
        total = add(total, prices[i] = read_integer());
        require(sign(prices[i]) >= 0, "a price is negative");
    }
    for (size_t index = first_set; index < table.set_count; index++) {
        const struct set *set = &table.sets[index];
        num excess = cost;
        for (size_t i = 0; i < set->count; i++) excess = sub(excess, prices[set->members[i] - first_witness]);
        if (set->fixing == TAKEN || (set->fixing == FREE && sign(excess) < 0)) total = add(total, excess);
    }
    require(mpz_cmp(total, mul(cost, integer((long)needed - 1))) > 0, "the prices do not prove the bound");
}

/* After each branch come the proof with its set taken, and the proof with it barred. */
static void check_tree(size_t first_witness, size_t first_set, size_t needed) {
    const size_t count = table.set_count - first_set;
    struct set **path = take(count * sizeof(struct set *));
    size_t depth = 0;
    do {
        const size_t start = mark();
        if (takes("branch")) {
            struct set *set = &table.sets[first_set + read_index(count)];
            require(set->fixing == FREE, "the set is already taken or barred");
            set->fixing = TAKEN;
            path[depth++] = set;
        } else {
            expect(takes("prices"), "expected branch or prices");
            check_prices(first_witness, first_set, needed);
            while (depth > 0 && path[depth - 1]->fixing == BARRED) path[--depth]->fixing = FREE;
            if (depth > 0) path[depth - 1]->fixing = BARRED;
        }
        release(start);
        next_line();
    } while (depth > 0);
}

static size_t check_part(void) {
    const size_t needed = read_index(1UL << 30), first_witness = table.witness_count, first_set = table.set_count;
    for (const size_t start = mark(); next_line() && takes("witness"); release(start)) {
        const vec at = keep_vec(read_point());
        require(locate(at) == INSIDE, "the witness is not strictly inside the gallery");
        table.witnesses = extend(table.witnesses, table.witness_count, sizeof *table.witnesses);
        table.witnesses[table.witness_count++] = (struct witness){.at = at, .first_set = first_set};
    }
    require(needed <= table.witness_count - first_witness, "the part has too few witnesses");
    for (const size_t start = mark(); takes("set"); next_line(), release(start)) {
        struct set set = {0};
        while (!line_is_done()) {
            const size_t member = first_witness + read_index(table.witness_count - first_witness);
            require(set.count == 0 || member > set.members[set.count - 1], "the members of a set must rise");
            set.members = extend(set.members, set.count, sizeof *set.members);
            set.members[set.count++] = member;
        }
        table.sets = extend(table.sets, table.set_count, sizeof *table.sets);
        table.sets[table.set_count++] = set;
    }
    for (size_t i = first_witness; i < table.witness_count; i++) table.witnesses[i].set_end = table.set_count;
    check_tree(first_witness, first_set, needed);
    return needed;
}

/* ---- No guard sees more than a set ---- */

static bool may_see(const struct guard *guard, struct witness *witness) {
    if (guard->range.x && sign(out_of_range(segment(witness->at, witness->at), guard).terms[0]) > 0) return false;
    return faces(guard, &witness->at, 1) && !is_blocked(witness->at, guard->at, &witness->blocker);
}

static void check_guard(struct guard guard) {
    require(!guard.path, "a candidate does not stand still");
    const struct witness *first = NULL;
    size_t seen = 0;
    for (size_t i = 0, start = mark(); i < table.witness_count; i++, release(start))
        if ((table.witnesses[i].is_seen = may_see(&guard, &table.witnesses[i])) && seen++ == 0)
            first = &table.witnesses[i];
    bool is_listed = !first;
    for (size_t k = first ? first->first_set : 0; !is_listed && k < first->set_end; k++) {
        size_t held = 0;
        for (size_t i = 0; i < table.sets[k].count; i++) held += table.witnesses[table.sets[k].members[i]].is_seen;
        is_listed = held == seen;
    }
    require(is_listed, "a guard can see witnesses that are in no set together");
}

/* The border of a shadow: from a corner, away from the witness, to the first wall that it cuts. */
static struct curve window(vec witness, vec corner) {
    const vec line = cross(witness, corner);
    vec end = {0};
    for (size_t i = 0; i < gallery.wall_count; i++) {
        const struct curve wall = gallery.walls[i].curve;
        if (side(line, wall.a) * side(line, wall.b) >= 0) continue;
        const vec hit = crossing(line, wall.a, wall.b);
        if (side(offset(witness, corner), offset(corner, hit)) > 0 && (!end.x || cuts(wall, corner, end))) end = hit;
    }
    require(end.x != NULL, "a shadow's border cuts no wall");
    return keep_curve(segment(corner, end));
}

/* What some witnesses all see has a lowest point, where walls or windows end or cross.  Those points stand for all. */
static void check_all_points(void) {
    require(gallery.arc_count == 0, "this bound needs a straight gallery");
    struct curve *borders = NULL;
    size_t count = 0;
    for (size_t i = 0, start = mark(); i < gallery.wall_count; i++) {
        const vec corner = gallery.walls[i].curve.a;
        borders = extend(borders, count, sizeof *borders);
        borders[count++] = gallery.walls[i].curve;
        for (struct witness *w = table.witnesses; w && w < table.witnesses + table.witness_count; w++, release(start))
            if (!is_blocked(w->at, corner, &w->blocker) && sides_at(corner, cross(w->at, corner)) != BOTH) {
                borders = extend(borders, count, sizeof *borders);
                borders[count++] = window(w->at, corner);
            }
    }
    for (size_t i = 0, start = mark(); i < count; i++) {
        const struct curve border = borders[i];
        check_guard((struct guard){.at = border.b}); /* each start is the end of a wall */
        for (size_t k = 0; k < i; k++, release(start))
            if (cuts(borders[k], border.a, border.b))
                check_guard((struct guard){.at = crossing(cross(borders[k].a, borders[k].b), border.a, border.b)});
    }
}

size_t check_bound(const struct guards *candidates) {
    table = (struct table){0};
    size_t needed = 0;
    for (next_line(); takes("part");) needed += check_part();
    if (!candidates) check_all_points();
    for (size_t i = 0; candidates && i < candidates->count; i++) check_guard(candidates->items[i]);
    return needed;
}
