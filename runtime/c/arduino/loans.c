/* The variables that C was given by name. Unlike regions they are never merged, since most are only
 * read. The first few stay, which is when C tends to keep a reference; the others go oldest first. */
enum { CEU_KEPT_LOANS = 4, CEU_LOANS = 12 };

static struct ceu_loan {
    const uint8_t *start, *end;
    uint16_t sum;
} ceu_loans[CEU_LOANS];

static uint8_t ceu_loan_count;

#define CEU_EACH_LOAN(l) for (ceu_loan *l = ceu_loans; CEU_LENDS && l < ceu_loans + ceu_loan_count; l++)

static uint16_t ceu_loan_sum(const ceu_loan *l) { return ceu_checksum_of(l->start, l->end - l->start); }

static void ceu_sync_loans(void) {
    CEU_EACH_LOAN(l) {
        if (l->sum != ceu_loan_sum(l)) ceu_record_store(l->start, l->end - l->start);
    }
}

static void ceu_drop_loan(ceu_loan *l) { memmove(l, l + 1, (ceu_loans + --ceu_loan_count - l) * sizeof *l); }

CEU_API void *ceu_lend(void *place, size_t size) {
    ceu_loan loan = {(const uint8_t *)place, (const uint8_t *)place + size, 0};
    if (CEU_HANDLING) return place;
    loan.sum = ceu_loan_sum(&loan);
    CEU_EACH_LOAN(l) {
        if (l->start != loan.start || l->end != loan.end) continue;
        if (l < ceu_loans + CEU_KEPT_LOANS) return place;
        loan.sum = l->sum;
        ceu_drop_loan(l);
        break;
    }
    if (ceu_loan_count == CEU_LOANS) {
        ceu_sync_loans();
        ceu_drop_loan(&ceu_loans[CEU_KEPT_LOANS]);
    }
    ceu_loans[ceu_loan_count++] = loan;
    return place;
}

/* After a store to part of a loan, the rest is as the debugger knows it, unless C has just run. */
static void ceu_note_in_loans(const uint8_t *start, const uint8_t *end) {
    CEU_EACH_LOAN(l) {
        bool covered = start <= l->start && l->end <= end, touched = start < l->end && l->start < end;
        if (covered || (touched && !ceu_in_c)) l->sum = ceu_loan_sum(l);
    }
}

static void ceu_forget_loans(const uint8_t *start, const uint8_t *end) {
    for (uint8_t i = ceu_loan_count; CEU_LENDS && i--;) {
        if (start <= ceu_loans[i].start && ceu_loans[i].end <= end) ceu_drop_loan(&ceu_loans[i]);
    }
}
