#include "audit/labels.h"

#include <stdio.h>
#include <string.h>

/* A longer name of a file is shortened at the front. */
static const size_t longest_file = 80;

const char *shf_name_at(shf_card_labels labels, size_t position)
{
    return labels.start == NULL ? "" : labels.start->names[labels.start->order[position - 1]].text;
}

shf_label shf_card_label(shf_card_labels labels, size_t position)
{
    shf_label label;
    const char *name = shf_name_at(labels, position);
    if (name[0] == '\0') {
        snprintf(label.text, sizeof label.text, "the card that went in at position %zu", position);
    } else if (labels.start->copies[labels.start->order[position - 1]] > 1) {
        snprintf(label.text, sizeof label.text, "card %s (the copy counted as from position %zu)",
                 name, position);
    } else {
        snprintf(label.text, sizeof label.text, "card %s", name);
    }
    return label;
}

shf_label shf_capitalized(shf_label label)
{
    if (label.text[0] >= 'a' && label.text[0] <= 'z') {
        label.text[0] = (char)(label.text[0] - 'a' + 'A');
    }
    return label;
}

static shf_source source_of(shf_card_labels labels, uint64_t deck)
{
    return labels.sources == NULL ? (shf_source){"", 0} : shf_source_of(labels.sources, deck);
}

bool shf_share_a_file(shf_card_labels labels, uint32_t deck, uint32_t other)
{
    return strcmp(source_of(labels, deck).file, source_of(labels, other).file) == 0;
}

bool shf_next_deck_follows(shf_card_labels labels, uint32_t deck)
{
    const uint64_t line = source_of(labels, deck).line;
    const uint64_t next = source_of(labels, deck + 1).line;
    return shf_share_a_file(labels, deck, deck + 1) && next >= line && (next == 0) == (line == 0);
}

static bool has_its_own_line(shf_card_labels labels, uint32_t deck)
{
    const uint64_t line = source_of(labels, deck).line;
    for (uint32_t other = deck - 1; other <= deck + 1; other += 2) {
        if (source_of(labels, other).line == line && shf_share_a_file(labels, deck, other)) {
            return false;
        }
    }
    return line != 0;
}

static void add_range(shf_label *label, const char *noun, uint64_t first, uint64_t last)
{
    const size_t length = strlen(label->text);
    snprintf(label->text + length, sizeof label->text - length,
             first == last ? "%s %llu" : "%ss %llu to %llu", noun, (unsigned long long)first,
             (unsigned long long)last);
}

static void add_file(shf_label *label, const char *file)
{
    const size_t size = strlen(file);
    const char *shown = file + (size > longest_file ? size - longest_file : 0);
    while (shown > file && ((unsigned char)*shown & 0xC0) == 0x80) {
        shown++; /* past the rest of a UTF-8 character */
    }
    const size_t length = strlen(label->text);
    snprintf(label->text + length, sizeof label->text - length, " of %s%s",
             shown > file ? "..." : "", shown);
}

shf_label shf_decks_label(shf_card_labels labels, uint32_t first, uint32_t last, bool with_file)
{
    shf_label label = {""};
    const shf_source source = source_of(labels, first);
    const bool lines_suffice = has_its_own_line(labels, first) && has_its_own_line(labels, last);
    if (!lines_suffice) {
        add_range(&label, "deck", first, last);
    }
    if (source.line != 0) {
        add_range(&label, lines_suffice ? "line" : " on line", source.line,
                  source_of(labels, last).line);
    }
    if (with_file && source.file[0] != '\0') {
        add_file(&label, source.file);
    }
    return label;
}
