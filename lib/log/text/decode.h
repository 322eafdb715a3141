/* Finds a file's encoding from its first bytes, and passes on text in which ASCII stands for
 * itself: UTF-16 becomes UTF-8, and other bytes stay as they are. */
#ifndef SHF_LOG_TEXT_DECODE_H
#define SHF_LOG_TEXT_DECODE_H

#include "base/context.h"
#include "log/text/unicode.h"

typedef shelf_status (*shf_text_fn)(shelf_ctx *ctx, void *state, const char *text, size_t size);

typedef struct shf_decoder {
    shf_text_fn on_text;
    void *state;
    shf_encoding encoding;
    bool is_live; /* the first line is enough to show the encoding */
    bool settled;
    bool marked; /* by a byte-order mark */
    uint8_t head[512];
    size_t head_size;
    bool has_odd_byte;
    uint8_t odd_byte;
    uint32_t high_surrogate;
} shf_decoder;

shelf_status shf_decode(shelf_ctx *ctx, shf_decoder *decoder, const uint8_t *bytes, size_t size);
shelf_status shf_decode_end(shelf_ctx *ctx, shf_decoder *decoder);

#endif
