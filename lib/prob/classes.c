/* W(k), the number of labellings that give any one deck of class k, for n cards and a labels.
 *
 * For constant signs and k descents, W(k) = C(a + n - 1 - k, n), the formula of Bayer and Diaconis.
 * For alternating signs let j = 2k if a is even (valleys), or j = 2k - 1 if a is odd (left peaks).
 * With h = (a - j) / 2, Theorem 3.1 and its analogue for the lazy machine are
 *
 *     W(k) = 2^(j + 1) * sum over i of C(n - 1 - j, i) C(n + h - 1 - i, n).
 *
 * Each is evaluated only at the last class that can occur. The others follow by a recurrence in k
 * with no negative term, so that the whole table takes O(n) steps and rounding loses no digits. */
#include "prob/classes.h"

#include "base/check.h"
#include "number/number.h"
#include "perm/measures.h"

shf_class_kind shf_class_kind_of(shf_pattern pattern)
{
    if (pattern.constant) {
        return SHF_BY_DESCENTS;
    }
    return pattern.even ? SHF_BY_VALLEYS : SHF_BY_LEFT_PEAKS;
}

uint32_t shf_class_of(shf_pattern pattern, const uint16_t *deck, uint32_t cards)
{
    if (pattern.constant) {
        const uint32_t descents = shf_descents(deck, cards);
        return pattern.starts_minus ? cards - 1 - descents : descents;
    }
    const uint32_t turns = pattern.starts_minus ? shf_peaks(deck, cards) : shf_valleys(deck, cards);
    if (pattern.even || cards == 1) {
        return turns;
    }
    /* With an odd number of labels the last has the sign of the first. A last step against that
     * sign cannot stay within the last label, so it counts as one more turn. */
    const bool ends_falling = deck[cards - 2] > deck[cards - 1];
    return turns + (ends_falling != pattern.starts_minus);
}

typedef struct recurrence {
    shf_calc *calc;
    const shf_scalar *labels;
    uint32_t few_labels; /* the same, or UINT32_MAX if there are more */
    uint32_t cards;
    shf_scalar *weights;
    shf_scalar *drops;
    shf_scalar *spare; /* three of them */
} recurrence;

/* W(d - 1) - W(d) = W(d) n / (a - d). */
static shelf_status weigh_by_descents(const recurrence *c)
{
    const shf_arith *arith = c->calc->arith;
    const uint32_t top = SHF_MIN(c->cards, c->few_labels) - 1;
    arith->add_si(c->spare, c->labels, c->cards - 1 - top);
    arith->binomial(&c->weights[top], c->spare, c->cards);
    if (c->drops != NULL) {
        arith->set(&c->drops[top], &c->weights[top]);
    }
    for (uint32_t d = top; d > 0; d--) {
        shf_scalar *drop = c->drops != NULL ? &c->drops[d - 1] : &c->spare[1];
        arith->add_si(c->spare, c->labels, -(int64_t)d);
        arith->mul_ui(drop, &c->weights[d], c->cards);
        arith->div(drop, drop, c->spare);
        arith->add(&c->weights[d - 1], &c->weights[d], drop);
        if (d % 64 == 0) {
            SHF_TRY(shf_progress(c->calc->ctx, top - d, top));
        }
    }
    return SHELF_OK;
}

/* W at the last class that can occur, where its sum has one or two terms. */
static void weigh_last_turn(const recurrence *c, shf_scalar *weight, int64_t j)
{
    const shf_arith *arith = c->calc->arith;
    shf_scalar *upper = &c->spare[0];
    shf_scalar *factor = &c->spare[1];
    arith->add_si(upper, c->labels, 2 * (int64_t)c->cards - 2 - j);
    arith->div_ui(upper, upper, 2);
    arith->binomial(weight, upper, c->cards);
    if (j == (int64_t)c->cards - 2) {
        /* C(u, n) + C(u - 1, n) = C(u, n) (2u - n) / u, and here 2u - n = a. */
        arith->mul(weight, weight, c->labels);
        arith->div(weight, weight, upper);
    }
    arith->set_ui(factor, 2);
    arith->pow_ui(factor, factor, (uint32_t)(j + 1));
    arith->mul(weight, weight, factor);
}

/* (a^2 - j^2) (W(k-1) - W(k)) = (j+1)(2n-2-j) W(k) + (n-1-j)(n-2-j) W(k+1). */
static shelf_status weigh_by_turns(const recurrence *c, uint32_t odd)
{
    const shf_arith *arith = c->calc->arith;
    const uint64_t n = c->cards;
    const uint32_t top = (SHF_MIN(c->cards - 1, c->few_labels - 2) + odd) / 2;
    weigh_last_turn(c, &c->weights[top], 2 * (int64_t)top - odd);
    if (c->drops != NULL) {
        arith->set(&c->drops[top], &c->weights[top]);
    }
    shf_scalar *square = &c->spare[2];
    arith->mul(square, c->labels, c->labels);

    for (uint32_t k = top; k > 0; k--) {
        const uint64_t j = 2 * k - odd;
        shf_scalar *drop = c->drops != NULL ? &c->drops[k - 1] : &c->spare[1];
        arith->mul_ui(drop, &c->weights[k], (j + 1) * (2 * n - 2 - j));
        if (k < top) {
            arith->addmul_ui(drop, &c->weights[k + 1], (n - 1 - j) * (n - 2 - j));
        }
        if (c->few_labels < UINT32_MAX) {
            arith->div_ui(drop, drop, (c->few_labels - j) * (c->few_labels + j));
        } else {
            arith->add_si(c->spare, square, -(int64_t)(j * j));
            arith->div(drop, drop, c->spare);
        }
        arith->add(&c->weights[k - 1], &c->weights[k], drop);
        if (k % 64 == 0) {
            SHF_TRY(shf_progress(c->calc->ctx, top - k, top));
        }
    }
    return SHELF_OK;
}

