/* The reader. Bytes pass through the decoder into a window, until the window is full or the file
 * ends. The window is studied for a plan; then it, and all that follows, is scanned and read. */
#ifndef SHF_LOG_H
#define SHF_LOG_H

#include <sodium.h>

#include "log/study.h"

typedef enum shf_log_stage {
    SHF_LOG_NEW,
    SHF_LOG_STUDYING,
    SHF_LOG_READING,
    SHF_LOG_BETWEEN_FILES,
    SHF_LOG_FAILED
} shf_log_stage;

typedef struct shf_log_file {
    shelf_log_role role;
    shf_decoder decoder;
    shf_buffer window;
    shf_scanner scanner;
    shf_reading reading; /* it owns a share of its plan's pack */
    crypto_hash_sha256_state hash;

    uint16_t *deck;     /* one block, with the next two */
    uint16_t *start;    /* the kind at each place of the order that went in */
    uint16_t *place;    /* the reverse, if the cards all differ */
    uint64_t deck_line; /* of the deck that the callback holds, or 0 */
    bool has_start;
    bool follows_given; /* its first deck went in as --start says */
    bool first_was_bad;
    bool last_was_bad;
    uint64_t good;
    uint64_t bad;
    uint64_t decks; /* given out */
    shf_phrase problems;

    shf_phrase format;
    shf_phrase starting_order;
    char sha256[2 * crypto_hash_sha256_BYTES + 1];
} shf_log_file;

struct shelf_log {
    shelf_log_deck_fn on_deck;
    shelf_log_bad_deck_fn on_bad_deck;
    void *state;
    shf_options options;
    bool hashing;
    size_t window_size; /* tests make it small, to reach past it with short files */
    shf_log_stage stage;
    shf_pack *given;
    uint64_t files; /* of decks, that have ended */
    shf_log_file file;
};

/* Sets up the file's reading, which hands its decks to the caller. */
shelf_status shf_open_delivery(shelf_ctx *ctx, shelf_log *log, const shf_plan *plan);

/* Refuses a file that had bad decks, or nothing to give out. */
shelf_status shf_close_delivery(shelf_ctx *ctx, shelf_log *log);

void shf_describe_decks(shelf_log *log);
void shf_describe_start(shelf_log *log, bool guessed);

#endif
