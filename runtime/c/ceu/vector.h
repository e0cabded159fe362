/* Vectors. One cleared item always follows the last, so that a vector of char is a C string. */
typedef struct {
    void *items;
    CEU_NAMELESS union {
        size_t len;
        size_t nxt; /* its name in C that was written for release 0.12 */
    };
    size_t room;
    bool grows;
#if CEU_HEAP
    bool owns; /* its items are on the heap, though it has a limit */
#endif
} ceu_vector;

CEU_HELPER char *ceu_vector_end(const ceu_vector *vector, size_t size) {
    return (char *)vector->items + vector->len * size;
}

/* The vector must be clear. Without items it uses the heap. */
CEU_HELPER void ceu_vector_open(ceu_vector *vector, void *items, int room) {
    vector->items = items;
    vector->room = (size_t)room;
    vector->grows = !items;
    CEU_STORED(*vector);
}

CEU_HELPER void ceu_vector_close(ceu_vector *vector) {
#if CEU_HEAP
    if ((vector->grows || vector->owns) && vector->items) CEU_FREE(vector->items);
#endif
    CEU_CLEAR(*vector);
}

CEU_HELPER void ceu_vector_reserve(ceu_vector *vector, size_t len, size_t size CEU_UNUSED, int site CEU_UNUSED) {
#if CEU_HEAP
    if (vector->grows && (len > vector->room || !vector->items)) {
        size_t room = len + len / 2 + 3;
        void *items = CEU_ALLOC((room + 1) * size);
        CEU_CHECK(items, site, "no memory is left for the vector");
        ceu_clear(items, (room + 1) * size);
        if (vector->items) {
            memcpy(items, vector->items, vector->len * size);
            CEU_STORED_BYTES(items, vector->len * size);
            CEU_FREE(vector->items);
        }
        CEU_SET(vector->items, items);
        CEU_SET(vector->room, room);
    }
#endif
    CEU_CHECK(len <= vector->room, site, "the vector is full");
}

#if CEU_HEAP
/* Gives an empty vector on the heap room for so many items, and no more. */
CEU_HELPER void ceu_vector_limit(ceu_vector *vector, long limit, size_t size, int site) {
    CEU_CHECK(limit >= 0 && (size_t)limit < (size_t)-1 / 4 / size, site, "a vector cannot have this limit");
    ceu_vector_reserve(vector, (size_t)limit, size, site);
    vector->room = (size_t)limit;
    vector->grows = false;
    vector->owns = true;
    CEU_STORED(*vector);
}
#endif

/* The items, for C to read and write. */
CEU_HELPER void *ceu_vector_items(ceu_vector *vector, size_t size, int site) {
    ceu_vector_reserve(vector, vector->len, size, site);
    return CEU_EXPOSED(void *, vector->items, (vector->room + 1) * size);
}

/* C is about to get a pointer to one of the items. */
CEU_HELPER ceu_vector *ceu_vector_exposed(ceu_vector *vector, size_t size CEU_UNUSED) {
    if (vector->items) (void)CEU_EXPOSED(void *, vector->items, (vector->room + 1) * size);
    return vector;
}

CEU_HELPER int ceu_vector_bound(const ceu_vector *vector) {
    return vector->grows ? 0 : (int)vector->room;
}

CEU_HELPER void *ceu_vector_at(const ceu_vector *vector, long index, size_t size, int site CEU_UNUSED) {
    CEU_CHECK(index >= 0 && (size_t)index < vector->len, site, "the index is outside the vector");
    return (char *)vector->items + (size_t)index * size;
}

CEU_HELPER void ceu_vector_cut(ceu_vector *vector, long len, size_t size, int site CEU_UNUSED) {
    CEU_CHECK(len >= 0 && (size_t)len <= vector->len, site, "assigning to `$` can only shorten a vector");
    CEU_SET(vector->len, (size_t)len);
    if (vector->items) ceu_clear(ceu_vector_end(vector, size), size);
}

/* The items that a longer vector gains are whatever C has put there, or else clear. */
CEU_HELPER void ceu_vector_resize(ceu_vector *vector, long len, size_t size, int site) {
    CEU_CHECK(len >= 0 && (size_t)len < (size_t)-1 / 4 / size, site, "a vector cannot have this length");
    ceu_vector_reserve(vector, (size_t)len, size, site);
    CEU_SET(vector->len, (size_t)len);
    ceu_clear(ceu_vector_end(vector, size), size);
}

/* Writes items from an index on, and says whether they fit. Only with may_grow can they lengthen the vector. */
CEU_HELPER int ceu_vector_copy_buffer(ceu_vector *vector, long at, const void *items, long count, int may_grow,
                                      size_t size, int site) {
    size_t end = (size_t)at + (size_t)count;
    if (at < 0 || count < 0) return 0;
    if (end > vector->len) {
        if (!may_grow || (!vector->grows && end > vector->room)) return 0;
        ceu_vector_resize(vector, (long)end, size, site);
    }
    if (!count) return 1;
    memmove((char *)vector->items + (size_t)at * size, items, (size_t)count * size);
    CEU_STORED_BYTES((char *)vector->items + (size_t)at * size, (size_t)count * size);
    return 1;
}

CEU_HELPER void ceu_vector_add(ceu_vector *vector, const void *items, size_t count, size_t size, int site) {
    if (!count) return;
    ceu_vector_reserve(vector, vector->len + count, size, site);
    memmove(ceu_vector_end(vector, size), items, count * size);
    CEU_STORED_BYTES(ceu_vector_end(vector, size), count * size);
    CEU_SET(vector->len, vector->len + count);
    ceu_clear(ceu_vector_end(vector, size), size);
}

CEU_HELPER void ceu_vector_add_text(ceu_vector *vector, const char *text, int site) {
    ceu_vector_add(vector, text, strlen(text), 1, site);
}

CEU_HELPER void ceu_vector_add_all(ceu_vector *vector, const ceu_vector *other, size_t size, int site) {
    CEU_CHECK(other != vector, site, "a vector can only come first in its own new value");
    ceu_vector_add(vector, other->items, other->len, size, site);
}

CEU_HELPER void ceu_vector_copy(ceu_vector *vector, const ceu_vector *other, size_t size, int site) {
    if (other == vector) return;
    ceu_vector_cut(vector, 0, size, site);
    ceu_vector_add_all(vector, other, size, site);
}
