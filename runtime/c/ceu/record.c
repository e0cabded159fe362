/* Encodes records. An agent includes this after defining:
 *
 *   CEU_BASE                            the address of the main program's instance
 *   ceu_in_c                            a bool, set while the statement that is running may have called C
 *   ceu_open_record(kind)               starts a record
 *   ceu_put(byte)                       adds to it
 *   ceu_close_record()                  ends it
 *   ceu_reached(site)                   runs after each Statement record, for breakpoints
 *   ceu_noted(place, size)              runs after each Store or Zero
 *   ceu_forget_exposed(place, size)     runs when memory goes out of use
 *   CEU_MAX_BYTES                       the most bytes that one Store may carry */
enum {
    CEU_HELLO = 1, CEU_REACTION, CEU_END, CEU_STATEMENT, CEU_STORE, CEU_ZERO, CEU_WAKE, CEU_PUSHED, CEU_POPPED,
    CEU_BORN, CEU_FREED, CEU_ABORT, CEU_TEXT, CEU_OUTPUT, CEU_DEVICE, CEU_FAULTED, CEU_EXIT, CEU_IDLE,
    CEU_SNAPSHOT, CEU_GAP, CEU_POOL_FULL
};

static bool ceu_reacting;

static void ceu_put_unsigned(ceu_wide value) {
    for (; value >= 0x80; value >>= 7) ceu_put((uint8_t)(value | 0x80));
    ceu_put((uint8_t)value);
}

static void ceu_put_signed(intptr_t value) {
    ceu_put_unsigned(value < 0 ? ~((uintptr_t)value << 1) : (uintptr_t)value << 1);
}

static void ceu_put_address(const void *place) {
    ceu_put_signed((intptr_t)((uintptr_t)place - (uintptr_t)CEU_BASE));
}

static void ceu_put_bytes(const void *data, size_t size) {
    const uint8_t *next = (const uint8_t *)data;
    ceu_put_unsigned(size);
    while (size--) ceu_put(*next++);
}

/* What C stored belongs to the statement that called it, so it goes out before control moves on. */
static void ceu_open_control(uint8_t kind) {
    if (ceu_in_c) {
        ceu_in_c = false;
        ceu_sync_exposed();
    }
    ceu_open_record(kind);
}

static void ceu_close_with(unsigned value) {
    ceu_put_unsigned(value);
    ceu_close_record();
}

static void ceu_open_about(uint8_t kind, const void *instance) {
    ceu_open_control(kind);
    ceu_put_address(instance);
}

CEU_API void ceu_record_end(void) {
    if (!ceu_reacting) return;
    ceu_reacting = false;
    ceu_open_control(CEU_END);
    ceu_close_record();
}

CEU_API void ceu_record_reaction(uint8_t cause, unsigned event, ceu_wide time, const void *values, size_t size) {
    ceu_record_end(); /* of the async that emits this input */
    ceu_reacting = true;
    ceu_open_control(CEU_REACTION);
    ceu_put(cause);
    ceu_put_unsigned(event);
    ceu_put_unsigned(time);
    ceu_put_bytes(values, size);
    ceu_close_record();
}

CEU_API void ceu_record_step(unsigned site, uint8_t into_c) {
    ceu_open_control(CEU_STATEMENT);
    ceu_close_with(site);
    ceu_reached(site);
    ceu_in_c = into_c;
}

CEU_API void ceu_record_into_c(void) {
    ceu_in_c = true;
}

CEU_API void ceu_record_store(const void *place, size_t size) {
    const uint8_t *next = (const uint8_t *)place;
    while (size) {
        size_t part = size < CEU_MAX_BYTES ? size : CEU_MAX_BYTES;
        ceu_open_record(CEU_STORE);
        ceu_put_address(next);
        ceu_put_bytes(next, part);
        ceu_close_record();
        ceu_noted(next, part);
        next += part;
        size -= part;
    }
}

CEU_API void ceu_record_zero(const void *place, size_t size) {
    ceu_open_record(CEU_ZERO);
    ceu_put_address(place);
    ceu_put_unsigned(size);
    ceu_close_record();
    ceu_noted(place, size);
}

CEU_API void ceu_record_wake(const void *instance, unsigned gate) {
    ceu_open_about(CEU_WAKE, instance);
    ceu_close_with(gate);
}

CEU_API void ceu_record_push(uint8_t what, unsigned id, const void *subject, const void *values, size_t size) {
    ceu_open_control(CEU_PUSHED);
    ceu_put(what);
    ceu_put_unsigned(id);
    ceu_put_address(subject ? subject : CEU_BASE);
    ceu_put_bytes(values, size);
    ceu_close_record();
}

CEU_API void ceu_record_pop(void) {
    ceu_open_control(CEU_POPPED);
    ceu_close_record();
}

CEU_API void ceu_record_return(const void *frame, size_t size) {
    ceu_record_pop();
    ceu_forget_exposed(frame, size);
    ceu_in_c = true; /* the calling statement may go on into C */
}

CEU_API void ceu_record_born(const void *instance, unsigned unit) {
    ceu_open_about(CEU_BORN, instance);
    ceu_close_with(unit);
}

CEU_API void ceu_record_freed(const void *instance, unsigned site) {
    ceu_open_about(CEU_FREED, instance);
    ceu_close_with(site);
}

CEU_API void ceu_record_abort(const void *instance, unsigned gate, unsigned site) {
    ceu_open_about(CEU_ABORT, instance);
    ceu_put_unsigned(gate);
    ceu_close_with(site);
}

CEU_API void ceu_record_output(unsigned event, const void *values, size_t size) {
    ceu_open_record(CEU_OUTPUT);
    ceu_put_unsigned(event);
    ceu_put_bytes(values, size);
    ceu_close_record();
}

CEU_API void ceu_record_full(unsigned site) {
    ceu_open_record(CEU_POOL_FULL);
    ceu_close_with(site);
}

CEU_API void ceu_record_exit(int result) {
    ceu_open_control(CEU_EXIT);
    ceu_put_signed(result);
    ceu_close_record();
}
