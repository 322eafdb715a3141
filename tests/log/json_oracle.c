#include "json_oracle.h"

#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "log/text/scanner.h"

/* Builds a document from tokens. Jansson converts each scalar, once the tokens have marked it
 * off. */
typedef struct rebuilder {
    json_t *open; /* the containers that are open, in an array that holds the document */
    json_t *key;
    char *scalar;
    size_t size;
    bool is_broken;
} rebuilder;

static void attach(rebuilder *tree, json_t *value)
{
    json_t *around = json_array_get(tree->open, json_array_size(tree->open) - 1);
    tree->is_broken |=
        (json_is_array(around)
             ? json_array_append_new(around, value)
             : json_object_set_new(around, json_string_value(tree->key), value)) != 0;
}

static json_t *take_scalar(rebuilder *tree)
{
    const size_t size = tree->size;
    tree->size = 0;
    return json_loadb(tree->scalar, size, JSON_DECODE_ANY, NULL);
}

static void rebuild(rebuilder *tree, shf_json_token token, const char *text)
{
    if (token.kind == SHF_JSON_OPEN) {
        json_t *container = *text == '[' ? json_array() : json_object();
        attach(tree, json_incref(container));
        json_array_append_new(tree->open, container);
        tree->size = 0;
    } else if (token.kind == SHF_JSON_COLON) {
        json_decref(tree->key);
        tree->key = take_scalar(tree);
    } else if (token.kind == SHF_JSON_COMMA || token.kind == SHF_JSON_CLOSE) {
        json_t *scalar = take_scalar(tree);
        if (scalar != NULL) {
            attach(tree, scalar);
        }
        if (token.kind == SHF_JSON_CLOSE) {
            json_array_remove(tree->open, json_array_size(tree->open) - 1);
        }
    } else {
        memcpy(tree->scalar + tree->size, text, token.size);
        tree->size += token.size;
    }
}

static bool tokens_rebuild(const json_t *document, const char *text, size_t size, size_t piece)
{
    rebuilder tree = {.open = json_pack("[[]]"), .scalar = malloc(size)};
    shf_json_tokenizer tokenizer = {0};
    for (size_t at = 0; at < size;) {
        size_t length = 0;
        while (at + length < size && length < piece && text[at + length] != '\n' &&
               text[at + length] != '\r') {
            length++;
        }
        if (length == 0) {
            tokenizer = (shf_json_tokenizer){0};
            at++;
        }
        for (const size_t end = at + length; at < end;) {
            const shf_json_token token = shf_json_next(&tokenizer, text + at, end - at);
            rebuild(&tree, token, text + at);
            at += token.size;
        }
    }
    const bool is_equal = !tree.is_broken && json_array_size(tree.open) == 1 &&
                          json_equal(json_array_get(json_array_get(tree.open, 0), 0), document);
    json_decref(tree.open);
    json_decref(tree.key);
    free(tree.scalar);
    return is_equal;
}

/* Notes a list of integers as [key, list]. */
static void note_list(json_t *events, const char *key, json_t *list)
{
    bool is_integers = json_array_size(list) > 0;
    for (size_t i = 0; i < json_array_size(list); i++) {
        is_integers &= json_is_integer(json_array_get(list, i));
    }
    if (is_integers) {
        json_array_append_new(events, json_pack("[sO]", key, list));
    }
}

/* The reader tidies and shortens keys, so only those that it leaves alone are compared. */
static bool is_kept_as_it_is(const char *key)
{
    for (const char *at = key; *at != '\0'; at++) {
        if (*at < ' ' || *at > '~' || *at == '"' || at - key >= 36) {
            return false;
        }
    }
    return true;
}

/* NOLINTNEXTLINE(misc-no-recursion): Jansson bounds the depth */
static void expect(json_t *events, json_t *value, const char *key, bool is_member)
{
    if (json_is_object(value)) {
        for (void *at = json_object_iter(value); at != NULL;
             at = json_object_iter_next(value, at)) {
            expect(events, json_object_iter_value(at), json_object_iter_key(at), true);
        }
        if (!is_member) {
            json_array_append_new(events, json_null());
        }
    } else if (json_is_array(value)) {
        note_list(events, key, value);
        for (size_t i = 0; i < json_array_size(value); i++) {
            expect(events, json_array_get(value, i), key, false);
        }
    } else if (is_member) {
        json_t *list = json_pack("[O]", value);
        note_list(events, key, list);
        json_decref(list);
    }
}

static shelf_status hear_record(shelf_ctx *context, void *events, const shf_record *record)
{
    (void)context;
    if (record->kind == SHF_RECORD_OBJECT_END) {
        json_array_append_new(events, json_null());
    } else if (record->kind == SHF_RECORD_JSON_VALUE) {
        json_t *text = json_sprintf("[%.*s]", (int)record->size, record->text);
        json_t *list = json_loads(json_string_value(text), 0, NULL);
        note_list(events, record->member.key == 0 ? "" : record->key_name, list);
        json_decref(list);
        json_decref(text);
    }
    return SHELF_OK;
}

static bool are_same_events(const json_t *wanted, const json_t *heard)
{
    bool same = json_array_size(wanted) == json_array_size(heard);
    for (size_t i = 0; same && i < json_array_size(wanted); i++) {
        const json_t *one = json_array_get(wanted, i);
        const json_t *other = json_array_get(heard, i);
        const bool by_list =
            json_is_array(one) && !is_kept_as_it_is(json_string_value(json_array_get(one, 0)));
        same = by_list ? json_equal(json_array_get(one, 1), json_array_get(other, 1))
                       : json_equal(one, other);
    }
    return same;
}

static bool records_match(shelf_ctx *context, json_t *document, const char *text, size_t size,
                          size_t piece)
{
    json_t *wanted = json_array();
    json_t *heard = json_array();
    expect(wanted, document, "", false);
    shf_scanner scanner = {.builder = {.on_record = hear_record, .state = heard},
                           .splits_json = true};
    bool same = true;
    for (size_t at = 0; at < size; at += SHF_MIN(piece, size - at)) {
        same &= shf_scan_text(context, &scanner, text + at, SHF_MIN(piece, size - at)) == SHELF_OK;
    }
    same = same && shf_scan_end(context, &scanner) == SHELF_OK && !scanner.is_cut_short &&
           are_same_events(wanted, heard);
    shf_scanner_clear(&scanner);
    json_decref(wanted);
    json_decref(heard);
    return same;
}

const char *differs_from_jansson(shelf_ctx *context, const char *text, size_t size, size_t piece)
{
    /* Some versions of Jansson pass over a NUL. */
    json_t *document =
        memchr(text, 0, size) != NULL ? NULL : json_loadb(text, size, JSON_REJECT_DUPLICATES, NULL);
    const char *difference = NULL;
    if (document != NULL && !tokens_rebuild(document, text, size, piece)) {
        difference = "the tokens";
    } else if (document != NULL && !records_match(context, document, text, size, piece)) {
        difference = "the records";
    }
    json_decref(document);
    return difference;
}
