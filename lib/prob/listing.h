/* Other names for enumeration.h. */
#ifndef SHF_PROB_LISTING_H
#define SHF_PROB_LISTING_H

#include "prob/enumeration.h"

#define shf_listing shf_enumeration
#define shf_listing_cost shf_enumeration_cost
#define shf_listing_index shf_order_rank
#define shf_list_orders shf_enumerate_orders
#define shf_can_list shf_can_enumerate
#define shf_require_listing shf_require_enumeration

#endif
