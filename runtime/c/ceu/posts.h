/* Inputs that interrupt handlers emit wait here, each for a reaction of its own. Handlers do not
 * interrupt one another, so each index has one writer and no lock is needed. */
#ifdef CEU_SMALL
#define CEU_MOST_POSTS 8
#else
#define CEU_MOST_POSTS 128
#endif

#if defined(__AVR__)
#define CEU_BARRIER() __asm__ __volatile__("" ::: "memory")
#elif defined(__GNUC__)
#define CEU_BARRIER() __sync_synchronize()
#else
#define CEU_BARRIER() ((void)0)
#endif

typedef struct {
    int event;
    ceu_posted_values values;
} ceu_post;

static ceu_post ceu_posts[CEU_MOST_POSTS];

/* How many have come and gone. Both wrap. */
static volatile uint8_t ceu_posts_made, ceu_posts_taken;

CEU_HELPER uint8_t ceu_posts_waiting(void) {
    return (uint8_t)(ceu_posts_made - ceu_posts_taken);
}

/* An input that finds the queue full is lost. */
CEU_HELPER void ceu_post_input(int event, const void *values, size_t size) {
    ceu_post *post = &ceu_posts[ceu_posts_made % CEU_MOST_POSTS];
    if (ceu_posts_waiting() == CEU_MOST_POSTS) return;
    post->event = event;
    if (size) memcpy((void *)&post->values, values, size);
    CEU_BARRIER();
    ceu_posts_made = (uint8_t)(ceu_posts_made + 1);
}

/* The time that a handler emits passes on the host. A board's own clock has counted it already. */
enum { CEU_POSTED_TIME = -1 };

CEU_HELPER void ceu_post_time(int64_t microseconds CEU_UNUSED) {
#ifdef CEU_HOSTED
    ceu_post_input(CEU_POSTED_TIME, &microseconds, sizeof microseconds);
#endif
}

static void ceu_dispatch(uint8_t cause, int event, const void *values);

/* Reacts to the oldest one, and says whether there was one. */
CEU_HELPER bool ceu_take_post(void) {
    ceu_post post;
    if (ceu_over || !ceu_posts_waiting()) return false;
    CEU_BARRIER();
    post = ceu_posts[ceu_posts_taken % CEU_MOST_POSTS];
    CEU_BARRIER();
    ceu_posts_taken = (uint8_t)(ceu_posts_taken + 1);
#if CEU_POSTS_TIME
    if (post.event == CEU_POSTED_TIME) {
        ceu_owe(post.values.time);
        return ceu_take_post();
    }
#endif
    ceu_dispatch(CEU_BY_INPUT, post.event, &post.values);
    return true;
}
