/* The guard of platform/float_env.h by itself. It is a plain program, to run on a cross build. */
#include <float.h>

#include "float_modes.h"
#include "plain.h"
#include "platform/float_env.h"

static volatile double one = 1;
static volatile double zero = 0;
static volatile double least_normal = DBL_MIN;
static volatile long double long_one = 1;

/* Raises every flag, and holds only in the default modes. */
static void compute(void)
{
    SHF_DEFAULT_FLOAT_ENV();
    volatile double subnormal = least_normal / 3;
    volatile double infinite = one / zero;
    volatile double invalid = zero * infinite;
    volatile long double long_infinite = long_one / zero;
    CHECK(one / 10 == 0x1.999999999999ap-4 && one / 3 == 0x1.5555555555555p-2);
    CHECK(subnormal * 4 > DBL_MIN && invalid != invalid && 8 / least_normal == infinite);
    CHECK(long_one + LDBL_EPSILON > 1 && long_infinite == infinite);

    char text[8];
    snprintf(text, sizeof text, "%.1f %.1f", 0.29, 0.21);
    CHECK(strcmp(text, "0.3 0.2") == 0);
}

static void change_the_mode(void)
{
    SHF_DEFAULT_FLOAT_ENV();
    set_float_mode(UPWARD);
    compute();
    CHECK(fegetround() == FE_UPWARD);
}

int main(void)
{
    for (float_mode mode = PLAIN; mode < FLOAT_MODES; mode++) {
        set_float_mode(mode);
        const uint64_t before = float_state();
        compute();
        CHECK(float_state() == before);
        change_the_mode();
        CHECK(float_state() == before);
    }
    return 0;
}
