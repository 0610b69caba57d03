#include "predicates/number/radicals.h"

#include <flint/fmpq_vec.h>

void ag_radicals_init(struct ag_radicals *field)
{
    field->term_count = 1;
    fmpz_init_set_ui(&field->squares[0], 1);
}

void ag_radicals_clear(struct ag_radicals *field)
{
    for (uint32_t i = 0; i < field->term_count; i++)
        fmpz_clear(&field->squares[i]);
}

/* The root of n / d is that of n d s over d s, times the root of s. */
bool ag_radicals_sqrt(struct ag_radicals *field, fmpq *result, const fmpq_t square)
{
    fmpz_t radicand, product, below;
    fmpz_init(radicand);
    fmpz_init(product);
    fmpz_init(below);
    fmpz_mul(radicand, fmpq_numref(square), fmpq_denref(square));
    bool found = false;
    for (uint32_t term = 0; !found && term < AG_RADICAL_TERMS; term++) {
        if (term == field->term_count) {
            for (uint32_t i = 0; i < term; i++) {
                fmpz_init(&field->squares[term + i]);
                fmpz_mul(&field->squares[term + i], &field->squares[i], radicand);
            }
            field->term_count *= 2;
        }
        fmpz_mul(product, radicand, &field->squares[term]);
        found = fmpz_is_square(product);
        if (found) {
            fmpz_sqrt(product, product);
            fmpz_mul(below, fmpq_denref(square), &field->squares[term]);
            fmpq_set_fmpz_frac(result + term, product, below);
        }
    }
    fmpz_clear(radicand);
    fmpz_clear(product);
    fmpz_clear(below);
    return found;
}

void ag_radicals_mul(const struct ag_radicals *field, fmpq *result, const fmpq *a, const fmpq *b)
{
    fmpq_t product;
    fmpq_init(product);
    for (uint32_t i = 0; i < field->term_count; i++)
        for (uint32_t j = 0; j < field->term_count && !fmpq_is_zero(a + i); j++)
            if (!fmpq_is_zero(b + j)) {
                fmpq_mul(product, a + i, b + j);
                if ((i & j) != 0)
                    fmpq_mul_fmpz(product, product, &field->squares[i & j]);
                fmpq_add(result + (i ^ j), result + (i ^ j), product);
            }
    fmpq_clear(product);
}

bool ag_radicals_vanish(const struct ag_radicals *field, const fmpq *a, uint32_t first)
{
    while (first < field->term_count && fmpq_is_zero(a + first))
        first++;
    return first >= field->term_count;
}

/* `spare` is zero before and after. */
static void multiply_in_place(const struct ag_radicals *field, fmpq *a, const fmpq *b, fmpq *spare)
{
    ag_radicals_mul(field, spare, a, b);
    for (uint32_t i = 0; i < field->term_count; i++) {
        fmpq_swap(a + i, spare + i);
        fmpq_zero(spare + i);
    }
}

/* A number times its conjugate by one root lacks that root, so the divisor loses them one by one, the highest first. */
void ag_radicals_div(const struct ag_radicals *field, fmpq *result, const fmpq *a, const fmpq *b)
{
    const uint32_t count = field->term_count;
    fmpq *divisor = _fmpq_vec_init(3 * (slong)count), *conjugate = divisor + count, *spare = conjugate + count;
    for (uint32_t i = 0; i < count; i++) {
        fmpq_set(result + i, a + i);
        fmpq_set(divisor + i, b + i);
    }
    for (uint32_t bit = count / 2; bit > 0; bit /= 2) {
        if (ag_radicals_vanish(field, divisor, bit))
            continue;
        for (uint32_t i = 0; i < count; i++)
            fmpq_mul_si(conjugate + i, divisor + i, (i & bit) != 0 ? -1 : 1);
        multiply_in_place(field, result, conjugate, spare);
        multiply_in_place(field, divisor, conjugate, spare);
    }
    for (uint32_t i = 0; i < count; i++)
        fmpq_div(result + i, result + i, divisor);
    _fmpq_vec_clear(divisor, 3 * (slong)count);
}
