/* What a format of log must provide. A format turns the file's lines, or its JSON values, into
 * records that each list a deck's cards. Which cards a deck holds, whether each deck is whole, and
 * the messages about bad ones are the same for all formats, and are worked out from those
 * records. */
#ifndef SHF_LOG_FORMAT_FORMAT_H
#define SHF_LOG_FORMAT_FORMAT_H

#include "log/text/builder.h"
#include "log/text/phrase.h"
#include "view/card_set.h"

typedef struct shf_log_format shf_log_format;

enum {
    SHF_MOST_HANDS = 256
};

/* How many cards of a deck are used, or 0 for all that a record has, and the hands among them. */
typedef struct shf_deal_shape {
    uint32_t dealt;
    uint32_t hand_count;
    uint32_t hands[SHF_MOST_HANDS];
} shf_deal_shape;

typedef struct shf_log_options {
    const shf_log_format *format; /* NULL to recognize it, among those of its name */
    shf_card_set *start;          /* from a file of role SHELF_LOG_START, or NULL */
    uint32_t cards;               /* from the user or from an earlier file, or 0 */
    shf_encoding encoding;
    uint32_t skip_lines;
    uint32_t skip_columns;
    bool has_cards; /* from the user */
    bool has_skip_lines;
    bool has_skip_columns;
    bool chained;
    bool start_is_marked; /* by a byte-order mark, so another encoding would not change it */
    bool is_later_file;   /* an earlier one has fixed the size of a deck */
    bool takes_deals;
    uint32_t shoe_decks; /* or 0 */
    shelf_distinction by;
    shf_deal_shape deal;         /* from the user */
    shf_deal_shape earlier_deal; /* the hands of an earlier file */
    bool earlier_deals_vary;
} shf_log_options;

/* The first part of a file's text. It may be of any length, and may end inside a line. */
typedef struct shf_log_sample {
    const char *text;
    size_t size;
    bool is_whole; /* the file ends here */
} shf_log_sample;

struct shf_log_format {
    const char *name; /* for shelf_log_set_format; several formats may share one */
    /* What follows "each deck is 52 playing cards" in shelf_log_format. With NULL, that is the
     * layout and the separator. */
    const char *description;
    bool splits_json; /* a line that opens with a bracket is cut into JSON values */
    bool is_loose;    /* a deck may run over several records, so the layout has to be guessed */
    bool is_never_rows;
    bool is_in_order; /* its decks are whole, and never sorted hands */
    /* If not NULL, each record is known to be one deal, with these hands. */
    const shf_deal_shape *deals;
    size_t state_size;

    /* Whether the sample is in this format; shf_scan_sample gives its lines. With NULL, the format
     * is used only when the options name it. */
    shelf_status (*recognize)(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample);

    /* Takes each record of the file as soon as it is complete, and then NULL. For each deck it adds
     * the cards to `out` with shf_builder_add, and ends them with shf_emit_deck. A record that
     * holds no deck goes to shf_emit_no_deck, to be counted. It runs over the sample several times
     * before it runs over the file, each time with `state_size` bytes of zeros. */
    shelf_status (*parse)(shelf_ctx *ctx, void *state, shf_record_builder *out,
                          const shf_record *record);

    /* Gives the state the options, which outlast it. It may be NULL, as may the next two. */
    void (*open)(void *state, const shf_log_options *options);

    /* Adds to the statement what was left out, as "; left out ...". */
    void (*describe)(shf_phrase *phrase, const void *state);

    /* Frees what the state owns. */
    void (*clear)(void *state);
};

/* The pending text of `out`, which was taken from clean records, is that of this record. */
static inline shelf_status shf_emit_clean(shelf_ctx *ctx, shf_record_builder *out,
                                          shf_record *record)
{
    SHF_TRY(shf_builder_end(ctx, out, record));
    return out->on_record(ctx, out->state, record);
}

/* The pending text of `out` is a deck that begins on this line. */
static inline shelf_status shf_emit_deck(shelf_ctx *ctx, shf_record_builder *out, uint64_t line)
{
    shf_record deck = {.line = line, .kind = SHF_RECORD_DECK};
    return shf_builder_emit(ctx, out, &deck);
}

/* A deck that begins on this line is bad, for a reason that reads "has a hand of 12 cards". */
static inline shelf_status shf_emit_fault(shelf_ctx *ctx, shf_record_builder *out, uint64_t line,
                                          const char *fault)
{
    shf_record deck = {.line = line, .kind = SHF_RECORD_DECK, .fault = fault};
    out->pending.size = 0;
    return shf_builder_emit(ctx, out, &deck);
}

/* Counts a line that holds no deck, so that none vanishes. */
static inline shelf_status shf_emit_no_deck(shelf_ctx *ctx, shf_record_builder *out, uint64_t line)
{
    shf_record empty = {.line = line, .kind = SHF_RECORD_LINE, .holds_no_deck = true};
    out->pending.size = 0;
    return shf_builder_emit(ctx, out, &empty);
}

/* Passes a record on as it is, to be read like a line of any log. It is the whole of `parse` for a
 * format that rewrites nothing. */
shelf_status shf_pass_record(shelf_ctx *ctx, void *state, shf_record_builder *out,
                             const shf_record *record);

/* The same, but each list in JSON is a line, whatever its key, and single values are left out. */
shelf_status shf_pass_without_key(shelf_ctx *ctx, void *state, shf_record_builder *out,
                                  const shf_record *record);

#endif
