#include "recipe.h"

#include <stdlib.h>

static uint64_t read_number(const char **at)
{
    char *end = NULL;
    const uint64_t value = strtoull(*at + 1, &end, 10);
    *at = end;
    return value;
}

const char *read_step(step *pass, const char *recipe)
{
    *pass = (step){.inverse = *recipe == '~', .times = 1, .top = 1, .out_of = 2};
    const char *at = recipe + pass->inverse;
    const size_t signs = strspn(at, "+-");
    pass->kind = (char)(signs > 0 ? 'x' : *at);
    if (signs > 0) {
        CHECK(signs < sizeof pass->signs, "too many signs");
        memcpy(pass->signs, at, signs);
        at += signs;
    } else if (*at == 'c' || *at == 'u') {
        at += strcspn(at, " *");
    } else if (*at == 'o' || *at == 'k' || *at == 'f') {
        at++;
    } else {
        pass->size = (uint32_t)read_number(&at);
    }
    if (*at == '@') {
        pass->top = read_number(&at);
        pass->out_of = read_number(&at);
    }
    while (*at == ':' || *at == ',') {
        pass->weights[pass->weight_count++] = read_number(&at);
    }
    pass->random_unloading = *at == '?';
    at += pass->random_unloading;
    if (*at == '*') {
        pass->times = (uint32_t)read_number(&at);
    }
    CHECK(*at == ' ' || *at == '\0', "bad recipe %s", recipe);
    return at + (*at == ' ');
}

static void release_model(void *model)
{
    shelf_model_free(model);
}

static int top_to_random(void *state, uint16_t *deck, uint32_t cards, shelf_draw_fn draw,
                         void *source)
{
    (void)state;
    const uint16_t top = deck[0];
    const size_t place = (size_t)draw(source, cards);
    memmove(deck, deck + 1, place * sizeof *deck);
    deck[place] = top;
    return 0;
}

static const shelf_model *model_of_step(const step *pass)
{
    shelf_model *model = NULL;
    shelf_signs *signs = NULL;
    switch (pass->kind) {
    case 's':
        OK(shelf_model_new_biased(ctx, &model, pass->size, pass->top, pass->out_of,
                                  pass->weight_count > 0 ? pass->weights : NULL, pass->weight_count,
                                  (shelf_unloading)pass->random_unloading));
        break;
    case 'l':
        OK(shelf_model_new_lazy(ctx, &model, pass->size));
        break;
    case 'r':
        OK(shelf_model_new_riffle(ctx, &model, pass->size));
        break;
    case 'c':
        OK(shelf_model_new_cut(ctx, &model));
        break;
    case 'u':
        OK(shelf_model_new_uniform(ctx, &model));
        break;
    case 't':
        OK(shelf_model_new_strip(ctx, &model, pass->size));
        break;
    case 'o':
        OK(shelf_model_new_overhand(ctx, &model, pass->top, pass->out_of));
        break;
    case 'k':
        OK(shelf_model_new_clumpy(ctx, &model, pass->top, pass->out_of));
        break;
    case 'f':
        OK(shelf_model_new_callback(ctx, &model, "top to random", top_to_random, NULL));
        break;
    default:
        OK(shelf_signs_parse(ctx, &signs, pass->signs));
        OK(shelf_model_new_signs(ctx, &model, signs));
        shelf_signs_free(signs);
    }
    if (pass->inverse) {
        OK(shelf_model_inverse(ctx, &model, keep(model, release_model)));
    }
    OK(shelf_model_repeat(ctx, &model, keep(model, release_model), pass->times));
    return keep(model, release_model);
}

const shelf_model *model_of(const char *recipe)
{
    step pass;
    recipe = read_step(&pass, recipe);
    const shelf_model *model = model_of_step(&pass);
    while (*recipe != '\0') {
        recipe = read_step(&pass, recipe);
        shelf_model *longer = NULL;
        OK(shelf_model_then(ctx, &longer, model, model_of_step(&pass)));
        model = keep(longer, release_model);
    }
    return model;
}
