/* Tables with one card a row in which the rows under one id are not one deal. */
#ifndef SHF_LOG_DETECT_UNREAD_TABLES_H
#define SHF_LOG_DETECT_UNREAD_TABLES_H

#include "log/detect/detection.h"

/* Refuses such a table by name, unless the search found its decks all the same. */
shelf_status shf_refuse_unread_table(shelf_ctx *ctx, const shf_detection *detection);

#endif
