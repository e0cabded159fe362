/* The assertions and callbacks that C written for Céu 0.20 and later expects. Of the requests, only outputs are made. */
typedef struct tceu_trace {
    struct tceu_trace *up;
    const char *file;
    u32 line;
} tceu_trace;

CEU_HELPER tceu_trace ceu_no_trace(void) {
    tceu_trace trace = {NULL, NULL, 0};
    return trace;
}
#define CEU_TRACE_null ceu_no_trace()
#define CEU_TRACE(lines) ceu_no_trace()

#define ceu_assert(holds, message) CEU_CHECK(holds, -1, message)
#define ceu_assert_ex(holds, message, trace) ceu_assert(holds, message)
#define ceu_assert_sys(holds, message) ceu_assert(holds, message)
#define ceu_sys_assert(holds, message) ceu_assert(holds, message)
#define ceu_callback_assert_msg(holds, message) ceu_assert(holds, message)
#define ceu_dbg_assert(holds) ceu_assert(holds, "assertion failed")

#define CEU_WCLOCK_INACTIVE INT32_MAX

enum {
    CEU_CALLBACK_START,
    CEU_CALLBACK_STOP,
    CEU_CALLBACK_STEP,
    CEU_CALLBACK_ABORT,
    CEU_CALLBACK_LOG,
    CEU_CALLBACK_TERMINATING,
    CEU_CALLBACK_ASYNC_PENDING,
    CEU_CALLBACK_THREAD_TERMINATING,
    CEU_CALLBACK_ISR_ENABLE,
    CEU_CALLBACK_ISR_ATTACH,
    CEU_CALLBACK_ISR_DETACH,
    CEU_CALLBACK_ISR_EMIT,
    CEU_CALLBACK_WCLOCK_MIN,
    CEU_CALLBACK_WCLOCK_DT,
    CEU_CALLBACK_OUTPUT,
    CEU_CALLBACK_REALLOC
};

typedef union tceu_callback_val {
    void *ptr;
    s32 num;
    usize size;
} tceu_callback_val;

/* A handler returns whether it took the request, and leaves its answer in ceu_callback_ret. */
typedef struct tceu_callback {
    int (*f)(int request, tceu_callback_val first, tceu_callback_val second);
    struct tceu_callback *nxt;
} tceu_callback;

CEU_STATIC tceu_callback *ceu_callbacks;
CEU_STATIC tceu_callback_val ceu_callback_ret;

CEU_HELPER void ceu_callback_register(tceu_callback *callback) {
    callback->nxt = ceu_callbacks;
    ceu_callbacks = callback;
}

/* Offers an output to each handler, the latest first. */
CEU_HELPER bool ceu_callback_takes(int event, void *values) {
    tceu_callback_val first, second;
    const tceu_callback *callback;
    first.num = event;
    second.ptr = values;
    ceu_callback_ret.num = 0;
    for (callback = ceu_callbacks; callback; callback = callback->nxt) {
        if (callback->f(CEU_CALLBACK_OUTPUT, first, second)) return true;
    }
    return false;
}
