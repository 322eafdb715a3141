#include "log/detect/unread_forms.h"

#include "log/text/words.h"

enum {
    LOOK = 4096,
    LEAST_RUN_TOGETHER = 5,
    BRIDGE_HAND = 13 + 3, /* ranks and dots */
    LEAST_DIGIT_LINES = 20
};

static bool is_one_of(char c, const char *letters)
{
    return c != '\0' && strchr(letters, shf_small_letter(c)) != NULL;
}

/* "AsKd7h2c9s" */
static bool has_cards_run_together(shf_field text)
{
    size_t runs[2] = {0, 0};
    for (size_t i = 0;
         i + 1 < text.size && runs[0] < LEAST_RUN_TOGETHER && runs[1] < LEAST_RUN_TOGETHER; i++) {
        const bool is_card =
            is_one_of(text.text[i], "a23456789tjqk") && is_one_of(text.text[i + 1], "cdhs");
        runs[i % 2] = is_card ? runs[i % 2] + 1 : 0;
    }
    return runs[0] >= LEAST_RUN_TOGETHER || runs[1] >= LEAST_RUN_TOGETHER;
}

/* "T3.J653.AQ4.9875" */
static bool has_bridge_hand(shf_field text)
{
    for (size_t begin = 0, end = 0; begin < text.size; begin = ++end) {
        size_t dots = 0;
        size_t honors = 0;
        for (; end < text.size && is_one_of(text.text[end], ".akqjt98765432"); end++) {
            dots += text.text[end] == '.';
            honors += text.text[end] > '9';
        }
        if (end - begin == BRIDGE_HAND && dots == 3 && honors > 0) {
            return true;
        }
    }
    return false;
}

/* Lines of three to five digits, all as long, of which some begin with 0 and some with 9. */
static bool has_digits_run_together(shf_field text)
{
    size_t lines = 0;
    size_t width = 0;
    bool begins[10] = {false};
    for (size_t begin = 0, end = 0; begin < text.size; begin = ++end) {
        while (end < text.size && text.text[end] >= '0' && text.text[end] <= '9') {
            end++;
        }
        if (end > begin && end < text.size) {
            if (!is_one_of(text.text[end], "\r\n") || (lines++ > 0 && end - begin != width)) {
                return false;
            }
            width = end - begin;
            begins[text.text[begin] - '0'] = true;
        }
    }
    return lines >= LEAST_DIGIT_LINES && width >= 3 && width <= 5 && begins[0] && begins[9];
}

shelf_status shf_refuse_unread_form(shelf_ctx *ctx, const shf_log_sample *sample)
{
    static const struct {
        const char *mark;
        const char *name;
        const char *advice;
    } forms[] = {{"<?xml", "XML", "Export it as CSV or JSON"},
                 {"<html", "a web page", "Save its table as CSV"},
                 {"%pdf-", "a PDF", "Export its source as CSV"},
                 {"|md|", "a bridge record in LIN", "Convert it to PBN"},
                 {"** dealing down cards", "a poker history in the style of 888 or PartyPoker",
                  "Export it in the style of PokerStars"},
                 {"d dh p1 ", "a poker history in PHH", "Export it in the style of PokerStars"}};
    const shf_field text = {sample->text, SHF_MIN(sample->size, (size_t)LOOK)};
    for (size_t i = 0; i < SHF_COUNT(forms); i++) {
        if (shf_has_word(text, forms[i].mark)) {
            return SHF_FAIL(ctx, SHELF_ERROR_LOG, "this is %s, a form that is not read. %s",
                            forms[i].name, forms[i].advice);
        }
    }
    if (has_bridge_hand(text)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "these are PBN deals without their tags, a form that is not read. Write "
                        "each on a line as [Deal \"N:...\"], with the seat of its first hand");
    }
    if (has_digits_run_together(text)) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "these seem to be digits drawn with replacement, as in a pick-3 game, a "
                        "form that is not read. They come from no shuffled deck");
    }
    return has_cards_run_together(text)
               ? SHF_FAIL(
                     ctx, SHELF_ERROR_LOG,
                     "the cards are run together with nothing between them, a form that is not "
                     "read. Put spaces or commas between them")
               : SHELF_OK;
}
