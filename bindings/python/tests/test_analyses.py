"""The analyses of a result, against the command's."""
import io
import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import CHAIN, SHORT, chain, pairs, quick, study

import npngm


def assert_as_printed(frame, text):
    printed = pd.read_csv(io.StringIO(text))
    assert list(frame.columns) == list(printed.columns)
    numbers = frame.select_dtypes(["number", "bool"])
    np.testing.assert_allclose(numbers.astype(float), printed[numbers.columns], 1e-5, 1e-9)


def test_the_tables_are_the_commands(plain, npn, tmp_path):
    plain.save(tmp_path / "fit.npn")
    chain().to_csv(tmp_path / "table.csv", index=False)
    for name in ["edge_contrasts", "node_contrasts", "communities"]:
        flag = "--" + name.replace("_", "-")
        assert_as_printed(getattr(plain, name)(), npn("show", "fit.npn", flag, "-"))
    assert_as_printed(plain.check(chain(), seed=3),
                      npn("check", "fit.npn", "table.csv", "--seed", 3))
    assert_as_printed(plain.plan([30, 60], replicates=2, threads=1),
                      npn("plan", "fit.npn", "--rows", "30,60", "--replicates", 2, "--threads", 1))
    assert plain.methods() == npn("show", "fit.npn", "--methods", "-")
    assert pairs(plain.node_contrasts(strongest=2).rename(
        columns={"first": "from", "second": "to"})) == {("b", "c")}
    assert plain.co_membership().loc["c", "d"] > 0.9


def test_each_group_has_its_own(full):
    swapped = chain().rename(columns={"b": "d", "d": "b"})
    both = quick(pd.concat([chain().assign(arm="x"), swapped.assign(arm="y")], ignore_index=True),
                 by="arm")
    assert both.co_membership("x").loc["a", "b"] > 0.5 > both.co_membership("y").loc["a", "b"]
    assert set(full.communities()["group"]) == {"control", "treated"}
    assert full.check(study())["flagged"].dtype == bool


def test_other_priors_stay_with_the_result(plain):
    result = pickle.loads(pickle.dumps(quick(chain(), sensitivity=True).view(level=0.9)))
    priors = result.sensitivity()
    assert pairs(priors[priors["holds"] & (priors["evidence"] == "present")]) == CHAIN
    with pytest.raises(npngm.errors.StateError, match="sensitivity=True"):
        plain.sensitivity()


def test_rows_come_from_the_selected_graph(plain):
    rows = plain.view(threshold=1).synthesise(2000, selected=True)
    assert abs(rows.corr("spearman").loc["c", "d"]) < 0.1


@pytest.mark.parametrize("indexed", [False, True])
def test_networkx_gets_the_nodes_figures_and_attributes(plain, full, indexed):
    pytest.importorskip("networkx")
    items = pd.DataFrame({"name": ["a", "b", "c", "unfitted"], "set": list("xxyy"),
                          "wording": list("pqrs")})
    shown = plain.view(groups=items.set_index("name") if indexed else items)
    graph = shown.to_networkx()
    assert graph.edges["b", "c"]["absolute_weight"] == abs(graph.edges["b", "c"]["weight"])
    assert graph.nodes["b"]["bridge_strength"] == shown.nodes()["bridge_strength"][1]
    assert (graph.nodes["c"]["group"], graph.nodes["c"]["wording"]) == ("y", "r")
    assert not graph.nodes["d"].keys() & {"group", "wording"}
    assert full.view(groups=items).to_networkx("between", "treated").nodes["a"] == {
        "group": "x", "wording": "p"}


def test_a_note_names_the_reference_where_it_is_not_the_first_category():
    frame = chain().assign(visit=pd.Categorical(["pre", "post"] * 100, ["pre", "post"]))
    for role in ["by", "covariates"]:
        with pytest.warns(npngm.NpngmWarning) as heard:
            npngm.fit(frame, **{role: "visit"}, **SHORT)
        assert any("(reference={'visit': 'pre'})" in str(each.message) for each in heard)
    assert quick(frame, by="visit").group_names == ["post", "pre"]
    assert quick(frame, by="visit", reference={"visit": "pre"}).group_names == ["pre", "post"]
