/* The values of CSS, judged by their looks.  Each comes without blanks around it. */
#ifndef AG_SVG_VALUES_H
#define AG_SVG_VALUES_H

#include "lib/formats/syntax/source.h"

/* None, transparent, or a colour whose alpha is 0. */
bool ag_css_paints_nothing(struct ag_text paint);
/* An opacity of 0 or less. */
bool ag_css_is_clear(struct ag_text opacity);

/* Whether the readers of attributes know all its words.  They know neither calc() and var(), nor units that depend on a
   font or a window. */
bool ag_css_knows_length(struct ag_text length);
bool ag_css_knows_transform(struct ag_text transform);
bool ag_css_knows_origin(struct ag_text origin);
/* Makes path("DATA") or none the data alone.  False for anything else. */
bool ag_css_unwrap_path(struct ag_text *path);

#endif
