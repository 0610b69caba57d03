/* A proof of coverage that is kept up while the guards change.

   A cell is closed when wedges of the active guards are known to cover it, and else open.  Each candidate has a list
   that holds every closed cell whose proof uses it, so a guard that leaves opens only those.

   A guard is named by its place in the index, and a candidate by its number among all that may ever be active. */
#ifndef AG_COVERAGE_COVERAGE_H
#define AG_COVERAGE_COVERAGE_H

#include "algo/coverage/gaps.h"
#include "algo/visibility/flood.h"

struct ag_coverage_cell;
struct ag_coverage_candidate;
struct ag_coverage_dependency;

/* The first probe of a patch: a rational point strictly inside it and its cell, or NULL for any. */
typedef const struct ag_lazy_point *ag_probe_chooser(void *closure, struct ag_kernel *kernel,
                                                     const struct ag_patch *patch);

/* It must not move. */
struct ag_coverage {
    const struct ag_guard_index *index; /* of the guards; the wedges refer to its arena */
    struct ag_kernel lighting;          /* holds the wedges */
    uint64_t light_count;               /* kept since the guards last changed, or all were forgotten */
    struct ag_kernel scratch;           /* for patches and views, which go with their cell */
    struct ag_indices chosen;           /* by guard: its candidate */
    bool *absent;                       /* by guard: deactivated since it was chosen */
    struct ag_indices open;             /* cells */
    uint64_t view_steps;                /* so far; with the walker's steps, a measure of the work done */
    ag_probe_chooser *choose_probe;     /* NULL unless the caller sets it; it gets the auditor's closure */

    struct ag_lookout lookout;
    struct ag_walker walker;
    struct ag_flood flood;
    bool guards_are_far; /* the last full view found a segment, and far away */
    uint32_t shining;    /* the candidate whose light the walker has */

    struct ag_coverage_cell *cells;
    struct ag_coverage_candidate *candidates;
    size_t candidate_count, candidate_capacity;
    struct ag_coverage_dependency *dependencies;
    size_t dependency_count, dependency_capacity;
    const struct ag_patch **patches; /* what is left of the cell in hand */
    size_t patch_count, patch_capacity;
};

/* What to do about what is left of a cell. */
enum ag_audit { AG_AUDIT_LOOK, AG_AUDIT_LEAVE_OPEN, AG_AUDIT_STOP, AG_AUDIT_OUT_OF_MEMORY };

struct ag_auditor {
    /* Comes before each cell and each probe, and can spare the work.  May be NULL. */
    enum ag_audit (*screen)(void *closure, uint32_t cell);
    ag_gap_visitor *found;
    void *closure;
    /* Unless 0, a probe counts as a witness if no guard is within so many nodes of its view. */
    uint32_t short_view;
};

/* Functions that return bool, but for the question, return false when out of memory. */

/* With no guards, so all cells are open.  Either way the coverage state is ready for ag_coverage_clear(). */
bool ag_coverage_init(struct ag_coverage *coverage, const struct ag_guard_index *index, size_t candidate_count);
void ag_coverage_clear(struct ag_coverage *coverage);

/* Makes room for more candidates, so many in all. */
bool ag_coverage_reserve(struct ag_coverage *coverage, size_t candidate_count);

bool ag_coverage_is_active(const struct ag_coverage *coverage, uint32_t candidate);
size_t ag_coverage_count_active(const struct ag_coverage *coverage);

/* Activates exactly these candidates, which the index now holds in that order; NULL stands for the first `count`.  They
   are all different, and not the coverage state's own array. */
bool ag_coverage_activate(struct ag_coverage *coverage, const uint32_t *candidates, size_t count);

/* Before the first audit. */
void ag_coverage_deactivate(struct ag_coverage *coverage, uint32_t guard);

/* Tries to close the open cells.  The guards cover the gallery if none stays open. */
bool ag_coverage_audit(struct ag_coverage *coverage, const struct ag_auditor *auditor);

/* The active guard that alone sees a point, which the cell holds strictly; AG_NONE if that is not proven. */
uint32_t ag_coverage_sole_guard(struct ag_coverage *coverage, const struct ag_lazy_point *point, uint32_t cell);

/* With no cell open, deactivates a guard.  Then, after any audits, ag_coverage_settle() leaves it so if no cell is
   open, and else brings it back, which closes them all again.  An audit starts with `first_cell`, which may be any. */
void ag_coverage_suspend(struct ag_coverage *coverage, uint32_t guard, uint32_t first_cell);
void ag_coverage_settle(struct ag_coverage *coverage, uint32_t guard);

#endif
