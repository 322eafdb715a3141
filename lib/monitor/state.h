#ifndef SHF_MONITOR_STATE_H
#define SHF_MONITOR_STATE_H

#include "model/model.h"

/* The 32 bytes that stand for a design in a saved state. The model is one machine. */
void shf_digest_design(uint8_t *digest, const shelf_model *design);

#endif
