#include "shell.h"

#include <stdarg.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char folder[] = "/tmp/shelf-test-XXXXXX";

const char *text(const char *pattern, ...)
{
    enum {
        SIZE = 4096
    };
    char *made = keep(malloc(SIZE), free);
    va_list arguments;
    va_start(arguments, pattern);
    const int length = vsnprintf(made, SIZE, pattern, arguments);
    va_end(arguments);
    CHECK(length < SIZE, "too long: %s", pattern);
    return made;
}

static int run_sh(const char *line)
{
    const pid_t child = fork();
    if (child == 0) {
        execl("/bin/sh", "sh", "-c", line, (char *)NULL);
        _exit(127);
    }
    int status = 0;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

void enter_folder(void)
{
    set_up();
    CHECK(mkdtemp(folder) != NULL && chdir(folder) == 0, "no temporary folder");
    setenv("LOGS", data_path("logs"), 1);
    setenv("SHELF", SHELF_COMMAND, 1);
    unsetenv("COLUMNS");
}

void leave_folder(void)
{
    run_sh(text("rm -rf %s", folder));
    tear_down();
}

const char *read_file(const char *path)
{
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0, "cannot read %s", path);
    const size_t size = (size_t)ftell(file);
    char *bytes = keep(calloc(size + 1, 1), free);
    rewind(file);
    CHECK(fread(bytes, 1, size, file) == size, "cannot read all of %s", path);
    fclose(file);
    return bytes;
}

outcome shell(const char *line)
{
    const int status =
        run_sh(text("shelf() { \"$SHELF\" \"$@\"; }; (%s) </dev/null >.out 2>.err", line));
    return (outcome){status, read_file(".out"), read_file(".err")};
}

const char *output_of(int status, const char *line)
{
    const outcome got = shell(line);
    CHECK(got.status == status && got.err[0] == '\0', "%s gave status %d: %s", line, got.status,
          got.err);
    return got.out;
}

static bool is_in_bold(const char *manual, const char *key)
{
    const size_t length = strlen(key);
    for (const char *found = strstr(manual, key); found != NULL; found = strstr(found + 1, key)) {
        const bool opens = strncmp(found - 3, "\\fB", 3) == 0 ||
                           strncmp(found - 3, ".B ", 3) == 0 || strncmp(found - 3, "BR ", 3) == 0 ||
                           strncmp(found - 2, "\" ", 2) == 0;
        if (opens && strchr("\\ \n", found[length]) != NULL) {
            return true;
        }
    }
    return false;
}

static void check_documented(json_t *answer)
{
    enum {
        MOST_WAITING = 128
    };
    const char *manual = strstr(read_file(SHELF_MANUAL), ".SH JSON");
    json_t *waiting[MOST_WAITING] = {answer};
    for (size_t count = 1; count > 0;) {
        json_t *next = waiting[--count];
        const char *key = NULL;
        json_t *member = NULL;
        if (json_array_size(next) > 0) {
            waiting[count++] = json_array_get(next, 0);
        }
        json_object_foreach (next, key, member) {
            CHECK(is_in_bold(manual, key), "the manual lacks the key %s", key);
            CHECK(count < MOST_WAITING, "too many keys");
            waiting[count++] = member;
        }
    }
}

static void release_json(void *json)
{
    json_decref(json);
}

json_t *answer_with(int status, const char *arguments)
{
    json_error_t error;
    json_t *answer = json_loads(output_of(status, text("shelf %s --json", arguments)), 0, &error);
    CHECK(answer != NULL, "%s gave no JSON: %s", arguments, error.text);
    check_documented(keep(answer, release_json));
    return answer;
}

void refused(const char *arguments, const char *words)
{
    const outcome got = shell(text("shelf %s", arguments));
    CHECK(got.status == 2 && got.out[0] == '\0' && strncmp(got.err, "shelf: ", 7) == 0 &&
              strstr(got.err, words) != NULL,
          "%s should be refused with \"%s\", but gave status %d: %s", arguments, words, got.status,
          got.err);
}

json_t *at(const json_t *json, const char *path)
{
    json_t *member = NULL;
    for (const char *rest = path; *rest != '\0'; rest += *rest == '.') {
        const size_t length = strcspn(rest, ".");
        member = json_is_array(json) ? json_array_get(json, strtoul(rest, NULL, 10))
                                     : json_object_get(json, text("%.*s", (int)length, rest));
        CHECK(member != NULL, "no %s", path);
        json = member;
        rest += length;
    }
    return member;
}

double number_at(const json_t *json, const char *path)
{
    CHECK(json_is_number(at(json, path)), "%s is no number", path);
    return json_number_value(at(json, path));
}

const char *text_at(const json_t *json, const char *path)
{
    CHECK(json_is_string(at(json, path)), "%s is no string", path);
    return json_string_value(at(json, path));
}

void check_covers(const json_t *json, const char *path, double truth)
{
    const double low = number_at(at(json, path), "low");
    const double high = number_at(at(json, path), "high");
    CHECK(low <= truth && truth <= high, "%s is from %g to %g, without %g", path, low, high, truth);
}
