/* Warnings about options that do not do what their user may think. */
#ifndef AG_READING_ADVICE_H
#define AG_READING_ADVICE_H

#include "lib/formats/reading/format.h"

/* Names each option that has no effect on this format, or without another. */
void ag_warn_of_idle_options(struct ag_reading *reading, const struct ag_format *format);

/* Warns if a distance is given and the gallery is in longitude and latitude. */
void ag_warn_of_degrees(struct ag_reading *reading, const struct ag_format *format, const struct ag_gallery *walls);

#endif
