/* The main loop on an Arduino. It polls only what the program declares. */
#include "arduino/clock.c"

#if CEU_DEBUG
#include "arduino/agent.c"
#else
#define ceu_agent_start() ((void)0)
#define ceu_agent_between() ((void)0)
#define ceu_agent_on_time() ((void)0)
#endif

/* A program that attaches its handlers itself has the vectors too. */
#if CEU_HANDLERS && !defined(ceu_out_isr_attach)
CEU_VECTORS(CEU_DEFINE_VECTOR)
#endif

/* Runs a reaction from the main loop. */
#define CEU_RAISE(event, value)                   \
    do {                                          \
        ceu_in_##event values;                    \
        values._1 = (value);                      \
        ceu_react_##event(CEU_BY_INPUT, &values); \
        ceu_agent_between();                      \
        if (ceu_over) return;                     \
    } while (0)

#if CEU_STDIO
static int ceu_print(char c, FILE *) { return Serial.write(c), 0; }
#endif

static void ceu_set_up(void) {
    ceu_start_clock();
    ceu_agent_start();
#define CEU_MAKE_OUTPUT(port, bit) DDR##port |= 1 << (bit);
    CEU_OUTPUT_PINS(CEU_MAKE_OUTPUT)
#if CEU_STDIO || defined(CEU_IN_SERIAL)
    Serial.begin(9600);
#endif
#if CEU_STDIO
    static FILE serial;
    fdev_setup_stream(&serial, ceu_print, NULL, _FDEV_SETUP_WRITE);
    stdout = stderr = &serial;
#endif
}

static void ceu_poll_inputs(void) {
#ifdef CEU_IN_DT
    static ceu_time counted;
    if (ceu_now - counted >= 1000) {
        int ms = 0;
        for (; ceu_now - counted >= 1000 && ms < INT16_MAX; counted += 1000) ms++;
        CEU_RAISE(DT, ms);
    }
#endif
#if CEU_INPUT_PIN_COUNT
    static uint8_t levels[(CEU_INPUT_PIN_COUNT + 7) / 8];
#define CEU_POLL_PIN(event, port, bit, index)                                   \
    if ((PIN##port >> (bit) ^ levels[(index) / 8] >> (index) % 8) & 1) {         \
        levels[(index) / 8] ^= 1 << (index) % 8;                                \
        CEU_RAISE(event, levels[(index) / 8] >> (index) % 8 & 1);               \
    }
    CEU_INPUT_PINS(CEU_POLL_PIN)
#endif
#ifdef CEU_IN_SERIAL
    int byte = Serial.read();
    if (byte >= 0) CEU_RAISE(SERIAL, byte);
#endif
}

static void ceu_run_async(void) {
#if CEU_ASYNCS
    ceu_async();
#endif
}

/* Returns whether a timer was due. While an async that emits time has work, the real clock does not count. */
static bool ceu_keep_time(void) {
#if CEU_CLOCK && CEU_ASYNC_TIME
    static bool simulated;
    bool was_simulated = simulated;
    simulated = ceu_find_async();
    if (simulated || was_simulated) {
        ceu_skew = ceu_micros() - ceu_now;
        return false;
    }
#endif
#if CEU_CLOCK
    return ceu_tick(ceu_clock());
#else
    return false;
#endif
}

/* Asyncs wait while timers are due, so a busy one cannot slow the clock. */
static void ceu_turn(void) {
    bool late = ceu_keep_time();
    if (!late) ceu_agent_on_time();
#if CEU_POSTS
    ceu_agent_between();
    ceu_take_post();
#endif
#if CEU_INPUT_PIN_COUNT || CEU_ASYNCS || defined(CEU_IN_DT) || defined(CEU_IN_SERIAL)
    ceu_agent_between();
    if (!ceu_over) ceu_poll_inputs();
    if (!ceu_over && !late) ceu_run_async();
#endif
}

int main(void) {
    ceu_set_up();
    ceu_start();
    for (;;) {
        ceu_agent_between();
        if (!ceu_over) ceu_turn();
    }
}
