"""The Python blocks of the manual run."""
import re
import warnings
from pathlib import Path

import pytest
from conftest import CHAIN, chain, pairs

ROOT = Path(__file__).parents[3]


def run_blocks(page):
    if not (ROOT / page).exists():
        pytest.skip("the manual is not beside the tests")
    names = {}
    text = (ROOT / page).read_text(encoding="utf-8")
    with warnings.catch_warnings():
        exec("".join(re.findall(r"(?ms)^```python\n(.*?)^```$", text)), names)
    return names


def test_the_page(monkeypatch, tmp_path):
    pytest.importorskip("sklearn")
    monkeypatch.chdir(tmp_path)
    edges = run_blocks("docs/reference/python.md")["result"].edges()
    assert pairs(edges) == {("sleep", "mood"), ("mood", "energy"), ("energy", "appetite")}


def test_the_readme(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    chain().to_csv("table.csv", index=False)
    assert pairs(run_blocks("README.md")["edges"]) == CHAIN
    assert (tmp_path / "report.html").exists()
