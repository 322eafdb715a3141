/* Decks that run down the page, for a user who says that no line is a deck. The lists of JSON are
 * lines too. */
#include "log/format/format.h"

const shf_log_format shf_format_column = {
    .name = "column",
    .splits_json = true,
    .is_loose = true,
    .is_never_rows = true,
    .parse = shf_pass_without_key,
};
