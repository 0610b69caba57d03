/* The writer of certificates against their auditor, which shares no code with it; and the auditor against false claims,
   which the engine recognises. */
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include <cmocka.h>

#include "audit/audit.h"
#include "tests/support/load.h"

static arcguard_context *ctx;

/* The three files of an audit, each for free(). */
struct papers {
    char *gallery, *guards, *proof;
};

static void papers_clear(struct papers *papers)
{
    free(papers->gallery);
    free(papers->guards);
    free(papers->proof);
}

/* The lower bound that is accepted, 0 for a cover alone, and -1 if the certificate is not accepted. */
static long audited(struct papers papers)
{
    const char *texts[] = {papers.gallery, papers.guards, papers.proof};
    struct file files[3];
    for (size_t i = 0; i < 3; i++)
        files[i] = (struct file){open_bytes(texts[i], strlen(texts[i])), "file"};
    char said[200] = "", complaint[200] = "";
    FILE *out = fmemopen(said, sizeof said, "w"), *errors = fmemopen(complaint, sizeof complaint, "w");
    assert_true(out && errors);
    const enum status status = audit(files, 3, out, errors);
    fclose(out);
    fclose(errors);
    for (size_t i = 0; i < 3; i++)
        fclose(files[i].stream);
    assert_true(status == ACCEPTED ? strncmp(said, "covered\n", 8) == 0 && !complaint[0] : !said[0] && complaint[0]);
    return status != ACCEPTED ? -1 : said[8] ? strtol(said + strlen("covered\nat least "), NULL, 10) : 0;
}

static char *read_case(const char *name, const char *ending)
{
    char path[512], *text = NULL;
    size_t capacity = 0;
    snprintf(path, sizeof path, "%s/cases/%s%s", TEST_DATA, name, ending);
    FILE *stream = fopen(path, "r");
    assert_non_null(stream);
    assert_true(getdelim(&text, &capacity, '\0', stream) > 0);
    fclose(stream);
    return text;
}

static char *generate(const char *family, uint64_t size, uint64_t seed)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    assert_int_equal(arcguard_generate(ctx, stream, family, size, seed), ARCGUARD_OK);
    fclose(stream);
    return text;
}

static arcguard_guards *parse_guards(const char *text)
{
    FILE *stream = open_bytes(text, strlen(text));
    arcguard_guard_reader *reader;
    arcguard_guards *guards;
    assert_int_equal(arcguard_guard_reader_new(ctx, &reader, stream, "guards"), ARCGUARD_OK);
    assert_int_equal(arcguard_guard_reader_next(ctx, reader, &guards), ARCGUARD_OK);
    arcguard_guard_reader_free(reader);
    fclose(stream);
    return guards;
}

static char *text_of_guards(const arcguard_gallery *walls, const arcguard_guards *guards)
{
    arcguard_document *document;
    const char *text;
    assert_int_equal(arcguard_document_new(ctx, &document, "guards", "guards", 0), ARCGUARD_OK);
    assert_int_equal(arcguard_document_add(ctx, document, walls, guards, NULL), ARCGUARD_OK);
    assert_int_equal(arcguard_document_take(ctx, document, true, &text), ARCGUARD_OK);
    char *copy = strdup(text);
    arcguard_document_free(document);
    return copy;
}

/* NULL if the writer finds none, and then it has written nothing. */
static char *certificate_of(const arcguard_gallery *walls, const arcguard_guards *guards)
{
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    const arcguard_status status = arcguard_certify(ctx, walls, guards, NULL, stream);
    fclose(stream);
    assert_int_equal(status, length > 0 ? ARCGUARD_OK : ARCGUARD_EMETHOD);
    if (length == 0)
        free(text);
    return length > 0 ? text : NULL;
}

/* Takes over the two texts. */
static struct papers certified(char *gallery_text, char *guard_text)
{
    arcguard_gallery *walls = load_gallery(ctx, gallery_text);
    arcguard_guards *guards = parse_guards(guard_text);
    const struct papers papers = {gallery_text, guard_text, certificate_of(walls, guards)};
    arcguard_guards_free(guards);
    arcguard_gallery_free(walls);
    return papers;
}

/* Takes over the text.  The guards are NULL if there is no cover, or no solver for it. */
static struct papers placed(char *gallery_text, arcguard_kind kind, arcguard_method method, long *count)
{
    struct papers papers = {gallery_text, NULL, NULL};
    arcguard_gallery *walls = load_gallery(ctx, gallery_text);
    arcguard_guards *guards;
    if (arcguard_guard(ctx, &guards, walls, kind, method) == ARCGUARD_OK && arcguard_guards_count(guards) > 0) {
        *count = (long)arcguard_guards_count(guards);
        papers.guards = text_of_guards(walls, guards);
        papers.proof = certificate_of(walls, guards);
    }
    arcguard_guards_free(guards);
    arcguard_gallery_free(walls);
    return papers;
}

/* The text with another word in place of one, for free(). */
static char *replaced(const char *text, const char *word, const char *other)
{
    char *changed = malloc(strlen(text) + strlen(other) + 1);
    assert_non_null(changed);
    sprintf(changed, "%.*s%s%s", (int)(word - text), text, other, word + strcspn(word, " \n"));
    return changed;
}

static const char *next_word(const char *word)
{
    word += strcspn(word, " \n");
    return word + strspn(word, " \n");
}

