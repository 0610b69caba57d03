/* The public builder: it checks the caller's numbers and their order, which algo/gallery/builder.h takes on trust.  The
   first failure is kept until the gallery is finished, so that no gallery comes out with a part missing. */
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

#include "algo/gallery/builder.h"
#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "lib/api/predicates/item.h"
#include "lib/arcguard.h"

struct arcguard_builder {
    struct ag_builder rings;
    struct ag_description scratch; /* the numbers of one point or arc */
    bool follows_point;
    arcguard_status failure;
    char reason[160];
};

/* False if that number is not finite. */
typedef bool number_getter(struct ag_number *number, const void *numbers, size_t index);

struct numbers {
    number_getter *get;
    const void *items;
    size_t count;
};

arcguard_status arcguard_builder_new(arcguard_context *ctx, arcguard_builder **out)
{
    *out = calloc(1, sizeof **out);
    if (!*out)
        return ag_out_of_memory(ctx);
    ag_description_init(&(*out)->scratch);
    return ARCGUARD_OK;
}

void arcguard_builder_free(arcguard_builder *builder)
{
    if (!builder)
        return;
    ag_builder_clear(&builder->rings);
    ag_description_clear(&builder->scratch);
    free(builder);
}

static bool get_double(struct ag_number *number, const void *numbers, size_t index)
{
    const double value = ((const double *)numbers)[index];
    if (!isfinite(value))
        return false;
    ag_number_set_double(number, value);
    return true;
}

static bool get_integer(struct ag_number *number, const void *numbers, size_t index)
{
    ag_number_set_binary(number, ((const int64_t *)numbers)[index], 0);
    return true;
}

static bool get_rational(struct ag_number *number, const void *numbers, size_t index)
{
    const mpq_srcptr value = ((const mpq_srcptr *)numbers)[index];
    if (mpz_sgn(mpq_denref(value)) == 0)
        return false;
    fmpq_set_mpq(number->value, value);
    fmpq_canonicalise(number->value);
    ag_number_set_fmpq(number, number->value);
    return true;
}

static arcguard_status lack_of_room(arcguard_context *ctx, const arcguard_builder *builder)
{
    if (!builder->rings.is_full)
        return ag_out_of_memory(ctx);
    return ag_fail(ctx, ARCGUARD_ELIMIT, "a gallery has at most %" PRIu32 " points and as many rings", AG_MAX_POINTS);
}

/* The place is the number that the next vertex would get. */
static arcguard_status misuse(arcguard_context *ctx, const arcguard_builder *builder, const char *subject,
                              const char *verb, const char *object)
{
    const uint32_t next = builder->rings.number_count;
    if (next == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "at the start: %s %s %s", subject, verb, object);
    return ag_fail(ctx, ARCGUARD_EUSAGE, "after vertex %" PRIu32 ": %s %s %s", next - 1, subject, verb, object);
}

static bool get_scratch(arcguard_builder *builder, struct numbers numbers, size_t first, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!numbers.get(&builder->scratch.values[i], numbers.items, first + i))
            return false;
    return true;
}

static arcguard_status add_points(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item,
                                  struct numbers numbers)
{
    if (numbers.count % 2 != 0)
        return misuse(ctx, builder, ag_item_form(item)->name, "takes", ag_item_form(item)->counts);
    for (size_t i = 0; i < numbers.count; i += 2) {
        if (!get_scratch(builder, numbers, i, 2))
            return misuse(ctx, builder, ag_item_form(item)->name, "needs", "finite numbers");
        if (!ag_builder_add_point(&builder->rings, builder->scratch.values, item == ARCGUARD_ITEM_JOINTS))
            return lack_of_room(ctx, builder);
        builder->follows_point = true;
    }
    return ARCGUARD_OK;
}

