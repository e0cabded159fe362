/* The debugger's commands; docs/protocol.md has their fields. */
enum { CEU_DO_INPUT = 1, CEU_DO_PASS, CEU_DO_RUN, CEU_DO_STORE, CEU_DO_BREAK, CEU_DO_SNAPSHOT, CEU_DO_RECORD, CEU_DO_DEVICE };
enum { CEU_RUN_ASYNCS = 1, CEU_RUN_JUMPS = 2, CEU_IDLE_OVER = 4 };

/* The program may hold on to the text of an input for a while, so the latest ones are kept. */
enum { CEU_KEPT_TEXTS = 256 };

typedef struct {
    const uint8_t *next, *end;
} ceu_reader;

static uint64_t ceu_take_unsigned(ceu_reader *reader) {
    uint64_t value = 0;
    int shift;
    for (shift = 0; reader->next < reader->end && shift < 64; shift += 7) {
        uint8_t byte = *reader->next++;
        value |= (uint64_t)(byte & 0x7f) << shift;
        if (byte < 0x80) return value;
    }
    ceu_abandoned();
}

static const uint8_t *ceu_take_bytes(ceu_reader *reader, size_t *size) {
    *size = (size_t)ceu_take_unsigned(reader);
    if (*size > (size_t)(reader->end - reader->next)) ceu_abandoned();
    reader->next += *size;
    return reader->next - *size;
}

/* Returns the next bytes in memory of their own, aligned and followed by a zero. */
static char *ceu_take_copy(ceu_reader *reader, size_t *size) {
    const uint8_t *bytes = ceu_take_bytes(reader, size);
    char *copy = (char *)calloc(1, *size + 1);
    if (!copy) ceu_abandoned();
    return (char *)memcpy(copy, bytes, *size);
}

static void ceu_do_input(ceu_reader *reader) {
    static char *kept[CEU_KEPT_TEXTS];
    static unsigned oldest;
    size_t size, length;
    int event = (int)ceu_take_unsigned(reader);
    char *values = ceu_take_copy(reader, &size);
    uint64_t texts = ceu_take_unsigned(reader);
    while (texts--) {
        uint64_t offset = ceu_take_unsigned(reader);
        char *text = ceu_take_copy(reader, &length);
        if (offset + sizeof text > size) ceu_abandoned();
        memcpy(values + offset, &text, sizeof text);
        CEU_RECORD(ceu_record_store(text, length + 1));
        free(kept[oldest]);
        kept[oldest] = text;
        oldest = (oldest + 1) % CEU_KEPT_TEXTS;
    }
    ceu_input(event, size ? values : NULL);
    free(values);
}

/* Takes one step of a Run, and says whether another may follow. */
static bool ceu_step(unsigned flags) {
    static int stage;
    int work;
    int64_t deadline;
    if (stage == 0) {
        stage++;
        ceu_boot();
        return true;
    }
    if (stage == 1) {
        stage++;
        if (ceu_send_start()) return true;
    }
    ceu_pass(0); /* a timer of no length is due without any time passing */
    if (ceu_spend()) return true;
    work = flags & CEU_RUN_ASYNCS ? ceu_work() : 0;
    if (work) {
        ceu_async();
        return work & CEU_ASYNC_WORK;
    }
    deadline = flags & CEU_RUN_JUMPS ? ceu_deadline() : -1;
    if (deadline < 0) return false;
    ceu_pass(deadline);
    return ceu_spend();
}

static void ceu_do_run(ceu_reader *reader) {
    uint64_t most = ceu_take_unsigned(reader);
    unsigned flags = (unsigned)ceu_take_unsigned(reader);
    ceu_hit_breakpoint = false;
    while (most-- && !ceu_hit_breakpoint && !ceu_ended(NULL) && ceu_step(flags)) continue;
}

static void ceu_do_store(ceu_reader *reader) {
    uint64_t zigzag = ceu_take_unsigned(reader);
    void *place = (void *)((uintptr_t)CEU_BASE + (uintptr_t)(zigzag & 1 ? ~(zigzag >> 1) : zigzag >> 1));
    size_t size;
    const uint8_t *bytes = ceu_take_bytes(reader, &size);
    memcpy(place, bytes, size);
    CEU_RECORD(ceu_record_store(place, size));
}

