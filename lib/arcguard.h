/* arcguard: exact guards for galleries with curved walls.

   Every type is opaque.  A function that can fail returns a status and leaves a message in its context; a verdict, such
   as "this gallery is not valid", is a result and no failure.  An object that comes back through `out` belongs to the
   caller, who frees it; on failure *out is NULL.  A string belongs to the object that it came from.  The caller
   initialises and clears each mpq_t.

   Every _free function accepts NULL, and no other pointer may be NULL unless its comment says so.  Any index is safe:
   one past the end gives false, NULL or the value that is stated.

   A stream stays the caller's, and must stay open while a reader has it.  `name` stands for it in messages, and may be
   NULL.  Reading a NULL stream, as from a failed fopen(), gives ARCGUARD_EIO.  A function that writes one flushes it,
   and after ARCGUARD_EIO leaves the cause in errno.

   The library prints nothing and has no global state.  Threads may share an object for as long as all their calls take
   it as const.  So each needs a context of its own, and a gallery, which never changes, needs no lock. */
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
ARCGUARD_API const char *arcguard_status_name(arcguard_status status);

typedef struct arcguard_context arcguard_context;

/* NULL when out of memory. */
ARCGUARD_API arcguard_context *arcguard_context_new(void);
ARCGUARD_API void arcguard_context_free(arcguard_context *ctx);

/* Frees the caches that FLINT and MPFR keep for the calling thread.  A thread that has used the library calls it before
   it ends; what the thread has made stays valid. */
ARCGUARD_API void arcguard_thread_done(void);

/* While this is on, every number that is read through the context is first rounded to the nearest double, which is what
   a floating-point program saw.  One that rounds to infinity gives ARCGUARD_ELIMIT.  It starts off. */
ARCGUARD_API void arcguard_context_set_binary64(arcguard_context *ctx, bool on);

/* Why the last call failed; ask before the next.  For bad input it reads FILE:LINE:COLUMN: cause. */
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

/* For an invalid gallery the counts are 0, the area is NaN, and the box has `low` above `high`. */
ARCGUARD_API size_t arcguard_gallery_vertex_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_hole_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_convex_arc_count(const arcguard_gallery *gallery);
ARCGUARD_API size_t arcguard_gallery_concave_arc_count(const arcguard_gallery *gallery);
ARCGUARD_API bool arcguard_gallery_is_piecewise_convex(const arcguard_gallery *gallery);
/* Good to 15 digits; NaN beyond the range of doubles. */
ARCGUARD_API double arcguard_gallery_area(const arcguard_gallery *gallery);
/* The least and greatest x and y, rounded; infinite beyond the range of doubles. */
ARCGUARD_API void arcguard_gallery_box(const arcguard_gallery *gallery, double low[2], double high[2]);
/* The exact coordinates of a vertex, also by the number of a point that repeats it.  False if there is no such number,
   and for the faults "short-ring", "leading-joint" and "bad-arc", which leave a gallery without vertices. */
ARCGUARD_API bool arcguard_gallery_vertex(const arcguard_gallery *gallery, size_t number, mpq_t x, mpq_t y);
/* A direction in which the gallery is monotone, in coprime integers, or (0, 0) if there is none. */
ARCGUARD_API arcguard_status arcguard_gallery_monotone(arcguard_context *ctx, const arcguard_gallery *gallery, mpq_t x,
                                                       mpq_t y);

/* ---- Building galleries ---- */

/* The one gallery in `length` bytes of any format, as a reader without options gives it.  With `format` NULL, the
   content tells the format.  No gallery, or more than one, gives ARCGUARD_EUSAGE.  Only a reader tells of warnings and
   of curves that it has replaced. */
ARCGUARD_API arcguard_status arcguard_gallery_parse(arcguard_context *ctx, arcguard_gallery **out, const char *bytes,
                                                    size_t length, const char *format);

/* Puts a gallery together in the order of the .arcs format: the outer ring and then the holes, each point followed by
   the arc that leaves it, if any.

   After a failure, every call up to and including arcguard_builder_finish() fails in the same way, so it is enough to
   check that one. */
typedef struct arcguard_builder arcguard_builder;

/* What is added, and its numbers. */
typedef enum arcguard_item {
    ARCGUARD_ITEM_VERTICES = 0,  /* x and y of any number of vertices, up to a whole ring */
    ARCGUARD_ITEM_JOINTS = 1,    /* the same for points inside an edge, which get no number */
    ARCGUARD_ITEM_THROUGH = 2,   /* x, y: the circular arc through that point */
    ARCGUARD_ITEM_BULGE = 3,     /* tan(angle / 4) of a circular arc, positive if it turns counter-clockwise */
    ARCGUARD_ITEM_CONTROL = 4,   /* x, y and optionally the weight of a quadratic Bezier curve's control point */
    ARCGUARD_ITEM_CONIC_CCW = 5, /* A to F: the counter-clockwise arc of Axx + Bxy + Cyy + Dx + Ey + F = 0 */
    ARCGUARD_ITEM_CONIC_CW = 6   /* the same, clockwise */
} arcguard_item;

ARCGUARD_API arcguard_status arcguard_builder_new(arcguard_context *ctx, arcguard_builder **out);
ARCGUARD_API void arcguard_builder_free(arcguard_builder *builder);

/* Each copies `count` numbers, two for each point, and never rounds them.  A wrong count, a number that is not finite,
   and an arc that does not follow a point give ARCGUARD_EUSAGE. */
ARCGUARD_API arcguard_status arcguard_builder_add_doubles(arcguard_context *ctx, arcguard_builder *builder,
                                                          arcguard_item item, const double *numbers, size_t count);
ARCGUARD_API arcguard_status arcguard_builder_add_integers(arcguard_context *ctx, arcguard_builder *builder,
                                                           arcguard_item item, const int64_t *numbers, size_t count);
ARCGUARD_API arcguard_status arcguard_builder_add_rationals(arcguard_context *ctx, arcguard_builder *builder,
                                                            arcguard_item item, const mpq_srcptr *numbers,
                                                            size_t count);
/* Closes the ring so far.  What follows is a hole. */
ARCGUARD_API arcguard_status arcguard_builder_start_hole(arcguard_context *ctx, arcguard_builder *builder);
/* Closes the last ring and gives the gallery, which may be invalid; without any point, ARCGUARD_EUSAGE.  The builder is
   then as new, after a failure too. */
ARCGUARD_API arcguard_status arcguard_builder_finish(arcguard_context *ctx, arcguard_builder *builder,
                                                     arcguard_gallery **out);

/* ---- Reading galleries ---- */

typedef struct arcguard_reader arcguard_reader;

/* The names of the formats, from index 0 until NULL. */
ARCGUARD_API const char *arcguard_format_name(size_t index);

/* With `format` NULL, the content tells the format. */
ARCGUARD_API arcguard_status arcguard_reader_new(arcguard_context *ctx, arcguard_reader **out, FILE *stream,
                                                 const char *name, const char *format);
ARCGUARD_API void arcguard_reader_free(arcguard_reader *reader);

