#include "log/format/card_table.h"

#include "log/deck/card_fields.h"
#include "log/text/words.h"

/* Where several columns have one role, the earliest name here wins: a shoe may have a column for
 * the deck that each card is from. */
static const char *const *const names[SHF_COLUMN_ROLES] = {
    (const char *const[]){"card", "cardid", "cardname", "code", "ball", NULL},
    (const char *const[]){"rank", "cardrank", "face", "value", "cardvalue", NULL},
    (const char *const[]){"suit", "cardsuit", NULL},
    (const char *const[]){"position", "pos", "cardposition", "place", "slot", "cardorder",
                          "draworder", "dealorder", NULL},
    (const char *const[]){"shoe", "shuffle", "deck", "deal", "trial", "run", "game", "draw",
                          "round", "hand", NULL}};

size_t shf_place_of_name(shf_field name, shf_column_role of)
{
    static const char *const endings[] = {"", "id", "no", "nr", "num", "number", NULL};
    char letters[24];
    size_t size = 0;
    for (size_t i = 0; i < name.size && size < sizeof letters; i++) {
        letters[size] = name.text[i];
        size += strchr(" _-#.", name.text[i]) == NULL;
    }
    for (size_t stem = size; stem > 0 && (stem == size || of == SHF_DECK_COLUMN); stem--) {
        const size_t place = shf_place_of_word((shf_field){letters, stem}, names[of]);
        if (place != 0 &&
            shf_place_of_word((shf_field){letters + stem, size - stem}, endings) != 0) {
            return place;
        }
    }
    return 0;
}

static bool read_names(shf_table_header *header, const shf_fields *fields)
{
    size_t known = 0;
    for (shf_column_role of = SHF_CARD_COLUMN; of < SHF_COLUMN_ROLES; of++) {
        size_t best = SIZE_MAX;
        header->columns[of] = 0;
        for (size_t i = 0; i < fields->count; i++) {
            const size_t place = shf_place_of_name(fields->at[i], of);
            if (place == best) { /* "card 1 card 2", or several cards a row */
                return false;
            }
            if (place != 0 && place < best) {
                best = place;
                header->columns[of] = i + 1;
            }
        }
        known += header->columns[of] != 0;
    }
    header->has_other_columns = known < fields->count;
    return header->columns[SHF_CARD_COLUMN] != 0 || header->columns[SHF_RANK_COLUMN] != 0;
}

shf_field shf_cell(const shf_table *table, shf_column_role of)
{
    const size_t column = table->header.columns[of];
    return column == 0 || column > table->fields.count ? (shf_field){"", 0}
                                                       : table->fields.at[column - 1];
}

shelf_status shf_split_table_row(shelf_ctx *ctx, bool *is_header, shf_table *table,
                                 const shf_record *record)
{
    shf_table_header header = {.separator = table->has_header
                                                ? table->header.separator
                                                : shf_strict_separator(record, SHF_PHRASES)};
    SHF_TRY(shf_split_cards(ctx, &table->fields, record, header.separator, 0));
    const bool may_be_header =
        !table->has_header ||
        shf_place_of_name(shf_cell(table, SHF_CARD_COLUMN), SHF_CARD_COLUMN) != 0 ||
        (table->fields.count > 0 && table->fields.at[0].text[0] > '9');
    *is_header = may_be_header && table->fields.count <= 64 && read_names(&header, &table->fields);
    if (*is_header) {
        table->header = header;
        table->has_header = true;
    }
    return SHELF_OK;
}
