/* Subjects whose rows hardly differ, as when each sample was assayed several times. The main graph
 * is that within a subject, which is then only the graph of the assay's errors. */
#include "check/looks.h"

/* The share of the variance that lies between the subjects. Repeated measures of people seldom have
 * more, and an assay with less would be of little use. */
static const double least_share = 0.75;

npn_status npn_look_for_replicates(npn_exam *exam, npn_sample *sample)
{
    if (npn_frame_subject_count(exam->frame) == 0 || npn_frame_lags(exam->frame) > 0 ||
        sample->between < least_share ||
        npn_warnings_find(exam->warnings, NPN_WARNING_FEW_SUBJECTS) != NULL)
        return NPN_OK;
    return npn_warnings_add(
        exam->warnings, NPN_WARNING_REPLICATES, "between", NULL, NULL, 0,
        "the subjects' own levels hold %d%% of the variance, and the main graph is that of the "
        "rest; if a subject's rows are replicates of one sample, the rest is only the assay's "
        "error, and the graph that you want is the one between the subjects",
        npn_percent(sample->between));
}
