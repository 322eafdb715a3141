/* Usage: seccomp docs/embedding.md
 * Runs the library under a filter that kills it for any system call but those in the rows of the
 * manual's table that apply. */
#include <errno.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <stdalign.h>
#include <sys/prctl.h>

#include "children.h"

#define CALL(name)                \
    {                             \
        "`" #name "`", SYS_##name \
    }
static const struct {
    const char *quoted;
    uint32_t number;
} calls[] = {
    CALL(brk),
    CALL(clone),
    CALL(clone3),
    CALL(exit),
    CALL(futex),
    CALL(getpid),
    CALL(getrandom),
    CALL(madvise),
    CALL(mmap),
    CALL(mprotect),
    CALL(mremap),
    CALL(munmap),
    CALL(rseq),
    CALL(rt_sigaction),
    CALL(rt_sigprocmask),
    CALL(sched_getaffinity),
    CALL(set_robust_list),
    CALL(timer_create),
    CALL(timer_delete),
    CALL(timer_gettime),
    CALL(timer_settime),
};

static char manual[1 << 16];
static struct sock_filter filter[256] = {
    BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, nr))};
static unsigned short length = 1;

/* The first rule for a call is the one that counts. */
static void add_rule(uint32_t number, uint32_t action)
{
    filter[length++] = (struct sock_filter)BPF_JUMP(BPF_JMP | BPF_JEQ | BPF_K, number, 0, 1);
    filter[length++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, action);
}

static void allow_row(const char *start)
{
    const char *row = strstr(manual, start);
    require(row != NULL, "the manual has no row", start, __LINE__);
    for (size_t i = 0; i < COUNT(calls); i++) {
        const char *found = strstr(row, calls[i].quoted);
        if (found != NULL && found < strchr(row, '\n')) {
            add_rule(calls[i].number, SECCOMP_RET_ALLOW);
        }
    }
}

static void allow_random_sources(void)
{
    allow_row("| random sources");
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 41
    allow_row("| glibc 2.41");
#endif
}

static void start_filter(void)
{
    add_rule(SYS_exit_group, SECCOMP_RET_ALLOW);
    filter[length++] = (struct sock_filter)BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_KILL_PROCESS);
    if (prctl(PR_SET_NO_NEW_PRIVS, 1, 0, 0, 0) != 0 ||
        prctl(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, &(struct sock_fprog){length, filter}) != 0) {
        _exit(SKIPPED);
    }
}

static void *take(void *state, size_t size)
{
    /* The first value puts it in .data, which Linux cannot wipe in a child. */
    static alignas(16) uint8_t pool[1 << 20] = {1};
    static size_t used;
    (void)state;
    const size_t start = used;
    used += (size + 15) / 16 * 16;
    return used <= sizeof pool ? pool + start : NULL;
}

static void give_back(void *state, void *block, size_t size)
{
    (void)state;
    (void)block;
    (void)size;
}

static shelf_ctx *context_without_heap(void)
{
    shelf_ctx *ctx = NULL;
    OK(shelf_ctx_new_with_allocator(&ctx, take, give_back, NULL));
    return ctx;
}

static void deal(void)
{
    uint16_t deck[52];
    shelf_ctx *ctx = context_without_heap();
    shelf_model *model = machine(ctx, 10, 2);
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new(ctx, &rng));
    OK(shelf_self_test(ctx, rng));
    OK(shelf_sampler_new(ctx, &sampler, model, 52, rng));
    OK(shelf_sampler_deal(ctx, deck, sampler, 1));
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_model_free(model);
    shelf_ctx_free(ctx);
}

static void deal_with_no_calls(void)
{
    start_filter();
    deal();
}

static void deal_with_a_wiped_page(void)
{
    allow_random_sources();
    start_filter();
    deal();
}

static void deal_on_an_old_kernel(void)
{
    add_rule(SYS_madvise, SECCOMP_RET_ERRNO | EINVAL);
    allow_row("| where no page can be wiped");
    deal_with_a_wiped_page();
}

static void refuse_to_play(const char *cause)
{
    shelf_rng *rng = NULL;
    allow_random_sources();
    start_filter();
    shelf_ctx *ctx = context_without_heap();
    CHECK(shelf_rng_new(ctx, &rng) == SHELF_ERROR_RANDOM && rng == NULL);
    CHECK(strstr(shelf_ctx_error(ctx), cause) != NULL);
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 1));
}

static void refuse_where_no_fork_would_show(void)
{
    add_rule(SYS_madvise, SECCOMP_RET_ERRNO | EINVAL);
    add_rule(SYS_timer_create, SECCOMP_RET_ERRNO | ENOSYS);
    refuse_to_play("fork");
}

static void refuse_without_entropy(void)
{
    add_rule(SYS_getrandom, SECCOMP_RET_ERRNO | EAGAIN);
    allow_row("| where no page can be wiped");
    refuse_to_play("entropy");
}

static void compute(void)
{
    static uint16_t decks[100 * 20];
    shelf_ctx *ctx = NULL;
    shelf_number *distance = NULL;
    shelf_statistic *statistic = NULL;
    shelf_tally *tally = NULL;
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    allow_random_sources();
    allow_row("| the heap");
    allow_row("| more than one thread");
    start_filter();

    OK(shelf_ctx_new(&ctx));
    OK(shelf_ctx_set_threads(ctx, 4));
    const shelf_model *model = machine(ctx, 10, 1);
    OK(shelf_distance(ctx, &distance, model, 300, SHELF_TOTAL_VARIATION));
    shelf_sampler *sampler = seeded_sampler(ctx, model, 20, SHELF_GENERATOR_FAST);
    OK(shelf_statistic_new(ctx, &statistic, SHELF_GUESSES, 0));
    OK(shelf_simulate(ctx, &tally, sampler, statistic, 100000));
    CHECK(shelf_tally_decks(tally) == 100000);
    OK(shelf_sampler_deal(ctx, decks, sampler, 100));
    OK(shelf_audit_new(ctx, &audit, 20));
    OK(shelf_audit_add(ctx, audit, decks, 100));
    OK(shelf_audit_report(ctx, &report, audit));
    if (shelf_has_exact()) {
        use_flint();
    }
}

static void compute_where_no_thread_can_start(void)
{
    add_rule(SYS_clone, SECCOMP_RET_ERRNO | EAGAIN);
    add_rule(SYS_clone3, SECCOMP_RET_ERRNO | EAGAIN);
    compute();
}

int main(int count, char **arguments)
{
    FILE *file = count == 2 ? fopen(arguments[1], "r") : NULL;
    CHECK(file != NULL && fread(manual, 1, sizeof manual - 1, file) > 0);
    fclose(file);

    const int control = in_child(fork, deal_with_no_calls);
    if (control == SKIPPED) {
        return SKIPPED;
    }
    CHECK(control == 128 + SIGSYS);
    CHECK(in_child(fork, deal_with_a_wiped_page) == 0);
    CHECK(in_child(fork, deal_on_an_old_kernel) == 0);
    CHECK(in_child(fork, refuse_where_no_fork_would_show) == 0);
    CHECK(in_child(fork, refuse_without_entropy) == 0);
    CHECK(in_child(fork, compute) == 0);
    CHECK(in_child(fork, compute_where_no_thread_can_start) == 0);
    return 0;
}
