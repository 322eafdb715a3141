/* Reading logs of decks, in the forms that people keep them. docs/logs.md lists the forms.
 *
 * Make a reader and set its options. Then, for each file: begin, feed its bytes, and end. All the
 * files of one reader must have decks of one size. Time is O(bytes + decks * cards), and memory
 * does not grow with the log. Every text that a reader gives out is valid UTF-8 with no control
 * characters. Messages name the cause of a refusal, and shelf_log_remedy the settings that would
 * settle it. */
#ifndef SHELF_LOG_H
#define SHELF_LOG_H

#include "base.h"
#include "view.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The longest line, in bytes of UTF-8. In JSON it limits one deck's array, and not the line. */
#define SHELF_MAX_LOG_LINE 1048576

typedef struct shelf_log shelf_log;

typedef enum shelf_log_role {
    SHELF_LOG_DECKS = 0, /* decks as they came out of the shuffler */
    SHELF_LOG_START = 1  /* a start file: one deck, the order that went in; it must come first */
} shelf_log_role;

/* Receives each good deck, in order. The arrays last until it returns.
 * - If the cards all differ, `start` is NULL, and `deck` is relative to the order that went in: 1
 *   is the card that went in on top.
 * - In a shoe, `deck` and `start` hold kinds of card, numbered from 1, as they came out and as they
 *   went in.
 * It may use the context, and of the reader only shelf_log_deck_line and shelf_log_card_name. Any
 * status but SHELF_OK stops the reading, and is passed on with the context's message as it
 * stands. */
typedef shelf_status (*shelf_log_deck_fn)(void *state, const uint16_t *deck, const uint16_t *start,
                                          uint32_t cards);

/* Receives each good deal, on the same terms, where the table sees less than the whole order of the
 * faces. `values` are the view's values of the `dealt` cards, from the top. Their order inside a
 * hand means nothing. The view gives the whole deck, the order that went in and the hands. It is
 * the same for every deal of every file, and lasts until the reader is freed.
 * - If deals differ in size, the view deals the whole deck, and `dealt` is at most that.
 * - Whole standard decks of playing cards have the values of shelf_face_value. */
typedef shelf_status (*shelf_log_deal_fn)(void *state, const uint16_t *values, uint32_t dealt,
                                          const shelf_view *view);

/* Hears of a bad deck, on the same terms. `problem` reads "line 3 has AC twice and no JH". */
typedef shelf_status (*shelf_log_bad_deck_fn)(void *state, uint64_t line, const char *problem);

/* Every callback is given `state`. */
SHELF_API shelf_status shelf_log_new(shelf_ctx *ctx, shelf_log **log, shelf_log_deck_fn on_deck,
                                     void *state);

SHELF_API void shelf_log_free(shelf_log *log);

/* Inside the deck or deal callback: the line, from 1, on which that deck begins. Elsewhere, 0. */
SHELF_API uint64_t shelf_log_deck_line(const shelf_log *log);

/* Inside the deck callback: how the file writes the card that has this number in `deck`, such as
 * "QH", or "7" for card 8 of a log that counts from 0. The text lasts until the callback returns,
 * and is shortened to 39 bytes. It is empty elsewhere, and for a number that is not in the deck.
 * - If the cards all differ, this is the card that went in at place `card`. In a chained log that
 *   is another card for each deck; otherwise it is the same throughout a file.
 * - In a shoe, this is the kind numbered `card`, which is the same throughout a file.
 * - Inside the deal callback, this is the view's value `card`, such as "QH", "Q" or "hearts". */
SHELF_API const char *shelf_log_card_name(const shelf_log *log, uint32_t card);

/* Options are set before the first file begins. */

/* The size of a deck, from 2 to SHELF_MAX_CARDS. By default the log shows it. */
SHELF_API shelf_status shelf_log_set_cards(shelf_ctx *ctx, shelf_log *log, uint32_t cards);

/* Takes partial deals, hands, and cards that are told apart by less than their faces. A reader
 * gives all of its log to `on_deal`, or all of it to the deck callback. With NULL, the default, a
 * log of partial deals or of hands is refused. */
SHELF_API shelf_status shelf_log_set_on_deal(shelf_ctx *ctx, shelf_log *log,
                                             shelf_log_deal_fn on_deal);

/* The cards are this many standard decks, from 1 to SHELF_MAX_SHOE_DECKS. It sets the size of a
 * deck too. By default, partial deals of playing cards come from one deck unless copies show
 * otherwise. */
SHELF_API shelf_status shelf_log_set_shoe(shelf_ctx *ctx, shelf_log *log, uint32_t decks);

/* What tells playing cards apart: by default their faces, or their ranks if the log has no suits. A
 * chained log, or a reader with no deal callback, gives the values to the deck callback as a shoe.
 */
SHELF_API shelf_status shelf_log_set_by(shelf_ctx *ctx, shelf_log *log, shelf_distinction by);

