/* A boundary is paths, each a polyline or a run of edges.  A code means different things in each, so the pairs are
   kept in order and cut at the codes that start a path or an edge.  Most hatches are never drawn, so a boundary that
   makes no sense is a flaw, not a failure. */
#include "lib/formats/dxf/hatch.h"

enum { PATH_COUNT = 91, PATH = 92, PATH_SIZE = 93, EDGE = 72, TURNS_LEFT = 73, DEGREE = 94, STYLE = 75 };
enum { POLYLINE_PATH = 2, TEXT_BOX = 8 };
enum { MOST_RATIO_BITS = 64 };
enum { LINE_EDGE = 1, ARC_EDGE, ELLIPSE_EDGE, SPLINE_EDGE };

/* Some of the pairs. */
struct run {
    const fmpq *first, *end;
};

/* One entity of the boundary in the making. */
struct piece {
    struct ag_dxf_entity entity;
    struct ag_dxf_model *model;
    struct ag_dxf_pairs *pairs;
    struct run run;
};

bool ag_dxf_hatch_take(struct ag_dxf_hatch *hatch, struct ag_dxf_pairs *pairs)
{
    const int code = pairs->code;
    const bool is_real = code >= 10 && code <= 51,
               is_integer = (code >= 70 && code <= 74) || (code >= 91 && code <= 94);
    if (code == STYLE && !hatch->is_past_boundary) {
        hatch->is_past_boundary = true;
        return ag_dxf_read_integer(pairs, &hatch->style);
    }
    if (hatch->is_past_boundary || (hatch->pairs.count == 0 && code != PATH_COUNT) || !(is_real || is_integer))
        return true;
    for (int i = 0; i < 2; i++)
        if (!ag_dxf_add_number(&hatch->pairs, pairs))
            return false;
    fmpq *pair = &hatch->pairs.items[hatch->pairs.count - 2];
    fmpq_set_si(&pair[0], code, 1);
    if (is_real)
        return ag_dxf_read_real(pairs, &pair[1]);
    int32_t integer = 0;
    const bool is_read = ag_dxf_read_integer(pairs, &integer);
    fmpq_set_si(&pair[1], integer, 1);
    return is_read;
}

static bool has_code(const fmpq *pair, int code)
{
    return fmpz_equal_si(fmpq_numref(pair), code);
}

/* The first pair with that code, or the end. */
static const fmpq *find(struct run run, int code)
{
    while (run.first < run.end && !has_code(run.first, code))
        run.first += 2;
    return run.first;
}

static slong integer_or(struct run run, int code, slong otherwise)
{
    const fmpq *pair = find(run, code);
    return pair < run.end ? fmpz_get_si(fmpq_numref(pair + 1)) : otherwise;
}

/* Takes off `rest` the next run that starts with that code.  False if there is none. */
static bool take_run(struct run *rest, int code, struct run *taken)
{
    taken->first = find(*rest, code);
    if (taken->first == rest->end)
        return false;
    rest->first = taken->end = find((struct run){taken->first + 2, rest->end}, code);
    return true;
}

static void require(struct piece *piece, bool holds)
{
    if (!holds)
        piece->entity.flaw = "the boundary of this HATCH is damaged; mend it";
}

/* The first value with that code, or else the whole number. */
static bool store_or(struct piece *piece, struct run run, int code, slong otherwise)
{
    fmpq *number = ag_dxf_add_number(&piece->model->numbers, piece->pairs);
    const fmpq *pair = find(run, code);
    if (number && pair < run.end)
        fmpq_set(number, pair + 1);
    else if (number)
        fmpq_set_si(number, otherwise, 1);
    return number != NULL;
}

/* The codes end with a zero. */
static bool store_fields(struct piece *piece, struct run run, const int *codes)
{
    for (; *codes != 0; codes++) {
        require(piece, find(run, *codes) < run.end);
        if (!store_or(piece, run, *codes, 0))
            return false;
    }
    return true;
}

static fmpq *numbers_of(const struct piece *piece)
{
    return &piece->model->numbers.items[piece->entity.first_number];
}

static bool store_points(struct piece *piece, bool with_bulges)
{
    for (struct run rest = piece->run, point; take_run(&rest, 10, &point); piece->entity.point_count++)
        if (!store_fields(piece, point, (const int[]){10, 20, 0}) || (with_bulges && !store_or(piece, point, 42, 0)))
            return false;
    return true;
}

static bool store_polyline(struct piece *piece)
{
    piece->entity.kind = AG_DXF_POLYLINE;
    piece->entity.is_closed = true;
    const bool is_stored = store_points(piece, true);
    require(piece, integer_or(piece->run, PATH_SIZE, 0) == (slong)piece->entity.point_count);
    return is_stored;
}

