/* A plug-in that holds the static library, for unload.c. */
#include "plain.h"

void run_plugin(void);

void run_plugin(void)
{
    use_flint();
}
