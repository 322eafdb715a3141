/* Recognizing a program by where it puts each card, and which cards it leaves together. */
#ifndef SHF_AUDIT_CAUSE_TABLE_FIT_H
#define SHF_AUDIT_CAUSE_TABLE_FIT_H

#include "audit/cause/program.h"

/* Writes the evidence if some mirror image of one of the programs fits the shuffles. */
shelf_status shf_fit_tables(shf_sentence *evidence, const shf_failure *failure,
                            const shf_program *programs, size_t count);

#endif
