/* The life of a reaction. The generated walks, declared here, visit only what can wake. */
#if CEU_WATCHES
static void ceu_mark_watchers(void);
static void ceu_wake_watchers(void);

/* Finds who watches the newly dead, before their memory is used again. */
CEU_HELPER void ceu_reap(void) {
    if (!ceu_dying) return;
    ceu_dying = false;
    ceu_mark_watchers();
}

CEU_HELPER void ceu_notice_begin(int site CEU_UNUSED) {
    ceu_notice_due = false;
    ceu_notice_depth++;
    CEU_PUSH(CEU_FOR_NOTICE, (unsigned)site, NULL, NULL, 0);
}

CEU_HELPER void ceu_notice_end(void) {
    CEU_POP();
    ceu_notice_depth--;
}

CEU_HELPER void ceu_notify(int site) {
    ceu_reap();
    if (ceu_notice_due) {
        ceu_notice_begin(site);
        ceu_wake_watchers();
        ceu_notice_end();
        ceu_reap();
    }
#if CEU_HEAP
    while (!ceu_notice_depth && ceu_retired) CEU_FREE(ceu_unstack_item(&ceu_retired));
#endif
}
#else
#define ceu_reap() ((void)0)
#endif

/* An emit in progress. It has claimed all who awaited its event, so one nested in it for the same
 * owner finds only the `every` loops. Each event has a list of these, on the C stack. */
typedef struct ceu_emit {
    const struct ceu_emit *outer;
    const void *owner;
} ceu_emit;

CEU_HELPER bool ceu_is_claimed(const ceu_emit *emit, const void *owner) {
    while (emit && emit->owner != owner) emit = emit->outer;
    return emit != NULL;
}

static void ceu_settle(void);

#define CEU_BEGIN(cause, event, values, size) CEU_RECORD(ceu_record_reaction(cause, event, ceu_now, values, size))

CEU_HELPER void ceu_finish(void) {
#if CEU_WATCHES && CEU_LATE_NOTICES
    /* A function or finalizer cannot suspend, so those who watch what it freed learn of it here. */
    while (ceu_dying || ceu_notice_due) ceu_notify(0);
#endif
    ceu_settle();
#if CEU_LATE_SLOTS
    ceu_reactions++;
#endif
    CEU_RECORD(ceu_record_end());
}

CEU_HELPER void ceu_exit(void) {
    ceu_over = true;
#if CEU_DEBUG
    ceu_record_exit(ceu_result);
#endif
}
