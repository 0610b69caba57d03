/* The ways to an answer.  Each gives the job guards that are known to be enough, or none and a witness. */
#ifndef AG_CAMERAS_SEARCHES_H
#define AG_CAMERAS_SEARCHES_H

#include "algo/cameras/check.h"
#include "algo/cameras/sites.h"

/* For all of the duty, from the sites alone: a set cover of witnesses, which grows until it covers. */
enum ag_camera_status ag_choose_sites(struct ag_camera_job *job, const struct ag_sites *sites);

/* For free cameras, a share or a count: a local search on a raster with rows so far apart. */
enum ag_camera_status ag_arrange_cameras(struct ag_camera_job *job, const struct ag_sites *sites, double spacing);

/* Adds free cameras to the guards until they are enough, with no sample, and so however small the gaps are. */
enum ag_camera_status ag_plug_gaps(struct ag_guards *guards, const struct ag_camera_task *task);

/* These finish an answer, and leave the kept guards alone.  False when out of memory. */

/* Drops those that see least on their own, for as long as the rest are enough. */
bool ag_prune_cameras(struct ag_camera_job *job, double spacing);
/* Puts them in the order of what each adds. */
bool ag_order_cameras(struct ag_camera_job *job, double spacing);
/* Ends the list where it is first enough. */
bool ag_drop_last_cameras(struct ag_camera_job *job);

#endif
