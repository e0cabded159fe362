/* The recorder, as a program sees it; docs/protocol.md has the records. The platform's agent
 * includes record.c and supplies the functions at the end of this file. */
#ifdef CEU_TIME_32
typedef uint32_t ceu_wide;
#else
typedef uint64_t ceu_wide;
#endif

#ifdef CEU_HOSTED
#ifdef __cplusplus
extern "C" {
#endif
/* Always 0 in the threads that a program starts, so only one thread ever records. */
extern __thread int ceu_recording;
#ifdef __cplusplus
}
#endif
#define CEU_RECORD(call) (ceu_recording ? call : (void)0)

/* The commonest hooks are one call each, which is what an unoptimised build compiles fastest. */
CEU_API void ceu_agent_step(int site);
CEU_API void ceu_agent_store(const void *place, size_t size);
#ifndef __OPTIMIZE__
#define CEU_STEP(site) ceu_agent_step(site)
#define CEU_STORED_BYTES(place, size) ceu_agent_store((const void *)(place), size)
#endif

/* The agent lists the heap's blocks for snapshots. */
CEU_API void *ceu_agent_alloc(size_t size);
CEU_API void ceu_agent_free(void *block);
#define CEU_ALLOC(size) ceu_agent_alloc(size)
#define CEU_FREE(block) ceu_agent_free(block)
#endif

#ifndef CEU_RECORD
#define CEU_RECORD(call) (call)
#endif

CEU_API void ceu_record_reaction(uint8_t cause, unsigned event, ceu_wide time, const void *values, size_t size);
CEU_API void ceu_record_end(void);
CEU_API void ceu_record_step(unsigned site, uint8_t into_c);
CEU_API void ceu_record_store(const void *place, size_t size);
CEU_API void ceu_record_zero(const void *place, size_t size);
CEU_API void ceu_record_wake(const void *instance, unsigned gate);
CEU_API void ceu_record_push(uint8_t what, unsigned id, const void *subject, const void *values, size_t size);
CEU_API void ceu_record_pop(void);
CEU_API void ceu_record_return(const void *frame, size_t size);
CEU_API void ceu_record_born(const void *instance, unsigned unit);
CEU_API void ceu_record_freed(const void *instance, unsigned site);
CEU_API void ceu_record_abort(const void *instance, unsigned gate, unsigned site);
CEU_API void ceu_record_output(unsigned event, const void *values, size_t size);
CEU_API void ceu_record_full(unsigned site);
CEU_API void ceu_record_exit(int result);

/* C may now write here behind the program's back. Returns `place`. */
CEU_API void *ceu_expose(void *place, size_t size);

/* C is given this variable by name, and writes to it if it is a macro or takes a C++ reference. Most
 * C does neither, so only the first and the latest of these are watched. Returns `place`. */
CEU_API void *ceu_lend(void *place, size_t size);

/* The statement that has just woken may go on into C. */
CEU_API void ceu_record_into_c(void);

/* Stores what C changed in exposed memory. */
CEU_API void ceu_sync_exposed(void);

/* Reports a change in a simulated device, even while recording is off. */
CEU_API void ceu_device(unsigned channel, const void *data, size_t size);

/* Ends the program with a Fault record. Site -1 is the last statement reached. */
CEU_API CEU_NORETURN void ceu_record_fault(int site, const char *message);
