/* What identifies an audit's report: its title, its machine, and when and how it was made. */
#ifndef AUDIT_RECORD_H
#define AUDIT_RECORD_H

#include "output/page.h"

const char *audit_title(session *run);

/* The time now, or that of SOURCE_DATE_EPOCH, in UTC. Fails if that is set and is no time. */
const char *report_date(session *run);

/* For HTML: the machine, the date and the command line. */
void show_record(page *out, const char *date);

/* For text: the title and the machine, if they were given. */
void show_labels(page *out);

#endif
