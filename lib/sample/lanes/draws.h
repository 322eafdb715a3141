/* Draws numbers from the streams of several decks at once, one in each 32-bit lane. Each lane gives
 * what shf_rng_below would give from that deck's stream. */
#ifndef SHF_LANES_DRAWS_H
#define SHF_LANES_DRAWS_H

#include "sample/lanes/chacha.h"

enum {
    STEP_WORDS = 16 /* in a block of ChaCha20, and in a step of the fast generator */
};

typedef struct streams {
    row32 nonce[2];
    /* Once a lane has rejected a word the lanes are out of step, and each has read this many words
     * past `next`. */
    signed_row32 ahead;
    bool in_step;

    const shelf_rng *source;
    row64 (*fast)[2][4]; /* for each xoshiro256++, its state in two halves of the lanes */
    uint32_t steps;      /* made so far */
    bool overflowed;     /* too many words were rejected, and the numbers mean nothing */

    /* These three have `room` rows each. */
    row32 *words; /* those from `next` to `end` are unread */
    row32 *accepted;
    row32 *distances;
    size_t room;
    size_t next;
    size_t end;
} streams;

/* Lane k opens stream first + k * spacing. */
static void open_streams(streams *self, uint64_t first, uint64_t spacing)
{
    /* The order in which deinterleave32 takes the lanes of two halves. */
    row64 numbers[2] = {{0}};
#pragma GCC unroll 8
    for (size_t i = 0; i < LANES / 4; i++) {
        numbers[0][i] = i / 2 * 4 + i % 2;
    }
    numbers[0] = numbers[0] * spacing + first;
    numbers[1] = numbers[0] + 2 * spacing;
    deinterleave32(&self->nonce[0], &self->nonce[1], (row32)numbers[0], (row32)numbers[1]);

    const row64 offsets[2] = {shf_splitmix_offset(numbers[0]), shf_splitmix_offset(numbers[1])};
    for (size_t turn = 0; self->source->is_fast && turn < SHF_FAST_LANES; turn++) {
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            const uint64_t key = self->source->fast_key.words[i / 2][turn];
            self->fast[turn][i % 2][i / 2] = shf_splitmix(offsets[i % 2] + key);
        }
    }
    self->ahead = (signed_row32){0};
    self->in_step = true;
    self->overflowed = false;
    self->steps = 0;
    self->next = 0;
    self->end = 0;
}

static void make_fast_words(row32 *words, row64 (*fast)[2][4], size_t steps)
{
    for (size_t turn = 0; turn < SHF_FAST_LANES; turn++) {
        shf_fast_vector state[2][4];
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            state[i / 4][i % 4] = fast[turn][i / 4][i % 4];
        }
        for (size_t step = 0; step < steps; step++) {
            row32 *pair = words + step * STEP_WORDS + 2 * turn;
            const row32 first_half = (row32)shf_xoshiro(state[0]);
            deinterleave32(&pair[0], &pair[1], first_half, (row32)shf_xoshiro(state[1]));
        }
#pragma GCC unroll 8
        for (size_t i = 0; i < 8; i++) {
            fast[turn][i / 4][i % 4] = state[i / 4][i % 4];
        }
    }
}

/* Makes `count` words readable, at the start of `words`, unless there is no room. */
static bool make_words(streams *self, size_t count)
{
    if (self->next > 0) {
        self->end -= self->next;
        memmove(self->words, self->words + self->next, self->end * sizeof *self->words);
        self->next = 0;
    }
    if (count <= self->end) {
        return true;
    }
    const uint32_t steps = (uint32_t)(count - self->end + STEP_WORDS - 1) / STEP_WORDS;
    if (self->end + (size_t)steps * STEP_WORDS > self->room) {
        self->overflowed = true;
        return false;
    }
    row32 *words = self->words + self->end;
    if (self->source->is_fast) {
        make_fast_words(words, self->fast, steps);
    } else {
        const chacha_input input = {
            splat32(self->steps), {self->nonce[0], self->nonce[1]}, self->source->key, 1};
        chacha_blocks(words, steps, &input);
    }
    self->steps += steps;
    self->end += (size_t)steps * STEP_WORDS;
    return true;
}

