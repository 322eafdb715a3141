#include "log/text/json_records.h"

#include <string.h>

/* More than these, before an inner bracket, are not labels. */
enum {
    MOST_LABEL_COMMAS = 4,
    MOST_LABEL_WORDS = 12
};

typedef shf_json_frame frame;

/* The top level has a frame of all zeros. */
static const frame *innermost(const shf_json_splitter *splitter)
{
    static const frame top_level = {0};
    return splitter->depth == 0 ? &top_level
                                : (const frame *)splitter->stack.data + splitter->depth - 1;
}

static frame *open_frame(shf_json_splitter *splitter)
{
    return (frame *)splitter->stack.data + splitter->depth - 1;
}

static shelf_status keep(shelf_ctx *ctx, const shf_json_splitter *splitter,
                         shf_record_builder *builder, const char *text, size_t size)
{
    return shf_builder_add(ctx, builder, splitter->in_array ? splitter->array_line : splitter->line,
                           text, size);
}

/* The last pending byte that is not a space, or 0. */
static char last_pending(const shf_record_builder *builder)
{
    const char *text = builder->pending.data;
    size_t size = builder->pending.size;
    while (size > 0 && (text[size - 1] == ' ' || text[size - 1] == '\t')) {
        size--;
    }
    return (char)(size == 0 ? '\0' : text[size - 1]);
}

/* The values that are pending, with commas between them. A quote inside a string is doubled. */
static uint64_t count_pending(const shf_record_builder *builder)
{
    const char *text = builder->pending.data;
    uint64_t values = 0;
    bool in_value = false;
    bool in_string = false;
    for (size_t i = 0; i < builder->pending.size; i++) {
        in_string ^= text[i] == '"';
        if (text[i] == ',' && !in_string) {
            in_value = false;
        } else if (text[i] != ' ' && text[i] != '\t') {
            values += !in_value;
            in_value = true;
        }
    }
    return values;
}

static shf_record record_here(const shf_json_splitter *splitter, shf_record_kind kind,
                              uint64_t line)
{
    const frame *around = innermost(splitter);
    return (shf_record){.line = line,
                        .kind = kind,
                        .member = around->member,
                        .key_name = around->key_name,
                        .list = around->list_depth == 0
                                    ? NULL
                                    : (const frame *)splitter->stack.data + around->list_depth - 1};
}

/* `last_line` is where an array that was cut short ends, and 0 for any other. */
static shelf_status emit_array(shelf_ctx *ctx, shf_json_splitter *splitter,
                               shf_record_builder *builder, uint64_t last_line)
{
    shf_record record = record_here(splitter, SHF_RECORD_JSON_VALUE, splitter->array_line);
    record.extra_lines = last_line - SHF_MIN(last_line, record.line);
    if (splitter->depth >= 2 && open_frame(splitter)[-1].bracket == '[') {
        record.outer_array = open_frame(splitter)[-1].number;
    }
    splitter->in_array = splitter->after_array = false;
    return shf_builder_emit(ctx, builder, &record);
}

/* Ends what is pending outside an innermost array: the value of a key, or anything else. */
static shelf_status end_value(shelf_ctx *ctx, shf_json_splitter *splitter,
                              shf_record_builder *builder)
{
    if (shf_builder_is_blank(builder)) {
        builder->pending.size = 0;
        return SHELF_OK;
    }
    shf_record record = record_here(
        splitter, splitter->awaits_value ? SHF_RECORD_JSON_VALUE : SHF_RECORD_JSON_ASIDE,
        splitter->line);
    record.entries = splitter->awaits_value ? 0 : count_pending(builder);
    if (innermost(splitter)->bracket == '{' && !splitter->awaits_value) {
        open_frame(splitter)->is_list = record.member.key == 0;
        record.member.key = 0;
    }
    splitter->awaits_value = false;
    return shf_builder_emit(ctx, builder, &record);
}

