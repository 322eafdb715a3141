/* The statements of how a file was read, and of the order that is taken to have gone in. */
#include "log/log.h"

static void say_encoding(shf_phrase *phrase, const shf_decoder *decoder, bool guessed)
{
    static const char *const names[] = {"UTF-8",    "UTF-8",        "UTF-16LE",
                                        "UTF-16BE", "Windows-1252", "code page 437"};
    shf_say(phrase, "%s%s%s", names[decoder->encoding],
            decoder->marked ? " with a byte-order mark" : "",
            guessed ? ", or Windows-1252 where it is not" : "");
}

static void say_cards(shf_phrase *phrase, const shf_pack *pack)
{
    shf_say(phrase, "%u %s", pack->cards,
            pack->family == SHF_NUMBERS   ? "numbers"
            : pack->family == SHF_PLAYING ? "playing cards"
                                          : "words");
    if (pack->kinds < pack->cards) {
        shf_say(phrase, " of %u kinds", pack->kinds);
    }
}

static const char *separator_name(char separator)
{
    switch (separator) {
    case '\t':
        return "tabs";
    case ';':
        return "semicolons";
    case ',':
        return "commas";
    case '|':
        return "bars";
    default:
        return "spaces or punctuation";
    }
}

static void say_layout(shf_phrase *phrase, const shf_reading *reading)
{
    const shf_plan *plan = &reading->plan;
    if (plan->layout == SHF_BLOCKS) {
        shf_say(phrase, ", down to a heading or a blank line");
    } else if (plan->layout == SHF_COUNTED) {
        shf_say(phrase, ", counted off one after another");
    } else if (reading->is_json) {
        shf_say(phrase, " in JSON");
    } else {
        shf_say(phrase, " on a line, separated by %s", separator_name(plan->separator));
    }
    if (reading->has_text_beside) {
        shf_say(phrase, "; ignored the fields beside the cards");
    }
    if (reading->places != NULL) {
        shf_say(phrase, ", in the order that the header numbers them");
    }
    const size_t before = plan->first + (plan->name == 0 ? plan->skip_columns : 0);
    const size_t after = plan->fields - SHF_MIN(plan->fields, plan->first + plan->pack->cards);
    if (before > 0) {
        shf_say(phrase, "; ignored %zu field%s before the cards", before, shf_plural(before));
    }
    if (after > 0) {
        shf_say(phrase, "; ignored %zu field%s after the cards", after, shf_plural(after));
    }
}

static void say_count(shf_phrase *phrase, const char *verb, uint64_t count, const char *thing)
{
    if (count > 0) {
        shf_say(phrase, "; %s %llu %s%s", verb, (unsigned long long)count, thing,
                shf_plural(count));
    }
}

static void say_omissions(shf_phrase *phrase, const shelf_log *log)
{
    const shf_reading *reading = &log->file.reading;
    say_count(phrase, "skipped", log->options.skip_lines, "line");
    say_count(phrase, "ignored", reading->comments, "comment");
    say_count(phrase, "ignored", reading->ignored, "line");
    for (uint64_t i = 0; i < SHF_MIN(reading->ignored, SHF_LISTED_LINES); i++) {
        shf_say(phrase, "%s%llu", i == 0 ? " with no deck (" : ", ",
                (unsigned long long)reading->ignored_lines[i]);
    }
    if (reading->ignored > 0) {
        shf_say(phrase, "%s)", reading->ignored > SHF_LISTED_LINES ? ", ..." : "");
    }
    say_count(phrase, "left out", log->file.bad, "bad deck");
    if (log->file.scanner.depth > 0) {
        shf_say(phrase, "; a bracket is never closed, so the file may be cut short");
    }
}

static void say_ends(shf_phrase *phrase, const shf_pack *pack)
{
    shf_say(phrase, ", from %s on top to %s", pack->names[pack->order[0]].text,
            pack->names[pack->order[pack->cards - 1]].text);
}

static void say_usual_order(shf_phrase *phrase, const shf_pack *pack)
{
    const int packs = (int)pack->copies[1];
    if (packs > 1) {
        shf_say(phrase, "%d whole decks one after another, each ", packs);
    }
    if (pack->family == SHF_NUMBERS) {
        shf_say(phrase, "in ascending order");
    } else {
        bool has_jokers = false;
        for (uint32_t kind = 1; kind <= pack->kinds; kind++) {
            has_jokers |= shf_value_of(pack->keys[kind]) >= SHF_FIRST_JOKER;
        }
        shf_say(phrase, "ace to king of clubs, diamonds, hearts and spades%s",
                has_jokers ? ", then jokers" : "");
    }
    say_ends(phrase, pack);
}

void shf_describe_decks(shelf_log *log)
{
    shf_log_file *file = &log->file;
    const shf_pack *pack = file->reading.plan.pack;
    say_encoding(&file->format, &file->decoder, file->scanner.cleaner.guessed);
    shf_say(&file->format, "; each deck is ");
    say_cards(&file->format, pack);
    say_layout(&file->format, &file->reading);
    say_omissions(&file->format, log);

    shf_phrase *order = &file->starting_order;
    if (log->options.chained) {
        shf_say(order, "each deck as the one before it came out");
        say_count(order, "as a start alone, used", file->good - file->decks, "deck");
        if (file->follows_given) {
            shf_say(order, "; the first as --start gives it");
        }
    } else if (file->follows_given) {
        shf_say(order, "as --start gives it");
        say_ends(order, pack);
    } else {
        say_usual_order(order, pack);
    }
}

void shf_describe_start(shelf_log *log, bool guessed)
{
    shf_log_file *file = &log->file;
    say_encoding(&file->format, &file->decoder, guessed);
    shf_say(&file->format, "; one deck of ");
    say_cards(&file->format, log->given);
    shf_say(&file->starting_order, "as --start gives it");
    say_ends(&file->starting_order, log->given);
}
