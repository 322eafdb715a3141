/* Making logs and reports in the audit's tests. */
#ifndef LOGS_H
#define LOGS_H

#include "shufflers.h"
#include "support.h"

/* Decks from a recipe or from a shuffler, in one buffer that the next call overwrites. */
uint16_t *log_of(const char *recipe, uint32_t cards, size_t count, uint64_t seed);
uint16_t *log_from(shuffle_fn *shuffle, unsigned mirror, uint32_t cards, size_t count,
                   uint64_t seed);

/* A new audit against a recipe, or of fairness if that is NULL. */
shelf_audit *audit_for(const char *design, uint32_t cards);

/* Frees the audit. The report lasts until the next call here or below. */
const shelf_report *finish(shelf_audit *audit);
const shelf_report *report_on(const char *design, const uint16_t *decks, uint32_t cards,
                              size_t count);

/* Shoes from a recipe, which go in as 1..faces over and over, or each as the last came out. */
const shelf_report *report_on_shoes(const char *design, const char *recipe, uint32_t cards,
                                    uint32_t faces, size_t count, bool chained, uint64_t seed);

/* The text must hold the words. */
void check_has(const char *text, const char *words);

const char *conclusion_of(const shelf_report *report);
const char *finding_of(const shelf_report *report, const char *name);
size_t test_named(const shelf_report *report, const char *name);
double p_value_of(const shelf_report *report, const char *name);
bool rejects(const shelf_report *report, const char *name);

#endif
