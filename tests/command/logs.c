/* How shelf audit reads its files. */
#include "shell.h"

COMMAND_SUITE(logs);

Test(logs, a_backslash_loses_no_deck)
{
    cr_assert_eq(number_at(answer_with(1, "audit \"$LOGS/backslash.jsonl\""), "decks"), 20);
}

Test(logs, two_decks_in_each_object_need_a_choice)
{
    refused("audit \"$LOGS/numbered-keys.jsonl\"", "; or --skip-columns 1 if");
    cr_assert_eq(
        number_at(answer_of("audit \"$LOGS/numbered-keys.jsonl\" --skip-columns 1"), "decks"), 20);
}

Test(logs, decks_under_another_key_are_named)
{
    refused("audit \"$LOGS/other-key.jsonl\"",
            "line 7 has cards under another key, \"Deck\"; line 14 has");
    refused("audit \"$LOGS/other-key.jsonl\"", ". Use --skip-bad to leave bad decks out");
}

Test(logs, decks_side_by_side_fail_as_their_rows_do)
{
    cr_assert_eq(number_at(answer_with(1, "audit \"$LOGS/columns.csv\""), "decks"), 8);
    cr_assert_eq(number_at(answer_with(1, "audit \"$LOGS/columns-as-rows.txt\""), "decks"), 8);
    refused("audit \"$LOGS/columns.csv\" --cards 416", "--shoe 1");
}

Test(logs, poor_shuffles_are_not_excused_as_hands)
{
    output_of(1, "shelf sample --shelves 1 --decks 24 --seed 1 | shelf audit -");
    output_of(1, "shelf sample --riffles 1 --decks 24 --seed 1 | shelf audit -");
}

Test(logs, the_format_is_suggested_and_never_assumed)
{
    refused("audit \"$LOGS/riffle-strings.txt\"", "Use --format riffles if");
    output_of(1, "shelf audit \"$LOGS/riffle-strings.txt\" --format riffles");
    refused("audit \"$LOGS/clean.txt\" --format lin", "rows, column, columns");
}

Test(logs, remedies_are_given_as_flags)
{
    refused("audit \"$LOGS/chained-column.txt\"",
            "; or --skip-lines 0 if it came out of the shuffler; or --chained if");
    output_of(0, "printf 'ash elm oak\\n' > words.txt");
    refused("audit words.txt", ". Use --start FILE to give");
}
