/* Logs that belong to others, and so are not kept here. This is a program of its own so that it can
 * exit with 77, which Meson shows as a skip, when SHELF_PUBLIC_LOGS does not lead to all of
 * them. */
#include <stdio.h>
#include <stdlib.h>

#include "shelf.h"

enum {
    SKIPPED = 77
};

typedef struct heard {
    FILE *numbers; /* the file again, if its cards are numbers from 1 */
    size_t decks;
    size_t cards;
    uint32_t balls; /* that draws come from, or 0 for whole decks */
    bool differs;
} heard;

static shelf_status hear_deck(void *state, const uint16_t *deck, const uint16_t *start,
                              uint32_t cards)
{
    heard *all = state;
    all->decks++;
    all->cards += cards;
    all->differs |= start != NULL;
    for (uint32_t i = 0; i < cards && all->numbers != NULL; i++) {
        char word[8];
        all->differs |= fscanf(all->numbers, "%7s", word) != 1 || strtol(word, NULL, 10) != deck[i];
    }
    return SHELF_OK;
}

static shelf_status hear_deal(void *state, const uint16_t *values, uint32_t dealt,
                              const shelf_view *view)
{
    heard *all = state;
    all->differs |= shelf_view_cards(view) != all->balls;
    return hear_deck(state, values, NULL, dealt);
}

static shelf_status read_file(shelf_ctx *ctx, FILE *file, heard *all)
{
    shelf_log *log = NULL;
    shelf_status status = shelf_log_new(ctx, &log, hear_deck, all);
    if (status == SHELF_OK) {
        status = shelf_log_set_on_deal(ctx, log, hear_deal);
    }
    if (status == SHELF_OK && all->balls != 0) {
        status = shelf_log_set_cards(ctx, log, all->balls);
    }
    if (status == SHELF_OK) {
        status = shelf_log_begin(ctx, log, SHELF_LOG_DECKS);
    }
    char bytes[4096];
    for (size_t size = 1; status == SHELF_OK && size > 0;) {
        size = fread(bytes, 1, sizeof bytes, file);
        status = size > 0 ? shelf_log_feed(ctx, log, bytes, size) : shelf_log_end(ctx, log);
    }
    shelf_log_free(log);
    return status;
}

static int check(shelf_ctx *ctx, const char *name, bool has_numbers, size_t decks, size_t cards,
                 uint32_t balls)
{
    const char *folder = getenv("SHELF_PUBLIC_LOGS");
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder == NULL ? "" : folder, name);
    FILE *file = folder == NULL ? NULL : fopen(path, "rb");
    if (file == NULL) {
        printf("SHELF_PUBLIC_LOGS does not lead to %s\n", name);
        return SKIPPED;
    }
    heard all = {.numbers = has_numbers ? fopen(path, "rb") : NULL, .balls = balls};
    const bool is_right = read_file(ctx, file, &all) == SHELF_OK && !all.differs &&
                          all.decks == decks && all.cards == decks * cards;
    if (!is_right) {
        printf("%s gave %zu decks. %s\n", name, all.decks, shelf_ctx_error(ctx));
    }
    if (all.numbers != NULL) {
        fclose(all.numbers);
    }
    fclose(file);
    return is_right ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(void)
{
    shelf_ctx *ctx = NULL;
    if (shelf_ctx_new(&ctx) != SHELF_OK) {
        return EXIT_FAILURE;
    }
    const int results[] = {check(ctx, "draft-lottery-1970.txt", true, 1, 366, 0),
                           check(ctx, "draft-lottery-1972.txt", true, 1, 366, 0),
                           check(ctx, "solitaire-decks.txt", false, 1500, 52, 0),
                           check(ctx, "megasena.json", false, 2797, 6, 60)};
    shelf_ctx_free(ctx);
    int result = EXIT_SUCCESS;
    for (size_t i = 0; i < sizeof results / sizeof *results; i++) {
        if (result != EXIT_FAILURE && results[i] != EXIT_SUCCESS) {
            result = results[i];
        }
    }
    return result;
}