/* The next gallery, or ARCGUARD_END.  A record without a polygon gives ARCGUARD_OK and NULL, which the functions that
   need a valid gallery refuse with ARCGUARD_EUSAGE.  After a failure the next call goes on with the next record, or
   gives ARCGUARD_END if it cannot.  Input without any record is a failure. */
ARCGUARD_API arcguard_status arcguard_reader_next(arcguard_context *ctx, arcguard_reader *reader,
                                                  arcguard_gallery **out);

/* About what arcguard_reader_next() last gave.  Records and lines count from 1, parts from 0.  The name may be NULL. */
ARCGUARD_API uint64_t arcguard_reader_record(const arcguard_reader *reader);
ARCGUARD_API uint64_t arcguard_reader_part(const arcguard_reader *reader);
ARCGUARD_API uint64_t arcguard_reader_line(const arcguard_reader *reader);
ARCGUARD_API const char *arcguard_reader_record_name(const arcguard_reader *reader);

/* Sets an option before the first gallery is read.  A bad name or value gives ARCGUARD_EUSAGE.

   "snap"           D      join loose ends of a drawing that lie within D
   "tolerance"      D      replace a curve that is no conic by conics within D
   "rooms"          NULL   every bounded face of a drawing's linework is a gallery
   "floor"          NULL   every line is a wall, and each bounded piece of what is left is a gallery
   "wall-width"     W      of a floor: the width of each line, by default the tolerance
   "close-gaps"     D      of a floor: bridge each opening under D wide between a loose end and another wall
   "min-width"      D      of a floor: drop the pieces that are too narrow for a disc of diameter D
   "ranges"         NULL   cameras will have ranges, so warn of coordinates in longitude and latitude
   "layer"          GLOB   keep these layers; may be set many times
   "exclude-layer"  GLOB   leave these layers out; likewise
   "id"             FIELD  the column or property that names a record
   "at"             X,Y    keep the galleries that contain this point
   "gallery"        K      keep the Kth gallery, from 1
   "shard"          K/N    keep the Kth of every N records, from 1

   If "at" or "gallery" keeps nothing of a whole input, the reader fails with ARCGUARD_EUSAGE before it ends. */
ARCGUARD_API arcguard_status arcguard_reader_set(arcguard_context *ctx, arcguard_reader *reader, const char *option,
                                                 const char *value);

/* About the last gallery: its number for the option "gallery"; whether curves were replaced, and within what distance;
   and its reference system, such as "EPSG:4326", or NULL.  The string lasts until the next gallery is read. */
ARCGUARD_API uint64_t arcguard_reader_ordinal(const arcguard_reader *reader);
ARCGUARD_API bool arcguard_reader_approximation(const arcguard_reader *reader, mpq_t distance);
ARCGUARD_API const char *arcguard_reader_crs(const arcguard_reader *reader);
/* How many lines of the input lie in the last gallery and are no walls of it, so that sight passes through them.  For
   GeoJSON and WKT that takes a stream that can seek; otherwise there is only a warning. */
ARCGUARD_API uint64_t arcguard_reader_ignored_lines(const arcguard_reader *reader);
/* After the first read: whether the galleries are parts of one place, as those of a drawing or a floor are. */
ARCGUARD_API bool arcguard_reader_is_plan(const arcguard_reader *reader);

/* The warnings of the last read, whatever its status, from index 0 until NULL.  Each starts with the input's name. */
ARCGUARD_API const char *arcguard_reader_warning(const arcguard_reader *reader, size_t index);

/* The layers met so far, kept or not, from index 0 until NULL, and how many shapes each has. */
ARCGUARD_API const char *arcguard_reader_layer(const arcguard_reader *reader, size_t index, uint64_t *shape_count);

/* arcguard_reader_next() in two steps.  The first works as it does, but gives a draft, which owes nothing to the reader
   or the context.  The second does most of the work, on any thread, and frees the draft, on failure too. */
typedef struct arcguard_draft arcguard_draft;

ARCGUARD_API arcguard_status arcguard_reader_next_draft(arcguard_context *ctx, arcguard_reader *reader,
                                                        arcguard_draft **out);
ARCGUARD_API arcguard_status arcguard_draft_check(arcguard_context *ctx, arcguard_draft *draft, arcguard_gallery **out);
ARCGUARD_API void arcguard_draft_free(arcguard_draft *draft);

/* ---- Reading points ---- */

/* The rows of a file of points: "x y" a line, or a table with headings, names and further columns. */
typedef struct arcguard_points arcguard_points;

/* Reads the whole stream, which may have no rows.  `ends` is 1 for a point in each row, or 2 for "px py qx qy". */
ARCGUARD_API arcguard_status arcguard_points_read(arcguard_context *ctx, arcguard_points **out, FILE *stream,
                                                  const char *name, size_t ends);
/* Copies `count` points of two finite doubles each, as rows without a line. */
ARCGUARD_API arcguard_status arcguard_points_new(arcguard_context *ctx, arcguard_points **out,
                                                 const double *coordinates, size_t count);
ARCGUARD_API void arcguard_points_free(arcguard_points *points);

/* The number of rows. */
ARCGUARD_API size_t arcguard_points_count(const arcguard_points *points);
/* Point 0 or 1 of a row, exactly. */
ARCGUARD_API bool arcguard_points_get(const arcguard_points *points, size_t row, size_t end, mpq_t x, mpq_t y);
/* All coordinates, row after row, if each is exactly a double, as it is after arcguard_context_set_binary64().  Else,
   and without rows, NULL.  The array belongs to `points`. */
ARCGUARD_API const double *arcguard_points_doubles(const arcguard_points *points);
/* The line of a row, from 1; 0 past the end. */
ARCGUARD_API uint64_t arcguard_points_line(const arcguard_points *points, size_t row);
/* What was skipped or guessed, from index 0 until NULL.  Each starts with the input's name. */
ARCGUARD_API const char *arcguard_points_warning(const arcguard_points *points, size_t index);

/* ---- Single predicates ---- */

/* The turn a, b, c: 1 is left, 0 collinear, -1 right. */
ARCGUARD_API arcguard_status arcguard_orient(arcguard_context *ctx, int *turn, const mpq_t ax, const mpq_t ay,
                                             const mpq_t bx, const mpq_t by, const mpq_t cx, const mpq_t cy);
/* The fourth of four points, which are eight numbers, against the circle through the others: 1 is inside, 0 on it, -1
   outside.  It is the sign of the usual determinant, so the reverse if the first three turn right. */
ARCGUARD_API arcguard_status arcguard_incircle(arcguard_context *ctx, int *side, const mpq_srcptr points[8]);
/* (x, y) against the convex hull of `count` points, which are twice as many numbers: 1 is inside, 0 on the boundary, -1
   outside.  A flat hull is all boundary. */
ARCGUARD_API arcguard_status arcguard_hull(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y,
                                           const mpq_srcptr *points, size_t count);

/* A segment or an arc of a conic. */
typedef struct arcguard_arc arcguard_arc;

