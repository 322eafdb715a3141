#ifndef HEAP_H
#define HEAP_H

#include <malloc.h>

/* Only glibc 2.33 and later can tell. Elsewhere this is 0, and leaks go unseen. */
static inline size_t heap_in_use(void)
{
#if defined(__GLIBC__) && __GLIBC_MINOR__ >= 33
    const struct mallinfo2 heap = mallinfo2();
    return heap.uordblks + heap.hblkhd;
#else
    return 0;
#endif
}

#endif
