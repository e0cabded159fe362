/* The program's interface. Call one function at a time, from one thread, and none from
 * inside an output handler. All of them do nothing once the program has ended. */
#ifndef CEU_API
#ifdef __cplusplus
#define CEU_API extern "C"
#else
#define CEU_API
#endif
#endif

/* Takes an output, CEU_OUT_<NAME>, and its values (NULL for void), which last only for the call.
 * What it returns is the value of the `emit` or `call`. */
typedef int (*ceu_output_handler)(int event, const void *values);

/* Sets the handler of outputs. Without one they are dropped. */
CEU_API void ceu_on_output(ceu_output_handler handler);

/* Runs the boot reaction, and then the input OS_START if the program declares it. Call it once. */
CEU_API void ceu_start(void);

/* Runs the reaction to an input, CEU_IN_<NAME>. `values` points to its ceu_in_<NAME>, or is NULL for void. */
CEU_API void ceu_input(int event, const void *values);

/* Moves the clock on, and runs a reaction for each deadline on the way. */
CEU_API void ceu_advance(int64_t microseconds);

/* Runs one slice of an async, or looks after threads. Returns 0 when neither had work. */
CEU_API int ceu_async(void);

/* Returns the microseconds to the earliest deadline, or -1 when no timer is running.
 * It is 0 while an input from an interrupt handler waits for ceu_advance. */
CEU_API int64_t ceu_deadline(void);

/* Returns 1 when the program has ended, and then stores its result unless `result` is NULL. */
CEU_API int ceu_ended(int *result);
