/* The public document.  It keeps the text of its features until that is taken, and what its head and tail must say. */
#include "lib/formats/writing/document.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "lib/formats/syntax/decimal.h"
#include "lib/formats/writing/outline.h"
#include "lib/formats/writing/pen.h"

const struct ag_field_kind ag_fields[AG_FIELD_COUNT] = {
    [AG_FIELD_RECORD] = {"record", AG_VALUE_NUMBER, 0},
    [AG_FIELD_PART] = {"part", AG_VALUE_NUMBER, 0},
    [AG_FIELD_NAME] = {"name", AG_VALUE_TEXT, 0},
    [AG_FIELD_GUARD] = {"guard", AG_VALUE_NUMBER, AG_OF_GUARDS},
    [AG_FIELD_TYPE] = {"type", AG_VALUE_WORD, AG_OF_GUARDS},
    [AG_FIELD_FROM] = {"from", AG_VALUE_NUMBER, AG_OF_GUARDS},
    [AG_FIELD_TO] = {"to", AG_VALUE_NUMBER, AG_OF_GUARDS},
    [AG_FIELD_CRS] = {"crs", AG_VALUE_TEXT, 0},
    [AG_FIELD_APPROXIMATED] = {"approximated", AG_VALUE_NUMBER, 0},
    [AG_FIELD_AREA] = {"area", AG_VALUE_NUMBER, AG_OF_REGIONS},
    [AG_FIELD_RANGE] = {"range", AG_VALUE_WORD, AG_OF_GUARDS},
    [AG_FIELD_FOV] = {"fov", AG_VALUE_WORD, AG_OF_GUARDS},
    [AG_FIELD_HEADING] = {"heading", AG_VALUE_WORD, AG_OF_GUARDS},
    [AG_FIELD_EXACT] = {"exact", AG_VALUE_WORD, AG_OF_GUARDS},
};

static const struct ag_document_format *const formats[] = {
    &ag_document_arcs,       &ag_document_wkt,        &ag_document_geojson,
    &ag_document_csv,        &ag_document_svg,        &ag_document_dxf,
    &ag_document_guard_text, &ag_document_guard_json, NULL};

static const fmpq_t NO_DISTANCE = {{0, 1}};

struct arcguard_document {
    const struct ag_document_format *format;
    double tolerance;
    char *fields[AG_FIELD_COUNT], *properties; /* as they were set, for the features to come */
    fmpq_t approximated;                       /* likewise */

    struct ag_heading heading; /* with the first feature's reference system */
    size_t feature_count;
    fmpq_t deviation; /* the most that any geometry is from its gallery's */
    bool has_mixed_crs, has_head, has_ended;
    struct ag_buffer features, warning;
    struct ag_buffer limits[AG_LIMIT_COUNT]; /* of the next feature */
    struct ag_buffer scratch;                /* the text that was taken, or a part of the next feature */
    struct ag_buffer exact;                  /* that field of the next feature */
};

arcguard_status arcguard_document_new(arcguard_context *ctx, arcguard_document **out, const char *subject,
                                      const char *format, double tolerance)
{
    *out = NULL;
    const bool has_cameras = strcmp(subject, "cameras") == 0;
    const enum ag_subject bit = (strcmp(subject, "galleries") ? 0 : AG_OF_GALLERIES) |
                                (has_cameras || strcmp(subject, "guards") == 0 ? AG_OF_GUARDS : 0) |
                                (strcmp(subject, "regions") ? 0 : AG_OF_REGIONS);
    const struct ag_document_format *const *chosen = formats;
    while (*chosen && !(((*chosen)->subjects & bit) && strcmp((*chosen)->name, format) == 0))
        chosen++;
    if (!*chosen)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no document of %s in the format '%s'", subject, format);
    arcguard_document *document = *out = ag_allocate(1, sizeof *document);
    if (!document)
        return ag_out_of_memory(ctx);
    *document = (arcguard_document){
        .format = *chosen, .tolerance = tolerance, .heading = {.subject = bit, .has_cameras = has_cameras}};
    fmpq_init(document->approximated);
    fmpq_init(document->deviation);
    return ARCGUARD_OK;
}

