#include "log/format/table.h"

#include "log/text/words.h"

#define SHF_LOG_FORMAT(name) extern const shf_log_format shf_format_##name;
#include "log/format/formats.def"
#undef SHF_LOG_FORMAT

static const shf_log_format *const formats[] = {
#define SHF_LOG_FORMAT(name) &shf_format_##name,
#include "log/format/formats.def"
#undef SHF_LOG_FORMAT
};

const shf_log_format *shf_format_named(const char *name)
{
    for (size_t i = SHF_COUNT(formats); i-- > 0;) {
        if (formats[i]->name != NULL &&
            shf_is_word((shf_field){name, strlen(name)}, formats[i]->name)) {
            return formats[i];
        }
    }
    return NULL;
}

shelf_status shf_recognize_format(shelf_ctx *ctx, const shf_log_format **format,
                                  const shf_log_options *options, const shf_log_sample *sample)
{
    const shf_log_format *named = options->format;
    for (size_t i = 0; i < SHF_COUNT(formats) && formats[i] != named; i++) {
        bool found = false;
        if (formats[i]->recognize != NULL &&
            (named == NULL ||
             (formats[i]->name != NULL && strcmp(formats[i]->name, named->name) == 0))) {
            SHF_TRY(formats[i]->recognize(ctx, &found, options, sample));
        }
        if (found) {
            *format = formats[i];
            return SHELF_OK;
        }
    }
    *format = named;
    return SHELF_OK;
}