/* `edge` is "line", or an edge of the .arcs format such as "bulge 1/2".  Words that describe no arc between those ends
   give ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_arc_new(arcguard_context *ctx, arcguard_arc **out, const mpq_t from_x,
                                              const mpq_t from_y, const char *edge, const mpq_t to_x, const mpq_t to_y);
/* The same from doubles.  `item` and its `count` numbers are as for arcguard_builder_add_doubles(); a segment is
   ARCGUARD_ITEM_VERTICES with no numbers. */
ARCGUARD_API arcguard_status arcguard_arc_new_doubles(arcguard_context *ctx, arcguard_arc **out, const double from[2],
                                                      arcguard_item item, const double *numbers, size_t count,
                                                      const double to[2]);
ARCGUARD_API void arcguard_arc_free(arcguard_arc *arc);

/* (x, y) against the region between the arc and its chord, with the signs of arcguard_hull(). */
ARCGUARD_API arcguard_status arcguard_room(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y,
                                           const arcguard_arc *arc);
ARCGUARD_API arcguard_status arcguard_on_arc(arcguard_context *ctx, bool *on, const mpq_t x, const mpq_t y,
                                             const arcguard_arc *arc);
/* The number of common points, ends included, or -1 if the arcs overlap. */
ARCGUARD_API arcguard_status arcguard_meet(arcguard_context *ctx, int *count, const arcguard_arc *a,
                                           const arcguard_arc *b);
/* The same count, and the points: the doubles nearest to x and y of each, by rising x and then y.  A kind is "end" at
   an end of either arc, else "cross" or "touch".  A coordinate beyond the range of doubles is infinite. */
ARCGUARD_API arcguard_status arcguard_intersect(arcguard_context *ctx, int *count, double points[8],
                                                const char *kinds[4], const arcguard_arc *a, const arcguard_arc *b);

/* For inner loops: arcguard_orient(), arcguard_incircle() and arcguard_room() on points that are x and y.  They are
   exact for all finite doubles, in any rounding mode, and need no context.  An infinity or NaN gives
   ARCGUARD_NOT_FINITE. */
enum { ARCGUARD_NOT_FINITE = 2 };

ARCGUARD_API int arcguard_orient_doubles(const double a[2], const double b[2], const double c[2]);
ARCGUARD_API int arcguard_incircle_doubles(const double a[2], const double b[2], const double c[2], const double d[2]);
ARCGUARD_API int arcguard_room_doubles(const double p[2], const arcguard_arc *arc);

/* The fastest forms: `count` exact answers, for items of three points (ax, ay, bx, by, cx, cy), of four, or of one.  An
   infinity or NaN gives ARCGUARD_EUSAGE, and then only the answers before it are good. */
ARCGUARD_API arcguard_status arcguard_orient_array(arcguard_context *ctx, int8_t *turns, const double *triples,
                                                   size_t count);
ARCGUARD_API arcguard_status arcguard_incircle_array(arcguard_context *ctx, int8_t *sides, const double *quadruples,
                                                     size_t count);
ARCGUARD_API arcguard_status arcguard_room_array(arcguard_context *ctx, int8_t *sides, const double *points,
                                                 size_t count, const arcguard_arc *arc);

/* ---- Predicates as text ---- */

/* Queries as text, one a line, such as "orient 0 0 1 0 1/2 1e-30". */
typedef struct arcguard_query_reader arcguard_query_reader;

ARCGUARD_API arcguard_status arcguard_query_reader_new(arcguard_context *ctx, arcguard_query_reader **out, FILE *stream,
                                                       const char *name);
ARCGUARD_API void arcguard_query_reader_free(arcguard_query_reader *reader);

/* Answers the next query with a constant word such as "left", or gives ARCGUARD_END.  After a failure the next call
   goes on with the next line. */
ARCGUARD_API arcguard_status arcguard_query_reader_next(arcguard_context *ctx, arcguard_query_reader *reader,
                                                        const char **answer);
/* The same for a query that must end with "= CLAIM": a word, a number for its sign, true or false; for "intersect", a
   list of points.  Claim and answer come back in words, which last until the next call; the claim is right when the two
   strings are equal. */
ARCGUARD_API arcguard_status arcguard_query_reader_next_claim(arcguard_context *ctx, arcguard_query_reader *reader,
                                                              const char **claim, const char **answer);
ARCGUARD_API uint64_t arcguard_query_reader_line(const arcguard_query_reader *reader);
/* If the last query was "intersect", its points as arcguard_intersect() gives them, and their number; else -1. */
ARCGUARD_API int arcguard_query_reader_points(const arcguard_query_reader *reader, double points[8],
                                              const char *kinds[4]);
/* How far a claimed point may be off in x and in y, such as "1e-9".  Until this is set, it must round to the same
   doubles as the true point. */
ARCGUARD_API arcguard_status arcguard_query_reader_set_tolerance(arcguard_context *ctx, arcguard_query_reader *reader,
                                                                 const char *within);

/* ---- Timing predicates ---- */

/* A table of what predicates cost on this machine.  It is timed in the processor time of the calling thread. */
typedef struct arcguard_bench arcguard_bench;

ARCGUARD_API arcguard_status arcguard_bench_new(arcguard_context *ctx, arcguard_bench **out);
ARCGUARD_API void arcguard_bench_free(arcguard_bench *bench);

/* These add the caller's own work: a stream of queries, or queries about neighbouring walls of a valid gallery.  The
   bench keeps a sample, and copies it.  A bad query ends its stream, and those before it stay. */
ARCGUARD_API arcguard_status arcguard_bench_add_queries(arcguard_context *ctx, arcguard_bench *bench, FILE *stream,
                                                        const char *name);
ARCGUARD_API arcguard_status arcguard_bench_add_gallery(arcguard_context *ctx, arcguard_bench *bench,
                                                        const arcguard_gallery *gallery);
/* Keeps only the rows with that "predicate" or those "bits".  The key "rows" with the value "main" keeps a screenful
   of the standard work.  If no row is left, arcguard_bench_run() gives ARCGUARD_EUSAGE. */
ARCGUARD_API arcguard_status arcguard_bench_pick(arcguard_context *ctx, arcguard_bench *bench, const char *key,
                                                 const char *value);
/* Fills the table from what was added, or else from the standard work, which takes some seconds. */
ARCGUARD_API arcguard_status arcguard_bench_run(arcguard_context *ctx, arcguard_bench *bench);

/* A row's "predicate", "form", "numbers", "curve", "nearness" or "stage"; NULL if it has none.  The rows run from 0
   until one has no predicate. */
ARCGUARD_API const char *arcguard_bench_word(const arcguard_bench *bench, size_t row, const char *key);
/* A row's "bits", "queries", "ns", "doubles_ns", "doubles_wrong" or "gmp_ns"; NaN if it has none. */
ARCGUARD_API double arcguard_bench_figure(const arcguard_bench *bench, size_t row, const char *key);

/* ---- Triangulation graphs ---- */

typedef struct arcguard_graph arcguard_graph;