void arcguard_document_free(arcguard_document *document)
{
    if (!document)
        return;
    for (enum ag_field field = 0; field < AG_FIELD_COUNT; field++)
        free(document->fields[field]);
    free(document->properties);
    free(document->heading.crs);
    fmpq_clear(document->approximated);
    fmpq_clear(document->deviation);
    ag_buffer_clear(&document->features);
    ag_buffer_clear(&document->scratch);
    for (enum ag_limit limit = 0; limit < AG_LIMIT_COUNT; limit++)
        ag_buffer_clear(&document->limits[limit]);
    ag_buffer_clear(&document->exact);
    ag_buffer_clear(&document->warning);
    free(document);
}

static bool keep(char **copy, const char *string)
{
    free(*copy);
    *copy = string ? strdup(string) : NULL;
    return *copy || !string;
}

/* The length of the whole number at the start, as JSON would have it. */
static size_t whole_length(const char *text)
{
    return *text == '0' ? 1 : strspn(text, "0123456789");
}

static bool is_number(const char *text, bool may_be_fraction)
{
    const char *end = text + whole_length(text);
    if (may_be_fraction && end > text && end[0] == '/' && end[1] != '0')
        end += 1 + whole_length(text = end + 1);
    return end > text && *end == '\0';
}

arcguard_status arcguard_document_set(arcguard_context *ctx, arcguard_document *document, const char *key,
                                      const char *value)
{
    if (strcmp(key, "properties") == 0)
        return keep(&document->properties, value) ? ARCGUARD_OK : ag_out_of_memory(ctx);
    enum ag_field field = 0;
    while (field < AG_FIELD_COUNT && (ag_fields[field].only_for || strcmp(ag_fields[field].key, key) != 0))
        field++;
    if (field == AG_FIELD_COUNT)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "unknown field '%s'", key);
    if (value && ag_fields[field].value == AG_VALUE_NUMBER && !is_number(value, field == AG_FIELD_APPROXIMATED))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "%s cannot be '%s'", key, value);
    if (field != AG_FIELD_APPROXIMATED)
        return keep(&document->fields[field], value) ? ARCGUARD_OK : ag_out_of_memory(ctx);
    fmpq_set_str(document->approximated, value ? value : "0", 10);
    fmpq_canonicalise(document->approximated);
    return ARCGUARD_OK;
}

/* The sum to 15 digits, and positive however small it is. */
static const char *format_distance(char text[AG_ROUNDED_BYTES], const fmpq_t first, const fmpq_t second)
{
    MPFR_DECL_INIT(sum, DBL_MANT_DIG);
    MPFR_DECL_INIT(term, DBL_MANT_DIG);
    fmpq_get_mpfr(sum, first, MPFR_RNDZ);
    fmpq_get_mpfr(term, second, MPFR_RNDZ);
    for (mpfr_ptr value = sum; value; value = value == sum ? term : NULL)
        if (!mpfr_zero_p(value) && mpfr_cmp_d(value, DBL_MIN) < 0)
            mpfr_set_d(value, DBL_MIN, MPFR_RNDN);
    mpfr_add(sum, sum, term, MPFR_RNDN);
    return ag_format_rounded(text, sum, DBL_DIG);
}