static inline bool reveal_any(signed_row32 mask)
{
    return shf_reveal_rejection(any_lane((row)mask));
}

/* Moves each word up its lane by its distance, a bit of the distance at a time from the lowest.
 * Distances do not fall down a lane, so the words stay in order after each bit. Then no word lands
 * on one that stays, and nor does the copy that a word leaves behind, which trails it by less than
 * the next bit. */
static void close_gaps(row32 *words, row32 *distances, size_t rows, size_t longest)
{
    for (uint32_t bit = 1; bit <= longest; bit *= 2) {
#pragma GCC unroll 2
        for (size_t i = 0; i < rows - bit; i++) {
            const signed_row32 stays = (distances[i + bit] & bit) == 0;
            distances[i] = choose(stays, distances[i], distances[i + bit]);
            words[i] = choose(stays, words[i], words[i + bit]);
        }
    }
}

/* Puts each lane's next `count` accepted words in `accepted`. */
static void skip_rejected_words(streams *self, const shf_bound bounds[2], size_t count)
{
    const shf_bound even = bounds[0];
    const shf_bound odd = bounds[1];
    const signed_row32 ahead = self->ahead;
    const signed_row32 wanted = (signed_row32)splat32((uint32_t)count);
    signed_row32 found = {0};
    signed_row32 ends = ahead;
    signed_row32 position = {0};
    size_t rows = 0;
    for (;; rows++, position += 1) {
        signed_row32 reads = ~(ahead > position);
        if (rows >= count) {
            if (!reveal_any(found < wanted)) {
                break;
            }
            if (rows == self->end && !make_words(self, rows + 1)) {
                return;
            }
            reads &= found < wanted;
        }
        const row32 word = self->words[rows];
        row32 passes = (row32)(word * even.bound >= even.threshold);
        if (odd.bound != even.bound) {
            passes = choose((found & 1) == 0, passes, (row32)(word * odd.bound >= odd.threshold));
        }
        const signed_row32 accepts = reads & (signed_row32)passes;
        self->accepted[rows] = word;
        self->distances[rows] = (row32)((position - found) & accepts);
        found -= accepts;
        ends -= reads;
    }
    close_gaps(self->accepted, self->distances, rows, rows - count);

    self->next = count;
    while (!reveal_any(ends == (int32_t)self->next)) {
        self->next++;
    }
    self->ahead = ends - (int32_t)self->next;
    self->in_step = false;
}

/* The lanes in which Lemire's method rejects a word, for bounds that take turns. */
static signed_row32 find_rejections(const row32 *words, const shf_bound bounds[2], size_t count)
{
    signed_row32 rejected = {0};
    for (size_t turn = 0; turn < 2; turn++) {
        const uint32_t bound = bounds[turn].bound;
        row32 least = splat32(UINT32_MAX);
        row32 other = least;
        size_t i = turn;
        for (; i + 2 < count; i += 4) {
            least = smaller32(least, words[i] * bound);
            other = smaller32(other, words[i + 2] * bound);
        }
        if (i < count) {
            least = smaller32(least, words[i] * bound);
        }
        rejected |= smaller32(least, other) < bounds[turn].threshold;
    }
    return rejected;
}

/* The next `count` words that are accepted, for each of two bounds in turn. A word w stands for the
 * number w * bound / 2^32. They last until the next draw. */
static const row32 *draw_in_turn(streams *self, const shf_bound bounds[2], size_t count)
{
    if (self->overflowed || !make_words(self, count)) {
        return self->accepted;
    }
    if (self->in_step && !reveal_any(find_rejections(self->words, bounds, count))) {
        self->next = count;
        return self->words;
    }
    skip_rejected_words(self, bounds, count);
    return self->accepted;
}

static const row32 *draw_words(streams *self, shf_bound bound, size_t count)
{
    return draw_in_turn(self, (const shf_bound[]){bound, bound}, count);
}

static inline void draw_numbers(row32 *numbers, streams *self, shf_bound bound, size_t count)
{
    const row32 *words = draw_words(self, bound, count);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        numbers[i] = multiply_high32(words[i], bound.bound);
    }
}

#endif