/* The constrained triangulation graph of a piecewise-convex gallery, or a triangulation of a straight gallery with
   holes, which arcguard_dominate() refuses.  It may outlive the gallery. */
ARCGUARD_API arcguard_status arcguard_triangulate(arcguard_context *ctx, arcguard_graph **out,
                                                  const arcguard_gallery *gallery);
ARCGUARD_API void arcguard_graph_free(arcguard_graph *graph);

ARCGUARD_API size_t arcguard_graph_vertex_count(const arcguard_graph *graph);
ARCGUARD_API size_t arcguard_graph_triangle_count(const arcguard_graph *graph);
ARCGUARD_API bool arcguard_graph_triangle(const arcguard_graph *graph, size_t index, size_t corners[3]);
/* The diagonals inside crescents, which need not be segments of the gallery. */
ARCGUARD_API size_t arcguard_graph_weak_count(const arcguard_graph *graph);
ARCGUARD_API bool arcguard_graph_weak(const arcguard_graph *graph, size_t index, size_t ends[2]);
/* The hull chains of the rooms that are not empty, each from its edge's first vertex to its last.  Past the end
   a length is 0, and a vertex SIZE_MAX. */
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

typedef enum arcguard_kind {
    ARCGUARD_KIND_MOBILE = 0,
    ARCGUARD_KIND_EDGE = 1,
    ARCGUARD_KIND_VERTEX = 2,
    ARCGUARD_KIND_POINT = 3, /* anywhere in the gallery */
    ARCGUARD_KIND_WALL = 4   /* a point anywhere on its walls */
} arcguard_kind;

/* Reduction, contraction and monotone place no vertex guards.  Auto, greedy and minimum take any valid gallery, and
   they alone place point and wall guards. */
typedef enum arcguard_method {
    ARCGUARD_METHOD_AUTO = 0,
    ARCGUARD_METHOD_DOMINANCE = 1,
    ARCGUARD_METHOD_REDUCTION = 2,
    ARCGUARD_METHOD_CONTRACTION = 3,
    ARCGUARD_METHOD_MONOTONE = 4,
    ARCGUARD_METHOD_GREEDY = 5,
    ARCGUARD_METHOD_MINIMUM = 6
} arcguard_method;

typedef enum arcguard_guard_type {
    ARCGUARD_GUARD_NONE = -1, /* past the end of a set */
    ARCGUARD_GUARD_VERTEX = 0,
    ARCGUARD_GUARD_EDGE = 1,
    ARCGUARD_GUARD_DIAGONAL = 2,
    ARCGUARD_GUARD_POINT = 3,
    ARCGUARD_GUARD_SEGMENT = 4
} arcguard_guard_type;

/* The words of the command line and of JSON; NULL past the last value. */
ARCGUARD_API const char *arcguard_kind_name(arcguard_kind kind);
ARCGUARD_API const char *arcguard_method_name(arcguard_method method);
ARCGUARD_API const char *arcguard_guard_type_name(arcguard_guard_type type);

typedef struct arcguard_guards arcguard_guards;

/* Guards of that kind that cover the gallery.  They may outlive it.  If no guards of the kind do, the set is empty, and
   arcguard_guards_fault() says why. */
ARCGUARD_API arcguard_status arcguard_guard(arcguard_context *ctx, arcguard_guards **out,
                                            const arcguard_gallery *gallery, arcguard_kind kind,
                                            arcguard_method method);
/* Hears of a search many times a second, on the searching thread: the size of the best cover so far, or 0 before the
   first; the lower bound; how many witnesses have been tried.  It returns false to cancel, and is then not called
   again.  It must not start a search. */
typedef bool arcguard_progress(void *data, size_t count, size_t lower_bound, size_t witnesses);
/* As arcguard_guard() with ARCGUARD_METHOD_MINIMUM.  `progress` may be NULL.  A cancelled search is no failure: as soon
   as it has a cover it gives the best so far.  So does a search that has to give up, and the message then says why; but
   without `progress`, too many diagonals give ARCGUARD_ELIMIT.  Neither cover has an arcguard_guards_proof().
   ARCGUARD_EMETHOD if the solver CBC is missing.  CBC runs in a child process, so the program may get SIGCHLD. */
ARCGUARD_API arcguard_status arcguard_minimize(arcguard_context *ctx, arcguard_guards **out,
                                               const arcguard_gallery *gallery, arcguard_kind kind,
                                               arcguard_progress *progress, void *data);
/* Guards of that kind that end at two or more vertices of every triangle: the fewest by dominance, for which auto
   stands, or those of the reduction or the contraction.  Weak diagonals count as any others. */
ARCGUARD_API arcguard_status arcguard_dominate(arcguard_context *ctx, arcguard_guards **out,
                                               const arcguard_graph *graph, arcguard_kind kind, arcguard_method method);
ARCGUARD_API void arcguard_guards_free(arcguard_guards *guards);

ARCGUARD_API size_t arcguard_guards_count(const arcguard_guards *guards);
/* A vertex guard has two equal ends.  An edge runs from ends[0] to ends[1] in the input's direction.  For a point,
   a segment or no guard both are SIZE_MAX. */
ARCGUARD_API arcguard_guard_type arcguard_guards_get(const arcguard_guards *guards, size_t index, size_t ends[2]);
/* End 0 or 1 of a point or segment, exactly; false for any other guard. */
ARCGUARD_API bool arcguard_guards_point(const arcguard_guards *guards, size_t index, size_t end, mpq_t x, mpq_t y);
/* The method that found them; ARCGUARD_METHOD_AUTO only for guards that were read or put together. */
ARCGUARD_API arcguard_method arcguard_guards_method(const arcguard_guards *guards);
/* That method's proven worst case for this gallery; false if it has none. */
ARCGUARD_API bool arcguard_guards_bound(const arcguard_guards *guards, size_t *bound);
/* Whether the method auto ran out of its budget for visibility, so that greedy may well find fewer. */
ARCGUARD_API bool arcguard_guards_stopped_short(const arcguard_guards *guards);
/* For a cover by the method minimum, it is proven exactly that no fewer guards of the kind will do; else 0. */
ARCGUARD_API size_t arcguard_guards_lower_bound(const arcguard_guards *guards);
/* Why the set is a smallest cover: "exact" if it meets the lower bound, "solver" if a floating-point search closed the
   rest.  NULL if that is not known. */
ARCGUARD_API const char *arcguard_guards_proof(const arcguard_guards *guards);
/* NULL unless a method has found no cover.  Then "unseen" if no guard of the kind sees the set's one witness.  Else
   that is the tip of a cusp, rounded if it is irrational: a "horn", which no finite set of points covers, or an
   "irrational-cusp", which is seen only from irrational points of the kind.  `remedy` is set to a kind that will do. */
ARCGUARD_API const char *arcguard_guards_fault(const arcguard_guards *guards, arcguard_kind *remedy);
/* Points strictly inside the gallery, from index 0 until false.  Fewer guards than the lower bound cannot see them all;
   with a proof, nor can fewer than the set has. */
