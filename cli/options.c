/* Flags and arguments may come in any order.  getopt_long is no use here: it reads -1.5 as a flag, and it accepts
   abbreviations, which every new flag could break. */
#include "cli/options.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "cli/commands/command.h"
#include "cli/exit.h"
#include "cli/suggest.h"

struct flag_spec {
    const char *name;
    const char *value;                   /* what --help calls the value; NULL if the flag takes none */
    const char *(*choice)(size_t index); /* the values allowed, until NULL; NULL if any will do */
    const char *help;
};

static const char *kind_choice(size_t index)
{
    return arcguard_kind_name((arcguard_kind)index);
}

static const char *method_choice(size_t index)
{
    return arcguard_method_name((arcguard_method)index);
}

static const char *region_format_choice(size_t index)
{
    return (const char *const[]){"geojson", "dxf", NULL}[index];
}

static const char *blind_spot_format_choice(size_t index)
{
    return (const char *const[]){"geojson", "dxf", NULL}[index];
}

static const char *guard_format_choice(size_t index)
{
    return (const char *const[]){"geojson", "csv", "dxf", "guards", NULL}[index];
}

static const char *gallery_format_choice(size_t index)
{
    return (const char *const[]){"arcs", "wkt", "geojson", "csv", "svg", "dxf", NULL}[index];
}

static const char *predicate_choice(size_t index)
{
    return (const char *const[]){"orient", "incircle", "room", "hull", "on-arc", "meet", NULL}[index];
}

static const struct flag_spec flags[FLAG_COUNT] = {
    [FLAG_GUARDS] = {"--guards", "KIND", kind_choice, "the kind of guard, by default the first of"},
    [FLAG_METHOD] = {"--method", "METHOD", method_choice, "how to find them, by default the first of"},
    [FLAG_TIME_LIMIT] = {"--time-limit", "S", NULL, "for minimum: after S seconds on a gallery, take the best so far"},
    [FLAG_RANGE] = {"--range", "R", NULL, "how far a guard sees, unless it states its own range"},
    [FLAG_FOV] = {"--fov", "A", NULL, "a guard's field of view in degrees, unless it states its own"},
    [FLAG_COVERAGE] = {"--coverage", "P", NULL, "it is enough to see P percent of the area"},
    [FLAG_CAMERA_COUNT] = {"--count", "K", NULL, "place K guards that see as much as can be"},
    [FLAG_SEEN_BY] = {"--seen-by", "K", NULL, "each point must be seen from K different places"},
    [FLAG_TARGETS] = {"--targets", "FILE", NULL, "only these points and straight polygons must be seen"},
    [FLAG_CANDIDATES] = {"--candidates", "FILE", NULL, "choose among these guards"},
    [FLAG_KEEP] = {"--keep", "FILE", NULL, "these guards stay, and count"},
    [FLAG_SEED] = {"--seed", "S", NULL, "a whole number that picks a random member, by default 1"},
    [FLAG_VERIFY] = {"--verify", NULL, NULL, "check the answer by exact visibility"},
    [FLAG_ALL] = {"--all", NULL, NULL, "go on past the first unseen point, and measure the unseen area"},
    [FLAG_BY_PLACE] = {"--by-place", NULL, NULL, "give each gallery those points of one list that lie in it"},
    [FLAG_STRICT] = {"--strict", NULL, NULL, "refuse triangles of zero area, T-junctions and unused vertices"},
    [FLAG_DELAUNAY] = {"--delaunay", NULL, NULL, "as --strict, and refuse an edge that is not Delaunay"},
    [FLAG_POINTS] = {"--points", NULL, NULL, "FILE is a list of points, whose convex hull is to be tiled"},
    [FLAG_REGION] = {"--region", "REGION", NULL, "the file with the polygon to judge"},
    [FLAG_WITHIN] = {"--within", "D", NULL, "let a point be off by D, in x and in y"},
    [FLAG_PREDICATE] = {"--predicate", "NAME", predicate_choice, "keep the rows of this predicate"},
    [FLAG_BITS] = {"--bits", "N", NULL, "keep the rows with coordinates of N bits; doubles have 53"},
    [FLAG_ALL_ROWS] = {"--all", NULL, NULL, "give all rows of the standard work, not only the main ones"},
    [FLAG_EACH] = {"--each", "POINTS", NULL, "in place of GUARD, look from each point of this file in turn"},
    [FLAG_REGION_TO] = {"--to", "FORMAT", region_format_choice, "write the answers as geometry"},
    [FLAG_BLIND_SPOTS_TO] = {"--to", "FORMAT", blind_spot_format_choice, "write the blind spots"},
    [FLAG_GUARDS_TO] = {"--to", "FORMAT", guard_format_choice, "write only the guards"},
    [FLAG_GALLERIES_TO] = {"--to", "FORMAT", gallery_format_choice, "the output's format"},
    [FLAG_LAYER] = {"--layer", "GLOB", NULL, "keep only these layers of a drawing; may be repeated"},
    [FLAG_EXCLUDE_LAYER] = {"--exclude-layer", "GLOB", NULL, "leave these layers out; may be repeated"},
    [FLAG_FLOOR] = {"--floor", NULL, NULL, "take every line as a wall, and each piece of floor as a gallery"},
    [FLAG_WALL_WIDTH] = {"--wall-width", "W", NULL, "for --floor: the width of each line, by default the tolerance"},
    [FLAG_CLOSE_GAPS] = {"--close-gaps", "D", NULL, "for --floor: shut each opening under D wide at a loose end"},
    [FLAG_MIN_WIDTH] = {"--min-width", "D", NULL, "for --floor: drop the pieces too narrow for a disc of diameter D"},
    [FLAG_ROOMS] = {"--rooms", NULL, NULL, "take every bounded face of a drawing's linework as a gallery"},
    [FLAG_SNAP] = {"--snap", "D", NULL, "join loose ends within D, by default a millionth of the drawing's width"},
    [FLAG_TOLERANCE] = {"--tolerance", "D", NULL, "replace curves that cannot be held within D, by default the same"},
    [FLAG_ID] = {"--id", "FIELD", NULL, "the column or property that names a record"},
    [FLAG_AT] = {"--at", "X,Y", NULL, "keep only the galleries that contain this point"},
    [FLAG_GALLERY] = {"--gallery", "K", NULL, "keep only the Kth gallery, as 'arcguard list' numbers them"},
    [FLAG_SHARD] = {"--shard", "K/N", NULL, "keep only the Kth of every N records"},
    [FLAG_JOBS] = {"--jobs", "N", NULL, "work on N records at a time, by default one for each core"},
    [FLAG_BINARY64] = {"--binary64", NULL, NULL, "first round each number of the input to the nearest double"},
    [FLAG_SVG] = {"--svg", "OUT", NULL, "also draw a picture into the file OUT"},
    [FLAG_CERTIFICATE] = {"--certificate", "OUT", NULL, "also write a proof for arcguard-audit into the file OUT"},
    [FLAG_FROM] = {"--from", "FORMAT", arcguard_format_name, "the input's format, by default told from its content"},
    [FLAG_OUTPUT] = {"-o", "OUT", NULL, "write to the file OUT instead of standard output"},
    [FLAG_JSON] = {"--json", NULL, NULL, "print each answer as one line of JSON"},
    [FLAG_STATS] = {"--stats", NULL, NULL, "count predicate calls, by the stage that decided them"},
    [FLAG_HELP] = {"--help", NULL, NULL, "print this help"},
};

