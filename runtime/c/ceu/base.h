/* What every generated program starts with. It has already set the feature macros
 * (CEU_TIMERS, CEU_POOLS, ...) to 0 or 1, so that it pays only for what it uses.
 *
 * A platform may name a header in CEU_PLATFORM. That header can define CEU_API, CEU_FAULT,
 * CEU_AT, CEU_TIME_32, CEU_SMALL, CEU_HAS_SHORT_TYPES and the ceu_out_* hooks. */
#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef CEU_PLATFORM
#include CEU_PLATFORM
#else
#define CEU_HOSTED 1
#endif

#include "ceu/attributes.h"
#include "ceu/api.h"
#ifdef CEU_HOSTED
#include "ceu/hosted.h"
#endif

/* Céu's names for numbers, for the program's own C. */
#ifndef CEU_HAS_SHORT_TYPES
typedef uint8_t u8, byte;
typedef uint16_t u16, word;
typedef uint32_t u32;
#endif
typedef uint64_t u64;
typedef int8_t s8;
typedef int16_t s16;
typedef int32_t s32;
typedef int64_t s64;
typedef float f32;
typedef double f64;

/* The first two parameters of the ceu_out_emit and ceu_out_call hooks. */
typedef struct tceu_app {
    char unused; /* a program may declare its own CEU_APP */
} tceu_app;
typedef int tceu_nevt;
#define CEU_UNTYPED(values) ((void *)(values))

/* For hooks that ignore an argument. */
#define __ceu_nothing(x) ((void)(x))
#define __ceu_nothing_int(x, result) ((void)(x), (result))

/* The narrowest types that this program allows. */
typedef CEU_SLOT_TYPE ceu_slot;
typedef CEU_UNIT_TYPE ceu_unit;
typedef CEU_TAG_TYPE ceu_tag;

/* How many emits of one event are in progress. */
#ifdef CEU_SMALL
typedef uint8_t ceu_depth;
#else
typedef unsigned ceu_depth;
#endif

/* C has no empty arrays. */
#define CEU_ROOM(count) ((count) > 0 ? (count) : 1)

/* A slot holds the gate at which a trail stands, or 0. The odd form is scheduling state. */
#define CEU_OPEN(gate) (2 * (gate))
#define CEU_MARKED(gate) (2 * (gate) + 1)

/* A site is the number of a statement. CEU_AT notes one that might crash. */
#ifndef CEU_AT
#ifdef CEU_HOSTED
#define CEU_AT(site) (ceu_last_site = (site))
#else
#define CEU_AT(site) ((void)0)
#endif
#endif

#include "ceu/hooks.h"

#ifndef CEU_FAULT
#define CEU_FAULT(site, message) ceu_fault(site, message)
#endif
/* For a message that is no literal, which a board cannot keep in flash. */
#ifndef CEU_FAULT_WITH
#define CEU_FAULT_WITH(site, text) CEU_FAULT(site, text)
#endif
#define CEU_CHECK_WITH(holds, site, text) ((holds) ? (void)0 : CEU_FAULT_WITH(site, text))
#define CEU_CHECK(holds, site, message) ((holds) ? (void)0 : CEU_FAULT(site, message))
#define CEU_DIVISOR(x, site) (CEU_CHECK((x) != 0, site, "division by zero"), (x))

#ifndef ceu_out_assert_msg
#define ceu_out_assert_msg(holds, message) CEU_CHECK(holds, -1, message)
#define ceu_out_assert(holds) CEU_CHECK(holds, -1, "assertion failed")
#endif

/* A bool is kept as a byte, and C++ may take it by reference. */
#ifdef __cplusplus
#define CEU_BOOL_PLACE(place) (*(bool *)&(place))
#else
#define CEU_BOOL_PLACE(place) (place)
#endif

/* C++ has already constructed its objects, and clearing one would wreck it. */
#ifdef __cplusplus
#define CEU_CLEAR_NATIVE(place) (__is_trivial(decltype(place)) ? CEU_CLEAR(place) : CEU_STORED(place))
#define CEU_CLEAR_FRAME(place) CEU_STORED(place)
#else
#define CEU_CLEAR_NATIVE(place) CEU_CLEAR(place)
#define CEU_CLEAR_FRAME(place) CEU_CLEAR(place)
#endif
#define CEU_CLEAR(place) ceu_clear(&(place), sizeof(place))

CEU_HELPER void ceu_clear(void *place, size_t size) {
    memset(place, 0, size);
    CEU_CLEARED(place, size);
}

/* Gives an array its first bytes, and clears the rest. */
CEU_HELPER void ceu_fill(void *array, size_t size, const void *first, size_t given, int site CEU_UNUSED) {
    CEU_CHECK(given <= size, site, "the array has no room for this");
    ceu_clear(array, size);
    if (!given) return;
    memcpy(array, first, given);
    CEU_STORED_BYTES(array, given);
}

CEU_HELPER size_t ceu_index(long index, size_t count, int site CEU_UNUSED) {
    CEU_CHECK(index >= 0 && (size_t)index < count, site, "the index is outside the vector");
    return (size_t)index;
}

CEU_HELPER void *ceu_unwrap(const void *pointer, int site CEU_UNUSED) {
    CEU_CHECK(pointer, site, "use of an option that holds no value");
    return (void *)pointer;
}

/* An option of a value starts with its flag. */
CEU_HELPER void *ceu_unwrap_value(const void *option, int site) {
    return ceu_unwrap(*(const uint8_t *)option ? option : NULL, site);
}

/* A union starts with its tag. */
CEU_HELPER void *ceu_union_as(const void *value, unsigned tag, int site CEU_UNUSED) {
    CEU_CHECK(*(const ceu_tag *)value == tag, site, "the value has another tag");
    return (void *)value;
}

CEU_STATIC bool ceu_over;
CEU_STATIC int ceu_result;

/* Set when an organism opens a gate that must sit out the rest of the reaction. */
CEU_STATIC bool ceu_unsettled;
