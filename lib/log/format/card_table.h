/* The header and the cells of a table with one card a row. */
#ifndef SHF_LOG_FORMAT_CARD_TABLE_H
#define SHF_LOG_FORMAT_CARD_TABLE_H

#include "log/text/fields.h"

enum {
    SHF_MOST_TITLE_LINES = 16
};

typedef enum shf_column_role {
    SHF_CARD_COLUMN,
    SHF_RANK_COLUMN,
    SHF_SUIT_COLUMN,
    SHF_POSITION_COLUMN,
    SHF_DECK_COLUMN,
    SHF_COLUMN_ROLES
} shf_column_role;

typedef struct shf_table_header {
    size_t columns[SHF_COLUMN_ROLES]; /* from 1, or 0 */
    shf_separator separator;
    bool has_other_columns;
} shf_table_header;

/* It starts as all zeros, and owns the storage of its fields. */
typedef struct shf_table {
    shf_fields fields; /* of the last row */
    shf_table_header header;
    bool has_header;
} shf_table;

/* The place of a column's name in the list of a role, whatever its spacing. That of a deck may end
 * in "id" or "number". */
size_t shf_place_of_name(shf_field name, shf_column_role of);

/* Splits a row by the header's separator, or by its own if there is no header yet. */
shelf_status shf_split_table_row(shelf_ctx *ctx, bool *is_header, shf_table *table,
                                 const shf_record *record);

/* It is empty if the row has no such column. */
shf_field shf_cell(const shf_table *table, shf_column_role of);

#endif
