#include "log/format/table.h"

/* In the order in which they are tried. X(name) stands for shf_format_name, which name.c defines.
 * The last takes any file. */
#define FORMATS(X)  \
    X(json)         \
    X(side_by_side) \
    X(loose_text)

#define DECLARE(name) extern const shf_log_format shf_format_##name;
#define ADDRESS(name) &shf_format_##name,
FORMATS(DECLARE)
static const shf_log_format *const formats[] = {FORMATS(ADDRESS)};

shelf_status shf_recognize_format(shelf_ctx *ctx, const shf_log_format **format,
                                  const shf_log_options *options, const shf_log_sample *sample)
{
    *format = options->format;
    bool found = *format != NULL;
    for (size_t i = 0; i < SHF_COUNT(formats) && !found; i++) {
        *format = formats[i];
        if (formats[i]->recognize != NULL) {
            SHF_TRY(formats[i]->recognize(ctx, &found, options, sample));
        }
    }
    return SHELF_OK;
}
