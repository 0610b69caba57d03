/* arcguard: exact guards for galleries with curved walls.

   Every type is opaque.  A function that can fail returns a status and leaves a message in its context; a verdict, such
   as "this gallery is not valid", is a result and no failure.  An object that comes back through `out` belongs to the
   caller, who frees it; on failure *out is NULL.  Every _free function accepts NULL.  A string belongs to the object
   that it came from.

   The library prints nothing and has no global state.  A context, reader or builder serves one thread at a time; all
   other objects never change, so threads may share them. */
#ifndef ARCGUARD_H
#define ARCGUARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#include <gmp.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define ARCGUARD_API __attribute__((visibility("default")))
#else
#define ARCGUARD_API
#endif

ARCGUARD_API const char *arcguard_version(void);

/* ---- Contexts ---- */

typedef enum arcguard_status {
    ARCGUARD_OK = 0,
    ARCGUARD_END = 1,      /* a reader has no more */
    ARCGUARD_EUSAGE = 2,   /* an argument makes no sense */
    ARCGUARD_ESYNTAX = 3,  /* the input cannot be read */
    ARCGUARD_EINVALID = 4, /* the gallery or graph is not valid */
    ARCGUARD_EMETHOD = 5,  /* the method does not apply */
    ARCGUARD_ELIMIT = 6,   /* the input is past a stated limit */
    ARCGUARD_EIO = 7,      /* a stream failed */
    ARCGUARD_ENOMEM = 8
} arcguard_status;

/* A stable word for a status: "ok", "end", "usage", "syntax", "invalid", "method", "limit", "io" or "memory". */
ARCGUARD_API const char *arcguard_status_word(arcguard_status status);

typedef struct arcguard_context arcguard_context;

/* NULL when out of memory. */
ARCGUARD_API arcguard_context *arcguard_context_new(void);
ARCGUARD_API void arcguard_context_free(arcguard_context *ctx);

/* Why the last failed call failed.  For bad input it reads FILE:LINE:COLUMN: cause. */
ARCGUARD_API const char *arcguard_message(const arcguard_context *ctx);

/* Predicate calls made through a context.  The names run from index 0 until NULL. */
ARCGUARD_API const char *arcguard_predicate_name(size_t predicate);
ARCGUARD_API const char *arcguard_stage_name(size_t stage);
ARCGUARD_API uint64_t arcguard_stats_calls(const arcguard_context *ctx, size_t predicate, size_t stage);
ARCGUARD_API void arcguard_stats_reset(arcguard_context *ctx);

/* ---- Galleries ---- */

/* A gallery is checked when it is made, and may be invalid.  Vertices have the input's numbers. */
typedef struct arcguard_gallery arcguard_gallery;

ARCGUARD_API void arcguard_gallery_free(arcguard_gallery *gallery);

/* NULL for a valid gallery, else a stable word such as "edges-meet". */
ARCGUARD_API const char *arcguard_gallery_fault(const arcguard_gallery *gallery);
/* The fault in words; NULL for a valid gallery. */
ARCGUARD_API const char *arcguard_gallery_fault_reason(const arcguard_gallery *gallery);
/* The ends of the edges at fault, from index 0 until false. */
ARCGUARD_API bool arcguard_gallery_fault_edge(const arcguard_gallery *gallery, size_t index, size_t ends[2]);
/* Where the fault is, rounded; false if it has no place.  A coordinate beyond the range of doubles is NaN. */
ARCGUARD_API bool arcguard_gallery_fault_place(const arcguard_gallery *gallery, double place[2]);

/* These describe a valid gallery. */
ARCGUARD_API size_t arcguard_gallery_vertex_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_hole_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_convex_arc_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_concave_arc_count(const arcguard_gallery *gallery);
ARCGUARD_API bool arcguard_gallery_is_piecewise_convex(const arcguard_gallery *gallery);
/* Good to 15 digits; NaN beyond the range of doubles. */
ARCGUARD_API double arcguard_gallery_area(const arcguard_gallery *gallery);
/* The exact coordinates of a vertex, also by the number of a point that repeats it; false if there is no such number.
 */
ARCGUARD_API bool arcguard_gallery_vertex(const arcguard_gallery *gallery, size_t number, mpq_t x, mpq_t y);
/* A direction in which the gallery is monotone, in coprime integers, or (0, 0) if there is none. */
ARCGUARD_API arcguard_status arcguard_gallery_monotone(arcguard_context *ctx, const arcguard_gallery *gallery, mpq_t x,
                                                       mpq_t y);

/* ---- Reading galleries ---- */

typedef struct arcguard_reader arcguard_reader;

