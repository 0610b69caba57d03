/* Map files use little of YAML: a key a line, whose value is a word, a quoted string, or a list in brackets or under
   dashes.  Other keys are passed over, with all that is indented below them. */
#include "lib/formats/ros/description.h"

#include <string.h>

#include "lib/formats/ros/image.h"
#include "lib/formats/syntax/numeral.h"

enum key { IMAGE, RESOLUTION, ORIGIN, NEGATE, FREE, OCCUPIED, MODE, OTHER, REQUIRED_KEYS = NEGATE };

static const char *const keys[OTHER] = {"image",       "resolution",      "origin", "negate",
                                        "free_thresh", "occupied_thresh", "mode"};

void ag_map_description_init(struct ag_map_description *map)
{
    *map = (struct ag_map_description){0};
    fmpq_init(map->resolution);
    fmpq_init(map->free_below);
    fmpq_init(map->occupied_above);
    for (size_t i = 0; i < 3; i++)
        fmpq_init(&map->origin[i]);
    fmpq_set_si(map->free_below, 196, 1000);
    fmpq_set_si(map->occupied_above, 65, 100);
}

void ag_map_description_clear(struct ag_map_description *map)
{
    fmpq_clear(map->resolution);
    fmpq_clear(map->free_below);
    fmpq_clear(map->occupied_above);
    for (size_t i = 0; i < 3; i++)
        fmpq_clear(&map->origin[i]);
}

/* The length of a key with its colon, or 0.  A NUL follows the text. */
static size_t key_length(const char *text, enum key *key)
{
    const size_t quotes = *text == '"' || *text == '\'';
    size_t length = quotes;
    while (ag_is_letter(text[length]) || ag_is_digit(text[length]) || text[length] == '_' ||
           (length > 0 && text[length] == '-'))
        length++;
    const struct ag_text name = {text + quotes, length - quotes};
    for (*key = 0; *key < OTHER && !ag_text_is(name, keys[*key]);)
        ++*key;
    length += quotes && text[length] == *text;
    length += strspn(text + length, " \t");
    return name.length > 0 && text[length] == ':' ? length + 1 : 0;
}

static bool is_document_mark(const char *text)
{
    return *text == '%' || strncmp(text, "---", 3) == 0 || strncmp(text, "...", 3) == 0;
}

/* A title above a table may look like one key, so it takes two. */
bool ag_map_description_detect(struct ag_text head)
{
    unsigned found = 0;
    bool has_key = false;
    for (const char *line = head.bytes; *line != '\0' && found < 2; line += strcspn(line, "\r\n")) {
        line += strspn(line, " \t\r\n");
        enum key key;
        if (key_length(line, &key) > 0) {
            has_key = true;
            found += key < OTHER && key != MODE;
        } else if (*line != '#' && !is_document_mark(line) && !(has_key && *line == '-')) {
            return false;
        }
    }
    return found >= 2;
}

static bool take_mark(struct ag_source *source, int mark)
{
    const bool is_there = ag_source_skip_blanks(source) == mark;
    source->cursor += is_there;
    return is_there;
}

/* A number or a keyword, without any quotes.  The cursor passes it. */
static struct ag_text take_word(struct ag_source *source, struct ag_place *place)
{
    ag_source_skip_blanks(source);
    *place = ag_source_place(source);
    struct ag_text word = ag_source_word(source);
    const char *bracket = memchr(word.bytes, ']', word.length);
    word.length = bracket ? (size_t)(bracket - word.bytes) : word.length;
    source->cursor += word.length;
    const bool is_quoted =
        word.length > 1 && (*word.bytes == '"' || *word.bytes == '\'') && word.bytes[word.length - 1] == *word.bytes;
    return is_quoted ? (struct ag_text){word.bytes + 1, word.length - 2} : word;
}

static bool set_number(struct ag_reading *reading, fmpq_t value, struct ag_text word, struct ag_place place)
{
    if (!ag_text_number(&reading->source, reading->point, word, place))
        return false;
    ag_number_get(value, reading->point, 0);
    return true;
}

static bool read_size(struct ag_reading *reading, fmpq_t value, enum key key)
{
    struct ag_source *source = &reading->source;
    struct ag_place place;
    const struct ag_text word = take_word(source, &place);
    if (!set_number(reading, value, word, place))
        return false;
    if (ag_source_peek(source) == ',')
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "a number in YAML has a decimal point, not a comma");
    if (key == RESOLUTION)
        return fmpq_sgn(value) > 0 ||
               ag_source_fail(source, place, ARCGUARD_ESYNTAX, "the resolution must be positive");
    return (fmpq_sgn(value) >= 0 && fmpq_cmp_si(value, 1) <= 0) ||
           ag_source_fail(source, place, ARCGUARD_ESYNTAX, "%s must be between 0 and 1", keys[key]);
}

