#include "log/detect/unread_forms.h"

#include "log/text/words.h"

enum {
    LOOK = 4096,
    LEAST_RUN_TOGETHER = 5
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
    return has_cards_run_together(text)
               ? SHF_FAIL(
                     ctx, SHELF_ERROR_LOG,
                     "the cards are run together with nothing between them, a form that is not "
                     "read. Put spaces or commas between them")
               : SHELF_OK;
}
