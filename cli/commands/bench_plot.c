/* One panel for each predicate: time against bits, on logarithmic axes that all panels share.  A mark is the mean of
   the rows with its bits, weighted by their queries. */
#include "cli/commands/bench_plot.h"

#include <math.h>

enum { COLUMNS = 3, WIDTH = 300, HEIGHT = 250, LEFT = 56, RIGHT = 18, TOP = 34, BOTTOM = 46, LEAST_OCTAVE = 3 };

struct series {
    const char *label, *nearness, *figure, *colour, *dashes;
};

/* The caller's own queries have no nearness. */
static const struct series all_series[] = {
    {"arcguard, random", "random", "ns", "#0072b2", "none"},
    {"arcguard, exact ties", "tie", "ns", "#d55e00", "none"},
    {"plain GMP, exact ties", "tie", "gmp_ns", "#555555", "5 3"},
    {"plain doubles, random (may err)", "random", "doubles_ns", "#009e73", "2 3"},
    {"arcguard", "", "ns", "#0072b2", "none"},
    {"plain GMP", "", "gmp_ns", "#555555", "5 3"},
    {"plain doubles (may err)", "", "doubles_ns", "#009e73", "2 3"}};
enum { SERIES = sizeof all_series / sizeof *all_series };

struct plot {
    struct text *svg;
    const arcguard_bench *bench;
    size_t row_count;
    int top_octave, least_decade, top_decade;
    bool is_drawn[SERIES];
};

static const char *word(const struct plot *plot, size_t row, const char *key)
{
    const char *found = arcguard_bench_word(plot->bench, row, key);
    return found ? found : "";
}

/* Only the ellipse has standard rows at every width. */
static bool is_in_series(const struct plot *plot, size_t row, const struct series *series)
{
    const char *curve = word(plot, row, "curve");
    return strcmp(word(plot, row, "form"), "single") == 0 &&
           strcmp(word(plot, row, "nearness"), series->nearness) == 0 &&
           (*series->nearness == '\0' || *curve == '\0' || strcmp(curve, "ellipse") == 0);
}

static double x_of(const struct plot *plot, double octave)
{
    return LEFT + (WIDTH - LEFT - RIGHT) * (octave - LEAST_OCTAVE) / (plot->top_octave - LEAST_OCTAVE);
}

static double y_of(const struct plot *plot, double decade)
{
    return TOP + (HEIGHT - TOP - BOTTOM) * (plot->top_decade - decade) / (plot->top_decade - plot->least_decade);
}

static void find_axes(struct plot *plot)
{
    for (size_t row = 0; arcguard_bench_word(plot->bench, row, "predicate"); plot->row_count = ++row)
        for (const struct series *series = all_series; series < all_series + SERIES; series++) {
            const double ns = arcguard_bench_figure(plot->bench, row, series->figure);
            if (!is_in_series(plot, row, series) || !(ns > 0))
                continue;
            plot->top_octave = (int)fmax(plot->top_octave, ceil(log2(arcguard_bench_figure(plot->bench, row, "bits"))));
            plot->least_decade = (int)fmin(plot->least_decade, floor(log10(ns)));
            plot->top_decade = (int)fmax(plot->top_decade, ceil(log10(ns)));
        }
}

static void draw_axes(const struct plot *plot)
{
    static const char *const units[] = {"ns", "&#181;s", "ms", "s"};
    for (int decade = plot->least_decade; decade <= plot->top_decade; decade++) {
        const int unit = decade < 0 ? 0 : decade < 9 ? decade / 3 : 3;
        text_format(plot->svg,
                    "<path d=\"M%d %.1fH%d\" stroke=\"#e2e2e2\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%g "
                    "%s</text>\n",
                    LEFT, y_of(plot, decade), WIDTH - RIGHT, LEFT - 7, y_of(plot, decade) + 4,
                    pow(10, decade - 3 * unit), units[unit]);
    }
    const int step = 1 + (plot->top_octave - LEAST_OCTAVE) / 4;
    for (int octave = LEAST_OCTAVE; octave <= plot->top_octave; octave += step)
        text_format(plot->svg,
                    "<path d=\"M%.1f %dV%d\" stroke=\"#e2e2e2\"/><text x=\"%.1f\" y=\"%d\" "
                    "text-anchor=\"middle\">%.0f</text>\n",
                    x_of(plot, octave), TOP, HEIGHT - BOTTOM, x_of(plot, octave), HEIGHT - BOTTOM + 16, exp2(octave));
    text_format(plot->svg, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">bits of a coordinate</text>\n",
                (LEFT + WIDTH - RIGHT) / 2, HEIGHT - BOTTOM + 32);
}

