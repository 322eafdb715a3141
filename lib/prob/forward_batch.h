/* The forward algorithm in plain doubles, on several decks at once. */
#ifndef SHF_FORWARD_BATCH_H
#define SHF_FORWARD_BATCH_H

#include "model/model.h"

enum {
    SHF_FORWARD_BATCH_DECKS = 16,
    /* Labellings that use the first fraction x of the labels for the first xn cards carry most of a
     * deck's chance. Scaled as here they weigh about x^(xn), which is e^(-n / e) at its least, and
     * a double ends near e^-708. */
    SHF_FORWARD_BATCH_MOST_CARDS = 1500,
    /* Values are scaled down only past 2 to this power, which is safely within a double's 1,022. */
    SHF_FORWARD_BATCH_MOST_BITS = 960
};

typedef struct shf_label_band {
    size_t begin;
    size_t end;
} shf_label_band;

typedef struct shf_forward_batch {
    uint32_t cards;
    size_t labels;
    const bool *minus;
    double *chances;
    double least_chance;   /* of the labels whose chance is not 0 */
    void *alphas;          /* an aligned row for each label, with a lane for each deck */
    shf_label_band *bands; /* the labels that are tried at each position; NULL for all */
} shf_forward_batch;

/* The batch belongs to the calculation, which is a rounded one. */
shelf_status shf_forward_batch_open(shf_calc *calc, shf_forward_batch *batch,
                                    const shelf_model *model, uint32_t cards);
shf_cost shf_forward_batch_cost(uint64_t labels, uint32_t passes);

/* Leaves out labellings whose chance is at most `loss` in all. No ratio then rises, and their mean
 * over uniform decks falls by at most `loss`. */
shelf_status shf_forward_batch_prune(shf_calc *calc, shf_forward_batch *batch, double loss);

/* Units of work for one deck. `loss` is 0 if it is not pruned. */
double shf_forward_batch_work(uint64_t labels, uint32_t cards, double loss);

/* ln(cards! P) for each of SHF_FORWARD_BATCH_DECKS decks. Labellings that underflow are
 * lost, but up to SHF_FORWARD_BATCH_MOST_CARDS their total chance is negligible. */
void shf_forward_batch_logs(double *logs, const shf_forward_batch *batch, const uint16_t *decks,
                            shelf_kernel kernel);
void shf_forward_batch_logs_portable(double *logs, const shf_forward_batch *batch,
                                     const uint16_t *decks);
void shf_forward_batch_logs_avx2(double *logs, const shf_forward_batch *batch,
                                 const uint16_t *decks);
void shf_forward_batch_logs_avx512(double *logs, const shf_forward_batch *batch,
                                   const uint16_t *decks);

#endif
