/* The methods that choose.c lists. Each is defined by one file, which calls no other method. */
#ifndef SHF_LAW_METHODS_H
#define SHF_LAW_METHODS_H

#include "law/method.h"

const shf_law_method *shf_uniform_method(void);
const shf_law_method *shf_class_method(void);
const shf_law_method *shf_inverse_method(void);
const shf_law_method *shf_score_method(void);
const shf_law_method *shf_color_method(void);
const shf_law_method *shf_cycle_method(void);
const shf_law_method *shf_increasing_method(void);
const shf_law_method *shf_position_method(void);
const shf_law_method *shf_spacing_method(void);
const shf_law_method *shf_enumeration_method(void);

#endif
