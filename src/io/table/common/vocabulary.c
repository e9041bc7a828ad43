#include "io/table/common/vocabulary.h"

#include "io/table/common/cell.h"

#include <string.h>

/* The lists end in NULL. */
static bool is_among(const char *cell, const char *const *words)
{
    for (; *words != NULL; words++)
        if (npn_cell_spells(cell, *words))
            return true;
    return false;
}

/* Whether one of the phrases stands in the cell, with no letter next to it. */
static bool mentions(const char *cell, const char *const *phrases)
{
    for (; *phrases != NULL; phrases++)
        for (const char *start = cell; *start != '\0'; start++) {
            const char *rest = npn_cell_after(start, *phrases);
            if (rest != NULL && !is_letter(*rest) && (start == cell || !is_letter(start[-1])))
                return true;
        }
    return false;
}

bool npn_means_total(const char *cell)
{
    static const char *const words[] = {"total", "totals", "grand total", "sum", NULL};
    return is_among(cell, words);
}

bool npn_means_no_value(const char *cell)
{
    static const char *const words[] = {"n.a.", "n.a", "dk", "nr", "x", NULL};
    static const char *const phrases[] = {"missing",
                                          "unknown",
                                          "refused",
                                          "skipped",
                                          "declined",
                                          "don't know",
                                          "don\u2019t know",
                                          "do not know",
                                          "prefer not",
                                          "no answer",
                                          "no response",
                                          "no data",
                                          "not applicable",
                                          "not answered",
                                          "not available",
                                          "not detected",
                                          "not measured",
                                          "lod",
                                          "loq",
                                          "lloq",
                                          "bdl",
                                          "error",
                                          NULL};

    bool has_sign = false; /* a letter of any alphabet, or a digit */
    for (const char *c = cell; *c != '\0'; c++)
        has_sign |= is_letter(*c) || is_digit(*c) || (unsigned char)*c >= 0x80;
    const bool dash = strcmp(cell, "\u2013") == 0 || strcmp(cell, "\u2014") == 0;
    return !has_sign || dash || *cell == '#' || is_among(cell, words) ||
           npn_may_mean_undetected(cell) || mentions(cell, phrases);
}

bool npn_may_mean_undetected(const char *cell)
{
    static const char *const words[] = {"nd", "n.d.", "n.d", "n/d", "lod", "loq", "lloq", NULL};
    return is_among(cell, words);
}

bool npn_sounds_like_level(const char *cell)
{
    static const char *const phrases[] = {
        "agree",     "disagree",   "neutral", "never",      "rarely",       "seldom",
        "sometimes", "often",      "always",  "not at all", "a little",     "slightly",
        "somewhat",  "moderately", "very",    "extremely",  "none",         "mild",
        "moderate",  "severe",     "poor",    "fair",       "good",         "excellent",
        "low",       "medium",     "high",    "satisfied",  "dissatisfied", "likely",
        "unlikely",  "every day",  NULL};
    return strlen(cell) < 40 && strchr(cell, '?') == NULL && mentions(cell, phrases);
}

bool npn_could_be_heading(const char *cell)
{
    size_t letters = 0, digits = 0;
    for (const char *c = cell; *c != '\0'; c++) {
        letters += is_letter(*c) || (unsigned char)*c >= 0xC0;
        digits += is_digit(*c);
    }
    return letters > digits && !npn_means_no_value(cell) && !npn_sounds_like_level(cell);
}

bool npn_names_identifiers(const char *heading)
{
    static const char *const words[] = {"sample",    "samples", "site",     "subject", "name",
                                        "otu",       "asv",     "taxon",    "gene",    "entrez",
                                        "probe",     "feature", "otuid",    "geneid",  "sampleid",
                                        "featureid", "taxid",   "variable", NULL};
    static const char *const phrases[] = {"id", NULL};
    const size_t length = strlen(heading);

    heading += *heading == '#';
    if (length > 3 && strcmp(strchr(heading, '\0') - 2, "ID") == 0) /* as in EntrezID */
        return true;
    /* "ID7" and "id_7" are identifiers themselves. */
    return is_among(heading, words) ||
           (mentions(heading, phrases) && strpbrk(heading, "0123456789") == NULL);
}

bool npn_names_bookkeeping(const char *heading)
{
    static const char *const words[] = {"StartDate",
                                        "EndDate",
                                        "Status",
                                        "IPAddress",
                                        "Progress",
                                        "Duration (in seconds)",
                                        "Finished",
                                        "RecordedDate",
                                        "ResponseId",
                                        "RecipientLastName",
                                        "RecipientFirstName",
                                        "RecipientEmail",
                                        "ExternalReference",
                                        "LocationLatitude",
                                        "LocationLongitude",
                                        "DistributionChannel",
                                        "UserLanguage",
                                        "Q_RecaptchaScore",
                                        "Respondent ID",
                                        "Collector ID",
                                        "Start Date",
                                        "End Date",
                                        "IP Address",
                                        "Email Address",
                                        "First Name",
                                        "Last Name",
                                        "Custom Data 1",
                                        NULL};
    return is_among(heading, words);
}