const char *flag_name(enum flag flag)
{
    return flags[flag].name;
}

void options_clear(struct options *options)
{
    text_clear(&options->layers[0]);
    text_clear(&options->layers[1]);
}

arcguard_context *options_context(const struct options *options)
{
    arcguard_context *ctx = allocated(arcguard_context_new());
    arcguard_context_set_binary64(ctx, has_flag(options, FLAG_BINARY64));
    return ctx;
}

static void list_choices(struct text *text, const char *(*choice)(size_t index))
{
    for (size_t i = 0; choice(i); i++)
        text_format(text, "%s%s", i > 0 ? ", " : "", choice(i));
}

void options_describe(struct text *text, uint64_t taken)
{
    for (enum flag flag = 0; flag < FLAG_COUNT; flag++) {
        const struct flag_spec *spec = &flags[flag];
        if (!(taken & TAKES(flag)))
            continue;
        text_format(text, "  %s %-*s  %s", spec->name, 19 - (int)strlen(spec->name), spec->value ? spec->value : "",
                    spec->help);
        if (spec->choice) {
            text_string(text, ": ");
            list_choices(text, spec->choice);
        }
        text_char(text, '\n');
    }
}

bool options_choose(size_t *index, const char *name, const char *word, const char *(*choice)(size_t index))
{
    struct suggestion suggestion = {.typed = word};
    for (size_t i = 0; choice(i); i++) {
        if (strcmp(choice(i), suggestion.typed) == 0) {
            *index = i;
            return true;
        }
        suggestion_offer(&suggestion, choice(i));
    }
    struct text message = {0};
    text_format(&message, "%s cannot be '%s'; it is one of ", name, suggestion.typed);
    list_choices(&message, choice);
    if (suggestion.best)
        text_format(&message, "; did you mean '%s'?", suggestion.best);
    complain("%.*s", (int)message.length, message.bytes);
    text_clear(&message);
    return false;
}

