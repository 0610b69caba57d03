/* Expat parses; this file feeds it, bounds it and finds places.  Expat tells where a tag starts but not where its
   attributes do, so the tag's own bytes are walked once more. */
#include "lib/formats/syntax/xml.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

#include "lib/formats/syntax/encoding.h"
#include "predicates/memory.h"

enum { FIRST_PORTION = 1 << 16, LAST_PORTION = 1 << 28, DECLARATION_BYTES = 200, LONGEST_ENCODING = 40 };

struct parse {
    XML_Parser parser;
    struct ag_source *source;
    const struct ag_xml_handlers *handlers;
    void *state;
    struct ag_place origin;
    struct ag_xml_attribute *attributes;
    char *values; /* of the attributes that have line ends */
    size_t attribute_capacity, value_capacity;
    unsigned depth, entity_count;
    iconv_t converter; /* if `is_recoded` */
    bool has_failed, has_advanced, is_recoded;
};

const char *ag_xml_local_name(const char *name)
{
    const char *colon = strchr(name, ':');
    return colon ? colon + 1 : name;
}

const struct ag_xml_attribute *ag_xml_find(const struct ag_xml_tag *tag, const char *name)
{
    for (size_t i = 0; i < tag->attribute_count; i++)
        if (strcmp(tag->attributes[i].name, name) == 0)
            return &tag->attributes[i];
    return NULL;
}

struct ag_place ag_xml_place_after(struct ag_place place, struct ag_text text)
{
    for (size_t i = 0; i < text.length; i++) {
        const unsigned char byte = (unsigned char)text.bytes[i];
        if (byte == '\n' && i > 0 && text.bytes[i - 1] == '\r')
            continue;
        if (byte == '\n' || byte == '\r')
            place = (struct ag_place){place.line + 1, 1};
        else
            place.column += byte >> 6 != 2;
    }
    return place;
}

struct ag_text ag_xml_trim(struct ag_text text)
{
    for (; text.length > 0 && ag_is_xml_space(text.bytes[0]); text.length--)
        text.bytes++;
    while (text.length > 0 && ag_is_xml_space(text.bytes[text.length - 1]))
        text.length--;
    return text;
}

/* Behind the first `mark`, or NULL. */
static const char *behind(const char *next, const char *end, const char *mark)
{
    const size_t length = strlen(mark);
    for (; (size_t)(end - next) >= length; next++)
        if (memcmp(next, mark, length) == 0)
            return next + length;
    return NULL;
}

bool ag_xml_has_root(struct ag_text head, const char *name)
{
    const char *end = head.bytes + head.length;
    const char *next = head.length > 0 && head.bytes[0] == '<' ? head.bytes + 1 : NULL;
    while (next && next < end && (*next == '?' || *next == '!')) {
        if (end - next > 1 && next[1] == '-')
            next = behind(next, end, "-->");
        next = next ? behind(next, end, "<") : NULL;
    }
    if (!next)
        return false;
    const char *start = next;
    for (; next < end && !ag_is_xml_space(*next) && *next != '>' && *next != '/'; next++)
        if (*next == ':')
            start = next + 1;
    return ag_text_is((struct ag_text){start, (size_t)(next - start)}, name);
}

static struct ag_place current_place(const struct parse *parse)
{
    const uint64_t line = XML_GetCurrentLineNumber(parse->parser);
    const uint64_t column = XML_GetCurrentColumnNumber(parse->parser);
    return (struct ag_place){parse->origin.line + line - 1, column + (line == 1 ? parse->origin.column : 1)};
}

static void stop_unless(struct parse *parse, bool goes_on)
{
    parse->has_advanced = true;
    if (goes_on)
        return;
    parse->has_failed = true;
    XML_StopParser(parse->parser, XML_FALSE);
}

/* The current tag as it is written.  Within an entity this is the reference, which has no quotes. */
static struct ag_text written_tag(const struct parse *parse)
{
    int offset = 0;
    int size = 0;
    const char *buffer = XML_GetInputContext(parse->parser, &offset, &size);
    const int length = XML_GetCurrentByteCount(parse->parser);
    return buffer && length <= size - offset ? (struct ag_text){buffer + offset, (size_t)length}
                                             : (struct ag_text){"", 0};
}

/* Takes all up to the end of the next quoted value off a tag, and moves the place along. */
static struct ag_text take_value(struct ag_text *tag, struct ag_place *place, struct ag_place *value_place)
{
    size_t start = 0;
    while (start < tag->length && tag->bytes[start] != '"' && tag->bytes[start] != '\'')
        start++;
    const char *stop =
        start < tag->length ? memchr(tag->bytes + start + 1, tag->bytes[start], tag->length - start - 1) : NULL;
    *value_place = *place;
    if (!stop)
        return (struct ag_text){"", 0};
    const struct ag_text value = {tag->bytes + start + 1, (size_t)(stop - tag->bytes) - start - 1};
    *value_place = ag_xml_place_after(*place, (struct ag_text){tag->bytes, start + 1});
    *place = ag_xml_place_after(*value_place, (struct ag_text){value.bytes, value.length + 1});
    *tag = (struct ag_text){stop + 1, tag->length - start - value.length - 2};
    return value;
}

