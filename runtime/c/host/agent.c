/* Runs a debug build for the debugger, over two pipes. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "host/driver.h"

#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <sys/time.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#if !CEU_WHOLE
#include "ceu/record.h"
#endif

__thread int ceu_recording;
static __thread bool ceu_on_scheduler;

static const ceu_description *ceu_program;
#define CEU_BASE (ceu_program->main)

static bool ceu_faulted, ceu_forked, ceu_in_c;
static pid_t ceu_debugger;

static bool *ceu_breakpoints, ceu_hit_breakpoint;
static size_t ceu_breakpoint_count;

static inline void ceu_reached(unsigned site) {
    if (site < ceu_breakpoint_count && ceu_breakpoints[site]) ceu_hit_breakpoint = true;
}

#include "host/outbox.c"
#include "host/exposed.c"
#include "ceu/record.c"
#include "host/heap.c"
#include "host/output.c"
#include "host/commands.c"

CEU_API void ceu_agent_step(int site) {
    ceu_last_site = site;
    CEU_RECORD(ceu_record_step((unsigned)site, 0));
}

CEU_API void ceu_agent_store(const void *place, size_t size) {
    CEU_RECORD(ceu_record_store(place, size));
}

CEU_API void ceu_device(unsigned channel, const void *data, size_t size) {
    if (!ceu_on_scheduler) return;
    ceu_open_record(CEU_DEVICE);
    ceu_put_unsigned(channel);
    ceu_put_bytes(data, size);
    ceu_close_record();
}

/* The process stays, so that the debugger can still ask for a snapshot. */
CEU_API void ceu_record_fault(int site, const char *message) {
    if (ceu_forked) _exit(3);
    ceu_outbox_size = ceu_outbox_whole;
    ceu_faulted = true;
    ceu_open_control(CEU_FAULTED);
    ceu_put_unsigned((unsigned)(site < 0 ? ceu_last_site : site) + 1);
    ceu_put_bytes(message, strlen(message));
    ceu_close_record();
    if (ceu_on_scheduler) ceu_serve();
    ceu_flush(); /* the scheduler is still running, so the process has to go */
    _exit(3);
}

/* Ticks only while the program computes. It ends one that spins after the debugger has gone. */
static void ceu_on_tick(int number) {
    (void)number;
    if (getppid() != ceu_debugger) ceu_abandoned();
}

static void ceu_start_ticking(void) {
    const struct itimerval period = {{0, 50000}, {0, 50000}};
    struct sigaction action;
    memset(&action, 0, sizeof action);
    action.sa_handler = ceu_on_tick;
    action.sa_flags = SA_RESTART | SA_ONSTACK;
    sigaction(SIGVTALRM, &action, NULL);
    setitimer(ITIMER_VIRTUAL, &period, NULL);
}

/* A write may be the first to find that the debugger has died. Any other broken pipe is fatal as usual. */
static void ceu_on_broken_pipe(int number) {
    struct pollfd records = {CEU_RECORDS_FD, POLLOUT, 0};
    if (!ceu_forked && poll(&records, 1, 0) > 0 && records.revents & (POLLERR | POLLHUP)) ceu_abandoned();
    signal(number, SIG_DFL);
    raise(number);
}

/* A forked copy must not speak for the program. It ends when it next wants a command. */
static void ceu_on_fork(void) {
    ceu_forked = true;
    ceu_recording = ceu_on_scheduler = false;
    ceu_empty_outbox();
    ceu_has_outbox = true; /* the courier, which was not copied, may hold the lock */
    close(CEU_COMMANDS_FD);
    close(CEU_RECORDS_FD);
}

static void ceu_on_exit(void) {
    if (ceu_on_scheduler) ceu_flush();
}

static void ceu_send_hello(void) {
    enum { VERSION = 1 };
    size_t i;
    ceu_open_record(CEU_HELLO);
    ceu_put_unsigned(VERSION);
    ceu_put_unsigned((uintptr_t)CEU_BASE);
    ceu_put_bytes(ceu_program->build, strlen(ceu_program->build));
    ceu_put_unsigned(ceu_program->layout_count);
    for (i = 0; i < ceu_program->layout_count; i++) ceu_put_unsigned(ceu_program->layout[i]);
    ceu_close_record();
}

int main(void) {
    if (fcntl(CEU_COMMANDS_FD, F_SETFD, FD_CLOEXEC) < 0 || fcntl(CEU_RECORDS_FD, F_SETFD, FD_CLOEXEC) < 0) {
        fputs("This is a debug build, which only ceutui can run.\n", stderr);
        return 2;
    }
    ceu_program = ceu_describe();
    ceu_debugger = getppid();
    ceu_on_scheduler = true;
    ceu_catch_crashes();
    ceu_start_ticking();
#ifdef __linux__
    fcntl(CEU_RECORDS_FD, F_SETPIPE_SZ, 4 * CEU_CHUNK_SIZE); /* so that a chunk goes in one write */
    prctl(PR_SET_PDEATHSIG, SIGVTALRM); /* the tick also ends what the program has started, as SIGKILL would not */
#endif
    signal(SIGPIPE, ceu_on_broken_pipe);
    pthread_atfork(NULL, NULL, ceu_on_fork);
    atexit(ceu_on_exit);
    ceu_set_recording(true);
    ceu_send_hello();
    ceu_serve();
}
