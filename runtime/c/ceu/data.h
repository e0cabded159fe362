/* Data of a hierarchy starts with a tag. A type and those below it have the tags from first to last. */
CEU_HELPER bool ceu_data_is(const void *data, unsigned first, unsigned last) {
    unsigned tag = *(const ceu_tag *)data;
    return tag >= first && tag <= last;
}

/* A null pointer is of any type. */
CEU_HELPER void *ceu_data_as(const void *data, unsigned first, unsigned last, int site CEU_UNUSED, const char *message CEU_UNUSED) {
    CEU_CHECK(!data || ceu_data_is(data, first, last), site, message);
    return (void *)data;
}
