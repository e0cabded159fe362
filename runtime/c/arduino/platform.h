/* The Arduino platform, as a program sees it. It is compiled as C++.
 *
 * "board.h" is written for each program. It defines a ceu_out_emit_* macro for each pin, and:
 *
 *   CEU_CORE               1 when the program may rely on the core's init() and timer
 *   CEU_STDIO              1 when it prints with C's stdio
 *   CEU_HANDLERS           1 when it has an `interrupt`
 *   CEU_EXPOSES            1 when it lets C or a handler write its variables
 *   CEU_LENDS              1 when it gives C a variable that a macro or a reference may write
 *   CEU_INPUT_PINS(X)      X(event, port, bit, index) for each input pin
 *   CEU_OUTPUT_PINS(X)     X(port, bit) for each output pin
 *   CEU_INPUT_PIN_COUNT
 *   CEU_VECTORS(X)         X(number) for each vector that an `interrupt` names
 *   CEU_VALUED_INPUTS(X)   X(event) for each input that carries values
 *   CEU_INPUT_TEXT         room for the strings of an input from the debugger
 *   CEU_SITE_COUNT */
#include <Arduino.h>

#include "board.h"

#if CEU_DEBUG
#define CEU_API static __attribute__((unused, noinline)) /* a call of the recorder is smaller than its body */
#else
#define CEU_API static __attribute__((unused))
#endif
#define CEU_TIME_32
#define CEU_SMALL
#define CEU_HAS_SHORT_TYPES

/* The ";" ends the directive, so the section is not loaded and costs no flash. */
#define CEU_UNLOADED(name) __attribute__((used, section(name ",\"\",@progbits;")))
#define CEU_LAYOUT_SECTION CEU_UNLOADED(".ceu_layout")

#if defined(CEU_IN_START) && !defined(CEU_START_INPUT)
#define CEU_START_INPUT CEU_IN_START
#endif

/* Writing a port is one instruction, but beyond its reach an interrupt could come in between. */
#define CEU_WRITE_PORT(port, bit, level) ceu_write_port(&PORT##port, 1 << (bit), (level) != 0)

static inline __attribute__((always_inline)) int ceu_write_port(volatile uint8_t *port, uint8_t mask, bool high) {
    bool far = (uintptr_t)port >= 0x40;
    uint8_t status = far ? SREG : 0;
    if (far) cli();
    if (high) {
        *port |= mask;
    } else {
        *port &= ~mask;
    }
    if (far) SREG = status;
    return 0;
}

/* For a pin that a timer may be driving, which digitalWrite stops. */
#define CEU_WRITE_PIN(pin, level) (digitalWrite(pin, (level) != 0), 0)

static inline int ceu_write_pwm(uint8_t pin, long duty) {
    analogWrite(pin, constrain(duty, 0, 255));
    return 0;
}

#if CEU_DEBUG
/* The agent's flags live in a register whose bits take one instruction to test or change. */
#define CEU_FLAGS GPIOR0
#define CEU_RECORDING 0x01
#define CEU_RECORD(call) (CEU_FLAGS & CEU_RECORDING ? call : (void)0)

static __attribute__((noreturn)) void ceu_agent_fault(int site, const char *message, bool in_flash);
#define CEU_FAULT(site, message) ceu_agent_fault(site, PSTR(message), true)
#define CEU_FAULT_WITH(site, text) ceu_agent_fault(site, text, false)
#define ceu_out_assert_msg(holds, message) ((holds) ? (void)0 : ceu_agent_fault(-1, message, false))
#define ceu_out_assert(holds) CEU_CHECK(holds, -1, "assertion failed")
#else
/* Interrupts stay on, so that what was printed still goes out. */
static inline __attribute__((noreturn)) void ceu_stop(void) {
    for (;;) continue;
}
#define CEU_FAULT(site, message) ceu_stop()
#endif

#ifndef NDEBUG
#undef assert
#define assert(holds) ceu_out_assert(holds)
#endif

#include "arduino/interrupts.h"
