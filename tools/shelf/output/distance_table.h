/* The distances of a shuffler, pass by pass, and how they stand to a limit. */
#ifndef SURVEY_H
#define SURVEY_H

#include "output/json.h"
#include "output/page.h"

/* The figures of a row are those of shelf_metric, and then this one. */
enum {
    BIRTHDAY_BOUND = SHELF_RELATIVE_ENTROPY + 1,
    FIGURES
};

typedef struct limit {
    shelf_metric metric;
    double below;
} limit;

typedef struct survey_row {
    uint32_t times;
    const shelf_number *figures[FIGURES]; /* NULL where one is out of reach */
} survey_row;

typedef struct survey {
    shuffler chosen;
    limit goal;
    survey_row own;
    uint32_t needed;      /* times the unit; 0 if no number is shown to be enough */
    bool needed_is_least; /* fewer are shown not to be enough */
    survey_row *rows;
    size_t row_count;
} survey;

const char *figure_name(unsigned figure);
const char *figure_key(unsigned figure);

/* Reads --metric and --below, and gives --precision and --seed to the context. */
limit read_limit(session *run);
void put_limit(session *run, json_t *answer, limit goal);

/* Good if the whole interval is under the limit, and bad if none of it is. */
tone standing(const shelf_number *distance, limit goal);

/* The distance that the limit is on. Under --exact it is rounded only if it cannot be exact. */
const shelf_number *find_distance(session *run, const shuffler *chosen, limit goal);

/* Sets `needed` and `needed_is_least` from `chosen` and `goal`, or returns the library's refusal.
 */
shelf_status find_needed(session *run, survey *made, effort allowed);

/* "2 passes are enough: ...", in a sentence or two. */
const char *needed_text(session *run, const survey *made);

survey make_survey(session *run, const shuffler *chosen, limit goal);

void show_survey(page *out, const survey *made);

#endif
