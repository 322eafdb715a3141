#include "log/describe.h"

static void say_encoding(shf_phrase *phrase, const shf_decoder *decoder, bool guessed)
{
    static const char *const names[] = {"UTF-8",    "UTF-8",        "UTF-16LE",
                                        "UTF-16BE", "Windows-1252", "code page 437"};
    shf_phrase_add(phrase, "%s%s%s", names[decoder->encoding],
                   decoder->marked ? " with a byte-order mark" : "",
                   guessed ? ", or Windows-1252 where it is not" : "");
}

static void say_cards(shf_phrase *phrase, const shf_card_set *set)
{
    const shf_notation notation = shf_notation_of_set(set);
    shf_phrase_add(phrase, "%u %s", set->cards,
                   notation == SHF_NUMBERS   ? "numbers"
                   : notation == SHF_PLAYING ? "playing cards"
                                             : "words");
    if (set->kinds < set->cards) {
        shf_phrase_add(phrase, " of %u kinds", set->kinds);
    }
}

static const char *separator_name(shf_separator separator)
{
    switch (separator) {
    case SHF_TABS:
        return "tabs";
    case SHF_SEMICOLONS:
        return "semicolons";
    case SHF_COMMAS:
        return "commas";
    case SHF_BARS:
        return "bars";
    default:
        return "spaces or punctuation";
    }
}

static void say_layout(shf_phrase *phrase, const shf_log_format *format, const shf_parser *parser)
{
    const shf_dialect *dialect = &parser->dialect;
    if (format->description != NULL) {
        shf_phrase_add(phrase, " %s", format->description);
    } else if (dialect->layout == SHF_BLOCKS) {
        shf_phrase_add(phrase, ", down to a heading or a blank line");
    } else if (dialect->layout == SHF_COUNTED) {
        shf_phrase_add(phrase, ", counted off one after another");
    } else if (parser->is_json) {
        shf_phrase_add(phrase, " in JSON");
    } else {
        shf_phrase_add(phrase, " on a line, separated by %s", separator_name(dialect->separator));
    }
    if (parser->has_text_beside) {
        shf_phrase_add(phrase, "; ignored the fields beside the cards");
    }
    if (parser->places != NULL) {
        shf_phrase_add(phrase, ", in the order that the header numbers them");
    }
    const size_t before = dialect->first + (dialect->member.key == 0 ? dialect->skip_columns : 0);
    const size_t after = dialect->after + dialect->fields -
                         SHF_MIN(dialect->fields, dialect->first + dialect->set->cards);
    if (before > 0) {
        shf_phrase_add(phrase, "; ignored %zu field%s before the cards", before,
                       shf_noun_ending(before));
    }
    if (after > 0) {
        shf_phrase_add(phrase, "; ignored %zu field%s after the cards", after,
                       shf_noun_ending(after));
    }
}

static void say_count(shf_phrase *phrase, const char *verb, uint64_t count, const char *thing)
{
    if (count > 0) {
        shf_phrase_add(phrase, "; %s %llu %s%s", verb, (unsigned long long)count, thing,
                       shf_noun_ending(count));
    }
}

static void say_deals(shf_phrase *phrase, const shf_log_file *file)
{
    const shf_dialect *dialect = &file->parser.dialect;
    shf_phrase_add(phrase, "; each deal is ");
    if (file->fewest_dealt < file->most_dealt) {
        shf_phrase_add(phrase, "%u to ", file->fewest_dealt);
    }
    if (file->most_dealt != 0 && file->fewest_dealt < dialect->set->cards) {
        shf_phrase_add(phrase, "%u of ", file->most_dealt);
    }
    if (dialect->ranks != 0) {
        shf_phrase_add(phrase, "%u playing cards by rank alone", dialect->set->cards);
    } else {
        say_cards(phrase, dialect->set);
    }
}

static void say_view(shf_phrase *phrase, const shelf_log *log)
{
    const shf_log_file *file = &log->file;
    const shf_dialect *dialect = &file->parser.dialect;
    if (file->deal.shape.dealt != 0 && !file->deal.takes_every_field &&
        file->deal.shape.dealt < dialect->set->cards) {
        shf_phrase_add(phrase, "; used only the top %u", file->deal.shape.dealt);
    }
    if (file->deal.are_hands_found) {
        shf_phrase_add(phrase, "; the cards are sorted, so each deal is read as ");
        shf_phrase_add_hands(phrase, file->deal.shape.hands, file->deal.shape.hand_count);
        shf_phrase_add(phrase, " in no order");
    }
    if (dialect->layout == SHF_DEALS && !log->options.has_cards && log->options.start == NULL &&
        file->fewest_dealt < dialect->set->cards && dialect->set->cards == SHF_FIRST_JOKER) {
        shf_phrase_add(phrase, "; assumed one standard deck");
    }
    if (file->deal.highest_seen != 0) {
        shf_phrase_add(
            phrase, "; no number above %s comes in the first deals, so check the size of the deck",
            dialect->set->names[file->deal.highest_seen].text);
    }
    if (file->stream.format->describe != NULL) {
        file->stream.format->describe(phrase, file->stream.state);
    }
}

