#include "log/detect/remedy_list.h"

#include <stdio.h>

void shf_add_remedy(shf_remedies *remedies, const char *setting, const char *value,
                    const char *condition)
{
    if (remedies->count < SHF_MOST_REMEDIES) {
        shf_remedy *remedy = &remedies->at[remedies->count++];
        remedy->setting = setting;
        snprintf(remedy->condition, sizeof remedy->condition, "%s", condition);
        snprintf(remedy->value, sizeof remedy->value, "%s", value);
    }
}

void shf_add_numeric_remedy(shf_remedies *remedies, const char *setting, uint64_t value,
                            const char *condition)
{
    char text[24];
    snprintf(text, sizeof text, "%llu", (unsigned long long)value);
    shf_add_remedy(remedies, setting, text, condition);
}
