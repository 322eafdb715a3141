#include "output/audit_record.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "output/words.h"

const char *audit_title(session *run)
{
    return given(run, OPTION_TITLE) ? printable(run, run->options[OPTION_TITLE]) : "Shuffler audit";
}

const char *report_date(session *run)
{
    const uint64_t end_of_9999 = UINT64_C(253402300799);
    const uint64_t latest = sizeof(time_t) < sizeof(uint64_t) ? INT32_MAX : end_of_9999;
    const char *fixed = getenv("SOURCE_DATE_EPOCH");
    time_t now = time(NULL);
    if (fixed != NULL && fixed[0] != '\0') {
        parse_fault fault;
        uint64_t seconds = 0;
        if (!parse_whole(&fault, &seconds, span_of(fixed), 0, latest)) {
            fail(run, "SOURCE_DATE_EPOCH must be a whole number of seconds since 1970, not \"%s\"",
                 printable(run, fixed));
        }
        now = (time_t)seconds;
    }
    struct tm parts;
    char text[32];
    if (gmtime_r(&now, &parts) == NULL ||
        strftime(text, sizeof text, "%Y-%m-%d %H:%M:%S UTC", &parts) == 0) {
        fail(run, "the system's clock gives no date");
    }
    return format(run, "%s", text);
}

/* Writes a word as a shell would read it back, and returns the end. That takes at most 4 bytes for
 * each of the word's, and 2 more. */
static char *write_quoted(char *end, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789%+,-./:=@_";
    if (word[0] != '\0' && word[strspn(word, plain)] == '\0') {
        return stpcpy(end, word);
    }
    *end++ = '\'';
    for (; *word != '\0'; word++) {
        end = stpcpy(end, *word == '\'' ? "'\\''" : (const char[]){*word, '\0'});
    }
    *end++ = '\'';
    return end;
}

static const char *command_line(session *run)
{
    size_t size = sizeof "shelf";
    for (char *const *word = run->arguments + 1; *word != NULL; word++) {
        size += 4 * strlen(*word) + 3;
    }
    char *line = allocate(run, size, 1);
    char *end = stpcpy(line, "shelf");
    for (char *const *word = run->arguments + 1; *word != NULL; word++) {
        *end++ = ' ';
        end = write_quoted(end, *word);
    }
    *end = '\0';
    return printable(run, line);
}

void show_record(page *out, const char *date)
{
    session *run = out->run;
    table rows = new_table(run, "lw", 4);
    ADD_ROW(&rows, "", "");
    if (given(run, OPTION_MACHINE)) {
        ADD_ROW(&rows, "machine", printable(run, run->options[OPTION_MACHINE]));
    }
    ADD_ROW(&rows, "date", date);
    ADD_ROW(&rows, "command", command_line(run));
    page_table(out, &rows);
}

void show_labels(page *out)
{
    session *run = out->run;
    if (given(run, OPTION_TITLE)) {
        page_paragraph(out, audit_title(run));
    }
    if (given(run, OPTION_MACHINE)) {
        page_paragraph(out,
                       format(run, "Machine: %s", printable(run, run->options[OPTION_MACHINE])));
    }
}
