/* The files that could be read in more than one way, or in none, and what settles each. */
#include "log/study.h"

/* Fewer cards than this come out in order, or as whole packs in a shoe, by chance. */
enum {
    LEAST_ORDERED = 8,
    LEAST_STACKED = 20
};

shelf_status shf_check_suits(shelf_ctx *ctx, const shf_study *study)
{
    const shf_survey *survey = &study->survey;
    if (survey->fields[SHF_SUITLESS] < 8 ||
        survey->fields[SHF_SUITLESS] < survey->fields[SHF_PLAYING]) {
        return SHELF_OK;
    }
    return SHF_FAIL(
        ctx, SHELF_ERROR_LOG,
        "the suits are lost, as in \"%s\" on line %llu: the file was saved in a code page "
        "that has no suit symbols. Save it again from its source, as UTF-8",
        survey->example.text, (unsigned long long)survey->example_line);
}

static shelf_status refuse_words(shelf_ctx *ctx, const shf_study *study)
{
    const shf_survey *survey = &study->survey;
    return SHF_FAIL(
        ctx, SHELF_ERROR_AMBIGUOUS,
        "found no deck of numbers or playing cards. If words such as \"%s\" on line %llu "
        "are the cards, %s%s",
        survey->example.text, (unsigned long long)survey->example_line,
        study->options.chained
            ? "no two decks hold the same ones; give the cards with --start, or pass "
              "over other columns with --skip-columns"
            : "they have no natural order; give the order that went in with --start, "
              "or use --chained",
        survey->guessed ? ". The file is not UTF-8, so it may also need --encoding" : "");
}

static shelf_status explain_absence(shelf_ctx *ctx, const shf_study *study)
{
    const shf_survey *survey = &study->survey;
    const uint64_t ordered = survey->fields[SHF_NUMBERS] + survey->fields[SHF_PLAYING];
    if (survey->records == 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG, "the file holds no deck");
    }
    SHF_TRY(shf_check_suits(ctx, study));
    if (survey->widest > SHELF_MAX_CARDS) {
        return SHF_FAIL(ctx, SHELF_ERROR_LIMIT, "line %llu is over the limit of %d cards in a deck",
                        (unsigned long long)survey->widest_line, SHELF_MAX_CARDS);
    }
    if (study->given != NULL) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "found no deck of the %u cards that --start gives, such as \"%s\"%s",
                        study->given->cards, study->given->names[1].text,
                        survey->guessed ? ". The file is not UTF-8, so it may need --encoding"
                                        : "");
    }
    if (survey->example_line != 0 && survey->fields[SHF_WORDS] >= ordered) {
        return refuse_words(ctx, study);
    }
    if (study->options.cards != 0) {
        return SHF_FAIL(ctx, SHELF_ERROR_LOG,
                        "found no deck of %u cards; the widest line, line %llu, has %zu field%s",
                        study->options.cards, (unsigned long long)survey->widest_line,
                        survey->widest, shf_plural(survey->widest));
    }
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "found no whole deck: no line or column holds every number from 0 or 1 up, or "
                    "every rank in every suit. Give any other set of cards with --start; the size "
                    "of decks that have no break between them with --cards; and the number of "
                    "fields before the cards with --skip-columns");
}

static bool is_usual_size(size_t cards)
{
    return cards % 52 == 0 || cards == 32 || cards == 36 || cards == 54;
}

shelf_status shf_refuse_rival(shelf_ctx *ctx, uint64_t line)
{
    return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                    "line %llu has a deck under a second name. Say with --skip-columns how many "
                    "lists of an object come before the deck that came out",
                    (unsigned long long)line);
}

static shelf_status doubt_columns(shelf_ctx *ctx, const shf_study *study)
{
    const shf_trial *best = &study->best;
    const shf_plan *plan = &best->plan;
    if (best->rival_line != 0) {
        return shf_refuse_rival(ctx, best->rival_line);
    }
    if (study->is_tied) {
        return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                        "the cards of line %llu could begin in more than one column. Say with "
                        "--skip-columns how many fields come before them",
                        (unsigned long long)best->first_lines[0]);
    }
    const size_t run = plan->pack->cards + plan->lookalikes[0] + plan->lookalikes[1];
    if (best->good == 1 && study->options.cards == 0 && !study->options.has_skip_columns &&
        is_usual_size(run) && !is_usual_size(plan->pack->cards)) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_AMBIGUOUS,
            "a line holds a bad deck of %zu cards, or a deck of %u beside other numbers. "
            "Say which with --cards",
            run, plan->pack->cards);
    }
    return SHELF_OK;
}