shelf_status shf_class_weights(shf_calc *calc, shf_scalar **weights, shf_scalar **drops,
                               shf_class_kind kind, const shf_scalar *labels, uint32_t cards)
{
    const size_t count = shf_class_count(kind, cards);
    shf_scalar *scalars = shf_calc_scalars(calc, 3 + (drops == NULL ? 1 : 2) * count);
    if (scalars == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const double label_count = shf_wide_to_double(calc->arith->approximate(labels));
    const recurrence c = {
        .calc = calc,
        .labels = labels,
        .few_labels = (uint32_t)fmin(label_count, UINT32_MAX),
        .cards = cards,
        .weights = scalars + 3,
        .drops = drops == NULL ? NULL : scalars + 3 + count,
        .spare = scalars,
    };
    *weights = c.weights;
    if (drops != NULL) {
        *drops = c.drops;
    }
    return kind == SHF_BY_DESCENTS ? weigh_by_descents(&c)
                                   : weigh_by_turns(&c, kind == SHF_BY_LEFT_PEAKS);
}

/* The constant is the weight of the class nearest the mean, and the offsets are sums of drops. */
shelf_status shf_class_offsets(shf_calc *calc, shf_scalar **offsets, shf_class_kind kind,
                               const shf_scalar *labels, uint32_t cards)
{
    const shf_arith *arith = calc->arith;
    shf_scalar *drops = NULL;
    SHF_TRY(shf_class_weights(calc, offsets, arith->is_exact ? NULL : &drops, kind, labels, cards));
    if (drops == NULL) {
        return SHELF_OK;
    }
    /* The means are (n - 1) / 2 descents, (n - 2) / 3 valleys and (2n - 1) / 6 left peaks. */
    const size_t centre =
        kind == SHF_BY_DESCENTS ? (cards - 1) / 2 : (cards - (kind == SHF_BY_VALLEYS)) / 3;
    shf_scalar *values = *offsets;
    arith->set_ui(&values[centre], 0);
    for (size_t k = centre; k > 0; k--) {
        arith->add(&values[k - 1], &values[k], &drops[k - 1]);
    }
    for (size_t k = centre + 1; k < shf_class_count(kind, cards); k++) {
        arith->sub(&values[k], &values[k - 1], &drops[k - 1]);
    }
    return SHELF_OK;
}

shelf_status shf_model_class_weights(shf_calc *calc, shf_scalar **weights, shf_scalar **drops,
                                     const shelf_model *model, uint32_t cards)
{
    shf_scalar *labels = shf_calc_scalars(calc, 1);
    if (labels == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    shf_model_total(calc->arith, labels, model);
    return shf_class_weights(calc, weights, drops, shf_class_kind_of(model->pattern), labels,
                             cards);
}

shf_cost shf_class_weights_cost(const shelf_model *model, uint32_t cards)
{
    const double classes = shf_class_count(shf_class_kind_of(model->pattern), cards);
    const double label_bits = shf_model_total_bits(model);
    return (shf_cost){
        .sums = classes * (8 + label_bits / 16) + model->pass_count,
        .products = 8,
        .scalars = classes,
        .bits = cards * (label_bits + 1),
    };
}

shelf_status shf_open_for_deck(shelf_ctx *ctx, shf_calc *calc, shelf_arithmetic arithmetic,
                               const char *what, uint32_t cards, shf_cost cost)
{
    SHF_TRY(shf_check_count(ctx, "cards", cards, SHELF_MAX_ROUNDED_CARDS));
    if (arithmetic == SHELF_ARITHMETIC_EXACT) {
        SHF_TRY(shf_check_count(ctx, "cards in exact arithmetic", cards, SHELF_MAX_EXACT_CARDS));
    }
    return shf_calc_open_as(ctx, calc,
                            cards > SHELF_MAX_EXACT_CARDS ? SHELF_ARITHMETIC_ROUNDED : arithmetic,
                            what, cost);
}

static shelf_status tabulate(shf_calc *calc, shelf_table **chances, const shelf_model *model,
                             uint32_t cards)
{
    const size_t count = shf_class_count(SHF_BY_VALLEYS, cards);
    if (model->family == SHELF_FAMILY_UNIFORM) {
        SHF_TRY(shf_table_new(calc->ctx, chances, calc->arith, count));
        for (size_t valleys = 0; valleys < count; valleys++) {
            calc->arith->set_ui(&(*chances)->weights[valleys], 1);
        }
    } else {
        shf_scalar *weights = NULL;
        SHF_TRY(shf_model_class_weights(calc, &weights, NULL, model, cards));
        SHF_TRY(shf_table_take(calc->ctx, chances, calc->arith, weights, count, NULL));
    }
    shf_outcomes(calc->arith, &(*chances)->total, model, cards);
    return SHELF_OK;
}

shelf_status shelf_chances_by_valleys(shelf_ctx *ctx, shelf_table **chances,
                                      const shelf_model *model, uint32_t cards)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, chances);
    SHF_REQUIRE(ctx, model);
    if (model->family != SHELF_FAMILY_SHELVES && model->family != SHELF_FAMILY_UNIFORM) {
        return SHF_FAIL(ctx, SHELF_ERROR_UNSUPPORTED,
                        "valleys fix a deck's chance only for a fair shelf machine");
    }
    shf_calc calc;
    SHF_TRY(shf_open_for_deck(ctx, &calc, ctx->arithmetic, "the table by valleys", cards,
                              shf_class_weights_cost(model, cards)));
    const shelf_status status = tabulate(&calc, chances, model, cards);
    shf_calc_close(&calc);
    return status;
}
