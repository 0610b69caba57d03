#include "algo/sweep/cells.h"

#include <stdlib.h>

void ag_cells_clear(struct ag_cells *cells)
{
    free(cells->cells);
    free(cells->extremes);
    free(cells->extreme_curves);
    free(cells->interior_sides);
    *cells = (struct ag_cells){0};
}
