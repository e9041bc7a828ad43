"""The errors of npngm. Each is also the built-in exception that fits it."""
from collections.abc import Hashable


class NpngmError(Exception):
    """Any error of npngm."""

    option: str | None = None
    """The argument that would mend it."""
    row: Hashable | None = None
    """The label of the row that is to blame."""
    column: Hashable | None = None
    """The label of the column that is to blame."""
    columns: tuple[Hashable, ...] = ()
    """Those of all the columns that are, of which `column` is the first."""
    _blamed: frozenset[int] = frozenset()  # the positions of all such columns


class ArgumentError(NpngmError, ValueError):
    """An argument is out of range, or does not go with another."""


class DataError(NpngmError, ValueError):
    """The model cannot take this table."""


class LimitError(NpngmError, ValueError):
    """A size is past a stated limit, or would not fit in memory."""


class OutOfMemoryError(NpngmError, MemoryError):
    """An allocation failed."""


class NumericError(NpngmError, ArithmeticError):
    """A matrix is not positive definite, or a solver broke down."""


class ThreadError(NpngmError, RuntimeError):
    """A thread could not be started."""


class StateError(NpngmError, RuntimeError):
    """The fit lacks what was asked for, such as effects without covariates."""


class FormatError(NpngmError, ValueError):
    """A saved result or a checkpoint is damaged, or is not one of ours."""


class VersionError(FormatError):
    """A saved result or a checkpoint comes from a later release."""


class MismatchError(NpngmError, ValueError):
    """Results or a checkpoint belong to different runs."""
