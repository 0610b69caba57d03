/* Transform lists and viewports.  Each factor joins the frame on the inside, so the rightmost acts first. */
#include "lib/formats/svg/frame.h"

#include "lib/formats/drawing/curves.h"
#include "lib/formats/svg/values.h"
#include "predicates/point/vec.h"

enum { MAX_ARGUMENTS = 6 };
enum function {
    MATRIX,
    TRANSLATE,
    TRANSLATE_X,
    TRANSLATE_Y,
    SCALE,
    SCALE_X,
    SCALE_Y,
    ROTATE,
    SKEW_X,
    SKEW_Y,
    FUNCTIONS
};

/* One factor in the making. */
struct step {
    struct ag_svg_frame *frame;
    struct ag_svg_scan scan;
    struct ag_affine map; /* the identity between factors */
    fmpq arguments[MAX_ARGUMENTS];
    fmpq_t norm;
};

void ag_svg_frame_init(struct ag_svg_frame *frame)
{
    ag_affine_init(&frame->map);
    fmpq_init(frame->stretch);
    fmpq_init(frame->shift);
    ag_exact_point_init(&frame->viewport);
    fmpq_one(frame->stretch);
    fmpq_set_si(frame->viewport.x, -1, 1);
    fmpq_set_si(frame->viewport.y, -1, 1);
    frame->rounded_count = 0;
}

void ag_svg_frame_clear(struct ag_svg_frame *frame)
{
    ag_affine_clear(&frame->map);
    fmpq_clear(frame->stretch);
    fmpq_clear(frame->shift);
    ag_exact_point_clear(&frame->viewport);
}

void ag_svg_frame_set(struct ag_svg_frame *frame, const struct ag_svg_frame *other)
{
    ag_affine_set(&frame->map, &other->map);
    fmpq_set(frame->stretch, other->stretch);
    fmpq_set(frame->shift, other->shift);
    ag_vec_set(&frame->viewport, &other->viewport);
    frame->rounded_count = other->rounded_count;
}

static void step_init(struct step *step, struct ag_svg_frame *frame, struct ag_svg_scan scan)
{
    step->frame = frame;
    step->scan = scan;
    ag_affine_init(&step->map);
    for (size_t i = 0; i < MAX_ARGUMENTS; i++)
        fmpq_init(&step->arguments[i]);
    fmpq_init(step->norm);
}

static void step_clear(struct step *step)
{
    ag_affine_clear(&step->map);
    for (size_t i = 0; i < MAX_ARGUMENTS; i++)
        fmpq_clear(&step->arguments[i]);
    fmpq_clear(step->norm);
}

/* max(|a|, |b|), added to the sum.  Both lose their signs. */
static void add_larger(fmpq_t sum, fmpq_t a, fmpq_t b)
{
    fmpq_abs(a, a);
    fmpq_abs(b, b);
    fmpq_add(sum, sum, fmpq_cmp(a, b) > 0 ? a : b);
}

/* A linear map is a diagonal one plus a swap of the axes, each of which has its larger entry for a norm. */
static bool join_factor(struct step *step, bool is_rotation)
{
    struct ag_svg_frame *frame = step->frame;
    struct ag_affine *map = &step->map;
    ag_affine_compose(&frame->map, &frame->map, map);
    fmpq_abs(map->e, map->e);
    fmpq_abs(map->f, map->f);
    fmpq_addmul(frame->shift, frame->stretch, map->e);
    fmpq_addmul(frame->shift, frame->stretch, map->f);
    if (!is_rotation) {
        add_larger(step->norm, map->a, map->d);
        add_larger(step->norm, map->b, map->c);
        fmpq_mul(frame->stretch, frame->stretch, step->norm);
        fmpq_zero(step->norm);
    }
    ag_affine_clear(map);
    ag_affine_init(map);
    const fmpq *const numbers[] = {frame->map.a, frame->map.b, frame->map.c,   frame->map.d,
                                   frame->map.e, frame->map.f, frame->stretch, frame->shift};
    for (size_t i = 0; i < sizeof numbers / sizeof numbers[0]; i++)
        if (!ag_svg_check_digits(&step->scan, numbers[i]))
            return false;
    return true;
}

static bool translate(struct step *step, const fmpq *x, const fmpq *y)
{
    fmpq_set(step->map.e, x);
    fmpq_set(step->map.f, y);
    return join_factor(step, false);
}

