"""The one call that fits a table."""
import inspect
import textwrap
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal

import pandas as pd

from ._arguments import blaming, switch
from ._bar import Bar
from ._cells import label_of
from ._library import c
from ._options import OF_FIT, OF_TABLE, create_options, refuse_unknown, set_prior_edges
from ._result import Groups, Names, Result, announce
from ._runner import Runner
from ._spelling import respell
from ._table import Roles, labelling, read_table
from ._view import SETTINGS, View, check_settings
from .warnings import TableWarning

Kind = Literal["auto", "continuous", "censored", "ordinal", "binary"]


def fit(
    table: Any,
    *,
    # The columns
    columns: Names | None = None,
    exclude: Names | None = None,
    missing: object = None,
    levels: Sequence[Any] | Mapping[Any, Sequence[Any]] | None = None,
    kind: Kind | Mapping[Any, str] = "auto",
    covariates: Names | None = None,
    time: Hashable | None = None,
    day: Names | None = None,
    subject: Hashable | None = None,
    by: Hashable | None = None,
    prior_edges: pd.DataFrame | Mapping[Any, float | str] | Iterable[Sequence[Any]] | None = None,
    sensitivity: bool = False,
    quiet: bool = False,
    # How the result is shown
    threshold: float | None = None,
    fdr: float | None = None,
    all_pairs: bool | None = None,
    level: float | None = None,
    scale: Literal["standard", "model"] | None = None,
    title: str | None = None,
    groups: Groups | None = None,
    strongest: int | None = None,
    **options: Any,
) -> Result:
    """Fits a graph to a table with a row for each case and a column for each variable.

    The arguments are the flags of `npn fit`. None leaves one to the preset. A switch is True or
    False, and several numbers are a tuple. Defaults stand in brackets; (x / y) gives the default
    preset's and then the paper's.

    Parameters
    ----------
    table
        A data frame, an array, a SciPy sparse matrix, an AnnData, or whatever else
        pandas.DataFrame() takes. NaN, None, NA and masked cells are empty. Columns of dates or of
        labels without an order are set aside.
    columns, exclude
        Take only these columns as nodes, or leave these out.
    missing
        Further values that stand for an empty cell, such as [-99, "ND"].
    levels
        Answers in words from the lowest to the highest: one list, several, or a mapping from
        columns to theirs. An ordered categorical needs none.
    kind
        The kind of all columns, or a mapping from columns to theirs. There, "nominal" makes a
        covariate's numbers unordered categories.
    covariates
        Columns to adjust for. Words and categoricals are categories.
    time, day
        When each row was taken, and the day that no lag crosses. Like `covariates`, `subject` and
        `by`, they may name a level of the index.
    subject
        Whose row it is.
    by
        Fit a graph for each group that this column gives, and compare them.
    weights
        The column of the rows' sampling weights.
    composition
        The columns that share a depth in each row, or several such lists.
    prior_edges
        Rows of two columns and their edge's prior probability, or a mapping from pairs to it. 1 or
        "in" forces the edge in, and 0 or "out" forces it out.
    quiet
        No progress bar and no notices. Warnings remain.
    threshold, fdr, all_pairs
        The edges are the pairs above this probability (0.5), or as many as keep the expected share
        of false ones within `fdr`. With `all_pairs` the tables list the others too.
    level, scale
        The probability of all intervals (0.95), and the scale of the transformations' table.
    title, groups
        The title of the plot and the report, and a mapping from columns to groups that colour them
        and give them bridges. A frame has the columns' labels, their groups, and any attributes.
    strongest
        Contrast only so many of the strongest edges or nodes.
    sensitivity
        Fit again under four other priors, for Result.sensitivity().
    """
    given = {name: value for name, value in {**locals(), **options}.items() if value is not None}
    refuse_unknown(options, list(inspect.signature(fit).parameters))
    chosen = create_options(given)
    is_working = c.transform_options_likelihood(c.options_get_transform(chosen)) == 0
    read = read_table(table, given, is_working)
    legend = read.legend
    settings = {name: given[name] for name in SETTINGS if name in given}
    check_settings(settings, legend.columns)
    if prior_edges is not None:
        with blaming("prior_edges"):
            set_prior_edges(chosen, prior_edges, legend.columns)
    with blaming("sensitivity"):
        switch(sensitivity)
    for notice in read.notices:
        warnings.warn(notice, stacklevel=2)
    with labelling(legend.rows, legend.columns, advise_exclusion=True):
        handle = Runner(read.data, chosen, given.get("checkpoint")).run(Bar(not quiet))
    priors = None
    if sensitivity:
        priors = View(handle, legend, settings).find("sensitivity", (read.data,), chosen, quiet)
    result = Result(handle, legend, settings, priors)
    if isinstance(table, pd.DataFrame) and "reference" not in given and not quiet:
        _note_references(table, result, legend.roles)
    return announce(result, quiet)


def _note_references(frame: pd.DataFrame, result: Result, roles: Roles) -> None:
    """Says where the level that the others are compared with is not a categorical's first."""
    used = {str(label): result.group_names[0] for label in roles.by}
    if roles.covariates:
        used.update(result.effects()[["covariate", "reference"]].dropna().to_numpy())
    for label, column in frame.items():
        if str(label) in used and isinstance(column.dtype, pd.CategoricalDtype):
            first = label_of(column.cat.remove_unused_categories().cat.categories[0])
            if first != used[str(label)]:
                note = TableWarning(
                    f"the levels of {label!r} are compared with {used[str(label)]!r}, not with its "
                    f"first category (reference={ {label: first}!r})")
                note.severity, note.option, note.columns = "notice", "reference", (label,)
                warnings.warn(note, stacklevel=3)


def _take_in_options() -> None:
    """Puts the library's other options in the signature and the help, in place of **options."""
    signature = inspect.signature(fit)
    parameters = list(signature.parameters.values())[:-1]
    fit.__doc__ = inspect.cleandoc(fit.__doc__ or "")
    for option in (*OF_TABLE.values(), *OF_FIT.values()):
        if option.name not in signature.parameters:
            parameters.append(parameters[-1].replace(name=option.name, default=None,
                                                     annotation=inspect.Parameter.empty))
            words = respell(option.help) + (f" ({option.default})" if option.default else "")
            form = "bool" if option.form in ("", "off|on") else option.form
            fit.__doc__ += f"\n{option.name} : {form}\n" + textwrap.indent(
                textwrap.fill(words[0].upper() + words[1:] + ".", 92), "    ")
    setattr(fit, "__signature__", signature.replace(parameters=parameters))


_take_in_options()
