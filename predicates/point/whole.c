/* Equal denominators are kept as they are, so that short numbers stay short. */
#include "predicates/point/whole.h"

static void subtract(fmpz_t above, fmpz_t below, const fmpq_t to, const fmpq *from)
{
    if (!from || fmpz_equal(fmpq_denref(to), fmpq_denref(from))) {
        fmpz_sub(above, fmpq_numref(to), from ? fmpq_numref(from) : &(fmpz){0});
        fmpz_set(below, fmpq_denref(to));
    } else {
        fmpz_fmms(above, fmpq_numref(to), fmpq_denref(from), fmpq_numref(from), fmpq_denref(to));
        fmpz_mul(below, fmpq_denref(to), fmpq_denref(from));
    }
}

void ag_whole_init(struct ag_whole *vector, const struct ag_exact_point *from, const struct ag_exact_point *to)
{
    fmpz_t other;
    fmpz_init(other);
    fmpz_init(vector->x);
    fmpz_init(vector->y);
    fmpz_init(vector->scale);
    subtract(vector->x, vector->scale, to->x, from ? from->x : NULL);
    subtract(vector->y, other, to->y, from ? from->y : NULL);
    if (!fmpz_equal(vector->scale, other)) {
        fmpz_mul(vector->x, vector->x, other);
        fmpz_mul(vector->y, vector->y, vector->scale);
        fmpz_mul(vector->scale, vector->scale, other);
    }
    fmpz_clear(other);
}

void ag_whole_clear(struct ag_whole *vector)
{
    fmpz_clear(vector->x);
    fmpz_clear(vector->y);
    fmpz_clear(vector->scale);
}

static void step(fmpq_t result, const fmpq_t from, const fmpz_t way, const fmpz_t above, const fmpz_t below)
{
    fmpz_mul(fmpq_denref(result), way, above);
    fmpz_fmma(fmpq_numref(result), fmpq_numref(from), below, fmpq_denref(result), fmpq_denref(from));
    fmpz_mul(fmpq_denref(result), fmpq_denref(from), below);
    fmpq_canonicalise(result);
}

void ag_whole_step(struct ag_exact_point *point, const struct ag_exact_point *from, const struct ag_whole *vector,
                   const fmpz_t above, const fmpz_t below)
{
    step(point->x, from->x, vector->x, above, below);
    step(point->y, from->y, vector->y, above, below);
}
