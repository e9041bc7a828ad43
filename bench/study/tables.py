#!/usr/bin/python3
"""Rewrite the tables of docs/developers/paper-study.md from the study's results.

Each stands between the comments <!-- NAME --> and <!-- end -->. The exit status is 1 unless the
default's mean MCC is above every other method's on the tables that both fitted.
"""
import re
import sys
from math import sqrt
from statistics import mean, variance

from records import DESIGNS, LABELS, MODELS, RESULTS, ROOT, Record, figures, load_methods, replicates

Methods = dict[str, list[Record]]


def markdown(header: list[str], rows: list[list[str]]) -> str:
    rule = ["---"] + ["--:"] * (len(header) - 1)
    return "".join(f"| {' | '.join(row)} |\n" for row in [header, rule, *rows])


def overall(records: list[Record], metric: str) -> float:
    """Each design weighs the same."""
    return mean(mean(figures(records, design, metric)) for design in DESIGNS)


def leads(ours: list[Record], theirs: list[Record]) -> list[Record]:
    """Their records of the tables that we fitted too, with our lead in place of their MCC."""
    mcc = {(record.design, record.rep): record.mcc for record in ours}
    return [r._replace(mcc=mcc[r.design, r.rep] - r.mcc) for r in theirs if (r.design, r.rep) in mcc]


def with_error(records: list[Record]) -> str:
    """The overall MCC, and its standard error if every design has two replicates."""
    groups = [figures(records, design, "mcc") for design in DESIGNS]
    text = f"{overall(records, 'mcc'):+.3f}"
    if min(map(len, groups)) < 2:
        return text
    return f"{text} ± {sqrt(sum(variance(g) / len(g) for g in groups)) / len(groups):.3f}"


def summary(methods: Methods) -> str:
    metrics = ("sensitivity", "specificity", "mcc")
    rows = [
        [LABELS[method], replicates(records),
         *(f"{overall(records, metric):.3f}" for metric in metrics),
         "" if method == "default" else with_error(leads(methods["default"], records))]
        for method, records in methods.items()
    ]
    return markdown(["method", "replicates", "sensitivity", "specificity", "MCC",
                     "the default's lead on the same tables"], rows)


def by_design(methods: Methods) -> str:
    rows = [
        [f"{MODELS[design.model]}, p = {design.p}",
         *(f"{mean(figures(records, design, 'mcc')):.2f}" for records in methods.values())]
        for design in DESIGNS
    ]
    return markdown(["mean MCC", *(LABELS[method] for method in methods)], rows)


def main() -> None:
    methods = load_methods(RESULTS)
    tables = {"summary": summary(methods), "by design": by_design(methods)}
    page = ROOT / "docs/developers/paper-study.md"
    page.write_text(re.sub(r"(?s)(<!-- ([\w ]+) -->\n).*?(<!-- end -->)",
                           lambda found: f"{found[1]}\n{tables[found[2]]}\n{found[3]}",
                           page.read_text()))
    print(tables["summary"], end="")
    default = methods.pop("default")
    for method, records in methods.items():
        if overall(leads(default, records), "mcc") <= 0:
            sys.exit(f"the default is not ahead of {LABELS[method]}")


if __name__ == "__main__":
    main()
