/* Where outputs and interrupts go when neither the program's C nor the platform takes them. */
CEU_STATIC ceu_output_handler ceu_handler;

CEU_HELPER int ceu_output(int event, const void *values) {
    return ceu_handler ? ceu_handler(event, values) : 0;
}

/* A platform with interrupts defines ceu_platform_isr(args..., handler); a null handler detaches. */
#ifndef ceu_platform_isr
#define ceu_platform_isr(...) ((void)0)
#endif
#ifndef ceu_out_isr_off
#define ceu_out_isr_off() ((void)0)
#endif
#ifndef ceu_out_isr_on
#define ceu_out_isr_on() ((void)0)
#endif
#ifndef ceu_out_log
#define ceu_out_log(mode, value) ((mode) ? (void)fprintf(stderr, "%ld", (long)(value)) : (void)fputs((const char *)(value), stderr))
#endif
