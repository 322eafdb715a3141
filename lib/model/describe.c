/* A model in words: each row of equal passes as its descriptor names it, joined by "then". */
#include "base/memory.h"
#include "model/model.h"

static char *append_words(shelf_ctx *ctx, const char *before, const shf_pass *pass, uint32_t times)
{
    char *words = shf_descriptor_of(pass)->describe(ctx, pass, times);
    if (words == NULL || before == NULL) {
        return words;
    }
    char *joined = shf_format(ctx, "%s, then %s", before, words);
    shf_free(words);
    return joined;
}

shelf_status shelf_model_describe(shelf_ctx *ctx, char **text, const shelf_model *model)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, text);
    SHF_REQUIRE(ctx, model);

    for (uint32_t first = 0, end = 0; first < model->pass_count; first = end) {
        while (end < model->pass_count &&
               shf_pass_equal(&model->passes[first], &model->passes[end])) {
            end++;
        }
        char *before = *text;
        *text = append_words(ctx, before, &model->passes[first], end - first);
        shf_free(before);
        if (*text == NULL) {
            return SHELF_ERROR_MEMORY;
        }
    }
    return SHELF_OK;
}
