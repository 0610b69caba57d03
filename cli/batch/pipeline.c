/* Every thread does the same: it reads a chunk of items, works on it, and delivers all finished chunks that are due.
   So what a thread allocates while reading it also frees, and no thread waits for a slow chunk until the window of
   chunks is full.

   Chunks are sized by time: long enough that the locks cost nothing, and one item when items are slow. */
#include "cli/batch/pipeline.h"

#include <pthread.h>
#include <stdlib.h>

#include "cli/clock.h"
#include "cli/exit.h"

enum { MOST_ITEMS = 512, CHUNKS_A_JOB = 4, STACK_BYTES = 8 << 20 };

static const double CHUNK_SECONDS = 0.002;

struct chunk {
    char *items;
    size_t count, capacity;
    bool is_finished; /* under `order` */
};

struct pipeline {
    const struct pipeline_steps *steps;
    void *data;
    const struct options *options;
    size_t jobs, window;
    struct chunk *chunks; /* chunk k is at k % window */

    pthread_mutex_t reading; /* taken before `order` */
    uint64_t read_count;
    bool has_ended;

    pthread_mutex_t order;
    pthread_cond_t delivery;
    uint64_t delivered_count;
    size_t thread_count;
    bool is_delivering, is_stopped;
};

static void *item_at(const struct pipeline *pipeline, const struct chunk *chunk, size_t index)
{
    return chunk->items + index * pipeline->steps->item_size;
}

static void make_room(const struct pipeline *pipeline, struct chunk *chunk, size_t count)
{
    if (count <= chunk->capacity)
        return;
    const size_t size = pipeline->steps->item_size;
    chunk->items = allocated(realloc(chunk->items, count * size));
    memset(item_at(pipeline, chunk, chunk->capacity), 0, (count - chunk->capacity) * size);
    chunk->capacity = count;
}

/* False if the run has been stopped. */
static bool await_free_chunk(struct pipeline *pipeline)
{
    pthread_mutex_lock(&pipeline->order);
    while (!pipeline->is_stopped && pipeline->read_count - pipeline->delivered_count == pipeline->window)
        pthread_cond_wait(&pipeline->delivery, &pipeline->order);
    const bool goes_on = !pipeline->is_stopped;
    pthread_mutex_unlock(&pipeline->order);
    return goes_on;
}

/* Large items, and a slow pipe, end a chunk early. */
static void fill(struct pipeline *pipeline, struct chunk *chunk, size_t wanted, arcguard_context *ctx)
{
    const double deadline = seconds_now() + CHUNK_SECONDS;
    make_room(pipeline, chunk, wanted);
    chunk->count = 0;
    do {
        pipeline->has_ended = !pipeline->steps->read(pipeline->data, item_at(pipeline, chunk, chunk->count), ctx);
        chunk->count += !pipeline->has_ended;
    } while (!pipeline->has_ended && chunk->count < wanted && seconds_now() < deadline);
}

/* NULL when there is nothing more to do. */
static struct chunk *read_chunk(struct pipeline *pipeline, size_t wanted, arcguard_context *ctx)
{
    struct chunk *chunk = NULL;
    pthread_mutex_lock(&pipeline->reading);
    if (!pipeline->has_ended && await_free_chunk(pipeline)) {
        chunk = &pipeline->chunks[pipeline->read_count++ % pipeline->window];
        fill(pipeline, chunk, wanted, ctx);
    }
    pthread_mutex_unlock(&pipeline->reading);
    return chunk;
}

/* Returns how many items the next chunk should have. */
static size_t work_on(const struct pipeline *pipeline, const struct chunk *chunk, arcguard_context *ctx)
{
    const double start = seconds_now();
    for (size_t i = 0; i < chunk->count; i++)
        pipeline->steps->work(pipeline->data, item_at(pipeline, chunk, i), ctx);
    const double seconds = seconds_now() - start;
    if (seconds > CHUNK_SECONDS)
        return 1 + (size_t)((double)chunk->count * CHUNK_SECONDS / (2 * seconds));
    return 2 * chunk->count < MOST_ITEMS ? 2 * chunk->count + 1 : MOST_ITEMS;
}

static bool deliver_chunk(const struct pipeline *pipeline, const struct chunk *chunk, arcguard_context *ctx)
{
    for (size_t i = 0; i < chunk->count; i++)
        if (!pipeline->steps->deliver(pipeline->data, item_at(pipeline, chunk, i), ctx))
            return false;
    return true;
}

