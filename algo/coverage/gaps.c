#include "algo/coverage/coverage.h"

enum ag_visit ag_stop_at_gap(void *closure, const struct ag_gap *gap)
{
    (void)closure;
    (void)gap;
    return AG_VISIT_STOP;
}

bool ag_find_gaps(const struct ag_guard_index *index, const bool *absent, ag_gap_visitor *visit, void *closure)
{
    struct ag_coverage coverage;
    bool ok = ag_coverage_init(&coverage, index, index->guard_count) &&
              ag_coverage_activate(&coverage, NULL, index->guard_count);
    for (uint32_t guard = 0; ok && absent && guard < index->guard_count; guard++)
        if (absent[guard])
            ag_coverage_deactivate(&coverage, guard);
    ok = ok && ag_coverage_audit(&coverage, &(struct ag_auditor){.found = visit, .closure = closure});
    ag_coverage_clear(&coverage);
    return ok;
}

/* Nodes of the views of witnesses, in all and for each cell.  They affect only the time. */
enum { PATIENCE = 100000, PATIENCE_PER_CELL = 16 };

struct doubt {
    uint64_t steps_left;
    uint32_t gap_cell; /* of the last witness */
};

static enum ag_audit screen_doubt(void *closure, uint32_t cell)
{
    const struct doubt *doubt = closure;
    return cell == doubt->gap_cell || doubt->steps_left == 0 ? AG_AUDIT_LEAVE_OPEN : AG_AUDIT_LOOK;
}

static enum ag_visit note_doubt(void *closure, const struct ag_gap *gap)
{
    struct doubt *doubt = closure;
    doubt->gap_cell = gap->patch->cell;
    doubt->steps_left -= gap->view->expanded < doubt->steps_left ? gap->view->expanded : doubt->steps_left;
    return AG_VISIT_GO_ON;
}

bool ag_find_doubtful_cells(struct ag_indices *cells, const struct ag_guard_index *index)
{
    struct ag_coverage coverage;
    struct doubt doubt = {PATIENCE + (uint64_t)PATIENCE_PER_CELL * index->scene->cell_count, AG_NONE};
    const bool ok = ag_coverage_init(&coverage, index, index->guard_count) &&
                    ag_coverage_activate(&coverage, NULL, index->guard_count) &&
                    ag_coverage_audit(&coverage, &(struct ag_auditor){screen_doubt, note_doubt, &doubt, 0});
    *cells = coverage.open;
    coverage.open = (struct ag_indices){0};
    ag_coverage_clear(&coverage);
    return ok;
}
