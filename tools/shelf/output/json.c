#include "output/json.h"

#include <math.h>
#include <string.h>

#include "input/view.h"
#include "output/numbers.h"
#include "output/words.h"

enum {
    EXACT_DIGITS = 17,
    ROUNDED_DIGITS = 12
};

static void release_json(void *json)
{
    json_decref(json);
}

json_t *new_answer(session *run, const shuffler *chosen)
{
    json_t *answer = keep(run, json_object(), release_json);
    if (chosen != NULL) {
        put_text(run, answer, "shuffler", chosen->name);
        put_whole(run, answer, "cards", chosen->cards);
    }
    return answer;
}

void print_answer(session *run, const json_t *answer)
{
    progress_clear(run);
    if (json_dumpf(answer, stdout, JSON_INDENT(2)) != 0 && ferror(stdout) == 0) {
        fail(run, "out of memory");
    }
    putchar('\n');
}

json_t *put(session *run, json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new(object, key, value) != 0) {
        fail(run, "out of memory");
    }
    return value;
}

json_t *append(session *run, json_t *array, json_t *value)
{
    if (json_array_append_new(array, value) != 0) {
        fail(run, "out of memory");
    }
    return value;
}

void put_whole(session *run, json_t *object, const char *key, uint64_t value)
{
    put(run, object, key, json_integer((json_int_t)value));
}

void put_text(session *run, json_t *object, const char *key, const char *text)
{
    /* Jansson refuses text that is not UTF-8, as a file's name may be. */
    json_t *string = json_string(text);
    put(run, object, key, string != NULL ? string : json_string(printable(run, text)));
}

static json_t *real_or_null(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

/* An upper bound is rounded up, so that it still holds. */
static const char *decimal_of(session *run, const shelf_number *number)
{
    const shelf_accuracy accuracy = shelf_number_accuracy(number);
    if (accuracy == SHELF_ACCURACY_BOUND && shelf_number_low(number) == 0 &&
        shelf_number_to_log(number) > -INFINITY) {
        return upper_text(run, number, ROUNDED_DIGITS);
    }
    return decimal_text(run, number,
                        accuracy == SHELF_ACCURACY_EXACT ? EXACT_DIGITS : ROUNDED_DIGITS);
}

void put_number(session *run, json_t *object, const char *key, const shelf_number *number)
{
    json_t *fields = put(run, object, key, number == NULL ? json_null() : json_object());
    if (number == NULL) {
        return;
    }
    const double value = shelf_number_to_double(number);
    const bool in_range = isnormal(value) || shelf_number_to_log(number) == -INFINITY;
    const shelf_accuracy accuracy = shelf_number_accuracy(number);
    put(run, fields, "value", in_range ? json_real(value) : json_null());
    put_text(run, fields, "decimal", decimal_of(run, number));
    put_text(run, fields, "accuracy", accuracy_name(accuracy));

    const char *fraction = fraction_text(run, number);
    if (fraction != NULL) {
        put_text(run, fields, "exact",
                 strchr(fraction, '/') != NULL ? fraction : format(run, "%s/1", fraction));
    }
    if (has_interval(number)) {
        put(run, fields, "low", real_or_null(shelf_number_low(number)));
        put(run, fields, "high", real_or_null(shelf_number_high(number)));
    }
    if (shelf_number_is_range(number)) {
        put(run, fields, "range", json_true());
    }
}

void put_limit(session *run, json_t *answer, limit goal)
{
    put_text(run, answer, "metric", metric_option(goal.metric));
    put(run, answer, "below", json_real(goal.below));
}

void put_view(session *run, json_t *answer, const shuffler *chosen)
{
    if (chosen->view != NULL) {
        put_text(run, answer, "view", view_text(run, chosen->view));
        put_whole(run, answer, "dealt", shelf_view_dealt(chosen->view));
        const size_t count = shelf_view_hands(chosen->view);
        json_t *hands = put(run, answer, "hands", count > 0 ? json_array() : json_null());
        for (size_t hand = 0; hand < count; hand++) {
            append(run, hands, json_integer(shelf_view_hand_size(chosen->view, hand)));
        }
    }
    const char *assumption = assumption_text(run, chosen);
    if (assumption[0] != '\0') {
        put_text(run, answer, "assumption", assumption);
    }
}

void put_p_value(session *run, json_t *object, double p_value)
{
    put(run, object, "p_value",
        isnan(p_value)
            ? json_null()
            : json_pack("{sf ss ss sf sf}", "value", p_value, "decimal",
                        rounded_up_text(run, p_value, ROUNDED_DIGITS), "accuracy",
                        accuracy_name(SHELF_ACCURACY_BOUND), "low", 0.0, "high", p_value));
}
