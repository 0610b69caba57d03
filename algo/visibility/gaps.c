#include "algo/visibility/coverage.h"

static enum ag_audit always_look(void *closure, const struct ag_gap *gap)
{
    (void)closure;
    (void)gap;
    return AG_AUDIT_LOOK;
}

bool ag_find_gaps(const struct ag_guard_index *guard_index, const bool *absent, ag_gap_visitor *visit, void *closure)
{
    const struct ag_arena_mark mark = guard_index->kernel->arena.top;
    const size_t count = guard_index->beam_count > 0 ? guard_index->beams[guard_index->beam_count - 1].post + 1 : 0;
    struct ag_coverage coverage;
    bool ok = ag_coverage_init(&coverage, guard_index, count) && ag_coverage_activate(&coverage, NULL, count);
    for (uint32_t guard = 0; ok && absent && guard < count; guard++)
        if (absent[guard])
            ag_coverage_deactivate(&coverage, guard);
    ok = ok && ag_coverage_audit(&coverage, &(struct ag_auditor){NULL, always_look, visit, closure});
    ag_coverage_clear(&coverage);
    ag_arena_release(&guard_index->kernel->arena, mark);
    return ok;
}
