/* Monitors: watching a shuffler in service, deck by deck, for as long as it runs.
 *
 * The chance that a sound shuffler ever raises the alarm is at most alpha, however many decks it
 * deals and however often the monitor is read. docs/monitoring.md gives the method.
 *
 * A monitor takes all its memory when it is made, and no call that is given one allocates. The same
 * decks give the same results, and the same saved bytes, on every CPU. */
#ifndef SHELF_MONITOR_H
#define SHELF_MONITOR_H

#include "model.h"
#include "view.h"

#ifdef __cplusplus
extern "C" {
#endif

#define SHELF_MAX_MONITOR_CARDS 1024

typedef struct shelf_monitor shelf_monitor;

/* A monitor of whole decks of 2 to SHELF_MAX_MONITOR_CARDS cards that all differ. `alpha` is from
 * 1e-12 to 0.5. A sound shuffler is a fair one, or if `design` is not NULL, one that deals as that
 * model does. The design must amount to one machine or its inverse, such as any passes of shelves
 * or any riffles; others give SHELF_ERROR_UNSUPPORTED. A biased machine, or one of irregular signs,
 * gives SHELF_ERROR_LIMIT if shelf_model_labels times the cards is over 2^19. Memory is O(cards^2).
 */
SHELF_API shelf_status shelf_monitor_new(shelf_ctx *ctx, shelf_monitor **monitor, uint32_t cards,
                                         const shelf_model *design, double alpha);

/* The same for what a view shows. SHELF_ERROR_UNSUPPORTED if all orders look the same in it, or if
 * it hides anything and the design is neither NULL nor uniform. */
SHELF_API shelf_status shelf_monitor_new_in_view(shelf_ctx *ctx, shelf_monitor **monitor,
                                                 const shelf_view *view, const shelf_model *design,
                                                 double alpha);

/* Wipes what it remembers of past decks. */
SHELF_API void shelf_monitor_free(shelf_monitor *monitor);

/* Adds the next deck: the values of its top `dealt` cards, in any order inside a hand. If the
 * monitor was made from a view and has no design, a deal may stop short of the view's, though not
 * inside a hand, by any rule that looks only at cards already dealt. After an error the monitor is
 * as it was. O(cards^2).
 *
 * `start` is the values of the whole deck as it went in, or NULL for the view's own order, which a
 * view with a random start does not allow against a design. If the cards all differ, positions and
 * repeats are judged relative to it. A wrong start raises a false alarm against a design, but not
 * against fairness, provided that it was fixed before the shuffle. */
SHELF_API shelf_status shelf_monitor_add_deal(shelf_ctx *ctx, shelf_monitor *monitor,
                                              const uint16_t *start, const uint16_t *values,
                                              uint32_t dealt);

SHELF_API uint64_t shelf_monitor_decks(const shelf_monitor *monitor);

/* The deck, from 1, that raised the alarm, or 0 if the alarm is off. It stays on until a reset.
 * Later decks are checked and counted, and change nothing else. */
SHELF_API uint64_t shelf_monitor_alarm_at(const shelf_monitor *monitor);

/* Valid at every moment: a sound shuffler ever brings it down to p with chance at most p. It starts
 * at 1 and never rises. The alarm is on once it is at most alpha. */
SHELF_API double shelf_monitor_p_value(const shelf_monitor *monitor);

/* These three are guesses from the evidence, which alpha does not cover. While the alarm is off
 * they are 0 or empty. The texts last until the monitor is reset, restored or freed.
 * - The deck at which the fault probably began.
 * - The name of the likeliest cause, such as "riffles". A later release may add names.
 * - The same as one sentence. */
SHELF_API uint64_t shelf_monitor_onset(const shelf_monitor *monitor);
SHELF_API const char *shelf_monitor_cause(const shelf_monitor *monitor);
SHELF_API const char *shelf_monitor_finding(const shelf_monitor *monitor);

/* Makes it as new. Each reset starts another chance of alpha of a false alarm. */
SHELF_API void shelf_monitor_reset(shelf_monitor *monitor);

/* The size of its saved state, which is the same throughout its life. A later release's may be
 * larger, so keep the size with the bytes, and restore with that. */
SHELF_API size_t shelf_monitor_state_size(const shelf_monitor *monitor);

/* Writes that many bytes, which `room` must allow. Every later release will open them. They reveal
 * past decks, so keep them as secret as a log. */
SHELF_API shelf_status shelf_monitor_save(shelf_ctx *ctx, void *state, size_t room,
                                          const shelf_monitor *monitor);

/* Carries on from a saved state, as if there had been no stop. A state that is cut short, damaged,
 * or of another view, design or alpha gives SHELF_ERROR_ARGUMENT, and one that needs a later
 * release SHELF_ERROR_UNSUPPORTED. After an error the monitor is as it was. */
SHELF_API shelf_status shelf_monitor_restore(shelf_ctx *ctx, shelf_monitor *monitor,
                                             const void *state, size_t size);

/* A view and the alpha with which to make a monitor that can restore this state, with the same
 * errors. The view has the saved values, deal and hands; its start is given, and it no longer knows
 * that it was a shoe. The caller frees it. `alpha` may be NULL. The design is not handed out, so
 * keep it yourself. To go on refusing short decks, make the monitor with shelf_monitor_new. */
SHELF_API shelf_status shelf_monitor_saved_view(shelf_ctx *ctx, shelf_view **view, double *alpha,
                                                const void *state, size_t size);

#ifdef __cplusplus
}
#endif

#endif