ARCGUARD_API bool arcguard_guards_witness(const arcguard_guards *guards, size_t index, mpq_t x, mpq_t y);

/* An empty set, for guards of the caller's own.  Whether they fit a gallery is not asked until they are used. */
ARCGUARD_API arcguard_status arcguard_guards_new(arcguard_context *ctx, arcguard_guards **out);
/* Adds a vertex, edge or diagonal.  For a vertex `to` is ignored. */
ARCGUARD_API arcguard_status arcguard_guards_add(arcguard_context *ctx, arcguard_guards *guards,
                                                 arcguard_guard_type type, size_t from, size_t to);
ARCGUARD_API arcguard_status arcguard_guards_add_point(arcguard_context *ctx, arcguard_guards *guards, const mpq_t x,
                                                       const mpq_t y);
ARCGUARD_API arcguard_status arcguard_guards_add_segment(arcguard_context *ctx, arcguard_guards *guards,
                                                         const mpq_t from_x, const mpq_t from_y, const mpq_t to_x,
                                                         const mpq_t to_y);

/* A point or vertex guard may have limits, and is then a camera.  Its range is a closed disc.  Its field of view is a
   closed sector of so many degrees about its heading, which counts counter-clockwise from the x axis. */
typedef enum arcguard_limit {
    ARCGUARD_LIMIT_RANGE = 0,
    ARCGUARD_LIMIT_FOV = 1,
    ARCGUARD_LIMIT_HEADING = 2
} arcguard_limit;

/* "range", "fov" or "heading"; NULL past the last value. */
ARCGUARD_API const char *arcguard_limit_name(arcguard_limit limit);
/* A range is more than 0, and a field of view is from 1e-12 to 360. */
ARCGUARD_API arcguard_status arcguard_guards_set_limit(arcguard_context *ctx, arcguard_guards *guards, size_t index,
                                                       arcguard_limit limit, const mpq_t value);
/* False if the guard does not have it. */
ARCGUARD_API bool arcguard_guards_limit(const arcguard_guards *guards, size_t index, arcguard_limit limit, mpq_t value);

/* Reads sets of guards.  Each object of JSON with "guards" is a set.  All of a text with one guard a line is one set,
   be it empty.  GeoJSON, DXF and tables have a set for each gallery that their features name, or else are one.  The
   functions work as those of an arcguard_reader do, but ARCGUARD_OK always comes with a set. */
typedef struct arcguard_guard_reader arcguard_guard_reader;

ARCGUARD_API arcguard_status arcguard_guard_reader_new(arcguard_context *ctx, arcguard_guard_reader **out, FILE *stream,
                                                       const char *name);
ARCGUARD_API void arcguard_guard_reader_free(arcguard_guard_reader *reader);
ARCGUARD_API arcguard_status arcguard_guard_reader_next(arcguard_context *ctx, arcguard_guard_reader *reader,
                                                        arcguard_guards **out);
/* The gallery that the last set says it is for.  Both are 0 if it does not say. */
ARCGUARD_API uint64_t arcguard_guard_reader_record(const arcguard_guard_reader *reader);
ARCGUARD_API uint64_t arcguard_guard_reader_part(const arcguard_guard_reader *reader);
ARCGUARD_API const char *arcguard_guard_reader_warning(const arcguard_guard_reader *reader, size_t index);
/* Call this before using a set that was read.  GeoJSON, DXF and CSV hold vertices, edges and diagonals as points and
   lines, with rounded numbers.  Each that is still where it was exported becomes that guard of the gallery again.  An
   edge of more than two points that is not gives ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_guards_restore(arcguard_context *ctx, arcguard_guards *guards,
                                                     const arcguard_gallery *gallery);

/* ---- Cameras ---- */

/* What a site asks of placing and verifying.  At first it asks nothing. */
typedef struct arcguard_options arcguard_options;

ARCGUARD_API arcguard_status arcguard_options_new(arcguard_context *ctx, arcguard_options **out);
ARCGUARD_API void arcguard_options_free(arcguard_options *options);

/* A value is one exact number, as in a file.  A bad name or value gives ARCGUARD_EUSAGE.

   "range"     R  of guards that state none
   "fov"       A  likewise
   "coverage"  P  so many percent of the area will do
   "seen-by"   K  each point must be seen from K different places, at most 16
   "count"     K  only for placing: K guards, that see as much as can be */
ARCGUARD_API arcguard_status arcguard_options_set(arcguard_context *ctx, arcguard_options *options, const char *option,
                                                  const char *value);
/* Only for placing: guards that stay, and the only ones to choose from.  Each is NULL, or must outlive the options. */
ARCGUARD_API void arcguard_options_set_guards(arcguard_options *options, const arcguard_guards *kept,
                                              const arcguard_guards *candidates);

/* Once there are targets, only they must be seen.  A point must lie in the gallery.  Of a polygon, which is valid and
   straight, the part in the gallery counts.  All are copied; after a failure some may have been. */
ARCGUARD_API arcguard_status arcguard_options_add_target_point(arcguard_context *ctx, arcguard_options *options,
                                                               const mpq_t x, const mpq_t y);
ARCGUARD_API arcguard_status arcguard_options_add_target(arcguard_context *ctx, arcguard_options *options,
                                                         const arcguard_gallery *polygon);
/* All of a table of points, or of a file of galleries, where the points of WKT and GeoJSON count too. */
ARCGUARD_API arcguard_status arcguard_options_read_targets(arcguard_context *ctx, arcguard_options *options,
                                                           FILE *stream, const char *name);

/* As arcguard_guard() under options, with `progress` as arcguard_minimize() has it.  If the options ask anything, the
   kind is vertex, wall or point, and the method auto, greedy or minimum.  The kept guards then come first, and the
   others in the order of what each adds.  Options that make no sense together give ARCGUARD_EUSAGE, and a need for more
   than 100,000 guards ARCGUARD_ELIMIT.  There are fewer than "count" only if no place is left for another. */
ARCGUARD_API arcguard_status arcguard_place(arcguard_context *ctx, arcguard_guards **out,
                                            const arcguard_gallery *gallery, arcguard_kind kind, arcguard_method method,
                                            const arcguard_options *options, arcguard_progress *progress, void *data);

/* Gives the options' range and field of view to the guards that state none, for functions that take no options. */
ARCGUARD_API arcguard_status arcguard_guards_take_limits(arcguard_context *ctx, arcguard_guards *guards,
                                                         const arcguard_options *options);

/* ---- Verifying guards ---- */

/* The verdict on a set of guards. */
typedef struct arcguard_coverage arcguard_coverage;

/* Whether the guards see all of the gallery, decided exactly.  `measure` also finds the area that they miss. */
ARCGUARD_API arcguard_status arcguard_verify_guards(arcguard_context *ctx, arcguard_coverage **out,
                                                    const arcguard_gallery *gallery, const arcguard_guards *guards,
                                                    bool measure);
/* The same under options.  "coverage" implies `measure`; among curves, a share that equals it to 15 decimals gives
   ARCGUARD_ELIMIT. */
