"""The property tests, with fixed seeds. LPCERT_FUZZ_COUNT changes the size of the mixed run."""

import os
import re

import pytest


def test_all_families(lpcert):
    # From 5000 models on, the run also fails if an outcome, a solver stage or a property is never reached.
    count = os.environ.get("LPCERT_FUZZ_COUNT", "50000")
    assert f"{count} models, 0 failures" in lpcert("fuzz", "--seed", 1, "--count", count, timeout=None).stdout


@pytest.mark.parametrize(("family", "count"), [("large", 50), ("dense", 20), ("ill-conditioned", 1000)])
def test_rare_families(lpcert, family, count):
    assert (
        f"{count} models, 0 failures"
        in lpcert("fuzz", "--seed", 2, "--count", count, "--family", family).stdout
    )


def test_no_search_leans_on_a_later_stage_for_well_scaled_models(lpcert):
    mix = lpcert("fuzz", "--seed", 3, "--count", 3000, "--family", "well-scaled", timeout=None).stdout
    winners = r"dual simplex \d+, first order \d+, interior point \d+,\s+primal simplex \d+,\s+sifting \d+"
    assert re.search(rf"^race won by +{winners}$", mix, re.MULTILINE)
    assert re.search(r"^first basis +proved \d+$", mix, re.MULTILINE)
