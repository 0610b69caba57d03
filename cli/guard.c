/* arcguard guard: guards that cover the gallery. */
#include "cli/batch.h"
#include "cli/command.h"
#include "cli/json.h"

static arcguard_kind kind_of(const struct job *job)
{
    return (arcguard_kind)job->options->choices[FLAG_GUARDS];
}

static void guard_as_json(struct text *text, arcguard_guard_type type, const size_t ends[2])
{
    json_begin_object(text, NULL);
    json_word(text, "type", arcguard_guard_type_name(type));
    if (type == ARCGUARD_GUARD_VERTEX) {
        json_number(text, "at", ends[0]);
    } else {
        json_number(text, "from", ends[0]);
        json_number(text, "to", ends[1]);
    }
    json_end_object(text);
}

static void guards_as_json(struct job *job)
{
    struct text *text = &job->text;
    const size_t count = arcguard_guards_count(job->guards);
    json_number(text, "vertices", arcguard_gallery_vertex_count(job->gallery));
    json_word(text, "kind", arcguard_kind_name(kind_of(job)));
    json_word(text, "method", arcguard_method_name(arcguard_guards_method(job->guards)));
    json_number(text, "count", count);
    size_t bound;
    if (arcguard_guards_bound(job->guards, &bound))
        json_number(text, "bound", bound);
    else
        json_null(text, "bound");
    json_begin_array(text, "guards");
    for (size_t i = 0, ends[2]; i < count; i++)
        guard_as_json(text, arcguard_guards_get(job->guards, i, ends), ends);
    json_end_array(text);
}

static void guards_as_text(struct job *job)
{
    struct text *text = &job->text;
    const size_t count = arcguard_guards_count(job->guards);
    text_format(text, "%zu %s %s for %zu vertices, by %s", count, arcguard_kind_name(kind_of(job)),
                count == 1 ? "guard" : "guards", arcguard_gallery_vertex_count(job->gallery),
                arcguard_method_name(arcguard_guards_method(job->guards)));
    size_t bound;
    if (arcguard_guards_bound(job->guards, &bound))
        text_format(text, " (worst case %zu)", bound);
    text_char(text, '\n');
    for (size_t i = 0, ends[2]; i < count; i++) {
        const arcguard_guard_type type = arcguard_guards_get(job->guards, i, ends);
        text_item(text, arcguard_guard_type_name(type), ends, type == ARCGUARD_GUARD_VERTEX ? 1 : 2);
    }
}

static arcguard_status answer(struct job *job)
{
    const arcguard_method method = (arcguard_method)job->options->choices[FLAG_METHOD];
    const arcguard_status status = arcguard_guard(job->ctx, &job->guards, job->gallery, kind_of(job), method);
    if (status == ARCGUARD_OK)
        (job->json ? guards_as_json : guards_as_text)(job);
    return status;
}

static enum exit_status run(const struct options *options)
{
    return answer_each_gallery(options, answer);
}

const struct command guard_command = {
    .name = "guard",
    .arguments = "FILE",
    .least_arguments = 1,
    .most_arguments = 1,
    .flags = TAKES_COMMON_FLAGS | TAKES(FLAG_GUARDS) | TAKES(FLAG_METHOD) | TAKES(FLAG_SVG),
    .summary = "find guards that see all of each gallery",
    .details = "Finds guards that together see all of each gallery in FILE.  A mobile guard patrols an edge or a\n"
               "diagonal, an edge guard an edge, and a vertex guard stands still.  The gallery must be\n"
               "piecewise-convex: it has no holes, and no arc bulges inwards.\n",
    .example = "arcguard guard examples/basilica.arcs --svg basilica.svg",
    .run = run,
};