ARCGUARD_API arcguard_status arcguard_verify(arcguard_context *ctx, arcguard_coverage **out,
                                             const arcguard_gallery *gallery, const arcguard_guards *guards,
                                             const arcguard_options *options, bool measure);
ARCGUARD_API void arcguard_coverage_free(arcguard_coverage *coverage);

/* NULL if they cover it, else "unseen" or "bad-guard". */
ARCGUARD_API const char *arcguard_coverage_fault(const arcguard_coverage *coverage);
/* For "unseen", a point strictly inside the gallery that too few guards see, or such a target; else false. */
ARCGUARD_API bool arcguard_coverage_witness(const arcguard_coverage *coverage, mpq_t x, mpq_t y);
/* The target points that too few guards see, from index 0 until false. */
ARCGUARD_API bool arcguard_coverage_missed_target(const arcguard_coverage *coverage, size_t index, mpq_t x, mpq_t y);
/* For "bad-guard", the first that is no guard of this gallery, and why in words; else NULL. */
ARCGUARD_API const char *arcguard_coverage_bad_guard(const arcguard_coverage *coverage, size_t *index);
/* Rounded.  NaN without `measure`, for "bad-guard", and beyond the range of doubles. */
ARCGUARD_API double arcguard_coverage_unseen_area(const arcguard_coverage *coverage);
/* The share of the area that is seen, from 0 to 1, for certain: it is rounded down to 15 decimals.  NaN without
   `measure`, and for "bad-guard".  It is less than 1 if a target point is missed, and if all targets are points it is
   the share of those. */
ARCGUARD_API double arcguard_coverage_share(const arcguard_coverage *coverage);
/* Whether they cover it, or else see each target point and as much as the option "coverage" asks. */
ARCGUARD_API bool arcguard_coverage_suffices(const arcguard_coverage *coverage);

/* Writes a certificate that the guards cover the whole gallery, for the program arcguard-audit to check.  If they are
   the answer of a minimum, it also proves their lower bound where it can name the kind.  `options` are those of that
   answer, or NULL.  ARCGUARD_EMETHOD, with nothing written, if there is no certificate; the message says why. */
ARCGUARD_API arcguard_status arcguard_certify(arcguard_context *ctx, const arcguard_gallery *gallery,
                                              const arcguard_guards *guards, const arcguard_options *options,
                                              FILE *stream);

/* ---- What guards see ---- */

typedef struct arcguard_region arcguard_region;

/* What the guards see between them, but for what they see only along a line.  A guard that is none of this gallery
   gives ARCGUARD_EINVALID.  `outline` also traces the outline, which only arcguard_region_write() needs. */
ARCGUARD_API arcguard_status arcguard_visible(arcguard_context *ctx, arcguard_region **out,
                                              const arcguard_gallery *gallery, const arcguard_guards *guards,
                                              bool outline);
/* What they leave unseen, or see less often than the options ask, with its outline and such target points. */
ARCGUARD_API arcguard_status arcguard_blind_spots(arcguard_context *ctx, arcguard_region **out,
                                                  const arcguard_gallery *gallery, const arcguard_guards *guards,
                                                  const arcguard_options *options);
ARCGUARD_API void arcguard_region_free(arcguard_region *region);

/* Good to 15 digits; NaN beyond the range of doubles. */
ARCGUARD_API double arcguard_region_area(const arcguard_region *region);
/* The exact corners, counter-clockwise, from index 0 until false.  There are none unless the guards are one point or
   vertex in a straight gallery. */
ARCGUARD_API bool arcguard_region_corner(const arcguard_region *region, size_t index, mpq_t x, mpq_t y);
/* Writes the outline as "arcs", which is exact but for irrational corners, or as a "geojson" geometry; either says what
   it rounds.  "dxf" gives entities, as an arcguard_writer does.  A region made without `outline` gives ARCGUARD_EUSAGE.
 */
ARCGUARD_API arcguard_status arcguard_region_write(arcguard_context *ctx, const arcguard_region *region, FILE *stream,
                                                   const char *format);

/* ---- Queries on a prepared gallery ---- */

/* A valid gallery, prepared once for many queries.  It never changes, so threads may share it.  The gallery must
   outlive it.  All answers are exact, and a coordinate that is not finite or divides by zero gives ARCGUARD_EUSAGE. */
typedef struct arcguard_scene arcguard_scene;

ARCGUARD_API arcguard_status arcguard_scene_new(arcguard_context *ctx, arcguard_scene **out,
                                                const arcguard_gallery *gallery);
ARCGUARD_API void arcguard_scene_free(arcguard_scene *scene);

/* 1 inside the gallery, 0 on a wall, -1 outside. */
ARCGUARD_API arcguard_status arcguard_locate(arcguard_context *ctx, int *side, const mpq_t x, const mpq_t y,
                                             const arcguard_scene *scene);
/* Whether the segment pq lies in the gallery, walls included, and passes through no point where rings touch. */
ARCGUARD_API arcguard_status arcguard_sees(arcguard_context *ctx, bool *seen, const mpq_t px, const mpq_t py,
                                           const mpq_t qx, const mpq_t qy, const arcguard_scene *scene);
/* The fastest forms: `count` answers, for items of one point (x, y) or of two.  After a failure, only the answers
   before the bad item are good. */
ARCGUARD_API arcguard_status arcguard_locate_array(arcguard_context *ctx, int8_t *sides, const double *points,
                                                   size_t count, const arcguard_scene *scene);
ARCGUARD_API arcguard_status arcguard_sees_array(arcguard_context *ctx, bool *seen, const double *pairs, size_t count,
                                                 const arcguard_scene *scene);
/* As arcguard_visible(), which prepares the gallery anew each time. */
ARCGUARD_API arcguard_status arcguard_scene_visible(arcguard_context *ctx, arcguard_region **out,
                                                    const arcguard_scene *scene, const arcguard_guards *guards,
                                                    bool outline);

/* What one point sees, but for what it sees only along a line.  Its memory serves query after query.  It starts empty,
   and the scene must outlive it. */
typedef struct arcguard_view arcguard_view;

ARCGUARD_API arcguard_status arcguard_view_new(arcguard_context *ctx, arcguard_view **out, const arcguard_scene *scene);
ARCGUARD_API void arcguard_view_free(arcguard_view *view);

/* A point outside the gallery gives ARCGUARD_EINVALID.  After any failure the view is empty, and can be used again. */
ARCGUARD_API arcguard_status arcguard_view_from(arcguard_context *ctx, arcguard_view *view, double x, double y);
ARCGUARD_API arcguard_status arcguard_view_from_rationals(arcguard_context *ctx, arcguard_view *view, const mpq_t x,
                                                          const mpq_t y);

/* x and y of `count` corners, counter-clockwise, until the next query.  A corner is where a wall gives way to another
   or to a shadow.  Which there are, and their order, is exact; a coordinate is off by at most arcguard_view_error(). */
