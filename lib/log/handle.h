/* The reader's handle. Bytes pass through the decoder into a window, until the window is full or
 * the file ends. The window is the sample that shows the format and the dialect; then it, and all
 * that follows, goes through the format to the parser. */
#ifndef SHF_LOG_HANDLE_H
#define SHF_LOG_HANDLE_H

#include <sodium.h>

#include "log/deck/parser.h"
#include "log/detect/remedies.h"
#include "log/hands/missed_hands.h"
#include "log/text/decode.h"

typedef enum shf_log_stage {
    SHF_LOG_NEW,
    SHF_LOG_SAMPLING,
    SHF_LOG_READING,
    SHF_LOG_BETWEEN_FILES,
    SHF_LOG_FAILED
} shf_log_stage;

typedef struct shf_log_file {
    shf_log_options options; /* that its decks are read with */
    shf_decoder decoder;
    shf_buffer window;
    uint64_t lines_sampled; /* in a live file */
    shf_format_stream stream;
    shf_parser parser; /* the file owns its dialect's set, unless that is the start */
    crypto_hash_sha256_state hash;

    uint16_t *deck;     /* one block, with the next three */
    uint16_t *start;    /* the kind at each place of the order that went in */
    uint16_t *place;    /* the reverse, if the cards all differ */
    uint16_t *values;   /* by kind: what the table sees of it */
    uint64_t deck_line; /* of the deck that the callback holds, or 0 */
    uint64_t good;
    uint64_t bad;
    uint64_t bad_sizes;        /* partial deals among those, with nothing wrong but their size */
    uint64_t decks;            /* given out */
    shf_orderly_deals orderly; /* its width is 0 unless the file may hide sorted hands */
    shf_phrase problems;
    shf_remedies remedies; /* of a refusal, or ready for one that the sample foretells */
    shf_phrase format;
    shf_phrase starting_order;

    shelf_log_role role;
    shelf_distinction by;
    shf_deal_finding deal;
    uint32_t fewest_dealt;
    uint32_t most_dealt;
    bool is_sorted_by_name;
    bool has_start;
    bool follows_given; /* its first deck went in as the start file says */
    bool last_was_bad;
    bool is_mostly_good; /* the sample has as many good decks as bad */
    bool is_refused;     /* by the reader, and not by a callback */
    char sha256[2 * crypto_hash_sha256_BYTES + 1];
} shf_log_file;

/* For a floor above: takes each deck or deal in place of the two callbacks. `start` is as the deck
 * callback has it, and NULL for a deal. */
typedef struct shf_log_sink {
    shelf_status (*take)(shelf_ctx *ctx, const shelf_log *log, const uint16_t *start,
                         const uint16_t *values, uint32_t dealt);
    void (*release)(void *state);
    void *state;
} shf_log_sink;

struct shelf_log {
    shf_log_sink sink;
    shelf_log_deck_fn on_deck;
    shelf_log_deal_fn on_deal;
    shelf_log_bad_deck_fn on_bad_deck;
    void *state;
    shf_log_options options;
    bool follows_bad_deck; /* one was left out since the last was given, in any file */
    bool hashing;
    bool is_live;
    shelf_view *view;   /* of the deals, or NULL if the log goes to on_deck */
    size_t window_size; /* tests make it small, to reach past it with short files */
    shf_log_stage stage;
    uint64_t files; /* of decks, that have ended */
    shf_log_file file;
};

/* A reader with no callbacks yet. */
shelf_status shf_log_new(shelf_ctx *ctx, shelf_log **log, void *state);

#endif