static bool rotate(struct step *step, const fmpq_t angle_error)
{
    fmpq *centre = &step->arguments[1];
    if (!translate(step, &centre[0], &centre[1]))
        return false;
    struct ag_exact_point turn;
    ag_exact_point_init(&turn);
    step->frame->rounded_count += !ag_turn_of_degrees(&turn, &step->arguments[0], angle_error);
    fmpq_set(step->map.a, turn.x);
    fmpq_set(step->map.b, turn.y);
    fmpq_neg(step->map.c, turn.y);
    fmpq_set(step->map.d, turn.x);
    ag_exact_point_clear(&turn);
    fmpq_neg(&centre[0], &centre[0]);
    fmpq_neg(&centre[1], &centre[1]);
    return join_factor(step, true) && translate(step, &centre[0], &centre[1]);
}

static bool skew(struct step *step, fmpq_t slope, const fmpq_t angle_error)
{
    const fmpq *degrees = &step->arguments[0];
    if (fmpz_is_one(fmpq_denref(degrees)) && fmpz_fdiv_ui(fmpq_numref(degrees), 180) == 90)
        return ag_svg_fail(&step->scan, ARCGUARD_ESYNTAX, "a skew by 90 degrees is infinite");
    if (!ag_slope_of_degrees(slope, degrees, angle_error)) {
        step->frame->rounded_count++;
        fmpq_set_si(step->norm, 2, 1); /* so that the bound holds for every rounding of the slope */
    }
    return join_factor(step, false);
}

/* Arguments that are left out are zero. */
static bool apply(struct step *step, enum function function, unsigned count, const fmpq_t angle_error)
{
    struct ag_affine *map = &step->map;
    fmpq *const entries[MAX_ARGUMENTS] = {map->a, map->b, map->c, map->d, map->e, map->f};
    switch (function) {
    case MATRIX:
        for (size_t i = 0; i < MAX_ARGUMENTS; i++)
            fmpq_set(entries[i], &step->arguments[i]);
        return join_factor(step, false);
    case TRANSLATE:
    case TRANSLATE_X:
        return translate(step, &step->arguments[0], &step->arguments[1]);
    case TRANSLATE_Y:
        return translate(step, &step->arguments[1], &step->arguments[0]);
    case SCALE_X:
    case SCALE_Y:
        fmpq_set(function == SCALE_X ? map->a : map->d, &step->arguments[0]);
        return join_factor(step, false);
    case SCALE:
        fmpq_set(map->a, &step->arguments[0]);
        fmpq_set(map->d, &step->arguments[count - 1]);
        return join_factor(step, false);
    case ROTATE:
        return rotate(step, angle_error);
    default:
        return skew(step, function == SKEW_X ? map->c : map->b, angle_error);
    }
}

/* CSS gives units to what the attribute has bare. */
static bool read_argument(struct step *step, enum function function, unsigned index)
{
    fmpq *value = &step->arguments[index];
    ag_svg_take(&step->scan, ",");
    if (function >= ROTATE && index == 0)
        return ag_svg_next_angle(&step->scan, value);
    if (function < TRANSLATE || function > TRANSLATE_Y)
        return ag_svg_number(&step->scan, value);
    const enum ag_svg_axis axis = index == 1 || function == TRANSLATE_Y ? AG_SVG_Y : AG_SVG_X;
    return ag_svg_next_length(&step->scan, &step->frame->viewport, axis, value);
}

static bool read_function(struct step *step, const fmpq_t angle_error)
{
    static const struct {
        const char *name;
        unsigned fewest, most; /* of its arguments, and nothing between */
    } functions[FUNCTIONS] = {{"matrix", 6, 6}, {"translate", 1, 2}, {"translateX", 1, 1}, {"translateY", 1, 1},
                              {"scale", 1, 2},  {"scaleX", 1, 1},    {"scaleY", 1, 1},     {"rotate", 1, 3},
                              {"skewX", 1, 1},  {"skewY", 1, 1}};
    struct ag_svg_scan *scan = &step->scan;
    unsigned function = 0;
    while (function < FUNCTIONS && !ag_svg_take_word(scan, functions[function].name))
        function++;
    if (function == FUNCTIONS)
        return ag_svg_expected(scan, "matrix, translate, scale, rotate, skewX or skewY");
    if (!ag_svg_take(scan, "("))
        return ag_svg_expected(scan, "'('");
    unsigned count = 0;
    for (; count < functions[function].most && (count != functions[function].fewest || ag_svg_has_more(scan)); count++)
        if (!read_argument(step, (enum function)function, count))
            return false;
    for (unsigned i = count; i < MAX_ARGUMENTS; i++)
        fmpq_zero(&step->arguments[i]);
    return (ag_svg_take(scan, ")") || ag_svg_expected(scan, "')'")) &&
           apply(step, (enum function)function, count, angle_error);
}

