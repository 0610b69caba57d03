/* What a camera has beside its dot: its number, and a small sector that shows where it looks.  All that it sees is
   drawn with the sight. */
#include <math.h>

#include "lib/picture/picture.h"
#include "predicates/number/rounding.h"

enum { MOST_NUMBERED = 300, SECTOR_CHORDS = 16 };

static const double DEGREE = 0.017453292519943295, SECTOR_RADIUS = 22, NUMBER_DISTANCE = 14, HALF_DIGIT = 4;

static const struct ag_style SECTORS = {.name = "sectors",
                                        .legend = "field of view",
                                        .depth = AG_DEPTH_HIGHLIGHTS,
                                        .form = AG_FORM_AREAS,
                                        .fill = AG_ORANGE,
                                        .stroke = AG_INK,
                                        .attributes = "fill-opacity=\"0.75\"",
                                        .width = 0.8};
static const struct ag_style NUMBERS = {.name = "camera-numbers",
                                        .depth = AG_DEPTH_NUMBERS,
                                        .form = AG_FORM_TEXT,
                                        .fill = AG_BLUE,
                                        .attributes = "font-size=\"11\" font-weight=\"bold\" text-anchor=\"middle\""};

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

/* The number stands behind the camera, or else above it. */
void ag_draw_camera(arcguard_picture *picture, const struct ag_guards *set, size_t index, struct ag_xy at)
{
    const struct ag_limits *limits = ag_guards_limits(set, index);
    struct ag_xy away = {0, -1};
    if (ag_limits_need_heading(limits) && limits->has[AG_LIMIT_HEADING]) {
        const double heading = rough_heading(limits);
        draw_sector(picture, at, heading, ag_nearest_double(&limits->values[AG_LIMIT_FOV]));
        away = step_on_page(&picture->plan, heading + 180);
    }
    if (set->count > MOST_NUMBERED || set->count == 1)
        return;
    struct ag_buffer *markup = ag_picture_layer(picture, &NUMBERS);
    const struct ag_xy place = ag_xy_add(at, NUMBER_DISTANCE - HALF_DIGIT * (1 - picture->plan.pen), away);
    ag_put(markup, "<text");
    ag_markup_attribute(markup, "x", place.x);
    ag_markup_attribute(markup, "y", place.y + HALF_DIGIT);
    ag_put_format(markup, ">%zu</text>\n", index);
}
