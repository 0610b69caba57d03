#include "algo/coverage/coverage.h"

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
