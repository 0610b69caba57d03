/* Tools answer in their own ways: with a word, a determinant, a truth value, a count or a list of points. */
#include "lib/formats/queries/claims.h"

#include <string.h>

#include "lib/formats/syntax/numeral.h"
#include "predicates/number/rounding.h"

enum {
    COUNT_DIGITS = 20,      /* a wrong count of common points is a claim like any other, up to this many digits */
    MOST_CLAIMED_POINTS = 4 /* of a longer list only the length is kept */
};

/* ---- Single words */

/* A count without its leading zeros; NULL for any other word. */
static const char *keep_count(struct ag_claim_judge *judge, struct ag_text word)
{
    for (; word.length > 1 && word.bytes[0] == '0'; word.length--)
        word.bytes++;
    if (word.length == 0 || word.length > COUNT_DIGITS || strspn(word.bytes, "0123456789") != word.length)
        return NULL;
    memcpy(judge->claim, word.bytes, word.length);
    judge->claim[word.length] = '\0';
    return judge->claim;
}

static bool counts_points(const struct ag_query_form *form)
{
    return form == &ag_query_forms[AG_QUERY_MEET];
}

static const char *answer_of_sign(const struct ag_query_form *form, int sign)
{
    return form->answers[form->has_signs ? sign + 1 : sign > 0];
}

/* What a determinant in doubles may come to.  NULL for any other word. */
static const char *claim_of_overflow(const struct ag_query_form *form, struct ag_text word)
{
    const size_t signs = word.length > 0 && (word.bytes[0] == '-' || word.bytes[0] == '+');
    const struct ag_text size = {word.bytes + signs, word.length - signs};
    if (ag_text_is(size, "inf") || ag_text_is(size, "infinity"))
        return answer_of_sign(form, word.bytes[0] == '-' ? -1 : 1);
    return ag_text_is(size, "nan") ? "nan" : NULL;
}

/* True stands for the positive answer, or for any common point.  NULL if the word is none of these claims. */
static const char *claim_of(struct ag_claim_judge *judge, const struct ag_query_form *form, struct ag_text word,
                            const char *answer)
{
    const bool is_true = form->has_signs ? answer == form->answers[2] : answer != form->answers[0];
    if (ag_text_is(word, "true"))
        return is_true ? answer : "true";
    if (ag_text_is(word, "false"))
        return is_true ? "false" : answer;
    for (size_t i = 0; form->answers[i]; i++)
        if (ag_text_is(word, form->answers[i]))
            return form->answers[i];
    return counts_points(form) ? keep_count(judge, word) : claim_of_overflow(form, word);
}

static bool read_sign(struct ag_source *source, const struct ag_query_form *form, const char **claim)
{
    struct ag_number number;
    ag_number_init(&number);
    const bool is_read = ag_read_number(source, &number);
    const int sign = number.is_long ? fmpq_sgn(number.value) : (number.digits > 0) - (number.digits < 0);
    *claim = answer_of_sign(form, sign);
    ag_number_clear(&number);
    return is_read;
}

static bool read_word(struct ag_claim_judge *judge, struct ag_source *source, const struct ag_query_form *form,
                      const char **claim, const char *answer)
{
    const struct ag_text word = ag_source_word(source);
    *claim = word.length <= AG_MAX_WORD ? claim_of(judge, form, word, answer) : NULL;
    if (*claim)
        source->cursor += word.length;
    else if (counts_points(form) || !ag_starts_number(ag_source_peek(source)))
        return ag_source_expected(source, form->claims);
    return *claim || read_sign(source, form, claim);
}

/* ---- Lists of points */

struct list {
    fmpq coordinates[MOST_CLAIMED_POINTS][2];
    size_t count; /* of points */
    bool is_only_count;
};

