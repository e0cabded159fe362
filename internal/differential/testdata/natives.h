/* The C of the random programs that only have to compile. Its macros leave out the brackets
 * that many real ones leave out. */
typedef struct { int x; unsigned low : 3; int cells[2]; } spot;
typedef struct door door;
typedef spot *spot_handle;
typedef enum { RED, GREEN } colour;

extern int count, table[4], *pointer;
extern const int fixed;
extern spot origin, *current;

int number(void);
int add(int a, int b);
double half(double x);
int *find(int i), *pointer_to(void);
spot make(int x);
spot *locate(int i), *spot_to(void);
door *open_door(void);
int width(door *d);
int measure(spot s);
int peek(const int *p);
int look(const spot *s);
int length(const char *text);
int any(const void *p);
int many(int count, ...);
void act(int n);

#define LIMIT 3
#define SAME(x) x
#define TWICE(x) ((x) + (x))
#define CELL(i) table[i]
#define X_OF(s) s.x
#define X_AT(p) p->x
#define FIRST(p) p[0]
#define ADDRESS(x) (&x)
#define STEP(x) x++
#define SET(place, value) do { place = (value); } while (0)
#define SIZE(type) ((int)sizeof(type))
#define GREET(text) length("hello " text)