static void say_omissions(shf_phrase *phrase, const shelf_log *log)
{
    const shf_parser *parser = &log->file.parser;
    say_count(phrase, "skipped", log->options.skip_lines, "line");
    say_count(phrase, "ignored", parser->comments, "comment");
    say_count(phrase, "ignored", parser->ignored.count, "line");
    if (parser->ignored.count > 0) {
        shf_phrase_add(phrase, " with no deck (");
        shf_phrase_add_lines(phrase, &parser->ignored);
        shf_phrase_add(phrase, ")");
    }
    say_count(phrase, "ignored", parser->ignored_members, "member");
    if (parser->ignored_members > 0) {
        shf_phrase_add(phrase, " with no deck");
    }
    say_count(phrase, "ignored", parser->ignored_lists, "long list");
    if (parser->ignored_lists > 0) {
        shf_phrase_add(phrase, " under other keys");
    }
    say_count(phrase, "left out", log->file.bad, "bad deck");
    if (log->file.bad_sizes > 0) {
        shf_phrase_add(phrase,
                       " (%llu only for size, which biases the rest if the cards decide how many "
                       "are dealt)",
                       (unsigned long long)log->file.bad_sizes);
    }
    if (log->file.stream.scanner.is_cut_short) {
        shf_phrase_add(phrase, "; a bracket is never closed, so the file may be cut short");
    }
}

static void say_ends(shf_phrase *phrase, const shf_card_set *set)
{
    shf_phrase_add(phrase, ", from %s on top to %s", set->names[set->order[0]].text,
                   set->names[set->order[set->cards - 1]].text);
}

static void say_standard_order(shf_phrase *phrase, const shf_card_set *set)
{
    const int decks = (int)set->copies[1];
    if (decks > 1) {
        shf_phrase_add(phrase, "%d whole decks one after another, each ", decks);
    }
    if (shf_notation_of_set(set) == SHF_NUMBERS) {
        shf_phrase_add(phrase, "in ascending order");
    } else {
        bool has_jokers = false;
        for (uint32_t kind = 1; kind <= set->kinds; kind++) {
            has_jokers |= shf_card_value(set->ids[kind]) >= SHF_FIRST_JOKER;
        }
        shf_phrase_add(phrase, "ace to king of clubs, diamonds, hearts and spades%s",
                       has_jokers ? ", then jokers" : "");
    }
    say_ends(phrase, set);
}

void shf_describe_decks(shelf_log *log)
{
    shf_log_file *file = &log->file;
    const shf_card_set *set = file->parser.dialect.set;
    say_encoding(&file->format, &file->decoder, file->stream.scanner.builder.cleaner.guessed);
    if (file->parser.dialect.layout == SHF_DEALS) {
        say_deals(&file->format, file);
    } else {
        shf_phrase_add(&file->format, "; each deck is ");
        say_cards(&file->format, set);
    }
    say_layout(&file->format, file->stream.format, &file->parser);
    say_view(&file->format, log);
    say_omissions(&file->format, log);

    shf_phrase *order = &file->starting_order;
    if (log->options.chained) {
        shf_phrase_add(order, "each deck as the one before it came out");
        say_count(order, "as a start alone, used", file->good - file->decks, "deck");
        if (file->follows_given) {
            shf_phrase_add(order, "; the first as the start file gives it");
        }
    } else if (file->follows_given) {
        shf_phrase_add(order, "as the start file gives it");
        say_ends(order, set);
    } else if (file->is_sorted_by_name) {
        shf_phrase_add(order, "assumed to be sorted by name");
        say_ends(order, set);
    } else if (file->parser.dialect.ranks != 0) {
        shf_phrase_add(order, "ace to king, %u times over", set->cards / SHF_RANKS);
    } else {
        say_standard_order(order, set);
    }
}

void shf_describe_start(shelf_log *log, bool guessed)
{
    shf_log_file *file = &log->file;
    say_encoding(&file->format, &file->decoder, guessed);
    shf_phrase_add(&file->format, "; one deck of ");
    say_cards(&file->format, log->options.start);
    shf_phrase_add(&file->starting_order, "as the start file gives it");
    say_ends(&file->starting_order, log->options.start);
}
