/* What a DXF file says, with its numbers as written and nothing yet placed or rounded.

   The whole file is read first, since a block may be used before it is defined and the default tolerance depends on all
   that is drawn.  An entity that is well formed but cannot be drawn is kept, and fails only if the user asks for it. */
#ifndef AG_DXF_MODEL_H
#define AG_DXF_MODEL_H

#include "lib/formats/dxf/pairs.h"
#include "predicates/memory.h"

/* With the order of its numbers. */
enum ag_dxf_kind {
    AG_DXF_LINE,     /* x, y, x, y */
    AG_DXF_CIRCLE,   /* x, y, radius */
    AG_DXF_ARC,      /* x, y, radius, first and last angle in degrees */
    AG_DXF_ELLIPSE,  /* x, y, the major axis as x and y, ratio, first and last parameter; of a fill, angle in degrees */
    AG_DXF_POLYLINE, /* x, y and bulge for each point */
    AG_DXF_SPLINE,   /* x and y for each point, then the weights, then the knots */
    AG_DXF_INSERT,   /* x, y, scales in x and y, steps of columns and rows, angle in degrees */
    AG_DXF_POINT,    /* x, y; only in a model of guards */
    AG_DXF_OTHER     /* none */
};

/* What a HATCH fills: every other area from the outside in, the outermost alone, or that and all inside it. */
enum ag_dxf_style { AG_DXF_FILL_ODD, AG_DXF_FILL_OUTERMOST, AG_DXF_FILL_ALL };

/* Names are offsets into the model's text, and `first_number` is an index into its numbers. */
struct ag_dxf_entity {
    struct ag_place place;
    const char *flaw; /* why it cannot be drawn, or NULL */
    uint32_t first_number, point_count;
    uint32_t layer;
    uint32_t name;               /* of the block of an INSERT, or the type of an OTHER */
    uint32_t degree, knot_count; /* of a SPLINE */
    uint32_t columns, rows;      /* of an INSERT */
    uint32_t first_tag, end_tag; /* in a model of guards, the strings of its extended data for ARCGUARD, in the text */
    enum ag_dxf_kind kind;
    enum ag_dxf_style style; /* of a fill */
    bool is_closed;
    bool is_fill;     /* part of the boundary of a HATCH, which itself is an OTHER */
    bool starts_fill; /* the first such part */
    bool faces_down;  /* its extrusion is (0, 0, -1), and that matters to its kind */
};

struct ag_dxf_entities {
    struct ag_dxf_entity *items;
    size_t count, capacity;
};

struct ag_dxf_numbers {
    fmpq *items;
    size_t count, capacity;
};

/* A block, or a layer that is off or frozen. */
struct ag_dxf_symbol {
    const char *key; /* the name itself, once the text has stopped growing */
    uint32_t name;
    uint32_t first_entity, entity_count, base; /* of a block; x and y of its base point are among the numbers */
    bool is_external, is_ambiguous;            /* of a block */
    bool is_frozen;                            /* of a layer */
};

struct ag_dxf_symbols {
    struct ag_dxf_symbol *items;
    size_t count, capacity;
};

/* {0} is empty.  Entities on paper and invisible ones are left out. */
struct ag_dxf_model {
    struct ag_dxf_entities entities, block_entities;
    struct ag_dxf_symbols blocks, hidden_layers;
    struct ag_dxf_numbers numbers;
    char *text; /* names in UTF-8, each with its NUL */
    size_t text_length, text_capacity;
    uint32_t code_page;   /* of names that are not UTF-8, or 0 */
    uint64_t paper_count; /* of entities in the ENTITIES section */
    bool is_of_guards;    /* set it before reading, to keep points and tags */
    bool has_trailer;     /* something follows the EOF mark */
};

/* Reads to the end.  False with a message and a status in the source. */
bool ag_dxf_model_read(struct ag_dxf_model *model, struct ag_source *source);
void ag_dxf_model_clear(struct ag_dxf_model *model);

/* Reads the entity whose type was just read, with any vertices that follow it, and adds it to the list. */
bool ag_dxf_read_entity(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, struct ag_dxf_entities *list);

/* These fail the source of the pairs.  A new number is zero, and lasts until the next is added; NULL on failure. */
bool ag_dxf_add_name(struct ag_dxf_model *model, struct ag_dxf_pairs *pairs, const char *name, uint32_t *offset);
fmpq *ag_dxf_add_number(struct ag_dxf_numbers *numbers, struct ag_dxf_pairs *pairs);
bool ag_dxf_add_entity(struct ag_dxf_entities *list, struct ag_dxf_pairs *pairs, const struct ag_dxf_entity *entity);
/* Like ag_grow() for one more item, but within what 32 bits can index. */
void *ag_dxf_grow(struct ag_dxf_pairs *pairs, void *items, size_t *capacity, size_t count, size_t size);

/* Drops the numbers from `count` on. */
void ag_dxf_cut_numbers(struct ag_dxf_numbers *numbers, size_t count);
void ag_dxf_clear_numbers(struct ag_dxf_numbers *numbers);

/* Symbols are sorted once, when all are there.  The case of ASCII letters does not matter; NULL if there is none. */
void ag_dxf_sort_symbols(struct ag_dxf_symbols *symbols, const char *text);
const struct ag_dxf_symbol *ag_dxf_find_symbol(const struct ag_dxf_symbols *symbols, const char *name);

/* A byte of a name gives at most three of UTF-8. */
enum { AG_DXF_MAX_DECODED = 3 * AG_DXF_MAX_NAME };

/* A name in UTF-8 without control characters, from the file's encoding and its \U+XXXX escapes. */
void ag_dxf_decode_name(char out[AG_DXF_MAX_DECODED + 1], const char *name, uint32_t code_page);

#endif
