/* sodium_init takes a lock on every call, and blocks or aborts if the system has no entropy. The
 * child of a fork inherits that lock held if any thread was inside, the host's own included. So it
 * is called at most once, and not at all where it has begun already or the lock may be inherited.
 *
 * Calling it as the library loads would be simpler, but the host's own call would then return 1 in
 * place of 0, and come too late to choose libsodium's generator. */
#include "platform/sodium_start.h"

#include <sodium.h>
#include <stdatomic.h>

#include "platform/system.h"

/* sodium_init's first step is to find the CPU's features, and reading them takes no lock. */
static bool has_begun(void)
{
    return sodium_runtime_has_sse2() || sodium_runtime_has_neon();
}

void shf_start_sodium(void)
{
    static atomic_bool called;
    uint8_t probe[16];
    if (atomic_load(&called) || has_begun() || shf_may_have_inherited_locks() ||
        !shf_read_entropy(probe, sizeof probe)) {
        return;
    }
    if (!atomic_exchange(&called, true)) {
        const int ignored = sodium_init();
        (void)ignored;
    }
}
