/* Measures how often the audit fails sound shufflers, how often it catches flawed ones, and how
 * fast it is. An argument picks one part, by the names in main. A second divides the number of
 * logs, for a quick look. The exit status is 1 if a rate misses its target. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../tests/audit/dealers.h"
#include "audit/report.h"

enum {
    ROOM = 300000 * 52
};

static int fair_logs = 2000;
static int design_logs = 1000;
static int power_logs = 50;

static const size_t lengths[] = {1, 10, 100, 1000};
enum {
    LENGTHS = sizeof lengths / sizeof lengths[0]
};

static shelf_ctx *ctx;
static uint16_t decks[ROOM];
static uint64_t next_seed;
/* Whether each deck goes in as the last came out. The audit is not told. The first deck is fair,
 * as in a log that begins when the cards have long been in use. */
static bool unsorted;
/* Naming the cause of a failure takes far longer than the verdict, which is all that a rate needs.
 */
static bool verdict_only = true;

static void must(shelf_status status)
{
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        exit(2);
    }
}

/* Audits the decks, as shoes of 52 faces if `as_shoes`. `design` may be NULL. */
static bool fails(uint32_t cards, size_t count, const shelf_model *design, bool as_shoes)
{
    uint16_t start[MOST_CARDS];
    for (uint32_t i = 0; i < cards; i++) {
        start[i] = (uint16_t)((as_shoes ? i % 52 : i) + 1);
    }
    for (size_t i = 0; as_shoes && i < count * cards; i++) {
        decks[i] = start[decks[i] - 1];
    }
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    must(shelf_audit_new(ctx, &audit, cards));
    if (design != NULL) {
        must(shelf_audit_set_design(ctx, audit, design));
    }
    must(shelf_audit_add_from(ctx, audit, start, decks, count));
    must(shf_report_new(ctx, &report, audit, verdict_only));
    const bool failed = !shelf_report_passed(report);
    shelf_report_free(report);
    shelf_audit_free(audit);
    return failed;
}

static int failures(shuffle_fn *shuffle, unsigned mirror, uint32_t cards, size_t count,
                    const shelf_model *design, bool as_shoes, int logs)
{
    int failed = 0;
    for (int log = 0; log < logs; log++) {
        deal_log(decks, shuffle, mirror, cards, count, ++next_seed);
        if (unsorted) {
            deal_log(decks, fisher_yates, 0, cards, 1, ~next_seed);
            chain_decks(decks, cards, count);
        }
        failed += fails(cards, count, design, as_shoes);
    }
    return failed;
}

static bool alarm_row(const char *name, shuffle_fn *shuffle, uint32_t cards,
                      const shelf_model *design, bool as_shoes, int logs)
{
    bool met = true;
    printf("%-28s", name);
    for (size_t i = 0; i < LENGTHS; i++) {
        const int failed = failures(shuffle, 0, cards, lengths[i], design, as_shoes, logs);
        printf(" %6.2f%%", 100.0 * failed / logs);
        fflush(stdout);
        met &= 100 * failed <= logs;
    }
    putchar('\n');
    return met;
}

static bool measure_fair(void)
{
    printf("Fair logs that fail, of %d with 1, 10, 100 and 1,000 decks\n", fair_logs);
    bool met = alarm_row("6 cards", fisher_yates, 6, NULL, false, fair_logs);
    met &= alarm_row("52 cards", fisher_yates, 52, NULL, false, fair_logs);
    return alarm_row("312 cards", fisher_yates, 312, NULL, false, fair_logs) && met;
}

static bool measure_design(void)
{
    printf("Logs that fail their own design, of %d with 1, 10, 100 and 1,000 decks\n", design_logs);
    shelf_model *once = NULL;
    shelf_model *twice = NULL;
    shelf_model *riffles = NULL;
    must(shelf_model_new_shelves(ctx, &once, 10));
    must(shelf_model_repeat(ctx, &twice, once, 2));
    must(shelf_model_new_riffle(ctx, &riffles, 1U << 7));
    const shuffler *two_passes = &flawed[FLAWS - 1];
    bool met = alarm_row(two_passes->name, two_passes->shuffle, 52, twice, false, design_logs);
    met &= alarm_row(flawed[1].name, flawed[1].shuffle, 52, riffles, false, design_logs);
    met &= alarm_row("10 shelves, two-deck shoes", flawed[0].shuffle, 104, once, true, design_logs);
    shelf_model_free(once);
    shelf_model_free(twice);
    shelf_model_free(riffles);
    return met;
}