/* The marks of lists and tuples count as blanks. */
static int skip_marks(struct ag_source *source)
{
    int byte = ag_source_skip_blanks(source);
    for (; byte == ',' || byte == ';' || byte == '(' || byte == ')'; byte = ag_source_skip_blanks(source))
        source->cursor++;
    return byte;
}

static bool read_coordinate(struct ag_source *source, struct list *list, int axis, struct ag_number *number)
{
    skip_marks(source);
    const bool is_read = ag_read_number(source, number);
    if (is_read && list->count < MOST_CLAIMED_POINTS)
        ag_number_get(&list->coordinates[list->count][axis], number, 0);
    return is_read;
}

/* A lone whole number counts the points, as the command's own answer does. */
static bool read_list(struct ag_source *source, struct list *list)
{
    struct ag_number number;
    ag_number_init(&number);
    bool ok = true;
    while (ok && !ag_ends_line(skip_marks(source))) {
        ok = read_coordinate(source, list, 0, &number);
        list->is_only_count = ok && list->count == 0 && ag_ends_line(skip_marks(source)) && !number.is_long &&
                              number.decimals == 0 && number.digits >= 0;
        ok = ok && (list->is_only_count || read_coordinate(source, list, 1, &number));
        list->count = list->is_only_count ? (size_t)number.digits : list->count + 1;
    }
    ag_number_clear(&number);
    return ok;
}

/* Also raises `error` to the coordinate's. */
static bool is_close(const struct ag_claim_judge *judge, const struct ag_intersection *intersection, int index,
                     int axis, const fmpq_t claimed, fmpq_t error)
{
    fmpq_t offset;
    fmpq_init(offset);
    ag_intersection_offset(offset, intersection, index, axis, claimed);
    const int side = fmpq_sgn(offset);
    fmpq_abs(offset, offset);
    if (fmpq_cmp(offset, error) > 0)
        fmpq_swap(offset, error);
    bool is_near = side == 0;
    if (!is_near && judge->has_tolerance) {
        (side > 0 ? fmpq_add : fmpq_sub)(offset, claimed, judge->tolerance);
        ag_intersection_offset(offset, intersection, index, axis, offset);
        is_near = fmpq_sgn(offset) != side;
    } else if (!is_near) {
        const double nearest = intersection->points[index].nearest[axis];
        is_near = isfinite(nearest) && ag_nearest_double(claimed) == nearest;
    }
    fmpq_clear(offset);
    return is_near;
}

/* Pairing k gives claimed point i the true point with the ith digit of k, in base 4. */
static int partner(int pairing, int claimed)
{
    return pairing >> 2 * claimed & 3;
}

static bool is_one_to_one(int pairing, int count)
{
    int taken = 0;
    for (int i = 0; i < count; i++)
        taken |= 1 << partner(pairing, i);
    return taken == (1 << count) - 1;
}

/* Whether equally many points can be paired off.  If not, `error` is the largest of the best pairing. */
static bool can_pair(const struct ag_claim_judge *judge, const struct ag_intersection *intersection,
                     const struct list *list, fmpq_t error)
{
    enum { MOST = AG_MOST_COMMON_POINTS };
    const int count = intersection->count;
    fmpq errors[MOST][MOST];
    bool fits[MOST][MOST] = {0}, is_paired = count == 0;
    for (int i = 0; i < count * count; i++) {
        const int claimed = i / count, index = i % count;
        fmpq *off = &errors[claimed][index];
        fmpq_init(off);
        const bool fits_x = is_close(judge, intersection, index, 0, &list->coordinates[claimed][0], off);
        fits[claimed][index] = is_close(judge, intersection, index, 1, &list->coordinates[claimed][1], off) && fits_x;
    }
    for (int pairing = 0; !is_paired && pairing < 1 << 2 * count; pairing++) {
        if (!is_one_to_one(pairing, count))
            continue;
        const fmpq *largest = &errors[0][partner(pairing, 0)];
        is_paired = true;
        for (int i = 0; i < count; i++) {
            const fmpq *off = &errors[i][partner(pairing, i)];
            largest = fmpq_cmp(off, largest) > 0 ? off : largest;
            is_paired = is_paired && fits[i][partner(pairing, i)];
        }
        if (fmpq_is_zero(error) || fmpq_cmp(largest, error) < 0)
            fmpq_set(error, largest);
    }
    for (int i = 0; i < count * count; i++)
        fmpq_clear(&errors[i / count][i % count]);
    return is_paired;
}