/* Prepares for the text of `count` more features, which have that heading and deviation. */
static arcguard_status admit(arcguard_context *ctx, arcguard_document *document, size_t count,
                             const struct ag_heading *more, const fmpq_t deviation, const char *record)
{
    const struct ag_document_format *format = document->format;
    struct ag_heading *heading = &document->heading;
    const bool is_first = document->feature_count == 0;
    if (document->has_ended || (format->holds_one_feature && !is_first))
        return ag_fail(ctx, ARCGUARD_EUSAGE,
                       document->has_ended ? "the document has ended"
                                           : "the format guards holds one set; pick one gallery, or write JSON");
    if (is_first && !keep(&heading->crs, more->crs))
        return ag_out_of_memory(ctx);
    ag_put(&document->features, is_first || !format->between ? "" : format->between);
    document->feature_count += count;
    for (int axis = 0; axis < 2; axis++) {
        heading->low[axis] = is_first ? more->low[axis] : fmin(heading->low[axis], more->low[axis]);
        heading->high[axis] = is_first ? more->high[axis] : fmax(heading->high[axis], more->high[axis]);
    }
    if (fmpq_cmp(deviation, document->deviation) > 0)
        fmpq_set(document->deviation, deviation);
    if (format->late_crs && !document->has_mixed_crs && more->crs &&
        !(heading->crs && strcmp(more->crs, heading->crs) == 0)) {
        document->has_mixed_crs = true;
        ag_put_field(&document->warning, "record ", record, " ");
        ag_put(&document->warning, record ? "" : "a gallery ");
        ag_put(&document->warning,
               "is in another reference system than the first, and the output names only the first's");
    }
    return ARCGUARD_OK;
}

static arcguard_status add_feature(arcguard_context *ctx, arcguard_document *document, struct ag_feature feature,
                                   const fmpq_t deviation)
{
    char distance[AG_ROUNDED_BYTES];
    if (feature.is_approximated || !fmpq_is_zero(deviation))
        feature.fields[AG_FIELD_APPROXIMATED] = format_distance(distance, document->approximated, deviation);
    const arcguard_status status =
        admit(ctx, document, 1, &feature.heading, deviation, feature.fields[AG_FIELD_RECORD]);
    if (status == ARCGUARD_OK)
        document->format->feature(&document->features, &feature);
    return status;
}

static void set_limit_fields(arcguard_document *document, struct ag_feature *feature, const struct ag_limits *limits)
{
    for (enum ag_limit limit = 0; limit < AG_LIMIT_COUNT; limit++)
        if (limits->has[limit]) {
            struct ag_buffer *text = &document->limits[limit];
            text->length = 0;
            ag_write_exactly(text, &limits->values[limit]);
            feature->fields[AG_FIELD_RANGE + limit] = ag_buffer_string(text);
            document->features.failed |= text->failed;
        }
}

/* Only a point or segment needs it, and only if a coordinate has more digits than other programs keep. */
static const char *exact_field(struct ag_buffer *text, const arcguard_guards *guards, size_t index)
{
    const struct ag_guard *guard = &guards->set.items[index];
    bool is_short = true;
    for (uint32_t end = guard->from; ag_guard_is_free(guard) && end <= guard->to; end++)
        is_short &= ag_write_exact_decimal(NULL, guards->set.points[end].x, DBL_DIG) &&
                    ag_write_exact_decimal(NULL, guards->set.points[end].y, DBL_DIG);
    if (is_short)
        return NULL;
    text->length = 0;
    ag_put_guard_text(text, guards, index);
    if (!ag_buffer_string(text))
        return NULL;
    /* The limits have fields of their own. */
    char *end = strchr(text->bytes, ' ');
    end += strspn(end, " -/0123456789");
    end[*end == '\0' ? 0 : -1] = '\0';
    return text->bytes;
}

