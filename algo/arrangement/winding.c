/* The winding numbers of faces.  It is 0 for the unbounded one, and changes across each wall by the wall's weight. */
#include <stdlib.h>

#include "algo/arrangement/loops.h"

/* A face is named by its leader, and the unbounded one by the count of loops. */
struct face {
    int64_t winding;
    uint32_t first_half;
    bool is_reached;
};

struct flooding {
    const struct ag_linework *work;
    const uint32_t *leaders, *loop_of_half;
    uint32_t outside;
    struct face *faces;
    uint32_t *next_half; /* of the same face */
};

static uint32_t face_of(const struct flooding *flooding, uint32_t half)
{
    const uint32_t leader = flooding->leaders[flooding->loop_of_half[half]];
    return leader == AG_NONE ? flooding->outside : leader;
}

static void list_halves(const struct flooding *flooding)
{
    for (uint32_t face = 0; face <= flooding->outside; face++)
        flooding->faces[face] = (struct face){.first_half = AG_NONE};
    for (uint32_t half = 0; half < 2 * flooding->work->wall_count; half++)
        if (flooding->work->walls[half / 2].is_on_loop) {
            struct face *face = &flooding->faces[face_of(flooding, half)];
            flooding->next_half[half] = face->first_half;
            face->first_half = half;
        }
}

static bool flood(const struct flooding *flooding)
{
    struct face *faces = flooding->faces;
    struct ag_indices queue = {0};
    bool ok = ag_indices_push(&queue, flooding->outside);
    faces[flooding->outside].is_reached = true;
    for (size_t i = 0; ok && i < queue.count; i++) {
        const struct face *left = &faces[queue.items[i]];
        for (uint32_t half = left->first_half; ok && half != AG_NONE; half = flooding->next_half[half]) {
            const uint32_t right = face_of(flooding, half ^ 1);
            const int64_t weight = flooding->work->walls[half / 2].weight;
            if (faces[right].is_reached)
                continue;
            faces[right].is_reached = true;
            faces[right].winding = left->winding + (half % 2 == 0 ? -weight : weight);
            ok = ag_indices_push(&queue, right);
        }
    }
    ag_indices_clear(&queue);
    return ok;
}

bool ag_keep_winding(uint32_t *leaders, size_t loop_count, const struct ag_linework *work,
                     const struct ag_tracing *tracing, int64_t winding)
{
    const struct flooding flooding = {.work = work,
                                      .leaders = leaders,
                                      .loop_of_half = tracing->loop_of_half,
                                      .outside = (uint32_t)loop_count,
                                      .faces = ag_allocate(loop_count + 1, sizeof(struct face)),
                                      .next_half = ag_allocate(2 * work->wall_count, sizeof(uint32_t))};
    bool ok = flooding.faces && flooding.next_half;
    if (ok) {
        list_halves(&flooding);
        ok = flood(&flooding);
    }
    for (size_t loop = 0; ok && loop < loop_count; loop++)
        if (leaders[loop] != AG_NONE && flooding.faces[leaders[loop]].winding != winding)
            leaders[loop] = AG_NONE;
    free(flooding.faces);
    free(flooding.next_half);
    return ok;
}
