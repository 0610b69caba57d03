/* The certificate of a set of guards.  It is made in memory, so that none is ever half written. */
#include <inttypes.h>
#include <stdlib.h>

#include "lib/api/context.h"
#include "lib/api/placed_guards.h"
#include "lib/formats/certificate/write.h"
#include "lib/formats/syntax/decimal.h"
#include "predicates/point/vec.h"

/* `point` is in the gallery's coordinates, and is changed. */
static arcguard_status explain(arcguard_context *ctx, enum ag_proof_status status, const struct ag_gallery *walls,
                               struct ag_exact_point *point, uint32_t bound)
{
    char x[AG_ROUNDED_BYTES], y[AG_ROUNDED_BYTES];
    ag_gallery_to_input(walls, point);
    ag_format_rational(x, point->x, 9);
    ag_format_rational(y, point->y, 9);
    switch (status) {
    case AG_PROOF_OK:
        return ARCGUARD_OK;
    case AG_PROOF_GAP:
        return ag_fail(ctx, ARCGUARD_EMETHOD, "there is no certificate: the guards miss a point near %s %s", x, y);
    case AG_PROOF_TIE:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: near %s %s the cover hangs on an irrational tie, or on more points of "
                       "a curved edge than can be listed",
                       x, y);
    case AG_PROOF_NO_SOLVER:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: the lower bound of %" PRIu32 " needs the program arcguard-solver, "
                       "which is missing or has failed; 'verify guards' can certify the cover alone",
                       bound);
    case AG_PROOF_OPEN:
        return ag_fail(ctx, ARCGUARD_EMETHOD,
                       "there is no certificate: no proof of the lower bound of %" PRIu32 " is small enough to be "
                       "found; 'verify guards' can certify the cover alone",
                       bound);
    default:
        return ag_out_of_memory(ctx);
    }
}

static bool list_vertices(struct ag_guards *vertices, const struct ag_gallery *walls)
{
    bool ok = true;
    for (uint32_t point = 0; ok && point < walls->point_count; point++)
        ok = ag_is_joint(walls, point) || ag_guards_push(vertices, (struct ag_guard){AG_GUARD_VERTEX, point, point});
    return ok;
}

static enum ag_proof_status prove_bound(arcguard_context *ctx, struct ag_certificate_text *text,
                                        const struct ag_scene *scene, const arcguard_guards *guards)
{
    const bool is_anywhere = guards->kind == ARCGUARD_KIND_POINT && scene->gallery->arc_count == 0;
    if (guards->lower_bound == 0 || guards->bound_is_of_cameras || guards->witness_count == 0 ||
        (guards->kind != ARCGUARD_KIND_VERTEX && !is_anywhere))
        return AG_PROOF_OK;
    struct ag_exact_point *witnesses = ag_allocate(guards->witness_count, sizeof *witnesses);
    if (!witnesses)
        return AG_PROOF_NO_MEMORY;
    for (uint32_t i = 0; i < guards->witness_count; i++) {
        ag_exact_point_init(&witnesses[i]);
        ag_vec_set(&witnesses[i], &guards->witnesses[i]);
        ag_gallery_from_input(scene->gallery, &witnesses[i]);
    }
    struct ag_guards vertices = {0};
    const struct ag_bound_claim claim = {is_anywhere ? NULL : &vertices, witnesses, guards->witness_count,
                                         guards->lower_bound};
    ag_put(&text->out, is_anywhere ? "bound point\n" : "bound vertex\n");
    const enum ag_proof_status status = list_vertices(&vertices, scene->gallery)
                                            ? ag_prove_bound(text->sink, &ctx->stats, scene, &claim)
                                            : AG_PROOF_NO_MEMORY;
    ag_guards_clear(&vertices);
    for (uint32_t i = 0; i < guards->witness_count; i++)
        ag_exact_point_clear(&witnesses[i]);
    free(witnesses);
    return status;
}

static arcguard_status certify(arcguard_context *ctx, const struct ag_placed_guards *placed,
                               const arcguard_guards *guards, FILE *stream)
{
    const struct ag_gallery *walls = placed->scene->gallery;
    struct ag_certificate_text text;
    struct ag_exact_point trouble;
    ag_certificate_text_init(&text, walls);
    ag_exact_point_init(&trouble);
    enum ag_proof_status proof = ag_prove_cover(text.sink, &placed->guard_index, &placed->set, &trouble);
    if (proof == AG_PROOF_OK)
        proof = prove_bound(ctx, &text, placed->scene, guards);
    ag_put(&text.out, "end\n");
    const arcguard_status status =
        explain(ctx, text.out.failed ? AG_PROOF_NO_MEMORY : proof, walls, &trouble, guards->lower_bound);
    if (status == ARCGUARD_OK)
        ag_buffer_write(&text.out, stream);
    ag_exact_point_clear(&trouble);
    ag_certificate_text_clear(&text);
    return status;
}

arcguard_status arcguard_certify(arcguard_context *ctx, const arcguard_gallery *gallery, const arcguard_guards *guards,
                                 FILE *stream)
{
    struct ag_placed_guards placed;
    arcguard_status status = ag_placed_init(ctx, &placed, gallery, NULL, guards);
    if (status == ARCGUARD_OK)
        status = certify(ctx, &placed, guards, stream);
    ag_placed_clear(&placed);
    return status == ARCGUARD_OK ? ag_flush(ctx, stream, "the certificate") : status;
}