static bool measure_power(void)
{
    printf("Logs of 52 cards that fail, of %d for each of %d mirror images\n", power_logs, MIRRORS);
    printf("%-34s %6s %6s %6s %6s\n", "shuffler", "decks", "plain", "worst", "all");
    bool met = true;
    for (const shuffler *flaw = flawed; flaw < flawed + FLAWS; flaw++) {
        const uint32_t count = unsorted ? unsorted_decks(flaw) : flaw->decks;
        int caught[MIRRORS];
        int worst = power_logs;
        int total = 0;
        for (unsigned mirror = 0; mirror < MIRRORS; mirror++) {
            caught[mirror] = failures(flaw->shuffle, mirror, 52, count, NULL, false, power_logs);
            worst = caught[mirror] < worst ? caught[mirror] : worst;
            total += caught[mirror];
        }
        printf("%-34s %6u %5.0f%% %5.0f%% %5.1f%%\n", flaw->name, count,
               100.0 * caught[0] / power_logs, 100.0 * worst / power_logs,
               100.0 * total / (power_logs * MIRRORS));
        fflush(stdout);
        met &= 10 * worst >= 9 * power_logs;
    }
    return met;
}

static bool measure_shoes(void)
{
    printf("Six-deck shoes that fail, of %d logs with 1, 10, 100 and 1,000 shoes\n", design_logs);
    const bool met = alarm_row("fair", fisher_yates, 312, NULL, true, design_logs);
    printf("The same, of %d logs\n", power_logs);
    (void)alarm_row(flawed[0].name, flawed[0].shuffle, 312, NULL, true, power_logs);
    (void)alarm_row(flawed[1].name, flawed[1].shuffle, 312, NULL, true, power_logs);
    return met;
}

static bool measure_unsorted(void)
{
    unsorted = true;
    puts("Cards that were not sorted between shuffles");
    const bool met = measure_power();
    printf("Logs that fail, of %d with 1, 10, 100 and 1,000 decks\n", power_logs);
    shelf_model *twice = NULL;
    must(shelf_model_new_shelves(ctx, &twice, 200));
    const shuffler *shelves = &flawed[0];
    (void)alarm_row("10 shelves, six-deck shoes", shelves->shuffle, 312, NULL, true, power_logs);
    (void)alarm_row("7 riffles, six-deck shoes", flawed[1].shuffle, 312, NULL, true, power_logs);
    (void)alarm_row("10 shelves, design of 200", shelves->shuffle, 52, twice, false, power_logs);
    shelf_model_free(twice);
    unsorted = false;
    return met;
}

static bool measure_speed(void)
{
    const uint32_t sizes[][2] = {{52, 1}, {52, 30000}, {52, 300000}, {312, 1}, {312, 30000}};
    puts("Processor time of an audit and its report in a new context, best of 5");
    verdict_only = false;
    for (size_t i = 0; i < sizeof sizes / sizeof sizes[0]; i++) {
        deal_log(decks, fisher_yates, 0, sizes[i][0], sizes[i][1], ++next_seed);
        double best = 1e9;
        for (int run = 0; run < 5; run++) {
            shelf_ctx_free(ctx);
            must(shelf_ctx_new(&ctx));
            const clock_t start = clock();
            (void)fails(sizes[i][0], sizes[i][1], NULL, false);
            const double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
            best = seconds < best ? seconds : best;
        }
        printf("%6u decks of %3u cards: %.3f s\n", sizes[i][1], sizes[i][0], best);
    }
    verdict_only = true;
    return true;
}

