"""Whatever form a table comes in, the fit is that of its plain numbers."""
import datetime
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from conftest import ANSWERS, CHAIN, SHORT, assert_same, chain, pairs, quick, study

import npngm
from npngm.errors import ArgumentError, DataError
from npngm.warnings import TableWarning


def test_finds_the_chain():
    assert pairs(npngm.fit(chain()).edges()) == CHAIN


@pytest.mark.parametrize("form", [
    np.asfortranarray, lambda x: np.repeat(x, 2, axis=1)[:, ::2], lambda x: x[::-1].copy()[::-1],
    lambda x: x.astype(">f8"), lambda x: x.astype(object), lambda x: x.tolist(),
    lambda x: x.astype(str), lambda x: pd.DataFrame(x).astype("Float64"),
    lambda x: [[Decimal(str(cell)) for cell in row] for row in x.tolist()]])
def test_memory_orders_and_types(form):
    values = chain().to_numpy()
    assert_same(quick(form(values)), quick(values))


@pytest.mark.parametrize("dtype", [float, int, bool])
def test_masked_cells_are_empty(dtype):
    values = (chain() * 1.2).round().to_numpy().astype(dtype)
    mask = np.random.default_rng(1).random(values.shape) < 0.05
    result = quick(np.ma.array(values, mask=mask))
    assert_same(result, quick(np.where(mask, np.nan, values)))
    assert set(zip(*result.imputed()[["row", "column"]].to_numpy().T)) == set(zip(*mask.nonzero()))


def test_masked_records():
    records = np.ma.array(chain().to_records(index=False).view(np.ndarray))
    records["b"][4] = np.ma.masked
    assert quick(records).imputed()[["row", "column"]].values.tolist() == [[4, "b"]]


def test_nullable_ordered_and_boolean_columns():
    frame = chain()
    typed = pd.DataFrame({"a": pd.qcut(frame["a"], 4, ANSWERS), "b": frame["b"] > 1,
                          "c": (frame["c"] * 3).round().astype("Int64"),
                          "d": (frame["d"] > 1).astype("boolean")})
    numbers = pd.DataFrame({"a": typed["a"].cat.codes + 1, "b": typed["b"], "c": typed["c"],
                            "d": typed["d"]}).astype(float)
    for column in "acd":
        typed.loc[7, column] = numbers.loc[7, column] = np.nan
    result = quick(typed)
    assert_same(result, quick(numbers))
    assert result.imputed()["level"][0] in ANSWERS
    assert list(result.synthesise(50)["a"].cat.categories) == ANSWERS
    pd.testing.assert_frame_equal(result.latent(typed.astype({"a": object})),
                                  result.latent(numbers))


def test_an_order_of_numbers_is_kept():
    frame = chain()
    falling = frame.assign(a=pd.qcut(frame["a"], 3, [30, 20, 10]))
    result = quick(falling)
    assert result.partial_correlations().loc["a", "b"] > 0.2
    latent = result.latent(frame.iloc[:2].assign(a=[30, 10]))["a"]
    assert latent[0] < 0 < latent[1]


def test_labels_and_dates_are_set_aside_aloud():
    frame = study()[["a", "who", "b", "date", "c", "site"]].astype({"site": "category"})
    with pytest.warns(npngm.NpngmWarning) as caught:
        result = npngm.fit(frame, **SHORT)
    assert list(result.columns) == list("abc")
    assert caught[0].category is TableWarning and caught[0].filename == __file__
    assert caught[0].message.columns == ("who", "date", "site")
    assert any('(covariates=["who"])' in str(each.message) for each in caught)


def test_two_labels_are_a_node_if_asked_for():
    frame = study()
    assert_same(quick(frame, columns=["a", "arm"]),
                quick(frame.assign(arm=frame["arm"] == "treated"), columns=["a", "arm"]))
    with pytest.raises(DataError, match='"who" has no order'):
        quick(frame, columns=["a", "who"])


@pytest.mark.parametrize("form", [
    lambda dates: dates.dt.date, lambda dates: dates.astype(str),
    lambda dates: dates.dt.tz_localize("Europe/Paris"), lambda dates: dates.dt.to_period("D"),
    lambda dates: dates.dt.strftime("%Y%m%d").astype(int), lambda dates: dates - dates[0],
    lambda dates: dates + pd.Timedelta(hours=9), lambda dates: dates.astype("category"),
    lambda dates: [datetime.time(day) for day in (dates - dates[0]).dt.days]])
def test_forms_of_time(form):
    frame = study().sample(frac=1, random_state=1)
    options = {"columns": list("acd"), "subject": "who"}
    assert_same(quick(frame.assign(date=form(frame["date"])), time="date", **options),
                quick(frame, time="step", **options))


def test_roles_in_the_index():
    options = {"columns": list("abcd"), "subject": "who", "time": "date"}
    result = quick(study().set_index(["who", "date"]), **options)
    assert_same(result, quick(study(), **options))
    assert result.imputed()["row"][0] == ("p0", pd.Timestamp("2024-01-23"))


def test_labels_need_not_be_texts():
    columns = pd.MultiIndex.from_product([["x", "y"], [1, 2]])
    result = quick(chain().set_axis(columns, axis="columns"), exclude=("y", 2))
    assert pairs(result.edges()) == {(("x", 1), ("x", 2)), (("x", 2), ("y", 1))}
    assert pairs(quick(chain().to_numpy(), exclude=0).edges()) == {(1, 2), (2, 3)}