/* Changes each word from `first` on in many ways, and returns the greatest bound that is ever accepted. */
static long best_forgery(struct papers papers, const char *first)
{
    static const char *const numbers[] = {"0", "1", "2", "3", "-1", "7/2", "1000000000000", ""};
    static const char *const rules[] = {"seen", "void", "void #", "seen 0 #", "seen 1 #", "cut", "end", "#", "point"};
    long best = -1;
    for (const char *word = first; *word; word = next_word(word)) {
        const bool is_rule = *word >= 'a';
        const size_t count = is_rule ? sizeof rules / sizeof *rules : sizeof numbers / sizeof *numbers;
        char next[32];
        snprintf(next, sizeof next, "%lld", strtoll(word, NULL, 10) % 1000000000000 + 1);
        for (size_t i = 0; i <= count; i++) {
            char *forged = replaced(papers.proof, word, i == count ? next : is_rule ? rules[i] : numbers[i]);
            const long bound = audited((struct papers){papers.gallery, papers.guards, forged});
            best = bound > best ? bound : best;
            free(forged);
        }
    }
    return best;
}

static const char *const families[] = {"random", "random-curved", "degenerate", "spikes"};

static void covers_of_every_kind_are_accepted(void **state)
{
    (void)state;
    size_t accepted = 0;
    for (uint64_t seed = 1; seed <= 48; seed++) {
        const arcguard_kind kind = (arcguard_kind)(seed % 3);
        long count = 0;
        struct papers papers =
            placed(generate(families[seed % 4], 9 + seed / 2, seed), kind, ARCGUARD_METHOD_GREEDY, &count);
        /* Only a curved edge may be beyond a certificate. */
        if (papers.guards && (papers.proof || kind == ARCGUARD_KIND_VERTEX || seed % 4 == 0)) {
            assert_non_null(papers.proof);
            assert_int_equal(audited(papers), 0);
            accepted++;
        }
        papers_clear(&papers);
    }
    assert_true(accepted >= 30);
}

static void minima_are_proven_and_no_forgery_proves_more(void **state)
{
    (void)state;
    for (uint64_t seed = 1; seed <= 12; seed++) {
        long count = 0;
        struct papers papers = placed(generate(families[seed % 3], 12 + 2 * seed, seed), ARCGUARD_KIND_VERTEX,
                                      ARCGUARD_METHOD_MINIMUM, &count);
        if (papers.proof) {
            assert_int_equal(audited(papers), count);
            assert_true(seed > 2 || best_forgery(papers, strstr(papers.proof, "bound")) == count);
        } else if (papers.guards) {
            assert_non_null(strstr(arcguard_message(ctx), "arcguard-solver"));
        }
        papers_clear(&papers);
    }
}

static void no_change_makes_a_tie_pass_for_its_sliver(void **state)
{
    (void)state;
    static const char *const names[] = {"guards/dome", "guards/line", "guards/pillar", "guards/pinwheel",
                                        "guards/slanted-edges"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        struct papers tie = certified(read_case(names[i], "-exact.arcs"), read_case(names[i], "-exact.txt"));
        struct papers sliver = certified(read_case(names[i], "-sliver.arcs"), read_case(names[i], "-sliver.txt"));
        assert_non_null(tie.proof);
        assert_null(sliver.proof);
        assert_int_equal(audited(tie), 0);
        const struct papers pair = {sliver.gallery, sliver.guards, tie.proof};
        assert_int_equal(audited(pair), -1);
        assert_int_equal(best_forgery(pair, pair.proof), -1);
        papers_clear(&tie);
        papers_clear(&sliver);
    }
}

static bool engine_says_covered(const char *gallery_text, const char *guard_text)
{
    arcguard_gallery *walls = load_gallery(ctx, gallery_text);
    arcguard_guards *guards = parse_guards(guard_text);
    arcguard_coverage *coverage;
    assert_int_equal(arcguard_verify_guards(ctx, &coverage, walls, guards, false), ARCGUARD_OK);
    const bool covered = !arcguard_coverage_fault(coverage);
    arcguard_coverage_free(coverage);
    arcguard_guards_free(guards);
    arcguard_gallery_free(walls);
    return covered;
}

/* The cells still fit, so only the rules of sight can refuse. */
static void guards_that_move_are_refused_unless_they_cover(void **state)
{
    (void)state;
    size_t refused = 0;
    for (uint64_t seed = 1; seed <= 8; seed++) {
        long count = 0;
        struct papers papers =
            placed(generate(families[seed % 3], 16, seed), ARCGUARD_KIND_VERTEX, ARCGUARD_METHOD_GREEDY, &count);
        for (const char *line = papers.guards; line && *line; line = next_word(next_word(line)))
            for (int vertex = 0; vertex < 16; vertex++) {
                char number[16];
                snprintf(number, sizeof number, "%d", vertex);
                char *moved = replaced(papers.guards, next_word(line), number);
                const bool is_accepted = audited((struct papers){papers.gallery, moved, papers.proof}) == 0;
                assert_true(!is_accepted || engine_says_covered(papers.gallery, moved));
                refused += !is_accepted;
                free(moved);
            }
        papers_clear(&papers);
    }
    assert_true(refused > 100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(covers_of_every_kind_are_accepted),
                                       cmocka_unit_test(minima_are_proven_and_no_forgery_proves_more),
                                       cmocka_unit_test(no_change_makes_a_tie_pass_for_its_sliver),
                                       cmocka_unit_test(guards_that_move_are_refused_unless_they_cover)};
    ctx = arcguard_context_new();
    const int failed = cmocka_run_group_tests(tests, NULL, NULL);
    arcguard_context_free(ctx);
    return failed;
}
