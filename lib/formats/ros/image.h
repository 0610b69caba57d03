/* Netpbm's images, PBM, PGM and PPM, as text or bytes.  Functions that return false have failed the source. */
#ifndef AG_ROS_IMAGE_H
#define AG_ROS_IMAGE_H

#include "lib/formats/syntax/source.h"

enum { AG_MAX_IMAGE_PIXELS = 1000000000 };

struct ag_image {
    struct ag_source *source;
    uint32_t width, height; /* both positive */
    uint32_t white;         /* the greatest brightness, summed over the channels */
    uint32_t channels;
    bool is_text, is_bitmap;
    uint32_t column;
    uint32_t bits; /* of a bitmap, the byte that is being read */
};

bool ag_image_starts(struct ag_text head);

/* Reads the header. */
bool ag_image_open(struct ag_image *image, struct ag_source *source);
/* The next pixel, row by row from the top.  Black is 0. */
bool ag_image_next(struct ag_image *image, uint32_t *brightness);

#endif
