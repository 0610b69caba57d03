/* Local search with weights on the rows.

   It holds one column fewer than the best cover so far.  A step drops the column whose loss weighs least, and takes
   the best column of a random bare row.  Rows that stay bare grow heavier, which pushes the search out of a local
   minimum.

   The score of a chosen column is the weight of the rows that it alone covers; that of any other is the weight of its
   bare rows. */
#include "algo/setcover/local.h"

#include "algo/forest.h"
#include "algo/generate/random.h"

#include <stdlib.h>
#include <string.h>

struct row {
    uint64_t weight;
    uint32_t holders; /* how many chosen columns cover it */
    uint32_t holder;  /* their exclusive or, which names a sole one */
    uint32_t place;   /* in `bare` */
};

struct column {
    uint64_t score;
    uint64_t changed; /* when it was last taken or dropped */
    uint32_t place;   /* in `heap`, or AG_NONE */
    bool barred;      /* dropped, and none of its rows has gone bare or been covered since */
    bool logged;
};

struct search {
    const struct ag_lines *rows, *columns;
    struct row *row;
    struct column *column;
    bool *chosen;
    uint32_t *bare, *heap; /* the heap has the chosen columns that may be dropped, the cheapest first */
    uint32_t *log;         /* the columns that changed since the last record */
    uint32_t count, bare_count, heap_count, log_count;
    uint64_t time, work;
};

static bool is_cheaper(const struct column *a, const struct column *b)
{
    return a->score != b->score ? a->score < b->score : a->changed < b->changed;
}

static void heap_put(struct search *s, uint32_t place, uint32_t column)
{
    s->heap[place] = column;
    s->column[column].place = place;
}

/* Moves a column of the heap to where its score belongs. */
static void heap_settle(struct search *s, uint32_t column)
{
    const struct column *moving = &s->column[column];
    uint32_t place = moving->place;
    if (place == AG_NONE)
        return;
    for (; place > 0 && is_cheaper(moving, &s->column[s->heap[(place - 1) / 2]]); place = (place - 1) / 2)
        heap_put(s, place, s->heap[(place - 1) / 2]);
    while (place < s->heap_count / 2) {
        uint32_t child = 2 * place + 1;
        if (child + 1 < s->heap_count && is_cheaper(&s->column[s->heap[child + 1]], &s->column[s->heap[child]]))
            child++;
        if (!is_cheaper(&s->column[s->heap[child]], moving))
            break;
        heap_put(s, place, s->heap[child]);
        place = child;
    }
    heap_put(s, place, column);
}

static void heap_push(struct search *s, uint32_t column)
{
    heap_put(s, s->heap_count++, column);
    heap_settle(s, column);
}

static uint32_t heap_pop(struct search *s)
{
    const uint32_t top = s->heap[0], last = s->heap[--s->heap_count];
    s->column[last].place = 0;
    s->column[top].place = AG_NONE;
    heap_settle(s, last);
    return top;
}

/* Adds to the scores of a row's columns, modulo 2^64. */
static void spread(struct search *s, uint32_t row, uint64_t amount)
{
    const uint32_t *end = ag_lines_end(s->rows, row);
    for (const uint32_t *column = ag_lines_begin(s->rows, row); column < end; column++) {
        s->column[*column].score += amount;
        s->column[*column].barred = false;
    }
    s->work += ag_lines_length(s->rows, row);
}

static void lay_bare(struct search *s, uint32_t row)
{
    s->row[row].place = s->bare_count;
    s->bare[s->bare_count++] = row;
    spread(s, row, s->row[row].weight);
}

static void cover_bare(struct search *s, uint32_t row)
{
    const uint32_t last = s->bare[--s->bare_count], place = s->row[row].place;
    s->bare[place] = last;
    s->row[last].place = place;
    spread(s, row, -s->row[row].weight);
}

static void flip(struct search *s, uint32_t column)
{
    s->chosen[column] = !s->chosen[column];
    s->column[column].changed = ++s->time;
    if (!s->column[column].logged)
        s->log[s->log_count++] = column;
    s->column[column].logged = true;
    s->work += ag_lines_length(s->columns, column);
}

/* The caller puts the column on the heap, once it may be dropped again. */
static void take(struct search *s, uint32_t column)
{
    const uint64_t score = s->column[column].score;
    for (const uint32_t *at = ag_lines_begin(s->columns, column); at < ag_lines_end(s->columns, column); at++) {
        struct row *row = &s->row[*at];
        if (row->holders == 0) {
            cover_bare(s, *at);
        } else if (row->holders == 1) {
            s->column[row->holder].score -= row->weight;
            heap_settle(s, row->holder);
        }
        row->holders++;
        row->holder ^= column;
    }
    s->column[column].score = score;
    s->count++;
    flip(s, column);
}

