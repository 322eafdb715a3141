/* What the libFuzzer targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <shelf.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

__attribute__((noreturn)) void broken(const char *file, int line, const char *promise);
#define HOLDS(promise) ((promise) ? (void)0 : broken(__FILE__, __LINE__, #promise))

/* The bytes with a NUL after them, for free(). */
char *as_string(const uint8_t *data, size_t size);

/* Valid UTF-8 with no control characters, as the C library judges it. */
bool is_clean(const char *text);

#endif