/* A word names a place along one axis, or the centre along either. */
static bool read_origin(struct ag_exact_point *origin, struct ag_svg_scan scan, const struct ag_exact_point *size)
{
    static const struct {
        const char *word, *share;
        enum ag_svg_axis axis;
    } words[] = {{"left", "0", AG_SVG_X},
                 {"right", "100%", AG_SVG_X},
                 {"top", "0", AG_SVG_Y},
                 {"bottom", "100%", AG_SVG_Y},
                 {"center", "50%", AG_SVG_DIAGONAL}};
    struct ag_svg_scan places[2] = {scan, scan};
    places[1].next = places[1].attribute.value = "50%";
    bool is_swapped = false;
    for (size_t i = 0; i < 2 && ag_svg_peek(&scan) != '\0'; i++) {
        size_t word = 0;
        places[i] = scan;
        while (word < sizeof words / sizeof *words && !ag_svg_take_word(&scan, words[word].word))
            word++;
        if (word < sizeof words / sizeof *words) {
            places[i].next = places[i].attribute.value = words[word].share;
            is_swapped |= words[word].axis == (i == 0 ? AG_SVG_Y : AG_SVG_X);
        }
        while (*scan.next != '\0' && !ag_is_xml_space(*scan.next))
            scan.next++;
    }
    return ag_svg_next_length(&places[is_swapped], size, AG_SVG_X, origin->x) &&
           ag_svg_next_length(&places[!is_swapped], size, AG_SVG_Y, origin->y);
}

static bool find_origin(struct ag_exact_point *origin, const struct ag_svg_element *element,
                        const struct ag_extent *box)
{
    struct ag_svg_scan scan = ag_svg_scan_of(element, "transform-origin");
    struct ag_exact_point size;
    ag_exact_point_init(&size);
    if (box)
        ag_vec_sub(&size, &box->high, &box->low);
    const bool is_read = !ag_css_knows_origin((struct ag_text){scan.next, strlen(scan.next)}) ||
                         ag_svg_peek(&scan) == '\0' || read_origin(origin, scan, box ? &size : element->viewport);
    if (box)
        ag_vec_add(origin, origin, &box->low);
    ag_exact_point_clear(&size);
    return is_read;
}

bool ag_svg_has_transform(const struct ag_svg_element *element)
{
    struct ag_svg_scan scan = ag_svg_scan_of(element, "transform");
    ag_svg_take_word(&scan, "none");
    return ag_svg_peek(&scan) != '\0';
}

bool ag_svg_frame_transform(struct ag_svg_frame *frame, const struct ag_svg_element *element,
                            const struct ag_extent *box, const fmpq_t angle_error)
{
    struct step step;
    struct ag_exact_point origin;
    step_init(&step, frame, ag_svg_scan_of(element, "transform"));
    ag_exact_point_init(&origin);
    bool is_read = find_origin(&origin, element, box) && translate(&step, origin.x, origin.y);
    while (is_read && ag_svg_peek(&step.scan) != '\0') {
        is_read = read_function(&step, angle_error);
        ag_svg_take(&step.scan, ",");
    }
    fmpq_neg(origin.x, origin.x);
    fmpq_neg(origin.y, origin.y);
    is_read = is_read && translate(&step, origin.x, origin.y);
    ag_exact_point_clear(&origin);
    step_clear(&step);
    return is_read;
}

bool ag_svg_frame_shift(struct ag_svg_frame *frame, const struct ag_svg_element *element)
{
    struct step step;
    step_init(&step, frame, ag_svg_scan_of(element, "x"));
    const bool is_read = ag_svg_length(element, "x", AG_SVG_X, step.map.e) &&
                         ag_svg_length(element, "y", AG_SVG_Y, step.map.f) && join_factor(&step, false);
    step_clear(&step);
    return is_read;
}

/* Into the first four arguments. */
static bool read_view_box(struct step *step)
{
    for (size_t i = 0; i < 4; i++) {
        ag_svg_take(&step->scan, ",");
        ag_svg_peek(&step->scan);
        const struct ag_svg_scan start = step->scan;
        if (!ag_svg_number(&step->scan, &step->arguments[i]))
            return false;
        if (i >= 2 && fmpq_sgn(&step->arguments[i]) < 0)
            return ag_svg_expected(&start, "a size of 0 or more");
    }
    return ag_svg_end(&step->scan);
}

struct fitting {
    int halves[2]; /* of the spare room, to the left and above */
    bool is_uniform, is_sliced;
};

