/* What the tests share. A file starts with SUITE(name), which gives each test a fresh `ctx`. */
#ifndef SUPPORT_H
#define SUPPORT_H

#include <criterion/criterion.h>
#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "shelf.h"

extern shelf_ctx *ctx;

void set_up(void);
void tear_down(void);
#define SUITE(name) TestSuite(name, .init = set_up, .fini = tear_down)

#define COUNT(array) (sizeof(array) / sizeof((array)[0]))

#define NEEDS_EXACT()                            \
    do {                                         \
        if (!shelf_has_exact()) {                \
            cr_skip_test("no exact arithmetic"); \
        }                                        \
    } while (0)

/* Criterion reports every assertion to its parent process, which is slow in a loop. These report
 * only failures. */
__attribute__((noreturn, format(printf, 3, 4))) void fail_at(const char *file, int line,
                                                             const char *format, ...);
#define CHECK(condition, ...) ((condition) ? (void)0 : fail_at(__FILE__, __LINE__, __VA_ARGS__))
#define OK(call) CHECK((call) == SHELF_OK, "%s: %s", #call, shelf_ctx_error(ctx))

/* The call must give this status, and a message that holds these words. */
#define FAILS(call, status, words)                                                        \
    CHECK((call) == (status) && strstr(shelf_ctx_error(ctx), words) != NULL,              \
          "%s should give %s about \"%s\"; the message is \"%s\"", #call, #status, words, \
          shelf_ctx_error(ctx))

/* Within a relative error. */
bool is_near(double got, double wanted, double error);
#define NEAR(got, wanted, error)                                                      \
    CHECK(is_near(got, wanted, error), "%s is %.17g, not %.17g", #got, (double)(got), \
          (double)(wanted))

/* An exact number must equal p / q, and a rounded one must have nine of its digits. */
bool is_ratio(const shelf_number *number, __int128 p, __int128 q);

/* Frees the number. */
double take_double(shelf_number *number);

/* For loops: sets the context to rounded arithmetic, then to exact if this build has it. */
bool use_arithmetic(int turn);
#define IN_EACH_ARITHMETIC for (int turn = 0; use_arithmetic(turn); turn++)

/* A path under tests/data, and a section of its reference.json. Both last until the test ends. */
const char *data_path(const char *name);
json_t *reference(const char *section);
double field(const json_t *row, const char *key);

/* A recipe is a list of passes with spaces between them:
 *   +-+      the machine of these signs     s3         3 shelves
 *   l2       2 lazy shelves                 s3@1/4     with a top chance
 *   r2       a riffle of 2 packets          s3:1,0,2   with weights, after any top chance
 *   cut, u   a cut, the uniform shuffle     s3:1,0,2?  unloaded at random
 *   t3       a strip into 3 packets         o@1/3      overhand, with its break chance
 *   k@2/3    a clumpy riffle                f          a callback: the top card goes in at random
 * A pass may start with ~ for its inverse, and end with *k for k times. The model lasts until the
 * test ends. */
const shelf_model *model_of(const char *recipe);

/* These too last until the test ends. */
shelf_rng *seeded(shelf_generator generator, uint64_t seed);
shelf_rng *from_callback(shelf_random_fn random, void *state);
shelf_sampler *sampler_for(const char *recipe, uint32_t cards, shelf_rng *rng);
uint16_t *deal_decks(shelf_sampler *sampler, size_t count);

/* The law of a recipe, from every labelling of each pass and none of the library's code. Order i,
 * in dictionary order, is decks + i * cards and has chance weights[i] / total. It lasts until the
 * test ends. */
typedef struct brute {
    size_t orders;
    const uint16_t *decks;
    const __int128 *weights;
    __int128 total;
} brute;
brute brute_force(const char *recipe, uint32_t cards);
size_t rank_of(const uint16_t *deck, uint32_t cards);

/* Whether counts of each order fit that law: none where the chance is 0, and a chi-square within
 * five standard deviations. */
bool fits_law(const uint64_t *counts, brute law);

/* Runs a scenario again and again, failing each allocation in turn, then cancelling at each report
 * of progress in turn. Each run must give the matching status and free all that it took, and the
 * same context must then complete the scenario. Returns the number of progress reports. */
size_t check_faults(shelf_status (*scenario)(shelf_ctx *faulty));

/* A step of a scenario, which runs only while its variable `status` is SHELF_OK. */
#define THEN(call) (status = status == SHELF_OK ? (call) : status)

/* Frees `pointer` with `release` when the test ends. */
void *keep(void *pointer, void (*release)(void *));

#endif
