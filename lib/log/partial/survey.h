/* Finds where the cards stand in the records of a log of partial deals, before the deck is known.
 */
#ifndef SHF_LOG_PARTIAL_SURVEY_H
#define SHF_LOG_PARTIAL_SURVEY_H

#include "log/detect/detection.h"

typedef struct shf_survey_row {
    uint32_t offset; /* of its first card in the ids */
    uint32_t size;
    uint64_t outer_array; /* as in shf_record */
} shf_survey_row;

/* The sample's rows that have the typical form. It starts as all zeros. */
typedef struct shf_survey {
    shf_dialect dialect; /* with no set yet */
    shf_buffer ids;      /* shf_card_id; a rank is the number from 1 to 13 */
    shf_buffer rows;     /* shf_survey_row */
    size_t count;        /* of rows; 0 if the sample does not look like deals */
    uint32_t typical;    /* the median size */
    uint32_t shortest;
    size_t lists; /* keys of JSON objects that hold cards, if one has yet to be chosen */
} shf_survey;

shelf_status shf_survey_deals(shelf_ctx *ctx, shf_survey *survey, const shf_detection *detection);
void shf_survey_clear(shf_survey *survey);

/* Leaves out fields at the start and at the end of every row, and rows that have no others. */
void shf_survey_trim(shf_survey *survey, uint32_t before, uint32_t after);

/* Keeps only the top cards of each row. */
void shf_survey_cut(shf_survey *survey, uint32_t dealt);

static inline uint32_t shf_row_size(const shf_survey *survey, size_t row)
{
    return ((const shf_survey_row *)survey->rows.data)[row].size;
}

/* Whether the row stands in one JSON array with the row before it. */
static inline bool shf_row_has_sibling(const shf_survey *survey, size_t row)
{
    const shf_survey_row *rows = survey->rows.data;
    return row > 0 && rows[row].outer_array != 0 &&
           rows[row].outer_array == rows[row - 1].outer_array;
}

static inline const shf_card_id *shf_row_ids(const shf_survey *survey, size_t row)
{
    return (const shf_card_id *)survey->ids.data +
           ((const shf_survey_row *)survey->rows.data)[row].offset;
}

#endif
