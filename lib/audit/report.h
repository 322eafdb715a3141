/* What a report holds. */
#ifndef SHF_AUDIT_REPORT_H
#define SHF_AUDIT_REPORT_H

#include "audit/audit.h"
#include "audit/battery.h"
#include "audit/cause/named.h"

enum {
    SHF_REMARKS = SHELF_REMARK_STAY_CHANCE + 1,
    SHF_PARAMETERS = SHELF_PARAMETER_STAY_CHANCE + 1
};

typedef struct shf_plot {
    char name[40];
    size_t size;
    const double *observed;
    const double *expected;
} shf_plot;

struct shelf_report {
    uint32_t cards;
    uint32_t dealt;
    shelf_view *view;
    uint64_t decks;
    double alpha;
    shf_battery_result *result;
    shf_sources sources;
    shf_sentence remarks[SHF_REMARKS];
    shelf_number *estimates[SHF_PARAMETERS];
    bool fit_is_relative;         /* the machine fits each deck numbered from the one before */
    bool matches_design_unsorted; /* the design does */
    shf_causes causes;
    size_t plot_count;
    shf_plot *plots;
    double *plotted;
    /* The log's table, laid out as the test of card by position has it, and then that of the
     * simulated decks if there are any that matter. It is NULL for partial deals. */
    uint32_t *positions;
    uint64_t simulated_decks;
};

/* Writes the remarks and the estimates of a report that has the result of this input. */
shelf_status shf_write_remarks(shelf_report *report, const shelf_audit *audit,
                               const shf_test_input *input);

/* The same for a report that has the result of shf_deal_battery_run. */
shelf_status shf_write_deal_remarks(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit);

/* Adds the causes and the stay chance to a report that has its other remarks. `input` is that of
 * the battery, or NULL for partial deals. */
shelf_status shf_name_causes(shelf_ctx *ctx, shelf_report *report, const shelf_audit *audit,
                             const shf_test_input *input);

/* A report on an audit that has decks. With `verdict_only` it has its tests, and nothing else. */
shelf_status shf_report_new(shelf_ctx *ctx, shelf_report **report, const shelf_audit *audit,
                            bool verdict_only);

/* The finding of the test with this name if it rejects, and otherwise NULL. */
const shf_finding *shf_rejection_named(const shelf_report *report, const char *name);

/* The first rejection that accounts for the others, or NULL. */
const shf_finding *shf_accounting_rejection(const shelf_report *report);

/* Of a log that failed: the strongest rejection, passing over any that mentions a fault if it can.
 */
const shf_finding *shf_plainest_rejection(const shelf_report *report);

size_t shf_count_rejections(const shelf_report *report);

/* Says in which order the decks are assumed to have gone in. `start` is NULL if that changed. */
void shf_say_start(shf_sentence *sentence, const shf_card_set *start, uint64_t decks);

/* The words that open the conclusion of a failure. With `in_doubt`, a log fails a design and the
 * audit cannot tell whether the cards went in as was assumed; shf_say_doubt then ends it. */
const char *shf_headline(bool against_design, bool in_doubt);
void shf_say_doubt(shf_sentence *sentence);

/* Ends a caveat with what no pass can show. */
void shf_say_limits(shf_sentence *sentence, bool has_copies);

#endif
