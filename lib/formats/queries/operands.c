/* A query's word, then the points and curves that its form asks for. */
#include "lib/formats/queries/operands.h"

#include "lib/api/predicates/arc_flaw.h"
#include "lib/formats/arcs/edge.h"
#include "lib/formats/syntax/numeral.h"

static bool at_query_end(struct ag_source *source)
{
    const int byte = ag_source_skip_blanks(source);
    return byte == '=' || ag_ends_line(byte);
}

static bool read_point(struct ag_source *source, struct ag_operands *operands)
{
    struct ag_number xy[2];
    ag_number_init(&xy[0]);
    ag_number_init(&xy[1]);
    const bool is_read =
        ag_read_numbers(source, xy, 2) && (ag_operands_add_point(operands, xy) || ag_source_out_of_memory(source));
    ag_number_clear(&xy[0]);
    ag_number_clear(&xy[1]);
    return is_read;
}

static bool read_curve(struct ag_source *source, struct ag_operands *operands)
{
    ag_source_skip_blanks(source);
    const struct ag_place place = ag_source_place(source);
    struct ag_description edge;
    ag_description_init(&edge);
    const bool is_read = read_point(source, operands) && ag_read_edge(source, &edge) && read_point(source, operands);
    const char *flaw = is_read ? ag_arc_flaw(ag_operands_add_curve(operands, &edge)) : NULL;
    ag_description_clear(&edge);
    return flaw ? ag_source_fail(source, place, ARCGUARD_EINVALID, "this is no arc: %s", flaw) : is_read;
}

static bool read_operands(struct ag_source *source, struct ag_operands *operands, const struct ag_query_form *form)
{
    while (operands->point_count < form->points || (form->takes_more_points && !at_query_end(source)))
        if (!read_point(source, operands))
            return false;
    for (unsigned i = 0; i < form->curves; i++)
        if (!read_curve(source, operands))
            return false;
    return at_query_end(source) || ag_source_expected(source, "the end of the query");
}

const struct ag_query_form *ag_read_query(struct ag_source *source, struct ag_operands *operands)
{
    for (const struct ag_query_form *form = ag_query_forms; form < ag_query_forms + AG_QUERY_KINDS; form++) {
        operands->wants_points = form == &ag_query_forms[AG_QUERY_MEET] && ag_source_take(source, "intersect");
        if (operands->wants_points || ag_source_take(source, form->word))
            return read_operands(source, operands, form) ? form : NULL;
    }
    ag_source_expected(source, "a query (orient, incircle, room, hull, on-arc, meet or intersect)");
    return NULL;
}
