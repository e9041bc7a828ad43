#!/usr/bin/python3
"""How often the checks warn on the two panels and on look-alikes, and what they cost.

`rates` calls the checks alone, and takes a minute or two. `cost` sets their time beside that of a
whole default fit on one thread, which includes them, and needs an idle machine.
"""
import argparse
import time
from collections import Counter
from collections.abc import Mapping, Sequence
from ctypes import byref, c_char_p, c_int, c_size_t, c_void_p
from typing import Any, NamedTuple

import field
import numpy as np
import panel
from library import LIBRARY, Array, Fit, call
from numpy.random import Generator

LIBRARY.npn_checks_warning_count.restype = c_size_t
LIBRARY.npn_checks_warning_at.restype = c_void_p
for getter in "name", "option", "message":
    getattr(LIBRARY, f"npn_warning_{getter}").restype = c_char_p

NOTICE, HIDDEN_AUTO = 0, c_size_t(-1)

# For each kind of study: the options that suit it, and the columns that they take.
REMEDIES: dict[str, dict[str, tuple[str, ...]]] = {
    "batches": {"covariates": ("batch", "age")},
    "sites": {"covariates": ("batch", "age")},
    "hidden": {"hidden": ()},
    "wild": {"robust": ()},
    "reads": {"compositional": ()},
    "series": {"time": ("time",)},
    "diary": {"subject": ("person",), "time": ("time",)},
    "groups": {"by": ("group",)},
    "arms": {"by": ("group",)},
    "alike": {"by": ("group",)},
}


class Drawn(NamedTuple):
    name: str
    option: str
    message: str


def texts(words: Sequence[Any]) -> Any:
    return (c_char_p * len(words))(*(str(word).encode() for word in words))


def is_numeric(column: Any) -> bool:
    return not isinstance(column[0], str)


def describe(data: c_void_p, name: str, column: Any, option: str | None) -> None:
    n = len(column)
    if option == "time":
        call("data_set_times", data, name.encode(), np.array(column, float), n, 1, c_int(0))
    elif option == "covariates" and is_numeric(column):
        call("data_add_covariate", data, name.encode(), np.array(column, float), n, 1)
    else:
        verbs = {"covariates": "add_category", "subject": "set_subjects", "day": "set_days",
                 "by": "set_groups", None: "add_labels"}
        call(f"data_{verbs[option]}", data, name.encode(), texts(column), n)


