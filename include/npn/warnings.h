/** @file
 *  What a fit has to tell its user: that the run was too short, that the table shows something the
 *  model does not allow for, or how the rows were read. Warnings are saved with the result.
 */
#ifndef NPN_WARNINGS_H
#define NPN_WARNINGS_H

#include <npn/result.h>

/** What a warning is about. Later releases may add codes. */
typedef enum npn_warning_code {
    NPN_WARNING_CONVERGENCE = 0,    /**< The chains have not met the tolerance, or disagree. */
    NPN_WARNING_MISSING_CHAINS = 1, /**< Other chains of the run have yet to be merged in. */
    NPN_WARNING_PARTIAL_RUN = 2,    /**< This is the result so far of an unfinished run. */
    NPN_WARNING_OLD_CHECKPOINT = 3, /**< An earlier release's run could not be continued. */

    NPN_WARNING_MEMORY = 4,           /**< Rows depend on the rows before them. */
    NPN_WARNING_COPIED_ROWS = 5,      /**< Rows are repeated. */
    NPN_WARNING_BATCH = 6,            /**< A column of a few labels explains the others. */
    NPN_WARNING_CLUSTERED_ROWS = 7,   /**< So does a column of many labels, such as subjects. */
    NPN_WARNING_HIDDEN_CAUSES = 8,    /**< A few common causes are behind most of the graph. */
    NPN_WARNING_WILD_ROWS = 9,        /**< Some rows are far out in many columns at once. */
    NPN_WARNING_UNEVEN_DEPTH = 10,    /**< The rows are counts with very unequal totals. */
    NPN_WARNING_CONSTANT_SUM = 11,    /**< Every row has the same sum. */
    NPN_WARNING_TOTAL = 12,           /**< A column is the total or the mean of others. */
    NPN_WARNING_DUMMIES = 13,         /**< Columns are the dummies of one category. */
    NPN_WARNING_MISSING_CODE = 14,    /**< A value looks like a code for no answer. */
    NPN_WARNING_IDENTIFIER = 15,      /**< A column looks like an identifier or a row counter. */
    NPN_WARNING_COLLINEARITY = 16,    /**< Columns are too nearly collinear for the sampler. */
    NPN_WARNING_COVARIATE = 17,       /**< A covariate is empty in places, constant or redundant. */
    NPN_WARNING_TIME_STEP = 18,       /**< What was taken as one step, and the pairs it gives. */
    NPN_WARNING_TREND = 19,           /**< Columns drift over time. */
    NPN_WARNING_NOT_STATIONARY = 20,  /**< The fitted memory does not die away. */
    NPN_WARNING_LEFTOVER_MEMORY = 21, /**< Memory remains beyond the lags. */
    NPN_WARNING_FEW_SUBJECTS = 22,    /**< There are too few subjects for a graph between them. */
    NPN_WARNING_FACTOR_ROOM = 23,     /**< All the room for hidden factors is in use. */
    NPN_WARNING_UNSEEN_IN_GROUP = 24, /**< A column is constant or empty within a group. */
    NPN_WARNING_UNSEEN_PAIRS = 25,    /**< Some columns were never observed together. */
    NPN_WARNING_SKIPPED_ITEMS = 26,   /**< Zeros may stand for questions that were not asked. */

    NPN_WARNING_TIME_LIMIT = 27, /**< The time limit ended the run; this is its result so far. */

    NPN_WARNING_RARE_COLUMNS = 28,       /**< Columns are 0 in all but a few rows. */
    NPN_WARNING_EMPTY_NOT_CENSORED = 29, /**< A column of the censored kind has empty cells. */
    NPN_WARNING_WIDE_WAVES = 30,         /**< The waves of a panel stand side by side. */

    NPN_WARNING_CONSTRAINED_SUM = 31, /**< A sum of the columns varies less than it should. */
    NPN_WARNING_CYCLE = 32,           /**< Columns follow the time of day, or another cycle. */
    NPN_WARNING_REPLICATES = 33,      /**< Little varies within a subject, as with replicates. */
    NPN_WARNING_PARTIAL_DEPTH = 34,   /**< Some columns of a composition do not follow its depth. */
    NPN_WARNING_SHALLOW_COUNTS = 35,  /**< The counts are so low that their noise weakens edges. */
    NPN_WARNING_SAMPLING_WEIGHTS = 36,  /**< A node looks like a survey's sampling weights. */
    NPN_WARNING_REPEATED_MEASURES = 37, /**< How waves, visits or short series were fitted. */

    NPN_WARNING_SETTLED = 38 /**< The graph settled before every pair met the tolerance. */
} npn_warning_code;

/** How much a warning matters. */
typedef enum npn_severity {
    NPN_SEVERITY_NOTICE = 0, /**< It says what was done; nothing is wrong. */
    NPN_SEVERITY_CHOICE = 1, /**< Whether it is wrong depends on the question asked. */
    NPN_SEVERITY_FAULT = 2   /**< The graph should not be trusted until it is mended. */
} npn_severity;

/** One warning. It and its texts live as long as the result that it came from. */
typedef struct npn_warning npn_warning;

/** A static name for `code`, such as "wild_rows"; NULL if there is no such code. The codes run from
 *  0 without a gap. */
NPN_API const char *npn_warning_name(npn_warning_code code);

/** What the warning is about. */
NPN_API npn_warning_code npn_warning_get_code(const npn_warning *warning);

/** How much it matters. */
NPN_API npn_severity npn_warning_severity(const npn_warning *warning);

/** What was seen and what mends it, in plain words that name no flag; NULL for a NULL handle. */
NPN_API const char *npn_warning_message(const npn_warning *warning);

/** The option that mends it, named as by npn_error_option(), or NULL. */
NPN_API const char *npn_warning_option(const npn_warning *warning);

/** The value to give that option, or NULL if it takes none or only the user can tell. */
NPN_API const char *npn_warning_value(const npn_warning *warning);

/** The number of the table's columns that it concerns. */
NPN_API size_t npn_warning_column_count(const npn_warning *warning);

/** Writes those columns. */
NPN_API npn_status npn_warning_columns(const npn_warning *warning, size_t *columns, size_t length);

/** The number of warnings of a result. */
NPN_API size_t npn_result_warning_count(const npn_result *result);

/** One of them, or NULL if there is no such warning. Those about the run come last. */
NPN_API const npn_warning *npn_result_warning_at(const npn_result *result, size_t index);

#endif
