/* Fills and reads the tables that the header defines.
 *
 * Of the other cards let a be lower than the card and b higher. Under a + label the lower cards
 * that share the label lie before it, and the higher ones after it. If p cards draw earlier labels
 * and s of the a lower ones share the label, p + s cards lie before it, and the weight of that is
 *
 *   C(a, s) times the sum over j of C(b, j) C(p + q, p) T(p, q), with q = a + b - p - s - j.
 *
 * `finish` multiplies by C(p + q, p). Each `advance` takes the sum over j from b to b + 1 by
 * Pascal's rule, and `read` does the sum over s. Under a - label, a and b change places. */
#include "law/positions/ranks.h"

#include "law/series.h"

enum {
    SCRATCH_ROWS = 7
};

static size_t row_size(const shf_rank_tables *ranks)
{
    return (size_t)ranks->others + 3;
}

static shf_scalar *scratch_row(const shf_rank_tables *ranks, size_t index)
{
    return ranks->scratch + index * row_size(ranks);
}

/* A table is a triangle, whose row p has entries for q up to others - p. */
static size_t row_start(const shf_rank_tables *ranks, size_t earlier)
{
    return earlier * (2 * (size_t)ranks->others + 3 - earlier) / 2;
}

static shf_scalar *table_row(const shf_rank_tables *ranks, bool minus, size_t earlier)
{
    return ranks->tables[minus] + row_start(ranks, earlier);
}

shf_cost shf_rank_tables_cost(uint32_t others, double runs, double run_length, double labels)
{
    const double side = others + 2.0;
    const double square = side * side;
    return (shf_cost){
        .sums = square * (side + runs * fmin(side / 3, run_length)),
        .products = square * (runs * (2 + fmin(side / 6, run_length / 2)) + labels + 1),
        .scalars = square + SCRATCH_ROWS * side,
    };
}

shelf_status shf_rank_tables_open(shf_calc *calc, shf_rank_tables *ranks, uint32_t others)
{
    *ranks = (shf_rank_tables){.calc = calc, .others = others};
    const size_t size = row_start(ranks, (size_t)others + 1);
    ranks->tables[0] = shf_calc_scalars(calc, 2 * size + SCRATCH_ROWS * row_size(ranks));
    if (ranks->tables[0] == NULL) {
        return SHELF_ERROR_MEMORY;
    }
    ranks->tables[1] = ranks->tables[0] + size;
    ranks->scratch = ranks->tables[1] + size;
    return SHELF_OK;
}

void shf_rank_tables_clear(shf_rank_tables *ranks)
{
    for (shf_scalar *entry = ranks->tables[0]; entry < ranks->scratch; entry++) {
        ranks->calc->arith->set_ui(entry, 0);
    }
    ranks->trailing = 0;
}

static void fill_powers(const shf_rank_tables *ranks, shf_scalar *powers, const shf_scalar *base)
{
    ranks->calc->arith->set_ui(&powers[0], 1);
    for (uint32_t k = 1; k <= ranks->others; k++) {
        ranks->calc->arith->mul(&powers[k], &powers[k - 1], base);
    }
}

void shf_rank_tables_add_label(const shf_rank_tables *ranks, const shf_scalar *before,
                               const shf_scalar *after, const shf_scalar *own,
                               const shf_scalar *times, bool minus)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *after_powers = scratch_row(ranks, 0);
    shf_scalar *own_powers = scratch_row(ranks, 1);
    shf_scalar *lead = scratch_row(ranks, 2);
    shf_scalar *term = lead + 1;
    fill_powers(ranks, after_powers, after);
    fill_powers(ranks, own_powers, own);
    arith->set(lead, times);
    for (uint32_t p = 0; p <= ranks->others; p++) {
        shf_scalar *row = table_row(ranks, minus, p);
        for (uint32_t q = 0; p + q <= ranks->others; q++) {
            arith->mul(term, &after_powers[q], &own_powers[ranks->others - p - q]);
            arith->addmul(&row[q], term, lead);
        }
        arith->mul(lead, lead, before);
    }
}

/* A run's terms are polynomials in s and r, where s + r = count - 1. They are kept in the binomial
 * basis C(s, i) C(r, j), whose sum over the run is C(count, i + j + 1) by Vandermonde's identity.
 * Multiplying by a weight keeps every coefficient positive, because
 * (stride s + c) C(s, i) = (stride i + c) C(s, i) + stride (i + 1) C(s, i + 1). */
typedef struct run_sums {
    const shf_arith *arith;
    size_t depth;            /* C(s, i) is 0 throughout the run from this i on */
    shf_scalar *binomials;   /* C(count, k) */
    shf_scalar *strides;     /* stride i */
    shf_scalar *after_terms; /* stride j + after */
    shf_scalar *ahead;       /* the coefficients of (the weight ahead)^p */
    shf_scalar *sums;        /* of (the weight ahead)^p (the weight behind)^q C(r, j) */
} run_sums;

static void raise_ahead(const run_sums *run, uint64_t before, size_t p)
{
    for (size_t i = SHF_MIN(p, run->depth - 1); i > 0; i--) {
        shf_scalar *rise = &run->sums[0];
        run->arith->add(rise, &run->ahead[i], &run->ahead[i - 1]);
        run->arith->mul_ui(&run->ahead[i], &run->ahead[i], before);
        run->arith->addmul(&run->ahead[i], rise, &run->strides[i]);
    }
    run->arith->mul_ui(&run->ahead[0], &run->ahead[0], before);
}

