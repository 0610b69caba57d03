/* The predicates that can be asked for by name. */
#ifndef AG_QUERY_KIND_H
#define AG_QUERY_KIND_H

enum ag_query_kind {
    AG_QUERY_ORIENT,
    AG_QUERY_INCIRCLE,
    AG_QUERY_ROOM,
    AG_QUERY_HULL,
    AG_QUERY_ON_ARC,
    AG_QUERY_MEET,
    AG_QUERY_KINDS
};

/* The most curves in a query. */
enum { AG_QUERY_CURVES = 2 };

#endif
