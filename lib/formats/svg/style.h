/* The style properties that decide what is drawn, and where, from attributes, style sheets and `style`. */
#ifndef AG_SVG_STYLE_H
#define AG_SVG_STYLE_H

#include "lib/formats/svg/tree.h"

/* The bytes of the selectors that set one of those properties, times the elements. */
#define AG_MAX_SVG_MATCHING UINT64_C(2000000000)

/* Gives every element its own settings.  Comments in the tree's styles are blanked out. */
bool ag_svg_apply_styles(struct ag_svg_tree *tree, struct ag_source *source);

#endif
