#include "tests/support/svg.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static const double PI = 3.141592653589793;

const char *svg_after(const char *text, const char *mark)
{
    const char *found = strstr(text, mark);
    if (!found)
        fail_msg("no %s", mark);
    return found + strlen(mark);
}

const char *svg_layer(const char *svg, const char *name)
{
    char mark[64];
    snprintf(mark, sizeof mark, "class=\"%s\"", name);
    return svg_after(svg, mark);
}

int svg_count(const char *text, const char *mark)
{
    int count = 0;
    for (; (text = strstr(text, mark)); text++)
        count++;
    return count;
}

static double take_number(const char **text)
{
    char *end = NULL;
    const double value = strtod(*text, &end);
    assert_true(end != *text && isfinite(value));
    *text = end;
    return value;
}

struct ag_xy svg_take_point(const char **text)
{
    const double x = take_number(text);
    return (struct ag_xy){x, take_number(text)};
}

double svg_number(const char *text, const char *mark)
{
    text = svg_after(text, mark);
    return take_number(&text);
}

struct ag_xy svg_dot(const char *svg, const char *layer, size_t index)
{
    const char *text = svg_layer(svg, layer);
    for (size_t i = 0; i <= index; i++)
        text = svg_after(text, "<circle");
    return (struct ag_xy){svg_number(text, "cx=\""), svg_number(text, "cy=\"")};
}

static void add_sample(struct trace *trace, struct ag_xy point)
{
    assert_true(trace->count < MOST_SAMPLES);
    trace->samples[trace->count++] = point;
}

static void trace_parabola(struct trace *trace, struct ag_xy a, const char **text)
{
    const struct ag_xy b = svg_take_point(text), c = svg_take_point(text);
    for (int i = 1; i <= TRACE_STEPS; i++) {
        const double t = (double)i / TRACE_STEPS, s = 1 - t;
        add_sample(trace, (struct ag_xy){s * s * a.x + 2 * s * t * b.x + t * t * c.x,
                                         s * s * a.y + 2 * s * t * b.y + t * t * c.y});
    }
}

/* Finds the centre where the ellipse is the unit circle. */
static void trace_ellipse(struct trace *trace, struct ag_xy from, const char **text)
{
    const struct ag_xy radii = svg_take_point(text);
    const double tilt = take_number(text) * PI / 180, c = cos(tilt), s = sin(tilt);
    const bool large = take_number(text) != 0, forward = take_number(text) != 0;
    const struct ag_xy to = svg_take_point(text), d = {to.x - from.x, to.y - from.y};
    const struct ag_xy chord = {(c * d.x + s * d.y) / radii.x, (c * d.y - s * d.x) / radii.y};
    const double length = hypot(chord.x, chord.y);
    assert_true(length > 0 && length <= 2);
    const double small = 2 * asin(length / 2), sweep = (large ? 2 * PI - small : small) * (forward ? 1 : -1);
    const double start = atan2(chord.y, chord.x) - sweep / 2 - copysign(PI / 2, sweep);
    for (int i = 1; i < TRACE_STEPS; i++) {
        const double angle = start + sweep * i / TRACE_STEPS;
        const double x = radii.x * (cos(angle) - cos(start)), y = radii.y * (sin(angle) - sin(start));
        add_sample(trace, (struct ag_xy){from.x + c * x - s * y, from.y + s * x + c * y});
    }
    add_sample(trace, to);
}

struct trace *svg_trace(const char *svg, const char *layer)
{
    struct trace *trace = calloc(1, sizeof *trace);
    const char *text = svg_after(svg_layer(svg, layer), " d=\"");
    while (*text != '"') {
        const char command = *text++;
        assert_non_null(strchr("MLQAZ", command));
        trace->commands[(int)command]++;
        if (command == 'Q')
            trace_parabola(trace, trace->samples[trace->count - 1], &text);
        else if (command == 'A')
            trace_ellipse(trace, trace->samples[trace->count - 1], &text);
        else if (command != 'Z')
            add_sample(trace, svg_take_point(&text));
    }
    return trace;
}