static void drop_cheapest(struct search *s)
{
    const uint32_t column = heap_pop(s);
    s->column[column].score = 0;
    for (const uint32_t *at = ag_lines_begin(s->columns, column); at < ag_lines_end(s->columns, column); at++) {
        struct row *row = &s->row[*at];
        row->holders--;
        row->holder ^= column;
        if (row->holders == 0) {
            lay_bare(s, *at);
        } else if (row->holders == 1) {
            s->column[row->holder].score += row->weight;
            heap_settle(s, row->holder);
        }
    }
    s->column[column].barred = true;
    s->count--;
    flip(s, column);
}

static void drop_spare(struct search *s)
{
    while (s->heap_count > 0 && s->column[s->heap[0]].score == 0)
        drop_cheapest(s);
}

static void search_clear(struct search *s)
{
    free(s->row);
    free(s->column);
    free(s->chosen);
    free(s->bare);
    free(s->heap);
    free(s->log);
}

static void start_row(struct search *s, uint32_t index)
{
    struct row row = {.weight = 1};
    for (const uint32_t *column = ag_lines_begin(s->rows, index); column < ag_lines_end(s->rows, index); column++) {
        row.holders += s->chosen[*column];
        row.holder ^= s->chosen[*column] ? *column : 0;
    }
    s->row[index] = row;
    if (row.holders == 0)
        lay_bare(s, index);
    else if (row.holders == 1)
        s->column[row.holder].score++;
}

/* The caller clears the search, also after a failure. */
static bool search_init(struct search *s, const struct ag_cover_problem *problem)
{
    const uint32_t rows = problem->rows.count, columns = problem->columns.count;
    *s = (struct search){
        .rows = &problem->rows,
        .columns = &problem->columns,
        .row = ag_allocate_zeroed(rows, sizeof *s->row),
        .column = ag_allocate_zeroed(columns, sizeof *s->column),
        .chosen = ag_allocate(columns, sizeof *s->chosen),
        .bare = ag_allocate_zeroed(rows, sizeof *s->bare),
        .heap = ag_allocate(columns, sizeof *s->heap),
        .log = ag_allocate(columns, sizeof *s->log),
    };
    if (!s->row || !s->column || !s->chosen || !s->bare || !s->heap || !s->log)
        return false;
    memcpy(s->chosen, problem->chosen, columns * sizeof *s->chosen);
    for (uint32_t row = 0; row < rows; row++)
        start_row(s, row);
    for (uint32_t column = 0; column < columns; column++) {
        s->column[column].place = AG_NONE;
        if (s->chosen[column])
            heap_push(s, column);
    }
    s->count = s->heap_count;
    return true;
}

/* Brings the problem's columns up to date with the search's. */
static void record(struct search *s, struct ag_cover_problem *problem)
{
    while (s->log_count > 0) {
        const uint32_t column = s->log[--s->log_count];
        problem->chosen[column] = s->chosen[column];
        s->column[column].logged = false;
    }
    problem->count = s->count;
}

/* Columns wait in one list for each score.  Scores only fall, so a column is moved down when its turn comes. */
static bool take_greedily(struct search *s)
{
    const uint32_t most = s->bare_count;
    uint32_t *first = ag_allocate((size_t)most + 1, sizeof *first);
    uint32_t *next = ag_allocate(s->columns->count, sizeof *next);
    const bool ok = first && next;
    if (ok) {
        memset(first, 0xFF, ((size_t)most + 1) * sizeof *first);
        for (uint32_t column = s->columns->count; column-- > 0;) {
            const uint64_t score = s->chosen[column] ? 0 : s->column[column].score;
            next[column] = first[score];
            first[score] = column;
        }
    }
    for (uint32_t level = most; ok && level > 0; level--)
        for (uint32_t column = first[level]; column != AG_NONE; column = first[level]) {
            first[level] = next[column];
            const uint64_t score = s->column[column].score;
            if (score == level) {
                take(s, column);
                heap_push(s, column);
            } else {
                next[column] = first[score];
                first[score] = column;
            }
        }
    free(first);
    free(next);
    return ok;
}

