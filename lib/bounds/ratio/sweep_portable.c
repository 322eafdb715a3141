#define SHF_VECTOR_BYTES 16
#include "bounds/ratio/sweep_body.h"

void shf_run_sweep_portable(shf_chains *chains, shf_sweep sweep)
{
    sweep_all(chains, sweep);
}
