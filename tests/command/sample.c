#include <stdlib.h>

#include "shell.h"

COMMAND_SUITE(sample);

static const uint16_t *library_decks(shelf_generator generator, uint32_t cards, size_t count)
{
    uint16_t *decks = keep(calloc(count * cards, sizeof *decks), free);
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, generator, 258));
    OK(shelf_sampler_new(ctx, &sampler, model_of("s10*2"), cards, rng));
    OK(shelf_sampler_deal(ctx, decks, sampler, count));
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    return decks;
}

Test(sample, both_formats_give_the_decks_of_the_library)
{
    static const struct {
        const char *options;
        shelf_generator generator;
        uint32_t cards;
        size_t decks;
    } cases[] = {
        {"--seed 258", SHELF_GENERATOR_SECURE, 52, 1501},
        {"--seed 0x102 --generator fast", SHELF_GENERATOR_FAST, 52, 1501},
        {"--seed 258 --generator secure", SHELF_GENERATOR_SECURE, 65535, 2},
        {"--seed 258", SHELF_GENERATOR_SECURE, 1, 3},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const uint32_t cards = cases[i].cards;
        const size_t total = cases[i].decks * cards;
        const uint16_t *wanted = library_decks(cases[i].generator, cards, cases[i].decks);
        const char *line = text("shelf sample --shelves 10 --passes 2 --cards %u --decks %zu %s",
                                cards, cases[i].decks, cases[i].options);
        const char *words = output_of(0, line);
        const char *size = output_of(0, text("%s --format binary | tee decks | wc -c", line));
        const uint8_t *bytes = (const uint8_t *)read_file("decks");
        cr_assert_eq(strtoul(size, NULL, 10), 2 * total);
        for (size_t j = 0; j < total; j++) {
            char *end = NULL;
            CHECK(strtoul(words, &end, 10) == wanted[j], "text, card %zu", j);
            CHECK(*end == ((j + 1) % cards == 0 ? '\n' : ' '), "after card %zu", j);
            CHECK(bytes[2 * j] + 256 * bytes[2 * j + 1] == wanted[j], "binary, card %zu", j);
            words = end + 1;
        }
        SAME(words, "");
    }
}

Test(sample, first_joins_the_stream_part_way)
{
    const char *tail = output_of(0, "shelf sample --riffles 3 --seed 5 --decks 1000 | tail -n 3");
    SAME(output_of(0, "shelf sample --riffles 3 --seed 5 --first 997 --decks 3"), tail);
}

Test(sample, runs_differ_unless_all_of_the_seed_is_the_same)
{
    SAME(output_of(0, text("for options in '' '' --generator=fast --generator=fast --seed=0 "
                           "--seed=0x8%063d; do shelf sample --uniform $options; done | "
                           "sort -u | grep -c .",
                           0)),
         "6\n");
}

enum {
    CARDS = 20,
    SHELVES = 3
};

/* Puts the deck through the lines "moves" and "unload" by hand, and returns the line after. */
static char *replay(char *line, long *deck)
{
    long piles[SHELVES + 1][2 * CARDS + 1];
    int tops[SHELVES + 1] = {0};
    int bottoms[SHELVES + 1] = {0};
    CHECK(strncmp(line, "moves", 5) == 0, "no moves at: %s", line);
    line += 5;
    for (int i = CARDS - 1; i >= 0; i--) {
        const long shelf = strtol(line, &line, 10);
        CHECK(shelf >= 1 && shelf <= SHELVES, "shelf %ld", shelf);
        piles[shelf][*line++ == 'T' ? CARDS - ++tops[shelf] : CARDS + bottoms[shelf]++] = deck[i];
    }
    CHECK(strncmp(line, "\nunload", 7) == 0, "no unloading at: %s", line);
    line += 7;
    for (int i = 0; i < SHELVES; i++) {
        const long shelf = strtol(line, &line, 10);
        CHECK(shelf >= 1 && shelf <= SHELVES, "shelf %ld", shelf);
        for (int place = CARDS - tops[shelf]; place < CARDS + bottoms[shelf]; place++) {
            *deck++ = piles[shelf][place];
        }
    }
    return line + 1;
}

Test(sample, moves_make_the_deck_that_follows_them)
{
    char *line = keep(strdup(output_of(0, "shelf sample --moves --cards 20 --shelves 3 --passes 2 "
                                          "--shelf-weights 1,2,3 --unload random --seed 1")),
                      free);
    long deck[CARDS];
    for (int i = 0; i < CARDS; i++) {
        deck[i] = i + 1;
    }
    line = replay(replay(line, deck), deck);
    CHECK(strncmp(line, "deck", 4) == 0, "no deck at: %s", line);
    line += 4;
    for (int i = 0; i < CARDS; i++) {
        CHECK(strtol(line, &line, 10) == deck[i], "position %d", i + 1);
    }
    SAME(output_of(0, "shelf sample --moves --shelves 1 --top-chance 0 --cards 3"),
         "moves 1B 1B 1B\ndeck 3 2 1\n");
}

Test(sample, refuses_options_that_conflict)
{
    refused("sample --uniform --json", "does not apply to sample");
    refused("sample --uniform --decks 0", "--decks");
    refused("sample --uniform --cards 65536", "65535");
    refused("sample --uniform --first 3", "needs --seed");
    refused("sample --uniform --seed -1", "--seed");
    refused("sample --uniform --format csv", "choose text or binary");
    refused("sample --shelves 2 --moves --format binary", "conflicts");
    refused("sample --shelves 2 --moves --seed 1 --first 1", "conflicts");
    refused("sample --routine shelves:2,cut --moves", "pass 2");
}
