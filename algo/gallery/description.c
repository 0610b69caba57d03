/* From descriptions to arcs.  Scaling moves points and coefficients; a bulge and a weight stay as they are. */
#include "algo/gallery/description.h"

void ag_description_init(struct ag_description *description)
{
    description->kind = AG_DESCRIBE_LINE;
    for (unsigned i = 0; i < AG_CONIC_COEFFICIENTS; i++)
        ag_number_init(&description->values[i]);
}

void ag_description_clear(struct ag_description *description)
{
    for (unsigned i = 0; i < AG_CONIC_COEFFICIENTS; i++)
        ag_number_clear(&description->values[i]);
}

unsigned ag_description_size(enum ag_description_kind kind)
{
    static const unsigned sizes[] = {[AG_DESCRIBE_LINE] = 0,
                                     [AG_DESCRIBE_THROUGH] = 2,
                                     [AG_DESCRIBE_BULGE] = 1,
                                     [AG_DESCRIBE_CONTROL] = 3,
                                     [AG_DESCRIBE_CONIC_CCW] = AG_CONIC_COEFFICIENTS,
                                     [AG_DESCRIBE_CONIC_CW] = AG_CONIC_COEFFICIENTS};
    return sizes[kind];
}

static enum ag_arc_verdict init_bulge(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const struct ag_description *description)
{
    fmpq_t bulge;
    fmpq_init(bulge);
    ag_number_get(bulge, &description->values[0], 0);
    const enum ag_arc_verdict verdict = ag_arc_init_bulge(arc, from, to, bulge);
    fmpq_clear(bulge);
    return verdict;
}

static enum ag_arc_verdict init_by_point(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                         const struct ag_description *description, int32_t shift)
{
    struct ag_exact_point storage;
    ag_exact_point_init(&storage);
    const struct ag_point point = ag_point_of_numbers(&storage, description->values, shift);
    enum ag_arc_verdict verdict;
    if (description->kind == AG_DESCRIBE_THROUGH) {
        verdict = ag_arc_init_through(arc, from, to, &point);
    } else {
        fmpq_t weight;
        fmpq_init(weight);
        ag_number_get(weight, &description->values[2], 0);
        verdict = ag_arc_init_control(arc, from, to, &point, weight);
        fmpq_clear(weight);
    }
    ag_exact_point_clear(&storage);
    return verdict;
}

/* With coordinates times s, the equation times s^2 has its linear terms times s and its constant times s^2. */
static enum ag_arc_verdict init_conic(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                      const struct ag_description *description, int32_t shift)
{
    static const int32_t powers[AG_CONIC_COEFFICIENTS] = {0, 0, 0, 1, 1, 2};
    fmpq coefficients[AG_CONIC_COEFFICIENTS];
    for (unsigned i = 0; i < AG_CONIC_COEFFICIENTS; i++) {
        fmpq_init(&coefficients[i]);
        ag_number_get(&coefficients[i], &description->values[i], powers[i] * shift);
    }
    const int turn = description->kind == AG_DESCRIBE_CONIC_CCW ? 1 : -1;
    const enum ag_arc_verdict verdict = ag_arc_init_conic(arc, from, to, coefficients, turn);
    for (unsigned i = 0; i < AG_CONIC_COEFFICIENTS; i++)
        fmpq_clear(&coefficients[i]);
    return verdict;
}

enum ag_arc_verdict ag_arc_init_described(struct ag_arc *arc, const struct ag_point *from, const struct ag_point *to,
                                          const struct ag_description *description, int32_t shift)
{
    switch (description->kind) {
    case AG_DESCRIBE_BULGE:
        return init_bulge(arc, from, to, description);
    case AG_DESCRIBE_THROUGH:
    case AG_DESCRIBE_CONTROL:
        return init_by_point(arc, from, to, description, shift);
    case AG_DESCRIBE_CONIC_CCW:
    case AG_DESCRIBE_CONIC_CW:
        return init_conic(arc, from, to, description, shift);
    case AG_DESCRIBE_LINE:
        break;
    }
    return ag_same_point(from, to) ? AG_ARC_SAME_ENDS : AG_ARC_FLAT;
}
