/* The peer of `queries locate`: the prepared point-in-polygon test of GEOS.  Standard input has a line of WKT, and then
   x y on each line.  The clock starts once the points are geometries, and GEOS has built its index. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include <geos_c.h>

enum { MOST_POINTS = 1 << 20, WARM_UP = 100 };

static GEOSGeometry *points[MOST_POINTS];

static size_t count_inside(GEOSContextHandle_t geos, const GEOSPreparedGeometry *prepared, size_t count)
{
    size_t inside = 0;
    for (size_t i = 0; i < count; i++)
        inside += GEOSPreparedIntersects_r(geos, prepared, points[i]) == 1;
    return inside;
}

int main(void)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    char *line = NULL;
    size_t capacity = 0, count = 0;
    const GEOSGeometry *polygon =
        getline(&line, &capacity, stdin) > 0 ? GEOSWKTReader_read_r(geos, GEOSWKTReader_create_r(geos), line) : NULL;
    while (polygon && count < MOST_POINTS && getline(&line, &capacity, stdin) > 0) {
        char *rest;
        const double x = strtod(line, &rest);
        points[count++] = GEOSGeom_createPointFromXY_r(geos, x, strtod(rest, NULL));
    }
    free(line);
    if (count < WARM_UP) {
        fputs("geos_locate: expected a polygon and at least 100 points\n", stderr);
        return 2;
    }
    const GEOSPreparedGeometry *prepared = GEOSPrepare_r(geos, polygon);
    (void)count_inside(geos, prepared, WARM_UP);
    const clock_t start = clock();
    const size_t inside = count_inside(geos, prepared, count);
    printf("{\"seconds\":%.6f,\"sum\":%zu}\n", (double)(clock() - start) / CLOCKS_PER_SEC, inside);
    return 0;
}
