/* Audits: whether a real shuffler is fair, or works as designed, going by the decks it dealt.
 *
 * Feed decks, then ask for a report. The same decks in the same order give the same report, however
 * they are split into calls, and whatever the context's threads, kernel and arithmetic. */
#ifndef SHELF_AUDIT_H
#define SHELF_AUDIT_H

#include "model.h"
#include "number.h"
#include "view.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_MAX_AUDIT_CARDS 4096
#define SHELF_MAX_AUDIT_DECKS 4000000000U

typedef struct shelf_audit shelf_audit;
typedef struct shelf_report shelf_report;

typedef enum shelf_outcome {
    SHELF_OUTCOME_NOT_RUN = 0,
    SHELF_OUTCOME_PASSED = 1,
    SHELF_OUTCOME_REJECTED = 2
} shelf_outcome;

/* The parts of a report that are whole sentences. */
typedef enum shelf_remark {
    SHELF_REMARK_CONCLUSION = 0, /* the verdict, with its evidence or its assumption */
    SHELF_REMARK_CAVEAT = 1,     /* what a pass could have missed; empty after a failure */
    SHELF_REMARK_FIT = 2,        /* the machine that fits the decks, if any; may be empty */
    SHELF_REMARK_TOP_CHANCE = 3, /* the top chance, or why there is no estimate; may be empty */
    SHELF_REMARK_STAY_CHANCE = 4 /* the stay chance of single riffles; otherwise empty */
} shelf_remark;

typedef enum shelf_parameter {
    SHELF_PARAMETER_SHELVES = 0,    /* of the one-pass fair machine that fits the decks */
    SHELF_PARAMETER_RIFFLES = 1,    /* the ordinary riffles that fit them; may be fractional */
    SHELF_PARAMETER_TOP_CHANCE = 2, /* if the design is one pass of equal shelves */
    SHELF_PARAMETER_STAY_CHANCE = 3 /* of shelf_model_new_clumpy, if each shuffle is one riffle */
} shelf_parameter;

/* An audit of decks of 2 to SHELF_MAX_AUDIT_CARDS cards. It takes 16 cards^2 bytes, at most 20
 * more for each deck, and 20 more again for each of the first 2^20, which the context's memory
 * limit must allow. Once the starting order changes, it takes a further 20 for each deck. */
SHELF_API shelf_status shelf_audit_new(shelf_ctx *ctx, shelf_audit **audit, uint32_t cards);

/* An audit of deals as a view shows them, which takes them by shelf_audit_add_deal alone. The view
 * is copied. Suits and ranks are tested too if it was made as a shoe by faces. A view in which all
 * orders look the same gives SHELF_ERROR_ARGUMENT. The audit keeps each deal and any starting order
 * of its own, in at most 3 bytes a card. */
SHELF_API shelf_status shelf_audit_new_in_view(shelf_ctx *ctx, shelf_audit **audit,
                                               const shelf_view *view);

SHELF_API void shelf_audit_free(shelf_audit *audit);

/* The most that the chance of failing a sound shuffler may be, over all the tests together: from
 * 1e-12 to 0.5, and 0.01 by default. */
SHELF_API shelf_status shelf_audit_set_alpha(shelf_ctx *ctx, shelf_audit *audit, double alpha);

/* Tests the decks against `design`, which is copied, in place of the uniform shuffle. It must come
 * before the first deck. */
SHELF_API shelf_status shelf_audit_set_design(shelf_ctx *ctx, shelf_audit *audit,
                                              const shelf_model *design);

/* What findings call the card that has this number or value: UTF-8 of at most 39 bytes, which
 * is copied. By default it is the number. An empty name says that the number is not always the same
 * card; it is then called by the position at which it went in, as all are once `start` changes. */
SHELF_API shelf_status shelf_audit_set_card_name(shelf_ctx *ctx, shelf_audit *audit, uint32_t card,
                                                 const char *name);

/* Says where the next deck to be added comes from, so that a finding can point to it. `file` is
 * UTF-8, which is copied, and may be empty; `line` is from 1, or 0 for none. Decks at evenly spaced
 * lines of one file take no more memory than one; others take up to 80 bytes each. */