static void append(char *text, size_t size, const char *before, const char *word)
{
    const size_t length = strlen(text);
    (void)snprintf(text + length, size - length, "%s%s", before, word);
}

static const char *separator(size_t point, int axis)
{
    if (axis > 0)
        return " ";
    return point > 0 ? ", " : "";
}

static const char *describe_answer(struct ag_claim_judge *judge, const struct ag_intersection *intersection)
{
    char number[AG_ROUNDED_BYTES];
    judge->answer[0] = '\0';
    for (int i = 0; i < intersection->count; i++)
        for (int axis = 0; axis < 2; axis++)
            append(judge->answer, sizeof judge->answer, separator((size_t)i, axis),
                   ag_format_double(number, intersection->points[i].nearest[axis], AG_DECIMAL_DIGITS));
    return intersection->count > 0 ? judge->answer : "0";
}

static const char *describe_claim(struct ag_claim_judge *judge, const struct list *list, const fmpq_t error)
{
    char number[AG_ROUNDED_BYTES];
    judge->claim[0] = '\0';
    if (list->is_only_count || list->count == 0 || list->count > MOST_CLAIMED_POINTS) {
        (void)snprintf(judge->claim, sizeof judge->claim, "%zu", list->count);
        return judge->claim;
    }
    for (size_t i = 0; i < list->count; i++)
        for (int axis = 0; axis < 2; axis++)
            append(judge->claim, sizeof judge->claim, separator(i, axis),
                   ag_format_rational(number, &list->coordinates[i][axis], AG_DECIMAL_DIGITS));
    if (!fmpq_is_zero(error)) {
        append(judge->claim, sizeof judge->claim, " (off by ", ag_format_rational(number, error, 3));
        append(judge->claim, sizeof judge->claim, "", ")");
    }
    return judge->claim;
}

static bool judge_list(struct ag_claim_judge *judge, struct ag_source *source,
                       const struct ag_intersection *intersection, const char **claim, const char **answer)
{
    struct list list = {0};
    fmpq_t error;
    fmpq_init(error);
    for (int i = 0; i < 2 * MOST_CLAIMED_POINTS; i++)
        fmpq_init(&list.coordinates[i / 2][i % 2]);
    const bool is_read = read_list(source, &list);
    if (is_read) {
        const bool is_right = intersection && list.count == (size_t)intersection->count &&
                              (list.is_only_count || can_pair(judge, intersection, &list, error));
        *answer = intersection && !list.is_only_count ? describe_answer(judge, intersection) : *answer;
        *claim = is_right ? *answer : describe_claim(judge, &list, error);
    }
    for (int i = 0; i < 2 * MOST_CLAIMED_POINTS; i++)
        fmpq_clear(&list.coordinates[i / 2][i % 2]);
    fmpq_clear(error);
    return is_read;
}

bool ag_judge_claim(struct ag_claim_judge *judge, struct ag_source *source, const struct ag_query_form *form,
                    bool wants_points, const struct ag_intersection *intersection, const char **claim,
                    const char **answer)
{
    if (ag_source_peek(source) != '=')
        return ag_source_expected(source, "'=' and a claim");
    source->cursor++;
    const int first = ag_source_skip_blanks(source);
    if (wants_points && !ag_is_letter(first))
        return judge_list(judge, source, intersection, claim, answer);
    return read_word(judge, source, form, claim, *answer) &&
           (ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "nothing after the claim"));
}