bool ag_cover_complete(struct ag_cover_problem *problem)
{
    struct search s;
    const bool ok = search_init(&s, problem) && take_greedily(&s);
    if (ok) {
        drop_spare(&s);
        record(&s, problem);
    }
    search_clear(&s);
    return ok;
}

static bool is_better(const struct column *a, const struct column *b)
{
    if (a->barred != b->barred)
        return b->barred;
    return a->score != b->score ? a->score > b->score : a->changed < b->changed;
}

static uint32_t best_of_row(const struct search *s, uint32_t row)
{
    const uint32_t *column = ag_lines_begin(s->rows, row);
    uint32_t best = *column;
    while (++column < ag_lines_end(s->rows, row))
        if (is_better(&s->column[*column], &s->column[best]))
            best = *column;
    return best;
}

static void weigh_bare_rows(struct search *s)
{
    for (uint32_t place = 0; place < s->bare_count; place++) {
        const uint32_t row = s->bare[place];
        s->row[row].weight++;
        for (const uint32_t *column = ag_lines_begin(s->rows, row); column < ag_lines_end(s->rows, row); column++)
            s->column[*column].score++;
        s->work += ag_lines_length(s->rows, row);
    }
}

static void run(struct search *s, struct ag_cover_problem *problem, uint64_t steps,
                struct ag_cancellation *cancellation)
{
    struct ag_random random = {steps};
    uint32_t newest = AG_NONE; /* kept off the heap for one step, so that it is not dropped at once */
    for (;; steps--) {
        if (s->bare_count == 0) {
            if (newest != AG_NONE)
                heap_push(s, newest);
            newest = AG_NONE;
            drop_spare(s);
            record(s, problem);
            if (!ag_cover_is_open(problem) || s->count < 2)
                return;
            drop_cheapest(s);
        }
        if (steps == 0 || ag_is_cancelled_after(cancellation, s->work))
            return;
        s->work = 0;
        const bool alone = s->heap_count == 0;
        if (!alone)
            drop_cheapest(s);
        if (newest != AG_NONE)
            heap_push(s, newest);
        if (alone)
            drop_cheapest(s);
        newest = best_of_row(s, s->bare[ag_random_below(&random, s->bare_count)]);
        take(s, newest);
        weigh_bare_rows(s);
    }
}

static bool has_column_of_both(const struct ag_lines *rows, uint32_t row, const bool *a, const bool *b)
{
    for (const uint32_t *column = ag_lines_begin(rows, row); column < ag_lines_end(rows, row); column++)
        if (a[*column] && b[*column])
            return true;
    return false;
}

/* The search also wanders where it gains nothing.  The columns in which two covers differ fall into groups, joined by
   the rows that no common column covers.  Each group can follow either cover, and goes back unless it saves one. */
static bool undo_idle_changes(struct ag_cover_problem *problem, const bool *before)
{
    const uint32_t columns = problem->columns.count;
    uint32_t *group = ag_forest_new(columns);
    int64_t *saved = ag_allocate_zeroed(columns, sizeof *saved);
    bool *differs = ag_allocate(columns, sizeof *differs);
    const bool ok = group && saved && differs;
    if (ok) {
        for (uint32_t column = 0; column < columns; column++)
            differs[column] = before[column] != problem->chosen[column];
        for (uint32_t row = 0; row < problem->rows.count; row++)
            if (!has_column_of_both(&problem->rows, row, before, problem->chosen))
                ag_forest_join_row(group, &problem->rows, row, differs);
        for (uint32_t column = 0; column < columns; column++)
            saved[ag_forest_root(group, column)] += before[column] - problem->chosen[column];
        for (uint32_t column = 0; column < columns; column++)
            if (saved[ag_forest_root(group, column)] <= 0)
                problem->chosen[column] = before[column];
    }
    free(group);
    free(saved);
    free(differs);
    return ok && ag_cover_complete(problem);
}

bool ag_cover_exchange(struct ag_cover_problem *problem, uint64_t steps, struct ag_cancellation *cancellation)
{
    if (steps == 0 || cancellation->stopped || !ag_cover_is_open(problem))
        return true;
    const uint32_t count = problem->count;
    bool *before = ag_allocate(problem->columns.count, sizeof *before);
    struct search s;
    bool ok = search_init(&s, problem) && before;
    if (ok) {
        memcpy(before, problem->chosen, problem->columns.count * sizeof *before);
        run(&s, problem, steps, cancellation);
    }
    search_clear(&s);
    ok = ok && (problem->count == count || undo_idle_changes(problem, before));
    free(before);
    return ok;
}