SHELF_API shelf_status shelf_audit_set_source(shelf_ctx *ctx, shelf_audit *audit, const char *file,
                                              uint64_t line);

/* Adds `count` decks that lie end to end, each numbered so that it went in as 1, 2, ..., cards.
 * Add them in the order that they were dealt: each is also tested against the one before, in case
 * the cards were not sorted between shuffles. After any error none of them has been added. It
 * reports no progress, so split a long log into calls. O(cards log cards) a deck. */
SHELF_API shelf_status shelf_audit_add(shelf_ctx *ctx, shelf_audit *audit, const uint16_t *decks,
                                       size_t count);

/* The same for decks that each went in as `start`, and that may hold copies of a card, as a shoe
 * does. A card is any number from 1 to `cards`. Copies are numbered at random, repeatably.
 * `start` may change from call to call, as when each deck goes in as the last one came out, but
 * it must hold the same cards. */
SHELF_API shelf_status shelf_audit_add_from(shelf_ctx *ctx, shelf_audit *audit,
                                            const uint16_t *start, const uint16_t *decks,
                                            size_t count);

/* Adds one deal to an audit that was made from a view: the values of its `dealt` cards, from the
 * top, in any order inside a hand. It must fill the hands, but may be shorter than the view's deal.
 * Against a fair shuffle, where it stops may depend on the cards dealt so far, and on no others.
 * `start` is the values of the whole deck as it went in, or NULL for the view's own order, which a
 * view with a random start does not allow against a design. After an error nothing has been added.
 * If every deal is a whole deck of cards that differ, the report is that of shelf_audit_add_from.
 */
SHELF_API shelf_status shelf_audit_add_deal(shelf_ctx *ctx, shelf_audit *audit,
                                            const uint16_t *start, const uint16_t *values,
                                            uint32_t dealt);

/* Says that decks are missing here, so that the next is not compared with the last. The level holds
 * without it, but a missing deck may spoil the fit of a machine. */
SHELF_API shelf_status shelf_audit_add_gap(shelf_ctx *ctx, shelf_audit *audit);

/* Tests the decks so far, of which there must be at least one. More may be added afterwards, but
 * alpha holds for one look, not for the worst of many. Time is O(cards^2 + decks) and a seeded
 * simulation, which the context remembers for the next report of the same kind. It needs twice the
 * audit's memory. Partial deals take O(cards) for each hand and each other card that was seen, and
 * 35 bytes a deal; a design takes three times that. If they fail by repeats, a copy of the other
 * deals is tested too. */
SHELF_API shelf_status shelf_audit_report(shelf_ctx *ctx, shelf_report **report,
                                          const shelf_audit *audit);

/* About how many decks from `model` it takes to fail an audit for fairness at level `alpha`, in 9
 * runs of 10. The cards all differ, and the order that goes in is known. It errs towards too
 * many. Infinity if no log within SHELF_MAX_AUDIT_DECKS is known to be enough. It takes seconds, or
 * tens of seconds for large decks or many biased passes. */
SHELF_API shelf_status shelf_audit_decks_needed(shelf_ctx *ctx, double *decks,
                                                const shelf_model *model, uint32_t cards,
                                                double alpha);

/* The same for deals as `view` shows them, where the audit is told the order that went in. It
 * audits simulated logs, and is within a factor of about 2. Infinity if they show no flaw within a
 * fifth of the context's work limit, which by default takes up to half a minute. */
SHELF_API shelf_status shelf_audit_decks_needed_in_view(shelf_ctx *ctx, double *decks,
                                                        const shelf_model *model,
                                                        const shelf_view *view, double alpha);

/* Whatever a report hands out belongs to it, and lasts as long as it does. An index past the end
 * gives 0, NaN, an empty string or NULL. */
SHELF_API void shelf_report_free(shelf_report *report);

SHELF_API bool shelf_report_passed(const shelf_report *report);

/* The p-value of all the tests together. The audit fails if it is at most alpha. */
SHELF_API double shelf_report_p_value(const shelf_report *report);

SHELF_API uint64_t shelf_report_decks(const shelf_report *report);
SHELF_API uint32_t shelf_report_cards(const shelf_report *report);

