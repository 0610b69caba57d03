/* What the flags for cameras ask of placing and verifying. */
#ifndef CLI_REQUEST_H
#define CLI_REQUEST_H

#include "cli/options.h"

#define TAKES_LIMIT_FLAGS (TAKES(FLAG_RANGE) | TAKES(FLAG_FOV))
#define TAKES_DUTY_FLAGS (TAKES(FLAG_COVERAGE) | TAKES(FLAG_SEEN_BY) | TAKES(FLAG_TARGETS))
#define TAKES_SITE_FLAGS (TAKES(FLAG_CAMERA_COUNT) | TAKES(FLAG_CANDIDATES) | TAKES(FLAG_KEEP))

struct request {
    arcguard_options *options;
    arcguard_guards *kept, *candidates; /* or NULL */
};

/* Whether any of those flags is given. */
bool asks_for_cameras(const struct options *options);
/* Whether guards are to see anything else than all of the gallery, once. */
bool asks_for_other_duty(const struct options *options);

/* Reads the flags and their files.  On failure it has complained.  Either way the request needs clearing. */
bool request_init(struct request *request, const struct options *options);
void request_clear(struct request *request);

#endif
