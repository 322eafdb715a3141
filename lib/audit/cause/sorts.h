/* The usual sorts, with a coin flip for each comparison. */
#ifndef SHF_AUDIT_CAUSE_SORTS_H
#define SHF_AUDIT_CAUSE_SORTS_H

#include "audit/cause/program.h"

enum {
    SHF_COIN_SORTS = 12
};

extern const shf_program shf_coin_sorts[SHF_COIN_SORTS];

#endif