struct mark {
    double bits, total_ns, queries;
};

/* The series' mark with the fewest bits above `after`; it has no queries if there is none. */
static struct mark next_mark(const struct plot *plot, const char *predicate, const struct series *series, double after)
{
    struct mark mark = {INFINITY, 0, 0};
    for (size_t row = 0; row < plot->row_count; row++) {
        const double bits = arcguard_bench_figure(plot->bench, row, "bits");
        const double ns = arcguard_bench_figure(plot->bench, row, series->figure);
        const double queries = arcguard_bench_figure(plot->bench, row, "queries");
        if (strcmp(word(plot, row, "predicate"), predicate) != 0 || !is_in_series(plot, row, series) || !(ns > 0) ||
            bits <= after || bits > mark.bits)
            continue;
        if (bits < mark.bits)
            mark = (struct mark){bits, 0, 0};
        mark.total_ns += queries * ns;
        mark.queries += queries;
    }
    return mark;
}

static void draw_line(const struct plot *plot, const struct series *series, const double from[2], const double to[2])
{
    text_format(plot->svg,
                "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"1.8\" stroke-dasharray=\"%s\"/>"
                "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"2.6\" fill=\"%s\"/>\n",
                from[0], from[1], to[0], to[1], series->colour, series->dashes, to[0], to[1], series->colour);
}

static void begin_panel(const struct plot *plot, size_t panel, const char *title)
{
    text_format(plot->svg,
                "<g transform=\"translate(%zu %zu)\">\n<text x=\"%d\" y=\"%d\" font-size=\"13\" "
                "font-weight=\"bold\">%s</text>\n",
                panel % COLUMNS * WIDTH, panel / COLUMNS * HEIGHT, LEFT, TOP - 11, title);
}

static void draw_panel(struct plot *plot, size_t panel, const char *predicate)
{
    begin_panel(plot, panel, predicate);
    draw_axes(plot);
    for (size_t i = 0; i < SERIES; i++) {
        double last[2] = {NAN, NAN};
        for (struct mark mark = {0}; (mark = next_mark(plot, predicate, &all_series[i], mark.bits)).queries > 0;) {
            const double at[2] = {x_of(plot, log2(mark.bits)), y_of(plot, log10(mark.total_ns / mark.queries))};
            draw_line(plot, &all_series[i], isnan(last[0]) ? at : last, at);
            memcpy(last, at, sizeof last);
            plot->is_drawn[i] = true;
        }
    }
    text_string(plot->svg, "</g>\n");
}

static void draw_legend(const struct plot *plot, size_t panel)
{
    begin_panel(plot, panel, "Processor time of a call");
    double y = TOP + 14;
    for (size_t i = 0; i < SERIES; i++) {
        if (!plot->is_drawn[i])
            continue;
        draw_line(plot, &all_series[i], (const double[]){LEFT, y}, (const double[]){LEFT + 28, y});
        text_format(plot->svg, "<text x=\"%d\" y=\"%.0f\">%s</text>\n", LEFT + 38, y + 4, all_series[i].label);
        y += 22;
    }
    text_string(plot->svg, "</g>\n");
}

/* The rows of a predicate follow each other, and arrays come last. */
static bool starts_panel(const struct plot *plot, size_t row)
{
    return strcmp(word(plot, row, "form"), "single") == 0 &&
           (row == 0 || strcmp(word(plot, row, "predicate"), word(plot, row - 1, "predicate")) != 0);
}

void bench_plot(struct text *svg, const arcguard_bench *bench)
{
    struct plot plot = {.svg = svg, .bench = bench, .top_octave = LEAST_OCTAVE + 3, .top_decade = 2};
    find_axes(&plot);
    size_t panels = 1, panel = 0;
    for (size_t row = 0; row < plot.row_count; row++)
        panels += starts_panel(&plot, row);
    const size_t width = WIDTH * (panels < COLUMNS ? panels : COLUMNS);
    const size_t height = HEIGHT * ((panels + COLUMNS - 1) / COLUMNS);
    text_format(svg,
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%zu\" height=\"%zu\" viewBox=\"0 0 %zu %zu\" "
                "font-family=\"sans-serif\" font-size=\"11\" fill=\"#222222\">\n<title>What exact predicates "
                "cost</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n",
                width, height, width, height);
    for (size_t row = 0; row < plot.row_count; row++)
        if (starts_panel(&plot, row))
            draw_panel(&plot, panel++, word(&plot, row, "predicate"));
    draw_legend(&plot, panel);
    text_string(svg, "</svg>\n");
}
