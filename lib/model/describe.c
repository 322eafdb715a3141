/* A model in words. */
#include <stdio.h>

#include "base/memory.h"
#include "model/model.h"

enum {
    WORDS_SIZE = 192,
    MOST_SIGNS_SHOWN = 40
};

static void name_shelves(char *words, const shf_pass *pass)
{
    char chance[WORDS_SIZE / 3] = "";
    if (pass->top != pass->bottom) {
        snprintf(chance, sizeof chance, " with top chance %llu/%llu", (unsigned long long)pass->top,
                 (unsigned long long)pass->top + pass->bottom);
    }
    snprintf(words, WORDS_SIZE, "%u %s%s%s%s%s", pass->labels / 2,
             pass->pattern.even ? "" : "lazy ", pass->weight_sums != NULL ? "unequal " : "",
             pass->labels / 2 == 1 ? "shelf" : "shelves", chance,
             pass->random_unloading ? " unloaded at random" : "");
}

static void name_machine(char *words, const shf_pass *pass)
{
    if (pass->pattern.alternating && !pass->pattern.starts_minus && pass->labels > 1) {
        name_shelves(words, pass);
    } else if (pass->labels > MOST_SIGNS_SHOWN) {
        snprintf(words, WORDS_SIZE, "a machine of %u signs", pass->labels);
    } else {
        char signs[MOST_SIGNS_SHOWN + 1] = "";
        for (uint32_t label = 0; label < pass->labels; label++) {
            signs[label] = shf_pass_is_minus(pass, label) ? '-' : '+';
        }
        snprintf(words, WORDS_SIZE, "the machine %s", signs);
    }
}

static char *append_run(shelf_ctx *ctx, const char *before, const shf_pass *pass, uint32_t times)
{
    const char *then = before[0] == '\0' ? "" : ", then ";
    const char *plural = times == 1 ? "" : "s";
    char words[WORDS_SIZE] = "";

    if (pass->kind != SHF_PASS_MACHINE) {
        snprintf(words, sizeof words, "%u", times);
        return shf_format(ctx, "%s%s%s %s%s", before, then, times == 1 ? "a" : words,
                          pass->kind == SHF_PASS_CUT ? "random cut" : "uniform shuffle", plural);
    }
    if (pass->forward && pass->pattern.constant && !pass->pattern.starts_minus) {
        if (pass->labels != 2) {
            snprintf(words, sizeof words, " of %u packet%s", pass->labels,
                     pass->labels == 1 ? "" : "s");
        }
        return shf_format(ctx, "%s%s%u riffle%s%s", before, then, times, plural, words);
    }
    name_machine(words, pass);
    const char *inverse = pass->forward ? "the inverse of " : "";
    if (times == 1) {
        return shf_format(ctx, "%s%s%s%s", before, then, inverse, words);
    }
    return shf_format(ctx, "%s%s%u passes of %s%s", before, then, times, inverse, words);
}

shelf_status shelf_model_describe(shelf_ctx *ctx, char **text, const shelf_model *model)
{
    SHF_OUTPUT(ctx, text);
    SHF_REQUIRE(ctx, model);

    for (uint32_t first = 0, end = 0; first < model->pass_count; first = end) {
        while (end < model->pass_count &&
               shf_pass_equal(&model->passes[first], &model->passes[end])) {
            end++;
        }
        char *before = *text;
        *text = append_run(ctx, before == NULL ? "" : before, &model->passes[first], end - first);
        shf_free(before);
        if (*text == NULL) {
            return SHELF_ERROR_MEMORY;
        }
    }
    return SHELF_OK;
}