static arcguard_status add_arc(arcguard_context *ctx, arcguard_builder *builder, const struct ag_item_form *form,
                               struct numbers numbers)
{
    builder->scratch.kind = form->kind;
    if (!ag_item_takes(&builder->scratch, numbers.count))
        return misuse(ctx, builder, form->name, "takes", form->counts);
    if (!builder->follows_point)
        return misuse(ctx, builder, form->name, "must follow", "a vertex or a joint");
    if (!get_scratch(builder, numbers, 0, numbers.count))
        return misuse(ctx, builder, form->name, "needs", "finite numbers");
    builder->follows_point = false;
    return ag_builder_describe(&builder->rings, &builder->scratch) ? ARCGUARD_OK : lack_of_room(ctx, builder);
}

static arcguard_status add_item(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item,
                                struct numbers numbers)
{
    if (!ag_item_form(item))
        return ag_fail(ctx, ARCGUARD_EUSAGE, "there is no item numbered %d", (int)item);
    if (numbers.count > 0 && !numbers.items)
        return misuse(ctx, builder, ag_item_form(item)->name, "has", "NULL for its numbers");
    return ag_item_form(item)->kind == AG_DESCRIBE_LINE ? add_points(ctx, builder, item, numbers)
                                                        : add_arc(ctx, builder, ag_item_form(item), numbers);
}

static arcguard_status keep_failure(const arcguard_context *ctx, arcguard_builder *builder, arcguard_status status)
{
    builder->failure = status;
    if (status != ARCGUARD_OK)
        (void)snprintf(builder->reason, sizeof builder->reason, "%s", arcguard_message(ctx));
    return status;
}

static arcguard_status repeat_failure(arcguard_context *ctx, const arcguard_builder *builder)
{
    return ag_fail(ctx, builder->failure, "%s", builder->reason);
}

static arcguard_status add(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item, struct numbers numbers)
{
    if (builder->failure != ARCGUARD_OK)
        return repeat_failure(ctx, builder);
    return keep_failure(ctx, builder, add_item(ctx, builder, item, numbers));
}

arcguard_status arcguard_builder_add_doubles(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item,
                                             const double *numbers, size_t count)
{
    return add(ctx, builder, item, (struct numbers){get_double, numbers, count});
}

arcguard_status arcguard_builder_add_integers(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item,
                                              const int64_t *numbers, size_t count)
{
    return add(ctx, builder, item, (struct numbers){get_integer, numbers, count});
}

arcguard_status arcguard_builder_add_rationals(arcguard_context *ctx, arcguard_builder *builder, arcguard_item item,
                                               const mpq_srcptr *numbers, size_t count)
{
    return add(ctx, builder, item, (struct numbers){get_rational, (const void *)numbers, count});
}

static arcguard_status end_ring(arcguard_context *ctx, arcguard_builder *builder)
{
    builder->follows_point = false;
    if (builder->failure != ARCGUARD_OK)
        return repeat_failure(ctx, builder);
    return ag_builder_end_ring(&builder->rings) ? ARCGUARD_OK : keep_failure(ctx, builder, lack_of_room(ctx, builder));
}

arcguard_status arcguard_builder_start_hole(arcguard_context *ctx, arcguard_builder *builder)
{
    return end_ring(ctx, builder);
}

static arcguard_status make_gallery(arcguard_context *ctx, struct ag_builder *rings, arcguard_gallery **out)
{
    if (rings->numbers.count == 0)
        return ag_fail(ctx, ARCGUARD_EUSAGE, "a gallery needs vertices");
    struct ag_gallery walls;
    struct ag_fault fault;
    ag_fault_init(&fault);
    const arcguard_status status =
        ag_builder_finish(rings, &walls, &fault) ? ag_gallery_adopt(ctx, out, &walls, &fault) : ag_out_of_memory(ctx);
    ag_fault_clear(&fault);
    return status;
}

arcguard_status arcguard_builder_finish(arcguard_context *ctx, arcguard_builder *builder, arcguard_gallery **out)
{
    *out = NULL;
    arcguard_status status = end_ring(ctx, builder);
    if (status == ARCGUARD_OK)
        status = make_gallery(ctx, &builder->rings, out);
    ag_builder_reset(&builder->rings);
    builder->failure = ARCGUARD_OK;
    return status;
}
