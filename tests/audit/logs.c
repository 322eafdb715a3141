#include "logs.h"

static uint16_t buffer[60000 * 52];
static shelf_report *last_report;

uint16_t *log_of(const char *recipe, uint32_t cards, size_t count, uint64_t seed)
{
    CHECK(count * cards <= COUNT(buffer), "the log is too long");
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    OK(shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, seed));
    OK(shelf_sampler_new(ctx, &sampler, model_of(recipe), cards, rng));
    OK(shelf_sampler_deal(ctx, buffer, sampler, count));
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    return buffer;
}

uint16_t *log_from(shuffle_fn *shuffle, unsigned mirror, uint32_t cards, size_t count,
                   uint64_t seed)
{
    CHECK(count * cards <= COUNT(buffer), "the log is too long");
    deal_log(buffer, shuffle, mirror, cards, count, seed);
    return buffer;
}

shelf_audit *audit_for(const char *design, uint32_t cards)
{
    shelf_audit *audit = NULL;
    OK(shelf_audit_new(ctx, &audit, cards));
    if (design != NULL) {
        OK(shelf_audit_set_design(ctx, audit, model_of(design)));
    }
    return audit;
}

static void free_last(void *report)
{
    shelf_report_free(*(shelf_report **)report);
}

const shelf_report *finish(shelf_audit *audit)
{
    if (last_report == NULL) {
        keep(&last_report, free_last);
    }
    shelf_report_free(last_report);
    OK(shelf_audit_report(ctx, &last_report, audit));
    shelf_audit_free(audit);
    return last_report;
}

const shelf_report *report_on(const char *design, const uint16_t *decks, uint32_t cards,
                              size_t count)
{
    shelf_audit *audit = audit_for(design, cards);
    OK(shelf_audit_add(ctx, audit, decks, count));
    return finish(audit);
}

const shelf_report *report_on_shoes(const char *design, const char *recipe, uint32_t cards,
                                    uint32_t faces, size_t count, bool chained, uint64_t seed)
{
    uint16_t start[MOST_CARDS] = {0};
    for (uint32_t i = 0; i < cards; i++) {
        start[i] = (uint16_t)(i % faces + 1);
    }
    shelf_audit *audit = audit_for(design, cards);
    uint16_t *shoe = log_of(recipe, cards, count, seed);
    for (size_t dealt = 0; dealt < count; dealt++, shoe += cards) {
        for (uint32_t i = 0; i < cards; i++) {
            shoe[i] = start[shoe[i] - 1];
        }
        OK(shelf_audit_add_from(ctx, audit, start, shoe, 1));
        if (chained) {
            memcpy(start, shoe, cards * sizeof *shoe);
        }
    }
    return finish(audit);
}

size_t test_named(const shelf_report *report, const char *name)
{
    size_t test = 0;
    while (strcmp(shelf_report_test_name(report, test), name) != 0) {
        CHECK(++test < shelf_report_tests(report), "there is no test of %s", name);
    }
    return test;
}

double p_value_of(const shelf_report *report, const char *name)
{
    return shelf_report_test_p_value(report, test_named(report, name));
}

bool rejects(const shelf_report *report, const char *name)
{
    return shelf_report_test_outcome(report, test_named(report, name)) == SHELF_OUTCOME_REJECTED;
}

const char *finding_of(const shelf_report *report, const char *name)
{
    return shelf_report_test_finding(report, test_named(report, name));
}

const char *conclusion_of(const shelf_report *report)
{
    return shelf_report_remark(report, SHELF_REMARK_CONCLUSION);
}

void check_has(const char *text, const char *words)
{
    CHECK(strstr(text, words) != NULL, "\"%s\" lacks \"%s\"", text, words);
}
