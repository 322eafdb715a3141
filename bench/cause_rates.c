/* How often an audit names the right cause, and how often a wrong one.
 *
 *     cause_rates [LOGS [DECKS [CARDS]]]
 *
 * audits LOGS seeded logs of each fault, 40 by default. DECKS of 0 gives each fault its own size.
 */
#include <stdio.h>
#include <stdlib.h>

#include "../tests/audit/cause/faults.h"

typedef struct tally {
    unsigned long logs;
    unsigned long failed;
    unsigned long right;
    unsigned long wrong;
    char wrong_name[32]; /* the last */
} tally;

static void check(const shelf_ctx *ctx, shelf_status status)
{
    if (status != SHELF_OK) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        exit(EXIT_FAILURE);
    }
}

static void audit_log(shelf_ctx *ctx, tally *counts, const fault *flaw, const uint16_t *decks,
                      uint32_t cards, size_t count)
{
    shelf_audit *audit = NULL;
    shelf_report *report = NULL;
    check(ctx, shelf_audit_new(ctx, &audit, cards));
    check(ctx, shelf_audit_add(ctx, audit, decks, count));
    check(ctx, shelf_audit_report(ctx, &report, audit));
    counts->logs++;
    counts->failed += !shelf_report_passed(report);
    counts->right += is_rightly_named(report, flaw);
    if (is_wrongly_named(report, flaw)) {
        counts->wrong++;
        snprintf(counts->wrong_name, sizeof counts->wrong_name, "%s",
                 shelf_report_cause_name(report, shelf_report_causes(report) - 1));
    }
    shelf_report_free(report);
    shelf_audit_free(audit);
}

static unsigned long argument(int argc, char **argv, int index, unsigned long otherwise)
{
    return index < argc ? strtoul(argv[index], NULL, 10) : otherwise;
}

int main(int argc, char **argv)
{
    const unsigned long logs = argument(argc, argv, 1, 40);
    const unsigned long size = argument(argc, argv, 2, 0);
    const unsigned long cards = argument(argc, argv, 3, 52);
    if (logs == 0 || cards < 4 || cards > MOST_FAULTY_CARDS) {
        fprintf(stderr, "usage: cause_rates [LOGS [DECKS [CARDS]]], with 4 to 256 cards\n");
        return EXIT_FAILURE;
    }
    shelf_ctx *ctx = NULL;
    check(NULL, shelf_ctx_new(&ctx));
    tally totals[2] = {{0}}; /* of faults that have a name, and of the others */
    printf("| fault | decks | fail | named rightly | named wrongly |\n|---|---|---|---|---|\n");
    for (const fault *flaw = faults; flaw < faults + fault_count; flaw++) {
        const size_t count = size != 0 ? size : flaw->decks;
        uint16_t *decks = calloc(count, cards * sizeof *decks);
        check(ctx, decks == NULL ? SHELF_ERROR_MEMORY : SHELF_OK);
        tally counts = {0};
        for (uint64_t log = 0; log < logs; log++) {
            /* Faults start at different mirror images, in case there are few logs. */
            deal_faulty_log(decks, flaw, (uint32_t)cards, count,
                            (uint64_t)(flaw - faults) * 100001 + log);
            audit_log(ctx, &counts, flaw, decks, (uint32_t)cards, count);
        }
        free(decks);
        printf("| %s | %zu | %lu | %lu | %lu %s |\n", flaw->name, count, counts.failed,
               counts.right, counts.wrong, counts.wrong_name);
        fflush(stdout);
        tally *total = &totals[flaw->cause == NULL && flaw->packs == 0];
        total->logs += counts.logs;
        total->failed += counts.failed;
        total->right += counts.right;
        total->wrong += counts.wrong;
    }
    for (int i = 0; i < 2; i++) {
        printf("%s: %lu logs, %lu fail, %lu named rightly, %lu wrongly\n",
               i == 0 ? "known faults" : "others", totals[i].logs, totals[i].failed,
               totals[i].right, totals[i].wrong);
    }
    shelf_ctx_free(ctx);
    return EXIT_SUCCESS;
}
