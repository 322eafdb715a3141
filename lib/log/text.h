/* From a file's bytes to fields of clean text. Nothing here knows which cards a deck holds. */
#ifndef SHF_LOG_TEXT_H
#define SHF_LOG_TEXT_H

#include "log/buffer.h"
#include "shelf/log.h"

typedef enum shf_encoding {
    SHF_ENCODING_AUTO, /* UTF-8, with Windows-1252 for any byte that is not */
    SHF_ENCODING_UTF8,
    SHF_ENCODING_UTF16LE,
    SHF_ENCODING_UTF16BE,
    SHF_ENCODING_WINDOWS,
    SHF_ENCODING_DOS
} shf_encoding;

#define SHF_REPLACEMENT 0xFFFDU

/* Writes 1 to 4 bytes, and returns where they end. */
char *shf_put_utf8(char *out, uint32_t code);

/* The character at *at, which moves past it. If it is malformed, *at stays and 0 is returned. */
uint32_t shf_take_utf8(const char **at, const char *end);

static inline uint32_t shf_join_surrogates(uint32_t high, uint32_t low)
{
    return 0x10000 + ((high & 0x3FF) << 10) + (low & 0x3FF);
}

/* The decoder finds the encoding, and passes on text in which ASCII stands for itself. */
typedef shelf_status (*shf_text_fn)(shelf_ctx *ctx, void *state, const char *text, size_t size);

typedef struct shf_decoder {
    shf_text_fn on_text;
    void *state;
    shf_encoding encoding;
    bool settled;
    bool marked; /* by a byte-order mark */
    uint8_t head[512];
    size_t head_size;
    bool has_odd_byte;
    uint8_t odd_byte;
    uint32_t high_surrogate;
} shf_decoder;

shelf_status shf_decode(shelf_ctx *ctx, shf_decoder *decoder, const uint8_t *bytes, size_t size);
shelf_status shf_decode_end(shelf_ctx *ctx, shf_decoder *decoder);

/* A line, or a JSON array or value, as valid UTF-8 with no control character but tabs. A newline
 * follows it, and then a buffer's slack. */
typedef struct shf_record {
    const char *text;
    size_t size;
    uint64_t line;
    uint64_t name; /* a hash of its key in a JSON object, or 0 */
    bool is_json;
} shf_record;

bool shf_is_comment(const shf_record *record);
uint64_t shf_hash(const char *text, size_t size);

typedef struct shf_cleaner {
    shf_encoding encoding;
    bool guessed; /* some byte was taken for Windows-1252 */
    shf_buffer text;
} shf_cleaner;

/* Makes raw text into what a record promises. */
shelf_status shf_clean(shelf_ctx *ctx, shf_cleaner *cleaner, shf_record *record);

typedef shelf_status (*shf_record_fn)(shelf_ctx *ctx, void *state, const shf_record *record);

typedef enum shf_place {
    SHF_AT_MARGIN,   /* a line has had only spaces so far */
    SHF_IN_LINE,     /* of plain text */
    SHF_IN_ARRAY,    /* with no array or object inside it so far */
    SHF_AFTER_ARRAY, /* which may yet prove to be a label, as in "[09:00] 3 1 2" */
    SHF_IN_JSON      /* anywhere else in JSON */
} shf_place;

/* The scanner cuts text into records. */
typedef struct shf_scanner {
    shf_record_fn on_record;
    void *state;
    uint64_t skip_lines;
    shf_cleaner cleaner;
    shf_buffer pending;
    shf_place place;
    uint64_t lines; /* that have ended */
    uint64_t array_line;
    uint64_t depth;
    uint64_t name;
    bool awaits_value;
    bool in_string;
    char previous;
} shf_scanner;

shelf_status shf_scan(shelf_ctx *ctx, shf_scanner *scanner, const char *text, size_t size);
shelf_status shf_scan_end(shelf_ctx *ctx, shf_scanner *scanner);
void shf_scanner_clear(shf_scanner *scanner);

/* A separator is the character between fields, as in CSV, or one of these. */
#define SHF_LOOSE 'L'   /* any run of spaces and punctuation */
#define SHF_PHRASES 'P' /* the same, but "Ace of Spades" stays whole */

/* Those that count before spaces do, the least likely to occur by chance first. */
#define SHF_STRICT_SEPARATORS "\t;,|"

typedef struct shf_field {
    const char *text;
    size_t size;
} shf_field;

typedef struct shf_fields {
    const shf_field *at;
    size_t count; /* 0 if all of them are empty */
    shf_buffer storage;
} shf_fields;

/* Splits a record, and leaves out its first `skip` fields. */
shelf_status shf_split(shelf_ctx *ctx, shf_fields *fields, const shf_record *record, char separator,
                       size_t skip);

#endif
