/* What is behind arcguard_reader. */
#ifndef AG_READING_READER_H
#define AG_READING_READER_H

#include "lib/formats/reading/floor.h"

struct arcguard_reader {
    struct ag_reading reading;
    const struct ag_format *format; /* NULL until it is known */
    struct ag_floor_reading floor;
    uint64_t ordinal;       /* galleries met so far, kept or not */
    uint64_t ignored_lines; /* in the last one */
    bool has_started, has_ended, has_kept;
    bool skips_lines;       /* no one will ask about them */
    bool knows_lines;       /* they were read beforehand, or the user has been told that they were not */
    bool has_ignored_lines; /* in some gallery so far */
};

#endif