static void finish_chunk(struct pipeline *pipeline, struct chunk *finished, arcguard_context *ctx)
{
    pthread_mutex_lock(&pipeline->order);
    finished->is_finished = true;
    while (!pipeline->is_delivering && !pipeline->is_stopped) {
        struct chunk *due = &pipeline->chunks[pipeline->delivered_count % pipeline->window];
        if (!due->is_finished)
            break;
        pipeline->is_delivering = true;
        pthread_mutex_unlock(&pipeline->order);
        const bool goes_on = deliver_chunk(pipeline, due, ctx);
        pthread_mutex_lock(&pipeline->order);
        pipeline->is_delivering = due->is_finished = false;
        pipeline->is_stopped = !goes_on;
        pipeline->delivered_count++;
        pthread_cond_signal(&pipeline->delivery);
    }
    pthread_mutex_unlock(&pipeline->order);
}

static void *run_thread(void *pipeline);

/* Where no thread can be had, those that run do all the work. */
static bool start_thread(struct pipeline *pipeline, pthread_t *thread)
{
    pthread_mutex_lock(&pipeline->order);
    const bool is_wanted = pipeline->thread_count < pipeline->jobs;
    pipeline->thread_count += is_wanted;
    pthread_mutex_unlock(&pipeline->order);
    pthread_attr_t attributes;
    if (!is_wanted || pthread_attr_init(&attributes) != 0)
        return false;
    pthread_attr_setstacksize(&attributes, STACK_BYTES);
    const bool has_started = pthread_create(thread, &attributes, run_thread, pipeline) == 0;
    pthread_attr_destroy(&attributes);
    return has_started;
}

/* A thread that finds work starts one more, and waits for it in the end. */
static void take_part(struct pipeline *pipeline, arcguard_context *ctx)
{
    pthread_t next;
    struct chunk *chunk = read_chunk(pipeline, 1, ctx);
    const bool has_next = chunk && chunk->count > 0 && start_thread(pipeline, &next);
    while (chunk) {
        const size_t wanted = work_on(pipeline, chunk, ctx);
        finish_chunk(pipeline, chunk, ctx);
        chunk = read_chunk(pipeline, wanted, ctx);
    }
    if (has_next)
        pthread_join(next, NULL);
}

static void *run_thread(void *pipeline)
{
    arcguard_context *ctx = options_context(((struct pipeline *)pipeline)->options);
    take_part(pipeline, ctx);
    arcguard_context_free(ctx);
    arcguard_thread_done();
    return NULL;
}

static void run_alone(const struct pipeline_steps *steps, void *data, arcguard_context *ctx)
{
    void *item = allocated(calloc(1, steps->item_size));
    for (bool goes_on = true; goes_on && steps->read(data, item, ctx);) {
        steps->work(data, item, ctx);
        goes_on = steps->deliver(data, item, ctx);
    }
    steps->clear(item);
    free(item);
}

void pipeline_run(const struct pipeline_steps *steps, void *data, size_t jobs, const struct options *options,
                  arcguard_context *ctx)
{
    if (jobs == 1) {
        run_alone(steps, data, ctx);
        return;
    }
    struct pipeline pipeline = {.steps = steps,
                                .data = data,
                                .options = options,
                                .jobs = jobs,
                                .window = CHUNKS_A_JOB * jobs,
                                .chunks = allocated(calloc(CHUNKS_A_JOB * jobs, sizeof(struct chunk))),
                                .reading = PTHREAD_MUTEX_INITIALIZER,
                                .order = PTHREAD_MUTEX_INITIALIZER,
                                .delivery = PTHREAD_COND_INITIALIZER,
                                .thread_count = 1};
    take_part(&pipeline, ctx);
    for (struct chunk *chunk = pipeline.chunks; chunk < pipeline.chunks + pipeline.window; chunk++) {
        for (size_t i = 0; i < chunk->capacity; i++)
            steps->clear(item_at(&pipeline, chunk, i));
        free(chunk->items);
    }
    free(pipeline.chunks);
    pthread_cond_destroy(&pipeline.delivery);
    pthread_mutex_destroy(&pipeline.order);
    pthread_mutex_destroy(&pipeline.reading);
}
