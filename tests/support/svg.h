/* Reads a picture back, tracing its path data by the rules of SVG.  What is missing or malformed fails the test. */
#ifndef TEST_SVG_H
#define TEST_SVG_H

#include "lib/picture/markup.h"

enum { TRACE_STEPS = 64, MOST_SAMPLES = 20000 };

struct trace {
    struct ag_xy samples[MOST_SAMPLES];
    size_t count;
    int commands[128]; /* how many of each letter */
};

const char *svg_after(const char *text, const char *mark);
const char *svg_layer(const char *svg, const char *name);
int svg_count(const char *text, const char *mark);
struct ag_xy svg_take_point(const char **text);
double svg_number(const char *text, const char *mark);
/* The centre of a layer's nth circle. */
struct ag_xy svg_dot(const char *svg, const char *layer, size_t index);
/* Samples the curves of a layer, and the ends of its segments.  The caller frees the result. */
struct trace *svg_trace(const char *svg, const char *layer);

#endif
