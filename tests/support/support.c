#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

shelf_ctx *ctx;

typedef struct kept {
    struct kept *next;
    void *pointer;
    void (*release)(void *);
} kept;

static kept *all_kept;

void set_up(void)
{
    cr_assert_eq(shelf_ctx_new(&ctx), SHELF_OK);
}

void tear_down(void)
{
    while (all_kept != NULL) {
        kept *item = all_kept;
        all_kept = item->next;
        item->release(item->pointer);
        free(item);
    }
    shelf_ctx_free(ctx);
#ifdef __SANITIZE_ADDRESS__
    /* Criterion ignores the status that LeakSanitizer gives a test's process at exit. */
    if (__lsan_do_recoverable_leak_check() != 0) {
        abort();
    }
#endif
}

void *keep(void *pointer, void (*release)(void *))
{
    kept *item = malloc(sizeof *item);
    CHECK(item != NULL && pointer != NULL, "nothing to keep");
    *item = (kept){all_kept, pointer, release};
    all_kept = item;
    return pointer;
}

void fail_at(const char *file, int line, const char *format, ...)
{
    char message[2048];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    cr_assert_fail("%s:%d: %s", file, line, message);
    abort();
}

bool is_near(double got, double wanted, double error)
{
    return got == wanted || (isfinite(wanted) && fabs(got - wanted) <= error * fabs(wanted));
}

static char *write_whole(char *text, __int128 value)
{
    __int128 place = 1;
    while (value / place >= 10) {
        place *= 10;
    }
    for (; place > 0; place /= 10) {
        *text++ = (char)('0' + (int)(value / place % 10));
    }
    *text = '\0';
    return text;
}

bool is_ratio(const shelf_number *number, __int128 p, __int128 q)
{
    if (shelf_number_accuracy(number) != SHELF_ACCURACY_EXACT) {
        return shelf_number_accuracy(number) == SHELF_ACCURACY_ROUNDED &&
               is_near(shelf_number_to_double(number), (double)p / (double)q, 1e-10);
    }
    const __int128 size = p < 0 ? -p : p;
    __int128 factor = q;
    for (__int128 rest = size; rest != 0;) {
        const __int128 next = factor % rest;
        factor = rest;
        rest = next;
    }
    char wanted[96] = "-";
    char *end = write_whole(wanted + (p < 0), size / factor);
    if (q != factor) {
        *end = '/';
        write_whole(end + 1, q / factor);
    }
    char *got = NULL;
    OK(shelf_number_to_fraction(ctx, &got, number));
    const bool same = strcmp(got, wanted) == 0;
    shelf_string_free(got);
    return same;
}

double take_double(shelf_number *number)
{
    const double value = shelf_number_to_double(number);
    shelf_number_free(number);
    return value;
}

bool use_arithmetic(int turn)
{
    const bool more = turn < (shelf_has_exact() ? 2 : 1);
    const shelf_arithmetic next = turn == 0 ? SHELF_ARITHMETIC_ROUNDED : SHELF_ARITHMETIC_EXACT;
    OK(shelf_ctx_set_arithmetic(ctx, more ? next : SHELF_ARITHMETIC_AUTO));
    return more;
}

const char *data_path(const char *name)
{
    const size_t size = sizeof TEST_DATA + strlen(name) + 1;
    char *path = keep(malloc(size), free);
    snprintf(path, size, "%s/%s", TEST_DATA, name);
    return path;
}

static void release_json(void *json)
{
    json_decref(json);
}

json_t *reference(const char *section)
{
    json_t *all = keep(json_load_file(data_path("reference.json"), 0, NULL), release_json);
    json_t *found = json_object_get(all, section);
    CHECK(json_is_string(found) || json_array_size(found) > 0, "no section %s", section);
    return found;
}

double field(const json_t *row, const char *key)
{
    CHECK(json_is_number(json_object_get(row, key)), "no number %s", key);
    return json_number_value(json_object_get(row, key));
}

static void release_rng(void *rng)
{
    shelf_rng_free(rng);
}

static void release_sampler(void *sampler)
{
    shelf_sampler_free(sampler);
}

shelf_rng *seeded(shelf_generator generator, uint64_t seed)
{
    shelf_rng *rng = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, generator, seed));
    return keep(rng, release_rng);
}

shelf_rng *from_callback(shelf_random_fn random, void *state)
{
    shelf_rng *rng = NULL;
    OK(shelf_rng_new_callback(ctx, &rng, random, state));
    return keep(rng, release_rng);
}

shelf_sampler *sampler_for(const char *recipe, uint32_t cards, shelf_rng *rng)
{
    shelf_sampler *sampler = NULL;
    OK(shelf_sampler_new(ctx, &sampler, model_of(recipe), cards, rng));
    return keep(sampler, release_sampler);
}

uint16_t *deal_decks(shelf_sampler *sampler, size_t count)
{
    uint16_t *decks = keep(calloc(count, shelf_sampler_cards(sampler) * sizeof *decks), free);
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    return decks;
}
