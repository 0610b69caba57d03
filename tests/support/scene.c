/* Each map is a table row: x' = 2^power (a x + b y + c), y' = 2^power (d x + e y + f). */
#include "tests/support/scene.h"

static const struct {
    const char *rows[2][3];
    int power;
} MAPS[SCENE_MAPS] = {
    {{{"1", "0", "0"}, {"0", "1", "0"}}, 0},
    {{{"0", "1", "1000000007"}, {"1", "0", "-999999937"}}, 0},
    {{{"3", "-4", "1"}, {"4", "3", "2"}}, -9},
    {{{"1/10", "0", "1234567/10"}, {"0", "1/10", "-1/3"}}, 0},
    {{{"100000007", "-299999977", "0"}, {"299999977", "100000007", "0"}}, 0},
    {{{"1", "-1", "0"}, {"1", "1", "0"}}, 190},
    {{{"1", "0", "0"}, {"0", "-1", "0"}}, -198},
    {{{"5/7", "-1", "0"}, {"1", "5/7", "1"}}, 1100},
    {{{"1", "0", "3"}, {"0", "1", "0"}}, -1100},
    {{{"1", "7", "0"}, {"0", "1", "0"}}, 0},
    {{{"1000001", "1000000", "0"}, {"1000000", "999999", "5"}}, 0},
    {{{"22/7", "1/1000000000000000000000", "0"}, {"-1/3", "1/100000", "1/9"}}, 0},
};

static void determinant(fmpq_t value, const struct scene *scene)
{
    fmpq_mul(value, &scene->map[0][0], &scene->map[1][1]);
    fmpq_submul(value, &scene->map[0][1], &scene->map[1][0]);
}

void scene_init(struct scene *scene, int map)
{
    const int power = MAPS[map].power;
    for (int i = 0; i < 6; i++) {
        fmpq *entry = &scene->map[i / 3][i % 3];
        fmpq_init(entry);
        assert_int_equal(fmpq_set_str(entry, MAPS[map].rows[i / 3][i % 3], 10), 0);
        (power < 0 ? fmpq_div_2exp : fmpq_mul_2exp)(entry, entry, (ulong)(power < 0 ? -power : power));
    }
    fmpq_t area;
    fmpq_init(area);
    determinant(area, scene);
    scene->handedness = fmpq_sgn(area);
    fmpq_clear(area);
    scene->point_count = scene->arc_count = 0;
}

void scene_clear(struct scene *scene)
{
    for (int i = 0; i < 6; i++)
        fmpq_clear(&scene->map[i / 3][i % 3]);
    for (size_t i = 0; i < scene->point_count; i++)
        ag_exact_point_clear(&scene->values[i]);
    for (size_t i = 0; i < scene->arc_count; i++)
        ag_arc_clear(&scene->arcs[i]);
}

static void apply_row(fmpq_t image, const fmpq row[3], const fmpq_t x, const fmpq_t y)
{
    fmpq_set(image, &row[2]);
    fmpq_addmul(image, &row[0], x);
    fmpq_addmul(image, &row[1], y);
}

const struct ag_point *scene_point(struct scene *scene, const fmpq_t x, const fmpq_t y)
{
    assert_true(scene->point_count < SCENE_CAPACITY);
    struct ag_exact_point *value = &scene->values[scene->point_count];
    ag_exact_point_init(value);
    apply_row(value->x, scene->map[0], x, y);
    apply_row(value->y, scene->map[1], x, y);
    scene->points[scene->point_count] = ag_point_of(value);
    return &scene->points[scene->point_count++];
}

const struct ag_point *scene_lifted(struct scene *scene, int64_t x, int64_t y, int side, int bits)
{
    struct ag_exact_point value;
    ag_exact_point_init(&value);
    fmpq_set_si(value.x, x, 1);
    fmpq_set_si(value.y, side, 1);
    fmpq_div_2exp(value.y, value.y, (ulong)bits);
    fmpq_add_si(value.y, value.y, y);
    const struct ag_point *point = scene_point(scene, value.x, value.y);
    ag_exact_point_clear(&value);
    return point;
}

const struct ag_point *scene_at(struct scene *scene, int64_t x, int64_t y)
{
    return scene_lifted(scene, x, y, 0, 0);
}

const struct ag_point *scene_random(struct scene *scene, struct random *random, int64_t reach)
{
    const int64_t x = random_between(random, -reach, reach);
    return scene_at(scene, x, random_between(random, -reach, reach));
}

