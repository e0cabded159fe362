/* Organisms and traverse frames: their common header, their pools, and holds on them. */
#if defined(CEU_SMALL) || !CEU_POOLS
#define CEU_BACK_LINKS 0
#else
#define CEU_BACK_LINKS 1
#endif

typedef struct ceu_org {
#if CEU_POOLS
    struct ceu_org *next;
    struct ceu_pool *pool; /* NULL for an organism declared with `var` */
#endif
#if CEU_BACK_LINKS
    struct ceu_org *previous;
#endif
#if CEU_THROWS
    ceu_catch *catches; /* the innermost around it */
#endif
#if CEU_RESULTS
    int result;
#endif
#if CEU_UNIT_IDS
    ceu_unit unit;
#endif
#if CEU_LIVENESS || !CEU_POOLS
    bool alive;
#endif
} ceu_org;

CEU_HELPER void *ceu_bound(const void *alias, int site CEU_UNUSED) {
    CEU_CHECK(alias, site, "use of an alias that is not bound, or whose variable has ended");
    return (void *)alias;
}

/* The instance of `type` whose variable `member` is the instance `held`. */
#define CEU_HOLDER(type, member, held) ((type *)(void *)((char *)(held) - offsetof(type, member)))

/* Whoever runs other trails holds the organisms that it will touch afterwards. When one dies,
 * `org` becomes NULL, and `next`, a cursor in a pool, moves on. Holds live on the C stack. */
typedef struct ceu_hold {
    struct ceu_hold *outer;
    ceu_org *org, *next;
} ceu_hold;

CEU_STATIC ceu_hold *ceu_holds;

CEU_HELPER void ceu_hold_on(ceu_hold *hold, void *org, ceu_org *next) {
    hold->outer = ceu_holds;
    hold->org = (ceu_org *)org;
    hold->next = next;
    ceu_holds = hold;
}

CEU_HELPER ceu_org *ceu_let_go(ceu_hold *hold) {
    ceu_holds = hold->outer;
    return hold->org;
}

#if CEU_POOLS
typedef struct ceu_pool {
    ceu_org *first;
#if CEU_BACK_LINKS
    ceu_org *last;
#endif
    ceu_store store;
#if CEU_THROWS
    ceu_catch *catches;
#endif
#if CEU_CURSORS
    struct ceu_cursor *cursors;
#endif
#if CEU_POOL_LIMITS
    size_t room; /* one more than the instances that it may still take, or 0 for any number */
#endif
#if CEU_LATE_SLOTS
    void *kept; /* the items of those that ended in the reaction kept_in */
    uint32_t kept_in;
#endif
} ceu_pool;

#if CEU_CURSORS
#include "ceu/cursor.h"
#else
#define ceu_cursors_end(pool) ((void)0)
#endif

#if CEU_POOL_LIMITS
CEU_HELPER void ceu_pool_limit(ceu_pool *pool, long limit) {
    CEU_SET(pool->room, limit > 0 ? (size_t)limit + 1 : 1);
}
#endif

#if CEU_LATE_SLOTS
CEU_STATIC uint32_t ceu_reactions;

/* Each pool looks after itself when it is next used, since it may be gone by the end of the reaction. */
CEU_HELPER void ceu_pool_free_kept(ceu_pool *pool) {
    if (pool->kept_in == ceu_reactions) return;
    while (pool->kept) ceu_store_give(&pool->store, ceu_unstack_item(&pool->kept), false);
    CEU_STORED(pool->kept);
    CEU_SET(pool->kept_in, ceu_reactions);
}
#endif

/* Returns the link that points to `org`, or the null one at the end of the pool. */
CEU_HELPER ceu_org **ceu_link_to(ceu_pool *pool, ceu_org *org) {
#if CEU_BACK_LINKS
    ceu_org *previous = org ? org->previous : pool->last;
    return previous ? &previous->next : &pool->first;
#else
    ceu_org **link = &pool->first;
    while (*link != org) link = &(*link)->next;
    return link;
#endif
}

