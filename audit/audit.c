/* One audit from start to end.  The first fault ends it. */
#include "audit.h"

/* The vertices unless there are given candidates, with the range for those that have none. */
static struct guards *candidates_of(struct guards *candidates, bool is_given, vec range) {
    require(!range.x || sign(range.x) > 0, "the range must be positive");
    if (!is_given)
        *candidates = (struct guards){take(gallery.vertex_count * sizeof(struct guard)), gallery.vertex_count};
    for (size_t i = 0; i < candidates->count; i++) {
        if (!is_given) candidates->items[i].at = gallery.walls[gallery.vertices[i]].curve.a;
        if (!candidates->items[i].range.x) candidates->items[i].range = range;
    }
    return candidates;
}

static void check_files(const struct file *files, size_t count, FILE *out) {
    start_file(files[0]);
    read_gallery();
    index_walls();
    start_file(files[1]);
    const struct guards guards = read_guards();
    if (count > 3) start_file(files[3]);
    struct guards candidates = count > 3 ? read_guards() : (struct guards){0};
    start_file(files[2]);
    expect(next_line() && takes("arcguard-certificate"), "this is no certificate");
    expect(takes("1"), "the certificate is of a later version than this program");
    next_line();
    check_cover(guards);
    const bool has_bound = takes("bound");
    const bool is_vertex = has_bound && takes("vertex"), is_given = has_bound && !is_vertex && takes("given");
    expect(!has_bound || is_vertex || is_given || takes("point"), "expected vertex, given or point");
    expect(!is_given || count > 3, "the bound is about given candidates: name their file last");
    const bool is_listed = is_vertex || is_given;
    const vec range = is_listed && takes("range") ? read_number() : (vec){0};
    const size_t needed = has_bound ? check_bound(is_listed ? candidates_of(&candidates, is_given, range) : NULL) : 0;
    expect(takes("end") && !next_line(), "expected the line 'end', and nothing after it");
    fputs("covered\n", out);
    if (needed == 0) return;
    const char *kind = is_vertex ? "vertex" : is_given ? "given" : "point";
    fprintf(out, "at least %zu %s guard%s", needed, kind, needed == 1 ? "" : "s");
    if (range.x)
        gmp_fprintf(out, mpz_cmp_ui(range.w, 1) == 0 ? " of range %Zd" : " of range %Zd/%Zd", range.x, range.w);
    fputs(needed == 1 ? " is needed\n" : " are needed\n", out);
}

enum status audit(const struct file *files, size_t count, FILE *out, FILE *errors) {
    fault = (struct fault){.errors = errors};
    if (setjmp(fault.escape) == 0) check_files(files, count, out);
    release_all();
    return fault.status;
}
