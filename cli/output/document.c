#include "cli/output/document.h"

#include <math.h>
#include <stdlib.h>

static void enclose(struct box *box, const struct box *more)
{
    for (int axis = 0; axis < 2; axis++) {
        box->low[axis] = fmin(box->low[axis], more->low[axis]);
        box->high[axis] = fmax(box->high[axis], more->high[axis]);
    }
}

static void put_head_first(const struct binding *binding, struct text *text)
{
    struct text whole = {0};
    if (binding->document->head)
        binding->document->head(&whole, binding);
    const size_t comma = text->length > 0 && text->bytes[0] == ',';
    if (text->length > 0)
        text_bytes(&whole, text->bytes + comma, text->length - comma);
    text_clear(text);
    *text = whole;
}

static void check_crs(struct binding *binding, const struct job *job, struct text *warning)
{
    if (binding->has_mixed_crs || !job->crs || (binding->crs && strcmp(job->crs, binding->crs) == 0))
        return;
    binding->has_mixed_crs = true;
    text_string(warning, "arcguard: record ");
    text_number(warning, job->record);
    text_string(warning, " is in another reference system than the first, and the output names only the first's\n");
}

void binding_add(struct binding *binding, struct job *job, struct text *warning)
{
    const struct document *document = binding->document;
    if (!binding->has_begun) {
        binding->crs = job->crs ? allocated(strdup(job->crs)) : NULL;
        binding->box = job->box;
        if (!document->needs_box)
            put_head_first(binding, &job->text);
    }
    binding->has_begun = true;
    binding->deviation = distance_max(binding->deviation, job->deviation);
    if (document->has_one_crs)
        check_crs(binding, job, warning);
    if (document->needs_box) {
        enclose(&binding->box, &job->box);
        text_bytes(&binding->waiting, job->text.bytes, job->text.length);
        job->text.length = 0;
    }
}

void binding_end(struct binding *binding, const char *last_crs, struct text *text, struct text *warning)
{
    const struct document *document = binding->document;
    if (document->needs_box || !binding->has_begun) {
        put_head_first(binding, &binding->waiting);
        if (binding->waiting.length > 0)
            text_bytes(text, binding->waiting.bytes, binding->waiting.length);
    }
    if (document->tail_with_crs && last_crs && !binding->crs && !binding->has_mixed_crs)
        document->tail_with_crs(text, last_crs);
    else
        text_string(text, document->tail);
    if (is_positive(binding->deviation)) {
        text_format(warning, "arcguard: %s cannot hold all of this exactly; ", document->name);
        text_distance(warning, "the output is within ", binding->deviation, " of it\n");
    }
}

void binding_clear(struct binding *binding)
{
    free(binding->crs);
    text_clear(&binding->waiting);
}

/* The reader has checked the word: it is a decimal, a fraction or a hexadecimal number. */
static double tolerance_of(const struct options *options)
{
    const char *word = options->values[FLAG_TOLERANCE];
    if (!word)
        return 0;
    char *end;
    const double value = strtod(word, &end);
    return fmax(*end == '/' ? value / strtod(end + 1, NULL) : value, 0);
}

static arcguard_status write_shape(struct job *job, const struct document *document, arcguard_writer *writer,
                                   struct shape shape)
{
    struct text tags = {0};
    if (document->tags) {
        document->tags(&tags, job, &shape);
        text_char(&tags, '\0');
    }
    const arcguard_status status =
        shape.is_guard ? arcguard_writer_guard(job->ctx, writer, job->guards, shape.index, tags.bytes, &shape.geometry)
                       : arcguard_writer_gallery(job->ctx, writer, tags.bytes, &shape.geometry);
    text_clear(&tags);
    if (status != ARCGUARD_OK)
        return status;
    mpq_t distance;
    mpq_init(distance);
    const struct distance deviation =
        arcguard_writer_approximation(writer, distance) ? distance_of(distance) : (struct distance){0};
    mpq_clear(distance);
    job->deviation = distance_max(job->deviation, deviation);
    shape.approximated = distance_sum(job->approximated, deviation);
    document->shape(job, &shape);
    return ARCGUARD_OK;
}

static arcguard_status open_writer(struct job *job, const struct document *document, arcguard_writer **writer)
{
    return arcguard_writer_new(job->ctx, writer, job->gallery, document->geometry, tolerance_of(job->options));
}

static arcguard_status find_box(struct job *job)
{
    struct box *box = &job->box;
    arcguard_gallery_box(job->gallery, box->low, box->high);
    if (isfinite(4 * (fabs(box->low[0]) + fabs(box->low[1]) + fabs(box->high[0]) + fabs(box->high[1]))))
        return ARCGUARD_OK;
    return job_refuse(job, ARCGUARD_ELIMIT, "this format needs coordinates in the range of doubles");
}

arcguard_status write_gallery_shape(struct job *job, const struct document *document)
{
    arcguard_writer *writer;
    arcguard_status status = open_writer(job, document, &writer);
    if (status == ARCGUARD_OK && document->needs_box)
        status = find_box(job);
    if (status == ARCGUARD_OK)
        status = write_shape(job, document, writer, (struct shape){0});
    arcguard_writer_free(writer);
    return status;
}

arcguard_status write_guard_shapes(struct job *job, const struct document *document)
{
    arcguard_writer *writer;
    arcguard_status status = open_writer(job, document, &writer);
    for (size_t i = 0; status == ARCGUARD_OK && i < arcguard_guards_count(job->guards); i++) {
        struct shape shape = {.is_guard = true, .index = i};
        shape.type = arcguard_guards_get(job->guards, i, shape.ends);
        status = write_shape(job, document, writer, shape);
    }
    arcguard_writer_free(writer);
    return status;
}
