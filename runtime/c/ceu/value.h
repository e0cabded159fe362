/* CEU_VALUE(T, ...) builds a value of the C type T from its fields, or by its C++ constructor. */
#ifdef __cplusplus
extern "C++" {
template <class T, bool plain = __is_class(T) && __is_trivial(T)> struct ceu_maker {
    typedef T type;
};

/* A plain struct has no constructor, so it is given one. */
template <class T> struct ceu_maker<T, true> {
    struct type : T {
        template <class... Fields> type(Fields... fields) : T{fields...} {}
    };
};
}
#define CEU_VALUE(T, ...) ((T)ceu_maker<T>::type(__VA_ARGS__))
#else
#define CEU_VALUE(T, ...) ((T){__VA_ARGS__})
#endif
