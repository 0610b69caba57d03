/* What a camera has beside its dot: its number, and a small sector that shows where it looks.  All that it sees is
   drawn with the sight.

   Each number tries places round its camera, and takes the one where it hides least.  None is left out. */
#include <math.h>

#include "lib/picture/picture.h"
#include "predicates/number/rounding.h"

enum { MOST_NUMBERED = 300, SECTOR_CHORDS = 16, DIRECTIONS = 12, DISTANCES = 2 };

static const double DEGREE = 0.017453292519943295, SECTOR_RADIUS = 22;
static const double DOT_RADIUS = 6.5, DIGIT_WIDTH = 7.6, DIGIT_HEIGHT = 8, HALO = 1.5, DISTANCE_STEP = 7;

#define NUMBER_FONT "font-size=\"11\" font-weight=\"bold\" text-anchor=\"middle\""

static const struct ag_style SECTORS = {.name = "sectors",
                                        .legend = "field of view",
                                        .depth = AG_DEPTH_HIGHLIGHTS,
                                        .form = AG_FORM_AREAS,
                                        .fill = AG_ORANGE,
                                        .stroke = AG_INK,
                                        .attributes = "fill-opacity=\"0.75\"",
                                        .width = 0.8};
/* A layer of its own, since not all viewers can paint a stroke under its fill. */
static const struct ag_style HALOS = {.name = "camera-halos",
                                      .depth = AG_DEPTH_NUMBERS,
                                      .form = AG_FORM_TEXT,
                                      .fill = "#FFFFFF",
                                      .stroke = "#FFFFFF",
                                      .attributes = NUMBER_FONT " aria-hidden=\"true\"",
                                      .width = 3.5,
                                      .keeps_size = true};
static const struct ag_style NUMBERS = {.name = "camera-numbers",
                                        .depth = AG_DEPTH_NUMBERS,
                                        .form = AG_FORM_TEXT,
                                        .fill = "#00456E",
                                        .attributes = NUMBER_FONT};

/* Whole turns go first, so that the double is good. */
static double rough_heading(const struct ag_limits *limits)
{
    fmpq_t rest;
    fmpz_t turn;
    fmpq_init(rest);
    fmpz_init(turn);
    fmpq_set(rest, &limits->values[AG_LIMIT_HEADING]);
    fmpz_mul_ui(turn, fmpq_denref(rest), 360);
    fmpz_mod(fmpq_numref(rest), fmpq_numref(rest), turn);
    fmpq_canonicalise(rest);
    const double heading = ag_nearest_double(rest);
    fmpq_clear(rest);
    fmpz_clear(turn);
    return heading;
}

static struct ag_xy step_on_page(const struct ag_plan *plan, double degrees)
{
    return (struct ag_xy){cos(degrees * DEGREE), sin(degrees * DEGREE) * copysign(1, plan->scale.y)};
}

static void draw_sector(arcguard_picture *picture, struct ag_xy at, double heading, double fov)
{
    struct ag_buffer *path = ag_picture_layer(picture, &SECTORS);
    ag_markup_point(path, "M", at);
    for (int i = 0; i <= SECTOR_CHORDS; i++)
        ag_markup_point(path, "L",
                        ag_xy_add(at, SECTOR_RADIUS * picture->plan.pen,
                                  step_on_page(&picture->plan, heading + fov * ((double)i / SECTOR_CHORDS - 0.5))));
    ag_put(path, "Z");
}

static bool has_sector(const struct ag_limits *limits)
{
    return ag_limits_need_heading(limits) && limits->has[AG_LIMIT_HEADING];
}

static struct ag_box box_around(struct ag_xy centre, struct ag_xy half)
{
    return (struct ag_box){ag_xy_add(centre, -1, half), ag_xy_add(centre, 1, half)};
}

static double overlap(struct ag_box a, struct ag_box b)
{
    return fmax(fmin(a.high.x, b.high.x) - fmax(a.low.x, b.low.x), 0) *
           fmax(fmin(a.high.y, b.high.y) - fmax(a.low.y, b.low.y), 0);
}

/* About the area that a number there would hide.  To be nearer to another camera than to its own costs as much as
   hiding a little. */
static double cost_of_place(const arcguard_picture *picture, const struct ag_drawn_camera *cameras, size_t count,
                            struct ag_xy own, struct ag_xy centre, struct ag_xy half)
{
    const struct ag_box box = box_around(centre, half);
    const double radius = DOT_RADIUS * picture->plan.pen, distance = hypot(centre.x - own.x, centre.y - own.y);
    double cost = 4 * half.x * half.y - overlap(box, (struct ag_box){{0, 0}, picture->plan.size});
    for (size_t i = 0; i < picture->label_count; i++)
        cost += 2 * overlap(box, picture->labels[i]);
    for (size_t i = 0; i < count; i++) {
        const struct ag_xy at = cameras[i].at;
        cost += 2 * overlap(box, box_around(at, (struct ag_xy){radius, radius}));
        if (hypot(at.x - own.x, at.y - own.y) > radius)
            cost += 2 * fmax(1.3 * distance - hypot(centre.x - at.x, centre.y - at.y), 0);
    }
    return cost;
}

/* It would rather stand behind the camera, or else above it. */
static void draw_number(arcguard_picture *picture, const struct ag_drawn_camera *cameras, size_t count, size_t which,
                        const struct ag_limits *limits)
{
    char digits[24];
    const int length = snprintf(digits, sizeof digits, "%zu", cameras[which].index);
    const struct ag_xy own = cameras[which].at, half = {length * DIGIT_WIDTH / 2 + HALO, DIGIT_HEIGHT / 2 + HALO};
    const double behind = has_sector(limits) ? rough_heading(limits) + 180 : -copysign(90, picture->plan.scale.y);
    struct ag_xy best = own;
    double least = INFINITY;
    for (int attempt = 0; attempt < DIRECTIONS * DISTANCES; attempt++) {
        const int direction = attempt % DIRECTIONS, steps = direction % 2 ? (direction + 1) / 2 : -direction / 2;
        const int ring = attempt / DIRECTIONS;
        const struct ag_xy way = step_on_page(&picture->plan, behind + 360.0 * steps / DIRECTIONS);
        const double gap = DOT_RADIUS * picture->plan.pen + DISTANCE_STEP * ring;
        const double reach = fmin((gap + half.x) / fmax(fabs(way.x), 0.01), (gap + half.y) / fmax(fabs(way.y), 0.01));
        const struct ag_xy centre = ag_xy_add(own, reach, way);
        const double cost = cost_of_place(picture, cameras, count, own, centre, half) + direction + 20 * ring;
        if (cost < least) {
            least = cost;
            best = centre;
        }
    }
    ag_picture_reserve(picture, box_around(best, (struct ag_xy){half.x + HALO, half.y}));
    best.y += DIGIT_HEIGHT / 2;
    ag_markup_label(ag_picture_layer(picture, &HALOS), best, digits, sizeof digits);
    ag_markup_label(ag_picture_layer(picture, &NUMBERS), best, digits, sizeof digits);
}

void ag_draw_cameras(arcguard_picture *picture, const struct ag_guards *set, const struct ag_drawn_camera *cameras,
                     size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct ag_limits *limits = ag_guards_limits(set, cameras[i].index);
        if (has_sector(limits))
            draw_sector(picture, cameras[i].at, rough_heading(limits),
                        ag_nearest_double(&limits->values[AG_LIMIT_FOV]));
        if (set->count > 1 && set->count <= MOST_NUMBERED)
            draw_number(picture, cameras, count, i, limits);
    }
}
