/* One entity, from its pairs.  These may come in any order and be left out at their defaults, so the values are first
   gathered by code, and only then checked and stored in the order of their kind.  A code that an entity takes once must
   not come twice: that is how a lost line shows. */
#include <inttypes.h>

#include "lib/formats/dxf/hatch.h"

enum { MAX_FIELDS = 13, EMBEDDED_OBJECT = 101, EXTRUSION = 210, TAG = 1000, APPLICATION = 1001 };
enum { CLOSED = 1, IN_SPACE = 8, MESH = 16 | 64, FRAME_POINT = 16 };

/* CAD programs leave noise in an extrusion.  The cosine of a slope below 1 in 2^30 is 1, as a double. */
enum { LEVEL_BITS = 30 };

/* Codes of single values, up to a zero.  The first `stored` of them go into the model as they are. */
struct type {
    const char *name;
    enum ag_dxf_kind kind;
    unsigned stored;
    int16_t codes[MAX_FIELDS + 1];
};

enum { LIGHT_POLYLINE, POLYLINE, SPLINE, HATCH, OTHER };

static const struct type types[] = {
    [LIGHT_POLYLINE] = {"LWPOLYLINE", AG_DXF_POLYLINE, 0, {70, 90, 210, 220, 230}},
    [POLYLINE] = {"POLYLINE", AG_DXF_POLYLINE, 0, {70, 210, 220, 230}},
    [SPLINE] = {"SPLINE", AG_DXF_SPLINE, 0, {70, 71, 72, 73}},
    [HATCH] = {"HATCH", AG_DXF_OTHER, 0, {210, 220, 230}},
    [OTHER] = {"", AG_DXF_OTHER, 0, {0}},
    {"LINE", AG_DXF_LINE, 4, {10, 20, 11, 21}},
    {"CIRCLE", AG_DXF_CIRCLE, 3, {10, 20, 40, 210, 220, 230}},
    {"ARC", AG_DXF_ARC, 5, {10, 20, 40, 50, 51, 210, 220, 230}},
    {"ELLIPSE", AG_DXF_ELLIPSE, 7, {10, 20, 11, 21, 40, 41, 42, 210, 220, 230}},
    {"INSERT", AG_DXF_INSERT, 7, {10, 20, 41, 42, 44, 45, 50, 70, 71, 210, 220, 230}},
};

static const struct type vertex_type = {"VERTEX", AG_DXF_OTHER, 3, {10, 20, 42, 70}};
static const struct type point_type = {"POINT", AG_DXF_POINT, 2, {10, 20}};

enum list { XS, YS, BULGES, KNOTS, WEIGHTS, LIST_COUNT };

struct draft {
    struct ag_dxf_model *model;
    struct ag_dxf_pairs *pairs;
    const struct type *type;
    struct ag_dxf_entity entity;
    fmpq fields[MAX_FIELDS];
    bool is_given[MAX_FIELDS];
    struct ag_dxf_numbers lists[LIST_COUNT];
    struct ag_dxf_hatch hatch;
    int32_t paper, invisibility;
    bool has_fit_points, is_at_own_tags;
};

static void draft_init(struct draft *draft, struct ag_dxf_model *model, struct ag_dxf_pairs *pairs,
                       const struct type *type)
{
    *draft = (struct draft){.model = model, .pairs = pairs, .type = type};
    draft->entity = (struct ag_dxf_entity){.place = pairs->place,
                                           .first_number = (uint32_t)model->numbers.count,
                                           .layer = AG_NONE,
                                           .name = AG_NONE,
                                           .kind = type->kind};
    for (size_t i = 0; i < MAX_FIELDS; i++)
        fmpq_init(&draft->fields[i]);
}

static void draft_clear(struct draft *draft)
{
    for (size_t i = 0; i < MAX_FIELDS; i++)
        fmpq_clear(&draft->fields[i]);
    for (size_t i = 0; i < LIST_COUNT; i++)
        ag_dxf_clear_numbers(&draft->lists[i]);
    ag_dxf_clear_numbers(&draft->hatch.pairs);
}

/* For a code that the type does not take, a spare field that stays zero and is never given. */
static size_t field_of(const struct draft *draft, int code)
{
    size_t field = 0;
    while (draft->type->codes[field] != 0 && draft->type->codes[field] != code)
        field++;
    return field;
}

static void set_default(struct draft *draft, int code, slong numerator, ulong denominator)
{
    const size_t field = field_of(draft, code);
    if (!draft->is_given[field])
        fmpq_set_si(&draft->fields[field], numerator, denominator);
}

static bool is_zero(const struct draft *draft, int code)
{
    return fmpq_is_zero(&draft->fields[field_of(draft, code)]);
}

