/* Guards that a method has placed, and the words for them. */
#include <stdlib.h>

#include "lib/objects.h"

const char *arcguard_kind_name(arcguard_kind kind)
{
    static const char *const names[] = {
        [ARCGUARD_KIND_MOBILE] = "mobile", [ARCGUARD_KIND_EDGE] = "edge", [ARCGUARD_KIND_VERTEX] = "vertex"};
    return (size_t)kind < sizeof names / sizeof *names ? names[kind] : NULL;
}

const char *arcguard_guard_type_name(arcguard_guard_type type)
{
    static const char *const names[] = {
        [ARCGUARD_GUARD_VERTEX] = "vertex", [ARCGUARD_GUARD_EDGE] = "edge", [ARCGUARD_GUARD_DIAGONAL] = "diagonal"};
    return (size_t)type < sizeof names / sizeof *names ? names[type] : NULL;
}

void arcguard_guards_free(arcguard_guards *guards)
{
    if (guards)
        ag_guards_clear(&guards->set);
    free(guards);
}

size_t arcguard_guards_count(const arcguard_guards *guards)
{
    return guards->set.count;
}

arcguard_guard_type arcguard_guards_get(const arcguard_guards *guards, size_t index, size_t ends[2])
{
    static const arcguard_guard_type types[] = {[AG_GUARD_VERTEX] = ARCGUARD_GUARD_VERTEX,
                                                [AG_GUARD_EDGE] = ARCGUARD_GUARD_EDGE,
                                                [AG_GUARD_DIAGONAL] = ARCGUARD_GUARD_DIAGONAL};
    const struct ag_guard *guard = &guards->set.items[index];
    ends[0] = guard->from;
    ends[1] = guard->to;
    return types[guard->type];
}

arcguard_method arcguard_guards_method(const arcguard_guards *guards)
{
    return guards->method;
}

bool arcguard_guards_bound(const arcguard_guards *guards, size_t *bound)
{
    if (guards->bound == AG_NONE)
        return false;
    *bound = guards->bound;
    return true;
}