ARCGUARD_API const double *arcguard_view_corners(const arcguard_view *view, size_t *count);
/* The same for all views of a scene: 2^-32 of the largest coordinate in a box round the gallery. */
ARCGUARD_API double arcguard_view_error(const arcguard_view *view);
/* A corner exactly.  False if it is built on a square root that is not rational, which only happens among arcs. */
ARCGUARD_API bool arcguard_view_corner(const arcguard_view *view, size_t index, mpq_t x, mpq_t y);
/* The edge that the side from this corner to the next lies on, by its ends in the input's direction; the side is curved
   where the edge is.  False for a shadow, which is a segment in line with the viewpoint. */
ARCGUARD_API bool arcguard_view_wall(const arcguard_view *view, size_t index, size_t ends[2]);
/* That of the rounded corners; or with a curved side, good to 15 digits and far slower.  NaN beyond the range of
   doubles. */
ARCGUARD_API double arcguard_view_area(const arcguard_view *view);

/* ---- Verifying meshes, hulls and regions ---- */

/* A list of triangles, by vertex numbers or by coordinates.  It belongs to no gallery. */
typedef struct arcguard_triangles arcguard_triangles;

/* Copies `count` triangles of three vertex numbers each. */
ARCGUARD_API arcguard_status arcguard_triangles_new(arcguard_context *ctx, arcguard_triangles **out,
                                                    const size_t *corners, size_t count);
ARCGUARD_API void arcguard_triangles_free(arcguard_triangles *triangles);

/* Reads lists of triangles.  Each array of JSON is a list, flat or nested, and so is each object with "triangles".  All
   of a text of vertex numbers is one list, as are all the polygons of WKT or GeoJSON.  The functions work as those of
   an arcguard_reader do, but ARCGUARD_OK always comes with a list. */
typedef struct arcguard_triangle_reader arcguard_triangle_reader;

ARCGUARD_API arcguard_status arcguard_triangle_reader_new(arcguard_context *ctx, arcguard_triangle_reader **out,
                                                          FILE *stream, const char *name);
ARCGUARD_API void arcguard_triangle_reader_free(arcguard_triangle_reader *reader);
ARCGUARD_API arcguard_status arcguard_triangle_reader_next(arcguard_context *ctx, arcguard_triangle_reader *reader,
                                                           arcguard_triangles **out);

/* The exact verdict on another tool's result.  It owes nothing to the arguments, except that it can be drawn only while
   its gallery, if it has one, exists. */
typedef struct arcguard_verdict arcguard_verdict;

/* Each includes those before it. */
typedef enum arcguard_mesh_demand {
    ARCGUARD_MESH_TILING = 0,  /* the triangles tile the whole exactly, all wound the same way */
    ARCGUARD_MESH_STRICT = 1,  /* without triangles of zero area, T-junctions or unused vertices */
    ARCGUARD_MESH_DELAUNAY = 2 /* as a Delaunay triangulation, constrained by the walls */
} arcguard_mesh_demand;

/* Judges triangles in a straight gallery, in O(n log n). */
ARCGUARD_API arcguard_status arcguard_verify_mesh(arcguard_context *ctx, arcguard_verdict **out,
                                                  const arcguard_gallery *gallery, const arcguard_triangles *triangles,
                                                  arcguard_mesh_demand demand);
/* The same in the convex hull of the points, each of which must be a corner.  A flat hull gives ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_verify_point_mesh(arcguard_context *ctx, arcguard_verdict **out,
                                                        const arcguard_points *points,
                                                        const arcguard_triangles *triangles,
                                                        arcguard_mesh_demand demand);

/* Reads the corners of a hull, which are coordinates as for arcguard_points_read(), or the numbers of those points. */
ARCGUARD_API arcguard_status arcguard_hull_read(arcguard_context *ctx, arcguard_points **out, FILE *stream,
                                                const char *name, const arcguard_points *points);
/* Whether the corners run round the points' convex hull, either way.  An empty list gives ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_verify_hull(arcguard_context *ctx, arcguard_verdict **out,
                                                  const arcguard_points *points, const arcguard_points *corners);

/* Whether a region is what the guards see in a straight gallery.  Its parts are straight, and need not be valid; a NULL
   part is empty.  `within`, such as "1e-9", is how far each may reach past the other, in x and in y; NULL is 0. */
ARCGUARD_API arcguard_status arcguard_verify_visible(arcguard_context *ctx, arcguard_verdict **out,
                                                     const arcguard_gallery *gallery, const arcguard_guards *guards,
                                                     const arcguard_gallery *const *parts, size_t part_count,
                                                     const char *within);
ARCGUARD_API void arcguard_verdict_free(arcguard_verdict *verdict);

/* NULL if the result is right, else a stable word such as "flipped". */
ARCGUARD_API const char *arcguard_verdict_fault(const arcguard_verdict *verdict);
/* The fault in words, and how large it is; each is NULL if there is nothing to say. */
ARCGUARD_API const char *arcguard_verdict_reason(const arcguard_verdict *verdict);
ARCGUARD_API const char *arcguard_verdict_size(const arcguard_verdict *verdict);
/* The fault's "distance", its "area", or that area's "share" of the whole, rounded.  NaN if it has none, or beyond the
   range of doubles. */
ARCGUARD_API double arcguard_verdict_figure(const arcguard_verdict *verdict, const char *key);
/* What is at fault: a triangle of the list, an edge, a vertex or point, a place.  Each is false if the fault has none.
 */
ARCGUARD_API bool arcguard_verdict_triangle(const arcguard_verdict *verdict, size_t *triangle);
ARCGUARD_API bool arcguard_verdict_edge(const arcguard_verdict *verdict, size_t ends[2]);
ARCGUARD_API bool arcguard_verdict_vertex(const arcguard_verdict *verdict, size_t *number);
ARCGUARD_API bool arcguard_verdict_witness(const arcguard_verdict *verdict, mpq_t x, mpq_t y);

/* The older form of arcguard_verify_mesh() and its verdict. */
typedef struct arcguard_tiling arcguard_tiling;

ARCGUARD_API arcguard_status arcguard_verify_triangles(arcguard_context *ctx, arcguard_tiling **out,
                                                       const arcguard_gallery *gallery,
                                                       const arcguard_triangles *triangles, bool strict);
ARCGUARD_API void arcguard_tiling_free(arcguard_tiling *tiling);
ARCGUARD_API const char *arcguard_tiling_fault(const arcguard_tiling *tiling);
ARCGUARD_API const char *arcguard_tiling_fault_reason(const arcguard_tiling *tiling);
ARCGUARD_API bool arcguard_tiling_fault_triangle(const arcguard_tiling *tiling, size_t *triangle);
ARCGUARD_API bool arcguard_tiling_fault_edge(const arcguard_tiling *tiling, size_t ends[2]);
ARCGUARD_API bool arcguard_tiling_fault_vertex(const arcguard_tiling *tiling, size_t *number);

/* ---- Generators ---- */

/* The names of the families, from index 0 until NULL. */
ARCGUARD_API const char *arcguard_family_name(size_t index);

