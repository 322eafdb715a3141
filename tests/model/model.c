#include "model/model.h"
#include "support.h"

SUITE(model);

Test(model, recognizes_what_passes_amount_to)
{
    static const struct {
        const char *recipe;
        shelf_family family;
        bool inverse;
        int64_t labels;
    } cases[] = {
        {"s10", SHELF_FAMILY_SHELVES, false, 20},   {"s10*2", SHELF_FAMILY_SHELVES, false, 400},
        {"s3 s5", SHELF_FAMILY_SHELVES, false, 60}, {"+-+-", SHELF_FAMILY_SHELVES, false, 4},
        {"+- ++-", SHELF_FAMILY_SHELVES, false, 6}, {"++- +-", SHELF_FAMILY_SIGNS, false, 6},
        {"l2 s1", SHELF_FAMILY_SHELVES, false, 10}, {"~s2 ~s3", SHELF_FAMILY_SHELVES, true, 24},
        {"r2 ~s3", SHELF_FAMILY_SHELVES, true, 12}, {"s2@3/6:7,7?", SHELF_FAMILY_SHELVES, false, 4},
        {"r2*7", SHELF_FAMILY_RIFFLE, false, 128},  {"+++ ++", SHELF_FAMILY_RIFFLE, true, 6},
        {"--*2", SHELF_FAMILY_RIFFLE, true, 4},     {"r2 + r3", SHELF_FAMILY_RIFFLE, false, 6},
        {"l1*2", SHELF_FAMILY_LAZY, false, 9},      {"s2@1/3 s2", SHELF_FAMILY_BIASED, false, 16},
        {"r2 s2", SHELF_FAMILY_MIXED, false, 0},    {"s2 cut", SHELF_FAMILY_MIXED, false, 0},
        {"s2:1,2?", SHELF_FAMILY_MIXED, false, 0},  {"s2 u cut", SHELF_FAMILY_UNIFORM, false, 0},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        const shelf_model *model = model_of(cases[i].recipe);
        shelf_number *labels = NULL;
        CHECK(shelf_model_family(model) == cases[i].family, "family of %s", cases[i].recipe);
        CHECK(shelf_model_is_inverse(model) == cases[i].inverse, "inverse %s", cases[i].recipe);
        if (cases[i].labels == 0) {
            FAILS(shelf_model_labels(ctx, &labels, model), SHELF_ERROR_UNSUPPORTED, "one machine");
        } else {
            OK(shelf_model_labels(ctx, &labels, model));
            CHECK(is_ratio(labels, cases[i].labels, 1), "labels of %s", cases[i].recipe);
        }
        shelf_number_free(labels);
    }
}

/* The product of the passes' sequences, with the last pass on the left. */
static void check_against_product(const char *const passes[3])
{
    shelf_signs *product = NULL;
    OK(shelf_signs_parse(ctx, &product, "+"));
    for (int i = 0; i < 3; i++) {
        shelf_signs *pass = NULL;
        shelf_signs *before = product;
        OK(shelf_signs_parse(ctx, &pass, passes[i]));
        OK(shelf_signs_product(ctx, &product, pass, before));
        shelf_signs_free(pass);
        shelf_signs_free(before);
    }
    char recipe[32];
    snprintf(recipe, sizeof recipe, "%s %s %s", passes[0], passes[1], passes[2]);
    const shelf_model *model = model_of(recipe);
    const char *text = shelf_signs_text(product);
    CHECK(model->family == model_of(text)->family, "family of %s", recipe);
    CHECK(memcmp(&model->pattern, &model_of(text)->pattern, sizeof model->pattern) == 0,
          "pattern of %s", recipe);

    shf_calc calc;
    shf_labels labels;
    OK(shf_calc_open(ctx, &calc, "the test", (shf_cost){0}));
    OK(shf_model_expand(&calc, &labels, model));
    CHECK(labels.count == strlen(text), "length of %s", recipe);
    for (size_t label = 0; label < labels.count; label++) {
        CHECK(labels.minus[label] == (text[label] == '-'), "expansion of %s", recipe);
        CHECK(shf_model_is_minus(model, label) == (text[label] == '-'), "a sign of %s", recipe);
    }
    shf_calc_close(&calc);
    shelf_signs_free(product);
}

Test(model, composes_symbolically_as_the_product_of_sequences)
{
    static const char *const all[] = {"+",   "-",   "++",  "+-",  "-+",  "--",  "+++",
                                      "++-", "+-+", "+--", "-++", "-+-", "--+", "---"};
    const size_t count = COUNT(all);
    for (size_t i = 0; i < count * count * count; i++) {
        check_against_product(
            (const char *[]){all[i % count], all[i / count % count], all[i / count / count]});
    }
}

Test(model, keeps_64_passes_symbolic)
{
    shelf_number *labels = NULL;
    OK(shelf_model_labels(ctx, &labels, model_of("s10*64")));
    NEAR(shelf_number_to_double(labels), pow(20, 64), 1e-12);
    cr_assert_eq(shelf_model_passes(model_of("s10*64")), 64);
    shelf_number_free(labels);
}

