/* An abortion whose finalizers run other trails. Those may start a wider one, which then overtakes
 * it: that finishes the job, and may free the instance. Meanwhile nothing wakes in its slots. */
#if CEU_OVERTAKING
typedef struct ceu_abortion {
    struct ceu_abortion *outer;
    uintptr_t from, to;
    bool overtaken;
} ceu_abortion;

CEU_STATIC ceu_abortion *ceu_abortions;

#define CEU_OVERTAKEN (ceu_this.overtaken)

CEU_HELPER void ceu_abortion_begin(ceu_abortion *abortion, const ceu_slot *from, const ceu_slot *to) {
    ceu_abortion *earlier;
    abortion->outer = ceu_abortions;
    abortion->from = (uintptr_t)from;
    abortion->to = (uintptr_t)to;
    abortion->overtaken = false;
    for (earlier = ceu_abortions; earlier; earlier = earlier->outer) {
        if (abortion->from <= earlier->from && earlier->from < abortion->to) earlier->overtaken = true;
    }
    ceu_abortions = abortion;
}

/* Returns whether it ran to its end by itself. */
CEU_HELPER bool ceu_abortion_end(ceu_abortion *abortion) {
    ceu_abortions = abortion->outer;
    return !abortion->overtaken;
}

CEU_HELPER bool ceu_is_aborting(const ceu_slot *slot) {
    const ceu_abortion *at;
    for (at = ceu_abortions; at; at = at->outer) {
        if (!at->overtaken && at->from <= (uintptr_t)slot && (uintptr_t)slot < at->to) return true;
    }
    return false;
}
#else
#define CEU_OVERTAKEN 0
#endif
