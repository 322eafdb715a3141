#include "log/text/record.h"

#include <string.h>

uint64_t shf_hash_text(const char *text, size_t size)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325); /* FNV-1a */
    for (size_t i = 0; i < size; i++) {
        hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001B3);
    }
    return hash;
}

/* A deck's line may begin with its number, "#12", or with a spreadsheet's cell in error. */
static bool is_a_label(const char *at)
{
    static const char *const errors[] = {"#N/A",  "#DIV/0", "#NAME?", "#NULL!",
                                         "#NUM!", "#REF!",  "#VALUE!"};
    for (size_t i = 0; i < SHF_COUNT(errors); i++) {
        if (strncmp(at, errors[i], strlen(errors[i])) == 0) {
            return true;
        }
    }
    const char *past = at;
    while (*past == '#') {
        past++;
    }
    return (*past >= '0' && *past <= '9') || *past == ',' || *past == ';';
}

bool shf_is_comment(const shf_record *record)
{
    const char *at = record->text;
    while (*at == ' ' || *at == '\t') {
        at++;
    }
    return (at[0] == '#' && !is_a_label(at)) || (at[0] == '/' && at[1] == '/');
}

void shf_copy_shortened(char *out, size_t room, const char *text, size_t size)
{
    size_t kept = size;
    if (kept >= room) {
        kept = room - sizeof "...";
        while (((uint8_t)text[kept] & 0xC0) == 0x80) {
            kept--;
        }
    }
    for (size_t i = 0; i < kept; i++) {
        out[i] = (char)(text[i] == '\t' ? ' ' : text[i]);
    }
    out[kept] = '\0';
    if (kept < size) {
        memcpy(out + kept, "...", sizeof "...");
    }
}
