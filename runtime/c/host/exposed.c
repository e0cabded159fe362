/* Memory that C may write to behind the program's back. Each range has a copy of what the
 * debugger last saw there. The ranges are sorted and do not overlap. */
typedef struct {
    uint8_t *start, *end, *seen;
    bool exposed, kept; /* with neither, it lasts only as long as its loan */
    uint64_t loan;      /* the number of its latest */
} ceu_range;

static ceu_range *ceu_ranges;
static size_t ceu_range_count, ceu_range_room;

/* Every range costs time at every call of C, so few are there only because they were lent:
 * the first, which is when C tends to keep a reference, and the latest. */
enum { CEU_KEPT_LOANS = 64, CEU_LATEST_LOANS = 32 };
static const uint8_t *ceu_latest_loans[CEU_LATEST_LOANS];
static uint64_t ceu_loan_count;
static size_t ceu_kept_count;

/* Returns the index of the first range that ends after `place`. */
static size_t ceu_range_after(const uint8_t *place) {
    size_t low = 0, high = ceu_range_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (ceu_ranges[middle].end <= place) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

static inline void ceu_noted(const void *place, size_t size) {
    const uint8_t *start = (const uint8_t *)place, *end = start + size;
    size_t i;
    if (!ceu_range_count) return;
    for (i = ceu_range_after(start); i < ceu_range_count && ceu_ranges[i].start < end; i++) {
        const uint8_t *from = start > ceu_ranges[i].start ? start : ceu_ranges[i].start;
        const uint8_t *to = end < ceu_ranges[i].end ? end : ceu_ranges[i].end;
        memcpy(ceu_ranges[i].seen + (from - ceu_ranges[i].start), from, (size_t)(to - from));
    }
}

static void ceu_sync_range(const ceu_range *range) {
    size_t first = 0, last = (size_t)(range->end - range->start);
    if (!memcmp(range->start, range->seen, last)) return;
    while (first < last && range->start[first] == range->seen[first]) first++;
    while (last > first && range->start[last - 1] == range->seen[last - 1]) last--;
    ceu_record_store(range->start + first, last - first);
}

CEU_API void ceu_sync_exposed(void) {
    size_t i;
    for (i = 0; i < ceu_range_count; i++) ceu_sync_range(&ceu_ranges[i]);
}

static void ceu_forget_exposed(const void *place, size_t size) {
    size_t first = ceu_range_after((const uint8_t *)place), last = first;
    for (; last < ceu_range_count && ceu_ranges[last].start < (const uint8_t *)place + size; last++) {
        ceu_kept_count -= ceu_ranges[last].kept;
        free(ceu_ranges[last].seen);
    }
    if (last == first) return;
    memmove(ceu_ranges + first, ceu_ranges + last, (ceu_range_count - last) * sizeof *ceu_ranges);
    ceu_range_count -= last - first;
}

/* Returns the range that has a place, which it makes of the place and those that it overlaps. */
static ceu_range *ceu_range_for(void *place, size_t size) {
    ceu_range range = {(uint8_t *)place, (uint8_t *)place + size, NULL, false, false, 0};
    size_t first = ceu_range_after(range.start), i;
    if (first < ceu_range_count && ceu_ranges[first].start <= range.start && ceu_ranges[first].end >= range.end) {
        return &ceu_ranges[first];
    }
    for (i = first; i < ceu_range_count && ceu_ranges[i].start < range.end; i++) {
        ceu_sync_range(&ceu_ranges[i]);
        if (ceu_ranges[i].start < range.start) range.start = ceu_ranges[i].start;
        if (ceu_ranges[i].end > range.end) range.end = ceu_ranges[i].end;
        range.exposed |= ceu_ranges[i].exposed;
    }
    size = (size_t)(range.end - range.start);
    ceu_forget_exposed(range.start, size);
    if (ceu_range_count == ceu_range_room) {
        ceu_range_room = 2 * ceu_range_room + 16;
        ceu_ranges = (ceu_range *)realloc(ceu_ranges, ceu_range_room * sizeof *ceu_ranges);
    }
    range.seen = (uint8_t *)malloc(size);
    if (!ceu_ranges || !range.seen) ceu_record_fault(-1, "no memory is left for the recorder");
    memcpy(range.seen, range.start, size);
    memmove(ceu_ranges + first + 1, ceu_ranges + first, (ceu_range_count++ - first) * sizeof *ceu_ranges);
    ceu_ranges[first] = range;
    return &ceu_ranges[first];
}

CEU_API void *ceu_expose(void *place, size_t size) {
    if (ceu_recording && size) ceu_range_for(place, size)->exposed = true;
    return place;
}

static void ceu_end_loan(const uint8_t *place, uint64_t loan) {
    size_t i = ceu_range_after(place);
    if (i == ceu_range_count || ceu_ranges[i].loan != loan || ceu_ranges[i].exposed || ceu_ranges[i].kept) return;
    ceu_sync_range(&ceu_ranges[i]);
    ceu_forget_exposed(ceu_ranges[i].start, 1);
}

CEU_API void *ceu_lend(void *place, size_t size) {
    const uint8_t **oldest;
    ceu_range *range;
    if (!ceu_recording || !size) return place;
    range = ceu_range_for(place, size);
    if (range->exposed || range->kept) return place;
    if (ceu_kept_count < CEU_KEPT_LOANS) {
        ceu_kept_count++;
        range->kept = true;
        return place;
    }
    range->loan = ++ceu_loan_count;
    oldest = &ceu_latest_loans[ceu_loan_count % CEU_LATEST_LOANS];
    if (*oldest) ceu_end_loan(*oldest, ceu_loan_count - CEU_LATEST_LOANS);
    *oldest = (const uint8_t *)place;
    return place;
}
