import re
import runpy
from pathlib import Path

import numpy as np
import pytest

import storygen
from storygen.solve.ordering.components import number_lines
from storygen.solve.ordering.relaxation.program import WHOLE, Relaxation
from tests.rendering import layer
from tests.solve.ordering.instances import all_valid, crossings

ROOT = Path(__file__).parents[2]


def example_of(page):
    text = (ROOT / f"docs/contributing/{page}.md").read_text("utf-8")
    (example,) = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    assert "\nassert " in example
    return example


def run_example(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {}
    exec(example_of(page), names)
    return names


def test_the_claims_of_the_placement_example_hold(monkeypatch):
    assert run_example("placement", monkeypatch)["count"].objective == "count"


def test_the_claims_of_the_ordering_example_hold(monkeypatch):
    assert run_example("ordering", monkeypatch)["normal"].crossings == 0


def test_the_worked_example_of_the_relaxation_has_the_numbers_that_it_gives(tmp_path):
    text = (ROOT / "docs/contributing/ordering.md").read_text("utf-8")
    (example,) = re.findall(r"```yaml\n(.*?)```", text, re.DOTALL)
    (tmp_path / "a.yaml").write_text(example)
    instance, names = number_lines(layer(storygen.load(tmp_path / "a.yaml")), straight_trips=False)
    relaxation = Relaxation(instance)
    relaxation.solve(10**5)
    pairs = relaxation.pairs
    assert f"{len(set(pairs.vertex))} vertices" in text
    assert f"makes {len(pairs.graph.weight)} edges" in text

    # The table's edges are those that carry the cycle's amount.
    in_cycle = np.isin(relaxation.path, relaxation.certificate.paths)
    found = set()
    for tie in pairs.linked[in_cycle[pairs.edge]]:
        pair = sorted(names[instance.line_of_node[nodes[tie]]] for nodes in (pairs.first, pairs.second))
        found.add((*pair, instance.graph.layer[pairs.first[tie]] + 1))
    table = re.findall(r"^\| (\w+) and (\w+) \| (\d) \| (\d) \|", text, re.MULTILINE)
    assert found == {(one, other, int(min(scenes))) for one, other, *scenes in table}
    assert f"These {len(found)} edges" in text
    assert relaxation.certificate.amount.sum() / WHOLE == pytest.approx(1, abs=0.05)

    orders = [[names.index(name) for name in order.split()] for order in ["Ann Bob Cy"] * 2 + ["Ann Cy Bob"]]
    assert all_valid(instance.steps, orders)
    assert relaxation.bound == crossings(*orders) == 1


def test_the_example_of_a_kernel_runs(tmp_path):
    (file := tmp_path / "example.py").write_text(example_of("kernels"), "utf-8")
    assert runpy.run_path(str(file))["count_descents"]([2, 1], 2) == 1
