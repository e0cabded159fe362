/* Hints to the C compiler, where it takes them. */
#ifdef __GNUC__
#define CEU_UNUSED __attribute__((unused))
#define CEU_NORETURN __attribute__((noreturn))
#define CEU_NAMELESS __extension__
#define CEU_MAY_ALIAS __attribute__((may_alias))
#else
#define CEU_UNUSED
#define CEU_NORETURN
#define CEU_NAMELESS
#define CEU_MAY_ALIAS
#endif
#define CEU_STATIC static CEU_UNUSED
#define CEU_HELPER static inline CEU_UNUSED

/* GCC cannot always see that lists of frames on the C stack are unlinked before those return,
 * or that only the items of a pool that grows are freed. */
#if defined(__GNUC__) && __GNUC__ >= 12 && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#pragma GCC diagnostic ignored "-Wfree-nonheap-object"
#endif
