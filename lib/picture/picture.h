/* A picture is a list of panels, one for each gallery or plan; a panel is a stack of layers, one for each style in use.

   To draw something new, write a file with a constant ag_style and a function that calls ag_picture_resume(), fills
   ag_picture_layer() from the picture's plan, and returns ag_picture_status().  Stacking and the legend follow from the
   style.  Once memory has run out, drawing does nothing and every later call on the picture fails. */
#ifndef AG_PICTURE_PICTURE_H
#define AG_PICTURE_PICTURE_H

#include "lib/api/context.h"
#include "lib/api/objects.h"
#include "lib/picture/plan.h"

/* The bright colours are those of Okabe and Ito, which stay apart in the common kinds of colour blindness. */
#define AG_INK "#30343B"
#define AG_GREY "#666C75"
#define AG_VERMILION "#D55E00"
#define AG_ORANGE "#E69F00"
#define AG_BLUE "#0072B2"
#define AG_SKY "#56B4E9"
#define AG_GREEN "#009E73"

/* From the bottom up.  Layers of one depth lie in the order of their first use. */
enum ag_depth {
    AG_DEPTH_FLOOR,
    AG_DEPTH_REGIONS,
    AG_DEPTH_LINES,
    AG_DEPTH_WALLS,
    AG_DEPTH_HIGHLIGHTS,
    AG_DEPTH_VERTICES,
    AG_DEPTH_MARKS,
    AG_DEPTH_NUMBERS
};

/* A layer of lines or areas holds path data; any other holds elements. */
enum ag_form { AG_FORM_LINES, AG_FORM_AREAS, AG_FORM_DOTS, AG_FORM_TEXT };

/* Lengths are in pixels under a pen of 1. */
struct ag_style {
    const char *name;   /* the layer's class */
    const char *legend; /* NULL for no entry */
    enum ag_depth depth;
    enum ag_form form;
    const char *fill, *stroke; /* NULL for none */
    const char *attributes;    /* any further ones, or NULL */
    double width, dash, radius;
    bool keeps_size; /* whatever the pen */
};

struct ag_picture_layer {
    const struct ag_style *style;
    struct ag_buffer markup;
    struct ag_picture_layer *above;
};

/* For a caption, as in "3 holes". */
struct ag_tally {
    char singular[32], plural[32];
    size_t count;
};

enum { AG_MOST_TALLIES = 12 };

struct ag_panel {
    char *title; /* or NULL */
    char caption[256];
    struct ag_xy size;
    double pen;
    struct ag_picture_layer *layers;
};

struct arcguard_picture {
    struct ag_panel *panels;
    size_t panel_count, panel_capacity;
    struct ag_plan plan;  /* of the last panel; its walls may be read only after ag_picture_resume() */
    uint64_t fingerprint; /* of those walls */
    struct ag_tally tallies[AG_MOST_TALLIES]; /* of the last panel */
    struct ag_frame frame;                    /* likewise, if it is a plan */
    size_t frame_count, frame_left;           /* the galleries of that plan, and those that are still to come */
    struct ag_box *labels;                    /* what the text of the last panel takes */
    size_t label_count, label_capacity;
    struct ag_buffer stand_in_markup; /* for a layer that could not be made; `failed` marks the picture as spoilt */
};

/* Checks that the gallery is valid and is the one that was added last, and points the plan at its walls. */
arcguard_status ag_picture_resume(arcguard_context *ctx, arcguard_picture *picture, const arcguard_gallery *gallery);
arcguard_status ag_picture_status(arcguard_context *ctx, const arcguard_picture *picture);

/* A new panel with only the points of the walls, and their numbers.  Nothing can resume on it. */
arcguard_status ag_picture_add_points(arcguard_context *ctx, arcguard_picture *picture, const struct ag_gallery *points,
                                      const char *title);

/* False when out of memory.  The title may be NULL. */
bool ag_picture_open_panel(arcguard_picture *picture, const char *title, struct ag_xy size, double pen);
bool ag_gallery_has_walls(const arcguard_gallery *gallery);

/* These draw on the last panel. */
struct ag_buffer *ag_picture_layer(arcguard_picture *picture, const struct ag_style *style);
void ag_picture_dot(arcguard_picture *picture, const struct ag_style *style, struct ag_xy centre);
/* Adds "3 holes" or the like to the caption, or 3 to its count of holes. */
void ag_picture_count(arcguard_picture *picture, size_t count, const char *singular, const char *plural);

/* Notes that some text takes the box, so that later text keeps off it. */
void ag_picture_reserve(arcguard_picture *picture, struct ag_box box);

/* A guard that stands still, and its place on the page. */
struct ag_drawn_camera {
    size_t index;
    struct ag_xy at;
};

/* Their numbers and fields of view. */
void ag_draw_cameras(arcguard_picture *picture, const struct ag_guards *set, const struct ag_drawn_camera *cameras,
                     size_t count);

/* The layers that come with a gallery. */
void ag_draw_walls(arcguard_picture *picture);
void ag_draw_points(arcguard_picture *picture);
void ag_draw_numbers(arcguard_picture *picture, bool has_walls);
void ag_draw_label(arcguard_picture *picture, const char *text);
void ag_draw_fault(arcguard_picture *picture, const struct ag_fault *fault);
void ag_draw_fault_place(arcguard_picture *picture, struct ag_xy centre);

#endif