/* A column that never changes may be a card that the shuffler never moves, or no card at all. */
static shelf_status doubt_fixed_end(shelf_ctx *ctx, const shf_trial *best)
{
    const shf_pack *pack = best->plan.pack;
    for (int end = 0; end < 2; end++) {
        const uint32_t kind = best->ends[end];
        const bool is_spare_number = pack->family == SHF_NUMBERS &&
                                     is_usual_size(pack->cards - 1) &&
                                     (kind == pack->kinds || shf_value_of(pack->keys[kind]) == 0);
        if (kind != 0 && (pack->family == SHF_WORDS || is_spare_number)) {
            return SHF_FAIL(ctx, SHELF_ERROR_AMBIGUOUS,
                            "every deck %s with \"%s\". Use --cards %u if that is a card, or "
                            "--cards %u if it is not",
                            end == 0 ? "begins" : "ends", pack->names[kind].text, pack->cards,
                            pack->cards - 1);
        }
    }
    return SHELF_OK;
}

static shelf_status doubt_size(shelf_ctx *ctx, const shf_trial *best)
{
    const shf_pack *pack = best->plan.pack;
    const bool is_shoe = 2 * pack->cards >= 3 * pack->kinds;
    const bool is_stacked =
        best->good > 0 && best->stacked == best->good && pack->kinds >= LEAST_STACKED;
    const bool is_unbroken = best->plan.layout != SHF_ROWS && best->good + best->bad == 1;
    if (is_shoe && best->widest > 1) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_AMBIGUOUS,
            "no line is a whole deck, though the lines together hold each card several "
            "times. For shoes that run over several lines, give their size with --cards "
            "(%u in all). For a card on each line after other fields, use "
            "--skip-columns. Decks side by side in columns must be turned into rows",
            pack->cards);
    }
    if (is_shoe && (is_stacked || is_unbroken)) {
        return SHF_FAIL(
            ctx, SHELF_ERROR_AMBIGUOUS,
            "%u cards of %u kinds come with no break, so they may be one shoe or several "
            "decks. Give the size of each with --cards",
            pack->cards, pack->kinds);
    }
    return doubt_fixed_end(ctx, best);
}

/* "Run,1,2,3" above "1,3,1,2" is a header: the decks are numbered or timed, and it is not. */
static bool starts_with_header(const shf_study *study)
{
    const shf_trial *best = &study->best;
    return best->starts_in_order && best->plan.pack->family == SHF_NUMBERS && !best->is_json &&
           !best->has_digits[0] && best->has_digits[1] &&
           (best->plan.separator != SHF_LOOSE || !study->options.chained);
}

/* Decks that are all in order are believed, unless other fields may be what the file is about. */
static shelf_status doubt_unshuffled(shelf_ctx *ctx, const shf_trial *best)
{
    const bool is_lone_header =
        best->good == 1 && best->plan.first > 0 && best->plan.separator != SHF_LOOSE;
    if (!is_lone_header && !best->has_text_beside) {
        return SHELF_OK;
    }
    return SHF_FAIL(
        ctx, SHELF_ERROR_AMBIGUOUS,
        "the cards from line %llu on are all in order, so they may be a header, or a table "
        "sorted by card. List each deck from the top down, or use --skip-lines 0 if they "
        "came out of the shuffler so",
        (unsigned long long)best->first_lines[0]);
}

static shelf_status doubt_first_deck(shelf_ctx *ctx, shf_study *study)
{
    shf_trial *best = &study->best;
    if (starts_with_header(study)) {
        shf_plan plan = best->plan;
        plan.header_line = best->first_lines[0];
        SHF_TRY(shf_run_trial(ctx, best, study, &plan));
    }
    if (!best->starts_in_order || best->plan.pack->cards < LEAST_ORDERED) {
        return SHELF_OK;
    }
    if (best->in_order == best->good) {
        return doubt_unshuffled(ctx, best);
    }
    if (study->options.chained && study->given == NULL && best->in_order == 1) {
        return SHELF_OK;
    }
    shf_phrase remedy = {0};
    if (best->is_json) {
        shf_say(&remedy, "Take it out of the file");
    } else {
        shf_say(&remedy, "Leave it out with --skip-lines %llu",
                (unsigned long long)best->first_lines[1]);
    }
    return SHF_FAIL(
        ctx, SHELF_ERROR_AMBIGUOUS,
        "the first deck, at line %llu, is in order, so it may be a header or the order "
        "that went in. %s, or use --skip-lines 0 if it came out of the shuffler%s",
        (unsigned long long)best->first_lines[0], remedy.text,
        study->options.chained ? "" : ", or --chained if each deck went in as the last came out");
}

shelf_status shf_resolve_doubts(shelf_ctx *ctx, shf_study *study)
{
    if (study->best.plan.pack == NULL) {
        return explain_absence(ctx, study);
    }
    if (study->best.good == 0) {
        SHF_TRY(shf_check_suits(ctx, study));
    }
    SHF_TRY(doubt_columns(ctx, study));
    if (study->options.cards == 0) {
        SHF_TRY(doubt_size(ctx, &study->best));
    }
    return study->options.has_skip_lines ? SHELF_OK : doubt_first_deck(ctx, study);
}
