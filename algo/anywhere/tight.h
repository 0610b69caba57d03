/* Tight places: guards that have only a line or a point to stand on.

   Witnesses are generic, so they always leave a guard some room, and close in on such a place for ever.  The points of
   the walls that they hug, their limits, leave it just that place.  The views of limits lack what they see along single
   lines, so they give guards to try, and never a bound. */
#ifndef AG_ANYWHERE_TIGHT_H
#define AG_ANYWHERE_TIGHT_H

#include "algo/anywhere/search.h"

/* {0} is empty.  It must not move. */
struct ag_tight {
    struct ag_incidence incidence; /* the search's witnesses and their limits, and its candidates in its order */
    struct ag_cover *cover;
    uint32_t copied; /* witnesses */
};

void ag_tight_clear(struct ag_tight *tight);

/* Whether a witness has come with a limit since the last choice. */
bool ag_tight_has_news(const struct ag_tight *tight, const struct ag_point_search *search);

/* Few candidates that see the witnesses and their limits, unless the search is stopped.  The search gains the new
   ones.  False when out of memory. */
bool ag_tight_choose(struct ag_tight *tight, struct ag_point_search *search, struct ag_cover_answer *chosen);

#endif
