"""The warnings of npngm: a class for each of the library's codes."""
from collections.abc import Hashable
from typing import Literal

Severity = Literal["notice", "choice", "fault"]


class NpngmWarning(UserWarning):
    """Any warning of npngm."""

    severity: Severity = "notice"
    """A notice says what was done. A choice depends on the question. A fault must be mended."""
    option: str | None = None
    """The argument that mends it."""
    columns: tuple[Hashable, ...] = ()
    """The columns that it concerns."""


class TableWarning(NpngmWarning):
    """Columns were set aside, or read in a way that the caller did not ask for."""


class CheckpointWarning(NpngmWarning):
    """A checkpoint could not be written, and the run went on."""


class ConvergenceWarning(NpngmWarning):
    """The chains have not met the tolerance, or disagree."""


class MissingChainsWarning(NpngmWarning):
    """Other chains of the run have yet to be merged in."""


class PartialRunWarning(NpngmWarning):
    """This is the result so far of an unfinished run."""


class TimeLimitWarning(NpngmWarning):
    """The time limit ended the run, and this is its result so far."""


class OldCheckpointWarning(NpngmWarning):
    """An earlier release's run could not be continued."""


class MemoryWarning(NpngmWarning):
    """Rows depend on the rows before them."""


class CopiedRowsWarning(NpngmWarning):
    """Rows are repeated."""


class BatchWarning(NpngmWarning):
    """A column of a few labels explains the others."""


class ClusteredRowsWarning(NpngmWarning):
    """A column of many labels, such as subjects, explains the others."""


class HiddenCausesWarning(NpngmWarning):
    """A few common causes are behind most of the graph."""


class WildRowsWarning(NpngmWarning):
    """Some rows are far out in many columns at once."""


class UnevenDepthWarning(NpngmWarning):
    """The rows are counts with very unequal totals."""


class ConstantSumWarning(NpngmWarning):
    """Every row has the same sum."""


class TotalWarning(NpngmWarning):
    """A column is the total or the mean of others."""


class DummiesWarning(NpngmWarning):
    """Columns are the dummies of one category."""


class MissingCodeWarning(NpngmWarning):
    """A value looks like a code for no answer."""


class IdentifierWarning(NpngmWarning):
    """A column looks like an identifier or a row counter."""


class CollinearityWarning(NpngmWarning):
    """Columns are too nearly collinear for the sampler."""


class CovariateWarning(NpngmWarning):
    """A covariate is empty in places, constant or redundant."""


class TimeStepWarning(NpngmWarning):
    """What was taken as one step, and the pairs it gives."""


class TrendWarning(NpngmWarning):
    """Columns drift over time."""


class NotStationaryWarning(NpngmWarning):
    """The fitted memory does not die away."""


class LeftoverMemoryWarning(NpngmWarning):
    """Memory remains beyond the lags."""


class FewSubjectsWarning(NpngmWarning):
    """There are too few subjects for a graph between them."""


class FactorRoomWarning(NpngmWarning):
    """All the room for hidden factors is in use."""


class UnseenInGroupWarning(NpngmWarning):
    """A column is constant or empty within a group."""


class UnseenPairsWarning(NpngmWarning):
    """Some columns were never observed together."""


class SkippedItemsWarning(NpngmWarning):
    """Zeros may stand for questions that were not asked."""


class RareColumnsWarning(NpngmWarning):
    """Columns are 0 in all but a few rows."""


class EmptyNotCensoredWarning(NpngmWarning):
    """A column of the censored kind has empty cells."""


class WideWavesWarning(NpngmWarning):
    """The waves of a panel stand side by side."""


class ConstrainedSumWarning(NpngmWarning):
    """A sum of the columns varies less than it should."""


class CycleWarning(NpngmWarning):
    """Columns follow the time of day, or another cycle."""


class ReplicatesWarning(NpngmWarning):
    """Little varies within a subject, as with replicates."""


class PartialDepthWarning(NpngmWarning):
    """Some columns of a composition do not follow its depth."""


class ShallowCountsWarning(NpngmWarning):
    """The counts are so low that their noise weakens edges."""


class SamplingWeightsWarning(NpngmWarning):
    """A node looks like a survey's sampling weights."""


class RepeatedMeasuresWarning(NpngmWarning):
    """How waves, visits or short series were fitted."""


class SettledWarning(NpngmWarning):
    """The graph settled before every pair met the tolerance."""


def class_of(code: str) -> type[NpngmWarning]:
    """The class for the name of a code, such as "wild_rows"."""
    found: type[NpngmWarning] = globals().get(
        code.title().replace("_", "") + "Warning", NpngmWarning)
    return found
