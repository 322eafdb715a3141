/* The statements of how a file was read, and of the order that is taken to have gone in. */
#ifndef SHF_LOG_DESCRIBE_H
#define SHF_LOG_DESCRIBE_H

#include "log/handle.h"

void shf_describe_decks(shelf_log *log);

/* `guessed` is whether some byte was taken for Windows-1252. */
void shf_describe_start(shelf_log *log, bool guessed);

#endif