bool options_whole_number(uint64_t *number, const char *name, const char *word)
{
    char *end;
    errno = 0;
    const uintmax_t value = strtoumax(word, &end, 10);
    *number = (uint64_t)value;
    if (!isdigit((unsigned char)word[0]) || *end != '\0')
        complain("%s cannot be '%s'; it is a whole number, in digits only", name, word);
    else if (errno != 0 || *number != value)
        complain("%s cannot be '%s'; that is too large", name, word);
    else
        return true;
    return false;
}

/* The command's flag of that name; FLAG_COUNT, after a complaint, if there is none. */
static enum flag find_flag(const struct command *command, const char *name)
{
    struct suggestion suggestion = {.typed = name};
    for (enum flag flag = 0; flag < FLAG_COUNT; flag++) {
        if (!(command->flags & TAKES(flag)))
            continue;
        if (strcmp(flags[flag].name, name) == 0)
            return flag;
        suggestion_offer(&suggestion, flags[flag].name);
    }
    if (is_help(name))
        return FLAG_HELP;
    if (strncmp(name, "--out", strlen("--out")) == 0)
        suggestion.best = flags[FLAG_OUTPUT].name;
    if (suggestion.best)
        complain("%s has no flag %s; did you mean %s?", command->name, name, suggestion.best);
    else
        complain("%s has no flag %s; see 'arcguard %s --help'", command->name, name, command->name);
    return FLAG_COUNT;
}

/* Neither "-" nor a negative number is a flag. */
static bool looks_like_flag(const char *word)
{
    return word[0] == '-' && word[1] != '\0' && word[1] != '.' && !isdigit((unsigned char)word[1]);
}

/* Returns how many words the flag used: one for --name and --name=value, two for --name value, none on failure. */
static size_t parse_flag(struct options *options, const struct command *command, char **words)
{
    char *attached = strchr(words[0], '=');
    if (attached)
        *attached++ = '\0';
    const enum flag flag = find_flag(command, words[0]);
    if (flag == FLAG_COUNT)
        return 0;
    const struct flag_spec *spec = &flags[flag];
    if (!spec->value) {
        if (attached) {
            complain("%s takes no value", spec->name);
            return 0;
        }
        options->values[flag] = "";
        return 1;
    }
    const char *value = attached ? attached : words[1];
    if (!value || !*value || (!attached && looks_like_flag(value))) {
        complain("%s needs a value, as in %s %s", spec->name, spec->name, spec->value);
        return 0;
    }
    options->values[flag] = value;
    if (flag == FLAG_LAYER || flag == FLAG_EXCLUDE_LAYER)
        text_bytes(&options->layers[flag - FLAG_LAYER], value, strlen(value) + 1);
    if (spec->choice && !options_choose(&options->choices[flag], spec->name, value, spec->choice))
        return 0;
    return attached ? 1 : 2;
}

static bool check_argument_count(const struct options *options, const struct command *command)
{
    if (options->argument_count < command->least_arguments)
        complain("%s needs %s; see 'arcguard %s --help'", command->name, command->arguments, command->name);
    else if (options->argument_count > command->most_arguments)
        complain("%s takes %s, so '%s' is one word too many", command->name, command->arguments,
                 options->arguments[command->most_arguments]);
    else
        return true;
    return false;
}

bool options_parse(struct options *options, const struct command *command, char **words)
{
    *options = (struct options){.arguments = words};
    bool flags_ended = false;
    while (*words && !has_flag(options, FLAG_HELP)) {
        size_t used = 1;
        if (flags_ended || !looks_like_flag(*words))
            options->arguments[options->argument_count++] = *words;
        else if (strcmp(*words, "--") == 0)
            flags_ended = true;
        else
            used = parse_flag(options, command, words);
        if (used == 0)
            return false;
        words += used;
    }
    return has_flag(options, FLAG_HELP) || check_argument_count(options, command);
}

double flag_number(const struct options *options, enum flag flag)
{
    const char *word = options->values[flag];
    if (!word)
        return 0;
    char *end;
    const double value = strtod(word, &end);
    return *end == '/' ? value / strtod(end + 1, NULL) : value;
}
