/* Runs a release build on the real clock, with script lines from standard input. */
#include "host/driver.h"

#include <poll.h>
#include <time.h>

#include "host/script.c"

enum { CEU_LONGEST_LINE = 1 << 16, CEU_SLICES_A_TURN = 1000, CEU_LONGEST_SLEEP_MS = 60000 };

static char ceu_typed[CEU_LONGEST_LINE + 1];
static size_t ceu_typed_size;
static bool ceu_stdin_closed;

static int64_t ceu_real_time(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

/* Sleeps until something is typed, if `reading`, or the time is up; -1 is no limit. */
static void ceu_sleep(int64_t microseconds, bool reading) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    int64_t milliseconds = microseconds < 0 ? INT64_MAX : (microseconds + 999) / 1000;
    ssize_t got;
    if (microseconds) fflush(stdout);
    if (!microseconds && !reading) return;
    if (milliseconds > CEU_LONGEST_SLEEP_MS) milliseconds = CEU_LONGEST_SLEEP_MS;
    if (poll(&input, reading, (int)milliseconds) <= 0) return;
    if (ceu_typed_size == CEU_LONGEST_LINE) ceu_reject("the line is too long", "more than 65536 bytes");
    got = read(STDIN_FILENO, ceu_typed + ceu_typed_size, CEU_LONGEST_LINE - ceu_typed_size);
    if (got > 0) {
        ceu_typed_size += (size_t)got;
    } else if (got == 0 || (errno != EINTR && errno != EAGAIN)) {
        ceu_stdin_closed = true;
        if (ceu_typed_size) ceu_typed[ceu_typed_size++] = '\n';
    }
}

static char *ceu_typed_line_end(void) {
    return (char *)memchr(ceu_typed, '\n', ceu_typed_size);
}

static int64_t ceu_obey_typed(char *end) {
    int64_t wait;
    *end++ = '\0';
    wait = ceu_obey(ceu_typed);
    ceu_typed_size -= (size_t)(end - ceu_typed);
    memmove(ceu_typed, end, ceu_typed_size);
    return wait;
}

/* Gives asyncs and threads a turn, and says whether they have more to do. */
static bool ceu_work_a_while(void) {
    int slices = ceu_work() & CEU_THREAD_WORK ? 1 : CEU_SLICES_A_TURN;
    while (slices-- > 0) {
        if (!ceu_async()) return false;
    }
    return true;
}

static void ceu_run_until_idle(void) {
    int64_t last = ceu_real_time(), next_line = last;
    while (!ceu_ended(NULL)) {
        bool busy = ceu_work_a_while();
        int64_t now = ceu_real_time(), sleep;
        if (!(busy && ceu_describe()->simulates_time)) ceu_advance(now - last);
        last = now;
        if (now >= next_line && ceu_typed_line_end()) {
            next_line = now + ceu_obey_typed(ceu_typed_line_end());
            continue;
        }
        sleep = ceu_work() || ceu_ended(NULL) ? 0 : ceu_deadline();
        if (now < next_line && (sleep < 0 || sleep > next_line - now)) sleep = next_line - now;
        if (sleep < 0 && ceu_stdin_closed) return;
        ceu_sleep(sleep, !ceu_stdin_closed && !ceu_typed_line_end());
    }
}

/* Weak, so that a program that embeds this file keeps its own. */
__attribute__((weak)) int main(void) {
    int result;
    ceu_catch_crashes();
    ceu_start();
    ceu_run_until_idle();
    fflush(stdout);
    if (ceu_ended(&result)) {
        fprintf(stderr, "result: %d\n", result);
    } else {
        fprintf(stderr, "idle: the program is still waiting, and nothing is left to wake it\n");
    }
    return 0;
}
