/* A header of words, with comments from # on, and then the samples. */
#include "lib/formats/ros/image.h"

#include <inttypes.h>

enum { BYTE_BITS = 8, COLOURS = 3 };

bool ag_image_starts(struct ag_text head)
{
    return head.length > 2 && head.bytes[0] == 'P' && head.bytes[1] >= '1' && head.bytes[1] <= '6' &&
           (ag_is_blank(head.bytes[2]) || ag_ends_line(head.bytes[2]));
}

static bool fail_cut_short(const struct ag_image *image)
{
    return ag_source_fail(image->source, ag_source_place(image->source), ARCGUARD_ESYNTAX, "the image is cut short");
}

static bool read_decimal(const struct ag_image *image, uint32_t *value, uint32_t least, uint32_t most, const char *what)
{
    struct ag_source *source = image->source;
    if (ag_source_skip_space(source) == EOF)
        return fail_cut_short(image);
    const struct ag_place place = ag_source_place(source);
    bool has_digit = false;
    uint64_t sum = 0;
    for (; sum <= most && ag_is_digit(ag_source_peek(source)); has_digit = true)
        sum = 10 * sum + (uint64_t)(*source->cursor++ - '0');
    *value = (uint32_t)sum;
    return (has_digit && sum >= least && sum <= most) ||
           ag_source_fail(source, place, ARCGUARD_ESYNTAX, "expected %s from %" PRIu32 " to %" PRIu32, what, least,
                          most);
}

static bool read_byte(const struct ag_image *image, uint32_t *value)
{
    if (ag_source_peek(image->source) == EOF)
        return fail_cut_short(image);
    *value = *value << BYTE_BITS | (unsigned char)*image->source->cursor++;
    return true;
}

bool ag_image_open(struct ag_image *image, struct ag_source *source)
{
    const struct ag_text head = ag_source_head(source);
    const struct ag_place place = ag_source_place(source);
    if (!ag_image_starts(head))
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX,
                              "this is no PGM image; convert it, as with 'pngtopnm' or 'convert map.png map.pgm'");
    const int kind = head.bytes[1] - '1';
    *image = (struct ag_image){.source = source,
                               .white = 1,
                               .channels = kind % 3 == 2 ? COLOURS : 1,
                               .is_text = kind < 3,
                               .is_bitmap = kind % 3 == 0};
    source->cursor += 2;
    if (!read_decimal(image, &image->width, 1, AG_MAX_IMAGE_PIXELS, "a width") ||
        !read_decimal(image, &image->height, 1, AG_MAX_IMAGE_PIXELS, "a height") ||
        (!image->is_bitmap && !read_decimal(image, &image->white, 1, UINT16_MAX, "a greatest value")))
        return false;
    image->white *= image->channels;
    if ((uint64_t)image->width * image->height > AG_MAX_IMAGE_PIXELS)
        return ag_source_fail(source, place, ARCGUARD_ELIMIT, "an image has at most %d pixels", AG_MAX_IMAGE_PIXELS);
    if (image->is_text)
        return true;
    /* Exactly one byte of white space follows.  With two, each pixel would be its neighbour's. */
    const int space = ag_source_peek(source);
    source->cursor += space != EOF;
    if (space == '\r' && ag_source_peek(source) == '\n')
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX,
                              "the image's line ends were converted, which damages it; copy it as a binary file");
    return ag_is_blank(space) || space == '\n' || space == '\r' || space == EOF ||
           ag_source_fail(source, ag_source_place(source), ARCGUARD_ESYNTAX,
                          "expected a line end after the image's header");
}

/* In a bitmap 1 is black, and each row starts a byte. */
static bool next_bit(struct ag_image *image, uint32_t *brightness)
{
    const uint32_t bit = image->column % BYTE_BITS;
    image->column = (image->column + 1) % image->width;
    if (!image->is_text) {
        const bool is_read = bit > 0 || read_byte(image, &image->bits);
        *brightness = ~image->bits >> (BYTE_BITS - 1 - bit) & 1;
        return is_read;
    }
    const int digit = ag_source_skip_space(image->source);
    if (digit != '0' && digit != '1')
        return ag_source_fail(image->source, ag_source_place(image->source), ARCGUARD_ESYNTAX,
                              "expected a pixel, 0 or 1");
    image->source->cursor++;
    *brightness = digit == '0';
    return true;
}

bool ag_image_next(struct ag_image *image, uint32_t *brightness)
{
    if (image->is_bitmap)
        return next_bit(image, brightness);
    const uint32_t most = image->white / image->channels;
    *brightness = 0;
    for (uint32_t channel = 0; channel < image->channels; channel++) {
        uint32_t sample = 0;
        if (!(image->is_text ? read_decimal(image, &sample, 0, most, "a pixel")
                             : read_byte(image, &sample) && (most <= UINT8_MAX || read_byte(image, &sample))))
            return false;
        if (sample > most)
            return ag_source_fail(image->source, ag_source_place(image->source), ARCGUARD_ESYNTAX,
                                  "a pixel is brighter than the image's greatest value, %" PRIu32, most);
        *brightness += sample;
    }
    return true;
}
