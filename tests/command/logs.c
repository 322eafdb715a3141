/* How shelf audit reads its files. */
#include "shell.h"
