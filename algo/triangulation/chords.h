/* A triangulation graph from the bases of its triangles, in linear time. */
#ifndef AG_TRIANGULATION_CHORDS_H
#define AG_TRIANGULATION_CHORDS_H

#include "algo/triangulation/graph.h"

enum ag_chords_verdict { AG_CHORDS_FIT, AG_CHORDS_REPEAT, AG_CHORDS_CROSS, AG_CHORDS_OUT_OF_MEMORY };

/* Fills a graph that ag_graph_init() has made from n - 2 chords in any order, each with low + 2 <= high < n.  Those of
   a triangulation are its diagonals and the edge from 0 to n - 1.  Any others have two that are equal or cross, which
   go to `culprits`. */
enum ag_chords_verdict ag_graph_from_chords(struct ag_graph *graph, const struct ag_base *chords,
                                            struct ag_base culprits[2]);

#endif
