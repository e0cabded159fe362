/* SHOW(x) prints a line with the kind of a number (r, u or s) and its bytes, the lowest first. */
static void __attribute__((noinline)) show_bytes(char kind, const void *place, unsigned size) {
    const unsigned char *next = (const unsigned char *)place;
    printf("%c ", kind);
    while (size--) printf("%02x", *next++);
    printf("\n");
}

#define SHOW(x)                                                                                                   \
    do {                                                                                                          \
        __typeof__((x) + 0) shown = (x), least = -1;                                                              \
        show_bytes(__builtin_classify_type(shown) == 8 ? 'r' : least > 0 ? 'u' : 's', &shown, sizeof shown);      \
    } while (0)
