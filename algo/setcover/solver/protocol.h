/* What the library and the program arcguard-solver say to each other, over a socket that is the program's standard
   input.  Both run on one machine, so numbers go as they lie in memory.

   The program starts with the greeting.  Each request is a struct ag_request and its arrays; each reply is one byte,
   an ag_reply, and its arrays.

   request   its arrays                          arrays of the reply
   LOAD      start and items of the columns      none
   RELAX     an ag_fixing for each column        a dual value for each row, and a share for each column
   SEARCH    none                                a flag for each column: a smaller cover, or all zero

   AG_REPLY_NO_MEMORY has no arrays, may come in place of any reply, and is the program's last. */
#ifndef AG_SETCOVER_SOLVER_PROTOCOL_H
#define AG_SETCOVER_SOLVER_PROTOCOL_H

#include <stdint.h>

/* It follows a zero byte, which ends any complaints of the dynamic loader.  Change it with the protocol. */
#define AG_SOLVER_GREETING "arcguard-solver 1"

/* The unit of dual values and shares. */
#define AG_SOLVER_ONE (INT64_C(1) << 30)

/* The most pivots that one RELAX makes. */
enum { AG_SOLVER_PIVOTS = 200 };

enum ag_fixing { AG_FIXED_NOT, AG_FIXED_IN, AG_FIXED_OUT };

enum ag_request_kind { AG_REQUEST_LOAD, AG_REQUEST_RELAX, AG_REQUEST_SEARCH };

struct ag_request {
    uint32_t kind;
    uint32_t rows, columns, entries;
    uint32_t count; /* of the cover that a SEARCH must beat */
};

/* A RELAX is unfinished when it has used up its pivots, and a SEARCH when there may be a still smaller cover. */
enum ag_reply { AG_REPLY_FINISHED, AG_REPLY_UNFINISHED, AG_REPLY_NO_MEMORY };

#endif