/* The most cards that were seen of one deck, and the view of the audit, or NULL if it had none. */
SHELF_API uint32_t shelf_report_dealt(const shelf_report *report);
SHELF_API const shelf_view *shelf_report_view(const shelf_report *report);

SHELF_API const char *shelf_report_remark(const shelf_report *report, shelf_remark remark);

/* An estimate with its 99% interval, or NULL if no such machine fits. There is none for shoes,
 * nor for a log that passes as fair. It is of one shuffle, also if the cards were not sorted. */
SHELF_API const shelf_number *shelf_report_estimate(const shelf_report *report,
                                                    shelf_parameter parameter);

/* The known faults that fit a log which failed, from 0 and likeliest first. There may be none. The
 * names are "shelves", "riffles", "not-resorted", "copied-records", "short-seed", "cyclic-swap",
 * "naive-swap", "random-comparator", "modulo-bias" and "stuck-card", and a later release may add
 * some. The evidence says what in the log points to the fault, and the advice what to look for in
 * the code or the machine. Both are whole sentences. */
SHELF_API size_t shelf_report_causes(const shelf_report *report);
SHELF_API const char *shelf_report_cause_name(const shelf_report *report, size_t cause);
SHELF_API const char *shelf_report_cause_evidence(const shelf_report *report, size_t cause);
SHELF_API const char *shelf_report_cause_advice(const shelf_report *report, size_t cause);

/* Tests are counted from 0. A later release may add some, so know them by name, such as "valleys"
 * or "card-by-position". */
SHELF_API size_t shelf_report_tests(const shelf_report *report);
SHELF_API const char *shelf_report_test_name(const shelf_report *report, size_t test);
SHELF_API shelf_outcome shelf_report_test_outcome(const shelf_report *report, size_t test);

/* One sentence on what the test measures, for a reader who is no statistician. */
SHELF_API const char *shelf_report_test_meaning(const shelf_report *report, size_t test);

/* The test's own p-value, before the correction for the number of tests; NaN if it did not run. It
 * may be larger than the exact one. None is below 1e-300. */
SHELF_API double shelf_report_test_p_value(const shelf_report *report, size_t test);

/* One sentence: what was seen beside what was expected, or why the test did not run. */
SHELF_API const char *shelf_report_test_finding(const shelf_report *report, size_t test);

/* The decks that a finding points to, from index 0: the most unusual deck, or the first 100 repeats
 * if there are too many for chance. Decks are numbered from 1, in the order that they were added.
 * The second call gives the deck that a repeat repeats, and 0 for any other. */
SHELF_API uint64_t shelf_report_test_deck(const shelf_report *report, size_t test, size_t index);
SHELF_API uint64_t shelf_report_test_earlier_deck(const shelf_report *report, size_t test,
                                                  size_t index);

/* What shelf_audit_set_source said of a deck, or else an empty string and 0. */
SHELF_API const char *shelf_report_deck_file(const shelf_report *report, uint64_t deck);
SHELF_API uint64_t shelf_report_deck_line(const shelf_report *report, uint64_t deck);

/* Histograms are counted from 0. Each has the name of its test, or "spacing-1" to "spacing-9" for
 * the distance from card j to card j + 1. Entry k, below the size, is the number of decks that
 * measured k, or the number that the uniform shuffle or the design would give on average. */
SHELF_API size_t shelf_report_histograms(const shelf_report *report);
SHELF_API const char *shelf_report_histogram_name(const shelf_report *report, size_t histogram);
SHELF_API size_t shelf_report_histogram_size(const shelf_report *report, size_t histogram);
SHELF_API const double *shelf_report_histogram_observed(const shelf_report *report,
                                                        size_t histogram);
SHELF_API const double *shelf_report_histogram_expected(const shelf_report *report,
                                                        size_t histogram);

/* How many decks had the card that went in at position `card` at `position`, both from 1, and how
 * many would on average. A report on partial deals has no histograms, and gives NaN here. */
SHELF_API double shelf_report_position_observed(const shelf_report *report, uint32_t card,
                                                uint32_t position);
SHELF_API double shelf_report_position_expected(const shelf_report *report, uint32_t card,
                                                uint32_t position);

#ifdef __cplusplus
}
#endif

#endif