static void start_sums(const run_sums *run, size_t p, size_t size)
{
    for (size_t j = 0; j < size; j++) {
        run->arith->set_ui(&run->sums[j], 0);
        for (size_t i = 0; i <= p && i + j < run->depth; i++) {
            run->arith->addmul(&run->sums[j], &run->ahead[i], &run->binomials[i + j + 1]);
        }
    }
}

static void raise_behind(const run_sums *run, size_t size)
{
    for (size_t j = 0; j < SHF_MIN(size, run->depth); j++) {
        run->arith->mul(&run->sums[j], &run->sums[j], &run->after_terms[j]);
        run->arith->addmul(&run->sums[j], &run->sums[j + 1], &run->strides[j + 1]);
    }
}

static run_sums start_run(const shf_rank_tables *ranks, shf_label_run run)
{
    const shf_arith *arith = ranks->calc->arith;
    run_sums sums = {
        .arith = arith,
        .binomials = scratch_row(ranks, 0),
        .strides = scratch_row(ranks, 1),
        .after_terms = scratch_row(ranks, 2),
        .ahead = scratch_row(ranks, 3),
        .sums = scratch_row(ranks, 4),
    };
    shf_binomial_series(arith, sums.binomials, row_size(ranks), run.count);
    for (size_t i = 0; i < row_size(ranks); i++) {
        sums.depth = arith->sign(&sums.binomials[i]) > 0 ? i : sums.depth;
        arith->set_ui(&sums.strides[i], i);
        arith->mul_ui(&sums.strides[i], &sums.strides[i], run.stride);
        arith->set_ui(&sums.after_terms[i], run.after);
        arith->add(&sums.after_terms[i], &sums.after_terms[i], &sums.strides[i]);
        arith->set_ui(&sums.ahead[i], i == 0);
    }
    return sums;
}

shelf_status shf_rank_tables_add_run(const shf_rank_tables *ranks, shf_label_run run)
{
    const shf_arith *arith = ranks->calc->arith;
    const run_sums sums = start_run(ranks, run);
    shf_scalar *own_powers = scratch_row(ranks, 5);
    shf_scalar *term = scratch_row(ranks, 6);
    arith->set_ui(term, run.own);
    fill_powers(ranks, own_powers, term);

    for (uint32_t p = 0; p <= ranks->others && sums.depth > 0; p++) {
        SHF_TRY(shf_progress(ranks->calc->ctx, p, ranks->others));
        shf_scalar *row = table_row(ranks, run.minus, p);
        start_sums(&sums, p, (size_t)(ranks->others - p) + 2);
        for (uint32_t q = 0; p + q <= ranks->others; q++) {
            const uint32_t sharing = ranks->others - p - q;
            arith->mul_ui(term, &sums.sums[0], run.times);
            arith->addmul_ui(term, &sums.sums[1], run.times_per_step);
            arith->addmul(&row[q], term, &own_powers[sharing]);
            raise_behind(&sums, (size_t)sharing + 1);
        }
        raise_ahead(&sums, run.before, (size_t)p + 1);
    }
    return SHELF_OK;
}

/* Any p of the p + q cards that do not share the label may be the earlier ones. */
void shf_rank_tables_finish(shf_rank_tables *ranks)
{
    const shf_arith *arith = ranks->calc->arith;
    shf_scalar *choices = scratch_row(ranks, 0);
    for (uint32_t apart = 0; apart <= ranks->others; apart++) {
        shf_binomial_row(arith, choices, (size_t)apart + 1, apart);
        for (uint32_t i = 0; i < 2 * (apart + 1); i++) {
            shf_scalar *entry = &table_row(ranks, i % 2 == 1, i / 2)[apart - i / 2];
            arith->mul(entry, entry, &choices[i / 2]);
        }
    }
}

/* Pascal's rule. The further card either draws a later label or shares the card's own. */
void shf_rank_tables_advance(shf_rank_tables *ranks)
{
    ranks->trailing++;
    for (uint32_t i = 0; i < 2 * (ranks->others + 1); i++) {
        const uint32_t p = i / 2;
        shf_scalar *row = table_row(ranks, i % 2 == 1, p);
        /* Entries with p + q under `trailing` are never read again. */
        for (uint32_t q = ranks->others - p; q > 0 && p + q >= ranks->trailing; q--) {
            ranks->calc->arith->add(&row[q], &row[q], &row[q - 1]);
        }
    }
}

void shf_rank_tables_read(const shf_rank_tables *ranks, shf_scalar *row, bool minus)
{
    const shf_arith *arith = ranks->calc->arith;
    const uint32_t leading = ranks->others - ranks->trailing;
    shf_scalar *choices = scratch_row(ranks, 0);
    shf_binomial_row(arith, choices, (size_t)leading + 1, leading);
    for (uint32_t p = 0; p <= ranks->others; p++) {
        const shf_scalar *entries = table_row(ranks, minus, p);
        for (uint32_t sharing = 0; sharing <= leading && p + sharing <= ranks->others; sharing++) {
            arith->addmul(&row[p + sharing], &choices[sharing],
                          &entries[ranks->others - p - sharing]);
        }
    }
}
