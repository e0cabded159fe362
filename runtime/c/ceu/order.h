/* Computing from left to right, which C does not promise.
 *
 *   CEU_SAVE(name, x)              declares a variable with the value of x
 *   CEU_SAVE_ARGUMENT(name, x)     the same, but what C++ gives as a reference stays one
 *   CEU_AFTER(saves, result)       is an expression that starts with such declarations
 *   CEU_SAVED(name, x)             is the saved value
 *   CEU_SAVED_PLACE(name, x)       is that too; in C++, where a function may take a reference, it is x itself while that is the same
 *
 * Only GNU C can declare a variable inside an expression. Other compilers keep their own order. */
#if !defined(__GNUC__)
#define CEU_SAVE(name, x) ((void)0)
#define CEU_AFTER(saves, ...) (__VA_ARGS__)
#define CEU_SAVED(name, x) (x)
#define CEU_SAVED_PLACE CEU_SAVED
#define CEU_BASE_FIRST(base, index) ((base)[index])

#elif !defined(__cplusplus)
/* The comma lets x be a bit field. */
#define CEU_SAVE(name, x) __extension__ __auto_type name = ((void)0, (x))
#define CEU_SAVE_ARGUMENT CEU_SAVE
#define CEU_AFTER(saves, ...) (__extension__({ saves __VA_ARGS__; }))
#define CEU_SAVED(name, x) name
#define CEU_SAVED_PLACE CEU_SAVED
#define CEU_BASE_FIRST(base, index) (*CEU_AFTER(CEU_SAVE(ceu_base, base);, &ceu_base[index]))

#else
template <class T> struct ceu_is_object {
    static const bool value = __is_class(T) || __is_union(T);
};
template <class T> struct ceu_is_object<T &> : ceu_is_object<T> {};

template <bool holds, class T> struct ceu_only_if {};
template <class T> struct ceu_only_if<true, T> {
    typedef T type;
};
#define CEU_FOR_OBJECTS(T, result) static inline typename ceu_only_if<ceu_is_object<T>::value, result>::type
#define CEU_FOR_SCALARS(T, result) static inline typename ceu_only_if<!ceu_is_object<T>::value, result>::type

/* An object, such as a stream, is never copied. */
template <class T> CEU_FOR_OBJECTS(T, T) ceu_value_of(T &&x) { return static_cast<T &&>(x); }
template <class T> CEU_FOR_SCALARS(T, T) ceu_value_of(T x) { return x; }

template <class T> CEU_FOR_OBJECTS(T, bool) ceu_is_same(const T &, const T &) { return true; }
template <class T> CEU_FOR_SCALARS(T, bool) ceu_is_same(T saved, T now) { return saved == now || saved != saved; }

/* A block would yield a copy of its result, so `(result, ceu_carrier())` wraps one that is not void.
 * A constant scalar is copied all the same: it may be one of the block's variables. */
struct ceu_carrier {
    void get() {}
};
template <class T> struct ceu_carried {
    T value;
    T get() { return static_cast<T &&>(value); }
};
template <class T> static inline ceu_carried<T> operator,(T &&x, ceu_carrier) { return {static_cast<T &&>(x)}; }
template <class T> CEU_FOR_SCALARS(T, ceu_carried<T>) operator,(const T &x, ceu_carrier) { return {x}; }

#define CEU_SAVE(name, x) auto &&name = ceu_value_of(x)
#define CEU_SAVE_ARGUMENT(name, x) auto &&name = (x)
#define CEU_AFTER(saves, ...) (__extension__({ saves((__VA_ARGS__), ceu_carrier()); }).get())
#define CEU_SAVED(name, x) static_cast<decltype(name) &&>(name)
#define CEU_SAVED_PLACE(name, x) (ceu_is_same(name, x) ? (x) : name)
#define CEU_BASE_FIRST(base, index) CEU_AFTER(CEU_SAVE(ceu_base, base);, ceu_base[index])
#endif
