/* The settings that would settle a refusal. Each is tried on the sample before it is offered, and
 * must give mostly good decks that are not all in order. */
#ifndef SHF_LOG_DETECT_REMEDIES_H
#define SHF_LOG_DETECT_REMEDIES_H

#include "log/detect/detection.h"

/* For the cause of a detection. It fails only for want of memory, and otherwise keeps the context's
 * message. */
shelf_status shf_find_remedies(shelf_ctx *ctx, shf_remedies *remedies,
                               const shf_detection *refused);

#endif
