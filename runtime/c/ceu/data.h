/* Data of a hierarchy starts with a tag. A type and those below it have the tags from first to last. */
CEU_HELPER bool ceu_data_is(const void *data, unsigned first, unsigned last) {
    unsigned tag = *(const ceu_tag *)data;
    return tag >= first && tag <= last;
}

/* A null pointer is of any type. A board keeps its messages in flash, so it has one for all casts. */
#ifdef CEU_HOSTED
CEU_HELPER void *ceu_data_as(const void *data, unsigned first, unsigned last, int site, const char *message) {
    CEU_CHECK(!data || ceu_data_is(data, first, last), site, message);
    return (void *)data;
}
#else
CEU_HELPER void *ceu_data_checked(const void *data, unsigned first, unsigned last, int site CEU_UNUSED) {
    CEU_CHECK(!data || ceu_data_is(data, first, last), site, "the value is not of the type that it is cast to");
    return (void *)data;
}
#define ceu_data_as(data, first, last, site, message) ceu_data_checked(data, first, last, site)
#endif
