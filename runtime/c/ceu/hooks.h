/* The points at which a debug build reports what it does. A release build holds none of this. */
enum { CEU_BY_BOOT, CEU_BY_INPUT, CEU_BY_TIMER, CEU_BY_ASYNC, CEU_BY_ASYNC_INPUT, CEU_BY_START };
enum { CEU_FOR_EMIT, CEU_FOR_LAUNCH, CEU_FOR_CALL, CEU_FOR_FINALIZER, CEU_FOR_NOTICE };

#if CEU_DEBUG
#include "ceu/record.h"
#include "ceu/unsigned.h"

#ifndef CEU_STEP
#define CEU_STEP(site) (CEU_AT(site), CEU_RECORD(ceu_record_step(site, 0)))
#endif
#define CEU_STEP_INTO_C(site) (CEU_AT(site), CEU_RECORD(ceu_record_step(site, 1)))
#define CEU_SET(place, ...)                        \
    do {                                           \
        __typeof__(place) ceu_new = (__VA_ARGS__); \
        __typeof__(place) *ceu_old = &(place);     \
        *ceu_old = ceu_new;                        \
        CEU_STORED(*ceu_old);                      \
    } while (0)
/* For a place that can be named twice. */
#define CEU_PUT(place, ...) ((place) = (__VA_ARGS__), CEU_STORED(place))
#define CEU_EXPOSED(type, place, size) ((type)ceu_expose((void *)(place), size))
#define CEU_LENT(type, place) ((type)ceu_lend((void *)(place), sizeof(*(type)0)))
#else
#define CEU_RECORD(call) ((void)0)
#define CEU_SET(place, ...) ((place) = (__VA_ARGS__))
#define CEU_EXPOSED(type, place, size) ((type)(place))
#define ceu_device(channel, data, size) ((void)(channel), (void)(data), (void)(size))
#endif

#define CEU_STORED(place) CEU_STORED_BYTES(&(place), sizeof(place))
#ifndef CEU_STORED_BYTES
#define CEU_STORED_BYTES(place, size) CEU_RECORD(ceu_record_store((const void *)(place), size))
#endif
#define CEU_CLEARED(place, size) CEU_RECORD(ceu_record_zero(place, size))
#define CEU_FULL(site) CEU_RECORD(ceu_record_full(site))
#define CEU_PUSH(what, id, subject, values, size) CEU_RECORD(ceu_record_push(what, id, subject, values, size))
#define CEU_POP() CEU_RECORD(ceu_record_pop())

/* The debugger sees only what is stored, so a literal's text is reported when a pointer to it is. */
#if CEU_DEBUG && defined(CEU_HOSTED)
CEU_HELPER char *ceu_shown_text(const char *text, size_t size) {
    CEU_STORED_BYTES(text, size);
    return (char *)text;
}
#define CEU_LITERAL(text) ceu_shown_text(text, sizeof(text))
#else
#define CEU_LITERAL(text) ((char *)(text))
#endif

#ifndef CEU_LAYOUT_SECTION
#define CEU_LAYOUT_SECTION
#endif

#ifndef CEU_ALLOC
#define CEU_ALLOC(size) malloc(size)
#define CEU_FREE(block) free(block)
#endif
