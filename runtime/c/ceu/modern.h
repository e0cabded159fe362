/* The names that programs from Céu 0.20 on expect their own C to know. */
typedef void none;
typedef int integer;
typedef unsigned uint;
typedef size_t usize;
typedef ptrdiff_t ssize;
typedef float real, r32;
typedef double r64;

CEU_HELPER void *ceu_resource(const void *pointer, int site CEU_UNUSED) {
    CEU_CHECK(pointer, site, "C returned null, and only a `var&?` can stay unbound");
    return (void *)pointer;
}

/* A thread is meant to be under way once it is started, so it gets a head start on the asyncs. */
#define CEU_THREADS_GO_FIRST
