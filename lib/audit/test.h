/* The descriptor of one test of the audit: where it is valid, what it keeps of each deck, its null
 * law and its words. Each test is a file of battery/ and a line of battery/table.h. */
#ifndef SHF_AUDIT_TEST_H
#define SHF_AUDIT_TEST_H

#include "audit/labels.h"
#include "shelf/model.h"
#include "statistic/statistic.h"

/* What sets one audit apart from another. A test runs only if it offers every condition that holds,
 * so a new condition shuts out each test until it is shown to be valid there. */
enum {
    SHF_DISTINCT_CARDS = 1 << 0,
    SHF_SHOES = 1 << 1,
    /* The null hypothesis is a design, and not the uniform shuffle. */
    SHF_DESIGN = 1 << 2,
    /* Shoes against a design, from a starting order that changes. They differ in law, so only sums
     * over single shoes can be compared, with a null sample that is matched shoe by shoe. */
    SHF_MATCHED_SAMPLE = 1 << 3,
    /* The decks are numbered from the deck before. An offer of this costs a second accumulator. */
    SHF_RELATIVE = 1 << 4,

    SHF_WHOLE_DECKS = SHF_DISTINCT_CARDS | SHF_SHOES | SHF_DESIGN
};

/* One deck, as a test sees it. Card k is the one that went in at position k. */
typedef struct shf_observation {
    uint32_t cards;
    uint32_t number;  /* in the log, from 1 */
    bool is_relative; /* the deck before is taken to be what went in */
    bool is_against_design;
    const uint16_t *deck;
    const uint16_t *inverse;
    const uint16_t *previous; /* NULL unless this deck completes a pair */
    uint16_t *scratch;        /* of shf_scratch_size(cards) */
    uint32_t cycles;          /* 0 until a test has counted them */
    /* For a shoe, and otherwise NULL: the kinds of card as they came out and as they went in, and
     * the counter for shf_hash_below. */
    const uint16_t *faces;
    const shf_card_set *start;
    uint64_t *random;
    bool new_start; /* it is not known to be the same as for the last shoe */
} shf_observation;

/* What one test has kept of the decks so far. All of it starts as zeros. */
typedef struct shf_accumulator {
    size_t bins;
    double *histograms;    /* `bins` apart */
    uint32_t *first_decks; /* for each bin, the number of the first deck that fell in it */
    void *state;
    uint64_t *records;
} shf_accumulator;

/* The null hypothesis: decks come from `model`, independently. */
typedef struct shf_hypothesis {
    const shelf_model *model;
    uint32_t cards;
    const uint16_t *start; /* the order in which a shoe goes in, or NULL if the cards all differ */
    uint64_t decks;        /* in the log that is to be tested */
    bool slow_laws;        /* spend seconds on exact laws, not a fraction of one */
    bool relative;         /* also simulate decks numbered from the deck before */
} shf_hypothesis;

typedef struct shf_test shf_test;
typedef struct shf_summary shf_summary;
typedef struct shf_null_distribution shf_null_distribution;
typedef struct shf_battery_result shf_battery_result;

/* A log and its null distribution. */
typedef struct shf_test_input {
    shelf_ctx *ctx;
    unsigned conditions;
    const shf_summary *log;
    const shf_null_distribution *null;
    shf_card_labels labels;
    /* The natural logarithm of the number of decks that can be told apart. */
    double log_orders;
    /* The same log numbered from the deck before, or NULL if that is how it was given. */
    const struct shf_test_input *relative;

    /* The battery fills these in for each test. */
    const shf_test *test;
    const shf_accumulator *observed;
    const shf_accumulator *simulated;
    const double *law; /* of one deck's score, or NULL if it is not known exactly */
    double *scratch;   /* for the calls of stats/sum.h on its histograms */
} shf_test_input;

enum {
    SHF_MOST_CITATIONS = 100
};

/* A deck that a finding points to, and the earlier deck that it repeats or else 0. */
typedef struct shf_citation {
    uint32_t deck;
    uint32_t earlier;
} shf_citation;

