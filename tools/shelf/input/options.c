#include "input/options.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "input/spelling.h"
#include "output/numbers.h"
#include "session.h"

enum {
    HELP_COLUMN = 27
};

size_t choose(session *run, const char *what, const char *word, const char *const *words)
{
    const char *list = "";
    for (size_t i = 0; words[i] != NULL; i++) {
        if (word != NULL && strcmp(word, words[i]) == 0) {
            return i;
        }
        const char *joint = words[i + 1] == NULL ? " or " : ", ";
        list = format(run, "%s%s%s", list, i == 0 ? "" : joint, words[i]);
    }
    if (word == NULL) {
        fail(run, "name a %s: %s", what, list);
    }
    const char *meant = nearest_name(span_of(word), words);
    fail(run, "unknown %s '%s'; %s", what, word,
         meant != NULL ? format(run, "did you mean %s?", meant) : format(run, "choose %s", list));
}

static const option_row *find_option(session *run, const command *chosen, const char *argument)
{
    const size_t dashes = argument[1] == '-' ? 2 : 1;
    const span name = {argument + dashes, strcspn(argument + dashes, "=")};
    const char *names[OPTION_COUNT + 1] = {NULL};
    size_t name_count = 0;
    bool elsewhere = false;
    for (const option_row *row = option_rows; row->name != NULL; row++) {
        const bool same = dashes == 2 && is_word(name, row->name);
        if ((row->commands & chosen->bit) == 0) {
            elsewhere |= same;
        } else if (same) {
            return row;
        } else {
            names[name_count++] = row->name;
        }
    }
    const char *meant = nearest_name(name, names);
    const char *advice = meant != NULL ? format(run, "did you mean --%s?", meant)
                                       : format(run, "see shelf %s --help", chosen->name);
    const int shown = (int)(dashes + name.size);
    if (elsewhere) {
        fail(run, "%.*s does not apply to %s; %s", shown, argument, chosen->name, advice);
    }
    fail(run, "unknown option %.*s; %s", shown, argument, advice);
}

/* Returns whether the option took `next` as its value. */
static bool read_option(session *run, const command *chosen, const char *argument, const char *next)
{
    const option_row *row = find_option(run, chosen, argument);
    const char *equals = strchr(argument, '=');
    forbid(run, row->id, "is given twice");
    if (row->value == NULL) {
        run->options[row->id] = "";
        if (equals != NULL) {
            forbid(run, row->id, "takes no value");
        }
        return false;
    }
    /* Signs such as "--+" are a value, but "--json" is the next option. */
    const bool missing =
        next == NULL || (strncmp(next, "--", 2) == 0 && isalpha((unsigned char)next[2]));
    if (equals != NULL ? equals[1] == '\0' : missing) {
        fail(run, "--%s needs a value: --%s %s", row->name, row->name, row->value);
    }
    run->options[row->id] = equals != NULL ? equals + 1 : next;
    return equals == NULL;
}

void read_arguments(session *run, const command *chosen, int count, char **arguments)
{
    run->operands = allocate(run, (size_t)count + 1, sizeof *run->operands);
    bool options_ended = false;
    for (int i = 0; i < count; i++) {
        const char *argument = arguments[i];
        if (options_ended || argument[0] != '-' || argument[1] == '\0') {
            run->operands[run->operand_count++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else {
            i += read_option(run, chosen, strcmp(argument, "-h") == 0 ? "--help" : argument,
                             arguments[i + 1]);
        }
    }
    if (run->operand_count > chosen->most_operands && !given(run, OPTION_HELP)) {
        fail(run, "unexpected '%s'; %s", run->operands[chosen->most_operands],
             given(run, OPTION_DECK) ? "put the whole deck in quotes, or use commas"
                                     : format(run, "see shelf %s --help", chosen->name));
    }
}

void print_options(const command *chosen)
{
    puts("SHUFFLER is one of the first six, with any settings:");
    for (const option_row *row = option_rows; row->name != NULL; row++) {
        if ((row->commands & chosen->bit) == 0) {
            continue;
        }
        if (row->id == OPTION_CARDS) {
            puts("\nOptions, with their defaults:");
        }
        int column = printf("  --%s %s", row->name, row->value == NULL ? "" : row->value);
        for (const char *line = row->help; *line != '\0'; column = 0) {
            const int length = (int)strcspn(line, "\n");
            printf("%*s%.*s\n", HELP_COLUMN - column, "", length, line);
            line += length + (line[length] == '\n');
        }
    }
}

const char *option_name(option id)
{
    const option_row *row = option_rows;
    while (row->id != id) {
        row++;
    }
    return row->name;
}

bool given(const session *run, option id)
{
    return run->options[id] != NULL;
}

void forbid(session *run, option id, const char *reason)
{
    if (given(run, id)) {
        fail(run, "--%s %s", option_name(id), reason);
    }
}

void check_parsed(session *run, option id, bool understood, const parse_fault *fault)
{
    if (!understood) {
        fail(run, "--%s: %s", option_name(id), fault->text);
    }
}

void check_option(session *run, option id, shelf_status status)
{
    if (status != SHELF_OK && status != SHELF_ERROR_MEMORY) {
        fail(run, "--%s: %s", option_name(id), explained(run, status));
    }
    check(run, status);
}

uint64_t whole_option(session *run, option id, uint64_t least, uint64_t most, uint64_t fallback)
{
    if (!given(run, id)) {
        return fallback;
    }
    const span text = span_of(run->options[id]);
    parse_fault fault;
    rational power; /* such as 1e6 */
    if (strchr(text.text, 'e') != NULL && parse_rational(&fault, &power, text) &&
        power.denominator == 1 && power.numerator >= least && power.numerator <= most) {
        return power.numerator;
    }
    uint64_t value = 0;
    check_parsed(run, id, parse_whole(&fault, &value, text, least, most), &fault);
    return value;
}

double real_option(session *run, option id, double least, double most, double fallback)
{
    if (!given(run, id)) {
        return fallback;
    }
    parse_fault fault;
    double value = 0;
    check_parsed(run, id, parse_real(&fault, &value, span_of(run->options[id])), &fault);
    if (value == 0) {
        forbid(run, id, "must be above 0");
    }
    if (value < least || value > most) {
        forbid(run, id,
               format(run, "must be from %g to %g, not %s", least, most, real_text(run, value)));
    }
    return value;
}

size_t choice_option(session *run, option id, const char *const *words)
{
    return given(run, id) ? choose(run, option_name(id), run->options[id], words) : 0;
}