static bool are_equal(const struct draft *draft, int code, int other)
{
    return fmpq_equal(&draft->fields[field_of(draft, code)], &draft->fields[field_of(draft, other)]);
}

static int32_t integer_or(const struct draft *draft, int code, int32_t otherwise)
{
    const size_t field = field_of(draft, code);
    return draft->is_given[field] ? (int32_t)fmpz_get_si(fmpq_numref(&draft->fields[field])) : otherwise;
}

static bool refuse(const struct draft *draft, const char *cause)
{
    return ag_source_fail(draft->pairs->source, draft->entity.place, ARCGUARD_ESYNTAX, "this %s %s", draft->type->name,
                          cause);
}

/* Makes it an entity that is only named, as skipped. */
static bool pass_over(struct draft *draft, const char *name)
{
    draft->entity.kind = AG_DXF_OTHER;
    return ag_dxf_add_name(draft->model, draft->pairs, name, &draft->entity.name);
}

static bool refuse_repeat(const struct draft *draft)
{
    return ag_source_fail(draft->pairs->source, draft->pairs->place, ARCGUARD_ESYNTAX,
                          "this %s already has a value for the code %d", draft->type->name, draft->pairs->code);
}

static bool read_field(struct draft *draft)
{
    struct ag_dxf_pairs *pairs = draft->pairs;
    const size_t field = field_of(draft, pairs->code);
    if (draft->type->codes[field] == 0)
        return true;
    if (draft->is_given[field])
        return refuse_repeat(draft);
    draft->is_given[field] = true;
    if (pairs->code < 60 || pairs->code >= EXTRUSION)
        return ag_dxf_read_real(pairs, &draft->fields[field]);
    int32_t integer = 0;
    const bool is_read = ag_dxf_read_integer(pairs, &integer);
    fmpq_set_si(&draft->fields[field], integer, 1);
    return is_read;
}

static bool read_into_list(struct draft *draft, enum list list)
{
    fmpq *number = ag_dxf_add_number(&draft->lists[list], draft->pairs);
    return number && ag_dxf_read_real(draft->pairs, number);
}

static bool pad_list(struct draft *draft, enum list list, size_t count, slong value)
{
    while (draft->lists[list].count < count) {
        fmpq *number = ag_dxf_add_number(&draft->lists[list], draft->pairs);
        if (!number)
            return false;
        fmpq_set_si(number, value, 1);
    }
    return true;
}

/* A bulge belongs to the last vertex so far. */
static bool read_bulge(struct draft *draft)
{
    const size_t count = draft->lists[XS].count;
    if (count == 0)
        return refuse(draft, "has a bulge before its first vertex");
    if (draft->lists[BULGES].count == count)
        return refuse_repeat(draft);
    return pad_list(draft, BULGES, count - 1, 0) && read_into_list(draft, BULGES);
}

static bool read_name_into(struct draft *draft, uint32_t *name)
{
    struct ag_dxf_pairs *pairs = draft->pairs;
    return ag_dxf_read_name(pairs) &&
           (pairs->text[0] == '\0' || ag_dxf_add_name(draft->model, pairs, pairs->text, name));
}

static bool read_tag(struct draft *draft)
{
    struct ag_dxf_pairs *pairs = draft->pairs;
    struct ag_dxf_entity *entity = &draft->entity;
    if (pairs->code == TAG && !draft->is_at_own_tags)
        return true;
    uint32_t offset = 0;
    if (!ag_dxf_read_name(pairs) || (pairs->code == TAG && !ag_dxf_add_name(draft->model, pairs, pairs->text, &offset)))
        return false;
    if (pairs->code == APPLICATION) {
        draft->is_at_own_tags = ag_dxf_is(pairs, "arcguard");
        return true;
    }
    entity->first_tag = entity->end_tag == 0 ? offset : entity->first_tag;
    entity->end_tag = (uint32_t)draft->model->text_length;
    return true;
}

static bool read_value(struct draft *draft)
{
    const int code = draft->pairs->code;
    const bool is_light = draft->type == &types[LIGHT_POLYLINE], is_spline = draft->type == &types[SPLINE];
    if ((code == TAG || code == APPLICATION) && draft->model->is_of_guards)
        return read_tag(draft);
    if (code == 8 && draft->type != &vertex_type)
        return read_name_into(draft, &draft->entity.layer);
    if (code == 2 && draft->type->kind == AG_DXF_INSERT)
        return read_name_into(draft, &draft->entity.name);
    if (code == 60 || code == 67)
        return ag_dxf_read_integer(draft->pairs, code == 60 ? &draft->invisibility : &draft->paper);
    if ((code == 10 || code == 20) && (is_light || is_spline))
        return read_into_list(draft, code == 10 ? XS : YS);
    if (code == 42 && is_light)
        return read_bulge(draft);
    if ((code == 40 || code == 41) && is_spline)
        return read_into_list(draft, code == 40 ? KNOTS : WEIGHTS);
    if (draft->type == &types[HATCH] && code < EXTRUSION)
        return ag_dxf_hatch_take(&draft->hatch, draft->pairs);
    draft->has_fit_points |= code == 11;
    return read_field(draft);
}

