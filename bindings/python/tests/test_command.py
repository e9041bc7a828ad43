"""The package beside the command, which reads its table and its options by other code."""
import inspect
import io
import re

import numpy as np
import pandas as pd
import pytest
from conftest import ANSWERS, SHORT, assert_same, chain, quick, study

import npngm

FLAGS = [word for name, value in SHORT.items() for word in (f"--{name}", value)]
NODES = {"columns": list("abcd")}
CASES = {
    "": {},
    "--seed 18446744073709551615 --log --stored-draws 16 --latent-interval 3":
        {"seed": 2**64 - 1, "log": True, "stored_draws": 16, "latent_interval": 3},
    "--premap unit --knots even --constraints quartiles --basis-size 5-6 --centre order-statistics "
    "--spline-prior 1,0.6,2":
        {"premap": "unit", "knots": "even", "constraints": "quartiles", "basis_size": (5, 6),
         "centre": "order-statistics", "spline_prior": (1, 0.6, 2)},
    "--spike 0.01 --slab 2,1 --diagonal-penalty 2 --density 2,3 --pilot-scales off --rescaling on":
        {"spike": 0.01, "slab": (2, 1), "diagonal_penalty": 2, "density": (2, 3),
         "pilot_scales": False, "rescaling": True},
    "--setting 0.02,1,1 --setting 0.005,10,30": {"setting": [(0.02, 1, 1), (0.005, 10, 30)]},
    "--learned-slab 4,2,3,0.5 --kind a=ordinal":
        {"learned_slab": (4, 2, 3, 0.5), "kind": {"a": "ordinal"}},
    "--hidden auto --robust": {"hidden": "auto", "robust": True},
    "--compositional": {"compositional": True},
    "--covariates site,smoker,age,arm --kind site=nominal --missing 33":
        {"covariates": ["site", "smoker", "age", "arm"], "kind": {"site": "nominal"},
         "missing": 33},
    "--composition a,b --composition c,d": {"composition": [["a", "b"], ["c", "d"]]},
    "--weights age --composition a,b,c": {"weights": "age", "composition": ["a", "b", "c"]},
    "--covariates date": {"covariates": "date"},
    "--time date --subject who --lags 2": {"time": "date", "subject": "who", "lags": 2},
    "--time step --day week,arm --subject who --by arm":
        {"time": "step", "day": ["week", "arm"], "subject": "who", "by": "arm"},
    "--time date --subject who --covariates date":
        {"time": "date", "subject": "who", "covariates": "date"},
}


def read(text):
    return pd.read_csv(io.StringIO(text))


@pytest.fixture
def theirs(npn, tmp_path):
    def fit(frame, *flags):
        frame.to_csv(tmp_path / "table.csv", index=False)
        npn("fit", "table.csv", "--save", "theirs.npn", *FLAGS, *flags)
        return npngm.load(tmp_path / "theirs.npn")

    return fit


@pytest.mark.parametrize("flags", CASES)
def test_same_options_give_the_same_draws(theirs, flags):
    ours = quick(study(), **NODES, **CASES[flags])
    assert_same(ours, theirs(study(), "--columns", "a,b,c,d", *flags.split()))


def test_paper_preset(theirs):
    frame = chain().assign(a=pd.qcut(chain()["a"], 4, ANSWERS))
    assert_same(quick(frame, preset="paper"),
                theirs(frame, "--preset", "paper", "--levels", ",".join(ANSWERS)))


def test_words_are_read_alike(theirs):
    frame = chain()
    frame["a"] = pd.qcut(frame["a"], 4, ANSWERS)
    frame["b"] = pd.qcut(frame["b"], 4, ["No", "2", "4", "All"]).astype(str)
    frame["c"] = np.where(frame["c"] > 1, "Yes", "no")
    frame["name"] = [f"case {row}" for row in frame.index]
    expected = theirs(frame, "--levels", ",".join(ANSWERS), "--levels", "No,2,4,All")
    assert_same(quick(frame, levels=["No", 2, 4, "All"]), expected)
    ours = quick(frame.astype({"a": str}), levels=[ANSWERS, ["No", 2, 4, "All"]])
    assert_same(ours, expected)
    pd.testing.assert_frame_equal(ours.transformations(), expected.transformations())


def test_correlations_and_prior_edges(theirs, tmp_path):
    matrix = np.log(chain()).corr().round(6)
    (tmp_path / "prior.csv").write_text("a,d,in\nb,c,0.2\n")
    ours = quick(matrix, correlations=200, prior_edges={("a", "d"): "in", ("c", "b"): 0.2})
    assert_same(ours, theirs(matrix, "--correlations", 200, "--prior-edges", "prior.csv"))


@pytest.mark.parametrize("output", ["nodes", "effects", "loadings", "temporal", "between",
                                    "differences", "traces", "transformations"])
def test_tables_are_the_commands(npn, tmp_path, full, output):
    full.save(tmp_path / "ours.npn")
    expected = read(npn("show", "ours.npn", "--all-pairs", "--level", 0.8, f"--{output}", "-"))
    ours = getattr(full.view(all_pairs=True, level=0.8), output)()
    assert list(ours.columns) == list(expected.columns) and len(ours) == len(expected)
    for field in set(ours.select_dtypes("number")):
        np.testing.assert_allclose(ours[field].astype(float), expected[field].astype(float),
                                   1e-3, 1e-3)


@pytest.mark.parametrize("format", ["csv", "graphml", "dot"])
def test_exports_are_the_commands(npn, tmp_path, plain, format):
    plain.save(tmp_path / "ours.npn")
    expected = npn("show", "ours.npn", "--fdr", 0.3, "--format", format, "--title", "T")
    assert plain.view(fdr=0.3, title="T").export(format) == expected


def test_new_rows_are_the_commands(npn, tmp_path, full):
    full.save(tmp_path / "ours.npn")
    rows = study().iloc[:30]
    rows.to_csv(tmp_path / "rows.csv", index=False)
    expected = read(npn("predict", "ours.npn", "rows.csv", "--targets", "c"))
    for result in (full, npngm.load(tmp_path / "ours.npn")):
        ours = result.predict(rows, targets="c")
        for figure in ours._fields:
            np.testing.assert_allclose(getattr(ours, figure)["c"], expected[figure], 1e-3)
    latent = read(npn("latent", "ours.npn", "rows.csv"))
    np.testing.assert_allclose(full.latent(rows), latent[list("abcd")], atol=1e-3)
    synthetic = read(npn("synthesise", "ours.npn", "--rows", 40, "--seed", 3))
    np.testing.assert_allclose(full.synthesise(40, seed=3)[list("abcd")], synthetic[list("abcd")],
                               1e-3)


def test_chains_of_both_merge(theirs):
    with pytest.warns(npngm.NpngmWarning):
        merged = npngm.merge([quick(chain(), only_chain=2), theirs(chain(), "--only-chain", 1)])
    assert_same(merged, quick(chain()))


def test_every_flag_has_its_name_here(npn):
    of_files = {"sheet", "transpose", "names_from", "header", "no_header", "skip", "separator",
                "encoding", "format", "output", "raw_names", "help"}
    of_plot = {"layout", "maximum", "labels", "evidence_plot", "edge_plot", "centrality_plot"}
    flags = {flag.replace("-", "_")
             for flag in re.findall(r"^  --([a-z-]+)", npn("fit", "--help"), re.MULTILINE)}
    assert len(flags) > 60
    names = {*inspect.signature(npngm.fit).parameters, *dir(npngm.Result)}
    assert flags - of_files - of_plot <= names
