/* Whether the integer type T holds x after a positive step. */
#define CEU_SIGNED(T) ((T)-1 < (T)1)
#define CEU_GREATEST(T) (CEU_SIGNED(T) ? (T)(((uint64_t)1 << (8 * sizeof(T) - 1)) - 1) : (T)-1)
#define CEU_LEAST(T) (CEU_SIGNED(T) ? (T)(-CEU_GREATEST(T) - 1) : (T)0)

#define CEU_CAN_ADD(T, x, step) ((T)(x) <= (T)(CEU_GREATEST(T) - (T)(step)))
#define CEU_CAN_SUBTRACT(T, x, step) ((T)(x) >= (T)(CEU_LEAST(T) + (T)(step)))