/* Only the top `dealt` cards of each record are used, and a record with fewer is bad. The first of
 * them go to hands, as in shelf_view_set_deal. If `dealt` is 0, it is what the hands hold. With no
 * hands, stretches that are sorted are read as hands. One hand of 1 card says instead that the
 * whole order is real, and if `dealt` is then 0, every card is used. */
SHELF_API shelf_status shelf_log_set_deal(shelf_ctx *ctx, shelf_log *log, uint32_t dealt,
                                          const uint32_t *hands, size_t hand_count);

/* One of "rows", "column", "columns", "long", "json", "pbn", "poker" or "riffles". By default the
 * log shows it, but is never taken for riffles. It does not apply to a file of role
 * SHELF_LOG_START. */
SHELF_API shelf_status shelf_log_set_format(shelf_ctx *ctx, shelf_log *log, const char *name);

/* For a log that is still being written. The reader decides the form from the first lines that show
 * it, and from then on gives out each deck, or refuses a bad one, as soon as it is complete. That
 * takes one deck of a usual size, a few of another, up to 16 that may hold sorted hands, or 32
 * partial deals. Off by default. */
SHELF_API shelf_status shelf_log_set_live(shelf_ctx *ctx, shelf_log *log, bool live);

/* One of "utf-8", "utf-16le", "utf-16be", "windows-1252" or "cp437". By default the bytes show it.
 * A byte-order mark overrides it. */
SHELF_API shelf_status shelf_log_set_encoding(shelf_ctx *ctx, shelf_log *log, const char *name);

/* How many lines come before the first deck of a file, and how many fields before the cards of a
 * line, or lists before the deck of a JSON object. By default the log shows both. They do not apply
 * to a file of role SHELF_LOG_START. */
SHELF_API shelf_status shelf_log_set_skip_lines(shelf_ctx *ctx, shelf_log *log, uint32_t lines);
SHELF_API shelf_status shelf_log_set_skip_columns(shelf_ctx *ctx, shelf_log *log, uint32_t columns);

/* Whether each deck went in as the one before it came out. The first deck of a file, and the deck
 * after a bad one, then serve only as a start; but the first file follows on from a file of role
 * SHELF_LOG_START. */
SHELF_API shelf_status shelf_log_set_chained(shelf_ctx *ctx, shelf_log *log, bool chained);

/* Each bad deck goes to `on_bad_deck`, and the reading goes on. With NULL, the default, a file with
 * a bad deck is refused, in a message that names as many bad lines as it can hold. */
SHELF_API shelf_status shelf_log_set_skip_bad(shelf_ctx *ctx, shelf_log *log,
                                              shelf_log_bad_deck_fn on_bad_deck);

/* Whether to compute the SHA-256 of each file, which takes longer than reading it. Off by
 * default. */
SHELF_API shelf_status shelf_log_set_hashing(shelf_ctx *ctx, shelf_log *log, bool hashing);

SHELF_API shelf_status shelf_log_begin(shelf_ctx *ctx, shelf_log *log, shelf_log_role role);

/* Takes the next bytes of the file. How they are split into pieces changes nothing. The reader
 * samples the start of a file before it gives out a deck, so a short file's decks all arrive during
 * shelf_log_end. A piece of over 1 MiB reports progress.
 *
 * Both calls may give SHELF_ERROR_LOG, SHELF_ERROR_AMBIGUOUS, or a callback's status. Messages name
 * the line, and leave the file's name to the caller. A failure may come after some decks were given
 * out, and the reader can then only be freed. A file with no deck is an error. */
SHELF_API shelf_status shelf_log_feed(shelf_ctx *ctx, shelf_log *log, const void *bytes,
                                      size_t size);
SHELF_API shelf_status shelf_log_end(shelf_ctx *ctx, shelf_log *log);

/* After a file of role SHELF_LOG_START: a new view of the whole deck in that order, with the values
 * that its deals would have. The caller frees it. */
SHELF_API shelf_status shelf_log_start_view(shelf_ctx *ctx, shelf_view **view,
                                            const shelf_log *log);

typedef enum shelf_remedy_part {
    /* The end of a setter's name, such as "cards" or "skip_lines"; "dealt" or "hands" for those of
     * shelf_log_set_deal; or "start" for a start file. */
    SHELF_REMEDY_SETTING = 0,
    SHELF_REMEDY_VALUE = 1,    /* "52", "13,13" or "cp437"; empty for a start file or a switch */
    SHELF_REMEDY_CONDITION = 2 /* when it is the right one: "if each deck has that many" */
} shelf_remedy_part;

/* After a file is refused: how many settings there are with which a new reader would read it, or
 * get to the next question. One that changes which fields are the cards was tried on the start of
 * the file, and gave mostly good decks. */
SHELF_API size_t shelf_log_remedies(const shelf_log *log);

/* A part of one of those, numbered from 0; or "" if there is no such part. The texts last until the
 * reader is freed. */
SHELF_API const char *shelf_log_remedy(const shelf_log *log, size_t remedy, shelf_remedy_part part);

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
