#ifndef SHF_SODIUM_START_H
#define SHF_SODIUM_START_H

/* Has libsodium pick its fastest ChaCha20, where that cannot block. Otherwise libsodium runs its
 * reference code, which gives the same bytes. */
void shf_start_sodium(void);

#endif
