/* The place of a loop in a pool that may change under it, even while the loop awaits. It visits
 * those that are spawned meanwhile too. */
typedef struct ceu_cursor {
    struct ceu_cursor *other;
    ceu_pool *pool; /* NULL once that is gone */
    ceu_org **link; /* leads to the next to visit */
} ceu_cursor;

CEU_HELPER void ceu_cursor_open(ceu_cursor *cursor, ceu_pool *pool) {
    cursor->other = pool->cursors;
    cursor->pool = pool;
    cursor->link = &pool->first;
    CEU_STORED(*cursor);
    CEU_SET(pool->cursors, cursor);
}

CEU_HELPER bool ceu_cursor_has_next(const ceu_cursor *cursor) {
    return cursor->pool && *cursor->link;
}

CEU_HELPER ceu_org *ceu_cursor_next(ceu_cursor *cursor) {
    ceu_org *org = *cursor->link;
    CEU_SET(cursor->link, &org->next);
    return org;
}

CEU_HELPER void ceu_cursor_close(ceu_cursor *cursor) {
    ceu_cursor **link;
    if (!cursor->pool) return;
    for (link = &cursor->pool->cursors; *link != cursor; link = &(*link)->other) continue;
    CEU_SET(*link, cursor->other);
}

/* `org`, which `link` led to, has left the pool. */
CEU_HELPER void ceu_cursors_skip(ceu_pool *pool, ceu_org *org, ceu_org **link) {
    ceu_cursor *cursor;
    for (cursor = pool->cursors; cursor; cursor = cursor->other) {
        if (cursor->link == &org->next) CEU_SET(cursor->link, link);
    }
}

CEU_HELPER void ceu_cursors_end(ceu_pool *pool) {
    ceu_cursor *cursor;
    for (cursor = pool->cursors; cursor; cursor = cursor->other) CEU_SET(cursor->pool, (ceu_pool *)NULL);
}
