/* Memory that C or an interrupt handler may write behind the program's back. There is no room
 * for a copy to compare with, so each region has a checksum. */
static struct ceu_region {
    const uint8_t *start, *end;
    uint16_t sum;
} ceu_regions[8];

static uint8_t ceu_region_count;

#define CEU_EACH_REGION(r) for (ceu_region *r = ceu_regions; CEU_EXPOSES && r < ceu_regions + ceu_region_count; r++)

static uint16_t ceu_sum(const ceu_region *r) { return ceu_checksum_of(r->start, r->end - r->start); }

/* Returns the region that has, or should take, a place: when all are in use, the nearest. */
static ceu_region *ceu_region_for(const uint8_t *start, const uint8_t *end) {
    ceu_region *unused = NULL, *nearest = NULL;
    size_t least = SIZE_MAX;
    CEU_EACH_REGION(r) {
        size_t distance = start >= r->end ? end - r->end : end <= r->start ? r->start - start : 0;
        if (!r->start) {
            unused = r;
        } else if (distance < least) {
            least = distance;
            nearest = r;
        }
    }
    if (!least) return nearest;
    if (!unused && ceu_region_count < sizeof ceu_regions / sizeof *ceu_regions) unused = &ceu_regions[ceu_region_count++];
    return unused ? unused : nearest;
}

CEU_API void *ceu_expose(void *place, size_t size) {
    const uint8_t *start = (const uint8_t *)place, *end = start + size;
    if (!place || CEU_HANDLING) return place;
    ceu_region *r = ceu_region_for(start, end);
    if (!r->start || start < r->start || end > r->end) {
        bool changed = r->start && r->sum != ceu_sum(r);
        if (!r->start || start < r->start) r->start = start;
        if (end > r->end) r->end = end;
        r->sum = ceu_sum(r) + changed;
    }
    return place;
}

CEU_API void ceu_sync_exposed(void) {
    if (CEU_HANDLING) return;
    ceu_sync_loans();
    CEU_EACH_REGION(r) {
        uint16_t sum = ceu_sum(r);
        if (!r->start || sum == r->sum) continue;
        ceu_record_store(r->start, r->end - r->start);
        r->sum = sum;
    }
}

/* A store that covers a region has told the debugger all of it. */
static void ceu_noted(const void *place, size_t size) {
    const uint8_t *start = (const uint8_t *)place;
    if (CEU_HANDLING) return;
    ceu_note_in_loans(start, start + size);
    CEU_EACH_REGION(r) {
        if (start <= r->start && r->end <= start + size) r->sum = ceu_sum(r);
    }
}

/* Whatever lies between the heap and the stack pointer, or in this frame, is out of use. */
static void ceu_forget_exposed(const void *frame, size_t size) {
    ceu_forget_loans(ceu_heap_end(), (const uint8_t *)frame + size);
    CEU_EACH_REGION(r) {
        if (r->start >= ceu_heap_end() && r->end <= (const uint8_t *)frame + size) r->start = r->end = NULL;
    }
}