static shelf_status take_key(shelf_ctx *ctx, shf_json_splitter *splitter,
                             shf_record_builder *builder)
{
    shf_record key = {0};
    SHF_TRY(shf_builder_take(ctx, builder, &key));
    while (key.size > 0 && (key.text[key.size - 1] == ' ' || key.text[key.size - 1] == '\t')) {
        key.size--;
    }
    for (; key.size > 0 && (*key.text == ' ' || *key.text == '\t'); key.size--) {
        key.text++;
    }
    if (key.size >= 2 && (*key.text == '"' || *key.text == '\'')) {
        key.text++;
        key.size -= 2;
    }
    const uint64_t multiplier = UINT64_C(0x9E3779B97F4A7C15);
    uint64_t letters = 1;
    for (size_t i = 0; i < key.size; i++) {
        if ((uint8_t)key.text[i] >= 'A') {
            letters = (letters ^ (uint8_t)key.text[i]) * multiplier;
        }
    }
    frame *object = open_frame(splitter);
    object->is_list = false;
    object->members++;
    object->member.key = letters << 1 | 1;
    object->member.path = object->prefix * multiplier + shf_hash_text(key.text, key.size);
    object->member.number = ++splitter->members;
    shf_copy_shortened(object->key_name, sizeof object->key_name, key.text, key.size);
    splitter->awaits_value = true;
    return SHELF_OK;
}

static shelf_status pop(shelf_ctx *ctx, shf_json_splitter *splitter, shf_record_builder *builder)
{
    const frame *closed = innermost(splitter);
    shf_record end = record_here(
        splitter, closed->is_inner ? SHF_RECORD_MEMBERS : SHF_RECORD_OBJECT_END, closed->line);
    end.entries = closed->members;
    end.is_inner = closed->is_inner;
    splitter->awaits_value = false;
    splitter->depth -= splitter->depth > 0;
    if (closed->bracket != '{' || closed->is_list) {
        return SHELF_OK;
    }
    return shf_builder_emit(ctx, builder, &end);
}

/* What is pending ended on `last_line`, which may be the line before the current one. */
static shelf_status close_all(shelf_ctx *ctx, shf_json_splitter *splitter,
                              shf_record_builder *builder, uint64_t last_line)
{
    const uint64_t line = splitter->line;
    splitter->line = last_line;
    if (splitter->in_array || splitter->after_array) {
        SHF_TRY(emit_array(ctx, splitter, builder, splitter->in_array ? last_line : 0));
    }
    SHF_TRY(end_value(ctx, splitter, builder));
    while (splitter->depth > 0) {
        SHF_TRY(pop(ctx, splitter, builder));
    }
    splitter->line = line;
    return SHELF_OK;
}

shelf_status shf_json_close_all(shelf_ctx *ctx, shf_json_splitter *splitter,
                                shf_record_builder *builder)
{
    const bool is_line_empty = splitter->tokenizer.previous == 0;
    return close_all(ctx, splitter, builder, splitter->line - is_line_empty);
}

/* Whether a bracket in the first column begins the next value at the top level, although the last
 * was never closed. It does if JSON allows no value here, or if the open one is a line of a file
 * that has a value on each. */
static bool begins_anew(const shf_json_splitter *splitter, const shf_record_builder *builder,
                        char bracket)
{
    const frame *outermost = splitter->stack.data;
    if (splitter->depth == 0 || outermost->bracket != bracket) {
        return false;
    }
    if (innermost(splitter)->bracket == '{' && !splitter->awaits_value) {
        return innermost(splitter)->member.key != 0 || splitter->is_json_lines;
    }
    const char last = last_pending(builder);
    const bool ends_in_value = splitter->in_array && last != ',' && last != '\0';
    if (bracket == '{' && (splitter->awaits_comma || ends_in_value)) {
        return true;
    }
    return splitter->is_json_lines && outermost->line + 1 == splitter->line;
}

/* What stands before an inner bracket may be a few labels, as in [7, [3, 1, 2]], which are dropped.
 * Otherwise it is a deck that was cut short, or a text or a null that stands for a deck. */
