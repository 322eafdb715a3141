#include "base/context.h"

const char *shelf_version(void)
{
    return SHELF_VERSION;
}

const char *shelf_status_string(shelf_status status)
{
    static const char *const words[] = {
        [SHELF_OK] = "success",
        [SHELF_ERROR_ARGUMENT] = "bad argument",
        [SHELF_ERROR_LIMIT] = "over a limit",
        [SHELF_ERROR_MEMORY] = "out of memory",
        [SHELF_ERROR_UNSUPPORTED] = "no method for this request",
        [SHELF_ERROR_NOT_BUILT] = "not in this build",
        [SHELF_ERROR_RANDOM] = "the random source failed",
        [SHELF_ERROR_CANCELLED] = "cancelled",
        [SHELF_ERROR_CALLBACK] = "a callback refused",
        [SHELF_ERROR_LOG] = "bad log",
        [SHELF_ERROR_AMBIGUOUS] = "ambiguous log",
        [SHELF_ERROR_SELF_TEST] = "the self-test failed",
        [SHELF_ERROR_NO_DESIGN] = "no design meets the limit",
    };
    return (size_t)status < SHF_COUNT(words) ? words[status] : "unknown status";
}
