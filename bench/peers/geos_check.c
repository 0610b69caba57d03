/* The peer of `arcguard check` for straight galleries: reads WKT from standard input, one geometry a line, and says
   whether each is valid, through the C API of GEOS. */
#include <stdio.h>
#include <stdlib.h>

#include <geos_c.h>

int main(void)
{
    GEOSContextHandle_t geos = GEOS_init_r();
    GEOSWKTReader *reader = GEOSWKTReader_create_r(geos);
    char *line = NULL;
    size_t capacity = 0;
    int status = EXIT_SUCCESS;
    while (getline(&line, &capacity, stdin) > 0) {
        GEOSGeometry *geometry = GEOSWKTReader_read_r(geos, reader, line);
        const int is_valid = geometry && GEOSisValid_r(geos, geometry) == 1;
        puts(is_valid ? "{\"valid\":true}" : "{\"valid\":false}");
        if (!is_valid)
            status = EXIT_FAILURE;
        GEOSGeom_destroy_r(geos, geometry);
    }
    free(line);
    GEOSWKTReader_destroy_r(geos, reader);
    GEOS_finish_r(geos);
    return status;
}
