#include "cli/output/guards.h"

#include "cli/output/cameras.h"
#include "cli/output/document.h"
#include "cli/output/json.h"

static void proof_as_json(struct text *text, const arcguard_guards *guards)
{
    const char *proof = arcguard_guards_proof(guards);
    json_number(text, "lower_bound", arcguard_guards_lower_bound(guards));
    json_bool(text, "optimal", proof != NULL);
    if (proof)
        json_word(text, "proof", proof);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    json_begin_array(text, "witnesses");
    for (size_t i = 0; arcguard_guards_witness(guards, i, x, y); i++)
        json_point(text, NULL, x, y);
    json_end_array(text);
    mpq_clears(x, y, NULL);
}

static void proof_as_text(struct text *text, const arcguard_guards *guards)
{
    const size_t lower_bound = arcguard_guards_lower_bound(guards);
    if (lower_bound == arcguard_guards_count(guards))
        text_string(text, "; optimal, proven exactly");
    else
        text_format(text, "; %s; at least %zu, proven exactly",
                    arcguard_guards_proof(guards) ? "optimal by the solver's search" : "not known to be optimal",
                    lower_bound);
}

static void guards_as_json(struct job *job, size_t vertex_count)
{
    struct text *text = &job->text;
    const size_t count = arcguard_guards_count(job->guards);
    json_number(text, "vertices", vertex_count);
    json_word(text, "kind", arcguard_kind_name(kind_of(job)));
    json_word(text, "method", arcguard_method_name(arcguard_guards_method(job->guards)));
    json_number(text, "count", count);
    size_t bound;
    if (arcguard_guards_bound(job->guards, &bound))
        json_number(text, "bound", bound);
    else
        json_null(text, "bound");
    /* The set comes as an object on a line, whose one member joins these. */
    const size_t start = text->length;
    write_bare(text, job, "guards", "json");
    text->bytes[start] = ',';
    text->length -= strlen("}\n");
    if (arcguard_guards_lower_bound(job->guards) > 0)
        proof_as_json(text, job->guards);
}

static void guards_as_text(struct job *job, size_t vertex_count)
{
    struct text *text = &job->text;
    const size_t count = arcguard_guards_count(job->guards);
    text_format(text, "%zu %s %s for %zu vertices, by %s", count, arcguard_kind_name(kind_of(job)),
                count == 1 ? "guard" : "guards", vertex_count,
                arcguard_method_name(arcguard_guards_method(job->guards)));
    size_t bound;
    if (arcguard_guards_bound(job->guards, &bound))
        text_format(text, " (worst case %zu)", bound);
    if (arcguard_guards_lower_bound(job->guards) > 0)
        proof_as_text(text, job->guards);
    if (arcguard_guards_stopped_short(job->guards))
        text_string(text, "; --method greedy would go on to look for fewer");
    write_shortfall(text, job, "; ", "");
    text_char(text, '\n');
    struct text lines = {0};
    write_bare(&lines, job, "guards", "guards");
    for (size_t start = 0, index = 0; start < lines.length; index++) {
        const char *line = lines.bytes + start;
        const size_t length = (size_t)((const char *)memchr(line, '\n', lines.length - start) - line);
        text_string(text, "  ");
        text_bytes(text, line, length);
        if (asks_for_cameras(job->options))
            write_camera_remark(job, index);
        text_char(text, '\n');
        start += length + 1;
    }
    text_clear(&lines);
}

void write_guards(struct job *job, size_t vertex_count)
{
    (job->json ? guards_as_json : guards_as_text)(job, vertex_count);
}

static void no_cover_as_json(struct text *text, const char *fault, const mpq_t x, const mpq_t y)
{
    json_bool(text, "covered", false);
    if (strcmp(fault, "unseen") == 0) {
        json_point(text, "witness", x, y);
        json_word(text, "fault", fault);
        return;
    }
    json_word(text, "fault", fault);
    json_begin_array(text, "near");
    json_rounded(text, NULL, mpq_get_d(x));
    json_rounded(text, NULL, mpq_get_d(y));
    json_end_array(text);
}

static void no_cover_as_text(struct text *text, const char *fault, const char *kind, const mpq_t x, const mpq_t y)
{
    text_string(text, "cannot be covered: ");
    if (strcmp(fault, "unseen") == 0) {
        text_format(text, "no %s guard sees ", kind);
        text_rational(text, x);
        text_char(text, ' ');
        text_rational(text, y);
        return;
    }
    if (strcmp(fault, "horn") == 0)
        text_string(text, "no finite set of points sees all of the horn");
    else
        text_format(text, "no %s guard with rational coordinates sees all of the cusp", kind);
    text_format(text, " near %.15g %.15g", mpq_get_d(x), mpq_get_d(y));
}

void write_no_cover(struct job *job)
{
    struct text *text = &job->text;
    arcguard_kind remedy;
    const char *fault = arcguard_guards_fault(job->guards, &remedy);
    mpq_t x, y;
    mpq_inits(x, y, NULL);
    arcguard_guards_witness(job->guards, 0, x, y);
    if (job->json) {
        no_cover_as_json(text, fault, x, y);
        if (!asks_for_cameras(job->options))
            json_word(text, "remedy", arcguard_kind_name(remedy));
    } else if (asks_for_cameras(job->options) && strcmp(fault, "unseen") == 0) {
        text_format(text, "cannot be covered: even with all %s, too few guards see ",
                    has_flag(job->options, FLAG_CANDIDATES) ? "the candidates" : "vertices");
        text_rational(text, x);
        text_char(text, ' ');
        text_rational(text, y);
        text_char(text, '\n');
    } else if (asks_for_cameras(job->options)) {
        no_cover_as_text(text, fault, arcguard_kind_name(kind_of(job)), x, y);
        text_string(text, "; --coverage 99.9 would leave it out\n");
    } else {
        no_cover_as_text(text, fault, arcguard_kind_name(kind_of(job)), x, y);
        text_format(text, "; --guards %s would do\n", arcguard_kind_name(remedy));
    }
    mpq_clears(x, y, NULL);
    job->verdict = STATUS_NO;
}
