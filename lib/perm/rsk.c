/* The Robinson-Schensted-Knuth correspondence, by Schensted's row insertion.
 *
 * The card at position i enters the first row at time i. It replaces the least higher entry, which
 * is bumped into the next row in the same way; if no entry is higher, it ends the row. The
 * insertion tableau holds the cards, and the recording tableau the time at which each cell was
 * made.
 *
 * A row depends only on the cards that enter it, so each row is finished before the next begins.
 * That needs no room to grow the rows in. */
#include <string.h>

#include "base/check.h"
#include "base/memory.h"
#include "perm/measures.h"
#include "perm/perm.h"

struct shelf_tableau {
    uint32_t cards;
    uint32_t rows;
    uint16_t numbers[]; /* the entries, and then the shape */
};

static shelf_status new_tableau(shelf_ctx *ctx, shelf_tableau **tableau, const uint16_t *shape,
                                uint32_t rows, uint32_t cards)
{
    *tableau = shf_alloc(ctx, 1, sizeof **tableau + ((size_t)cards + rows) * sizeof *shape);
    if (*tableau == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    (*tableau)->cards = cards;
    (*tableau)->rows = rows;
    memcpy((*tableau)->numbers + cards, shape, rows * sizeof *shape);
    return SHELF_OK;
}

static shelf_status check_standard(shelf_ctx *ctx, const uint16_t *entries, const uint16_t *shape,
                                   uint32_t rows)
{
    for (uint32_t row = 0; row < rows; entries += shape[row++]) {
        for (uint32_t column = 0; column < shape[row]; column++) {
            const uint16_t *entry = entries + column;
            if ((column > 0 && entry[-1] > *entry) ||
                (row > 0 && entry[-shape[row - 1]] > *entry)) {
                return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT,
                                "the tableau does not increase at row %u, column %u", row + 1,
                                column + 1);
            }
        }
    }
    return SHELF_OK;
}

shelf_status shelf_tableau_new(shelf_ctx *ctx, shelf_tableau **tableau, const uint16_t *entries,
                               const uint16_t *shape, uint32_t rows)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, tableau);
    SHF_REQUIRE(ctx, entries);
    uint32_t cards = 0;
    SHF_TRY(shf_check_shape(ctx, &cards, shape, rows, SHELF_MAX_CARDS));
    SHF_TRY(shf_check_deck(ctx, entries, cards));
    SHF_TRY(check_standard(ctx, entries, shape, rows));
    SHF_TRY(new_tableau(ctx, tableau, shape, rows, cards));
    memcpy((*tableau)->numbers, entries, cards * sizeof *entries);
    return SHELF_OK;
}

void shelf_tableau_free(shelf_tableau *tableau)
{
    shf_free(tableau);
}

const uint16_t *shelf_tableau_entries(const shelf_tableau *tableau)
{
    return tableau == NULL ? NULL : tableau->numbers;
}

const uint16_t *shelf_tableau_shape(const shelf_tableau *tableau)
{
    return tableau == NULL ? NULL : tableau->numbers + tableau->cards;
}

uint32_t shelf_tableau_rows(const shelf_tableau *tableau)
{
    return tableau == NULL ? 0 : tableau->rows;
}

/* Cards that enter a row, or that it bumps, in order of time. */
typedef struct card_queue {
    uint32_t count;
    uint16_t *cards;
    uint16_t *times;
} card_queue;

/* Returns the row's length. The cards that it bumps replace those that entered it. */
static uint16_t insert_row(uint16_t *row, uint16_t *recorded, card_queue *moving)
{
    uint16_t length = 0;
    uint32_t bumped = 0;
    for (uint32_t i = 0; i < moving->count; i++) {
        const uint16_t card = moving->cards[i];
        const uint32_t column = shf_count_below(row, length, card);
        if (column == length) {
            recorded[length++] = moving->times[i];
        } else {
            moving->cards[bumped] = row[column];
            moving->times[bumped++] = moving->times[i];
        }
        row[column] = card;
    }
    moving->count = bumped;
    return length;
}

