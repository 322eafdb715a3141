/* All that the library asks of an operating system. A port is one file that defines these, as
 * linux.c does. None may wait on a lock, since the child of a fork can inherit it held. */
#ifndef SHF_SYSTEM_H
#define SHF_SYSTEM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Entropy */

/* Up to 256 bytes. It never blocks, and is false if the system has none yet. */
bool shf_read_entropy(uint8_t *bytes, size_t size);

/* Forks. A system needs either the pages or the markers, and returns false for the other. */

size_t shf_page_size(void);

/* Has a whole page zeroed in the child of every fork, or returns false. */
bool shf_wipe_on_fork(void *page);
void shf_keep_on_fork(void *page);

/* A number that no ancestor of this process had, kept in such a page of the library's own. It is 0
 * if that page cannot be zeroed. */
unsigned shf_process_generation(void);

/* A marker is a pair of numbers that the system keeps for this process, and that no child
 * inherits. A child may give the same id to something else, which the tag tells apart. */
enum {
    SHF_NO_MARKER = -1,
    SHF_MARKER_TAGS = 1 << 30
};

/* `value` is from 1 to 999,999,999. Returns an id, or SHF_NO_MARKER. */
int shf_marker_new(uint32_t tag, uint32_t value);

/* 0 unless this process has a marker with that id and tag. */
uint32_t shf_marker_value(int id, uint32_t tag);
void shf_marker_free(int id);

/* Whether a fork may have left another library's lock held by a thread that this process lacks. */
bool shf_may_have_inherited_locks(void);

/* Threads */

/* Calls `work` on up to `count` elements of `size` bytes at once, and waits for all. The first
 * runs on the calling thread. An element whose thread cannot start is left out. The new threads
 * take no signals but those that their own faults raise. `count` is 1 to SHELF_MAX_THREADS. */
void shf_run_threads(void (*work)(void *element), void *elements, uint32_t count, size_t size);

/* Has `clean_up` called on this thread when it exits, or when it unloads the library. A thread has
 * one such function. It is not called once the library is unloaded. */
void shf_at_thread_exit(void (*clean_up)(void));

/* CPU features */

#ifdef __arm__
/* On 32-bit ARM only the system can tell. */
bool shf_system_has_neon(void);
#endif

#endif
