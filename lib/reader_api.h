/* The reader's options and findings, and galleries whose check is left to another thread. */
#ifndef ARCGUARD_READER_API_H
#define ARCGUARD_READER_API_H

#include "lib/arcguard.h"

/* Sets an option before the first gallery is read.  A bad name or value gives ARCGUARD_EUSAGE.

   "snap"       D      join loose ends of a drawing that lie within D
   "tolerance"  D      replace a curve that is no conic by conics within D
   "rooms"      NULL   every bounded face of a drawing's linework is a gallery
   "layer"      GLOB   keep these layers; may be set many times
   "id"         FIELD  the column or property that names a record
   "at"         X,Y    keep the galleries that contain this point
   "gallery"    K      keep the Kth gallery, from 1
   "shard"      K/N    keep the Kth of every N records, from 1

   If "at" or "gallery" keeps nothing of a whole input, the reader fails with ARCGUARD_EUSAGE before it ends. */
ARCGUARD_API arcguard_status arcguard_reader_set(arcguard_context *ctx, arcguard_reader *reader, const char *option,
                                                 const char *value);

/* About the last gallery: its number for the option "gallery"; whether curves were replaced, and within what distance;
   and its reference system, such as "EPSG:4326", or NULL.  The string lasts until the next gallery is read. */
ARCGUARD_API uint64_t arcguard_reader_ordinal(const arcguard_reader *reader);
ARCGUARD_API bool arcguard_reader_approximation(const arcguard_reader *reader, mpq_t distance);
ARCGUARD_API const char *arcguard_reader_crs(const arcguard_reader *reader);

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

#endif