/* Up to the next object.  An embedded one uses the same codes for its own values. */
static bool read_values(struct draft *draft)
{
    bool is_embedded = false;
    while (ag_dxf_next(draft->pairs)) {
        if (draft->pairs->code == 0)
            return true;
        is_embedded |= draft->pairs->code == EMBEDDED_OBJECT;
        if (!is_embedded && !read_value(draft))
            return false;
    }
    return false;
}

/* Takes the number, and leaves zero. */
static bool store(struct draft *draft, fmpq *number)
{
    fmpq *stored = ag_dxf_add_number(&draft->model->numbers, draft->pairs);
    if (stored)
        fmpq_swap(stored, number);
    return stored != NULL;
}

static bool store_all(struct draft *draft, fmpq *numbers, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!store(draft, &numbers[i]))
            return false;
    return true;
}

static bool has_count(const struct draft *draft, int code, enum list list, const char *what)
{
    const size_t count = draft->lists[list].count;
    const int32_t stated = integer_or(draft, code, 0);
    return stated == 0 || (size_t)stated == count ||
           ag_source_fail(draft->pairs->source, draft->entity.place, ARCGUARD_ESYNTAX,
                          "this %s announces %" PRId32 " %s, but has %zu", draft->type->name, stated, what, count);
}

static bool store_points(struct draft *draft, bool with_bulges)
{
    struct ag_dxf_numbers *lists = draft->lists;
    if (lists[XS].count != lists[YS].count)
        return refuse(draft, "has a point with only one of x and y");
    draft->entity.point_count = (uint32_t)lists[XS].count;
    for (size_t i = 0; i < lists[XS].count; i++)
        if (!store(draft, &lists[XS].items[i]) || !store(draft, &lists[YS].items[i]) ||
            (with_bulges && !store(draft, &lists[BULGES].items[i])))
            return false;
    return true;
}

static bool read_vertex(struct draft *polyline, bool is_in_space)
{
    struct draft vertex;
    draft_init(&vertex, polyline->model, polyline->pairs, &vertex_type);
    bool is_read = read_values(&vertex);
    if (is_in_space)
        fmpq_zero(&vertex.fields[field_of(&vertex, 42)]);
    if (is_read && !(integer_or(&vertex, 70, 0) & FRAME_POINT)) {
        is_read = store_all(polyline, vertex.fields, vertex_type.stored);
        polyline->entity.point_count++;
    }
    draft_clear(&vertex);
    return is_read;
}

static bool read_vertices(struct draft *draft)
{
    const int32_t flags = integer_or(draft, 70, 0);
    while (ag_dxf_next_object(draft->pairs)) {
        if (ag_dxf_is(draft->pairs, "seqend"))
            return !(flags & MESH) || pass_over(draft, "POLYLINE mesh");
        if (!ag_dxf_is(draft->pairs, "vertex"))
            return refuse(draft, "has no SEQEND after its vertices");
        if (!read_vertex(draft, flags & IN_SPACE))
            return false;
    }
    return false;
}

static bool store_spline(struct draft *draft)
{
    struct ag_dxf_numbers *knots = &draft->lists[KNOTS], *weights = &draft->lists[WEIGHTS];
    const int32_t degree = integer_or(draft, 71, 3);
    if (!has_count(draft, 72, KNOTS, "knots") || !has_count(draft, 73, XS, "control points"))
        return false;
    if (weights->count != 0 && weights->count != draft->lists[XS].count)
        return refuse(draft, "has weights for only some of its control points");
    if (draft->lists[XS].count == 0 && draft->has_fit_points)
        draft->entity.flaw = "this SPLINE has only fit points, which leave the curve to the CAD program; save it with "
                             "control points";
    draft->entity.degree = degree > 0 ? (uint32_t)degree : 0;
    draft->entity.knot_count = (uint32_t)knots->count;
    return store_points(draft, false) && pad_list(draft, WEIGHTS, draft->entity.point_count, 1) &&
           store_all(draft, weights->items, weights->count) && store_all(draft, knots->items, knots->count);
}

