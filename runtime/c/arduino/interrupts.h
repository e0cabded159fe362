/* `interrupt [n, mode]` is attachInterrupt for an external interrupt; otherwise n is a vector. */
typedef void (*ceu_isr)(void);

/* The small agent needs its interrupts, and a program that goes with it has none to keep out. */
#if CEU_CORE || !CEU_DEBUG
#define ceu_out_isr_off() cli()
#define ceu_out_isr_on() sei()
#endif

#if CEU_HANDLERS
#if CEU_DEBUG
static void ceu_run_isr(ceu_isr handler);
#else
static inline void ceu_run_isr(ceu_isr handler) {
    if (handler) handler();
}
#endif

#ifdef INT7_vect
#define CEU_EXTERNALS(X) X(0) X(1) X(2) X(3) X(4) X(5)
#else
#define CEU_EXTERNALS(X) X(0) X(1)
#endif

/* Each vector and external interrupt has its own variable, so an unused one takes no room. */
template <int number, bool external> struct ceu_isr_slot {
    static ceu_isr handler;

    static void run(void) { ceu_run_isr(handler); }

    static void set(ceu_isr next) {
        uint8_t status = SREG;
        cli();
        handler = next;
        asm volatile("" ::: "memory");
        SREG = status;
    }
};
template <int number, bool external> ceu_isr ceu_isr_slot<number, external>::handler;

#define CEU_VECTOR_NAME(number) __vector_##number
#define CEU_DEFINE_VECTOR(number) \
    ISR(CEU_VECTOR_NAME(number)) { ceu_isr_slot<number, false>::run(); }

/* Returns whether the program has such a vector. */
static inline bool ceu_set_isr(int number, ceu_isr handler) {
#define CEU_SET_VECTOR(n) \
    if (number == n) return ceu_isr_slot<n, false>::set(handler), true;
    CEU_VECTORS(CEU_SET_VECTOR)
    return false;
}

static inline __attribute__((always_inline)) bool ceu_set_isr(int number, int mode, ceu_isr handler) {
#define CEU_SET_EXTERNAL(n)                                                                \
    if (number == n) {                                                                     \
        ceu_isr_slot<n, true>::set(handler);                                               \
        handler ? attachInterrupt(n, ceu_isr_slot<n, true>::run, mode) : detachInterrupt(n); \
        return true;                                                                       \
    }
    CEU_EXTERNALS(CEU_SET_EXTERNAL)
    return ceu_set_isr(number, handler);
}

#define ceu_platform_isr(...) CEU_CHECK(ceu_set_isr(__VA_ARGS__), -1, "the board has no such interrupt")
#endif
