/* Lists of triangles. */
#include "lib/api/verdicts/triangles.h"

#include <inttypes.h>
#include <stdlib.h>

#include "algo/verification/tiling_check.h"

arcguard_status arcguard_triangles_new(arcguard_context *ctx, arcguard_triangles **out, const size_t *corners,
                                       size_t count)
{
    *out = NULL;
    if (count > AG_MAX_TRIANGLES)
        return ag_fail(ctx, ARCGUARD_ELIMIT, "a list has at most %" PRIu32 " triangles", AG_MAX_TRIANGLES);
    for (size_t i = 0; i < 3 * count; i++)
        if (corners[i] >= AG_NONE)
            return ag_fail(ctx, ARCGUARD_ELIMIT, "triangle %zu: no gallery has a vertex %zu", i / 3, corners[i]);
    arcguard_triangles *triangles = calloc(1, sizeof *triangles);
    if (!triangles || (count > 0 && !ag_indices_reserve(&triangles->numbers, 3 * count))) {
        free(triangles);
        return ag_out_of_memory(ctx);
    }
    for (size_t i = 0; i < 3 * count; i++)
        triangles->numbers.items[triangles->numbers.count++] = (uint32_t)corners[i];
    *out = triangles;
    return ARCGUARD_OK;
}

void arcguard_triangles_free(arcguard_triangles *triangles)
{
    if (!triangles)
        return;
    for (size_t i = 0; i < triangles->place_count; i++)
        ag_exact_point_clear(&triangles->places[i]);
    ag_indices_clear(&triangles->numbers);
    free(triangles->places);
    free(triangles->file);
    free(triangles->highest);
    free(triangles);
}
