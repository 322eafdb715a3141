/* An audit's report, for a person. */
#ifndef AUDIT_REPORT_H
#define AUDIT_REPORT_H

#include "input/log_audit.h"
#include "output/page.h"

/* "6 decks of 52 cards, from clean.txt". */
const char *audit_subject(session *run, const log_audit *made);
void show_audit(page *out, const log_audit *made);

#endif
