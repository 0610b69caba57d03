/* What the notations of a set of guards share: each fills in the reader's entry, and adds it. */
#ifndef AG_GUARDS_READING_H
#define AG_GUARDS_READING_H

#include "lib/formats/guards/features.h"

/* The guard that is being read.  Its type tells which of the two arrays counts. */
struct ag_guard_entry {
    arcguard_guard_type type;
    struct ag_place place;
    uint32_t numbers[2];
    struct ag_exact_point points[2];
    struct ag_limits limits; /* adding the entry empties them */
};

struct arcguard_guard_reader {
    struct ag_reading reading; /* for its source and its warnings */
    struct ag_guard_features features;
    bool has_started, has_ended;
    uint64_t record, part;
    struct ag_guard_entry entry;
};

static inline uint32_t ag_guard_end_count(arcguard_guard_type type)
{
    return type == ARCGUARD_GUARD_VERTEX || type == ARCGUARD_GUARD_POINT ? 1 : 2;
}

static inline bool ag_has_free_ends(arcguard_guard_type type)
{
    return type == ARCGUARD_GUARD_POINT || type == ARCGUARD_GUARD_SEGMENT;
}

/* False if the word names no type. */
bool ag_read_guard_type(struct ag_text word, arcguard_guard_type *type);

/* AG_LIMIT_COUNT if the word names no limit. */
enum ag_limit ag_limit_named(struct ag_text word);

/* Adds the guard's index to the failure that the source has just had, and returns false. */
bool ag_blame_guard(struct ag_source *source, size_t index);

/* These fail as the source does. */
bool ag_read_coordinate(struct ag_source *source, struct ag_text text, struct ag_place place, fmpq_t value);
bool ag_read_limit(arcguard_guard_reader *reader, enum ag_limit limit, struct ag_text text, struct ag_place place);
bool ag_add_guard_entry(arcguard_guard_reader *reader, arcguard_guards *guards);

/* Moves the next gallery's guards from the reader's features into the empty set. */
bool ag_take_drawn_set(arcguard_guard_reader *reader, arcguard_guards *guards);

/* Reads the object at the cursor into the empty set.  `has_guards` is false for the line of a record that `guard`
   could not answer. */
bool ag_read_guards_json(arcguard_guard_reader *reader, arcguard_guards *guards, bool *has_guards);

#endif
