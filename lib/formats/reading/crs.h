/* Reference systems have many spellings.  Those that are a code become EPSG:28992 or ESRI:102100. */
#ifndef AG_READING_CRS_H
#define AG_READING_CRS_H

#include "lib/formats/reading/format.h"

/* None unless the code is positive. */
void ag_crs_of_code(char crs[AG_MAX_NAME + 1], int64_t code);
/* From a code, a URN or an address.  Any other name stays as it is, unless it is too long. */
void ag_crs_of_name(char crs[AG_MAX_NAME + 1], struct ag_text name);

#endif