static bool complete_insert(struct draft *draft)
{
    const int32_t columns = integer_or(draft, 70, 1), rows = integer_or(draft, 71, 1);
    /* Copies without a step between them are one. */
    draft->entity.columns = columns > 1 && !is_zero(draft, 44) ? (uint32_t)columns : 1;
    draft->entity.rows = rows > 1 && !is_zero(draft, 45) ? (uint32_t)rows : 1;
    set_default(draft, 41, 1, 1);
    set_default(draft, 42, 1, 1);
    if (is_zero(draft, 41) || is_zero(draft, 42))
        draft->entity.flaw = "this INSERT has a scale of 0; mend it";
    return draft->entity.name != AG_NONE || refuse(draft, "names no block");
}

/* False for a circle, arc or ellipse that has no size. */
static bool complete_conic(struct draft *draft)
{
    switch (draft->type->kind) {
    case AG_DXF_CIRCLE:
        return !is_zero(draft, 40);
    case AG_DXF_ARC:
        set_default(draft, 51, 360, 1);
        return !is_zero(draft, 40) && !are_equal(draft, 50, 51);
    case AG_DXF_ELLIPSE:
        set_default(draft, 40, 1, 1);
        set_default(draft, 42, 6283185307179586, 1000000000000000);
        return !is_zero(draft, 40) && !(is_zero(draft, 11) && is_zero(draft, 21)) && !are_equal(draft, 41, 42);
    default:
        return true;
    }
}

static bool is_level(const fmpq_t slant, const fmpq_t height)
{
    fmpq_t slope;
    fmpq_init(slope);
    fmpq_div(slope, slant, height);
    fmpq_mul_2exp(slope, slope, LEVEL_BITS);
    const bool is_small = fmpz_cmpabs(fmpq_numref(slope), fmpq_denref(slope)) < 0;
    fmpq_clear(slope);
    return is_small;
}

static void face(struct draft *draft)
{
    const size_t field = field_of(draft, EXTRUSION);
    if (draft->type->codes[field] == 0 || (draft->type == &types[POLYLINE] && integer_or(draft, 70, 0) & IN_SPACE))
        return;
    set_default(draft, EXTRUSION + 20, 1, 1);
    const fmpq *x = &draft->fields[field], *y = x + 1, *z = x + 2;
    draft->entity.faces_down = fmpq_sgn(z) < 0;
    if (fmpq_is_zero(x) && fmpq_is_zero(y))
        return;
    if (fmpq_is_zero(z) || !is_level(x, z) || !is_level(y, z))
        draft->entity.flaw = "this entity lies in a tilted plane; flatten the drawing";
}

static bool complete(struct draft *draft)
{
    face(draft);
    draft->entity.is_closed = integer_or(draft, 70, 0) & CLOSED;
    if (draft->type == &types[LIGHT_POLYLINE])
        return has_count(draft, 90, XS, "vertices") && pad_list(draft, BULGES, draft->lists[XS].count, 0) &&
               store_points(draft, true);
    if (draft->type == &types[POLYLINE])
        return read_vertices(draft);
    if (draft->type == &types[SPLINE])
        return store_spline(draft);
    if (draft->type->kind == AG_DXF_INSERT && !complete_insert(draft))
        return false;
    if (!complete_conic(draft))
        return pass_over(draft, "curve of no size");
    return store_all(draft, draft->fields, draft->type->stored);
}

static bool add_entity(struct draft *draft, struct ag_dxf_entities *list)
{
    struct ag_dxf_model *model = draft->model;
    /* The entities of a block are wherever it is inserted. */
    const bool is_on_paper = draft->paper != 0 && list == &model->entities;
    if (is_on_paper || draft->invisibility != 0) {
        model->paper_count += is_on_paper;
        ag_dxf_cut_numbers(&model->numbers, draft->entity.first_number);
        return true;
    }
    if (draft->entity.layer == AG_NONE && !ag_dxf_add_name(model, draft->pairs, "0", &draft->entity.layer))
        return false;
    return ag_dxf_add_entity(list, draft->pairs, &draft->entity) &&
           ag_dxf_hatch_add(&draft->hatch, &draft->entity, model, draft->pairs, list);
}

bool ag_dxf_read_entity(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, struct ag_dxf_entities *list)
{
    if (ag_dxf_is(pairs, "seqend")) /* after the attributes of an INSERT */
        return true;
    if (ag_dxf_is(pairs, "vertex"))
        return ag_source_fail(pairs->source, pairs->place, ARCGUARD_ESYNTAX, "this VERTEX is in no POLYLINE");
    const struct type *type = model->is_of_guards && ag_dxf_is(pairs, "point") ? &point_type : &types[OTHER];
    for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
        if (ag_dxf_is(pairs, types[i].name))
            type = &types[i];
    struct draft draft;
    draft_init(&draft, model, pairs, type);
    const bool is_read = (type->kind != AG_DXF_OTHER || pass_over(&draft, pairs->text)) && read_values(&draft) &&
                         complete(&draft) && add_entity(&draft, list);
    draft_clear(&draft);
    return is_read;
}
