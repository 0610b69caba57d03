/* Which candidates see which witnesses, while both grow.

   A witness's view is kept as closed wedges, filed by cell, and a candidate sees it when it lies in one of them.  For a
   generic witness that is sight itself; any other also sees along single lines, which wedges leave out. */
#ifndef AG_ANYWHERE_INCIDENCE_H
#define AG_ANYWHERE_INCIDENCE_H

#include "algo/guards.h"
#include "algo/scene/location.h"
#include "algo/setcover/cover.h"
#include "algo/visibility/walk.h"

/* A point of a straight wall: a side of the scene, and how far along it.  The side is AG_NONE for no point. */
struct ag_wall_point {
    uint32_t side;
    double share;
};

struct ag_point_witness {
    const struct ag_lazy_point *point; /* rational */
    struct ag_wall_point limit;        /* which it hugs */
    struct ag_indices row;             /* the candidates that see it, ascending */
    bool is_fresh;                     /* no full overlay has had it yet */
    bool is_retired;                   /* it no longer counts */
};

struct ag_point_candidate {
    struct ag_location location; /* of a rational point */
    uint64_t signature;          /* has the ag_witness_bit() of all that it sees */
};

struct ag_witness_wedge {
    struct ag_wedge wedge; /* without the lines that cut nothing off the cell */
    const struct ag_witness_wedge *next;
    uint32_t witness;
};

struct ag_filed_candidate;

/* It must not move. */
struct ag_incidence {
    const struct ag_scene *scene;
    enum ag_guard_kind kind;
    struct ag_kernel kernel;
    struct ag_walker walker;
    bool is_on_wall; /* the witness whose light it has; any other is generic */
    struct ag_point_witness *witnesses;
    struct ag_point_candidate *candidates;
    uint32_t witness_count, candidate_count;
    size_t witness_capacity, candidate_capacity;
    uint64_t entries;                        /* of all rows */
    const struct ag_witness_wedge **wedges;  /* by cell, the newest first */
    const struct ag_filed_candidate **filed; /* by cell */
    uint32_t *candidate_at_vertex;           /* or AG_NONE */
};

static inline uint64_t ag_witness_bit(uint32_t witness)
{
    return UINT64_C(1) << (witness * UINT64_C(0x9e3779b97f4a7c15) >> 58);
}

/* Functions that return bool, but for the two questions, return false when out of memory. */

/* The first candidates are the scene's vertices, which are rational: all for point guards, and else those on walls.
   Either way it is ready for ag_incidence_clear(). */
bool ag_incidence_init(struct ag_incidence *incidence, struct ag_stats *stats, const struct ag_scene *scene,
                       enum ag_guard_kind kind);
void ag_incidence_clear(struct ag_incidence *incidence);

/* These two copy the point, which is rational and in the gallery.  `reach` is that of a walk. */
bool ag_incidence_add_witness(struct ag_incidence *incidence, struct ag_location location, struct ag_wall_point limit,
                              uint32_t reach);
bool ag_incidence_add_candidate(struct ag_incidence *incidence, struct ag_location location);

/* Adds the rows of the witnesses from `first` on, but for those that are retired or have no candidate yet. */
bool ag_incidence_give_rows(const struct ag_incidence *incidence, struct ag_cover *cover, uint32_t first);

bool ag_incidence_sees(const struct ag_incidence *incidence, uint32_t candidate, uint32_t witness);

/* Whether one candidate sees all of these witnesses that are not retired.  It reorders them. */
bool ag_incidence_dominates(const struct ag_incidence *incidence, uint32_t *witnesses, size_t count);

#endif
