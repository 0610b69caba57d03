#include "lib/formats/certificate/write.h"

#include <stdlib.h>

#include "lib/formats/syntax/decimal.h"
#include "predicates/point/vec.h"

static const struct ag_exact_point *in_input(struct ag_certificate_text *text, size_t slot,
                                             const struct ag_exact_point *point)
{
    ag_vec_set(&text->points[slot], point);
    ag_gallery_to_input(text->gallery, &text->points[slot]);
    return &text->points[slot];
}

static void put_point(struct ag_certificate_text *text, const struct ag_exact_point *point)
{
    point = in_input(text, 0, point);
    ag_write_fraction(&text->out, " ", point->x);
    ag_write_fraction(&text->out, " ", point->y);
}

/* The smallest integers A, B and C for which A x + B y + C is positive on the line's left. */
static void put_line(struct ag_certificate_text *text, const struct ag_exact_point ends[2])
{
    const struct ag_exact_point *a = in_input(text, 0, &ends[0]), *b = in_input(text, 1, &ends[1]);
    fmpq numbers[4];
    for (size_t i = 0; i < 4; i++)
        fmpq_init(&numbers[i]);
    fmpq_sub(&numbers[0], a->y, b->y);
    fmpq_sub(&numbers[1], b->x, a->x);
    ag_vec_cross(&numbers[2], a, b);
    for (size_t i = 0; i < 3; i++)
        fmpq_gcd(&numbers[3], &numbers[3], &numbers[i]);
    for (size_t i = 0; i < 3; i++) {
        fmpq_div(&numbers[i], &numbers[i], &numbers[3]);
        ag_write_fraction(&text->out, " ", &numbers[i]);
    }
    for (size_t i = 0; i < 4; i++)
        fmpq_clear(&numbers[i]);
}

static bool put_step(void *closure, const struct ag_proof_step *step)
{
    static const char *const keywords[] = {
        [AG_RULE_CELL] = "cell",     [AG_RULE_CUT] = "cut",         [AG_RULE_SEEN] = "seen",
        [AG_RULE_FROM] = "from",     [AG_RULE_PIVOT] = "pivot",     [AG_RULE_VOID] = "void",
        [AG_RULE_PART] = "part",     [AG_RULE_WITNESS] = "witness", [AG_RULE_SET] = "set",
        [AG_RULE_BRANCH] = "branch", [AG_RULE_PRICES] = "prices"};
    struct ag_certificate_text *text = closure;
    if (text->out.failed)
        return false;
    ag_put(&text->out, keywords[step->rule]);
    if (step->rule == AG_RULE_CUT) {
        put_line(text, step->points);
    } else if (step->rule == AG_RULE_CELL) {
        for (size_t i = 0; i < step->point_count; i++) {
            put_point(text, &step->points[i]);
            if (step->numbers[i] != AG_NONE)
                ag_put_integer(&text->out, " arc ", text->arc_numbers[step->numbers[i]]);
        }
    } else {
        for (size_t i = 0; i < step->number_count; i++)
            ag_put_integer(&text->out, " ", step->numbers[i]);
        for (size_t i = 0; i < step->point_count; i++)
            put_point(text, &step->points[i]);
    }
    return ag_put_bytes(&text->out, "\n", 1);
}

void ag_certificate_text_init(struct ag_certificate_text *text, const struct ag_gallery *gallery)
{
    *text = (struct ag_certificate_text){.sink = {put_step, text}, .gallery = gallery};
    ag_exact_point_init(&text->points[0]);
    ag_exact_point_init(&text->points[1]);
    ag_put(&text->out, "arcguard-certificate 1\n");
    text->arc_numbers = ag_allocate(gallery->point_count, sizeof *text->arc_numbers);
    text->out.failed |= !text->arc_numbers;
    for (uint32_t curve = 0, count = 0; text->arc_numbers && curve < gallery->point_count; curve++) {
        text->arc_numbers[curve] = count;
        count += ag_gallery_arc(gallery, curve) != NULL;
    }
}

void ag_certificate_text_clear(struct ag_certificate_text *text)
{
    ag_buffer_clear(&text->out);
    free(text->arc_numbers);
    ag_exact_point_clear(&text->points[0]);
    ag_exact_point_clear(&text->points[1]);
}
