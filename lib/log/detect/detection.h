/* What is known while finding out how a file is written. Decks in a sample suggest candidate
 * dialects, each candidate is scored on the whole sample, and the one that explains the most cards
 * wins. */
#ifndef SHF_LOG_DETECT_DETECTION_H
#define SHF_LOG_DETECT_DETECTION_H

#include "log/deck/dialect.h"
#include "log/detect/remedy_list.h"
#include "log/format/stream.h"
#include "log/text/phrase.h"

/* What the sample holds, whatever the dialect. Fields are split loosely. */
typedef struct shf_token_counts {
    uint64_t fields[SHF_NOTATIONS];
    uint64_t records;
    size_t widest;
    uint64_t widest_line;
    uint64_t example_line;
    shf_card_name example; /* a word from the middle of a wide line, so probably a card */
    shf_known_text column_names;
    shf_phrase first_fault; /* that the format found */
    bool has_few_words;     /* wide lines draw on a few hundred words at most */
    bool has_ranks;         /* most words are ranks with no suit */
    bool guessed;           /* at the code page */
} shf_token_counts;

/* How well a dialect reads the sample. */
typedef struct shf_dialect_score {
    shf_dialect dialect;
    uint64_t good;
    uint64_t bad;
    uint64_t fit;      /* cards in good decks, and half of those that are right in bad ones */
    uint64_t in_order; /* decks that look unshuffled */
    uint64_t stacked;  /* shoes that begin with one card of each kind */
    shf_line_list second_decks; /* under a second key in JSON */
    uint64_t unread_objects;    /* as in shf_parser */
    uint64_t ignored_lists;
    uint64_t first_lines[2]; /* where the first deck begins and ends, if it is good */
    uint64_t first_bad_end;  /* its last line, if it is bad */
    uint64_t first_hash;     /* of the first good deck */
    uint64_t like_first;     /* decks that repeat it from the start of the file, with itself */
    uint64_t ignored_lines;
    uint64_t ignored_fields;
    size_t widest;
    uint32_t ends[2]; /* the top and bottom cards, if every deck has the same; otherwise 0 */
    bool has_unread_run;
    bool starts_in_order;
    bool has_digits[2]; /* outside the cards, in the first row and in the second */
    bool has_text_beside;
    bool has_text_after;
    bool is_json;
} shf_dialect_score;

/* Why a file is refused, if a setting might change that. */
typedef enum shf_refusal_cause {
    SHF_NO_REMEDY,
    SHF_NO_DECK,
    SHF_TWO_KEYS,
    SHF_TWO_FIRST_COLUMNS,
    SHF_BAD_OR_SMALLER,
    SHF_SHOE_OR_DECKS,
    SHF_FIXED_END,
    SHF_ALL_IN_ORDER,
    SHF_FIRST_IN_ORDER,
    SHF_BAD_DECKS,
    SHF_DEAL_QUESTION /* the detection has hints */
} shf_refusal_cause;

/* What the table sees of each deck. */
typedef struct shf_deal_finding {
    shf_deal_shape shape;
    uint32_t searched;      /* the top cards in which sorted hands were looked for, or 0 */
    uint32_t shortest;      /* of the partial deals so far, or 0 */
    bool varies;            /* in size */
    bool are_hands_found;   /* by being sorted */
    bool takes_every_field; /* the user's size of a deal is that of a row */
    bool may_hide_hands;    /* more deals could show hands that these few do not */
    uint32_t highest_seen;  /* the last kind that comes, if higher numbers should have; or 0 */
} shf_deal_finding;

/* Set the options and the sample, and leave the rest zero. */
typedef struct shf_detection {
    shf_log_options options;
    shf_log_sample sample; /* the search shortens it, if less is enough */
    shf_log_sample whole_sample;
    const shf_log_format *format;
    shf_token_counts tokens;
    /* Its set is NULL until a dialect is found. The detection owns it, unless it is
     * options.start. */
    shf_dialect_score best;
    bool is_tied;           /* with a dialect that takes other columns for the cards */
    bool has_pieces;        /* the rows are no deals, but pieces of decks that are not whole */
    bool is_sorted_by_name; /* the cards are words, and their order was assumed */
    shf_deal_finding deal;
    shf_refusal_cause cause;
    shf_remedies hints; /* settings that may settle it, which have not been tried */
} shf_detection;

static inline void shf_release_set(shf_card_set *set, const shf_log_options *options)
{
    if (set != options->start) {
        shf_free(set);
    }
}

static inline shelf_status shf_scan_detection(shelf_ctx *ctx, const shf_detection *detection,
                                              shf_record_fn on_record, void *state)
{
    return shf_scan_sample(ctx, detection->format, &detection->options, &detection->sample,
                           on_record, state);
}

#endif