/* The gallery, or if the feature has guards, the one with that index. */
static arcguard_status add_geometry(arcguard_context *ctx, arcguard_document *document, arcguard_writer *writer,
                                    struct ag_feature feature, size_t index)
{
    static const enum ag_field numbered[3] = {AG_FIELD_GUARD, AG_FIELD_FROM, AG_FIELD_TO};
    size_t values[3] = {feature.guards ? index : SIZE_MAX};
    char numbers[3][AG_ROUNDED_BYTES];
    if (feature.guards) {
        feature.fields[AG_FIELD_TYPE] =
            arcguard_guard_type_name(arcguard_guards_get(feature.guards, index, values + 1));
        feature.fields[AG_FIELD_EXACT] = exact_field(&document->exact, feature.guards, index);
    }
    for (int i = 0; i < 3 && values[i] != SIZE_MAX; i++) {
        (void)snprintf(numbers[i], sizeof numbers[i], "%zu", values[i]);
        feature.fields[numbered[i]] = numbers[i];
    }
    if (feature.guards)
        set_limit_fields(document, &feature, ag_guards_limits(&feature.guards->set, index));
    for (enum ag_field field = AG_FIELD_RANGE; field < AG_FIELD_COUNT; field++)
        if (feature.fields[field] && document->format == &ag_document_csv && !feature.heading.has_cameras)
            return ag_fail(ctx, ARCGUARD_EUSAGE, "guard %zu needs the column '%s'; write a document of cameras", index,
                           ag_fields[field].key);
    document->scratch.length = 0;
    if (document->format->tags)
        document->format->tags(&document->scratch, &feature);
    const char *tags = ag_buffer_string(&document->scratch);
    const arcguard_status status =
        feature.guards ? arcguard_writer_guard(ctx, writer, feature.guards, index, tags, &feature.geometry)
                       : arcguard_writer_gallery(ctx, writer, tags, &feature.geometry);
    return status == ARCGUARD_OK ? add_feature(ctx, document, feature, ag_writer_deviation(writer)) : status;
}

static arcguard_status add_geometries(arcguard_context *ctx, arcguard_document *document, struct ag_feature *feature,
                                      const arcguard_gallery *gallery)
{
    arcguard_writer *writer;
    arcguard_status status =
        arcguard_writer_new(ctx, &writer, gallery, document->format->geometry, document->tolerance);
    if (status == ARCGUARD_OK && document->format->needs_box) {
        double *low = feature->heading.low, *high = feature->heading.high;
        arcguard_gallery_box(gallery, low, high);
        if (!isfinite(4 * (fabs(low[0]) + fabs(low[1]) + fabs(high[0]) + fabs(high[1]))))
            status = ag_fail(ctx, ARCGUARD_ELIMIT, "this format needs coordinates in the range of doubles");
    }
    for (size_t i = 0; status == ARCGUARD_OK && i < (feature->guards ? arcguard_guards_count(feature->guards) : 1); i++)
        status = add_geometry(ctx, document, writer, *feature, i);
    arcguard_writer_free(writer);
    return status;
}

static arcguard_status add_region(arcguard_context *ctx, arcguard_document *document, struct ag_feature feature,
                                  const arcguard_region *region)
{
    char area[AG_ROUNDED_BYTES];
    if (!region)
        return add_feature(ctx, document, feature, NO_DISTANCE);
    if (!isnan(arcguard_region_area(region)))
        feature.fields[AG_FIELD_AREA] = ag_format_double(area, arcguard_region_area(region), DBL_DIG);
    document->scratch.length = 0;
    if (document->format->tags)
        document->format->tags(&document->scratch, &feature);
    const struct ag_region_form form = {document->format->geometry, ag_buffer_string(&document->scratch),
                                        document->tolerance};
    struct ag_buffer geometry = {0};
    fmpq_t deviation;
    fmpq_init(deviation);
    arcguard_status status = ag_put_region(ctx, &geometry, deviation, region, &form);
    feature.geometry = geometry.bytes;
    if (status == ARCGUARD_OK)
        status = add_feature(ctx, document, feature, deviation);
    fmpq_clear(deviation);
    ag_buffer_clear(&geometry);
    return status;
}

static arcguard_status status_of(arcguard_context *ctx, arcguard_document *document, arcguard_status status)
{
    const bool has_failed = document->features.failed || document->scratch.failed || document->exact.failed ||
                            (document->warning.length > 0 && !ag_buffer_string(&document->warning));
    return has_failed || document->warning.failed ? ag_out_of_memory(ctx) : status;
}

