/* Finding out how a file is written. Decks in a sample suggest plans, each plan is tried on the
 * whole sample, and the one that explains the most cards wins. */
#ifndef SHF_LOG_STUDY_H
#define SHF_LOG_STUDY_H

#include "log/reading.h"

typedef struct shf_options {
    uint32_t cards; /* from the user or from an earlier file, or 0 */
    shf_encoding encoding;
    uint32_t skip_lines;
    uint32_t skip_columns;
    bool has_cards; /* from the user */
    bool has_skip_lines;
    bool has_skip_columns;
    bool chained;
} shf_options;

typedef struct shf_sample {
    const char *text;
    size_t size;
    bool is_whole; /* the file ends here */
} shf_sample;

/* What the sample holds, whatever the plan. */
typedef struct shf_survey {
    uint64_t fields[SHF_FAMILIES];
    uint64_t records;
    size_t widest; /* in loose fields */
    uint64_t widest_line;
    uint64_t example_line;
    shf_name example; /* a late word; of a card, with luck */
    bool guessed;     /* at the code page */
} shf_survey;

/* How a plan fared. */
typedef struct shf_trial {
    shf_plan plan;
    uint64_t good;
    uint64_t bad;
    uint64_t fit;      /* cards in good decks, and half of those that are right in bad ones */
    uint64_t in_order; /* decks that look unshuffled */
    uint64_t stacked;  /* shoes that begin with one card of each kind */
    uint64_t rival_line;
    uint64_t first_lines[2]; /* where the first deck begins and ends */
    uint64_t ignored_fields;
    size_t widest;
    uint32_t ends[2]; /* the top and bottom cards, if every deck has the same; otherwise 0 */
    bool starts_in_order;
    bool has_digits[2]; /* outside the cards, in the first row and in the second */
    bool has_text_beside;
    bool has_text_after;
    bool is_json;
} shf_trial;

enum {
    SHF_MOST_TRIALS = 64
};

typedef struct shf_study {
    shf_options options;
    shf_sample sample;
    shf_pack *given; /* by --start, or NULL */
    shf_survey survey;
    shf_trial best; /* it owns a share of its plan's pack, which is NULL until a plan is found */
    bool is_tied;   /* with a plan that takes other columns for the cards */
} shf_study;

shelf_status shf_scan_sample(shelf_ctx *ctx, const shf_study *study, shf_record_fn on_record,
                             void *state);

/* Reads the sample by the reading's plan. */
shelf_status shf_read_sample(shelf_ctx *ctx, const shf_study *study, shf_reading *reading);

shelf_status shf_survey_sample(shelf_ctx *ctx, shf_study *study);
shelf_status shf_run_trial(shelf_ctx *ctx, shf_trial *trial, const shf_study *study,
                           const shf_plan *plan);

/* Tries a plan, and keeps it if it is the best so far. */
shelf_status shf_consider(shelf_ctx *ctx, shf_study *study, const shf_plan *plan);

/* Looks for decks of one family with one separator. SHF_WORDS takes any field for a card. */
typedef struct shf_proposer {
    shf_study *study;
    shf_family family;
    char separator;
    shf_fields fields;
    shf_buffer keys;  /* of the record's fields */
    shf_buffer marks; /* uint32_t: whether each may be a card */
    shf_buffer seed;  /* keys: the cards of what may be a deck */
    shf_buffer order; /* keys: the pack that they suggest */
    uint64_t tried[SHF_MOST_TRIALS];
    size_t trials;
} shf_proposer;

/* Fills the fields, keys and marks. A comment has no fields. */
shelf_status shf_proposer_read(shelf_ctx *ctx, shf_proposer *proposer, const shf_record *record);

/* Sets the order to that of the pack that is most like these cards. It is empty if none will do. */
shelf_status shf_suggest_order(shelf_ctx *ctx, shf_proposer *proposer, const shf_key *keys,
                               size_t count);

/* Considers the plan with the pack of that order, unless it has done so already. */
shelf_status shf_propose(shelf_ctx *ctx, shf_proposer *proposer, shf_plan plan);

shelf_status shf_propose_rows(shelf_ctx *ctx, shf_proposer *proposer);
shelf_status shf_propose_columns(shelf_ctx *ctx, shf_proposer *proposer);

/* Sets study->best, if any plan explains anything. */
shelf_status shf_search(shelf_ctx *ctx, shf_study *study);

/* Refuses if no plan was found, or if the file could as well be read in another way. */
shelf_status shf_resolve_doubts(shelf_ctx *ctx, shf_study *study);
shelf_status shf_refuse_rival(shelf_ctx *ctx, uint64_t line);
shelf_status shf_check_suits(shelf_ctx *ctx, const shf_study *study);

/* Reads a whole file of role SHELF_LOG_START. */
shelf_status shf_read_start(shelf_ctx *ctx, shf_pack **pack, shf_study *study);

#endif