/* The map saver writes a turn that was never set as nan. */
static bool read_origin(struct ag_map_description *map, struct ag_reading *reading)
{
    static const char *const unset[] = {"nan", "-nan", ".nan", NULL};
    struct ag_source *source = &reading->source;
    const bool has_brackets = ag_source_skip_space(source) == '[';
    for (size_t i = 0; i < 3; i++) {
        ag_source_skip_space(source);
        if (!take_mark(source, !has_brackets ? '-'
                               : i == 0      ? '['
                                             : ',') ||
            (!has_brackets && !ag_is_blank(ag_source_peek(source))))
            return ag_source_expected(source, "three numbers for the origin, as in [x, y, yaw]");
        ag_source_skip_space(source);
        struct ag_place place;
        const struct ag_text word = take_word(source, &place);
        if (i == 2 && ag_text_is_any(word, unset))
            ag_reading_warn(reading, "the yaw of the origin is no number, and is taken as 0");
        else if (!set_number(reading, &map->origin[i], word, place))
            return false;
    }
    if (!has_brackets)
        return true;
    ag_source_skip_space(source);
    return take_mark(source, ']') || ag_source_expected(source, "']' after the origin's x, y and yaw");
}

static bool read_choice(struct ag_source *source, bool *is_second, const char *const *first, const char *const *second,
                        const char *what)
{
    struct ag_place place;
    const struct ag_text word = take_word(source, &place);
    *is_second = ag_text_is_any(word, second);
    return *is_second || ag_text_is_any(word, first) ||
           ag_source_fail(source, place, ARCGUARD_ESYNTAX, "expected %s", what);
}

/* Without quotes, a # starts a comment only after a blank. */
static bool read_path(struct ag_map_description *map, struct ag_source *source)
{
    const int first = ag_source_skip_blanks(source);
    const int quote = first == '"' || first == '\'' ? first : '\n';
    map->image_place = ag_source_place(source);
    source->cursor += quote != '\n';
    size_t length = 0;
    for (int byte = ag_source_peek(source); byte > 0 && byte != '\n' && byte != '\r' && byte != quote;
         byte = ag_source_peek(source)) {
        if (quote == '\n' && byte == '#' && (length == 0 || ag_is_blank(map->image[length - 1])))
            break;
        if (length == AG_MAX_IMAGE_PATH)
            return ag_source_fail(source, map->image_place, ARCGUARD_ELIMIT,
                                  "the name of an image has at most %d bytes", AG_MAX_IMAGE_PATH);
        map->image[length++] = *source->cursor++;
    }
    while (length > 0 && ag_is_blank(map->image[length - 1]))
        map->image[--length] = '\0';
    return (quote == '\n' || take_mark(source, quote) || ag_source_expected(source, "the closing quote")) &&
           (length > 0 || ag_source_expected(source, "the name of an image"));
}

static bool read_value(struct ag_map_description *map, struct ag_reading *reading, enum key key)
{
    struct ag_source *source = &reading->source;
    switch (key) {
    case IMAGE:
        return read_path(map, source);
    case ORIGIN:
        return read_origin(map, reading);
    case NEGATE:
        return read_choice(source, &map->is_negated, (const char *const[]){"0", "false", "no", NULL},
                           (const char *const[]){"1", "true", "yes", NULL}, "0 or 1 for negate");
    case MODE:
        return read_choice(source, &map->is_raw, (const char *const[]){"trinary", "scale", NULL},
                           (const char *const[]){"raw", NULL}, "the mode trinary, scale or raw");
    default:
        return read_size(reading,
                         key == RESOLUTION ? map->resolution
                         : key == FREE     ? map->free_below
                                           : map->occupied_above,
                         key);
    }
}

bool ag_map_description_read(struct ag_map_description *map, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    bool is_given[OTHER] = {false};
    uint64_t other_column = 0; /* of the key that is being passed over */
    while (ag_source_skip_space(source) != EOF && !ag_image_starts(ag_source_head(source))) {
        const struct ag_place place = ag_source_place(source);
        enum key key;
        const size_t length = key_length(source->cursor, &key);
        const bool is_below_other = other_column > 0 && (place.column > other_column || *source->cursor == '-');
        if (is_below_other || is_document_mark(source->cursor) || (length > 0 && key == OTHER)) {
            other_column = is_below_other ? other_column : length > 0 ? place.column : 0;
            ag_source_skip_line(source);
            continue;
        }
        if (length == 0)
            return ag_source_expected(source, "a key and a colon, such as 'resolution:'");
        if (is_given[key])
            return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "'%s' comes twice", keys[key]);
        is_given[key] = true;
        other_column = 0;
        source->cursor += length;
        if (!read_value(map, reading, key) ||
            !(ag_ends_line(ag_source_skip_blanks(source)) || ag_source_expected(source, "the end of the line")))
            return false;
    }
    for (enum key key = 0; key < REQUIRED_KEYS; key++)
        if (!is_given[key])
            return ag_source_fail(source, (struct ag_place){1, 1}, ARCGUARD_ESYNTAX, "the map has no '%s'", keys[key]);
    return true;
}
