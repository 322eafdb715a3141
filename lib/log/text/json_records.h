/* Cuts JSON into records: each array with none inside it, each other value of a key, and the end of
 * each object. It keeps a stack of the open brackets, and asks no more of the syntax than that, so
 * that NumPy's arrays pass too, and a line that was cut short does not spoil the next. */
#ifndef SHF_LOG_TEXT_JSON_RECORDS_H
#define SHF_LOG_TEXT_JSON_RECORDS_H

#include "log/text/builder.h"
#include "log/text/json_tokens.h"

enum {
    SHF_MOST_JSON_DEPTH = 2048
};

/* It starts as all zeros. */
typedef struct shf_json_splitter {
    shf_json_tokenizer tokenizer;
    shf_buffer stack; /* a frame for each open bracket */
    size_t depth;
    uint64_t line;    /* the current one, which the caller sets */
    uint64_t members; /* so far */
    uint64_t brackets;
    uint64_t array_line;
    bool in_array;     /* with no bracket inside it so far */
    bool after_array;  /* at the top level; it may yet prove to be a label, as in "[09:00] 3 1 2" */
    bool awaits_value; /* of a key */
    bool awaits_comma; /* after a closing bracket */
    bool is_json_lines; /* the last value at the top level began and ended on one line */
} shf_json_splitter;

/* Takes a piece of a line. If *taken is less than `size`, the line is plain text after all, and its
 * start is pending in the builder. */
shelf_status shf_json_split(shelf_ctx *ctx, size_t *taken, shf_json_splitter *splitter,
                            shf_record_builder *builder, const char *text, size_t size);

shelf_status shf_json_end_line(shelf_ctx *ctx, shf_json_splitter *splitter,
                               shf_record_builder *builder);

/* Passes on what is pending, and closes every bracket. */
shelf_status shf_json_close_all(shelf_ctx *ctx, shf_json_splitter *splitter,
                                shf_record_builder *builder);

#endif
