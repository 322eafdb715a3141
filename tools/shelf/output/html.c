#include "output/html.h"

#include <stdlib.h>

#include "output/atomic_file.h"

struct html_file {
    page out;
    atomic_file destination;
    char *bytes;
    size_t size;
};

static const char style[] =
    "@page{margin:16mm;@bottom-center{content:'Page ' counter(page) ' of ' counter(pages);"
    "font:9pt system-ui,sans-serif;color:#566173}}\n"
    "*{box-sizing:border-box;print-color-adjust:exact;-webkit-print-color-adjust:exact}\n"
    "body{font:15px/1.45 system-ui,'Segoe UI',Helvetica,Arial,sans-serif;color:#1c2430;"
    "background:#fff;max-width:900px;margin:0 auto;padding:28px 24px}\n"
    "h1{font-size:1.7em;margin:0;overflow-wrap:anywhere}\n"
    "h2{font-size:1.15em;margin:1.7em 0 .5em;padding-bottom:.2em;border-bottom:1px solid #ccd3dc;"
    "break-after:avoid}\n"
    "p{margin:.6em 0;overflow-wrap:anywhere}\n"
    ".subject{margin:0;color:#566173}\n"
    ".note{color:#566173;font-size:.88em}\n"
    "h2+.note{break-after:avoid}\n"
    ".verdict{margin:1.1em 0;padding:.7em 1.1em;border-left:6px solid;break-inside:avoid}\n"
    ".verdict b{font-size:1.35em}\n"
    ".verdict p{margin:.2em 0;color:#1c2430}\n"
    ".good{color:#17663a;background:#e9f5ee}\n"
    ".open{color:#7d5600;background:#fdf4dc}\n"
    ".bad{color:#a3231b;background:#fcecea}\n"
    "table{border-collapse:collapse;width:100%;margin:.6em 0;font-size:.88em;"
    "font-variant-numeric:tabular-nums}\n"
    "th,td{padding:.25em .6em;text-align:left;vertical-align:top;white-space:nowrap;"
    "border-bottom:1px solid #e4e8ee}\n"
    "th{color:#566173}\n"
    "tr,figure{break-inside:avoid}\n"
    ".r{text-align:right}\n"
    ".w{white-space:normal;overflow-wrap:anywhere;width:100%}\n"
    "small{display:block;font-size:.92em;font-style:italic;color:#566173}\n"
    "@media screen{.figures{overflow-x:auto}}\n"
    ".facts .l{color:#566173}\n"
    ".flagged{background:#fdf4dc}\n"
    ".flagged td:not(.w){font-weight:600}\n"
    "figure{margin:.5em 0}\n"
    "figcaption{font-size:.85em;font-weight:600}\n"
    ".plots figure{display:inline-block;vertical-align:top;width:33.3%;padding-right:1em}\n"
    ".square{max-width:560px}\n"
    "svg{display:block;width:100%;height:auto;font-size:11px;fill:#566173}\n"
    ".bars{fill:#6fa0d6}\n"
    ".fair{fill:none;stroke:#1c2430;stroke-width:1.3}\n"
    ".axis{fill:none;stroke:#9aa4b2}\n"
    ".grid{fill:none;stroke:#e4e8ee}\n"
    /* On a narrow screen each row is a block. Sentences take a line of their own under the other
     * cells, and figures go three abreast, each under the name of its column. */
    "@media screen and (max-width:620px){body{padding:18px 12px}.plots figure{width:50%}"
    ".verdict{padding:.6em .7em}table,tbody{display:block}thead{display:none}"
    "tr{display:flex;flex-wrap:wrap;padding:.35em 0;border-bottom:1px solid #e4e8ee}"
    "td{padding:0 .4em;border:0;white-space:normal}td:first-child{font-weight:600}"
    ".prose .r{margin-left:auto}.figures td{min-width:33.3%;text-align:left}"
    "td::before{content:attr(data-column);display:block;font-size:.85em;font-weight:400;"
    "color:#566173}}\n"
    "@media print{body{font-size:10pt;max-width:none;padding:0}.square{max-width:120mm}}\n";

static void release_file(void *pointer)
{
    html_file *file = pointer;
    if (file != NULL && file->out.out != NULL) {
        fclose(file->out.out);
    }
    free(file == NULL ? NULL : file->bytes);
    free(file);
}

html_file *plan_html(session *run)
{
    if (!given(run, OPTION_HTML)) {
        return NULL;
    }
    const char *path = run->options[OPTION_HTML];
    for (size_t i = 0; i <= run->operand_count; i++) {
        const char *input = i < run->operand_count ? run->operands[i] : run->options[OPTION_START];
        if (input != NULL && would_replace(path, input)) {
            fail(run, "--html %s would replace a file that the audit reads", path);
        }
    }
    html_file *file = keep(run, calloc(1, sizeof *file), release_file);
    file->out = (page){.run = run, .html = true};
    file->destination = prepare_atomic_file(run, path);
    if (file->destination.kind == ATOMIC_FILE_STDOUT) {
        forbid(run, OPTION_JSON, "and --html cannot both go to standard output");
    }
    return file;
}

page *begin_html(html_file *file, const char *title, const char *subject)
{
    page *out = &file->out;
    out->out = open_memstream(&file->bytes, &file->size);
    if (out->out == NULL) {
        fail(out->run, "out of memory");
    }
    fputs("<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
          "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>",
          out->out);
    put_escaped(out, title);
    fputs(": ", out->out);
    put_escaped(out, subject);
    fprintf(out->out, "</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>", style);
    put_escaped(out, title);
    fputs("</h1>\n<p class=\"subject\">", out->out);
    put_escaped(out, subject);
    fprintf(out->out, " &#183; libshelf %s</p>\n", shelf_version());
    return out;
}

bool end_html(html_file *file)
{
    FILE *stream = file->out.out;
    fputs("</body>\n</html>\n", stream);
    if (fflush(stream) != 0 || ferror(stream) != 0) {
        fail(file->out.run, "out of memory");
    }
    write_atomic_file(file->out.run, &file->destination, file->bytes, file->size);
    return file->destination.kind == ATOMIC_FILE_STDOUT;
}
