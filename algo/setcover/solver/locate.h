/* Finds the program arcguard-solver.  doc/set-cover.md lists the places. */
#ifndef AG_SETCOVER_SOLVER_LOCATE_H
#define AG_SETCOVER_SOLVER_LOCATE_H

enum { AG_PATH_SIZE = 4096 };

/* Returns 0 with the path to try, or the errno of a failure that kept it from looking. */
int ag_solver_locate(char path[AG_PATH_SIZE]);

#endif
