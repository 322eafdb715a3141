/* shelf_signs_parse takes exactly the texts of signs and spaces, and keeps the signs. */
#include <stdlib.h>
#include <string.h>

#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = as_string(data, size);
    shelf_ctx *ctx = NULL;
    shelf_signs *signs = NULL;
    HOLDS(shelf_ctx_new(&ctx) == SHELF_OK);
    const shelf_status status = shelf_signs_parse(ctx, &signs, text);

    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++) {
        if (*at != ' ') {
            text[length++] = *at;
        }
    }
    text[length] = '\0';
    if (length > 0 && strspn(text, "+-") == length) {
        HOLDS(status == SHELF_OK && shelf_signs_length(signs) == length);
        HOLDS(strcmp(shelf_signs_text(signs), text) == 0);
    } else {
        HOLDS(status == SHELF_ERROR_ARGUMENT && signs == NULL && is_clean(shelf_ctx_error(ctx)));
    }
    shelf_signs_free(signs);
    shelf_ctx_free(ctx);
    free(text);
    return 0;
}