/* The names of the formats, from index 0 until NULL. */
ARCGUARD_API const char *arcguard_format_name(size_t index);

/* Reads from `stream`, which the caller keeps open.  `name` stands for it in messages.  With `format` NULL, the content
   tells the format. */
ARCGUARD_API arcguard_status arcguard_reader_new(arcguard_context *ctx, arcguard_reader **out, FILE *stream,
                                                 const char *name, const char *format);
ARCGUARD_API void arcguard_reader_free(arcguard_reader *reader);

/* The next gallery, or ARCGUARD_END.  A record without a polygon gives ARCGUARD_OK and NULL.  After a failure the next
   call goes on with the next record, or gives ARCGUARD_END if it cannot.  Input without any record is a failure. */
ARCGUARD_API arcguard_status arcguard_reader_next(arcguard_context *ctx, arcguard_reader *reader,
                                                  arcguard_gallery **out);

/* About what arcguard_reader_next() last gave.  Records and lines count from 1, parts from 0.  The name may be NULL. */
ARCGUARD_API uint64_t arcguard_reader_record(const arcguard_reader *reader);
ARCGUARD_API uint64_t arcguard_reader_part(const arcguard_reader *reader);
ARCGUARD_API uint64_t arcguard_reader_line(const arcguard_reader *reader);
ARCGUARD_API const char *arcguard_reader_record_name(const arcguard_reader *reader);

/* ---- Predicates ---- */

/* Queries as text, one a line, such as "orient 0 0 1 0 1/2 1e-30". */
typedef struct arcguard_queries arcguard_queries;

ARCGUARD_API arcguard_status arcguard_queries_new(arcguard_context *ctx, arcguard_queries **out, FILE *stream,
                                                  const char *name);
ARCGUARD_API void arcguard_queries_free(arcguard_queries *queries);

/* Answers the next query with a constant word such as "left", or gives ARCGUARD_END.  After a failure the next call
   goes on with the next line. */
ARCGUARD_API arcguard_status arcguard_queries_next(arcguard_context *ctx, arcguard_queries *queries,
                                                   const char **answer);
ARCGUARD_API uint64_t arcguard_queries_line(const arcguard_queries *queries);

/* ---- Triangulation graphs ---- */

typedef struct arcguard_graph arcguard_graph;

/* The constrained triangulation graph of a piecewise-convex gallery.  It may outlive the gallery. */
ARCGUARD_API arcguard_status arcguard_triangulate(arcguard_context *ctx, arcguard_graph **out,
                                                  const arcguard_gallery *gallery);
ARCGUARD_API void arcguard_graph_free(arcguard_graph *graph);

ARCGUARD_API size_t arcguard_graph_vertex_count(const arcguard_graph *graph);
ARCGUARD_API size_t arcguard_graph_triangle_count(const arcguard_graph *graph);
ARCGUARD_API void arcguard_graph_triangle(const arcguard_graph *graph, size_t index, size_t corners[3]);
/* The diagonals inside crescents, which need not be segments of the gallery. */
ARCGUARD_API size_t arcguard_graph_weak_count(const arcguard_graph *graph);
ARCGUARD_API void arcguard_graph_weak(const arcguard_graph *graph, size_t index, size_t ends[2]);
/* The hull chains of the rooms that are not empty, each from its edge's first vertex to its last. */
ARCGUARD_API size_t arcguard_graph_chain_count(const arcguard_graph *graph);
ARCGUARD_API size_t arcguard_graph_chain_length(const arcguard_graph *graph, size_t chain);
ARCGUARD_API size_t arcguard_graph_chain_vertex(const arcguard_graph *graph, size_t chain, size_t index);

/* Reads graphs without geometry, which have no weak diagonals and no chains.  Each is a line with n and then the n - 3
   diagonals as pairs, or an object of JSON with "vertices" and "triangles".  The functions work as those of an
   arcguard_reader do; a record that is no triangulation gives ARCGUARD_EINVALID. */
typedef struct arcguard_graph_reader arcguard_graph_reader;

ARCGUARD_API arcguard_status arcguard_graph_reader_new(arcguard_context *ctx, arcguard_graph_reader **out, FILE *stream,
                                                       const char *name);
ARCGUARD_API void arcguard_graph_reader_free(arcguard_graph_reader *reader);
ARCGUARD_API arcguard_status arcguard_graph_reader_next(arcguard_context *ctx, arcguard_graph_reader *reader,
                                                        arcguard_graph **out);
ARCGUARD_API uint64_t arcguard_graph_reader_line(const arcguard_graph_reader *reader);
ARCGUARD_API const char *arcguard_graph_reader_record_name(const arcguard_graph_reader *reader);