static bool read_fitting(struct fitting *fitting, const struct ag_svg_element *element)
{
    static const char *const alignments[2][3] = {{"xMin", "xMid", "xMax"}, {"YMin", "YMid", "YMax"}};
    struct ag_svg_scan scan = ag_svg_scan_of(element, "preserveAspectRatio");
    *fitting = (struct fitting){{1, 1}, true, false};
    ag_svg_take(&scan, "defer");
    if (ag_svg_peek(&scan) == '\0')
        return true;
    fitting->is_uniform = !ag_svg_take(&scan, "none");
    for (size_t axis = 0; fitting->is_uniform && axis < 2; axis++) {
        int *halves = &fitting->halves[axis];
        for (*halves = 0; !ag_svg_take(&scan, alignments[axis][*halves]);)
            if (++*halves == 3)
                return ag_svg_expected(&scan, "an alignment such as xMidYMid");
    }
    fitting->is_sliced = !ag_svg_take(&scan, "meet") && ag_svg_take(&scan, "slice");
    return ag_svg_end(&scan);
}

/* Maps the view box that was read into the frame's viewport, which it then replaces. */
static bool fit_view_box(struct step *step, const struct fitting *fitting)
{
    const fmpq *box = step->arguments;
    fmpq *const sizes[2] = {step->frame->viewport.x, step->frame->viewport.y};
    fmpq *const scales[2] = {step->map.a, step->map.d};
    fmpq *const shifts[2] = {step->map.e, step->map.f};
    for (size_t axis = 0; axis < 2; axis++) {
        if (fmpq_sgn(sizes[axis]) < 0)
            return ag_svg_fail(&step->scan, ARCGUARD_ESYNTAX, "a viewBox needs a width and a height to fit into");
        if (fmpq_is_zero(&box[2 + axis]))
            fmpq_zero(scales[axis]);
        else
            fmpq_div(scales[axis], sizes[axis], &box[2 + axis]);
    }
    const size_t chosen = (fmpq_cmp(scales[1], scales[0]) < 0) != fitting->is_sliced;
    if (fitting->is_uniform)
        fmpq_set(scales[1 - chosen], scales[chosen]);
    for (size_t axis = 0; axis < 2; axis++) {
        fmpq_submul(sizes[axis], scales[axis], &box[2 + axis]);
        fmpq_mul_si(shifts[axis], sizes[axis], fitting->halves[axis]);
        fmpq_div_2exp(shifts[axis], shifts[axis], 1);
        fmpq_submul(shifts[axis], scales[axis], &box[axis]);
        fmpq_set(sizes[axis], &box[2 + axis]);
    }
    return join_factor(step, false);
}

/* Sizes that are missing stay those of the viewport around. */
static bool read_size(struct ag_svg_frame *frame, const struct ag_svg_element *element)
{
    return ag_svg_size(element, "width", AG_SVG_X, frame->viewport.x) &&
           ag_svg_size(element, "height", AG_SVG_Y, frame->viewport.y);
}

bool ag_svg_frame_nest(struct ag_svg_frame *frame, const struct ag_svg_element *element,
                       const struct ag_svg_element *user)
{
    if (!ag_svg_frame_shift(frame, element) || !read_size(frame, element) || (user && !read_size(frame, user)))
        return false;
    struct step step;
    step_init(&step, frame, ag_svg_scan_of(element, "viewBox"));
    struct fitting fitting;
    bool is_read = true;
    if (fmpq_is_zero(frame->viewport.x) || fmpq_is_zero(frame->viewport.y)) {
        fmpq_zero(step.map.a);
        is_read = join_factor(&step, false);
    } else if (ag_svg_peek(&step.scan) != '\0') {
        is_read = read_view_box(&step) && read_fitting(&fitting, element) && fit_view_box(&step, &fitting);
    }
    step_clear(&step);
    return is_read;
}

bool ag_svg_frame_start(struct ag_svg_frame *frame, const struct ag_svg_element *root)
{
    struct step step;
    step_init(&step, frame, ag_svg_scan_of(root, "viewBox"));
    const bool has_box = ag_svg_peek(&step.scan) != '\0';
    const bool is_read = !has_box || read_view_box(&step);
    fmpq_set(frame->viewport.x, &step.arguments[2]);
    fmpq_set(frame->viewport.y, &step.arguments[3]);
    step_clear(&step);
    if (has_box)
        return is_read;
    /* A size such as 100% or 1em is up to the page around, and matters only once a percentage asks for it. */
    fmpq_set_si(frame->viewport.x, -1, 1);
    fmpq_set_si(frame->viewport.y, -1, 1);
    if (!ag_svg_size(root, "width", AG_SVG_X, frame->viewport.x))
        fmpq_set_si(frame->viewport.x, -1, 1);
    if (!ag_svg_size(root, "height", AG_SVG_Y, frame->viewport.y))
        fmpq_set_si(frame->viewport.y, -1, 1);
    return true;
}
