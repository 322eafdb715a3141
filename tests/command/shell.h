/* Running the real command. Each test has an empty folder, and what it gets lasts until it ends. */
#ifndef SHELL_H
#define SHELL_H

#include "support.h"

void enter_folder(void);
void leave_folder(void);
#define COMMAND_SUITE(name) TestSuite(name, .init = enter_folder, .fini = leave_folder)

typedef struct outcome {
    int status;
    const char *out;
    const char *err;
} outcome;

/* Runs a line of sh, in which `shelf` is the command under test and $LOGS is tests/data/logs. */
outcome shell(const char *line);

/* The standard output of a line that must give this status and write no error. */
const char *output_of(int status, const char *line);

/* The same for "shelf ARGUMENTS --json". Each key of the answer must be in the manual. */
json_t *answer_with(int status, const char *arguments);
#define answer_of(arguments) answer_with(0, arguments)

/* "shelf ARGUMENTS" must give status 2, no output, and a message that holds the words. */
void refused(const char *arguments, const char *words);

/* A member that must exist, by a path such as "tv.value" or "law.0.at". */
json_t *at(const json_t *json, const char *path);
double number_at(const json_t *json, const char *path);
const char *text_at(const json_t *json, const char *path);

/* The interval of the number at `path` must hold the truth. */
void check_covers(const json_t *json, const char *path, double truth);

const char *read_file(const char *path);
__attribute__((format(printf, 1, 2))) const char *text(const char *pattern, ...);

#define HOLDS(whole, words)                                                       \
    do {                                                                          \
        const char *held = (whole);                                               \
        CHECK(strstr(held, words) != NULL, "no \"%s\" in: %.1500s", words, held); \
    } while (0)
#define LACKS(whole, words)                                                    \
    do {                                                                       \
        const char *held = (whole);                                            \
        CHECK(strstr(held, words) == NULL, "\"%s\" in: %.1500s", words, held); \
    } while (0)
#define SAME(got, wanted) \
    CHECK(strcmp(got, wanted) == 0, "%s is \"%.500s\", not \"%.500s\"", #got, got, wanted)

#endif