typedef struct shf_finding {
    const shf_test *test;
    double p_value; /* NaN if the test did not run */
    double z;       /* of a mean, in standard errors; otherwise 0 */
    /* How far out its plainest evidence lies, as a normal deviate: |z|, or the root of twice the
     * exponent of a count's tail. It ranks findings whose p-values are all at the floor. */
    double deviate;
    /* The factor by which what was found inflates the variance of the means; otherwise 0. */
    double design_effect;
    double log_outcomes; /* of a search for repeats, as in audit/repeats.h */
    /* NULL, or an entry for each deck. If any repeats are cited, all are marked there. */
    bool *is_repeat;
    /* Whether a log of partial deals passes without those. */
    bool rest_passes;
    shf_sentence sentence;
    size_t citation_count;
    shf_citation citations[SHF_MOST_CITATIONS];
} shf_finding;

/* Any field but `name`, `meaning`, `offers` and `run` may be left out. */
struct shf_test {
    const char *name;
    const char *meaning; /* one short sentence, for a reader who is no statistician */

    /* What it needs. */
    unsigned offers;
    uint32_t least_decks;
    bool of_pairs; /* it compares a deck with the one before, and sees only decks that have one */

    /* How it accumulates. A test of one whole number from 0 to the cards gives just `score`, and
     * has one histogram. Any other gives `add`, and the sizes of what that writes to. */
    uint32_t (*score)(shf_observation *seen);
    void (*add)(shf_accumulator *kept, shf_observation *seen);
    uint32_t histograms;
    uint32_t bins; /* cards + 1 by default */
    size_t (*state_size)(uint32_t cards);
    /* A word to keep for each deck. */
    uint64_t (*record)(const shf_observation *seen);

    /* Its null law: the cards + 1 chances of each histogram, on top of zeros. Tests with the same
     * `fair_law` share its result. Under a design that `has_design_law` accepts, the law is that of
     * `statistic`. Histograms with no law are simulated, and so is everything under a design. */
    shelf_status (*fair_law)(shelf_ctx *ctx, double *law, const shf_hypothesis *fair);
    bool (*has_design_law)(const shf_test *test, const shf_hypothesis *design);
    shelf_statistic statistic;

    /* Writes the finding's sentence and p-value, or calls shf_decline. Whether a test runs must not
     * depend on how the decks came out. */
    shelf_status (*run)(shf_finding *finding, const shf_test_input *input);

    /* Its words. `subject` completes "The ... averages 3". */
    const char *subject;
    /* The entries of histogram `index` that a report shows, if any. They go by the test's name, or
     * if there are several by `plot_name` and a number. */
    size_t (*plot_size)(uint32_t cards, uint32_t index);
    const char *plot_name;
    /* Whether its rejection accounts for the others. If so it leads the conclusion, with `headline`
     * in place of the verdict's words and `cause` after the finding. */
    bool (*is_cause)(const shf_finding *finding, const shf_battery_result *all);
    const char *headline;
    const char *cause;
    /* Its finding speaks of one fault, though others fail it too. It leads the conclusion only if
     * no other test rejects, since the cause that is then named may be another. */
    bool mentions_a_fault;
};

#define TEST(name) extern const shf_test shf_test_##name;
#include "audit/battery/table.h"
#undef TEST

/* The place of each test in shf_battery. */
enum {
#define TEST(name) SHF_TEST_##name,
#include "audit/battery/table.h"
#undef TEST
    SHF_TESTS
};

extern const shf_test *const shf_battery[SHF_TESTS];

static inline bool shf_test_offers(const shf_test *test, unsigned conditions)
{
    return (conditions & ~test->offers) == 0;
}

static inline uint32_t shf_test_histograms(const shf_test *test)
{
    return test->score != NULL ? 1 : test->histograms;
}

static inline void shf_count_value(shf_accumulator *kept, const shf_observation *seen,
                                   uint32_t histogram, uint32_t value)
{
    const size_t bin = histogram * kept->bins + value;
    if (kept->histograms[bin]++ == 0) {
        kept->first_decks[bin] = seen->number;
    }
}

static inline bool shf_is_against_design(const shf_test_input *input)
{
    return (input->conditions & SHF_DESIGN) != 0;
}

/* "a fair shuffle" or "the design". */
const char *shf_null_name(const shf_test_input *input);

/* Says why a test does not run. */
shelf_status shf_decline(shf_finding *finding, const char *reason);
shelf_status shf_decline_short_log(shf_finding *finding, uint32_t least_decks);

#endif