/* Whether a value differs from what is written in its line ends and tabs, and in nothing else. */
static bool lost_only_line_ends(struct ag_text written)
{
    bool has_line_end = false;
    for (size_t i = 0; i < written.length; i++) {
        if (written.bytes[i] == '&' || (unsigned char)written.bytes[i] > '~')
            return false;
        has_line_end |= written.bytes[i] == '\n' || written.bytes[i] == '\r';
    }
    return has_line_end;
}

static bool list_attributes(struct parse *parse, struct ag_xml_tag *tag, const char **pairs)
{
    while (pairs[2 * tag->attribute_count])
        tag->attribute_count++;
    struct ag_text rest = written_tag(parse);
    struct ag_xml_attribute *attributes =
        ag_grow(parse->attributes, &parse->attribute_capacity, tag->attribute_count + 1, sizeof *attributes);
    if (!attributes)
        return ag_source_out_of_memory(parse->source);
    tag->attributes = parse->attributes = attributes;
    char *values = ag_grow(parse->values, &parse->value_capacity, rest.length + 1, 1);
    if (!values)
        return ag_source_out_of_memory(parse->source);
    parse->values = values;

    struct ag_place place = tag->place;
    for (size_t i = 0; i < tag->attribute_count; i++) {
        attributes[i].name = pairs[2 * i];
        attributes[i].value = pairs[2 * i + 1];
        const struct ag_text written = take_value(&rest, &place, &attributes[i].place);
        if (!lost_only_line_ends(written))
            continue;
        attributes[i].value = memcpy(values, written.bytes, written.length);
        values += written.length;
        *values++ = '\0';
    }
    return true;
}

static void XMLCALL on_open(void *data, const char *name, const char **pairs)
{
    struct parse *parse = data;
    if (parse->has_failed)
        return;
    struct ag_xml_tag tag = {.name = name, .depth = parse->depth++, .place = current_place(parse)};
    if (tag.depth == AG_MAX_XML_DEPTH)
        stop_unless(parse, ag_source_fail(parse->source, tag.place, ARCGUARD_ELIMIT, "elements nest at most %d deep",
                                          AG_MAX_XML_DEPTH));
    else
        stop_unless(parse, list_attributes(parse, &tag, pairs) && parse->handlers->open(parse->state, &tag));
}

static void XMLCALL on_close(void *data, const char *name)
{
    (void)name;
    struct parse *parse = data;
    if (!parse->has_failed)
        stop_unless(parse, parse->handlers->close(parse->state, --parse->depth));
}

static void XMLCALL on_text(void *data, const char *bytes, int length)
{
    struct parse *parse = data;
    if (!parse->has_failed)
        stop_unless(parse,
                    parse->handlers->text(parse->state, (struct ag_text){bytes, (size_t)length}, current_place(parse)));
}

/* Expat bounds how much entities add, but some releases recurse as deep as entities refer to each other. */
static void XMLCALL on_entity(void *data, const char *name, int is_parameter, const char *value, int length,
                              const char *base, const char *system_id, const char *public_id, const char *notation)
{
    (void)name, (void)is_parameter, (void)value, (void)length;
    (void)base, (void)system_id, (void)public_id, (void)notation;
    struct parse *parse = data;
    if (!parse->has_failed && ++parse->entity_count > AG_MAX_XML_ENTITIES)
        stop_unless(parse, ag_source_fail(parse->source, current_place(parse), ARCGUARD_ELIMIT,
                                          "a document defines at most %d entities", AG_MAX_XML_ENTITIES));
}

static int XMLCALL refuse_outside_entity(XML_Parser parser, const char *context, const char *base,
                                         const char *system_id, const char *public_id)
{
    (void)parser, (void)context, (void)base, (void)system_id, (void)public_id;
    return XML_STATUS_ERROR;
}

static void XMLCALL on_instruction(void *data, const char *target, const char *text)
{
    (void)text;
    const struct parse *parse = data;
    if (parse->handlers->instruction)
        parse->handlers->instruction(parse->state, target, current_place(parse));
}

