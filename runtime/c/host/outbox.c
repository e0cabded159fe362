/* Records on their way to the debugger, in chunks that start with their length. */
enum { CEU_COMMANDS_FD = 3, CEU_RECORDS_FD = 4, CEU_CHUNK_HEAD = 4 };
enum { CEU_FIRST_CHUNK_SIZE = 1 << 14, CEU_CHUNK_SIZE = 1 << 17, CEU_MAX_BYTES = 1 << 12, CEU_COURIER_MS = 25 };

static uint8_t *ceu_outbox;
static size_t ceu_outbox_room, ceu_outbox_size = CEU_CHUNK_HEAD;

/* The records up to here are whole. A crash may come in the middle of one. */
static size_t ceu_outbox_whole = CEU_CHUNK_HEAD;

/* A command's first chunks are short, so that the debugger starts on them while the program goes on. */
static size_t ceu_chunk_size = CEU_FIRST_CHUNK_SIZE;

/* The records up to here are gone. The lock guards that, and the outbox's address. Adding a record needs no lock. */
static size_t ceu_outbox_sent = CEU_CHUNK_HEAD;
static pthread_mutex_t ceu_outbox_lock = PTHREAD_MUTEX_INITIALIZER;
static __thread bool ceu_has_outbox;

/* Ends the program with all that it started: nobody is left to show it to. */
CEU_NORETURN static void ceu_abandoned(void) {
    if (getpgrp() == getpid()) kill(0, SIGKILL);
    _exit(1);
}

/* Returns whether it took the lock: a crash may come while this thread has it. */
static bool ceu_lock_outbox(void) {
    if (ceu_has_outbox) return false;
    pthread_mutex_lock(&ceu_outbox_lock);
    return ceu_has_outbox = true;
}

static void ceu_unlock_outbox(bool taken) {
    if (!taken) return;
    ceu_has_outbox = false;
    pthread_mutex_unlock(&ceu_outbox_lock);
}

/* Sends the whole records that are not sent yet, with their length written over the bytes before them.
 * It blocks while the debugger is behind, which is what holds an endless loop back. Returns false if the pipe is closed. */
static bool ceu_send_chunk(void) {
    size_t end = __atomic_load_n(&ceu_outbox_whole, __ATOMIC_ACQUIRE);
    size_t length = end - ceu_outbox_sent, at = ceu_outbox_sent - CEU_CHUNK_HEAD, i;
    if (!length) return true;
    for (i = 0; i < CEU_CHUNK_HEAD; i++) ceu_outbox[at + i] = (uint8_t)(length >> 8 * i);
    while (at < end) {
        ssize_t wrote = write(CEU_RECORDS_FD, ceu_outbox + at, end - at);
        if (wrote < 0 && errno != EINTR) return false;
        if (wrote > 0) at += (size_t)wrote;
    }
    ceu_outbox_sent = end;
    return true;
}

static void ceu_empty_outbox(void) {
    ceu_outbox_size = ceu_outbox_whole = ceu_outbox_sent = CEU_CHUNK_HEAD;
}

static void ceu_flush(void) {
    int saved = errno;
    bool taken = ceu_lock_outbox();
    if (!ceu_send_chunk()) ceu_abandoned();
    ceu_empty_outbox();
    ceu_unlock_outbox(taken);
    errno = saved;
}

/* Held while the program waits for a command, so that the courier sleeps too. */
static pthread_mutex_t ceu_courier_rest = PTHREAD_MUTEX_INITIALIZER;

/* The courier shows where a program has got to that spins or sleeps in C. It is a thread, because
 * a signal would cut the sleep short. */
static void *ceu_courier(void *unused) {
    bool open = true, taken;
    while (open) {
        poll(NULL, 0, CEU_COURIER_MS);
        pthread_mutex_lock(&ceu_courier_rest);
        pthread_mutex_unlock(&ceu_courier_rest);
        taken = ceu_lock_outbox();
        open = ceu_send_chunk();
        ceu_unlock_outbox(taken);
    }
    return unused;
}

/* If it cannot start, the records only come later. It takes none of the program's signals. */
static void ceu_start_courier(void) {
    static bool started;
    pthread_t thread;
    sigset_t all, before;
    if (started) return;
    started = true;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (pthread_create(&thread, NULL, ceu_courier, NULL) == 0) pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

__attribute__((noinline, cold)) static void ceu_grow_outbox(void) {
    bool taken = ceu_lock_outbox();
    ceu_outbox_room = ceu_outbox_room ? 2 * ceu_outbox_room : 2 * CEU_CHUNK_SIZE;
    ceu_outbox = (uint8_t *)realloc(ceu_outbox, ceu_outbox_room);
    if (!ceu_outbox) ceu_abandoned();
    ceu_unlock_outbox(taken);
}

static inline void ceu_put(uint8_t byte) {
    size_t size = ceu_outbox_size;
    if (size >= ceu_outbox_room) ceu_grow_outbox();
    ceu_outbox[size] = byte;
    ceu_outbox_size = size + 1; /* last, so that the compiler can keep it in a register for the next byte */
}

static inline void ceu_open_record(uint8_t kind) {
    ceu_put(kind);
}

static inline void ceu_close_record(void) {
    __atomic_store_n(&ceu_outbox_whole, ceu_outbox_size, __ATOMIC_RELEASE);
    if (ceu_outbox_size >= ceu_chunk_size) {
        ceu_flush();
        if (ceu_chunk_size < CEU_CHUNK_SIZE) ceu_chunk_size *= 2;
    }
}