/* A clockwise arc has its angles measured clockwise. */
static void order_angles(struct piece *piece, fmpq angles[2])
{
    if (fmpq_equal(&angles[0], &angles[1]))
        piece->entity.kind = AG_DXF_OTHER;
    if (integer_or(piece->run, TURNS_LEFT, 1) == 0) {
        fmpq_swap(&angles[0], &angles[1]);
        fmpq_neg(&angles[0], &angles[0]);
        fmpq_neg(&angles[1], &angles[1]);
    }
}

static bool store_arc(struct piece *piece)
{
    piece->entity.kind = AG_DXF_ARC;
    if (!store_fields(piece, piece->run, (const int[]){10, 20, 40, 50, 51, 0}))
        return false;
    fmpq *radius = numbers_of(piece) + 2;
    if (fmpq_is_zero(radius))
        piece->entity.kind = AG_DXF_OTHER;
    order_angles(piece, radius + 1);
    return true;
}

/* Its angles are true ones from the major axis, as AutoCAD writes them, and not the parameter of an ELLIPSE. */
static bool store_ellipse(struct piece *piece)
{
    piece->entity.kind = AG_DXF_ELLIPSE;
    if (!store_fields(piece, piece->run, (const int[]){10, 20, 11, 21, 40, 50, 51, 0}))
        return false;
    fmpq *centre = numbers_of(piece), *axis = centre + 2, *ratio = centre + 4;
    const slong flatness = (slong)fmpz_bits(fmpq_denref(ratio)) - (slong)fmpz_bits(fmpq_numref(ratio));
    require(piece, !fmpq_is_zero(ratio) && FLINT_ABS(flatness) <= MOST_RATIO_BITS &&
                       !(fmpq_is_zero(&axis[0]) && fmpq_is_zero(&axis[1])));
    order_angles(piece, centre + 5);
    /* An ELLIPSE is in the coordinates of the world. */
    if (piece->entity.faces_down) {
        fmpq_neg(centre, centre);
        fmpq_neg(axis, axis);
    }
    return true;
}

static bool store_all(struct piece *piece, int code, uint32_t *count)
{
    for (struct run rest = piece->run, value; take_run(&rest, code, &value); ++*count)
        if (!store_or(piece, value, code, 0))
            return false;
    return true;
}

static bool store_spline(struct piece *piece)
{
    struct ag_dxf_entity *entity = &piece->entity;
    entity->kind = AG_DXF_SPLINE;
    entity->degree = (uint32_t)integer_or(piece->run, DEGREE, 0);
    uint32_t weights = 0;
    if (!store_points(piece, false) || !store_all(piece, 42, &weights))
        return false;
    require(piece, weights == 0 || weights == entity->point_count);
    for (; weights < entity->point_count; weights++)
        if (!store_or(piece, (struct run){piece->run.end, piece->run.end}, 42, 1))
            return false;
    return store_all(piece, 40, &entity->knot_count);
}

static bool store_edge(struct piece *piece)
{
    switch (integer_or(piece->run, EDGE, 0)) {
    case ARC_EDGE:
        return store_arc(piece);
    case ELLIPSE_EDGE:
        return store_ellipse(piece);
    case SPLINE_EDGE:
        return store_spline(piece);
    default:
        piece->entity.kind = AG_DXF_LINE;
        require(piece, integer_or(piece->run, EDGE, 0) == LINE_EDGE);
        return store_fields(piece, piece->run, (const int[]){10, 20, 11, 21, 0});
    }
}

static bool add_piece(struct piece piece, struct run run, bool (*store)(struct piece *), struct ag_dxf_entities *list)
{
    piece.run = run;
    piece.entity.first_number = (uint32_t)piece.model->numbers.count;
    return store(&piece) && (piece.entity.kind == AG_DXF_OTHER || ag_dxf_add_entity(list, piece.pairs, &piece.entity));
}

bool ag_dxf_hatch_add(const struct ag_dxf_hatch *hatch, const struct ag_dxf_entity *whole, struct ag_dxf_model *model,
                      struct ag_dxf_pairs *pairs, struct ag_dxf_entities *list)
{
    if (hatch->pairs.count == 0)
        return true;
    struct piece blank = {.entity = *whole, .model = model, .pairs = pairs};
    blank.entity.is_fill = true;
    if (hatch->style == AG_DXF_FILL_OUTERMOST || hatch->style == AG_DXF_FILL_ALL)
        blank.entity.style = (enum ag_dxf_style)hatch->style;
    const size_t first = list->count;
    struct run rest = {hatch->pairs.items, hatch->pairs.items + hatch->pairs.count};
    for (struct run path; take_run(&rest, PATH, &path);) {
        const slong flags = integer_or(path, PATH, 0);
        if (flags & TEXT_BOX)
            continue;
        if ((flags & POLYLINE_PATH) && !add_piece(blank, path, store_polyline, list))
            return false;
        for (struct run edge; !(flags & POLYLINE_PATH) && take_run(&path, EDGE, &edge);)
            if (!add_piece(blank, edge, store_edge, list))
                return false;
    }
    if (first < list->count)
        list->items[first].starts_fill = true;
    return true;
}
