#include "core/parallel.h"

#include "core/blas.h"
#include "core/system.h"

#include <time.h>

typedef struct task_queue {
    npn_task task;
    void *context;
    npn_watch *watch;
    pthread_mutex_t lock; /* guards all that follows */
    pthread_cond_t idle;
    size_t next, end; /* a failure lowers the end to its own task */
    size_t running;
    npn_status status;
    npn_failure failure;
} task_queue;

/* Called and left with the lock held. */
static void run_tasks(task_queue *queue)
{
    while (queue->next < queue->end) {
        const size_t index = queue->next++;
        queue->running++;
        pthread_mutex_unlock(&queue->lock);

        npn_status status = npn_watch_poll(queue->watch);
        if (status == NPN_OK)
            status = queue->task(queue->context, index);

        pthread_mutex_lock(&queue->lock);
        queue->running--;
        if (status != NPN_OK && index < queue->end) {
            queue->end = index;
            queue->status = status;
            queue->failure = *npn_last_failure();
        }
    }
}

static void *work(void *argument)
{
    task_queue *queue = argument;

    pthread_mutex_lock(&queue->lock);
    run_tasks(queue);
    pthread_cond_signal(&queue->idle);
    pthread_mutex_unlock(&queue->lock);
    return NULL;
}

/* Called and left with the lock held. A stop is kept, as the tasks may all end without another
 * look; any failure of theirs takes its place. */
static void wait_and_poll(task_queue *queue)
{
    while (queue->running > 0) {
        struct timespec until = {0};
        (void)clock_gettime(CLOCK_REALTIME, &until);
        until.tv_nsec += NPN_WATCH_INTERVAL_NS;
        until.tv_sec += until.tv_nsec / 1000000000;
        until.tv_nsec %= 1000000000;
        (void)pthread_cond_timedwait(&queue->idle, &queue->lock, &until);

        pthread_mutex_unlock(&queue->lock);
        const npn_status status = npn_watch_poll(queue->watch);
        pthread_mutex_lock(&queue->lock);
        if (status != NPN_OK && queue->status == NPN_OK) {
            queue->status = status;
            queue->failure = *npn_last_failure();
        }
    }
}

static npn_status run_on_threads(task_queue *queue, size_t worker_count)
{
    pthread_t workers[NPN_MAX_THREADS];
    size_t started = 0;

    npn_blas_heed_limits();
    pthread_mutex_lock(&queue->lock);
    while (started < worker_count && npn_start_thread(&workers[started], work, queue))
        started++;
    if (started < worker_count)
        queue->end = 0;
    run_tasks(queue);
    wait_and_poll(queue);
    pthread_mutex_unlock(&queue->lock);

    for (size_t i = 0; i < started; i++)
        pthread_join(workers[i], NULL);
    pthread_cond_destroy(&queue->idle);
    pthread_mutex_destroy(&queue->lock);

    if (started < worker_count)
        return NPN_FAIL(NPN_ERROR_THREAD, "cannot start thread %zu of %zu; ask for fewer threads",
                        started + 2, worker_count + 1);
    if (queue->status != NPN_OK)
        *npn_last_failure() = queue->failure;
    return queue->status;
}

npn_status npn_parallel(size_t threads, size_t count, npn_task task, void *context,
                        npn_watch *watch)
{
    NPN_TRY(npn_blas_prepare());
    threads = threads < count ? threads : count;
    if (threads > 1) {
        task_queue queue = {.task = task,
                            .context = context,
                            .watch = watch,
                            .lock = PTHREAD_MUTEX_INITIALIZER,
                            .idle = PTHREAD_COND_INITIALIZER,
                            .end = count};
        return run_on_threads(&queue, (threads < NPN_MAX_THREADS ? threads : NPN_MAX_THREADS) - 1);
    }
    for (size_t index = 0; index < count; index++) {
        NPN_TRY(npn_watch_poll(watch));
        NPN_TRY(task(context, index));
    }
    return NPN_OK;
}