Test(model, describes_itself)
{
    static const char *const cases[][2] = {
        {"s1", "1 shelf"},
        {"s10 s10", "2 passes of 10 shelves"},
        {"r2*2 s10 cut", "2 riffles, then 10 shelves, then a random cut"},
        {"r3 u", "1 riffle of 3 packets, then a uniform shuffle"},
        {"~++- l4", "the inverse of the machine ++-, then 4 lazy shelves"},
        {"s2@22/40:1,2?", "2 unequal shelves with top chance 11/20 unloaded at random"},
        {"t1 t5*2", "a strip into 1 packet, then 2 strips into 5 packets"},
        {"o@2/6", "an overhand shuffle with break chance 1/3"},
        {"o@1/3 ~o@1/3", "2 overhand shuffles with break chance 1/3"},
        {"k@4/6 k@1/2", "1 clumpy riffle with stay chance 2/3, then 1 riffle"},
        {"~k@0/5*2", "2 inverse clumpy riffles with stay chance 0/1"},
        {"f f ~f", "2 passes of \"top to random\", then the inverse of \"top to random\""},
    };
    for (size_t i = 0; i < COUNT(cases); i++) {
        char *text = NULL;
        OK(shelf_model_describe(ctx, &text, model_of(cases[i][0])));
        cr_assert_str_eq(text, cases[i][1]);
        shelf_string_free(text);
    }
}

static shelf_status try_biased(uint32_t shelves, uint64_t top, uint64_t out_of,
                               const uint64_t *weights, size_t count)
{
    shelf_model *model = NULL;
    const shelf_status status = shelf_model_new_biased(ctx, &model, shelves, top, out_of, weights,
                                                       count, SHELF_UNLOAD_IN_ORDER);
    shelf_model_free(model);
    return status;
}

Test(model, names_the_cause_of_bad_input)
{
    shelf_model *model = NULL;
    const uint64_t zeros[2] = {0, 0};
    const uint64_t huge[2] = {UINT64_C(1) << 63, 1};
    FAILS(shelf_model_new_shelves(ctx, &model, 0), SHELF_ERROR_ARGUMENT, "shelves");
    FAILS(shelf_model_new_shelves(ctx, NULL, 1), SHELF_ERROR_ARGUMENT, "model is NULL");
    FAILS(shelf_model_new_lazy(ctx, &model, UINT32_MAX), SHELF_ERROR_LIMIT, "limit");
    FAILS(shelf_model_new_riffle(ctx, &model, 0), SHELF_ERROR_ARGUMENT, "packets");
    FAILS(shelf_model_repeat(ctx, &model, model_of("s2"), 0), SHELF_ERROR_ARGUMENT, "passes");
    FAILS(shelf_model_repeat(ctx, &model, model_of("s2*2"), 1U << 31), SHELF_ERROR_LIMIT, "passes");
    FAILS(shelf_model_then(ctx, &model, model_of("s2"), NULL), SHELF_ERROR_ARGUMENT, "second");
    FAILS(try_biased(2, 3, 2, NULL, 0), SHELF_ERROR_ARGUMENT, "outside [0, 1]");
    FAILS(try_biased(2, 0, 0, NULL, 0), SHELF_ERROR_ARGUMENT, "outside [0, 1]");
    FAILS(try_biased(2, 1, 2, zeros, 2), SHELF_ERROR_ARGUMENT, "all zero");
    FAILS(try_biased(3, 1, 2, zeros, 2), SHELF_ERROR_ARGUMENT, "2 weights were given for 3");
    FAILS(try_biased(2, 1, 2, huge, 2), SHELF_ERROR_LIMIT, "2^63");
    FAILS(try_biased(2, 1, 2, NULL, 2), SHELF_ERROR_ARGUMENT, "weights is NULL");
    cr_assert_null(model);
    cr_assert_eq(shelf_model_new_uniform(NULL, &model), SHELF_ERROR_ARGUMENT);
}

static shelf_status build_a_routine(shelf_ctx *faulty)
{
    shelf_signs *signs = NULL;
    shelf_model *models[5] = {NULL};
    char *text = NULL;
    const uint64_t weights[] = {1, 2};
    shelf_status status = shelf_signs_parse(faulty, &signs, "++-");
    THEN(shelf_model_new_signs(faulty, &models[0], signs));
    THEN(shelf_model_new_biased(faulty, &models[1], 2, 1, 3, weights, 2, SHELF_UNLOAD_IN_ORDER));
    THEN(shelf_model_then(faulty, &models[2], models[0], models[1]));
    THEN(shelf_model_repeat(faulty, &models[3], models[2], 2));
    THEN(shelf_model_inverse(faulty, &models[4], models[3]));
    THEN(shelf_model_describe(faulty, &text, models[4]));
    shelf_string_free(text);
    for (size_t i = 0; i < COUNT(models); i++) {
        shelf_model_free(models[i]);
    }
    shelf_signs_free(signs);
    return status;
}

Test(model, survives_faults)
{
    check_faults(build_a_routine);
}