arcguard_status arcguard_document_add(arcguard_context *ctx, arcguard_document *document,
                                      const arcguard_gallery *gallery, const arcguard_guards *guards,
                                      const arcguard_region *region)
{
    const enum ag_subject subject = document->heading.subject;
    struct ag_feature feature = {.heading = {.subject = subject,
                                             .has_cameras = document->heading.has_cameras,
                                             .crs = document->fields[AG_FIELD_CRS]},
                                 .properties = document->properties,
                                 .guards = subject == AG_OF_GUARDS ? guards : NULL,
                                 .is_approximated = !fmpq_is_zero(document->approximated),
                                 .warning = &document->warning};
    memcpy((void *)feature.fields, (void *)document->fields, sizeof feature.fields);
    const size_t length = document->features.length, count = document->feature_count;
    document->warning.length = 0;
    const arcguard_status status = subject == AG_OF_REGIONS ? add_region(ctx, document, feature, region)
                                   : subject == AG_OF_GUARDS && !guards
                                       ? ag_fail(ctx, ARCGUARD_EUSAGE, "a document of guards needs guards")
                                   : document->format->geometry ? add_geometries(ctx, document, &feature, gallery)
                                                                : add_feature(ctx, document, feature, NO_DISTANCE);
    if (status != ARCGUARD_OK) {
        document->features.length = length;
        document->feature_count = count;
    }
    return status_of(ctx, document, status);
}

arcguard_status arcguard_document_join(arcguard_context *ctx, arcguard_document *document,
                                       const arcguard_document *other)
{
    document->warning.length = 0;
    if (other == document || other->has_head || other->format != document->format ||
        other->heading.subject != document->heading.subject ||
        other->heading.has_cameras != document->heading.has_cameras)
        return ag_fail(ctx, ARCGUARD_EUSAGE,
                       "only another document of the same kind, with all its text, can be joined");
    if (other->feature_count == 0)
        return ARCGUARD_OK;
    const arcguard_status status =
        admit(ctx, document, other->feature_count, &other->heading, other->deviation, other->fields[AG_FIELD_RECORD]);
    if (status == ARCGUARD_OK)
        ag_put_bytes(&document->features, other->features.bytes, other->features.length);
    document->features.failed |= other->features.failed;
    return status_of(ctx, document, status);
}

static void put_tail(arcguard_document *document)
{
    const struct ag_document_format *format = document->format;
    char distance[AG_ROUNDED_BYTES];
    if (format->late_crs)
        format->late_crs(&document->scratch,
                         document->heading.crs || document->has_mixed_crs ? NULL : document->fields[AG_FIELD_CRS]);
    ag_put(&document->scratch, format->tail ? format->tail : "");
    if (!fmpq_is_zero(document->deviation))
        ag_put_format(&document->warning, "%s cannot hold all of this exactly; the output is within %s of it",
                      format->name, format_distance(distance, document->deviation, NO_DISTANCE));
}

arcguard_status arcguard_document_take(arcguard_context *ctx, arcguard_document *document, bool is_last,
                                       const char **text)
{
    const struct ag_document_format *format = document->format;
    document->scratch.length = document->warning.length = 0;
    const bool waits = document->feature_count == 0 || format->needs_box || format->holds_one_feature;
    if (!document->has_ended && (is_last || !waits)) {
        if (!document->has_head && format->head)
            format->head(&document->scratch, &document->heading);
        if (format->revise)
            format->revise(&document->scratch, &document->features);
        else
            ag_put_bytes(&document->scratch, document->features.bytes, document->features.length);
        if (is_last)
            put_tail(document);
        document->features.length = 0;
        document->has_head = true;
        document->has_ended = is_last;
    }
    *text = document->features.failed ? NULL : ag_buffer_string(&document->scratch);
    return status_of(ctx, document, ARCGUARD_OK);
}

const char *arcguard_document_warning(const arcguard_document *document, size_t index)
{
    return index == 0 && document->warning.length > 0 && !document->warning.failed ? document->warning.bytes : NULL;
}