/* Writes the family's member of that size: a gallery as .arcs, a graph as a line of numbers, or so many queries with
   their answers.  One release writes the same bytes on every machine. */
ARCGUARD_API arcguard_status arcguard_generate(arcguard_context *ctx, FILE *stream, const char *family, uint64_t size,
                                               uint64_t seed);

/* ---- Writing geometry ---- */

/* Turns a valid gallery, which must outlive it, or guards in that gallery into text in the input's coordinates.

   "arcs"     the lines of the rings; nothing is lost, not even a vertex number
   "wkt"      a geometry, with curves for circles
   "geojson"  a geometry
   "svg"      path data
   "dxf"      entities of release 12

   A curve that the format lacks is replaced within `tolerance`; 0 stands for a millionth of the gallery's size. */
typedef struct arcguard_writer arcguard_writer;

ARCGUARD_API arcguard_status arcguard_writer_new(arcguard_context *ctx, arcguard_writer **out,
                                                 const arcguard_gallery *gallery, const char *format, double tolerance);
ARCGUARD_API void arcguard_writer_free(arcguard_writer *writer);

/* The text lasts until the next call.  `tags`, which may be NULL, are lines of extended data for each entity of DXF.
   Guards are written as "wkt", "geojson" or "dxf"; one that names no vertex or edge gives ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_writer_gallery(arcguard_context *ctx, arcguard_writer *writer, const char *tags,
                                                     const char **text);
ARCGUARD_API arcguard_status arcguard_writer_guard(arcguard_context *ctx, arcguard_writer *writer,
                                                   const arcguard_guards *guards, size_t index, const char *tags,
                                                   const char **text);
/* Whether the last text is not exact, and within what distance of the truth it lies. */
ARCGUARD_API bool arcguard_writer_approximation(const arcguard_writer *writer, mpq_t distance);

/* ---- Writing documents ---- */

/* A whole file, as the command writes it.  `tolerance` is that of arcguard_writer_new().

   subject      formats                                       arcguard_document_add() looks at
   "galleries"  "arcs", "wkt", "geojson", "csv", "svg", "dxf"  the gallery
   "guards"     "geojson", "csv", "dxf"                       the gallery and the guards
                "json", and for a single set "guards"         the guards
   "cameras"    as "guards"; CSV then has columns for limits and long coordinates, and refuses those otherwise
   "regions"    "arcs", "geojson", "dxf"                      the region, with its outline; NULL is no geometry */
typedef struct arcguard_document arcguard_document;

ARCGUARD_API arcguard_status arcguard_document_new(arcguard_context *ctx, arcguard_document **out, const char *subject,
                                                   const char *format, double tolerance);
ARCGUARD_API void arcguard_document_free(arcguard_document *document);

/* Sets a field of all that is added from now on, or with NULL leaves it out, as at first.  The fields are what a reader
   tells: "record", "part", "name", "crs", and "approximated" as mpq_get_str() writes it.  "properties" is an object of
   JSON, which GeoJSON then has in their place; it is not checked. */
ARCGUARD_API arcguard_status arcguard_document_set(arcguard_context *ctx, arcguard_document *document, const char *key,
                                                   const char *value);
/* What it does not look at may be NULL.  On failure it adds nothing. */
ARCGUARD_API arcguard_status arcguard_document_add(arcguard_context *ctx, arcguard_document *document,
                                                   const arcguard_gallery *gallery, const arcguard_guards *guards,
                                                   const arcguard_region *region);
/* Adds all of another document of the same subject and format, which has given no text yet. */
ARCGUARD_API arcguard_status arcguard_document_join(arcguard_context *ctx, arcguard_document *document,
                                                    const arcguard_document *other);
/* The text that is ready and has not been taken yet; it lasts until the next call.  `is_last` ends the document. */
ARCGUARD_API arcguard_status arcguard_document_take(arcguard_context *ctx, arcguard_document *document, bool is_last,
                                                    const char **text);
/* What the last add, join or take has changed or rounded, from index 0 until NULL. */
ARCGUARD_API const char *arcguard_document_warning(const arcguard_document *document, size_t index);

/* ---- Pictures ---- */

/* An SVG picture of any number of galleries.  It copies what it needs from them. */
typedef struct arcguard_picture arcguard_picture;

ARCGUARD_API arcguard_status arcguard_picture_new(arcguard_context *ctx, arcguard_picture **out);
ARCGUARD_API void arcguard_picture_free(arcguard_picture *picture);

/* Adds a gallery under a title, which may be NULL. */
ARCGUARD_API arcguard_status arcguard_picture_add_gallery(arcguard_context *ctx, arcguard_picture *picture,
                                                          const arcguard_gallery *gallery, const char *title);
/* The same with the verdict's gallery or points, and on them the result that was judged and its fault. */
ARCGUARD_API arcguard_status arcguard_picture_add_verdict(arcguard_context *ctx, arcguard_picture *picture,
                                                          const arcguard_verdict *verdict, const char *title);
/* Starts one panel for the next `count` galleries, which must be these.  They are drawn in place, among coordinates and
   a scale, and among several a title is a label inside its gallery.  With the reader that gave them, or else NULL, the
   lines that it dropped and the gaps that it found are marked.  Nothing to draw gives ARCGUARD_EUSAGE. */
ARCGUARD_API arcguard_status arcguard_picture_add_plan(arcguard_context *ctx, arcguard_picture *picture,
                                                       const arcguard_gallery *const *galleries, size_t count,
                                                       const arcguard_reader *reader);
/* These draw on the gallery that was added last, which the caller passes again. */
ARCGUARD_API arcguard_status arcguard_picture_add_graph(arcguard_context *ctx, arcguard_picture *picture,
                                                        const arcguard_gallery *gallery, const arcguard_graph *graph);
ARCGUARD_API arcguard_status arcguard_picture_add_guards(arcguard_context *ctx, arcguard_picture *picture,
                                                         const arcguard_gallery *gallery,
                                                         const arcguard_guards *guards);
/* Rings a place that cannot be covered, such as the witness of an arcguard_guards_fault(). */
ARCGUARD_API arcguard_status arcguard_picture_add_mark(arcguard_context *ctx, arcguard_picture *picture,
                                                       const arcguard_gallery *gallery, const mpq_t x, const mpq_t y);
/* Shades what each guard sees, and marks what none sees.  A guard that is none of this gallery gives
   ARCGUARD_EINVALID. */
ARCGUARD_API arcguard_status arcguard_picture_add_sight(arcguard_context *ctx, arcguard_picture *picture,
                                                        const arcguard_gallery *gallery, const arcguard_guards *guards);
/* The same under options. */
ARCGUARD_API arcguard_status arcguard_picture_add_coverage(arcguard_context *ctx, arcguard_picture *picture,
                                                           const arcguard_gallery *gallery,
                                                           const arcguard_guards *guards,
                                                           const arcguard_options *options);
ARCGUARD_API arcguard_status arcguard_picture_write(arcguard_context *ctx, const arcguard_picture *picture,
                                                    FILE *stream);

#ifdef __cplusplus
}
#endif

#endif
