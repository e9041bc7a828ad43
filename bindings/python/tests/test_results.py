"""Arguments, warnings, results, and the way to other packages."""
import copy
import html
import io
import pickle
import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from conftest import CHAIN, assert_same, chain, pairs, quick, study

import npngm
from npngm import _prototypes, errors
from npngm._library import c


@pytest.mark.parametrize("options, words", [
    ({"chains": -1}, "chains takes a whole number"),
    ({"draws": 2.5}, "draws takes a whole number"),
    ({"seed": 2**64}, r"seed takes a whole number below 2\^64"),
    ({"tolerance": 2}, "tolerance is 2, but must be below 1"),
    ({"hidden": True}, "hidden takes auto or a whole number"),
    ({"robust": "no"}, "robust takes"),
    ({"preset": "fast"}, r"preset takes default\|paper"),
    ({"density": 0.1}, "density takes A,B"),
    ({"tolerence": 0.1}, "no argument tolerence; did you mean tolerance"),
    ({"sheet": "first"}, "no argument sheet"),
    ({"lags": 2}, "lags needs time"),
    ({"max_draws": 100}, "draws=0"),
    ({"only_chain": 3}, "past chains=2"),
    ({"threshold": 0.5, "fdr": 0.1}, "not both"),
    ({"level": 95}, "level: "),
    ({"groups": {"z": "left"}}, "groups: no fitted column"),
    ({"prior_edges": [("a", "a", 1)]}, "prior_edges: 'a' is paired with itself"),
    ({"prior_edges": [("a", "b", "maybe")]}, "prior_edges: 'maybe'"),
    ({"time_limit": 0}, "time_limit is 0"),
    ({"memory_limit": "lots"}, "memory_limit takes"),
])
def test_bad_arguments_are_named(options, words):
    with pytest.raises(errors.ArgumentError, match=words):
        quick(chain(), **options)


def test_time_limit():
    with pytest.raises(errors.LimitError, match="time_limit"):
        quick(chain(), time_limit=1e-9)
    with pytest.warns(npngm.warnings.TimeLimitWarning, match="result so far"):
        npngm.fit(chain(), warmup=0, draws=10**9, time_limit=1)


def test_memory_limit():
    with pytest.raises(errors.LimitError):
        quick(chain(), memory_limit="1K")


def test_warnings_have_classes_and_name_arguments():
    with pytest.warns(npngm.warnings.ConvergenceWarning, match=r"\(draws=") as caught:
        result = npngm.fit(chain(), draws=8)
    assert caught[-1].filename == __file__
    again = pickle.loads(pickle.dumps(result.warnings[-1]))
    assert (again.option, again.severity) == ("draws", "fault")
    assert "--" not in repr(result) and "warning: " in repr(result)


def test_every_code_has_a_class():
    names = [name for code in range(100) if (name := c.warning_name(code))]
    classes = {npngm.warnings.class_of(name) for name in names} - {npngm.NpngmWarning}
    assert len(classes) == len(names) > 20


def test_prototypes_are_the_headers():
    include = Path(__file__).parents[3] / "include"
    if not include.exists():
        pytest.skip("the headers are not beside the tests")
    text = " ".join(path.read_text(encoding="utf-8") for path in include.rglob("*.h"))
    declared = {name: [returns, *(each for each in takes.split(",") if each != "void")]
                for returns, name, takes in
                re.findall(r"NPN_API ([\w *]+?)npn_(\w+)\(([^)]*)\);", text)}

    def possible(words):
        p = _prototypes
        if "*" in words or "npn_progress" in words:
            return [p.POINTER, p.TEXT] if "char" in words else [p.POINTER]
        return [{"npn_status": p.STATUS, "size_t": p.SIZE, "uint64_t": p.U64, "double": p.REAL,
                 "void": None}.get(words.split()[0], p.INT)]

    for name, types in _prototypes.PROTOTYPES.items():
        assert len(types) == len(declared[name]), name
        assert all(ours in possible(words) for ours, words in zip(types, declared[name])), name


def test_printing_gives_the_summary(plain, full):
    assert re.search(r"Table +200 rows, 4 columns", str(plain))
    assert 'covariates=["age", "site"]' in str(full)


def test_edges_and_matrices_agree(plain):
    edges = plain.edges(all_pairs=True)
    assert len(edges) == 6 and pairs(edges[edges["selected"]]) == CHAIN
    for start, end, weight in edges[["from", "to", "partial_correlation"]].to_numpy():
        assert plain.partial_correlations().loc[end, start] == weight
    assert plain.probabilities().loc["a", "b"] == edges["probability"][0]
    assert plain.view(fdr=0.9).edges(threshold=1).empty


