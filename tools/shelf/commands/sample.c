/* shelf sample: decks, or the moves that make them. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"
#include "input/sampling.h"

enum {
    BATCH_BYTES = 1 << 18, /* few system calls, and still within the second-level cache */
    BATCH_STEP = 128       /* the library deals this many decks at once */
};

/* A card's digits and a space. Copying all eight bytes is faster than copying `length` of them. */
typedef struct numeral {
    char text[7];
    uint8_t length;
} numeral;

static const numeral *make_numerals(session *run, uint32_t cards)
{
    numeral *numerals = allocate(run, cards + 1, sizeof *numerals);
    for (uint32_t card = 1; card <= cards; card++) {
        numeral *own = &numerals[card];
        own->length = (uint8_t)snprintf(own->text, sizeof own->text, "%u ", (uint16_t)card);
    }
    return numerals;
}

static size_t spell_decks(char *text, const numeral *numerals, const uint16_t *decks,
                          uint32_t cards, size_t count)
{
    char *end = text;
    for (size_t deck = 0; deck < count; deck++) {
        for (uint32_t i = 0; i < cards; i++) {
            const numeral *own = &numerals[*decks++];
            memcpy(end, own, sizeof *own);
            end += own->length;
        }
        end[-1] = '\n';
    }
    return (size_t)(end - text);
}

static void make_little_endian(uint16_t *cards, size_t count)
{
    const uint16_t one = 1;
    const bool already = *(const uint8_t *)&one == 1;
    for (size_t i = 0; i < count && !already; i++) {
        cards[i] = (uint16_t)(cards[i] << 8 | cards[i] >> 8);
    }
}

static void deal_decks(session *run, const shuffler *chosen, shelf_rng *rng, bool binary)
{
    const uint32_t cards = chosen->cards;
    shelf_sampler *sampler = open_sampler(run, chosen, rng);
    const uint64_t wanted = read_deck_range(run, sampler, 1);
    const size_t batch = BATCH_STEP * (1 + BATCH_BYTES / (BATCH_STEP * sizeof(uint16_t) * cards));
    uint16_t *decks = allocate(run, batch * cards, sizeof *decks);
    const numeral *numerals = binary ? NULL : make_numerals(run, cards);
    char *text = binary ? NULL : allocate(run, batch * cards, sizeof(numeral));

    setvbuf(stdout, NULL, _IONBF, 0);
    for (uint64_t dealt = 0; dealt < wanted; dealt += batch) {
        const size_t count = wanted - dealt < batch ? (size_t)(wanted - dealt) : batch;
        progress_show(run, (double)dealt / (double)wanted);
        check(run, shelf_sampler_deal(run->ctx, decks, sampler, count));
        if (binary) {
            make_little_endian(decks, count * cards);
            write_out(run, decks, count * cards * sizeof *decks);
        } else {
            write_out(run, text, spell_decks(text, numerals, decks, cards, count));
        }
    }
}

typedef struct machine {
    uint32_t *shelves;
    uint8_t *on_top;
    uint32_t *unloading;
    uint16_t *deck;
    uint16_t *next;
} machine;

/* Prints the moves of one pass, and puts the deck through them. */
static void make_pass(session *run, machine *state, const shuffler *chosen, uint32_t pass,
                      shelf_rng *rng)
{
    const uint32_t cards = chosen->cards;
    const uint32_t shelves = shelf_moves_shelves(chosen->model, pass);
    uint32_t *unloading =
        chosen->unloads_at_random && shelves <= SHELF_MAX_WEIGHTS ? state->unloading : NULL;
    check(run, shelf_moves_draw(run->ctx, state->shelves, state->on_top, unloading, chosen->model,
                                pass, cards, rng));
    check(run, shelf_deck_from_moves(run->ctx, state->next, state->shelves, state->on_top,
                                     unloading, shelves, cards));
    fputs("moves", stdout);
    for (uint32_t i = 0; i < cards; i++) {
        printf(" %u%c", state->shelves[i], state->on_top[i] ? 'T' : 'B');
        state->next[i] = state->deck[state->next[i] - 1];
    }
    for (uint32_t i = 0; unloading != NULL && i < shelves; i++) {
        printf("%s %u", i == 0 ? "\nunload" : "", unloading[i]);
    }
    putchar('\n');
    memcpy(state->deck, state->next, cards * sizeof *state->deck);
}

static void deal_moves(session *run, const shuffler *chosen, shelf_rng *rng)
{
    const uint32_t cards = chosen->cards;
    const uint32_t passes = shelf_model_passes(chosen->model);
    const uint64_t wanted = whole_option(run, OPTION_DECKS, 1, SHELF_MAX_DECKS, 1);
    for (uint32_t pass = 0; pass < passes; pass++) {
        if (shelf_moves_shelves(chosen->model, pass) == 0) {
            fail(run, "--moves needs a machine in every pass, and pass %u of %s is none", pass + 1,
                 chosen->name);
        }
    }
    machine state = {
        .shelves = allocate(run, cards, sizeof *state.shelves),
        .on_top = allocate(run, cards, sizeof *state.on_top),
        .unloading = allocate(run, SHELF_MAX_WEIGHTS, sizeof *state.unloading),
        .deck = allocate(run, cards, sizeof *state.deck),
        .next = allocate(run, cards, sizeof *state.next),
    };
    const numeral *numerals = make_numerals(run, cards);
    char *text = allocate(run, cards, sizeof(numeral));

    for (uint64_t dealt = 0; dealt < wanted && ferror(stdout) == 0; dealt++) {
        progress_show(run, (double)dealt / (double)wanted);
        for (uint32_t i = 0; i < cards; i++) {
            state.deck[i] = (uint16_t)(i + 1);
        }
        for (uint32_t pass = 0; pass < passes; pass++) {
            make_pass(run, &state, chosen, pass, rng);
        }
        fputs("deck ", stdout);
        write_out(run, text, spell_decks(text, numerals, state.deck, cards, 1));
    }
}

int run_sample(session *run)
{
    static const char *const formats[] = {"text", "binary", NULL};
    const shuffler chosen = read_shuffler(run);
    const bool binary = choice_option(run, OPTION_FORMAT, formats) == 1;
    const shelf_generator generator = read_generator(run, SHELF_GENERATOR_SECURE);
    shelf_rng *rng = generator == SHELF_GENERATOR_SECURE && !given(run, OPTION_SEED)
                         ? open_system_rng(run)
                         : open_rng(run, generator, read_seed(run, SHELF_MAX_SEED_BYTES));
    if (binary) {
        forbid(run, OPTION_MOVES, "prints text, so it conflicts with --format binary");
    }
    if (isatty(STDOUT_FILENO)) {
        run->progress.on_terminal = false; /* a progress line would mix with the decks */
        if (binary) {
            fail(run, "--format binary is not for a terminal; send it to a file or a pipe");
        }
    }
    progress_stage(run, "dealing");
    if (given(run, OPTION_MOVES)) {
        forbid(run, OPTION_FIRST, "conflicts with --moves, whose stream is read from its start");
        deal_moves(run, &chosen, rng);
    } else {
        deal_decks(run, &chosen, rng, binary);
    }
    return EXIT_DONE;
}
