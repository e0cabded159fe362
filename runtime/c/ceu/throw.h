/* Exceptions. Each variable of a `catch` is a gate and a link in a chain, which goes on through the
 * instances and pools around it. */
typedef struct ceu_catch {
    struct ceu_catch *outer;
} ceu_catch;

typedef struct {
    const void *value;
    unsigned family; /* numbers the root of its type */
    bool taken;
} ceu_thrown;

/* Returns whether a catch took it; by then that has aborted the thrower. */
CEU_HELPER bool ceu_throw(void (*offer)(const void *, const void *), const ceu_catch *to, const void *value, unsigned family) {
    ceu_thrown thrown = {value, family, false};
    for (; offer && to; to = to->outer) {
        offer(to, &thrown);
        if (thrown.taken) return true;
    }
    return false;
}

/* Spells the fault of an exception whose message may be NULL. */
CEU_HELPER const char *ceu_uncaught(const char *what, const char *message CEU_UNUSED) {
#ifdef CEU_HOSTED
    static char text[256];
    if (message && *message) {
        snprintf(text, sizeof text, "%s: %s", what, message);
        return text;
    }
#endif
    return what;
}