static shelf_status end_labels(shelf_ctx *ctx, shf_json_splitter *splitter,
                               shf_record_builder *builder, bool in_first_column)
{
    const char *text = builder->pending.data;
    size_t commas = 0;
    size_t words = 0;
    bool has_null = false;
    bool in_word = false;
    for (size_t i = 0; i < builder->pending.size; i++) {
        const bool is_gap = text[i] == ' ' || text[i] == '\t' || text[i] == ',';
        if (!is_gap && !in_word) {
            words++;
            has_null |= i + 4 <= builder->pending.size && memcmp(text + i, "null", 4) == 0;
        }
        commas += text[i] == ',';
        in_word = !is_gap;
    }
    if (words > 0 && (in_first_column || commas > MOST_LABEL_COMMAS)) {
        return emit_array(ctx, splitter, builder, splitter->line - 1);
    }
    splitter->in_array = false;
    if (has_null || words > MOST_LABEL_WORDS) {
        return end_value(ctx, splitter, builder);
    }
    open_frame(splitter)->labels = count_pending(builder);
    builder->pending.size = 0;
    return SHELF_OK;
}

/* An array with a second bracket inside it is a list, and what stood before the first is in it. */
static shelf_status count_labels(shelf_ctx *ctx, shf_json_splitter *splitter,
                                 shf_record_builder *builder)
{
    if (innermost(splitter)->labels == 0) {
        return SHELF_OK;
    }
    shf_record labels = record_here(splitter, SHF_RECORD_LABELS, innermost(splitter)->line);
    labels.entries = innermost(splitter)->labels;
    open_frame(splitter)->labels = 0;
    return shf_builder_emit(ctx, builder, &labels);
}

static shelf_status push(shelf_ctx *ctx, shf_json_splitter *splitter, char bracket)
{
    if (splitter->depth == SHF_MOST_JSON_DEPTH) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "line %llu is over the limit of %d open brackets",
                        (unsigned long long)splitter->line, SHF_MOST_JSON_DEPTH);
    }
    SHF_TRY(shf_buffer_reserve(ctx, &splitter->stack, (splitter->depth + 1) * sizeof(frame)));
    const frame *around = innermost(splitter);
    splitter->depth++;
    frame *opened = open_frame(splitter);
    *opened = *around;
    opened->bracket = bracket;
    opened->line = splitter->line;
    opened->number = ++splitter->brackets;
    opened->is_list = false;
    opened->members = opened->labels = 0;
    opened->is_inner = around->bracket == '{';
    if (bracket == '{') {
        opened->prefix = opened->is_inner ? around->member.path : 0;
        opened->member.key = 0;
        opened->member.nesting++;
        if (!opened->is_inner) {
            opened->member.list_key = around->member.key;
            opened->member.depth++;
            opened->list_depth = splitter->depth - 1;
        }
    }
    return SHELF_OK;
}

static shelf_status open_bracket(shelf_ctx *ctx, shf_json_splitter *splitter,
                                 shf_record_builder *builder, char bracket, bool in_first_column)
{
    if (in_first_column && begins_anew(splitter, builder, bracket)) {
        SHF_TRY(close_all(ctx, splitter, builder, splitter->line - 1));
    }
    if (splitter->in_array) {
        SHF_TRY(end_labels(ctx, splitter, builder, in_first_column));
    } else {
        SHF_TRY(end_value(ctx, splitter, builder));
        SHF_TRY(count_labels(ctx, splitter, builder));
    }
    if (innermost(splitter)->bracket == '{' && innermost(splitter)->member.key == 0) {
        open_frame(splitter)->is_list = true;
    }
    splitter->awaits_value = false;
    splitter->awaits_comma = false;
    splitter->in_array = bracket == '[';
    splitter->array_line = splitter->line;
    return push(ctx, splitter, bracket);
}

static shelf_status close_bracket(shelf_ctx *ctx, shf_json_splitter *splitter,
                                  shf_record_builder *builder)
{
    splitter->awaits_comma = true;
    if (splitter->depth == 1) {
        splitter->is_json_lines = innermost(splitter)->line == splitter->line;
    }
    if (splitter->in_array && splitter->depth == 1) {
        splitter->in_array = false;
        splitter->after_array = true;
    } else {
        SHF_TRY(splitter->in_array ? emit_array(ctx, splitter, builder, 0)
                                   : end_value(ctx, splitter, builder));
    }
    return pop(ctx, splitter, builder);
}

