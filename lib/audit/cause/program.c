#include "audit/cause/program.h"

#include <string.h>

#include "audit/fit.h"
#include "base/memory.h"

void shf_run_program(uint16_t *deck, uint32_t cards, const shf_program *program, shf_chance chance)
{
    for (uint32_t i = 0; i < cards; i++) {
        deck[i] = (uint16_t)(i + 1);
    }
    chance.settings = program->settings;
    program->shuffle(deck, cards, &chance);
    if ((program->mirror & SHF_INVERSE) != 0) {
        shf_invert(chance.scratch, deck, cards);
    } else {
        memcpy(chance.scratch, deck, cards * sizeof *deck);
    }
    shf_reflect(deck, chance.scratch, cards, program->mirror);
}

/* One scratch deck is enough, since an audit simulates on the calling thread alone. */
typedef struct running {
    const shf_program *program;
    uint16_t scratch[];
} running;

static int deal(void *state, uint16_t *deck, uint32_t cards, shelf_draw_fn draw, void *source)
{
    running *run = state;
    shf_run_program(deck, cards, run->program,
                    (shf_chance){.draw = draw, .source = source, .scratch = run->scratch});
    return 0;
}

shelf_status shf_program_fits(bool *fits, const shf_program *program, const shf_failure *failure)
{
    shelf_ctx *ctx = failure->ctx;
    *fits = false;
    running *run = shf_alloc(ctx, 1, sizeof *run + failure->shuffles->cards * sizeof(uint16_t));
    if (run == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    run->program = program;
    shelf_model *model = NULL;
    shelf_status status = shelf_model_new_callback(ctx, &model, "a known fault", deal, run);
    if (status == SHELF_OK) {
        status = shf_model_fits(ctx, fits, model, failure->shuffles);
    }
    shelf_model_free(model);
    shf_free(run);
    return status == SHELF_ERROR_LIMIT ? SHELF_OK : status;
}

void shf_say_program_fits(shf_sentence *evidence)
{
    shf_add_words(evidence, " The log passes an audit against a simulation of this fault.");
}
