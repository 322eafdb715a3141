/* Waiting for input in a run that must tidy up on Ctrl-C, SIGTERM or a hang-up. */
#ifndef WAITING_H
#define WAITING_H

#include <stdbool.h>

/* Whether a read would return at once. */
bool has_input(int descriptor);

/* Waits until it would, or returns false if one of those signals has come. From the first call on,
 * they no longer end the run by themselves. */
bool wait_for_input(int descriptor);

/* If one has come, ends the process as that signal would have. */
void obey_signal(void);

#endif
