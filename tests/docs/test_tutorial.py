"""The tutorial's way of finding a clash blames nobody by the luck of the search."""

import re

import pytest
from pages import apply_diff, blocks_of, shell
from support import ROOT, runtime_with, warm


@pytest.mark.slow
def test_no_cheapest_way_out_charges_a_bystander(here):
    runtime_with("gecode")
    page = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
    softened = set()
    for language, file, code in blocks_of(page.partition("\n## 8.")[0]):
        if language == "diff":
            apply_diff(code, here / (file or "ward.mzn"))
        elif file:
            (here / file).write_text(code, encoding="utf-8")
        elif language == "sh":
            shell(code, check=True)
        elif "why.mzn" in code and (least := re.search(r"^cost (\d+)", code, re.MULTILINE)):
            model = (here / "why.mzn").read_text(encoding="utf-8")
            softened |= set(re.findall(r"stretch_soft\((rules|wishes)", model))
            other = f"constraint sum(cost) <= {least[1]} /\\ cost[Ada] < sum(cost);"
            (here / "other.mzn").write_text(model + other, encoding="utf-8")
            assert "UNSATISFIABLE" in warm("gecode", "other.mzn").stdout
    assert softened == {"rules", "wishes"}
