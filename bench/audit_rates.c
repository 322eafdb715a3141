/* Measures how often the audit fails sound shufflers, how often it catches flawed ones, and how
 * fast it is. An argument picks one part: "fair", "design", "power", "shoes" or "speed". The exit
 * status is 1 if a rate misses its target. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "../tests/audit/shufflers.h"

enum {
    ROOM = 300000 * 52,
    FAIR_LOGS = 2000,
    DESIGN_LOGS = 1000,
    POWER_LOGS = 50
};

static const size_t lengths[] = {1, 10, 100, 1000};
enum {
    LENGTHS = sizeof lengths / sizeof lengths[0]
};

static shelf_ctx *ctx;
static uint16_t decks[ROOM];
static uint64_t next_seed;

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
    must(shelf_audit_report(ctx, &report, audit));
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
    printf("Fair logs that fail, of %d with 1, 10, 100 and 1,000 decks\n", FAIR_LOGS);
    bool met = alarm_row("6 cards", fisher_yates, 6, NULL, false, FAIR_LOGS);
    met &= alarm_row("52 cards", fisher_yates, 52, NULL, false, FAIR_LOGS);
    return alarm_row("312 cards", fisher_yates, 312, NULL, false, FAIR_LOGS) && met;
}

static bool measure_design(void)
{
    printf("Logs that fail their own design, of %d with 1, 10, 100 and 1,000 decks\n", DESIGN_LOGS);
    shelf_model *once = NULL;
    shelf_model *twice = NULL;
    shelf_model *riffles = NULL;
    must(shelf_model_new_shelves(ctx, &once, 10));
    must(shelf_model_repeat(ctx, &twice, once, 2));
    must(shelf_model_new_riffle(ctx, &riffles, 1U << 7));
    const shuffler *two_passes = &flawed[FLAWS - 1];
    bool met = alarm_row(two_passes->name, two_passes->shuffle, 52, twice, false, DESIGN_LOGS);
    met &= alarm_row(flawed[1].name, flawed[1].shuffle, 52, riffles, false, DESIGN_LOGS);
    met &= alarm_row("10 shelves, two-deck shoes", flawed[0].shuffle, 104, once, true, DESIGN_LOGS);
    shelf_model_free(once);
    shelf_model_free(twice);
    shelf_model_free(riffles);
    return met;
}

static bool measure_power(void)
{
    printf("Logs of 52 cards that fail, of %d for each of %d mirror images\n", POWER_LOGS, MIRRORS);
    printf("%-34s %6s %6s %6s %6s\n", "shuffler", "decks", "plain", "worst", "all");
    bool met = true;
    for (const shuffler *flaw = flawed; flaw < flawed + FLAWS; flaw++) {
        int caught[MIRRORS];
        int worst = POWER_LOGS;
        int total = 0;
        for (unsigned mirror = 0; mirror < MIRRORS; mirror++) {
            caught[mirror] =
                failures(flaw->shuffle, mirror, 52, flaw->decks, NULL, false, POWER_LOGS);
            worst = caught[mirror] < worst ? caught[mirror] : worst;
            total += caught[mirror];
        }
        printf("%-34s %6u %5.0f%% %5.0f%% %5.1f%%\n", flaw->name, flaw->decks,
               100.0 * caught[0] / POWER_LOGS, 100.0 * worst / POWER_LOGS,
               100.0 * total / (POWER_LOGS * MIRRORS));
        fflush(stdout);
        met &= 10 * worst >= 9 * POWER_LOGS;
    }
    return met;
}

static bool measure_shoes(void)
{
    printf("Six-deck shoes that fail, of %d logs with 1, 10, 100 and 1,000 shoes\n", DESIGN_LOGS);
    const bool met = alarm_row("fair", fisher_yates, 312, NULL, true, DESIGN_LOGS);
    printf("The same, of %d logs\n", POWER_LOGS);
    (void)alarm_row(flawed[0].name, flawed[0].shuffle, 312, NULL, true, POWER_LOGS);
    (void)alarm_row(flawed[1].name, flawed[1].shuffle, 312, NULL, true, POWER_LOGS);
    return met;
}

static bool measure_speed(void)
{
    const uint32_t sizes[][2] = {{52, 1}, {52, 30000}, {52, 300000}, {312, 1}, {312, 30000}};
    puts("Processor time of an audit and its report in a new context, best of 5");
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
    return true;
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
                 {"speed", measure_speed}};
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
        fputs("usage: audit_rates [fair|design|power|shoes|speed]\n", stderr);
        return 2;
    }
    return met ? 0 : 1;
}
