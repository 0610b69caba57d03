#include "predicates/point/affine.h"

void ag_affine_init(struct ag_affine *map)
{
    fmpq *const entries[] = {map->a, map->b, map->c, map->d, map->e, map->f};
    for (size_t i = 0; i < sizeof entries / sizeof entries[0]; i++)
        fmpq_init(entries[i]);
    fmpq_one(map->a);
    fmpq_one(map->d);
}

void ag_affine_clear(struct ag_affine *map)
{
    fmpq *const entries[] = {map->a, map->b, map->c, map->d, map->e, map->f};
    for (size_t i = 0; i < sizeof entries / sizeof entries[0]; i++)
        fmpq_clear(entries[i]);
}

void ag_affine_set(struct ag_affine *map, const struct ag_affine *other)
{
    fmpq_set(map->a, other->a);
    fmpq_set(map->b, other->b);
    fmpq_set(map->c, other->c);
    fmpq_set(map->d, other->d);
    fmpq_set(map->e, other->e);
    fmpq_set(map->f, other->f);
}

static void add_linear_image(fmpq_t sum_x, fmpq_t sum_y, const struct ag_affine *map, const fmpq_t x, const fmpq_t y)
{
    fmpq_addmul(sum_x, map->a, x);
    fmpq_addmul(sum_x, map->c, y);
    fmpq_addmul(sum_y, map->b, x);
    fmpq_addmul(sum_y, map->d, y);
}

void ag_affine_compose(struct ag_affine *result, const struct ag_affine *outer, const struct ag_affine *inner)
{
    struct ag_affine product;
    ag_affine_init(&product);
    fmpq_zero(product.a);
    fmpq_zero(product.d);
    fmpq_set(product.e, outer->e);
    fmpq_set(product.f, outer->f);
    add_linear_image(product.a, product.b, outer, inner->a, inner->b);
    add_linear_image(product.c, product.d, outer, inner->c, inner->d);
    add_linear_image(product.e, product.f, outer, inner->e, inner->f);
    ag_affine_clear(result);
    *result = product;
}

void ag_affine_apply(struct ag_exact_point *result, const struct ag_affine *map, const struct ag_exact_point *point)
{
    struct ag_exact_point image;
    ag_exact_point_init(&image);
    fmpq_set(image.x, map->e);
    fmpq_set(image.y, map->f);
    add_linear_image(image.x, image.y, map, point->x, point->y);
    ag_exact_point_clear(result);
    *result = image;
}

int ag_affine_sign(const struct ag_affine *map)
{
    fmpq_t determinant;
    fmpq_init(determinant);
    fmpq_mul(determinant, map->a, map->d);
    fmpq_submul(determinant, map->b, map->c);
    const int sign = fmpq_sgn(determinant);
    fmpq_clear(determinant);
    return sign;
}
