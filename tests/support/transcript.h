/* Everything that a reader gives for some input, as one string that a test can compare.

   Results are separated by " | ".  Each opens with RECORD.PART and the name in quotes, if any, and goes on with
   "empty"; or the status word and LINE:COLUMN of a failure; or "invalid" and the fault's word, if the words describe no
   gallery; or the rings, separated by " /".  A point is NUMBER:X,Y, or +X,Y for a joint, in the input's coordinates.
   "ccw" or "cw" after it is the turn of its arc.  A fault that only the sweep finds does not show. */
#ifndef TEST_TRANSCRIPT_H
#define TEST_TRANSCRIPT_H

#include "lib/arcguard.h"

struct transcript_case {
    const char *input, *transcript;
};

/* The caller frees it.  The last failure's message stays in the context. */
char *transcribe(arcguard_context *ctx, const char *bytes, size_t length, const char *format);
/* The options are the reader's, as in "id=name shard=1/2".  A failure of usage shows without a place. */
char *transcribe_with(arcguard_context *ctx, const char *bytes, size_t length, const char *format, const char *options);

void assert_transcripts_with(const struct transcript_case *cases, size_t count, const char *format,
                             const char *options);
#define ASSERT_TRANSCRIPTS_WITH(cases, options)                                                                        \
    assert_transcripts_with(cases, sizeof(cases) / sizeof((cases)[0]), NULL, options)
void assert_transcripts(const struct transcript_case *cases, size_t count, const char *format);
#define ASSERT_TRANSCRIPTS(cases, format) assert_transcripts(cases, sizeof(cases) / sizeof((cases)[0]), format)

/* The message of the last failure in reading those bytes, from a file named "text". */
void assert_message(const char *bytes, size_t length, const char *message);
#define ASSERT_MESSAGE(literal, message) assert_message(literal, sizeof(literal) - 1, message)

/* Reads many damaged copies of a sample.  Each must come to an end, with a place for every failure. */
void assert_survives_damage(const char *sample, const char *format);

#endif
