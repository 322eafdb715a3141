/* The ways in which the kernels draw a label for each card, to deal a pass by sorting. Each is a
 * function in sample/lanes/labels.h, and a case in sample/batch.c that reads the parameters. */
#ifndef SHF_MODEL_LABELLING_H
#define SHF_MODEL_LABELLING_H

typedef enum shf_labelling {
    SHF_NO_LABELLING = 0,
    SHF_LABELS_OF_MACHINE,
    SHF_LABELS_OF_CUT,
    SHF_LABELS_OF_STRIP,    /* the parameters are the number of packets, in 32 bits */
    SHF_LABELS_OF_OVERHAND, /* they are a coin, whose heads is a break */
    SHF_LABELS_OF_CLUMPY    /* they are a coin, whose heads keeps the hand */
} shf_labelling;

#endif
