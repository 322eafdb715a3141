/* A unit test for your own shuffle function: deal some decks with it, and audit them. */
#include <shelf.h>
#include <stdio.h>

enum {
    CARDS = 52,
    DECKS = 2000
};

/* Stands in for your generator. A fixed seed keeps the test from failing by chance. */
static uint32_t random_below(uint64_t *state, uint32_t bound)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (uint32_t)((*state >> 16) % bound);
}

/* The function under test. Its bug, when switched on, is to swap each card with any card. */
static void my_shuffle(uint16_t *deck, uint64_t *state, bool with_bug)
{
    for (uint32_t i = 0; i < CARDS; i++) {
        const uint32_t j =
            with_bug ? random_below(state, CARDS) : i + random_below(state, CARDS - i);
        const uint16_t card = deck[i];
        deck[i] = deck[j];
        deck[j] = card;
    }
}

static shelf_status audit_my_shuffle(shelf_ctx *ctx, shelf_report **report, bool with_bug)
{
    uint64_t state = 1;
    shelf_audit *audit = NULL;
    shelf_status status = shelf_audit_new(ctx, &audit, CARDS);
    for (int dealt = 0; dealt < DECKS && status == SHELF_OK; dealt++) {
        uint16_t deck[CARDS];
        for (int i = 0; i < CARDS; i++) {
            deck[i] = (uint16_t)(i + 1);
        }
        my_shuffle(deck, &state, with_bug);
        status = shelf_audit_add(ctx, audit, deck, 1);
    }
    if (status == SHELF_OK) {
        status = shelf_audit_report(ctx, report, audit);
    }
    shelf_audit_free(audit);
    return status;
}

static bool test_my_shuffle(shelf_ctx *ctx, bool with_bug)
{
    shelf_report *report = NULL;
    if (audit_my_shuffle(ctx, &report, with_bug) != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        return false;
    }
    const bool passed = shelf_report_passed(report);
    printf("%s: %s\n", passed ? "ok" : "FAILED",
           shelf_report_remark(report, SHELF_REMARK_CONCLUSION));
    shelf_report_free(report);
    return passed;
}

int main(void)
{
    shelf_ctx *ctx = NULL;
    if (shelf_ctx_new(&ctx) != SHELF_OK) {
        return 1;
    }
    const bool sound_passes = test_my_shuffle(ctx, false);
    const bool bug_passes = test_my_shuffle(ctx, true);
    shelf_ctx_free(ctx);
    return sound_passes && !bug_passes ? 0 : 1;
}