/* Writes an escape as the splitting of fields and the cleaning of text will read it: a quote is
 * doubled as in CSV, and \uXXXX is left for the cleaner, as is a backslash in that form. */
static shelf_status keep_escaped(shelf_ctx *ctx, const shf_json_splitter *splitter,
                                 shf_record_builder *builder, char c)
{
    static const char escapes[] = "\"\\/'tnrbf";
    static const char *const meanings[] = {"\"\"", "\\u005c", "/", "'", "\t", " ", " ", "", " "};
    const char *known = memchr(escapes, c, sizeof escapes - 1);
    if (known != NULL) {
        const char *meaning = meanings[known - escapes];
        return keep(ctx, splitter, builder, meaning, strlen(meaning));
    }
    const char written[] = {'\\', c};
    return keep(ctx, splitter, builder, written, sizeof written);
}

static shelf_status take_token(shelf_ctx *ctx, size_t *taken, shf_json_splitter *splitter,
                               shf_record_builder *builder, const char *text, size_t size)
{
    const bool in_first_column = splitter->tokenizer.previous == 0;
    const bool in_object = innermost(splitter)->bracket == '{';
    const shf_json_token token = shf_json_next(&splitter->tokenizer, text, size);
    *taken = token.size;
    switch (token.kind) {
    case SHF_JSON_OPEN:
        return open_bracket(ctx, splitter, builder, *text, in_first_column);
    case SHF_JSON_CLOSE:
        return close_bracket(ctx, splitter, builder);
    case SHF_JSON_BACKSLASH:
        return SHELF_OK;
    case SHF_JSON_ESCAPED:
        return keep_escaped(ctx, splitter, builder, *text);
    case SHF_JSON_COLON:
        if (in_object && !splitter->awaits_value) {
            return take_key(ctx, splitter, builder);
        }
        break;
    case SHF_JSON_COMMA:
        splitter->awaits_comma = false;
        if (splitter->awaits_value || (in_object && shf_builder_is_blank(builder))) {
            return end_value(ctx, splitter, builder);
        }
        break;
    default:
        break;
    }
    return keep(ctx, splitter, builder, text, token.size);
}

shelf_status shf_json_split(shelf_ctx *ctx, size_t *taken, shf_json_splitter *splitter,
                            shf_record_builder *builder, const char *text, size_t size)
{
    for (*taken = 0; *taken < size;) {
        const char *at = text + *taken;
        if (splitter->after_array) {
            if (*at == ' ' || *at == '\t') {
                ++*taken;
                continue;
            }
            if (*at == '\0' || strchr(",[]{}", *at) == NULL) {
                splitter->after_array = false;
                splitter->tokenizer = (shf_json_tokenizer){0};
                return keep(ctx, splitter, builder, "] ", 2);
            }
            SHF_TRY(emit_array(ctx, splitter, builder, 0));
        }
        size_t step =
            splitter->in_array ? shf_json_skip_scalars(&splitter->tokenizer, at, size - *taken) : 0;
        SHF_TRY(step > 0 ? keep(ctx, splitter, builder, at, step)
                         : take_token(ctx, &step, splitter, builder, at, size - *taken));
        *taken += step;
    }
    return SHELF_OK;
}

/* Whether what is pending is a string where a key belongs, whose colon may be on the next line. */
static bool awaits_colon(const shf_json_splitter *splitter, const shf_record_builder *builder)
{
    return innermost(splitter)->bracket == '{' && !splitter->awaits_value &&
           splitter->tokenizer.quote == 0 && last_pending(builder) == '"';
}

shelf_status shf_json_end_line(shelf_ctx *ctx, shf_json_splitter *splitter,
                               shf_record_builder *builder)
{
    const bool goes_on = splitter->in_array || awaits_colon(splitter, builder);
    splitter->tokenizer = (shf_json_tokenizer){0};
    if (goes_on) {
        return keep(ctx, splitter, builder, " ", 1);
    }
    return splitter->after_array ? emit_array(ctx, splitter, builder, 0)
                                 : end_value(ctx, splitter, builder);
}
