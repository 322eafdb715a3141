/* The file that gives the order that went in. A standard deck may be written as in any log. Any
 * other set of cards is taken as it stands: the fields of the widest line, or else one card a
 * line. */
#ifndef SHF_LOG_DETECT_START_FILE_H
#define SHF_LOG_DETECT_START_FILE_H

#include "log/detect/detection.h"

/* Whatever the status, the caller releases the set of detection->best. */
shelf_status shf_read_start(shelf_ctx *ctx, shf_card_set **set, shf_detection *detection);

#endif
