/* async/thread. The scheduler owns one lock and lends it out only between reactions,
 * so a `sync` block never overlaps one. */
#include <pthread.h>
#include <time.h>

typedef struct ceu_thread {
    void (*body)(void *instance, struct ceu_thread *thread);
    void *instance;
    bool finished, abandoned; /* whoever sets the second frees the thread */
} ceu_thread;

static pthread_mutex_t ceu_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t ceu_thread_finished = PTHREAD_COND_INITIALIZER;
static bool ceu_lock_taken;
static bool ceu_thread_is_new; /* one has started since threads last had a turn */

/* Returns false when the trail was aborted, and the thread must stop. */
CEU_HELPER bool ceu_sync_begin(ceu_thread *thread) {
    pthread_mutex_lock(&ceu_lock);
    if (!thread->abandoned) return true;
    pthread_mutex_unlock(&ceu_lock);
    return false;
}

CEU_HELPER void ceu_sync_end(void) {
    pthread_mutex_unlock(&ceu_lock);
}

static void *ceu_thread_main(void *argument) {
    ceu_thread *thread = (ceu_thread *)argument;
    if (ceu_sync_begin(thread)) {
        ceu_sync_end();
        thread->body(thread->instance, thread);
    }
    pthread_mutex_lock(&ceu_lock);
    thread->finished = true;
    if (thread->abandoned) free(thread);
    pthread_cond_signal(&ceu_thread_finished);
    pthread_mutex_unlock(&ceu_lock);
    return NULL;
}

/* Returns NULL when the system refuses. */
CEU_HELPER ceu_thread *ceu_thread_start(void (*body)(void *, ceu_thread *), void *instance) {
    pthread_t handle;
    ceu_thread *thread = (ceu_thread *)calloc(1, sizeof *thread);
    if (!thread) return NULL;
    if (!ceu_lock_taken) pthread_mutex_lock(&ceu_lock);
    ceu_lock_taken = true;
    thread->body = body;
    thread->instance = instance;
    if (pthread_create(&handle, NULL, ceu_thread_main, thread) != 0) {
        free(thread);
        return NULL;
    }
    pthread_detach(handle);
    ceu_thread_is_new = true;
    return thread;
}

CEU_HELPER void ceu_thread_abandon(ceu_thread *thread) {
    thread->abandoned = true;
    if (thread->finished) free(thread);
}

/* Lends the lock for so long, or until a thread finishes. */
CEU_HELPER void ceu_threads_yield(long milliseconds) {
    struct timespec until;
    ceu_thread_is_new = false;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_nsec += milliseconds * 1000000;
    if (until.tv_nsec >= 1000000000) {
        until.tv_nsec -= 1000000000;
        until.tv_sec++;
    }
    pthread_cond_timedwait(&ceu_thread_finished, &ceu_lock, &until);
}
