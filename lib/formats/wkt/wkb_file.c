/* The format "wkb": geometries in bytes, one after another.  In digits, one a line, they are a table of one column. */
#include "lib/formats/table/read.h"

struct wkb_file {
    struct ag_table table;
    struct ag_wkb wkb;
    bool has_started, is_text;
    bool is_lost; /* after a failure, nothing tells where a next geometry starts */
};

static enum ag_read_result next_geometry(struct ag_wkb *wkb, struct ag_reading *reading)
{
    struct ag_source *source = &reading->source;
    const enum ag_read_result result = ag_wkb_next_part(wkb, reading);
    if (result != AG_READ_END)
        return result;
    while (ag_source_peek(source) == '\n' || ag_source_peek(source) == '\r')
        source->cursor++;
    if (ag_source_peek(source) == EOF)
        return AG_READ_END;
    reading->record++;
    reading->line = source->line;
    return ag_wkb_first_part(wkb, reading, source, false);
}

static enum ag_read_result next_wkb(struct ag_reading *reading)
{
    struct wkb_file *file = reading->state;
    if (!file->has_started)
        file->is_text = ag_source_peek(&reading->source) > 1;
    file->has_started = true;
    if (file->is_text)
        return ag_table_next(&file->table, reading);
    const enum ag_read_result result = file->is_lost ? AG_READ_END : next_geometry(&file->wkb, reading);
    file->is_lost |= result == AG_READ_FAILED;
    return result;
}

static void clear_wkb(void *state)
{
    ag_table_clear(&((struct wkb_file *)state)->table);
}

static bool detect_wkb(struct ag_text head)
{
    bool may_have_area = false;
    return ag_wkb_starts(head, false, &may_have_area);
}

const struct ag_format ag_format_wkb = {.name = "wkb",
                                        .detect = detect_wkb,
                                        .next = next_wkb,
                                        .state_size = sizeof(struct wkb_file),
                                        .clear = clear_wkb,
                                        .is_binary = true,
                                        .has_lines = true};
