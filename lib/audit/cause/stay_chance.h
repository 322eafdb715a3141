/* The dealer's stay chance, for a log of single riffles. */
#ifndef SHF_AUDIT_CAUSE_STAY_CHANCE_H
#define SHF_AUDIT_CAUSE_STAY_CHANCE_H

#include "audit/report.h"

/* Writes the estimate and its remark, if the shuffles are single riffles beyond doubt. */
shelf_status shf_write_stay_chance(shelf_ctx *ctx, shelf_report *report,
                                   const shf_summary *shuffles);

#endif
