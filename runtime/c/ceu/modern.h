/* The names that programs from Céu 0.20 on expect their own C to know. */
typedef void none;
typedef int integer;
typedef unsigned uint;
typedef size_t usize;
typedef ptrdiff_t ssize;
typedef float real, r32;
typedef double r64;
