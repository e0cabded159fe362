/* Vectors. One cleared item always follows the last, so that a vector of char is a C string.
 * A ring's items start at `first`, and wrap round after room + 1 of them. */
#define CEU_HAS_VECTORS

/* How to copy and release an item that has memory of its own on the heap. */
typedef struct {
    void (*own)(void *item, int site);
    void (*close)(void *item);
} ceu_item_care;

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
#if CEU_RINGS
    bool ring;
    size_t first;
#endif
#if CEU_INNER_VECTORS
    uint8_t inside; /* in data, which is copied whole, the items are this far from the head */
#endif
#if CEU_DEEP_VECTORS
    const ceu_item_care *care;
#endif
#if CEU_SIZED_VECTORS
    size_t unit; /* the size of an item */
#endif
} ceu_vector;

CEU_HELPER char *ceu_vector_start(const ceu_vector *vector) {
#if CEU_INNER_VECTORS
    if (vector->inside) return (char *)vector + vector->inside;
#endif
    return (char *)vector->items;
}

/* Where the item with this index is among all that there is room for. */
CEU_HELPER size_t ceu_vector_slot(const ceu_vector *vector CEU_UNUSED, size_t index) {
#if CEU_RINGS
    index += vector->first;
    if (index > vector->room) index -= vector->room + 1;
#endif
    return index;
}

CEU_HELPER char *ceu_vector_item(const ceu_vector *vector, size_t index, size_t size) {
    return ceu_vector_start(vector) + ceu_vector_slot(vector, index) * size;
}

/* How many of count items, from an index on, come before a ring wraps. */
CEU_HELPER size_t ceu_vector_run(const ceu_vector *vector CEU_UNUSED, size_t index CEU_UNUSED, size_t count) {
#if CEU_RINGS
    size_t left = vector->room + 1 - ceu_vector_slot(vector, index);
    if (left < count) return left;
#endif
    return count;
}

CEU_HELPER char *ceu_vector_end(const ceu_vector *vector, size_t size) {
    return ceu_vector_item(vector, vector->len, size);
}

/* Copies all the items, in their order. */
CEU_HELPER void ceu_vector_read(const ceu_vector *vector, void *into, size_t size) {
    size_t run = ceu_vector_run(vector, 0, vector->len);
    memcpy(into, ceu_vector_item(vector, 0, size), run * size);
    if (run < vector->len) memcpy((char *)into + run * size, ceu_vector_start(vector), (vector->len - run) * size);
}

/* There must be room for the items. */
CEU_HELPER void ceu_vector_write(ceu_vector *vector, size_t at, const void *items, size_t count, size_t size) {
    size_t run = ceu_vector_run(vector, at, count);
    memmove(ceu_vector_item(vector, at, size), items, run * size);
    CEU_STORED_BYTES(ceu_vector_item(vector, at, size), run * size);
    if (run == count) return;
    memmove(ceu_vector_start(vector), (const char *)items + run * size, (count - run) * size);
    CEU_STORED_BYTES(ceu_vector_start(vector), (count - run) * size);
}

#if CEU_DEEP_VECTORS
CEU_HELPER void ceu_vector_own_items(ceu_vector *vector, size_t from, int site) {
    for (; vector->care && from < vector->len; from++) vector->care->own(ceu_vector_item(vector, from, vector->unit), site);
}

CEU_HELPER void ceu_vector_close_items(ceu_vector *vector, size_t from, size_t to) {
    for (; vector->care && from < to; from++) vector->care->close(ceu_vector_item(vector, from, vector->unit));
}
#else
#define ceu_vector_own_items(vector, from, site) ((void)0)
#define ceu_vector_close_items(vector, from, to) ((void)0)
#endif

/* The vector must be clear. Without items it uses the heap. */
CEU_HELPER void ceu_vector_open(ceu_vector *vector, void *items, int room) {
    vector->items = items;
    vector->room = (size_t)room;
    vector->grows = !items;
    CEU_STORED(*vector);
}

/* Says what only some programs need to know of a vector, before it is opened. */
CEU_HELPER void ceu_vector_shape(ceu_vector *vector CEU_UNUSED, bool ring CEU_UNUSED, size_t size CEU_UNUSED,
                                 const ceu_item_care *care CEU_UNUSED) {
#if CEU_RINGS
    vector->ring = ring;
#endif
#if CEU_SIZED_VECTORS
    vector->unit = size;
#endif
#if CEU_DEEP_VECTORS
    vector->care = care;
#endif
}

CEU_HELPER void ceu_vector_close(ceu_vector *vector) {
    ceu_vector_close_items(vector, 0, vector->len);
#if CEU_HEAP
    if ((vector->grows || vector->owns) && vector->items) CEU_FREE(vector->items);
#endif
    CEU_CLEAR(*vector);
}

#if CEU_HEAP
/* Gives the vector a new block with a copy of its items. The old one is the caller's to free. */
CEU_HELPER void ceu_vector_move(ceu_vector *vector, size_t room, size_t size, int site CEU_UNUSED) {
    void *items = CEU_ALLOC((room + 1) * size);
    CEU_CHECK(items, site, "no memory is left for the vector");
    ceu_clear(items, (room + 1) * size);
    if (vector->items) {
        ceu_vector_read(vector, items, size);
        CEU_STORED_BYTES(items, vector->len * size);
    }
    CEU_SET(vector->items, items);
    CEU_SET(vector->room, room);
#if CEU_RINGS
    CEU_SET(vector->first, 0);
#endif
}
#endif

