#include "input/shuffler.h"

#include "input/view.h"
#include "output/words.h"

uint32_t read_cards(session *run)
{
    const uint32_t decks = (uint32_t)whole_option(run, OPTION_SHOE, 1, SHELF_MAX_SHOE_DECKS, 1);
    const uint32_t in_shoe = decks * STANDARD_DECK;
    const uint32_t cards = (uint32_t)whole_option(run, OPTION_CARDS, 1, SHELF_MAX_CARDS, in_shoe);
    if (given(run, OPTION_SHOE) && cards != in_shoe) {
        fail(run,
             "--cards %u conflicts with --shoe %u, which has %u cards; --dealt says how many are "
             "seen",
             cards, decks, in_shoe);
    }
    return cards;
}

/* The option that names the shuffler, or OPTION_COUNT. */
static option naming_option(session *run)
{
    option found = OPTION_COUNT;
    for (option id = OPTION_SHELVES; id <= OPTION_ROUTINE; id++) {
        if (given(run, id) && found != OPTION_COUNT) {
            fail(run, "--%s and --%s each name a shuffler; give one, or join steps with --routine",
                 option_name(found), option_name(id));
        }
        found = given(run, id) ? id : found;
    }
    for (option id = OPTION_TOP_CHANCE; id <= OPTION_UNLOAD && found != OPTION_SHELVES; id++) {
        forbid(run, id,
               found != OPTION_ROUTINE
                   ? "needs --shelves"
                   : format(run, "belongs in a step of the routine, as in shelves:%s:%s=%s",
                            id == OPTION_SHELF_WEIGHTS ? "M" : "10", option_name(id),
                            given(run, id) ? run->options[id] : ""));
    }
    return found;
}

bool names_shuffler(const session *run)
{
    for (option id = OPTION_SHELVES; id <= OPTION_ROUTINE; id++) {
        if (given(run, id)) {
            return true;
        }
    }
    return false;
}

bool has_shuffler(session *run)
{
    const bool named = naming_option(run) != OPTION_COUNT;
    if (!named) {
        forbid(run, OPTION_INVERSE, "needs a shuffler, such as --shelves 10");
    }
    return named;
}

static shelf_status new_signs_model(session *run, shelf_model **model, span text)
{
    shelf_signs *signs = NULL;
    check_option(
        run, given(run, OPTION_ROUTINE) ? OPTION_ROUTINE : OPTION_SIGNS,
        shelf_signs_parse(run->ctx, &signs, format(run, "%.*s", (int)text.size, text.text)));
    const shelf_status status = shelf_model_new_signs(run->ctx, model, signs);
    shelf_signs_free(signs);
    return status;
}

static shelf_status new_single_pass(session *run, shelf_model **model, const step *wanted)
{
    switch (wanted->kind) {
    case STEP_SHELVES:
        return shelf_model_new_biased(run->ctx, model, wanted->count, wanted->top_chance.numerator,
                                      wanted->top_chance.denominator,
                                      wanted->weight_count > 0 ? wanted->weights : NULL,
                                      wanted->weight_count, wanted->unloading);
    case STEP_LAZY:
        return shelf_model_new_lazy(run->ctx, model, wanted->count);
    case STEP_SIGNS:
        return new_signs_model(run, model, wanted->signs);
    case STEP_RIFFLES:
        return shelf_model_new_riffle(run->ctx, model, 2);
    case STEP_OVERHAND:
        return shelf_model_new_overhand(run->ctx, model, wanted->chance.numerator,
                                        wanted->chance.denominator);
    case STEP_CLUMPY:
        return shelf_model_new_clumpy(run->ctx, model, wanted->chance.numerator,
                                      wanted->chance.denominator);
    case STEP_STRIP:
        return shelf_model_new_strip(run->ctx, model, wanted->count);
    case STEP_UNIFORM:
        return shelf_model_new_uniform(run->ctx, model);
    case STEP_CUT:
        break;
    }
    return shelf_model_new_cut(run->ctx, model);
}

static const shelf_model *inverted(session *run, const shelf_model *model)
{
    shelf_model *inverse = NULL;
    check(run, shelf_model_inverse(run->ctx, &inverse, model));
    return keep_model(run, inverse);
}

static const shelf_model *repeat(session *run, const shelf_model *model, uint32_t times)
{
    shelf_model *longer = NULL;
    check(run, shelf_model_repeat(run->ctx, &longer, model, times));
    return keep_model(run, longer);
}

/* The option whose value is at fault if the library refuses a step. */
static option blamed_option(session *run, const step *wanted)
{
    if (wanted->kind != STEP_SHELVES || given(run, OPTION_ROUTINE)) {
        return naming_option(run);
    }
    return given(run, OPTION_SHELF_WEIGHTS)                                 ? OPTION_SHELF_WEIGHTS
           : given(run, OPTION_UNLOAD) && wanted->count > SHELF_MAX_WEIGHTS ? OPTION_UNLOAD
           : given(run, OPTION_TOP_CHANCE)                                  ? OPTION_TOP_CHANCE
                                                                            : OPTION_SHELVES;
}

static shuffler from_step(session *run, const step *wanted)
{
    const bool riffles = wanted->kind == STEP_RIFFLES;
    const bool interleaves = riffles || wanted->kind == STEP_CLUMPY;
    const bool by_hand =
        wanted->kind == STEP_CUT || wanted->kind == STEP_STRIP || wanted->kind == STEP_OVERHAND;
    shelf_model *once = NULL;
    check_option(run, blamed_option(run, wanted), new_single_pass(run, &once, wanted));
    shuffler made = {
        .unit = keep_model(run, once),
        .units_in_pass = riffles ? wanted->count : 1,
        .counts_riffles = riffles,
        .ends_in_machine = !by_hand && interleaves == wanted->inverse,
        .unloads_at_random = wanted->unloading == SHELF_UNLOAD_AT_RANDOM,
    };
    made.unit = wanted->inverse ? inverted(run, made.unit) : made.unit;
    made.times = made.units_in_pass * wanted->passes;
    return made;
}