static void ceu_do_break(ceu_reader *reader) {
    uint64_t count = ceu_take_unsigned(reader);
    ceu_breakpoint_count = 0;
    while (count--) {
        size_t site = (size_t)ceu_take_unsigned(reader);
        if (site >= ceu_breakpoint_count) {
            ceu_breakpoints = (bool *)realloc(ceu_breakpoints, site + 1);
            if (!ceu_breakpoints) ceu_abandoned();
            memset(ceu_breakpoints + ceu_breakpoint_count, 0, site + 1 - ceu_breakpoint_count);
            ceu_breakpoint_count = site + 1;
        }
        ceu_breakpoints[site] = true;
    }
}

static void ceu_set_recording(bool on) {
    if (on != (bool)ceu_recording) ceu_swap_streams();
    ceu_recording = on;
}

/* A program with simulated devices has its own. */
__attribute__((weak)) void ceu_on_device(unsigned channel, const uint8_t *data, size_t size) {
    (void)channel, (void)data, (void)size;
}

static void ceu_do_device(ceu_reader *reader) {
    unsigned channel = (unsigned)ceu_take_unsigned(reader);
    size_t size;
    const uint8_t *data = ceu_take_bytes(reader, &size);
    ceu_on_device(channel, data, size);
}

static void ceu_obey(ceu_reader *reader) {
    uint8_t kind = *reader->next++;
    if (kind == CEU_DO_SNAPSHOT) ceu_send_snapshot();
    if (ceu_faulted) return;
    if (ceu_recording && kind == CEU_DO_RUN) ceu_start_courier();
    switch (kind) {
    case CEU_DO_INPUT: ceu_do_input(reader); break;
    case CEU_DO_PASS: ceu_pass((int64_t)ceu_take_unsigned(reader)); break;
    case CEU_DO_RUN: ceu_do_run(reader); break;
    case CEU_DO_STORE: ceu_do_store(reader); break;
    case CEU_DO_BREAK: ceu_do_break(reader); break;
    case CEU_DO_RECORD: ceu_set_recording(ceu_take_unsigned(reader) != 0); break;
    case CEU_DO_DEVICE: ceu_do_device(reader); break;
    default: break;
    }
}

/* After a fault the program's memory may be damaged, so it is not walked. */
static void ceu_send_idle(void) {
    bool over = ceu_faulted || ceu_ended(NULL);
    int64_t owed, time = ceu_clock(&owed), next = over ? -1 : ceu_deadline();
    unsigned flags = over ? CEU_IDLE_OVER : (unsigned)ceu_work();
    fflush(NULL);
    ceu_open_record(CEU_IDLE);
    ceu_put_unsigned((uint64_t)time);
    ceu_put_unsigned(next < 0 ? 1 : (uint64_t)next << 1);
    ceu_put_unsigned(over ? 0 : (uint64_t)owed);
    ceu_close_with(flags);
    ceu_chunk_size = CEU_FIRST_CHUNK_SIZE;
    ceu_flush();
}

static void ceu_read_exactly(uint8_t *into, size_t size) {
    bool rests = pthread_mutex_trylock(&ceu_courier_rest) == 0; /* a crash or a fork may have left it held */
    while (size) {
        ssize_t got = read(CEU_COMMANDS_FD, into, size);
        if (got < 0 && errno == EINTR) continue;
        if (got <= 0) ceu_abandoned();
        into += got;
        size -= (size_t)got;
    }
    if (rests) pthread_mutex_unlock(&ceu_courier_rest);
}

CEU_NORETURN static void ceu_serve(void) {
    static uint8_t small[256]; /* spares the heap, which a crashed program may have damaged */
    for (;;) {
        uint8_t head[CEU_CHUNK_HEAD], *command;
        size_t size;
        ceu_reader reader;
        ceu_send_idle();
        ceu_read_exactly(head, sizeof head);
        size = head[0] | (size_t)head[1] << 8 | (size_t)head[2] << 16 | (size_t)head[3] << 24;
        command = size <= sizeof small ? small : (uint8_t *)malloc(size);
        if (!command || !size) ceu_abandoned();
        ceu_read_exactly(command, size);
        reader.next = command;
        reader.end = command + size;
        ceu_obey(&reader);
        if (command != small) free(command);
    }
}
