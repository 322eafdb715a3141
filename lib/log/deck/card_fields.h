/* Splits a record into fields that may each be a card. */
#ifndef SHF_LOG_DECK_CARD_FIELDS_H
#define SHF_LOG_DECK_CARD_FIELDS_H

#include "log/text/fields.h"

/* Joins the fields that together name a playing card, as "Ace", "of" and "Spades" do. */
void shf_join_phrases(shf_fields *split);

/* Leaves out the first `skip` fields, unless the record is delimited. */
static inline shelf_status shf_split_cards(shelf_ctx *ctx, shf_fields *fields,
                                           const shf_record *record, shf_separator separator,
                                           size_t skip)
{
    SHF_TRY(shf_split(ctx, fields, record, separator));
    if (separator == SHF_PHRASES) {
        shf_join_phrases(fields);
    }
    fields->skipped = 0;
    if (skip > 0 && !shf_is_delimited(record)) {
        fields->skipped = SHF_MIN(skip, fields->count);
        fields->at += fields->skipped;
        fields->count -= fields->skipped;
    }
    return SHELF_OK;
}

#endif
