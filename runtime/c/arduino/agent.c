/* The debug agent. It is kept small by leaving all it can to the host, which steers it by
 * writing to ceu_control. docs/protocol.md describes the exchange. */
#include "arduino/uart.c"

enum { CEU_RUN, CEU_STEP_ONCE, CEU_HALT };
enum { CEU_KIND_END = 3 };

/* Times are in steps of 65.5 ms. */
enum { CEU_SILENCE_LIMIT = 46 };

/* About 180 ms of the line's time. */
enum { CEU_STALL_LIMIT = 2048 };

static struct {
    uint8_t mode;
    uint8_t wants_snapshot;
    uint16_t input;  /* 1 + the event that is to be raised */
    uint8_t patient; /* slow the program down rather than stop recording */
    uint8_t breakpoints[(CEU_SITE_COUNT + 7) / 8];
} ceu_control;

static union {
#define CEU_INPUT_MEMBER(event) ceu_in_##event of_##event;
    CEU_VALUED_INPUTS(CEU_INPUT_MEMBER)
} ceu_input_values;

static char ceu_input_text[CEU_INPUT_TEXT];

static uint16_t ceu_frames; /* of records, sent so far */
static uint8_t ceu_done;    /* the number of the last command; 0 just after attaching */
static uint8_t ceu_heard;   /* when it came */

extern "C" {
/* Filled in after linking, with a hash of the rest. */
extern const uint8_t ceu_identity[4] PROGMEM __attribute__((used));
const uint8_t ceu_identity[4] = {};

/* What the host must know of this build. */
extern const uint16_t ceu_agent_map[] CEU_UNLOADED(".ceu_agent");
const uint16_t ceu_agent_map[] = {
    (uint16_t)&ceu_main, (uint16_t)&ceu_control, (uint16_t)&ceu_input_values, sizeof ceu_input_values,
    (uint16_t)ceu_input_text, sizeof ceu_input_text, RAMSTART, RAMEND + 1 - RAMSTART,
};

extern uint8_t __heap_start, *__brkval;
}

static inline const uint8_t *ceu_heap_end(void) { return CEU_HEAP && __brkval ? __brkval : &__heap_start; }

#define CEU_HANDLING (CEU_HANDLERS && CEU_IS(CEU_IN_HANDLER))
#define CEU_BEGIN_WRITING() (CEU_CORE ? (void)CEU_RAISE_FLAG(CEU_WRITING) : (void)0)
#define CEU_END_WRITING() (CEU_CORE ? (void)CEU_LOWER_FLAG(CEU_WRITING) : (void)0)

static void ceu_put(uint8_t byte) {
    if (!CEU_HANDLING && CEU_IS(CEU_RECORDING)) ceu_send(byte);
}

static inline void ceu_open_record(uint8_t kind) {
    if (CEU_HANDLING) return;
    if (kind == CEU_KIND_END && ceu_control.mode) ceu_control.mode = CEU_HALT;
    CEU_BEGIN_WRITING();
    ceu_put(kind);
}

static inline void ceu_close_record(void) {
    if (!CEU_HANDLING) CEU_END_WRITING();
}

#define CEU_BASE (&ceu_main)
#define CEU_MAX_BYTES SIZE_MAX
static void ceu_reached(unsigned site);
static bool ceu_in_c;
#if CEU_EXPOSES || CEU_LENDS
#include "arduino/loans.c"
#include "arduino/exposed.c"
#else
#define ceu_sync_exposed() ((void)0)
#define ceu_noted(place, size) ((void)0)
#define ceu_forget_exposed(place, size) ((void)0)
#endif
#include "ceu/record.c"

static void ceu_flush_records(void) {
    CEU_BEGIN_WRITING();
    if (CEU_IS(CEU_FRAME_OPEN)) ceu_close_frame(++ceu_frames);
    CEU_END_WRITING();
}

static void ceu_send_status(void) {
    ceu_sync_exposed();
    ceu_flush_records();
    CEU_BEGIN_WRITING();
    ceu_send(0);
    for (uint8_t i = 0; i < sizeof ceu_identity; i++) ceu_send(pgm_read_byte(&ceu_identity[i]));
    ceu_send_word(ceu_now);
    ceu_send_word(ceu_now >> 16);
    ceu_send(ceu_done);
    ceu_send(CEU_FLAGS);
    ceu_send(ceu_control.mode);
    ceu_send_word(ceu_control.input);
#if CEU_CORE
    ceu_send(ceu_serial_room ? ceu_serial_room() : UINT8_MAX);
#else
    ceu_send(UINT8_MAX);
#endif
    ceu_close_frame(ceu_frames);
    CEU_END_WRITING();
}

static void ceu_detach(void) {
    ceu_control.mode = CEU_RUN;
    ceu_control.wants_snapshot = false;
    CEU_LOWER_FLAG(CEU_RECORDING);
    CEU_LOWER_FLAG(CEU_ATTACHED);
    ceu_done = 0;
    ceu_send_status();
    ceu_choose_rate();
}

/* A command is its number, an address, and the bytes to put there; address 0 is the program's Serial. */
static void ceu_obey(uint8_t size) {
    uint8_t *place = *(uint8_t **)&ceu_command[1];
    if (ceu_done == ceu_command[0]) return;
    ceu_done = ceu_command[0];
#if CEU_CORE
    if (!place) {
        for (uint8_t i = 0; i < size; i++) ceu_give_to_program(ceu_command[3 + i]);
        return;
    }
#endif
    memcpy(place, &ceu_command[3], size);
    ceu_record_store(place, size);
}

