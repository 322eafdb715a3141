/* Timing contenders side by side. They take turns, so that a slow spell of the machine hits all. */
#ifndef RACE_H
#define RACE_H

#include <shelf.h>

typedef struct contender {
    const char *name;
    void (*run)(void *state);
    void *state;
    double units;  /* decks, tables or the like, in one run */
    double target; /* for how many times as long as the first contender it takes; 0 for none */
} contender;

/* Medians over the rounds: the seconds a unit, and the ratio of that to the first contender's. */
typedef struct standing {
    double time;
    double ratio;
    double quartiles[2]; /* of the ratio */
} standing;

void time_race(standing *standings, const contender *contenders, size_t count);

/* Prints each one's time a unit, and its ratio to the first: the median over the rounds, and the
 * quartiles as the spread. */
void race(const char *title, const contender *contenders, size_t count);
#define RACE(title, ...)                          \
    race(title, (const contender[]){__VA_ARGS__}, \
         sizeof((const contender[]){__VA_ARGS__}) / sizeof(contender))

void print_machine(const shelf_ctx *ctx);
double seconds_now(void);

/* These end the program on a failure. */
void must(const shelf_ctx *ctx, shelf_status status);
void *must_allocate(size_t count, size_t size);

/* `passes` passes of a fair machine, or the uniform shuffle for 0 shelves. */
shelf_model *new_machine(shelf_ctx *ctx, uint32_t shelves, uint32_t passes);
shelf_sampler *new_sampler(shelf_ctx *ctx, uint32_t shelves, uint32_t passes, uint32_t cards,
                           shelf_generator generator);

#endif
