/* Reading logs of decks, in the forms that people keep them. docs/logs.md lists the forms.
 *
 * Make a reader and set its options. Then, for each file: begin, feed its bytes, and end. All the
 * files of one reader must have decks of one size. Time is O(bytes + decks * cards), and memory
 * does not grow with the log. Every text that a reader gives out is valid UTF-8 with no control
 * characters. Messages name an option as the shelf command spells it; each setter below gives its
 * name. */
#ifndef SHELF_LOG_H
#define SHELF_LOG_H

#include "base.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The longest line, in bytes of UTF-8. In JSON it limits one deck's array, and not the line. */
#define SHELF_MAX_LOG_LINE 1048576

typedef struct shelf_log shelf_log;

typedef enum shelf_log_role {
    SHELF_LOG_DECKS = 0, /* decks as they came out of the shuffler */
    SHELF_LOG_START = 1  /* --start: one deck, the order that went in; it must be the first file */
} shelf_log_role;

/* Receives each good deck, in order. The arrays last until it returns.
 * - If the cards all differ, `start` is NULL, and `deck` is relative to the order that went in: 1
 *   is the card that went in on top.
 * - In a shoe, `deck` and `start` hold kinds of card, numbered from 1, as they came out and as they
 *   went in.
 * It may use the context, but not the reader. Any status but SHELF_OK stops the reading, and is
 * passed on with the context's message as it stands. */
typedef shelf_status (*shelf_log_deck_fn)(void *state, const uint16_t *deck, const uint16_t *start,
                                          uint32_t cards);

/* Hears of a bad deck, on the same terms. `problem` reads "line 3 has AC twice and no JH". */
typedef shelf_status (*shelf_log_bad_deck_fn)(void *state, uint64_t line, const char *problem);

/* Both callbacks are given `state`. */
SHELF_API shelf_status shelf_log_new(shelf_ctx *ctx, shelf_log **log, shelf_log_deck_fn on_deck,
                                     void *state);

SHELF_API void shelf_log_free(shelf_log *log);

/* Options are set before the first file begins. */

/* --cards: the size of a deck, from 2 to SHELF_MAX_CARDS. By default the log shows it. */
SHELF_API shelf_status shelf_log_set_cards(shelf_ctx *ctx, shelf_log *log, uint32_t cards);

/* --encoding: "utf-8", "utf-16le", "utf-16be", "windows-1252" or "cp437". By default the bytes
 * show it. A byte-order mark overrides it. */
SHELF_API shelf_status shelf_log_set_encoding(shelf_ctx *ctx, shelf_log *log, const char *name);

/* --skip-lines and --skip-columns: how many lines come before the first deck of a file, and how
 * many fields before the cards of a line, or lists before the deck of a JSON object. By default the
 * log shows both. They do not apply to a file of role SHELF_LOG_START. */
SHELF_API shelf_status shelf_log_set_skip_lines(shelf_ctx *ctx, shelf_log *log, uint32_t lines);
SHELF_API shelf_status shelf_log_set_skip_columns(shelf_ctx *ctx, shelf_log *log, uint32_t columns);

/* --chained: each deck went in as the one before it came out. The first deck of a file, and the
 * deck after a bad one, then serve only as a start; but the first file follows on from a file of
 * role SHELF_LOG_START. */
SHELF_API shelf_status shelf_log_set_chained(shelf_ctx *ctx, shelf_log *log, bool chained);

/* --skip-bad: each bad deck goes to `on_bad_deck`, and the reading goes on. With NULL, the default,
 * a file with a bad deck is refused, in a message that names as many bad lines as it can hold. */
SHELF_API shelf_status shelf_log_set_skip_bad(shelf_ctx *ctx, shelf_log *log,
                                              shelf_log_bad_deck_fn on_bad_deck);

/* Whether to compute the SHA-256 of each file, which takes longer than reading it. Off by
 * default. */
SHELF_API shelf_status shelf_log_set_hashing(shelf_ctx *ctx, shelf_log *log, bool hashing);

SHELF_API shelf_status shelf_log_begin(shelf_ctx *ctx, shelf_log *log, shelf_log_role role);

/* Takes the next bytes of the file. How they are split into pieces changes nothing. The reader
 * studies the start of a file before it gives out a deck, so a short file's decks all arrive during
 * shelf_log_end. A piece of over 1 MiB reports progress.
 *
 * Both calls may give SHELF_ERROR_LOG, SHELF_ERROR_AMBIGUOUS, or a callback's status. Messages name
 * the line, and leave the file's name to the caller. A failure may come after some decks were given
 * out, and the reader can then only be freed. A file with no deck is an error. */
SHELF_API shelf_status shelf_log_feed(shelf_ctx *ctx, shelf_log *log, const void *bytes,
                                      size_t size);
SHELF_API shelf_status shelf_log_end(shelf_ctx *ctx, shelf_log *log);

/* These describe the file that has just ended, and last until the next one begins: how it was read
 * and which order is taken to have gone in, each as a phrase; and its SHA-256 in hexadecimal, which
 * is empty unless hashing is on. */
SHELF_API const char *shelf_log_format(const shelf_log *log);
SHELF_API const char *shelf_log_starting_order(const shelf_log *log);
SHELF_API const char *shelf_log_sha256(const shelf_log *log);

#ifdef __cplusplus
}
#endif

#endif
