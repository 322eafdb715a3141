#include "number/exact.h"
#include "platform/system.h"

void shf_flint_enter(void)
{
    shf_at_thread_exit(flint_cleanup);
}
