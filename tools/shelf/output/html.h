/* The page of --html. It is made in memory, and its file changes only when it is whole. */
#ifndef HTML_H
#define HTML_H

#include "output/page.h"

typedef struct html_file html_file;

/* NULL without --html. Fails now, before any long work, if the file cannot be written. */
html_file *plan_html(session *run);

page *begin_html(html_file *file, const char *title, const char *subject);

/* Returns whether the page went to standard output, where it stands in for the text. */
bool end_html(html_file *file);

#endif
