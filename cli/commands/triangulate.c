/* arcguard triangulate: the constrained triangulation graph. */
#include "cli/batch/batch.h"
#include "cli/commands/command.h"
#include "cli/output/json.h"

static void chain_as_json(struct text *text, const arcguard_graph *graph, size_t chain)
{
    const size_t length = arcguard_graph_chain_length(graph, chain);
    json_begin_object(text, NULL);
    json_number(text, "from", arcguard_graph_chain_vertex(graph, chain, 0));
    json_number(text, "to", arcguard_graph_chain_vertex(graph, chain, length - 1));
    json_begin_array(text, "chain");
    for (size_t i = 0; i < length; i++)
        json_number(text, NULL, arcguard_graph_chain_vertex(graph, chain, i));
    json_end_array(text);
    json_end_object(text);
}

static void graph_as_json(struct text *text, const arcguard_graph *graph)
{
    size_t vertices[3];
    json_number(text, "vertices", arcguard_graph_vertex_count(graph));
    json_begin_array(text, "triangles");
    for (size_t i = 0, count = arcguard_graph_triangle_count(graph); i < count; i++) {
        arcguard_graph_triangle(graph, i, vertices);
        json_numbers(text, NULL, vertices, 3);
    }
    json_end_array(text);
    json_begin_array(text, "weak");
    for (size_t i = 0, count = arcguard_graph_weak_count(graph); i < count; i++) {
        arcguard_graph_weak(graph, i, vertices);
        json_numbers(text, NULL, vertices, 2);
    }
    json_end_array(text);
    json_begin_array(text, "chains");
    for (size_t i = 0, count = arcguard_graph_chain_count(graph); i < count; i++)
        chain_as_json(text, graph, i);
    json_end_array(text);
}

static void chain_as_text(struct text *text, const arcguard_graph *graph, size_t chain)
{
    text_string(text, "  chain");
    for (size_t i = 0, length = arcguard_graph_chain_length(graph, chain); i < length; i++) {
        text_char(text, ' ');
        text_number(text, arcguard_graph_chain_vertex(graph, chain, i));
    }
    text_char(text, '\n');
}

static void graph_as_text(struct text *text, const arcguard_graph *graph)
{
    const size_t triangles = arcguard_graph_triangle_count(graph), weak = arcguard_graph_weak_count(graph);
    const size_t chains = arcguard_graph_chain_count(graph);
    text_count(text, triangles, "triangle", "triangles");
    text_format(text, " on %zu vertices, ", arcguard_graph_vertex_count(graph));
    text_count(text, weak, "weak diagonal, ", "weak diagonals, ");
    text_count(text, chains, "chain\n", "chains\n");

    size_t vertices[3];
    for (size_t i = 0; i < triangles; i++) {
        arcguard_graph_triangle(graph, i, vertices);
        text_item(text, "triangle", vertices, 3);
    }
    for (size_t i = 0; i < weak; i++) {
        arcguard_graph_weak(graph, i, vertices);
        text_item(text, "weak", vertices, 2);
    }
    for (size_t i = 0; i < chains; i++)
        chain_as_text(text, graph, i);
}

static arcguard_status answer(struct job *job)
{
    const arcguard_status status = arcguard_triangulate(job->ctx, &job->graph, job->gallery);
    if (status == ARCGUARD_OK)
        (job->json ? graph_as_json : graph_as_text)(&job->text, job->graph);
    return status;
}

static enum exit_status run(const struct options *options)
{
    return answer_each_gallery(options, answer, NULL);
}

const struct command triangulate_command = {
    .name = "triangulate",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_GALLERY_FLAGS | TAKES(FLAG_SVG),
    .summary = "build the constrained triangulation graph of each gallery",
    .details = "Builds the constrained triangulation graph of each piecewise-convex gallery in FILE.  A chain is the\n"
               "convex hull of the vertices between an arc and its chord.  Weak diagonals lie between an arc and its\n"
               "chain; every other diagonal is a segment in the gallery.  A straight gallery may also have holes.\n",
    .example = "arcguard triangulate examples/basilica.arcs --svg graph.svg",
    .run = run,
};
