/* Spreads a simulation over MPI ranks. Any number of them prints the same tally. */
#include <mpi.h>
#include <shelf.h>
#include <stdio.h>

enum {
    CARDS = 52,
    DECKS = 1000003
};

/* These two return whether they failed. */
static bool tally_share(shelf_ctx *ctx, shelf_tally **tally, uint64_t rank, uint64_t ranks)
{
    const uint64_t first = DECKS * rank / ranks;
    const uint64_t end = DECKS * (rank + 1) / ranks;
    shelf_model *machine = NULL;
    shelf_rng *rng = NULL;
    shelf_sampler *sampler = NULL;
    shelf_statistic *guesses = NULL;

    const bool failed = shelf_model_new_shelves(ctx, &machine, 10) ||
                        shelf_statistic_new(ctx, &guesses, SHELF_GUESSES, 0) ||
                        shelf_rng_new_seeded(ctx, &rng, SHELF_GENERATOR_FAST, 2013) ||
                        shelf_sampler_new(ctx, &sampler, machine, CARDS, rng) ||
                        shelf_sampler_seek(ctx, sampler, first) ||
                        shelf_simulate(ctx, tally, sampler, guesses, end - first);
    shelf_statistic_free(guesses);
    shelf_sampler_free(sampler);
    shelf_rng_free(rng);
    shelf_model_free(machine);
    return failed;
}

static bool print_tally(shelf_ctx *ctx, const uint64_t *counts, size_t size)
{
    shelf_tally *tally = NULL;
    shelf_number *mean = NULL;
    const bool failed =
        shelf_tally_new(ctx, &tally, counts, size) || shelf_tally_mean(ctx, &mean, tally);
    if (!failed) {
        for (size_t value = 0; value < size; value++) {
            printf("%llu%c", (unsigned long long)counts[value], value + 1 < size ? ' ' : '\n');
        }
        printf("mean from %.3f to %.3f\n", shelf_number_low(mean), shelf_number_high(mean));
    }
    shelf_number_free(mean);
    shelf_tally_free(tally);
    return failed;
}

int main(int argc, char **argv)
{
    int rank = 0;
    int ranks = 0;
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);

    shelf_ctx *ctx = NULL;
    shelf_tally *share = NULL;
    uint64_t counts[CARDS + 1];
    if (shelf_ctx_new(&ctx) || tally_share(ctx, &share, (uint64_t)rank, (uint64_t)ranks) ||
        MPI_Reduce(shelf_tally_counts(share), counts, CARDS + 1, MPI_UINT64_T, MPI_SUM, 0,
                   MPI_COMM_WORLD) ||
        (rank == 0 && print_tally(ctx, counts, CARDS + 1))) {
        fprintf(stderr, "%s\n", shelf_ctx_error(ctx));
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
    shelf_tally_free(share);
    shelf_ctx_free(ctx);
    return MPI_Finalize();
}
