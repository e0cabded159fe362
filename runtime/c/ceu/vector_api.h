/* What C can do with the vector that `&&v` gives it, from Céu 0.20 on. */
typedef ceu_vector tceu_vector;

#define ceu_vector_ptr(vector) (vector)
#define ceu_vector_idx(vector, index) ceu_vector_slot(vector, index)

/* A pointer to an item, which must be there. */
CEU_HELPER byte *ceu_vector_geti(tceu_vector *vector, size_t index) {
    return (byte *)ceu_vector_at(ceu_vector_exposed(vector, vector->unit), (long)index, vector->unit, -1);
}

/* A pointer to an item, or to the room after the last. */
CEU_HELPER byte *ceu_vector_buf_get(tceu_vector *vector, size_t index) {
    return (byte *)ceu_vector_address(vector, (long)index, vector->unit, -1);
}

/* Overwrites items from an index on, with so many bytes. */
CEU_HELPER void ceu_vector_buf_set(tceu_vector *vector, size_t index, const void *bytes, size_t size) {
    size_t count = size / vector->unit;
    CEU_CHECK(index <= vector->room && count <= vector->room - index, -1, "the index is outside the vector");
    if (count) ceu_vector_write(vector, index, bytes, count, vector->unit);
}

/* With may_grow, a longer vector keeps what C has written past its old length. */
CEU_HELPER void ceu_vector_setlen(tceu_vector *vector, size_t len, bool may_grow) {
    if (may_grow && len > vector->len) {
        ceu_vector_resize(vector, (long)len, vector->unit, -1);
    } else {
        ceu_vector_cut(vector, (long)len, vector->unit, -1);
    }
}

/* Copies items of another vector to an index, and lengthens the vector if they need that. */
CEU_HELPER void ceu_vector_copy(tceu_vector *vector, size_t index, tceu_vector *other, size_t from, size_t count) {
    size_t i;
    CEU_CHECK(vector->unit == other->unit, -1, "the vectors have items of different sizes");
    if (index + count > vector->len) ceu_vector_setlen(vector, index + count, true);
    for (i = 0; i < count; i++) ceu_vector_write(vector, index + i, ceu_vector_geti(other, from + i), 1, vector->unit);
}
