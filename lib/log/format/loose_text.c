/* Text with no fixed form, whose layout has to be guessed: rows or a column of cards, among titles,
 * labels and comments. Lists in brackets belong here too, as one may be a deck, a hand or a
 * card. */
#include "log/format/format.h"

static shelf_status recognize(shelf_ctx *ctx, bool *found, const shf_log_options *options,
                              const shf_log_sample *sample)
{
    (void)ctx;
    (void)options;
    (void)sample;
    *found = true;
    return SHELF_OK;
}

const shf_log_format shf_format_loose_text = {
    .splits_json = true,
    .is_loose = true,
    .recognize = recognize,
    .parse = shf_pass_record,
};
