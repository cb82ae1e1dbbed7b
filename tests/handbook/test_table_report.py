import json

import pytest

from fluxplot.handbook import CASES, evaluate
from fluxplot.reports import table_report


def test_the_listing_has_every_formula():
    text = " ".join(table_report.listing().split())
    assert all(case.formula in text for case in CASES.values())
    assert [row["case"] for row in table_report.listing_dict()["cases"]][:15] == list(range(1, 16))


@pytest.mark.parametrize("name", CASES)
def test_the_command_in_each_description_works(name):
    description = table_report.description(name)
    case, *pairs = description.split("fluxplot table ")[1].split()
    result = evaluate(case, **dict(pair.split("=") for pair in pairs))
    report = json.loads(json.dumps(table_report.result_dict(result), allow_nan=False))
    assert report["case"] == name
    assert report["q"] == pytest.approx(report["S"] * report["k"] * (report["T1"] - report["T2"]))
    for text in (description, table_report.result_text(result), table_report.listing()):
        assert max(map(len, text.splitlines())) <= table_report.WIDTH


def test_a_furnace_is_split_into_its_parts():
    result = evaluate("furnace", a=0.5, b=0.6, c=0.7, L=0.1, k=1.04, T1=500, T2=50)
    text = " ".join(table_report.result_text(result).split())
    assert "q 11.891 kW" in text and "edges S = 3.888 m q = 1819.6 W" in text


def test_what_is_not_known_is_null():
    report = table_report.result_dict(evaluate(10, D=1))
    assert [report[key] for key in ("S", "k", "T1", "T2", "q", "R", "warnings")] == [2, *[None] * 5, []]
