#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "tests/support/transcript.h"

#define NODE(id, x, y) "<node id='" #id "'><data key='x'>" #x "</data><data key='y'>" #y "</data></node>\n"
#define EDGE(from, to) "<edge source='" #from "' target='" #to "'/>\n"
#define RING(a, b, c) EDGE(a, b) EDGE(b, c) EDGE(c, a)
#define GRAPH(body) "<graphml><graph>\n" body "</graph></graphml>"
#define CORNERS NODE(a, 0, 0) NODE(b, 9, 0) NODE(c, 0, 9)

static void rings_are_found(void **state)
{
    (void)state;
    static const struct transcript_case cases[] = {
        {GRAPH(CORNERS RING(c, b, a)), "1.0 0:0,0 1:9,0 2:0,9"},
        {GRAPH(EDGE(c, a) EDGE(b, d) EDGE(a, b) EDGE(d, c) CORNERS NODE(d, 9.5, 9)), "1.0 0:0,0 1:9,0 2:19/2,9 3:0,9"},
        {GRAPH(NODE(p, 1, 1) NODE(q, 2, 1) NODE(r, 1, 2) CORNERS RING(a, b, c) RING(p, q, r)),
         "1.0 0:0,0 1:9,0 2:0,9 / 3:1,1 4:2,1 5:1,2"},
        {GRAPH(CORNERS NODE(p, 8, 8) NODE(q, 9, 8) NODE(r, 8, 9) RING(a, b, c) RING(p, q, r)),
         "1.0 0:0,0 1:9,0 2:0,9 | 1.1 0:8,8 1:9,8 2:8,9"},
        {"<?xml version='1.0'?><!-- <svg> --><g:graphml><g:key id='y' attr.name='vertex-coordinate-x'/>"
         "<g:key id='x' for='node' attr.name='Y'/><g:graph>" CORNERS RING(a, b, c) "</g:graph></g:graphml>",
         "1.0 0:0,0 1:0,9 2:9,0"},
    };
    ASSERT_TRANSCRIPTS(cases, NULL);
    ASSERT_TRANSCRIPTS(cases, "graphml");
}

static void other_graphs_are_refused(void **state)
{
    (void)state;
    ASSERT_MESSAGE(GRAPH(""), "text:1:1: the graph has no nodes");
    ASSERT_MESSAGE(GRAPH(CORNERS EDGE(a, b) EDGE(b, c)), "text:2:1: the node has one edge; in a polygon each has two");
    ASSERT_MESSAGE(GRAPH(CORNERS RING(a, b, c) EDGE(a, b)),
                   "text:8:1: this is a node's third edge; in a polygon each has two");
    ASSERT_MESSAGE(GRAPH(CORNERS RING(a, b, d)), "text:6:1: the edge's target is no node");
    ASSERT_MESSAGE(GRAPH(CORNERS EDGE(a, a)), "text:5:1: the edge joins a node to itself");
    ASSERT_MESSAGE(GRAPH(CORNERS NODE(a, 1, 1)), "text:5:1: an earlier node has the same id");
    ASSERT_MESSAGE(GRAPH("<node id='a'><data key='x'>1</data></node>"), "text:2:1: the node has no y coordinate");
    ASSERT_MESSAGE(GRAPH("<node id='a'><data key='x'>\n 1,5</data></node>"),
                   "text:3:3: expected nothing after the number, found ','");
    ASSERT_MESSAGE(GRAPH("</graph><graph>"), "text:2:9: a file may hold only one graph");
}

static void damage_is_survived(void **state)
{
    (void)state;
    assert_survives_damage(GRAPH(CORNERS RING(a, b, c)), "graphml");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_are_found),
        cmocka_unit_test(other_graphs_are_refused),
        cmocka_unit_test(damage_is_survived),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
