#include "tests/support/plans.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#include "lib/api/objects.h"
#include "predicates/point/vec.h"

static bool draw_through(struct ag_drawing *drawing, const struct ag_exact_point *to,
                         const struct ag_exact_point *through)
{
    if (!ag_drawing_line_to(drawing, to))
        return false;
    ag_stroke_bend_through(&drawing->strokes[drawing->stroke_count - 1], through);
    return true;
}

static void take_number(fmpq_t value, char **rest)
{
    assert_int_equal(fmpq_set_str(value, strtok_r(NULL, " ", rest), 10), 0);
    fmpq_canonicalise(value);
}

void plan_draw(struct ag_drawing *drawing, const char *format, ...)
{
    char text[2048], *rest;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    struct ag_exact_point to, third;
    fmpq_t value;
    ag_exact_point_init(&to);
    ag_exact_point_init(&third);
    fmpq_init(value);
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (strchr("MLBTC", *word)) {
            take_number(to.x, &rest);
            take_number(to.y, &rest);
        }
        if (strchr("TC", *word)) {
            take_number(third.x, &rest);
            take_number(third.y, &rest);
        }
        if (strchr("BC", *word))
            take_number(value, &rest);
        drawing->pen_is_at_joint |= *word == 'J';
        assert_true(*word == 'M'   ? ag_drawing_move(drawing, &to, drawing->path_count + 1)
                    : *word == 'L' ? ag_drawing_line_to(drawing, &to)
                    : *word == 'B' ? ag_drawing_bulge_to(drawing, &to, value)
                    : *word == 'T' ? draw_through(drawing, &to, &third)
                    : *word == 'C' ? ag_drawing_conic_to(drawing, &to, &third, value)
                    : *word == 'Z' ? ag_drawing_close(drawing)
                                   : *word == 'J');
    }
    fmpq_clear(value);
    ag_exact_point_clear(&to);
    ag_exact_point_clear(&third);
}

static void count_gallery(struct survey *survey, struct ag_reading *reading)
{
    struct ag_gallery walls;
    struct ag_fault fault;
    arcguard_gallery *gallery;
    ag_fault_init(&fault);
    assert_true(ag_builder_finish(&reading->builder, &walls, &fault));
    assert_int_equal(ag_gallery_adopt(reading->source.ctx, &gallery, &walls, &fault), ARCGUARD_OK);
    ag_fault_clear(&fault);
    if (arcguard_gallery_fault(gallery)) {
        survey->invalid++;
    } else {
        survey->holes += arcguard_gallery_hole_count(gallery);
        survey->vertices += arcguard_gallery_vertex_count(gallery);
        survey->area += survey->areas[survey->regions] = arcguard_gallery_area(gallery);
    }
    arcguard_gallery_free(gallery);
}

static int compare_areas(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

void plan_survey(struct survey *survey, const struct ag_drawing *drawing, enum ag_region_rule rule, const char *snap)
{
    *survey = (struct survey){0};
    struct ag_reading reading = {0};
    struct ag_regions regions = {0};
    fmpq_t reach, tolerance;
    assert_true(ag_reading_init(&reading, stdin, "plan"));
    arcguard_context *ctx = reading.source.ctx = arcguard_context_new();
    fmpq_init(reach);
    fmpq_init(tolerance);
    fmpq_set_str(reach, snap, 10);
    fmpq_set_si(tolerance, 1, 1000000);
    survey->has_failed = !ag_regions_find(&regions, &reading, drawing, rule, reach, tolerance);
    if (survey->has_failed || reading.warning_count > 0)
        strcpy(survey->message, survey->has_failed ? ctx->message : reading.warnings[0]);
    assert_in_range(ag_regions_count(&regions), 0, PLAN_MAX_REGIONS);
    for (; survey->regions < ag_regions_count(&regions); survey->regions++) {
        assert_true(ag_regions_feed(&regions, survey->regions, &reading));
        count_gallery(survey, &reading);
    }
    qsort(survey->areas, survey->regions, sizeof(double), compare_areas);
    survey->approximation = fmpq_get_d(reading.approximation);
    fmpq_clear(reach);
    fmpq_clear(tolerance);
    ag_regions_clear(&regions);
    ag_reading_clear(&reading);
    arcguard_context_free(ctx);
}