static struct ag_arc *free_arc(struct scene *scene)
{
    assert_true(scene->arc_count < SCENE_CAPACITY);
    return &scene->arcs[scene->arc_count];
}

static struct ag_curve keep(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                            enum ag_arc_verdict verdict)
{
    scene->verdict = verdict;
    return (struct ag_curve){from, to, verdict == AG_ARC_CURVED ? &scene->arcs[scene->arc_count++] : NULL};
}

struct ag_curve scene_through(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                              const struct ag_point *through)
{
    return keep(scene, from, to, ag_arc_init_through(free_arc(scene), from, to, through));
}

struct ag_curve scene_bulge(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                            int64_t numerator, uint64_t denominator)
{
    fmpq_t bulge;
    fmpq_init(bulge);
    fmpq_set_si(bulge, numerator * scene->handedness, denominator);
    const enum ag_arc_verdict verdict = ag_arc_init_bulge(free_arc(scene), from, to, bulge);
    fmpq_clear(bulge);
    return keep(scene, from, to, verdict);
}

struct ag_curve scene_control(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                              const struct ag_point *control, int64_t numerator, uint64_t denominator)
{
    fmpq_t weight;
    fmpq_init(weight);
    fmpq_set_si(weight, numerator, denominator);
    const enum ag_arc_verdict verdict = ag_arc_init_control(free_arc(scene), from, to, control, weight);
    fmpq_clear(weight);
    return keep(scene, from, to, verdict);
}

/* The adjugate of the map as a 3 by 3 matrix, which undoes it in homogeneous coordinates. */
static void init_inverse(fmpq inverse[3][3], const struct scene *scene)
{
    for (int i = 0; i < 9; i++)
        fmpq_init(&inverse[i / 3][i % 3]);
    for (int i = 0; i < 3; i++) {
        const int next = (i + 1) % 3, last = (i + 2) % 3;
        fmpq_set(&inverse[i][2], &scene->map[0][next]);
        fmpq_mul(&inverse[i][2], &inverse[i][2], &scene->map[1][last]);
        fmpq_submul(&inverse[i][2], &scene->map[0][last], &scene->map[1][next]);
    }
    fmpq_set(&inverse[0][0], &scene->map[1][1]);
    fmpq_neg(&inverse[0][1], &scene->map[0][1]);
    fmpq_neg(&inverse[1][0], &scene->map[1][0]);
    fmpq_set(&inverse[1][1], &scene->map[0][0]);
}

struct ag_curve scene_conic(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                            const fmpq equation[6], int turn)
{
    static const int FACTORS[6][2] = {{0, 0}, {0, 1}, {1, 1}, {0, 2}, {1, 2}, {2, 2}};
    static const int TERM_OF[3][3] = {{0, 1, 3}, {1, 2, 4}, {3, 4, 5}};
    fmpq inverse[3][3], *image = _fmpq_vec_init(6);
    fmpq_t product;
    fmpq_init(product);
    init_inverse(inverse, scene);
    for (int term = 0; term < 6; term++)
        for (int i = 0; i < 9; i++) {
            fmpq_mul(product, &inverse[FACTORS[term][0]][i / 3], &inverse[FACTORS[term][1]][i % 3]);
            fmpq_addmul(&image[TERM_OF[i / 3][i % 3]], product, &equation[term]);
        }
    const enum ag_arc_verdict verdict = ag_arc_init_conic(free_arc(scene), from, to, image, turn * scene->handedness);
    for (int i = 0; i < 9; i++)
        fmpq_clear(&inverse[i / 3][i % 3]);
    fmpq_clear(product);
    _fmpq_vec_clear(image, 6);
    return keep(scene, from, to, verdict);
}

struct ag_curve scene_integer_conic(struct scene *scene, const struct ag_point *from, const struct ag_point *to,
                                    const int equation[6], int turn)
{
    fmpq *exact = _fmpq_vec_init(6);
    for (int i = 0; i < 6; i++)
        fmpq_set_si(&exact[i], equation[i], 1);
    const struct ag_curve curve = scene_conic(scene, from, to, exact, turn);
    _fmpq_vec_clear(exact, 6);
    return curve;
}

void assert_stages_reached(const struct ag_stats *stats, enum ag_predicate predicate, enum ag_stage last)
{
    for (unsigned stage = 0; stage <= last; stage++)
        if (stats->calls[predicate][stage] == 0)
            fail_msg("stage %u decided nothing", stage);
}