/* ---- Guards ---- */

typedef enum arcguard_kind { ARCGUARD_KIND_MOBILE = 0, ARCGUARD_KIND_EDGE = 1, ARCGUARD_KIND_VERTEX = 2 } arcguard_kind;

/* The last three place no vertex guards. */
typedef enum arcguard_method {
    ARCGUARD_METHOD_AUTO = 0,
    ARCGUARD_METHOD_DOMINANCE = 1,
    ARCGUARD_METHOD_REDUCTION = 2,
    ARCGUARD_METHOD_CONTRACTION = 3,
    ARCGUARD_METHOD_MONOTONE = 4
} arcguard_method;

typedef enum arcguard_guard_type {
    ARCGUARD_GUARD_VERTEX = 0,
    ARCGUARD_GUARD_EDGE = 1,
    ARCGUARD_GUARD_DIAGONAL = 2
} arcguard_guard_type;

/* The words of the command line and of JSON; NULL past the last value. */
ARCGUARD_API const char *arcguard_kind_name(arcguard_kind kind);
ARCGUARD_API const char *arcguard_method_name(arcguard_method method);
ARCGUARD_API const char *arcguard_guard_type_name(arcguard_guard_type type);

typedef struct arcguard_guards arcguard_guards;

/* Guards of that kind that cover the gallery.  They may outlive it. */
ARCGUARD_API arcguard_status arcguard_guard(arcguard_context *ctx, arcguard_guards **out,
                                            const arcguard_gallery *gallery, arcguard_kind kind,
                                            arcguard_method method);
/* Guards of that kind that end at two or more vertices of every triangle: the fewest by dominance, for which auto
   stands, or those of the reduction or the contraction.  Weak diagonals count as any others. */
ARCGUARD_API arcguard_status arcguard_dominate(arcguard_context *ctx, arcguard_guards **out,
                                               const arcguard_graph *graph, arcguard_kind kind, arcguard_method method);
ARCGUARD_API void arcguard_guards_free(arcguard_guards *guards);

ARCGUARD_API size_t arcguard_guards_count(const arcguard_guards *guards);
/* A vertex guard has two equal ends.  An edge runs from ends[0] to ends[1] in the input's direction. */
ARCGUARD_API arcguard_guard_type arcguard_guards_get(const arcguard_guards *guards, size_t index, size_t ends[2]);
/* The method that found them, never ARCGUARD_METHOD_AUTO. */
ARCGUARD_API arcguard_method arcguard_guards_method(const arcguard_guards *guards);
/* That method's proven worst case for this gallery; false if it has none. */
ARCGUARD_API bool arcguard_guards_bound(const arcguard_guards *guards, size_t *bound);

/* ---- Generators ---- */

/* The names of the families, from index 0 until NULL. */
ARCGUARD_API const char *arcguard_family_name(size_t index);

/* Writes the family's member with `size` vertices: a gallery as .arcs, or a graph as a line of numbers.  One release
   writes the same bytes on every machine.  After ARCGUARD_EIO, errno has the cause. */
ARCGUARD_API arcguard_status arcguard_generate(arcguard_context *ctx, FILE *stream, const char *family, uint64_t size,
                                               uint64_t seed);

/* ---- Pictures ---- */

/* An SVG picture of any number of galleries.  It copies what it needs from them. */
typedef struct arcguard_picture arcguard_picture;

ARCGUARD_API arcguard_status arcguard_picture_new(arcguard_context *ctx, arcguard_picture **out);
ARCGUARD_API void arcguard_picture_free(arcguard_picture *picture);

/* Adds a gallery under a title, which may be NULL. */
ARCGUARD_API arcguard_status arcguard_picture_add_gallery(arcguard_context *ctx, arcguard_picture *picture,
                                                          const arcguard_gallery *gallery, const char *title);
/* These draw on the gallery that was added last, which the caller passes again. */
ARCGUARD_API arcguard_status arcguard_picture_add_graph(arcguard_context *ctx, arcguard_picture *picture,
                                                        const arcguard_gallery *gallery, const arcguard_graph *graph);
ARCGUARD_API arcguard_status arcguard_picture_add_guards(arcguard_context *ctx, arcguard_picture *picture,
                                                         const arcguard_gallery *gallery,
                                                         const arcguard_guards *guards);
ARCGUARD_API arcguard_status arcguard_picture_write(arcguard_context *ctx, const arcguard_picture *picture,
                                                    FILE *stream);

#ifdef __cplusplus
}
#endif

#endif
