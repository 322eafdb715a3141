/* The table of descriptors. It is alone in this file so that a test can link a longer one. */
#include "model/pass/pass.h"

const shf_pass_descriptor *const shf_pass_descriptors[] = {
#define SHF_PASS_KIND(NAME, name) &shf_##name##_descriptor,
#include "model/pass/kinds.def"
#undef SHF_PASS_KIND
};
