/* A keyword and its numbers.  Whether they make an arc shows only once both ends are known. */
#include "lib/formats/arcs/edge.h"

#include "lib/formats/syntax/numeral.h"

static bool read_control(struct ag_source *source, struct ag_description *edge)
{
    edge->kind = AG_DESCRIBE_CONTROL;
    ag_number_set_short(&edge->values[2], 1, 0);
    return ag_read_numbers(source, edge->values, 2) &&
           (!ag_source_take(source, "weight") || ag_read_number(source, &edge->values[2]));
}

static bool read_conic(struct ag_source *source, struct ag_description *edge)
{
    if (!ag_read_numbers(source, edge->values, AG_CONIC_COEFFICIENTS))
        return false;
    if (ag_source_take(source, "ccw"))
        edge->kind = AG_DESCRIBE_CONIC_CCW;
    else if (ag_source_take(source, "cw"))
        edge->kind = AG_DESCRIBE_CONIC_CW;
    else
        return ag_source_expected(source, "ccw or cw");
    return true;
}

bool ag_read_edge(struct ag_source *source, struct ag_description *edge)
{
    if (ag_source_take(source, "control"))
        return read_control(source, edge);
    if (ag_source_take(source, "conic"))
        return read_conic(source, edge);
    if (ag_source_take(source, "bulge"))
        edge->kind = AG_DESCRIBE_BULGE;
    else if (ag_source_take(source, "through"))
        edge->kind = AG_DESCRIBE_THROUGH;
    else if (ag_source_take(source, "line"))
        edge->kind = AG_DESCRIBE_LINE;
    else
        return ag_source_expected(source, "an edge (line, through, bulge, control or conic)");
    return ag_read_numbers(source, edge->values, ag_description_size(edge->kind));
}