CEU_HELPER void *ceu_pool_add(ceu_pool *pool, size_t size, int site) {
    ceu_org *org;
#if CEU_LATE_SLOTS
    ceu_pool_free_kept(pool);
#endif
#if CEU_POOL_LIMITS
    if (pool->room == 1) {
        CEU_FULL(site);
        return NULL;
    }
#endif
    org = (ceu_org *)ceu_store_take(&pool->store, size, site);
    if (!org) return NULL;
#if CEU_POOL_LIMITS
    if (pool->room) CEU_SET(pool->room, pool->room - 1);
#endif
    CEU_SET(org->pool, pool);
    CEU_SET(*ceu_link_to(pool, NULL), org);
#if CEU_BACK_LINKS
    CEU_SET(org->previous, pool->last);
    CEU_SET(pool->last, org);
#endif
    return org;
}

CEU_HELPER void ceu_pool_remove(ceu_pool *pool, ceu_org *org, bool watched) {
    ceu_org **link = ceu_link_to(pool, org);
    CEU_SET(*link, org->next);
#if CEU_CURSORS
    ceu_cursors_skip(pool, org, link);
#endif
#if CEU_POOL_LIMITS
    if (pool->room) CEU_SET(pool->room, pool->room + 1);
#endif
#if CEU_BACK_LINKS
    CEU_SET(*(org->next ? &org->next->previous : &pool->last), org->previous);
#endif
    ceu_store_give(&pool->store, org, watched);
}
#endif

/* The organism's memory must be clear. */
CEU_HELPER void ceu_org_born(ceu_org *org CEU_UNUSED, unsigned unit CEU_UNUSED) {
#if CEU_UNIT_IDS
    CEU_SET(org->unit, (ceu_unit)unit);
#endif
#if CEU_LIVENESS
    CEU_SET(org->alive, true);
#endif
    CEU_RECORD(ceu_record_born(org, unit));
}

/* Its trails must be gone. */
CEU_HELPER void ceu_org_died(ceu_org *org, bool watched, int site CEU_UNUSED) {
    ceu_hold *hold;
#if CEU_LIVENESS
    if (!org->alive) return;
    CEU_SET(org->alive, false);
#endif
    CEU_RECORD(ceu_record_freed(org, (unsigned)site));
    if (watched) ceu_dying = true;
    for (hold = ceu_holds; hold; hold = hold->outer) {
        if (hold->org == org) hold->org = NULL;
#if CEU_POOLS
        if (hold->next == org) hold->next = org->next;
#endif
    }
#if CEU_POOLS
    if (org->pool) ceu_pool_remove(org->pool, org, watched);
#endif
}

#if CEU_LATE_SLOTS
/* Its room in a bounded pool comes free only after this reaction. */
CEU_HELPER void ceu_org_died_keeping_room(ceu_org *org, bool watched, int site) {
    ceu_pool *pool = org->pool;
#if CEU_LIVENESS
    if (!org->alive) return;
#endif
    if (pool) ceu_pool_free_kept(pool);
    ceu_org_died(org, watched, site);
    if (!pool || !pool->store.spare) return;
    ceu_stack_item(&pool->kept, ceu_unstack_item(&pool->store.spare));
    CEU_STORED(pool->store.spare);
    CEU_STORED(pool->kept);
}
#endif

#if CEU_LIVENESS
CEU_HELPER ceu_org *ceu_if_alive(const void *org) {
    return org && ((const ceu_org *)org)->alive ? (ceu_org *)org : NULL;
}

CEU_HELPER ceu_org *ceu_running(const void *org, int site CEU_UNUSED) {
    CEU_CHECK(ceu_if_alive(org), site, "use of an alias whose instance has ended, or never started");
    return (ceu_org *)org;
}

/* Checks the option pointer at `place`, and returns that place. */
CEU_HELPER void *ceu_unwrap_weak(void *place, int site) {
    void *org;
    memcpy(&org, place, sizeof org);
    ceu_unwrap(ceu_if_alive(org), site);
    return place;
}
#endif

#if CEU_RESULTS
#define ceu_set_result(org, value) CEU_SET(((ceu_org *)(org))->result, value)

CEU_HELPER int ceu_result_of(const void *org) {
    return org ? ((const ceu_org *)org)->result : 0;
}
#else
#define ceu_set_result(org, value) ((void)(value))
#endif

#if CEU_UNIT_IDS
CEU_HELPER ceu_org *ceu_if_unit(ceu_org *org, unsigned unit) {
    return org && org->unit == unit ? org : NULL;
}
#endif