def test_rows_and_groups_are_labelled(full):
    assert full.imputed()[["row", "column"]].values.tolist() == [["r3", "b"], ["r50", "b"]]
    assert full.row_scores()["row"].tolist() == [f"r{row}" for row in range(240)]
    edges = full.edges(all_pairs=True).set_index(["group", "from", "to"])
    for group in ("control", "treated"):
        assert full.probabilities(group).loc["a", "d"] == edges["probability"][group, "a", "d"]
    assert 0 <= full.difference_probability() <= 1
    assert full.strength_factors()["group"].tolist() == ["treated"]
    assert set(full.temporal_differences(all_pairs=True)["from"]) == set(full.nodes()["name"])
    assert list(full.subject_lags())[:3] == ["subject", "from", "to"]
    with pytest.raises(errors.ArgumentError, match="control"):
        full.precision()


def test_an_output_that_the_fit_lacks(plain):
    with pytest.raises(errors.StateError, match=r"covariates=\.\.\."):
        plain.effects()


def test_serialisation(full, tmp_path):
    for again in (pickle.loads(pickle.dumps(full)), copy.deepcopy(full)):
        assert_same(again, full)
        pd.testing.assert_frame_equal(again.imputed(), full.imputed())
    path = tmp_path / "fit.npn"
    full.save(path)
    assert npngm.load(path).imputed()["row"].tolist() == [3, 50]
    path.write_bytes(path.read_bytes()[:-9])
    with pytest.raises(errors.FormatError, match="fit.npn"):
        npngm.load(path)
    with pytest.raises(FileNotFoundError, match="absent"):
        full.save(tmp_path / "absent" / "fit.npn")


def test_prediction(plain):
    rows = chain(seed=5).set_axis(range(200, 400))
    predicted = plain.predict(rows[["d", "c", "a"]], targets="b", level=0.9)
    assert 0.82 < rows["b"].between(predicted.lower["b"], predicted.upper["b"]).mean() < 0.97
    pd.testing.assert_series_equal(predicted.median["a"], rows["a"])
    np.testing.assert_allclose(plain.predict(rows, each=True).mean["b"], predicted.mean["b"])
    np.testing.assert_allclose(plain.residuals(rows), plain.latent(rows.to_numpy()), atol=1e-9)
    with pytest.warns(npngm.warnings.TableWarning, match="'b'"):
        plain.predict(rows.drop(columns="b"))
    with pytest.raises(errors.DataError, match="none of the fitted"):
        plain.predict(rows.add_prefix("x"))


def test_new_rows_as_a_series_or_like_the_fitted_array(plain):
    pd.testing.assert_frame_equal(plain.latent(chain().iloc[5]), plain.latent(chain().iloc[5:6]))
    values = chain().to_numpy()
    adjusted = quick(values, covariates=0)
    pd.testing.assert_frame_equal(adjusted.residuals(values),
                                  adjusted.residuals(pd.DataFrame(values)))
    with pytest.raises(errors.DataError, match="2 columns, and the fit 3"):
        adjusted.latent(values[:, :2])


def test_synthetic_rows_can_be_fitted_again(full):
    assert quick(full.synthesise(), time="date", subject="who", by="arm").group_names == [
        "control", "treated"]
    like = study().drop(columns=list("abcd")).iloc[100:140]
    rows = full.synthesise(like=like)
    assert rows["who"].equals(like["who"]) and rows[list("abcd")].notna().all(axis=None)


