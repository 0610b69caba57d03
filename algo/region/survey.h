/* Cuts what is seen or unseen into faces whose interiors are disjoint.  False means out of memory. */
#ifndef AG_REGION_SURVEY_H
#define AG_REGION_SURVEY_H

#include "algo/coverage/power.h"
#include "algo/visibility/guard_index.h"
#include "predicates/visibility/face.h"

/* Faces lie in the arena of the kernel in use, which the caller releases when done. */
struct ag_face_sink {
    bool (*take)(void *closure, const struct ag_face *face); /* false when out of memory */
    void *closure;
    bool keeps; /* if not, a face is valid only while it is being taken */
};

/* The part of a patch that is in its cell. */
bool ag_patch_faces(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_patch *patch,
                    const struct ag_face_sink *sink);

/* What is seen of a part, or else what is not. */
bool ag_part_faces(struct ag_kernel *kernel, const struct ag_scene *scene, const struct ag_part *part, bool wants_lit,
                   const struct ag_face_sink *sink);

/* What the guards from `first` to before `last` see. */
bool ag_lit_faces(const struct ag_guard_index *index, uint32_t first, uint32_t last, const struct ag_face_sink *sink);

/* What the guards leave undone of their duty.  Unlike the patches of ag_find_gaps(), these are dark throughout. */
bool ag_dark_faces(const struct ag_guard_index *index, const struct ag_face_sink *sink);

/* All of their duty. */
bool ag_duty_faces(const struct ag_guard_index *index, const struct ag_face_sink *sink);

/* Parts that hold all the dark faces.  It is also false once the visitor is. */
typedef bool ag_part_visitor(void *closure, const struct ag_part *part);
bool ag_dark_parts(const struct ag_guard_index *index, ag_part_visitor *visit, void *closure, bool keeps);

#endif
