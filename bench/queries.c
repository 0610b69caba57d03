/* Times queries on a scene, for bench/peers/sight.py.  Usage: queries locate|views GALLERY POINTS

   It prints the processor seconds of the queries alone, and what a peer must agree on: the number of points in the
   gallery, or the sum of the areas of the views' corners. */
#include "lib/arcguard.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static void require(const arcguard_context *ctx, arcguard_status status)
{
    if (status == ARCGUARD_OK)
        return;
    fprintf(stderr, "queries: %s\n", arcguard_message(ctx));
    exit(2);
}

static double locate_all(arcguard_context *ctx, const arcguard_scene *scene, const double *points, size_t count)
{
    enum { BLOCK = 4096 };
    size_t inside = 0;
    for (size_t first = 0; first < count; first += BLOCK) {
        int8_t sides[BLOCK];
        const size_t length = count - first < BLOCK ? count - first : BLOCK;
        require(ctx, arcguard_locate_array(ctx, sides, points + 2 * first, length, scene));
        for (size_t i = 0; i < length; i++)
            inside += sides[i] >= 0;
    }
    return (double)inside;
}

static double view_all(arcguard_context *ctx, const arcguard_scene *scene, const double *points, size_t count)
{
    arcguard_view *view;
    double twice = 0;
    require(ctx, arcguard_view_new(ctx, &view, scene));
    for (const double *eye = points; eye < points + 2 * count; eye += 2) {
        size_t length;
        require(ctx, arcguard_view_from(ctx, view, eye[0], eye[1]));
        const double *xy = arcguard_view_corners(view, &length);
        for (size_t i = 0, j = length - 1; i < length; j = i++)
            twice += (xy[2 * j] - eye[0]) * (xy[2 * i + 1] - eye[1]) - (xy[2 * j + 1] - eye[1]) * (xy[2 * i] - eye[0]);
    }
    arcguard_view_free(view);
    return twice / 2;
}

int main(int argc, char **argv)
{
    if (argc != 4 || (strcmp(argv[1], "locate") != 0 && strcmp(argv[1], "views") != 0)) {
        fputs("usage: queries locate|views GALLERY POINTS\n", stderr);
        return 2;
    }
    arcguard_context *ctx = arcguard_context_new();
    arcguard_reader *reader;
    arcguard_gallery *gallery;
    arcguard_points *points;
    arcguard_scene *scene;
    FILE *walls = fopen(argv[2], "rb"), *rows = fopen(argv[3], "rb");
    arcguard_context_set_binary64(ctx, true);
    require(ctx, arcguard_reader_new(ctx, &reader, walls, argv[2], NULL));
    require(ctx, arcguard_reader_next(ctx, reader, &gallery));
    require(ctx, arcguard_points_read(ctx, &points, rows, argv[3], 1));
    require(ctx, arcguard_scene_new(ctx, &scene, gallery));

    const clock_t start = clock();
    const double sum = (strcmp(argv[1], "locate") == 0 ? locate_all : view_all)(
        ctx, scene, arcguard_points_doubles(points), arcguard_points_count(points));
    printf("{\"seconds\":%.6f,\"sum\":%.17g}\n", (double)(clock() - start) / CLOCKS_PER_SEC, sum);

    arcguard_scene_free(scene);
    arcguard_points_free(points);
    arcguard_gallery_free(gallery);
    arcguard_reader_free(reader);
    arcguard_context_free(ctx);
    if (walls)
        fclose(walls);
    if (rows)
        fclose(rows);
    return 0;
}