static shuffler from_options(session *run, option naming)
{
    step *wanted = allocate(run, 1, sizeof *wanted);
    parse_fault fault;
    for (option id = naming; id <= OPTION_UNLOAD; id++) {
        if (!given(run, id)) {
            continue;
        }
        const span name = span_of(option_name(id));
        const span value = span_of(run->options[id][0] == '\0' ? NULL : run->options[id]);
        check_parsed(run, id,
                     id == naming ? parse_step_kind(&fault, wanted, name, value)
                                  : parse_step_setting(&fault, wanted, name, value),
                     &fault);
    }
    return from_step(run, wanted);
}

static shuffler from_routine(session *run)
{
    const bool inverse = given(run, OPTION_INVERSE);
    step *wanted = allocate(run, 1, sizeof *wanted);
    shuffler made = {.units_in_pass = 1};
    for (span rest = span_of(run->options[OPTION_ROUTINE]); rest.text != NULL;) {
        parse_fault fault;
        check_parsed(run, OPTION_ROUTINE, parse_routine_step(&fault, wanted, &rest), &fault);

        /* The inverse of a routine is the inverse of each step, last step first. */
        wanted->inverse = wanted->inverse != inverse;
        const shuffler part = from_step(run, wanted);
        const shelf_model *model = repeat(run, part.unit, part.times);
        made.unloads_at_random |= part.unloads_at_random;
        if (made.unit == NULL || !inverse) {
            made.ends_in_machine = part.ends_in_machine;
        }
        if (made.unit != NULL) {
            shelf_model *both = NULL;
            check(run, shelf_model_then(run->ctx, &both, inverse ? model : made.unit,
                                        inverse ? made.unit : model));
            model = keep_model(run, both);
        }
        made.unit = model;
    }
    made.times = (uint32_t)whole_option(run, OPTION_PASSES, 1, SHELF_MAX_PASSES, 1);
    return made;
}

shuffler read_shuffler(session *run)
{
    const option naming = naming_option(run);
    if (naming == OPTION_COUNT) {
        fail(run, "name a shuffler: --shelves M, --lazy M, --signs=X, --riffles K, --uniform or "
                  "--routine STEPS");
    }
    shuffler made = naming == OPTION_ROUTINE ? from_routine(run) : from_options(run, naming);
    made.cards = read_cards(run);
    return repeated(run, &made, made.times);
}

shuffler plain_shuffler(session *run, uint32_t shelves, uint32_t cards)
{
    shelf_model *model = NULL;
    check(run, shelves == 0 ? shelf_model_new_uniform(run->ctx, &model)
                            : shelf_model_new_shelves(run->ctx, &model, shelves));
    const shuffler made = {.cards = cards,
                           .unit = keep_model(run, model),
                           .units_in_pass = 1,
                           .ends_in_machine = true};
    return repeated(run, &made, 1);
}

shuffler with_top_chance(session *run, const shuffler *fair, rational chance)
{
    shelf_model *model = NULL;
    check(run, shelf_model_new_biased(run->ctx, &model, shelf_moves_shelves(fair->unit, 0),
                                      chance.numerator, chance.denominator, NULL, 0,
                                      SHELF_UNLOAD_IN_ORDER));
    shuffler made = *fair;
    made.unit = keep_model(run, model);
    return repeated(run, &made, fair->times);
}

static const char *describe(session *run, const shelf_model *model)
{
    char *name = NULL;
    check(run, shelf_model_describe(run->ctx, &name, model));
    return keep_string(run, name);
}

shuffler repeated(session *run, const shuffler *base, uint32_t times)
{
    shuffler made = *base;
    made.times = times;
    made.model = repeat(run, base->unit, times);
    made.name = times > 1 && shelf_model_passes(base->unit) > 1
                    ? format(run, "%u passes of (%s)", times, describe(run, base->unit))
                    : describe(run, made.model);
    return made;
}

uint32_t passes_for(const shuffler *base, uint32_t times)
{
    return (times + base->units_in_pass - 1) / base->units_in_pass;
}

static bool counts_inverse_riffles(const shuffler *base)
{
    return base->counts_riffles && base->ends_in_machine;
}

const char *times_text(session *run, const shuffler *base, uint32_t times)
{
    if (counts_inverse_riffles(base)) {
        return counted(run, times, "inverse riffle", "inverse riffles");
    }
    return base->counts_riffles ? counted(run, times, "riffle", "riffles")
                                : counted(run, times, "pass", "passes");
}

const char *deck_text(session *run, const shuffler *chosen)
{
    return chosen->view != NULL ? view_text(run, chosen->view)
                                : counted(run, chosen->cards, "card", "cards");
}

const char *shuffler_text(session *run, const shuffler *chosen)
{
    const bool once =
        shelf_model_passes(chosen->model) == 1 && shelf_moves_shelves(chosen->model, 0) > 0;
    const char *name = counts_inverse_riffles(chosen)
                           ? times_text(run, chosen, chosen->times)
                           : format(run, "%s%s", once ? "1 pass of " : "", chosen->name);
    return format(run, "%s%s %s", name, chosen->view != NULL ? ", seen as" : " on",
                  deck_text(run, chosen));
}
