/* Nearness is the edit distance that counts a swap of two neighbours as one slip, and ignores case and leading dashes.
   A part of a word, such as "json" of "geojson", is one slip too. */
#include "cli/suggest.h"

#include <ctype.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { MAX_LENGTH = 32 };

static size_t lesser(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool alike(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strlen(a), columns = strlen(b);
    if (rows > MAX_LENGTH || columns > MAX_LENGTH)
        return SIZE_MAX;
    size_t cost[MAX_LENGTH + 1][MAX_LENGTH + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            size_t least = i + j;
            if (i > 0 && j > 0)
                least =
                    lesser(cost[i - 1][j - 1] + !alike(a[i - 1], b[j - 1]), lesser(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && alike(a[i - 1], b[j - 2]) && alike(a[i - 2], b[j - 1]))
                least = lesser(least, cost[i - 2][j - 2] + 1);
            cost[i][j] = least;
        }
    return cost[rows][columns];
}

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
    const char *typed = suggestion->typed + strspn(suggestion->typed, "-"), *word = known + strspn(known, "-");
    const size_t length = strlen(typed);
    const bool shortened = length >= 3 && strstr(word, typed) != NULL;
    const size_t distance = shortened ? length < strlen(word) : edit_distance(typed, word);
    if (distance <= (length + 1) / 3 && (!suggestion->best || distance < suggestion->distance)) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}
