/* A report for a person. The same calls lay it out as text or as HTML, and escape what they are
 * given. */
#ifndef PAGE_H
#define PAGE_H

#include <stdio.h>

#include "session.h"

typedef struct page {
    session *run;
    FILE *out;
    bool html;
    size_t width; /* at which text wraps */
    bool started;
} page;

typedef enum tone {
    TONE_GOOD,
    TONE_OPEN,
    TONE_BAD
} tone;

/* `layout` has a letter for each column: l or r to align it, or w for a last column that wraps.
 * The first row is the header, unless its first cell is empty. */
typedef struct table {
    const char *layout;
    const char **cells;
    bool *flagged;      /* rows that HTML stresses */
    const char **notes; /* for each row, NULL or a line that HTML sets under its last cell */
    size_t count;
} table;

/* Standard output. It wraps only on a terminal, or at $COLUMNS. */
page text_page(session *run);

/* HTML colors the conclusion, and sets its words up to the first colon or stop as a headline. Only
 * HTML shows headings. */
void page_conclusion(page *out, tone mood, const char *text);
void page_heading(page *out, const char *text);
void page_paragraph(page *out, const char *text);
void page_note(page *out, const char *text);
void page_table(page *out, const table *rows);
void put_escaped(page *out, const char *text);

table new_table(session *run, const char *layout, size_t most_rows);
void add_cell(table *rows, const char *text);

/* Takes one string for each column. */
void add_row(table *rows, const char *const *cells);
#define ADD_ROW(rows, ...) add_row(rows, (const char *const[]){__VA_ARGS__})

#endif