def test_missing_codes_hold_for_new_rows_too():
    frame = chain().astype({"b": object})
    frame.loc[3, "a"], frame.loc[4, "b"] = -99, "ND"
    result = quick(frame, missing=[-99, "ND"])
    assert result.imputed()["row"].tolist() == [3, 4]
    assert result.latent(frame).isna().sum().tolist() == [1, 1, 0, 0]


@pytest.mark.parametrize("form", [
    lambda b: b.astype("float32"), lambda b: b.astype("Float32"), lambda b: b.map("{:.2f}".format),
    lambda b: b.map(lambda cell: Decimal(f"{cell:.2f}"))])
def test_a_missing_code_is_compared_as_a_number(form):
    frame = chain()
    frame.loc[4, "b"] = -99.9
    assert quick(frame.assign(b=form(frame["b"])), missing=-99.9).imputed()["row"].tolist() == [4]


def test_a_sparse_matrix():
    counts = np.floor(chain().to_numpy())
    assert_same(quick(pytest.importorskip("scipy.sparse").csr_matrix(counts)), quick(counts))


def test_an_anndata():
    frame = study().rename(str)
    cells = pytest.importorskip("anndata").AnnData(frame[list("abcd")], frame[["arm", "age"]])
    result = quick(cells, covariates="arm")
    assert_same(result, quick(frame, columns=list("abcd"), covariates="arm"))
    pd.testing.assert_frame_equal(result.residuals(cells), result.residuals(frame))


def test_the_times_of_arrow():
    arrow = pytest.importorskip("pyarrow")
    frame, options = study(), {"columns": list("acd"), "subject": "who", "time": "date"}
    expected = quick(frame, **options)
    mornings = frame["date"] + pd.Timedelta(hours=9)
    for times in (frame["date"].dt.date, frame["date"].dt.tz_localize("Europe/Paris"),
                  mornings.dt.tz_localize("Europe/Paris"), frame["date"] - frame["date"][0]):
        column = pd.arrays.ArrowExtensionArray(arrow.array(times))
        assert_same(quick(frame.assign(date=column), **options), expected)


def test_part_of_a_correlation_matrix():
    matrix = chain().corr()
    expected = quick(matrix.loc[list("acd"), list("acd")], correlations=200)
    assert_same(quick(matrix.iloc[::-1], correlations=200, exclude="b"), expected)
    assert_same(quick(matrix.reset_index(), correlations=200, exclude="b"), expected)


def with_cell(cell):
    frame = chain().astype({"b": object}).set_axis(range(100, 300))
    frame.loc[105, "b"] = cell
    return frame


@pytest.mark.parametrize("table, options, error, words", [
    (with_cell("ND"), {}, DataError, 'index 105: "ND" .* column "b" is not a number'),
    (with_cell("yes"), {}, DataError, 'index 105: "yes"'),
    (with_cell(np.inf), {}, DataError, '"b"'),
    (chain().assign(b=1j), {}, DataError, "complex"),
    (chain().assign(b=ANSWERS * 50), {"levels": ANSWERS[1:]}, DataError, '"never" .* levels'),
    (chain().set_axis(list("abca"), axis="columns"), {}, DataError, "two columns are called 'a'"),
    (chain()[["a"]], {}, DataError, "two columns"),
    (chain().iloc[:0], {}, ValueError, "rows|n "),
    (np.zeros((2, 2, 2)), {}, DataError, "shape"),
    ("table.csv", {}, TypeError, "read_csv"),
    (chain(), {"correlations": 50}, DataError, "square"),
    (chain().corr(), {}, DataError, r"correlations=\.\.\."),
    (study(), {"time": "who"}, DataError, "not a count, a date or a time"),
    (study(), {"covariates": "agee"}, ArgumentError, "covariates: .* did you mean 'age'"),
    (study(), {"kind": {"site": "nominal"}}, ArgumentError, "covariates"),
    (study(), {"by": ["arm", "site"]}, ArgumentError, "by: expected one column"),
])
def test_refusals(table, options, error, words):
    with pytest.raises(error, match=words):
        quick(table, **options)


def test_non_detects_and_rare_columns():
    frame = chain()
    frame["b"] = frame["b"].where(frame["b"] > 0.5)
    result = quick(frame.assign(rare=[1, 2] + 198 * [0]), non_detects="all", min_prevalence=0.1)
    assert_same(result, quick(frame, non_detects="b"))
    latent = result.latent(chain().iloc[:2].assign(b=["<0.6", "0.6"]))["b"]
    assert latent[0] < latent[1]


def test_a_refusal_has_every_unseen_taxon():
    unseen = [f"taxon{k}" for k in range(80)]
    with pytest.raises(DataError, match="80 in all.*min_prevalence") as caught:
        quick(chain().assign(**dict.fromkeys(unseen, 0)))
    assert caught.value.columns == tuple(unseen)


def test_a_label_is_one_however_its_accent_is_encoded():
    frame = chain().assign(g=50 * ["caf\u00e9", "tea", "cafe\u0301", "tea"])
    assert_same(quick(frame, covariates="g"),
                quick(frame.assign(g=100 * ["caf\u00e9", "tea"]), covariates="g"))


def test_the_library_blames_by_label():
    with pytest.raises(DataError, match=r"constant.*exclude=\['c'\]") as caught:
        quick(chain().assign(c=1))
    assert caught.value.column == "c"
    with pytest.raises(DataError, match=r"exclude=\['a', 'c'\]"):
        quick(chain().assign(a=np.r_[np.inf, 1:200], c=np.r_[1:200, np.inf]))
    with pytest.raises(DataError, match=r"at index .*\(subject=\.\.\.\)") as caught:
        quick(study().set_axis(range(1000, 1240)), time="step")
    assert caught.value.row >= 1000 and caught.value.option == "subject"