static __attribute__((noinline)) uint8_t ceu_coarse_time(void) { return ceu_micros() >> 16; }

static __attribute__((noinline)) void ceu_take_frame(void) {
    uint8_t size = ceu_command_size;
    asm volatile("" ::: "memory");
    bool sound = !ceu_checksum_of(ceu_command, size) && (size == CEU_KNOCK_SIZE || CEU_IS(CEU_ATTACHED));
    if (sound) ceu_heard = ceu_coarse_time();
    if (sound && size > CEU_KNOCK_SIZE) ceu_obey(size - CEU_KNOCK_SIZE);
    asm volatile("" ::: "memory");
    ceu_command_size = 0;
    CEU_LOWER_FLAG(CEU_RECEIVED);
    if (!sound) return;
    if (size < CEU_KNOCK_SIZE) return ceu_detach();
    CEU_RAISE_FLAG(CEU_ATTACHED);
    ceu_send_status();
    ceu_choose_rate();
}

/* Forgets how late the program is. */
static void ceu_forgive(void) {
    ceu_skew = ceu_micros() - ceu_now;
    ceu_stalls = 0;
}

static void ceu_serve(void) {
    if (CEU_IS(CEU_RECEIVED)) ceu_take_frame();
    if (!CEU_IS(CEU_ATTACHED)) return ceu_release_held();
    if ((uint8_t)(ceu_coarse_time() - ceu_heard) > CEU_SILENCE_LIMIT) return ceu_detach();
    if (ceu_stalls < CEU_STALL_LIMIT || !CEU_IS(CEU_RECORDING)) return;
    if (ceu_control.patient) return ceu_forgive();
    CEU_LOWER_FLAG(CEU_RECORDING);
    ceu_send_status();
}

/* A snapshot is taken between reactions, so the wish for one lets a halted reaction finish. */
static inline bool ceu_must_hold(void) { return ceu_control.mode == CEU_HALT && !ceu_control.wants_snapshot; }

static __attribute__((noinline)) void ceu_stand_still(void) {
    if (!ceu_must_hold()) return;
    uint8_t status = SREG;
    CEU_RAISE_FLAG(CEU_HOLDING);
    sei(); /* this may be inside `atomic` */
    ceu_send_status();
    do {
        ceu_stalls = 0;
        ceu_serve();
    } while (ceu_must_hold());
    if (CEU_CORE) SREG = status;
    CEU_LOWER_FLAG(CEU_HOLDING);
    ceu_forgive();
}

static void ceu_reached(unsigned site) {
    if (CEU_HANDLING) return;
    uint8_t bits = ceu_control.breakpoints[site / 8];
    for (uint8_t bit = site % 8; bit; bit--) bits >>= 1;
    if (ceu_control.mode || (bits & 1)) ceu_control.mode = CEU_HALT;
#if CEU_CORE
    if (ceu_has_printed) ceu_flush_records();
    ceu_has_printed = false;
#endif
    ceu_serve();
    ceu_stand_still();
}

static void ceu_send_snapshot(void) {
    ceu_control.wants_snapshot = false;
    ceu_reacting = false;
    ceu_forget_exposed((const void *)RAMEND, 1);
    ceu_flush_records();
    CEU_RAISE_FLAG(CEU_RECORDING);
    ceu_open_record(CEU_SNAPSHOT);
    ceu_record_store((const void *)RAMSTART, ceu_heap_end() - (const uint8_t *)RAMSTART);
    ceu_open_record(CEU_IDLE);
    ceu_put_unsigned(ceu_now);
    ceu_put(1); /* -1: the debugger finds the timers itself */
    ceu_put(0);
    ceu_close_with(0);
    if (ceu_over) ceu_record_exit(ceu_result);
    ceu_stalls = 0;
}

/* The program is dead, and says why to each debugger that attaches. */
static void ceu_agent_fault(int site, const char *message, bool in_flash) {
    CEU_LOWER_FLAG(CEU_IN_HANDLER);
    CEU_RAISE_FLAG(CEU_HOLDING);
    sei();
    for (;;) {
        size_t size = in_flash ? strlen_P(message) : strlen(message);
        ceu_open_control(CEU_FAULTED);
        ceu_put_unsigned(site + 1);
        ceu_put_unsigned(size);
        for (const char *next = message; size--; next++) ceu_put(in_flash ? pgm_read_byte(next) : *next);
        ceu_flush_records();
        while (!ceu_control.wants_snapshot) ceu_serve();
        ceu_send_snapshot();
    }
}

#if CEU_HANDLERS
/* A handler cannot record, for it may interrupt a record. What it stores is sent later, as exposed memory. */
static void ceu_run_isr(ceu_isr handler) {
    if (!handler || CEU_IS(CEU_HOLDING)) return;
    CEU_RAISE_FLAG(CEU_IN_HANDLER);
    handler();
    CEU_LOWER_FLAG(CEU_IN_HANDLER);
    ceu_in_c = true;
}
#endif

static void ceu_agent_start(void) { ceu_uart_start(); }

static void ceu_agent_on_time(void) { ceu_stalls = 0; }

static void ceu_agent_between(void) {
    for (;;) {
        ceu_flush_records();
        ceu_serve();
        ceu_stand_still();
        if (ceu_control.wants_snapshot) {
            ceu_send_snapshot();
        } else if (ceu_control.input) {
            ceu_input(ceu_control.input - 1, &ceu_input_values);
            ceu_control.input = 0;
            ceu_send_status();
        } else {
            return;
        }
    }
}
