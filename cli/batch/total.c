/* Only the guards that a command has placed are counted. */
#include "cli/batch/total.h"

#include <math.h>

struct total total_of(const struct job *job)
{
    return (struct total){.galleries = 1,
                          .guards = job->guards ? arcguard_guards_count(job->guards) : 0,
                          .ignored_lines = job->ignored_lines,
                          .noes = job->verdict == STATUS_NO,
                          .troubles = job->verdict == STATUS_TROUBLE,
                          .area = arcguard_gallery_fault(job->gallery) ? 0 : arcguard_gallery_area(job->gallery)};
}

void total_add(struct total *total, const struct total *part)
{
    total->galleries += part->galleries;
    total->guards += part->guards;
    total->ignored_lines += part->ignored_lines;
    total->noes += part->noes;
    total->troubles += part->troubles;
    total->area += part->area;
}

static void write_count(struct text *text, uint64_t count, const char *singular, const char *plural)
{
    if (count == 0)
        return;
    text_string(text, ", ");
    text_count(text, count, singular, plural);
}

void total_write(struct text *text, const struct total *total)
{
    if (total->galleries < 2)
        return;
    text_string(text, "total: ");
    text_count(text, total->galleries, "gallery", "galleries");
    if (isfinite(total->area))
        text_format(text, ", area %.9g", total->area);
    write_count(text, total->guards, "guard", "guards");
    write_count(text, total->ignored_lines, "ignored line", "ignored lines");
    write_count(text, total->noes, "with the verdict no", "with the verdict no");
    write_count(text, total->troubles, "with an error", "with errors");
    text_char(text, '\n');
}
