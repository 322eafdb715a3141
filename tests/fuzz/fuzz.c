#include "fuzz.h"

#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>
#include <wctype.h>

void broken(const char *file, int line, const char *promise)
{
    fprintf(stderr, "%s:%d: %s does not hold\n", file, line, promise);
    abort();
}

char *as_string(const uint8_t *data, size_t size)
{
    char *text = calloc(size + 1, 1);
    HOLDS(text != NULL);
    return memcpy(text, data, size);
}

__attribute__((constructor)) static void use_utf8(void)
{
    HOLDS(setlocale(LC_CTYPE, "C.UTF-8") != NULL);
}

bool is_clean(const char *text)
{
    for (size_t left = strlen(text); left > 0;) {
        wchar_t character;
        mbstate_t state = {0};
        const size_t size = mbrtowc(&character, text, left, &state);
        if (size > left || character > 0x10FFFF || iswcntrl((wint_t)character)) {
            return false;
        }
        text += size;
        left -= size;
    }
    return true;
}
