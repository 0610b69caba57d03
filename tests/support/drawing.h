/* Small curves given by their equations, drawn in frames that keep the order of events. */
#ifndef TEST_DRAWING_H
#define TEST_DRAWING_H

#include "predicates/sweep/event.h"

/* s = base^power, and the offset is base^offset_power in both coordinates. */
struct frame {
    int base, power, shear, offset_power;
};

enum { FRAME_COUNT = 9 };
/* The first is a plain shift by (1, 1), and the last is beyond the range of doubles. */
extern const struct frame drawing_frames[FRAME_COUNT];

/* The conic xx x^2 + xy x y + yy y^2 + x x + y y + one = 0, with its origin moved to the anchor plus 2^-nudge_bits
   times the nudge.  Ends are (X / W, Y / W).  A turn of 0 makes a segment. */
struct recipe {
    int conic[6], ends[2][3], anchor[2], turn, nudge[2], nudge_bits;
};

struct drawing {
    struct ag_exact_point values[2];
    struct ag_point ends[2];
    struct ag_arc arc;
    struct ag_curve curve;
    struct ag_extreme extremes[2];
    int event_count;
    struct ag_event events[4];
    struct ag_x_arc x_arcs[3];
};

/* An end that `other` has too is shared with it, as in a ring.  False if the recipe is no curve.  It leaves the
 * extremes, events and x-monotone arcs to the caller, who clears the drawing in either case. */
bool drawing_init(struct drawing *drawing, const struct recipe *recipe, const struct frame *frame,
                  const struct drawing *other);
void drawing_clear(struct drawing *drawing);

#endif
