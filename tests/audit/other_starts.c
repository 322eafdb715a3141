/* Logs whose decks went in otherwise than was said. */
#include "logs.h"

SUITE(other_starts);

/* Each deck goes in as the one `packs` before it came out, and each pack starts in a fair order. */
static uint16_t *log_by_turns(uint32_t cards, uint32_t faces, size_t packs, size_t count)
{
    uint16_t *decks = log_from(ten_shelves, 0, cards, count, 1);
    deal_log(decks, fisher_yates, 0, cards, packs, 2);
    for (size_t i = 0; i < count * cards; i++) {
        decks[i] = i < packs * cards ? (uint16_t)((decks[i] - 1U) % faces + 1)
                                     : decks[(i / cards - packs) * cards + decks[i] - 1];
    }
    return decks;
}

Test(other_starts, slow_packs_that_take_turns_fail)
{
    for (size_t packs = 2; packs <= 4; packs++) {
        const shelf_report *report = report_on(NULL, log_by_turns(52, 52, packs, 20), 52, 20);
        char words[] = "the one ? before it came out";
        *strchr(words, '?') = (char)('0' + packs);
        cr_assert(rejects(report, "earlier-decks") && !shelf_report_passed(report));
        check_has(conclusion_of(report), words);
    }
    uint16_t start[104];
    for (size_t i = 0; i < COUNT(start); i++) {
        start[i] = (uint16_t)(i % 52 + 1);
    }
    shelf_audit *audit = audit_for(NULL, 104);
    OK(shelf_audit_add_from(ctx, audit, start, log_by_turns(104, 52, 2, 30), 30));
    check_has(conclusion_of(finish(audit)), "take turns");
}

/* The first deck is the start. */
static const shelf_report *report_as_chained(const uint16_t *decks, size_t count)
{
    shelf_audit *audit = audit_for(NULL, 52);
    for (size_t i = 1; i < count; i++) {
        OK(shelf_audit_add_from(ctx, audit, decks + (i - 1) * 52, decks + i * 52, 1));
    }
    return finish(audit);
}

Test(other_starts, a_chained_log_is_searched_for_repeated_decks)
{
    uint16_t *decks = log_of("u", 52, 100, 1);
    const char *pass = conclusion_of(report_as_chained(decks, 100));
    check_has(pass, "assumed to have gone in as the one before came out");
    check_has(pass, "each shuffle with the shuffle before");
    const size_t bytes = 52 * sizeof *decks;
    memcpy(decks + (size_t)40 * 52, decks + 52, bytes);
    check_has(conclusion_of(report_as_chained(decks, 100)), "deck 40 repeats deck 1.");
    memcpy(decks + (size_t)40 * 52, decks + (size_t)39 * 52, bytes);
    check_has(conclusion_of(report_as_chained(decks, 100)), "deck 40 repeats deck 39.");
}

Test(other_starts, sorted_decks_fail_though_given_as_chained)
{
    uint16_t *decks = log_of("s10", 52, 30, 1);
    for (uint16_t i = 0; i < 52; i++) {
        decks[i] = i + 1;
    }
    const shelf_report *report = report_as_chained(decks, 30);
    cr_assert(!shelf_report_passed(report));
    check_has(conclusion_of(report), "sorted between shuffles after all");
}

Test(other_starts, slow_a_sound_machine_is_not_blamed_for_unsorted_shoes_or_a_few_decks)
{
    uint16_t start[104];
    for (size_t i = 0; i < COUNT(start); i++) {
        start[i] = (uint16_t)(i % 52 + 1);
    }
    for (uint32_t cards = 52; cards <= 104; cards += 52) {
        const size_t count = cards == 52 ? 2 : 50;
        shelf_audit *audit = audit_for("s10", cards);
        OK(shelf_audit_add_from(ctx, audit, start, log_by_turns(cards, 52, 1, count), count));
        const char *conclusion = conclusion_of(finish(audit));
        check_has(conclusion, "The log does not match the design from the starting order");
        check_has(conclusion, "not sorted between shuffles");
    }
}
