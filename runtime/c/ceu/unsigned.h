/* CEU_IS_UNSIGNED(type) is a constant for the layout. It takes any type, a struct too. */
#define CEU_EACH_UNSIGNED(X, type) \
    X(type, unsigned char) X(type, unsigned short) X(type, unsigned) X(type, unsigned long) X(type, unsigned long long)

#ifdef __cplusplus
template <class A, class B> struct ceu_same_type { enum { holds = 0 }; };
template <class A> struct ceu_same_type<A, A> { enum { holds = 1 }; };
#define CEU_SAME_TYPE(a, b) (ceu_same_type<a const volatile, b const volatile>::holds != 0)
#else
#define CEU_SAME_TYPE(a, b) __builtin_types_compatible_p(a, b)
#endif

#define CEU_SAME_TYPE_OR(a, b) CEU_SAME_TYPE(a, b) ||
#define CEU_IS_UNSIGNED(type) (CEU_EACH_UNSIGNED(CEU_SAME_TYPE_OR, type) (CEU_SAME_TYPE(type, char) && (char)-1 > 0))
