/* Other names for transfer_matrix.h. */
#ifndef SHF_PROB_FOLD_H
#define SHF_PROB_FOLD_H

#include "prob/transfer_matrix.h"

#define shf_fold_descent_sets shf_transfer_descent_sets
#define shf_fold_descent_sets_cost shf_transfer_descent_sets_cost

#endif
