#include "cli/request.h"

#include "cli/exit.h"
#include "cli/files.h"

bool asks_for_cameras(const struct options *options)
{
    for (enum flag flag = FLAG_RANGE; flag <= FLAG_KEEP; flag++)
        if (has_flag(options, flag))
            return true;
    return false;
}

bool asks_for_other_duty(const struct options *options)
{
    return has_flag(options, FLAG_COVERAGE) || has_flag(options, FLAG_CAMERA_COUNT) ||
           has_flag(options, FLAG_SEEN_BY) || has_flag(options, FLAG_TARGETS);
}

static bool open_file(struct input *input, const struct options *options, enum flag flag)
{
    const char *path = options->values[flag];
    if (strcmp(path, "-") == 0) {
        complain("%s needs a file, and cannot read standard input", flag_name(flag));
        return false;
    }
    return input_open_spared(input, path, options);
}

static bool read_targets(arcguard_context *ctx, arcguard_options *request, const struct options *options)
{
    struct input input;
    if (!open_file(&input, options, FLAG_TARGETS))
        return false;
    const bool is_read = arcguard_options_read_targets(ctx, request, input.stream, input.name) == ARCGUARD_OK;
    if (!is_read)
        complain("%s", arcguard_message(ctx));
    input_close(&input);
    return is_read;
}

static bool read_one_set(arcguard_context *ctx, arcguard_guards **guards, const struct options *options, enum flag flag)
{
    struct input input;
    if (!open_file(&input, options, flag))
        return false;
    arcguard_guard_reader *reader;
    arcguard_guards *second = NULL;
    arcguard_status status = arcguard_guard_reader_new(ctx, &reader, input.stream, input.name);
    if (status == ARCGUARD_OK)
        status = arcguard_guard_reader_next(ctx, reader, guards);
    if (status == ARCGUARD_OK)
        status = arcguard_guard_reader_next(ctx, reader, &second);
    const bool is_read = status == ARCGUARD_END && *guards;
    if (status == ARCGUARD_OK || (status == ARCGUARD_END && !*guards))
        complain("%s needs one set of guards, but %s has %s", flag_name(flag), input.name, second ? "several" : "none");
    else if (!is_read)
        complain("%s", arcguard_message(ctx));
    arcguard_guards_free(second);
    arcguard_guard_reader_free(reader);
    input_close(&input);
    return is_read;
}

static bool set_numbers(arcguard_context *ctx, arcguard_options *request, const struct options *options)
{
    for (enum flag flag = FLAG_RANGE; flag <= FLAG_SEEN_BY; flag++)
        if (has_flag(options, flag) &&
            arcguard_options_set(ctx, request, flag_name(flag) + strlen("--"), options->values[flag]) != ARCGUARD_OK) {
            complain("%s cannot be '%s'; %s", flag_name(flag), options->values[flag], arcguard_message(ctx));
            return false;
        }
    return true;
}

bool request_init(struct request *request, const struct options *options)
{
    *request = (struct request){0};
    arcguard_context *ctx = options_context(options);
    require_memory(arcguard_options_new(ctx, &request->options));
    const bool is_read =
        set_numbers(ctx, request->options, options) &&
        (!has_flag(options, FLAG_TARGETS) || read_targets(ctx, request->options, options)) &&
        (!has_flag(options, FLAG_KEEP) || read_one_set(ctx, &request->kept, options, FLAG_KEEP)) &&
        (!has_flag(options, FLAG_CANDIDATES) || read_one_set(ctx, &request->candidates, options, FLAG_CANDIDATES));
    arcguard_options_set_guards(request->options, request->kept, request->candidates);
    arcguard_context_free(ctx);
    return is_read;
}

void request_clear(struct request *request)
{
    arcguard_options_free(request->options);
    arcguard_guards_free(request->kept);
    arcguard_guards_free(request->candidates);
}
