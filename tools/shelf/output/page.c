#include "output/page.h"

#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "output/words.h"

enum {
    WIDEST_TEXT = 100,
    NARROWEST_COLUMN = 24,
    GUTTER = 2
};

static size_t text_width(void)
{
    parse_fault fault;
    uint64_t columns = 0;
    struct winsize window = {0};
    if (parse_whole(&fault, &columns, span_of(getenv("COLUMNS")), 1, UINT16_MAX)) {
        return (size_t)columns;
    }
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &window) != 0) {
        return SIZE_MAX / 2;
    }
    return window.ws_col == 0 || window.ws_col > WIDEST_TEXT ? WIDEST_TEXT : window.ws_col;
}

page text_page(session *run)
{
    progress_clear(run);
    return (page){.run = run, .out = stdout, .width = text_width()};
}

void put_escaped(page *out, const char *text)
{
    for (; *text != '\0'; text++) {
        if (strchr("&<>\"", *text) != NULL) {
            fprintf(out->out, "&#%d;", *text);
        } else {
            fputc(*text, out->out);
        }
    }
}

/* Writes the rest of a line that has reached `indent`, and indents any more lines as far. */
static void put_wrapped(page *out, const char *text, size_t indent)
{
    const size_t room =
        out->width > indent + NARROWEST_COLUMN ? out->width - indent : NARROWEST_COLUMN;
    for (size_t used = 0; *text != '\0'; text += strspn(text, " ")) {
        const size_t length = strcspn(text, " ");
        if (used > 0 && used + 1 + length > room) {
            fprintf(out->out, "\n%*s", (int)indent, "");
            used = 0;
        } else if (used > 0) {
            fputc(' ', out->out);
            used++;
        }
        fwrite(text, 1, length, out->out);
        used += length;
        text += length;
    }
    fputc('\n', out->out);
}

static void start_text_block(page *out)
{
    fputs(out->started ? "\n" : "", out->out);
    out->started = true;
}

static void put_block(page *out, const char *opening, const char *text, const char *closing)
{
    if (text[0] == '\0') {
        return;
    }
    if (out->html) {
        fputs(opening, out->out);
        put_escaped(out, text);
        fputs(closing, out->out);
    } else {
        start_text_block(out);
        put_wrapped(out, text, 0);
    }
}

void page_conclusion(page *out, tone mood, const char *text)
{
    static const char *const classes[] = {
        [TONE_GOOD] = "good", [TONE_OPEN] = "open", [TONE_BAD] = "bad"};
    if (!out->html) {
        page_paragraph(out, text);
        return;
    }
    const size_t headline = strcspn(text, ":.");
    const char *rest = text + headline + strspn(text + headline, ":. ");
    fprintf(out->out, "<div class=\"verdict %s\">", classes[mood]);
    put_block(out, "<b>", format(out->run, "%.*s", (int)headline, text), "</b>");
    page_paragraph(out, capitalized(out->run, rest));
    fputs("</div>\n", out->out);
}

void page_heading(page *out, const char *text)
{
    if (out->html) {
        put_block(out, "<h2>", text, "</h2>\n");
    }
}

void page_paragraph(page *out, const char *text)
{
    put_block(out, "<p>", text, "</p>\n");
}

void page_note(page *out, const char *text)
{
    put_block(out, "<p class=\"note\">", text, "</p>\n");
}

table new_table(session *run, const char *layout, size_t most_rows)
{
    return (table){.layout = layout,
                   .cells = allocate(run, most_rows * strlen(layout), sizeof(const char *)),
                   .flagged = allocate(run, most_rows, sizeof(bool)),
                   .notes = allocate(run, most_rows, sizeof(const char *))};
}

void add_cell(table *rows, const char *text)
{
    rows->cells[rows->count++] = text;
}

void add_row(table *rows, const char *const *cells)
{
    for (size_t column = 0; rows->layout[column] != '\0'; column++) {
        add_cell(rows, cells[column]);
    }
}

static void put_html_table(page *out, const table *rows, size_t columns)
{
    const bool has_header = rows->cells[0][0] != '\0';
    const bool has_prose = rows->layout[columns - 1] == 'w';
    fprintf(out->out, "<div class=\"%s\">%s", has_prose ? "prose" : "figures",
            has_header ? "<table><thead>" : "<table class=\"facts\">");
    for (size_t row = !has_header; row < rows->count / columns; row++) {
        const char *tag = row == 0 ? "th" : "td";
        fputs(rows->flagged[row] ? "<tr class=\"flagged\">" : "<tr>", out->out);
        for (size_t column = 0; column < columns; column++) {
            fprintf(out->out, "<%s class=\"%c\"", tag, rows->layout[column]);
            if (row > 0 && !has_prose) {
                put_block(out, " data-column=\"", rows->cells[column], "\"");
            }
            fputc('>', out->out);
            put_escaped(out, rows->cells[row * columns + column]);
            if (column + 1 == columns && rows->notes[row] != NULL) {
                put_block(out, "<small>", rows->notes[row], "</small>");
            }
            fprintf(out->out, "</%s>", tag);
        }
        fputs(row == 0 ? "</tr></thead>\n" : "</tr>\n", out->out);
    }
    fputs("</table></div>\n", out->out);
}

static void put_text_row(page *out, const char *layout, const char *const *cells,
                         const size_t *widths)
{
    /* Padding is written only before a cell that has text, so that no line ends in spaces. */
    size_t reached = 0;
    size_t start = 0;
    for (size_t column = 0; layout[column] != '\0'; start += widths[column++] + GUTTER) {
        const size_t length = strlen(cells[column]);
        const size_t at = start + (layout[column] == 'r' ? widths[column] - length : 0);
        if (length == 0) {
            continue;
        }
        fprintf(out->out, "%*s", (int)(at - reached), "");
        if (layout[column] == 'w') {
            put_wrapped(out, cells[column], at);
            return;
        }
        fputs(cells[column], out->out);
        reached = at + length;
    }
    fputc('\n', out->out);
}

void page_table(page *out, const table *rows)
{
    const size_t columns = strlen(rows->layout);
    if (out->html) {
        put_html_table(out, rows, columns);
        return;
    }
    size_t *widths = allocate(out->run, columns, sizeof *widths);
    for (size_t i = 0; i < rows->count; i++) {
        const size_t length = strlen(rows->cells[i]);
        widths[i % columns] = length > widths[i % columns] ? length : widths[i % columns];
    }
    start_text_block(out);
    for (size_t i = rows->cells[0][0] == '\0' ? columns : 0; i < rows->count; i += columns) {
        put_text_row(out, rows->layout, rows->cells + i, widths);
    }
}
