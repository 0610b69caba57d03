/* What the steps to the searches by visibility share. */
#ifndef AG_API_PLACEMENT_H
#define AG_API_PLACEMENT_H

#include "algo/placement/placement.h"
#include "lib/api/guards/options.h"

/* With no incumbent.  It refers to the options. */
struct ag_placement_task ag_task_of_options(arcguard_context *ctx, const struct ag_scene *scene,
                                            const struct ag_options *options);

/* Moves the answer into `guards`, with its points in the input's coordinates. */
void ag_take_placement(arcguard_guards *guards, struct ag_placement *answer, const struct ag_gallery *walls);

#endif