static bool report_error(const struct parse *parse)
{
    struct ag_source *source = parse->source;
    const enum XML_Error error = XML_GetErrorCode(parse->parser);
    const struct ag_place place = current_place(parse);
    if (error == XML_ERROR_NO_MEMORY)
        return ag_source_out_of_memory(source);
    if (error == XML_ERROR_AMPLIFICATION_LIMIT_BREACH)
        return ag_source_fail(source, place, ARCGUARD_ELIMIT, "entities may make a document at most 100 times longer");
    if (error == XML_ERROR_EXTERNAL_ENTITY_HANDLING)
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "the entity is in another file, which is never opened");
    if (error == XML_ERROR_NO_ELEMENTS && parse->depth > 0)
        return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "the input ends inside an element");
    return ag_source_fail(source, place, ARCGUARD_ESYNTAX, "bad XML: %s", XML_ErrorString(error));
}

static size_t fill(struct ag_source *source, char *buffer, size_t size)
{
    size_t count = 0;
    while (count < size && ag_source_peek(source) != EOF) {
        const size_t ready = (size_t)(source->end - source->cursor);
        const size_t length = ready < size - count ? ready : size - count;
        memcpy(buffer + count, source->cursor, length);
        source->cursor += length;
        count += length;
    }
    return count;
}

/* Expat scans an unfinished tag anew with each portion, so portions grow while a long path lasts. */
static bool feed(struct parse *parse)
{
    for (size_t portion = FIRST_PORTION;;) {
        char *buffer = XML_GetBuffer(parse->parser, (int)portion);
        if (!buffer)
            return ag_source_out_of_memory(parse->source);
        const size_t count = parse->is_recoded ? ag_recode_source(parse->converter, parse->source, buffer, portion)
                                               : fill(parse->source, buffer, portion);
        const bool is_last = count + AG_RECODING_SLACK < portion;
        parse->has_advanced = false;
        if (XML_ParseBuffer(parse->parser, (int)count, is_last) != XML_STATUS_OK)
            return !parse->has_failed && report_error(parse);
        if (is_last)
            return true;
        if (!parse->has_advanced && portion < LAST_PORTION)
            portion *= 2;
    }
}

/* Empty if the input declares none. */
static struct ag_text declared_encoding(struct ag_text head)
{
    static const char start[] = "<?xml ";
    const char *end = head.bytes + (head.length < DECLARATION_BYTES ? head.length : DECLARATION_BYTES);
    end = strncmp(head.bytes, start, strlen(start) - 1) == 0 && ag_is_xml_space(head.bytes[strlen(start) - 1])
              ? behind(head.bytes, end, "?>")
              : NULL;
    const char *next = end ? behind(head.bytes, end, "encoding") : NULL;
    if (!next)
        return (struct ag_text){"", 0};
    next += strspn(next, " \t\r\n=\"'");
    size_t length = 0;
    while (ag_is_letter(next[length]) || ag_is_digit(next[length]) || (next[length] && strchr("._-", next[length])))
        length++;
    return (struct ag_text){next, length};
}

/* A source is never in UTF-16, even if the file was and says so. */
static bool open_converter(struct parse *parse)
{
    static const char *const unicode[] = {"",      "utf-8",    "utf8",     "utf_8",   "utf-16",
                                          "utf16", "utf-16le", "utf-16be", "unicode", NULL};
    const struct ag_text declared = declared_encoding(ag_source_head(parse->source));
    if (parse->source->encoding != AG_UTF8 || ag_text_is_any(declared, unicode))
        return true;
    char name[LONGEST_ENCODING + 1] = "";
    memcpy(name, declared.bytes, declared.length < LONGEST_ENCODING ? declared.length : LONGEST_ENCODING);
    parse->converter = iconv_open("UTF-8", name);
    parse->is_recoded = (intptr_t)parse->converter != -1;
    return parse->is_recoded || ag_source_fail(parse->source, parse->origin, ARCGUARD_ESYNTAX,
                                               "the encoding '%s' is not known here; save the file as UTF-8", name);
}

bool ag_xml_read(struct ag_source *source, const struct ag_xml_handlers *handlers, void *state)
{
    struct parse parse = {.source = source, .handlers = handlers, .state = state, .origin = ag_source_place(source)};
    parse.parser = XML_ParserCreate("UTF-8");
    if (!parse.parser)
        return ag_source_out_of_memory(source);
    XML_SetUserData(parse.parser, &parse);
    XML_SetElementHandler(parse.parser, on_open, on_close);
    XML_SetCharacterDataHandler(parse.parser, on_text);
    XML_SetEntityDeclHandler(parse.parser, on_entity);
    XML_SetExternalEntityRefHandler(parse.parser, refuse_outside_entity);
    XML_SetProcessingInstructionHandler(parse.parser, on_instruction);
    const bool is_read = open_converter(&parse) && feed(&parse);
    if (parse.is_recoded)
        iconv_close(parse.converter);
    XML_ParserFree(parse.parser);
    free(parse.attributes);
    free(parse.values);
    return is_read;
}
