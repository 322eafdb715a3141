/* Which kernels this CPU can run. */
#ifndef SHF_CPU_H
#define SHF_CPU_H

#include "shelf/base.h"

bool shf_cpu_has(shelf_kernel kernel);
shelf_kernel shf_best_kernel(void);

#endif