def check(nodes: Array, about_rows: Mapping[str, Any], given: Mapping[str, Sequence[str]],
          lags: int = 1) -> list[Drawn]:
    """As the command has it, a column that no option takes is a node, or labels if it has words."""
    roles = {name: option for option, names in given.items() for name in names}
    numbers = [name for name, column in about_rows.items() if name not in roles and is_numeric(column)]
    table = np.column_stack([*(about_rows[name] for name in numbers), nodes]).astype(float)
    (n, p), names = table.shape, numbers + [f"v{d + 1}" for d in range(nodes.shape[1])]
    data, options, checks = c_void_p(), c_void_p(), c_void_p()

    call("data_create", table, n, p, *(step // 8 for step in table.strides), byref(data))
    call("data_set_names", data, texts(names), p)
    for name, column in about_rows.items():
        if name not in numbers:
            describe(data, name, column, roles.get(name))
    call("options_create", c_int(0), byref(options))
    call("options_set_hidden", options, HIDDEN_AUTO if "hidden" in given else 0)
    call("options_set_robust", options, c_int("robust" in given))
    call("options_set_compositional", options, c_int("compositional" in given))
    call("options_set_lags", options, lags)
    call("checks_create", data, options, byref(checks))

    drawn = []
    for index in range(LIBRARY.npn_checks_warning_count(checks)):
        warning = c_void_p(LIBRARY.npn_checks_warning_at(checks, c_size_t(index)))
        if LIBRARY.npn_warning_severity(warning) != NOTICE:
            drawn.append(Drawn(LIBRARY.npn_warning_name(LIBRARY.npn_warning_get_code(warning)).decode(),
                               (LIBRARY.npn_warning_option(warning) or b"").decode(),
                               LIBRARY.npn_warning_message(warning).decode()))
    LIBRARY.npn_checks_destroy(checks)
    LIBRARY.npn_options_destroy(options)
    LIBRARY.npn_data_destroy(data)
    return drawn


def tally(tables: Sequence[list[Drawn]]) -> str:
    counts = Counter(name for drawn in tables for name in {warning.name for warning in drawn})
    return ", ".join(f"{name} {count}" for name, count in counts.most_common()) or "none"


def accuracy_rates(reps: int, seed: int) -> None:
    warned = 0
    for design in panel.DESIGNS:
        tables = [check(panel.simulate(design, rep, seed)[0], {}, {}) for rep in range(reps)]
        warned += sum(map(bool, tables))
        print(f"{design:20} {tally(tables)}", flush=True)
    print(f"accuracy panel: {warned} of {reps * len(panel.DESIGNS)} tables draw a warning\n")


def field_rates(reps: int, seed: int) -> None:
    print(f"{'of ' + str(reps) + ' tables':20} name the option: without it, with it; all warnings likewise")
    for design in field.DESIGNS:
        remedy = REMEDIES[design.split("_")[0]]
        studies = [field.simulate(design, rep, seed) for rep in range(reps)]
        before = [check(study.nodes, study.about_rows, {}) for study in studies]
        after = [check(study.nodes, study.about_rows, remedy) for study in studies]
        for option in remedy:
            wanted = "covariates" if option == "by" else option
            without, given = (sum(any(w.option == wanted for w in drawn) for drawn in tables)
                              for tables in (before, after))
            print(f"{design:20} {option:14} {without:4} {given:4}   {tally(before)}; {tally(after)}",
                  flush=True)


def dense_items(rng: Generator) -> Array:
    """A questionnaire in which two pairs in five are joined, all positively."""
    p, n = rng.integers(12, 31), rng.integers(300, 2000)
    upper = np.triu(rng.random((p, p)) < 0.4, 1) * rng.uniform(0.3, 1, (p, p))
    omega = np.eye(p) - 0.88 * (upper + upper.T) / np.linalg.eigvalsh(upper + upper.T)[-1]
    return 1.0 + np.searchsorted([-1.2, -0.4, 0.4, 1.2], field.noise(omega, n, rng))


def few_columns(rng: Generator) -> Array:
    """So few that an ordinary graph joins much of them, with rows enough to show it."""
    return field.noise(panel.random_graph(int(rng.integers(5, 13)), rng), int(rng.integers(100, 3000)), rng)


def single_cells(rng: Generator) -> Array:
    """Counts that are mostly 0, at depths that vary. They are checked as a composition."""
    p, n = 60, 2000
    latent = field.noise(panel.random_graph(p, rng), n, rng) * rng.uniform(0.5, 1.2, p)
    means = np.exp(latent + rng.uniform(-3.5, 2.5, p) + rng.normal(0, 0.6, (n, 1)))
    return np.asarray(rng.poisson(means), float)


def look_alike_rates(reps: int, seed: int) -> None:
    print(f"\n{'of ' + str(reps) + ' tables':20} that fit the model, but look as if they might not")
    for make in dense_items, few_columns, single_cells:
        given = {"compositional": ()} if make is single_cells else {}
        tables = [check(make(np.random.default_rng([seed, rep])), {}, given) for rep in range(reps)]
        print(f"{make.__name__:20} {tally(tables)}", flush=True)


def cost(reps: int, seed: int) -> None:
    added = []
    print(f"{'design':20} {'checks ms':>9} {'fit ms':>9} {'added':>6}")
    for design in panel.DESIGNS:
        checks = fits = 0.0
        for rep in range(reps):
            table = panel.simulate(design, rep, seed)[0]
            fits += Fit(table, threads=1, max_draws=1000).seconds  # the cap only raises the share
            start = time.perf_counter()
            check(table, {}, {})
            checks += time.perf_counter() - start
        added.append(checks / (fits - checks))
        print(f"{design:20} {1e3 * checks / reps:9.2f} {1e3 * fits / reps:9.1f} {added[-1]:6.1%}", flush=True)
    print(f"the checks add {np.mean(added):.1%} on average, and at most {max(added):.1%}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("mode", choices=["rates", "cost"])
    parser.add_argument("--reps", type=int, help="tables of each design: 50 for rates, 3 for cost")
    parser.add_argument("--seed", type=int, default=7117)
    args = parser.parse_args()
    if args.mode == "rates":
        accuracy_rates(args.reps or 50, args.seed)
        field_rates(args.reps or 50, args.seed)
        look_alike_rates(args.reps or 50, args.seed)
    else:
        cost(args.reps or 3, args.seed)


if __name__ == "__main__":
    main()
