/* A certificate as text, in the input's coordinates. */
#ifndef AG_CERTIFICATE_WRITE_H
#define AG_CERTIFICATE_WRITE_H

#include "algo/certificate/certificate.h"
#include "lib/formats/syntax/buffer.h"

/* It must not move. */
struct ag_certificate_text {
    struct ag_proof_sink sink; /* adds to the text */
    struct ag_buffer out;
    const struct ag_gallery *gallery;
    uint32_t *arc_numbers; /* by curve: how many arcs come before it */
    struct ag_exact_point points[2];
};

/* Begins the text.  Running out of memory shows in the buffer. */
void ag_certificate_text_init(struct ag_certificate_text *text, const struct ag_gallery *gallery);
void ag_certificate_text_clear(struct ag_certificate_text *text);

#endif
