#include "audit/words.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

shf_figure shf_figure_within(double value, double error)
{
    const double most = fmin(12, 14 - log10(fmax(1, fabs(value))));
    int decimals = (int)fmax(0, fmin(most, ceil(1 - log10(error))));
    uint64_t digits = (uint64_t)llround(fabs(value) * pow(10, decimals));
    for (; decimals > 0 && digits % 10 == 0; decimals--) {
        digits /= 10;
    }

    shf_figure figure = {{0}};
    char *first = figure.text + sizeof figure.text - 1;
    const int negative = value < 0 && digits > 0;
    for (int place = -decimals; digits > 0 || place <= 0; place++, digits /= 10) {
        if (place >= 0 && place % 3 == 0 && place > -decimals) {
            *--first = place == 0 ? '.' : ',';
        }
        *--first = (char)('0' + digits % 10);
    }
    if (negative) {
        *--first = '-';
    }
    memmove(figure.text, first, strlen(first) + 1);
    return figure;
}

shf_figure shf_figure_of(double value)
{
    return shf_figure_within(value, value == 0 ? 10 : fabs(value) / 10);
}

shf_figure shf_figure_of_chance(double chance)
{
    if (chance >= 1e-4) {
        return shf_figure_within(chance, chance);
    }
    int power = (int)-floor(log10(chance));
    long tenths = lround(10 * chance * pow(10, power));
    if (tenths == 100) {
        tenths = 10;
        power--;
    }
    shf_figure figure;
    snprintf(figure.text, sizeof figure.text, "%.8se-%02d",
             shf_figure_within((double)tenths / 10, 1).text, power);
    return figure;
}

void shf_add_words(shf_sentence *sentence, const char *format, ...)
{
    const size_t length = strlen(sentence->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(sentence->text + length, sizeof sentence->text - length, format, arguments);
    va_end(arguments);
}

void shf_open_with(shf_sentence *sentence, const char *clause)
{
    shf_sentence rest = *sentence;
    if (rest.text[0] >= 'A' && rest.text[0] <= 'Z') {
        rest.text[0] = (char)(rest.text[0] - 'A' + 'a');
    }
    sentence->text[0] = '\0';
    shf_add_words(sentence, "%s %s", clause, rest.text);
}