static shelf_status insert_all(shelf_ctx *ctx, shelf_tableau **insertion, shelf_tableau **recording,
                               const shelf_perm *perm, uint16_t *room)
{
    const size_t cards = perm->cards;
    card_queue moving = {perm->cards, room, room + cards};
    uint16_t *inserted = room + 2 * cards;
    uint16_t *recorded = room + 3 * cards;
    uint16_t *shape = room + 4 * cards;
    for (size_t i = 0; i < cards; i++) {
        moving.cards[i] = perm->deck[i];
        moving.times[i] = (uint16_t)(i + 1);
    }
    uint32_t rows = 0;
    for (size_t done = 0; done < cards; done += shape[rows++]) {
        shape[rows] = insert_row(inserted + done, recorded + done, &moving);
        if (rows % 256 == 255) {
            SHF_TRY(shf_progress(ctx, (double)done, (double)cards));
        }
    }
    SHF_TRY(new_tableau(ctx, insertion, shape, rows, perm->cards));
    SHF_TRY(new_tableau(ctx, recording, shape, rows, perm->cards));
    memcpy((*insertion)->numbers, inserted, cards * sizeof *room);
    memcpy((*recording)->numbers, recorded, cards * sizeof *room);
    return SHELF_OK;
}

shelf_status shelf_perm_to_tableaux(shelf_ctx *ctx, shelf_tableau **insertion,
                                    shelf_tableau **recording, const shelf_perm *perm)
{
    SHF_DEFAULT_FLOAT_ENV();
    if (recording != NULL) {
        *recording = NULL;
    }
    SHF_OUTPUT(ctx, insertion);
    SHF_REQUIRE(ctx, recording);
    SHF_REQUIRE(ctx, perm);
    uint16_t *room = shf_alloc(ctx, perm->cards, 5 * sizeof *room);
    if (room == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    const shelf_status status = insert_all(ctx, insertion, recording, perm, room);
    if (status != SHELF_OK) {
        shelf_tableau_free(*insertion);
        *insertion = NULL;
    }
    shf_free(room);
    return status;
}

/* Undoes insert_row, from the latest time back, and uses up `row`. */
static void remove_row(uint16_t *row, const uint16_t *recorded, uint32_t length, card_queue *moving)
{
    uint32_t bumped = moving->count;
    moving->count += length;
    while (length > 0) {
        const uint32_t slot = bumped + length - 1;
        if (bumped == 0 || recorded[length - 1] > moving->times[bumped - 1]) {
            length--;
            moving->cards[slot] = row[length];
            moving->times[slot] = recorded[length];
        } else {
            bumped--;
            const uint16_t card = moving->cards[bumped];
            const uint32_t column = shf_count_below(row, length, card) - 1;
            moving->cards[slot] = row[column];
            moving->times[slot] = moving->times[bumped];
            row[column] = card;
        }
    }
}

shelf_status shelf_perm_from_tableaux(shelf_ctx *ctx, shelf_perm **perm,
                                      const shelf_tableau *insertion,
                                      const shelf_tableau *recording)
{
    SHF_DEFAULT_FLOAT_ENV();
    SHF_OUTPUT(ctx, perm);
    SHF_REQUIRE(ctx, insertion);
    SHF_REQUIRE(ctx, recording);
    const size_t cards = insertion->cards;
    const uint16_t *shape = insertion->numbers + cards;
    if (insertion->rows != recording->rows || memcmp(shape, recording->numbers + recording->cards,
                                                     insertion->rows * sizeof *shape) != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_ARGUMENT, "the two tableaux have different shapes");
    }
    uint16_t *entries = shf_alloc(ctx, cards, 3 * sizeof *entries);
    if (entries == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    memcpy(entries, insertion->numbers, cards * sizeof *entries);
    card_queue moving = {0, entries + cards, entries + 2 * cards};

    shelf_status status = SHELF_OK;
    for (uint32_t row = insertion->rows; status == SHELF_OK && row-- > 0;) {
        const size_t start = cards - moving.count - shape[row];
        remove_row(entries + start, recording->numbers + start, shape[row], &moving);
        if (row % 256 == 255) {
            status = shf_progress(ctx, moving.count, (double)cards);
        }
    }
    if (status == SHELF_OK) {
        status = shelf_perm_new(ctx, perm, moving.cards, insertion->cards);
    }
    shf_free(entries);
    return status;
}
