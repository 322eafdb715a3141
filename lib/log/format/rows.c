/* For a user who says that each line of cards is a deck or a deal. So is each list in JSON,
 * whatever its key. */
#include "log/format/format.h"

const shf_log_format shf_format_rows = {
    .name = "rows",
    .splits_json = true,
    .parse = shf_pass_without_key,
};
