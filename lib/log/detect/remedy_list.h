/* Settings that would settle a refusal. */
#ifndef SHF_LOG_DETECT_REMEDY_LIST_H
#define SHF_LOG_DETECT_REMEDY_LIST_H

#include <stddef.h>
#include <stdint.h>

enum {
    SHF_MOST_REMEDIES = 4
};

/* The parts are those of shelf_log_remedy. */
typedef struct shf_remedy {
    const char *setting;
    char value[80];
    char condition[80];
} shf_remedy;

typedef struct shf_remedies {
    shf_remedy at[SHF_MOST_REMEDIES];
    size_t count;
} shf_remedies;

/* Each adds a remedy, if there is room. */
void shf_add_remedy(shf_remedies *remedies, const char *setting, const char *value,
                    const char *condition);
void shf_add_numeric_remedy(shf_remedies *remedies, const char *setting, uint64_t value,
                            const char *condition);

#endif