CEU_HELPER void ceu_vector_reserve(ceu_vector *vector, size_t len, size_t size CEU_UNUSED, int site CEU_UNUSED) {
#if CEU_HEAP
    if (vector->grows && (len > vector->room || !vector->items)) {
        void *old = vector->items;
        ceu_vector_move(vector, len + len / 2 + 3, size, site);
        if (old) CEU_FREE(old);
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
    return CEU_EXPOSED(void *, ceu_vector_start(vector), (vector->room + 1) * size);
}

/* A pointer to an item, or to where C may put another. */
CEU_HELPER void *ceu_vector_address(ceu_vector *vector, long index, size_t size, int site) {
    char *items = (char *)ceu_vector_items(vector, size, site);
    CEU_CHECK(index >= 0 && (size_t)index <= (vector->grows ? vector->len : vector->room), site, "the index is outside the vector");
    return items + ceu_vector_slot(vector, (size_t)index) * size;
}

/* C is about to get a pointer to one of the items. */
CEU_HELPER ceu_vector *ceu_vector_exposed(ceu_vector *vector, size_t size CEU_UNUSED) {
    if (vector->items) (void)CEU_EXPOSED(void *, vector->items, (vector->room + 1) * size);
    return vector;
}

CEU_HELPER int ceu_vector_bound(const ceu_vector *vector) {
    return vector->grows ? 0 : (int)vector->room;
}

/* From Céu 0.20 on, a vector without a limit has as much room as it uses. */
CEU_HELPER size_t ceu_vector_capacity(const ceu_vector *vector) {
    return vector->grows ? vector->len : vector->room;
}

CEU_HELPER void *ceu_vector_at(const ceu_vector *vector, long index, size_t size, int site CEU_UNUSED) {
    CEU_CHECK(index >= 0 && (size_t)index < vector->len, site, "the index is outside the vector");
    return ceu_vector_item(vector, (size_t)index, size);
}

/* A ring loses its oldest items, and any other vector its last. */
CEU_HELPER void ceu_vector_cut(ceu_vector *vector, long len, size_t size, int site CEU_UNUSED) {
    CEU_CHECK(len >= 0 && (size_t)len <= vector->len, site, "assigning to `$` can only shorten a vector");
#if CEU_RINGS
    if (vector->ring) {
        ceu_vector_close_items(vector, 0, vector->len - (size_t)len);
        CEU_SET(vector->first, len ? ceu_vector_slot(vector, vector->len - (size_t)len) : 0);
        vector->len = (size_t)len;
    }
#endif
    ceu_vector_close_items(vector, (size_t)len, vector->len);
    CEU_SET(vector->len, (size_t)len);
    if (ceu_vector_start(vector)) ceu_clear(ceu_vector_end(vector, size), size);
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
    if (count) ceu_vector_write(vector, (size_t)at, items, (size_t)count, size);
    return 1;
}

CEU_HELPER void ceu_vector_add(ceu_vector *vector, const void *items, size_t count, size_t size, int site) {
    if (!count) return;
    ceu_vector_reserve(vector, vector->len + count, size, site);
    ceu_vector_write(vector, vector->len, items, count, size);
    CEU_SET(vector->len, vector->len + count);
    ceu_clear(ceu_vector_end(vector, size), size);
}

CEU_HELPER void ceu_vector_add_text(ceu_vector *vector, const char *text, int site) {
    ceu_vector_add(vector, text, strlen(text), 1, site);
}

/* Adds the text and the zero that ends it. */
CEU_HELPER void ceu_vector_add_string(ceu_vector *vector, const char *text, int site) {
    size_t count = strlen(text) + 1;
#if CEU_HEAP
    uintptr_t at = (uintptr_t)text - (uintptr_t)vector->items;
    if (vector->grows && vector->items && at < vector->len && !ceu_vector_slot(vector, 0)) { /* its own text, which may move */
        ceu_vector_reserve(vector, vector->len + count, 1, site);
        text = (const char *)vector->items + at;
    }
#endif
    ceu_vector_add(vector, text, count, 1, site);
}

CEU_HELPER void ceu_vector_add_all(ceu_vector *vector, const ceu_vector *other, size_t size, int site) {
    size_t run = ceu_vector_run(other, 0, other->len);
    CEU_CHECK(other != vector, site, "a vector can only come first in its own new value");
    if (!run) return;
    ceu_vector_add(vector, ceu_vector_item(other, 0, size), run, size, site);
    ceu_vector_add(vector, ceu_vector_start(other), other->len - run, size, site);
    ceu_vector_own_items(vector, vector->len - other->len, site);
}

CEU_HELPER void ceu_vector_assign(ceu_vector *vector, const ceu_vector *other, size_t size, int site) {
    if (other == vector) return;
    ceu_vector_cut(vector, 0, size, site);
    ceu_vector_add_all(vector, other, size, site);
}

#if CEU_INNER_VECTORS
/* Opens a clear vector in data that is still being built. Nothing is recorded, since that is yet to be stored. */
CEU_HELPER void ceu_vector_open_inner(ceu_vector *vector, void *items, int room) {
    vector->inside = items ? (uint8_t)((char *)items - (char *)vector) : 0;
    vector->room = (size_t)room;
    vector->grows = !items;
}

/* The vector is a copy of another's bytes, and must share nothing with it. */
CEU_HELPER void ceu_vector_own(ceu_vector *vector CEU_UNUSED, size_t size CEU_UNUSED, int site CEU_UNUSED) {
#if CEU_HEAP
    if (vector->items) ceu_vector_move(vector, vector->room, size, site);
#endif
    ceu_vector_own_items(vector, 0, site);
}
#endif
