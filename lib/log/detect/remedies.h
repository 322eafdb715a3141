/* The settings that would settle a refusal. Each is tried on the sample before it is offered, and
 * must give mostly good decks that are not all in order. */
#ifndef SHF_LOG_DETECT_REMEDIES_H
#define SHF_LOG_DETECT_REMEDIES_H

#include "log/detect/detection.h"

enum {
    SHF_MOST_REMEDIES = 4
};

/* The parts are those of shelf_log_remedy. */
typedef struct shf_remedy {
    const char *setting;
    char value[24];
    char condition[80];
} shf_remedy;

typedef struct shf_remedies {
    shf_remedy at[SHF_MOST_REMEDIES];
    size_t count;
} shf_remedies;

/* Adds a remedy, if there is room. */
void shf_add_remedy(shf_remedies *remedies, const char *setting, const char *value,
                    const char *condition);

/* For the cause of a detection. It fails only for want of memory, and otherwise keeps the context's
 * message. */
shelf_status shf_find_remedies(shelf_ctx *ctx, shf_remedies *remedies,
                               const shf_detection *refused);

#endif