def test_report_shows_inline(plain, tmp_path):
    report = plain.view(title='A "title"').report(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text(encoding="utf-8") == report
    assert html.unescape(re.search('srcdoc="([^"]*)"', report._repr_html_())[1]) == report
    assert "<svg" in plain.export("svg")


def test_networkx(plain, full):
    pytest.importorskip("networkx")
    graph = plain.view(groups={"a": "left"}).to_networkx()
    assert set(graph.edges) == CHAIN and graph.nodes["a"]["group"] == "left"
    assert graph.edges["a", "b"]["weight"] == plain.partial_correlations().loc["a", "b"]
    assert full.to_networkx("temporal", "treated").has_edge("a", "a", key=1)
    assert len(full.to_networkx("differences")) == 4


def test_plot(plain, full):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    first, second, third = figure.subplots(1, 3)
    assert plain.view(groups={"a": "left", "b": "right"}).plot(ax=first) is first
    assert len(first.collections[0].get_segments()) == 3
    assert [text.get_text() for text in first.texts] == list("abcd")
    full.view(threshold=0).plot("temporal", "control", layout="force", ax=second)
    assert len(second.patches) == 12
    full.view(threshold=1).plot("differences", ax=third)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        figure.savefig(io.BytesIO())


@pytest.fixture
def pyplot():
    pytest.importorskip("matplotlib").use("agg")
    from matplotlib import pyplot
    yield pyplot
    pyplot.close("all")


def test_groups_stand_side_by_side_on_one_scale(full, pyplot):
    view = full.view(threshold=0)
    weights = view.edges()["partial_correlation"].abs()
    for maximum, end in ((None, np.ceil(10 * weights.max()) / 10), (1, 1)):
        panels = view.plot(maximum=maximum)
        assert [axes.get_title() for axes in panels] == ["control", "treated"]
        widths = np.concatenate([axes.collections[0].get_linewidths() for axes in panels])
        np.testing.assert_allclose(widths, 4 * (0.08 + 0.92 * weights / end))
        assert panels[0].artists[0].get_texts()[-1].get_text() == f"+{end:.2f}"
    alone = view.plot(group="treated", maximum=1)
    np.testing.assert_allclose(alone.collections[0].get_linewidths(), widths[6:])


def test_plot_takes_labels_and_a_layout(plain, pyplot):
    axes = plain.plot(labels={"b": "$B"}, layout=dict(d=(0, 0), c=(0, 2), b=(8, 2), a=(8, 0)))
    assert [(text.get_text(), *text.xy) for text in axes.texts] == [
        ("a", 1, -0.25), ("$B", 1, 0.25), ("c", -1, 0.25), ("d", -1, -0.25)]
    for wrong in ({"labels": ["a"]}, {"layout": [[0, 1]]}, {"maximum": 0}, {"kind": "pie"},
                  {"ax": axes, "kind": "centrality"}):
        with pytest.raises(errors.ArgumentError, match=f"^{next(iter(wrong))}: "):
            plain.plot(**wrong)


def test_charts_show_the_tables(plain, full, pyplot):
    def names(axes):
        return [label.get_text() for label in axes.get_yticklabels()]

    def marks(axes, series):
        """The lower end, mean and upper end in each row, from the top."""
        ends = np.array(axes.collections[series].get_segments())[:, :, 0]
        means, y = axes.lines[1 + series].get_data()
        return np.column_stack([ends[:, 0], means, ends[:, 1]])[np.argsort(y)]

    axes = full.plot(kind="intervals")
    pairs = full.view(all_pairs=True).edges()
    pairs = pairs.set_index(["group", pairs["from"] + " – " + pairs["to"]])
    assert set(names(axes)) == set(pairs[pairs["selected"]].index.get_level_values(1))
    np.testing.assert_allclose(marks(axes, 1), pairs.loc["treated"].loc[
        names(axes), ["lower", "partial_correlation", "upper"]])

    panels = plain.plot(kind="centrality")
    nodes = plain.nodes().sort_values("strength", ascending=False)
    assert (names(panels[0]), panels[2].get_xlabel()) == (list(nodes["name"]), "Closeness")
    np.testing.assert_allclose(marks(panels[2], 0),
                               nodes[["closeness_lower", "closeness", "closeness_upper"]])

    cells = full.plot("temporal", kind="evidence")[1].images[0].get_array()
    for _, pair in full.view(all_pairs=True).temporal().query("group == 'treated'").iterrows():
        rank = ["own", "absent", "undecided", "present"].index(
            "own" if pair["from"] == pair["to"] else pair["evidence"])
        assert cells["abcd".index(pair["from"]), "abcd".index(pair["to"])] == rank
    assert names(plain.view(threshold=1).plot(kind="intervals")) == []


def test_draws_are_by_chain_and_draw(plain):
    draws = plain.draws(precision=True)
    traces = plain.traces().pivot(index="chain", columns="draw", values="strength")
    np.testing.assert_array_equal(draws["strength"], traces)
    np.testing.assert_allclose(draws["precision"].mean(axis=(0, 1)), plain.precision(), atol=0.02)


def test_arviz(plain):
    arviz = pytest.importorskip("arviz")
    data = plain.to_arviz(precision=True)
    assert dict(data.posterior.sizes) == {"chain": 2, "draw": 200, "from": 4, "to": 4}
    assert float(arviz.rhat(data, var_names=["strength"])["strength"]) < 1.2
