/* The known faults, in the order that they are tried. A line CAUSE(x) stands for the descriptor
 * shf_cause_x, in x.c. This file has no guard, since it is read once for each use of the list. */
CAUSE(copied_records)
CAUSE(short_seed)
CAUSE(shelves)
CAUSE(riffles)
CAUSE(cyclic_swap)
CAUSE(naive_swap)
CAUSE(stuck_card)
CAUSE(random_comparator)
/* Binary insertion by coin flips favors some draws too, and in a short log can pass for this. */
CAUSE(modulo_bias)
CAUSE(not_resorted)
