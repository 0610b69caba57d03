/* A proof of coverage that is kept up while the guards change.

   A cell is closed when wedges of the guards active are known to cover it, and else open.  Each guard has a list that
   holds every closed cell whose proof uses it, so a guard that leaves opens only those. */
#ifndef AG_VISIBILITY_COVERAGE_H
#define AG_VISIBILITY_COVERAGE_H

#include "algo/visibility/gaps.h"
#include "algo/visibility/view.h"

struct ag_coverage_cell;
struct ag_coverage_guard;
struct ag_coverage_dependency;

/* Guards are named by their index among the candidates.  A coverage state must not move. */
struct ag_coverage {
    const struct ag_guard_index *guard_index; /* of the active guards; its arena holds the wedges */
    struct ag_kernel scratch;                 /* for patches, which go with their cell */
    struct ag_indices chosen;                 /* as last appointed; the guard index has a post for each */
    bool *absent;                             /* by post: taken off duty since */

    struct ag_view view;
    struct ag_walker walker;
    struct ag_indices open;

    struct ag_coverage_cell *cells;
    struct ag_coverage_guard *guards;
    struct ag_coverage_dependency *dependencies;
    size_t dependency_count, dependency_capacity;
    const struct ag_patch **patches; /* what is left of the cell in hand */
    size_t patch_count, patch_capacity;
};

/* What to do about a probe in what is left of a cell. */
enum ag_audit { AG_AUDIT_LOOK, AG_AUDIT_LEAVE_OPEN, AG_AUDIT_STOP, AG_AUDIT_OUT_OF_MEMORY };

/* A gap's `witness` is the probe. */
struct ag_auditor {
    /* Whether to leave a cell open without a look.  May be NULL. */
    bool (*skips)(void *closure, uint32_t cell);
    /* Comes before the probe's view, which may be long, and can spare it. */
    enum ag_audit (*screen)(void *closure, const struct ag_gap *gap);
    /* The probe is generic, and no guard active sees it. */
    ag_gap_visitor *found;
    void *closure;
};

/* Functions that return bool, but for the questions, return false when out of memory. */

/* With no guards, so all cells are open.  Either way the coverage state is ready for ag_coverage_clear(). */
bool ag_coverage_init(struct ag_coverage *coverage, const struct ag_guard_index *guard_index, size_t candidate_count);
void ag_coverage_clear(struct ag_coverage *coverage);

bool ag_coverage_is_active(const struct ag_coverage *coverage, uint32_t guard);
size_t ag_coverage_count_active(const struct ag_coverage *coverage);

/* Activates exactly these guards, which the index now holds in that order; NULL stands for the first `count`.  They are
 * all different, and not the coverage state's own array. */
bool ag_coverage_activate(struct ag_coverage *coverage, const uint32_t *guards, size_t count);

/* Before the first audit. */
void ag_coverage_deactivate(struct ag_coverage *coverage, uint32_t post);

/* Tries to close the open cells.  The guards cover the gallery if none stays open. */
bool ag_coverage_audit(struct ag_coverage *coverage, const struct ag_auditor *auditor);

/* The post active that alone sees a point, which the cell holds strictly; AG_NONE if that is not proven. */
uint32_t ag_coverage_sole_guard(struct ag_coverage *coverage, const struct ag_lazy_point *point, uint32_t cell);

/* With no cell open, takes one of the chosen off duty.  Then, after any audits, ag_coverage_settle() keeps it off if no
   cell is open, and else brings it back, which closes them all again.  An audit starts with `first_cell`, which may be
   any. */
void ag_coverage_suspend(struct ag_coverage *coverage, uint32_t post, uint32_t first_cell);
void ag_coverage_settle(struct ag_coverage *coverage, uint32_t post);

#endif
