/* The entry points, on top of the generated walks. */
CEU_API void ceu_on_output(ceu_output_handler handler) {
    ceu_handler = handler;
}

CEU_API void ceu_boot(void) {
    ceu_next = ceu_now + CEU_HORIZON;
    CEU_BEGIN(CEU_BY_BOOT, 0, NULL, 0);
    ceu_run_main();
    ceu_finish();
}

/* Timers of no length can wake one another for ever, with the clock standing and every input shut out. */
#ifdef CEU_HOSTED
CEU_HELPER void ceu_note_standstill(bool standing) {
    static int32_t reactions;
    reactions = standing ? reactions + 1 : 0;
    CEU_CHECK(reactions <= 1000000, -1, "time stands still: a million timers of no length have woken in a row");
}
#else
#define ceu_note_standstill(standing) ((void)0)
#endif

CEU_API void ceu_input(int event, const void *values) {
    ceu_note_standstill(false);
    if (!ceu_over) ceu_dispatch(CEU_BY_INPUT, event, values);
}

CEU_API int ceu_send_start(void) {
#ifdef CEU_START_INPUT
    static const int64_t nothing[CEU_MOST_VALUES] = {0};
    if (ceu_over) return 0;
    ceu_dispatch(CEU_BY_START, CEU_START_INPUT, nothing);
    return 1;
#else
    return 0;
#endif
}

CEU_API void ceu_start(void) {
    ceu_boot();
    ceu_send_start();
}

/* Makes ceu_next exact. */
CEU_HELPER void ceu_refresh_next(void) {
    ceu_next = ceu_now + CEU_HORIZON;
    ceu_find_deadline();
}

CEU_HELPER void ceu_move_to(ceu_time time) {
#if CEU_PAUSES
    ceu_delay_paused(time - ceu_now, false);
#endif
    ceu_now = time;
}

/* Moves the clock to the next deadline and reacts, or else to `until` and returns 0.
 * With a 32-bit clock it must be called at least every 35 minutes. */
CEU_HELPER int ceu_tick(ceu_time until) {
#if CEU_DEBUG
    /* A look for nothing must not show as a reaction. */
    if (!CEU_BEFORE(until, ceu_next)) ceu_refresh_next();
#endif
    if (!CEU_TIMERS || CEU_BEFORE(until, ceu_next)) {
        ceu_note_standstill(false);
        ceu_move_to(until);
        return 0;
    }
    ceu_note_standstill(ceu_next == ceu_now);
    ceu_move_to(ceu_next);
#if CEU_DEBUG && defined(CEU_TIME_32)
    ceu_refresh_next();
    if (ceu_next != ceu_now) return 1; /* only the horizon was reached */
#endif
    ceu_late = (ceu_span)(until - ceu_now);
    ceu_next = ceu_now + CEU_HORIZON;
    CEU_BEGIN(CEU_BY_TIMER, 0, NULL, 0);
    ceu_wake_timers();
    ceu_finish();
    return 1;
}

CEU_API void ceu_pass(int64_t microseconds) {
    ceu_owe(microseconds);
}

CEU_API int ceu_spend(void) {
#if CEU_POSTS
    if (ceu_take_post()) return 1;
#endif
    while (ceu_passing && !ceu_over) {
        ceu_time from = ceu_now;
        int reacted = ceu_tick(from + (ceu_time)(ceu_owed < CEU_HORIZON ? ceu_owed : CEU_HORIZON - 1));
        ceu_owed -= (ceu_span)(ceu_now - from);
        if (reacted) return 1;
        ceu_passing = ceu_owed > 0;
    }
    return 0;
}

CEU_API void ceu_advance(int64_t microseconds) {
    ceu_pass(microseconds);
    while (ceu_spend()) continue;
}

CEU_API int64_t ceu_deadline(void) {
    ceu_span left;
#if CEU_POSTS
    if (ceu_posts_waiting()) return 0;
#endif
    ceu_refresh_next();
    left = (ceu_span)(ceu_next - ceu_now);
    return left == CEU_HORIZON ? -1 : left;
}

CEU_API int ceu_ended(int *result) {
    if (ceu_over && result) *result = ceu_result;
    return ceu_over;
}

#if CEU_THREADS
/* Threads get their turn after each round of asyncs. */
static int ceu_tend_threads(void) {
    static bool their_turn;
    if (!ceu_find_thread()) return 0;
    if (!their_turn && ceu_find_async()) {
        their_turn = true;
        return 0;
    }
    their_turn = false;
    if (ceu_wake_thread()) return 1;
    ceu_threads_yield(1);
    CEU_RECORD(ceu_sync_exposed());
    ceu_wake_thread();
    return 1;
}
#endif

/* Asyncs take turns: each marked one has yet to run in this round. */
CEU_API int ceu_async(void) {
#if CEU_ASYNC_TIME
    if (ceu_spend()) return 1;
#endif
#if CEU_THREADS && CEU_ASYNCS && defined(CEU_THREADS_GO_FIRST)
    if (ceu_thread_is_new && ceu_find_thread() && ceu_find_async()) {
        ceu_threads_yield(100); /* long enough on a busy machine; its end cuts this short */
        CEU_RECORD(ceu_sync_exposed());
        if (ceu_wake_thread()) return 1;
    }
#endif
#if CEU_ASYNCS
    if (ceu_wake_async()) return 1;
#endif
#if CEU_THREADS
    if (ceu_tend_threads()) return 1;
#endif
#if CEU_ASYNCS
    ceu_mark_asyncs();
    return ceu_wake_async();
#else
    return 0;
#endif
}

#ifdef CEU_HOSTED
volatile int ceu_last_site;

CEU_API int ceu_work(void) {
    return (ceu_find_async() ? CEU_ASYNC_WORK : 0) | (ceu_find_thread() ? CEU_THREAD_WORK : 0);
}

CEU_API int64_t ceu_clock(int64_t *owed) {
    *owed = ceu_owed;
    return (int64_t)ceu_now;
}

#if !CEU_DEBUG
CEU_API const char *ceu_place(int site) {
    return ceu_places[site < 0 ? ceu_last_site : site];
}
#endif

CEU_API void ceu_fault(int site, const char *message) {
#if CEU_DEBUG
    ceu_record_fault(site, message);
#else
    fflush(stdout);
    fprintf(stderr, "%s: fault: %s\n", ceu_place(site), message);
    exit(3);
#endif
}

CEU_API const ceu_description *ceu_describe(void) {
    static const ceu_description description = {
        CEU_BUILD, CEU_ASYNC_TIME, ceu_inputs, &ceu_main, sizeof ceu_main,
#if CEU_DEBUG
        ceu_layout, sizeof ceu_layout / sizeof *ceu_layout,
#else
        NULL, 0,
#endif
    };
    return &description;
}
#endif

#ifdef CEU_PLATFORM_MAIN
#include CEU_PLATFORM_MAIN
#endif