static int game_failures(const game *played, shuffle_fn *shuffle, size_t deals,
                         const shelf_model *design, int logs)
{
    int failed = 0;
    for (int log = 0; log < logs; log++) {
        shelf_report *report = NULL;
        must(audit_game(ctx, &report, played, shuffle, deals, design, ++next_seed));
        failed += !shelf_report_passed(report);
        shelf_report_free(report);
    }
    return failed;
}

/* The target is for the row as a whole, since one length has too few logs to show a rate of 1%. */
static bool game_alarm_row(const game *played, shuffle_fn *shuffle, const shelf_model *design,
                           int logs)
{
    int failed = 0;
    printf("%-34s", played->name);
    for (size_t i = 0; i < LENGTHS; i++) {
        const int of_length = game_failures(played, shuffle, lengths[i], design, logs);
        printf(" %6.2f%%", 100.0 * of_length / logs);
        fflush(stdout);
        failed += of_length;
    }
    putchar('\n');
    return 100 * failed <= LENGTHS * logs;
}

static bool measure_fair_deals(void)
{
    printf("Fair logs that fail, of %d with 1, 10, 100 and 1,000 deals\n", fair_logs);
    bool met = true;
    for (const game *played = games; played < games + GAMES; played++) {
        met &= game_alarm_row(played, fisher_yates, NULL, fair_logs);
    }
    return met;
}

static bool measure_designed_deals(void)
{
    printf("Logs of 10 shelves that fail that design, of %d with 1, 10, 100 and 1,000 deals\n",
           design_logs);
    shelf_model *design = NULL;
    must(shelf_model_new_shelves(ctx, &design, 10));
    bool met = true;
    for (const game *played = games; played < games + GAMES; played++) {
        if (played->chain == SORTED && played->cards <= 60) {
            met &= game_alarm_row(played, ten_shelves, design, design_logs);
        }
    }
    shelf_model_free(design);
    return met;
}

static bool measure_deal_faults(void)
{
    const int logs = 2 * power_logs;
    printf("Logs of partial deals that fail, of %d\n", logs);
    bool met = true;
    for (const deal_fault *fault = deal_faults; fault < deal_faults + DEAL_FAULTS; fault++) {
        const int caught = game_failures(&fault->played, fault->shuffle, fault->deals, NULL, logs);
        printf("%-34s %6u %5.0f%%\n", fault->played.name, fault->deals, 100.0 * caught / logs);
        fflush(stdout);
        met &= 10 * caught >= 9 * logs;
    }
    return met;
}

/* A plan is within a factor of 2 if under 9 in 10 logs of half its length fail, and no fewer of
 * twice its length. */
static bool plan_row(const game *played, shuffle_fn *shuffle, const shelf_model *model)
{
    shelf_view *view = NULL;
    double needed = 0;
    must(view_of_game(ctx, &view, played));
    must(shelf_audit_decks_needed_in_view(ctx, &needed, model, view, 0.01));
    shelf_view_free(view);
    printf("%-40s %8.0f", played->name, needed);
    if (needed > 1e6) {
        putchar('\n');
        return false;
    }
    const size_t deals = (size_t)needed;
    const int logs = needed > 2000 && played->cards > 52 ? (power_logs + 4) / 5 : power_logs;
    const int at_half = deals < 2 ? 0 : game_failures(played, shuffle, deals / 2, NULL, logs);
    const int at_twice = game_failures(played, shuffle, 2 * deals, NULL, logs);
    printf(" %3d %3d of %d\n", at_half, at_twice, logs);
    fflush(stdout);
    return 10 * at_half < 9 * logs && 10 * at_twice >= 9 * logs;
}

