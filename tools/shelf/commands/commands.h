/* The commands. Each returns the exit status. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "session.h"

int run_analyze(session *run);
int run_design(session *run);
int run_prob(session *run);
int run_sample(session *run);
int run_law(session *run);
int run_simulate(session *run);
int run_audit(session *run);
int run_watch(session *run);

#endif
