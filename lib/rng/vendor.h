/* The caller's own generator, watched for failure. */
#ifndef SHF_VENDOR_H
#define SHF_VENDOR_H

#include "shelf/rng.h"

enum {
    SHF_VENDOR_READ = 64
};

typedef struct shf_vendor {
    shelf_random_fn random;
    void *state;
    bool has_ahead;
    uint8_t ahead[SHF_VENDOR_READ];
} shf_vendor;

/* Writes SHF_VENDOR_READ bytes and returns NULL, or returns what went wrong. */
const char *shf_vendor_read(uint8_t *bytes, shf_vendor *vendor);

#endif