static bool measure_plans(void)
{
    static const struct {
        game played;
        size_t model;
    } rows[] = {
        {{"7 riffles, whole decks", NUMBERS, 52, 52, 0, 0, FIXED, SORTED, true}, 0},
        {{"7 riffles, hole cards", FACES, 52, 2, 1, 2, FIXED, SORTED, false}, 0},
        {{"7 riffles, bridge deals", FACES, 52, 52, 4, 13, FIXED, SORTED, false}, 0},
        {{"7 riffles, new six-deck shoes", FACES, 312, 312, 0, 0, FIXED, SORTED, true}, 0},
        {{"one pass, the top 5", FACES, 52, 5, 0, 0, FIXED, SORTED, false}, 1},
        {{"one pass, new six-deck shoes", FACES, 312, 312, 0, 0, FIXED, SORTED, true}, 1},
        {{"one pass, 234 of six decks by rank", RANKS, 312, 234, 0, 0, FIXED, SORTED, false}, 1},
        {{"two passes, whole decks", NUMBERS, 52, 52, 0, 0, FIXED, SORTED, true}, 2},
        {{"two passes, chained eight-deck shoes", FACES, 416, 416, 0, 0, FIXED, CHAINED_AND_TOLD,
          true},
         2},
        {{"two passes, new eight-deck shoes", FACES, 416, 416, 0, 0, FIXED, SORTED, true}, 2},
    };
    shuffle_fn *const shuffles[] = {seven_riffles, ten_shelves, ten_shelves_twice};
    shelf_model *models[3] = {NULL};
    must(shelf_model_new_riffle(ctx, &models[0], 1U << 7));
    must(shelf_model_new_shelves(ctx, &models[1], 10));
    must(shelf_model_repeat(ctx, &models[2], models[1], 2));
    puts("The planned length, and the logs that fail at half and at twice that");
    bool met = true;
    for (size_t i = 0; i < sizeof rows / sizeof rows[0]; i++) {
        met &= plan_row(&rows[i].played, shuffles[rows[i].model], models[rows[i].model]);
    }
    for (size_t i = 0; i < 3; i++) {
        shelf_model_free(models[i]);
    }
    return met;
}

static bool measure_deal_speed(void)
{
    puts("Processor time to deal, add and test 100,000 deals, and a million, and their ratio");
    bool met = true;
    for (const game *played = games + 2; played < games + 6; played++) {
        double seconds[2];
        for (size_t i = 0; i < 2; i++) {
            const clock_t start = clock();
            (void)game_failures(played, fisher_yates, i == 0 ? 100000 : 1000000, NULL, 1);
            seconds[i] = (double)(clock() - start) / CLOCKS_PER_SEC;
        }
        printf("%-34s %6.2f s %6.2f s %5.1f\n", played->name, seconds[0], seconds[1],
               seconds[1] / seconds[0]);
        met &= seconds[1] < 15 * seconds[0];
    }
    return met;
}

int main(int argc, char **argv)
{
    const struct {
        const char *name;
        bool (*measure)(void);
    } parts[] = {{"fair", measure_fair},
                 {"design", measure_design},
                 {"power", measure_power},
                 {"shoes", measure_shoes},
                 {"unsorted", measure_unsorted},
                 {"speed", measure_speed},
                 {"deals-fair", measure_fair_deals},
                 {"deals-design", measure_designed_deals},
                 {"deals-power", measure_deal_faults},
                 {"deals-speed", measure_deal_speed},
                 {"plans", measure_plans}};
    const long divisor = argc > 2 ? strtol(argv[2], NULL, 10) : 1;
    if (divisor < 1 || divisor > power_logs) {
        fprintf(stderr, "the divisor must be from 1 to %d\n", power_logs);
        return 2;
    }
    fair_logs /= (int)divisor;
    design_logs /= (int)divisor;
    power_logs /= (int)divisor;
    must(shelf_ctx_new(&ctx));
    bool met = true;
    int parts_run = 0;
    for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
        if (argc < 2 || strcmp(argv[1], parts[i].name) == 0) {
            next_seed = (uint64_t)i << 32;
            met &= parts[i].measure();
            parts_run++;
        }
    }
    shelf_ctx_free(ctx);
    if (parts_run == 0) {
        fputs("usage: audit_rates [PART [DIVISOR]], where PART is one of:", stderr);
        for (size_t i = 0; i < sizeof parts / sizeof parts[0]; i++) {
            fprintf(stderr, " %s", parts[i].name);
        }
        fputc('\n', stderr);
        return 2;
    }
    return met ? 0 : 1;
}
