"""The benchmark runs, and counts what it should. No time is judged here."""

import json
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import pytest


@pytest.fixture
def benchmark(lpcert, root, tmp_path):
    scripts = root / "tools/benchmark"
    (tmp_path / "routes").mkdir()
    model = subprocess.check_output([sys.executable, scripts / "transportation.py", "6"])
    (tmp_path / "routes/six.mps").write_bytes(model)

    def run(peers, *flags, **options):
        command = [sys.executable, scripts / "benchmark.py", "routes", "--lpcert", lpcert.path]
        command += ["--peers", peers, "--repeat", "1", "--json", "runs.json", "--profile", "profile.svg"]
        output = subprocess.check_output([*command, *flags], cwd=tmp_path, text=True, **options)
        return output, json.loads((tmp_path / "runs.json").read_text())[0]["runs"]

    return run


@pytest.mark.skipif(not shutil.which("esolver") or not shutil.which("clp"), reason="needs esolver and clp")
def test_real_peers_are_run_and_understood(benchmark, tmp_path):
    output, runs = benchmark("esolver,clp")
    assert [run["status"] for run in runs.values()] == ["optimal"] * 3
    assert runs["esolver"]["objective"] == pytest.approx(runs["lpcert"]["objective"])
    assert runs["clp"]["objective"] == pytest.approx(runs["lpcert"]["objective"])
    assert "lifting" in runs["lpcert"]["phases"]
    assert "differ from the proved one: none" in output
    assert "QSopt_ex" in "".join(ElementTree.parse(tmp_path / "profile.svg").getroot().itertext())


def test_a_wrong_answer_is_charged_the_limit(benchmark, tmp_path):
    peer = tmp_path / "clp"
    peer.write_text("#!/bin/sh\necho Optimal objective 1\n")
    peer.chmod(0o755)
    output, _ = benchmark("clp", env={"PATH": str(tmp_path)})
    assert "30,000.0 (1)" in output
    assert "differ from the proved one: six (clp)" in output


def test_the_best_float_peer_sets_the_ratio_and_stops_the_others(benchmark, tmp_path):
    optimum = benchmark("none")[1]["lpcert"]["objective"]
    scripts = {
        "highs": f"echo Model status : Optimal; echo Objective value : {optimum}",
        "clp": "while :; do :; done",
    }
    for name, script in scripts.items():
        (tmp_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / name).chmod(0o755)
    output, runs = benchmark(
        "highs,clp", "--best-only", "--limit", "1000", env={"PATH": str(tmp_path)}, timeout=100
    )
    assert runs["clp"]["status"] is None and runs["lpcert"]["answer_megabytes"] > 0
    assert "| HiGHS, simplex |" in output
    assert "The best of" in (tmp_path / "profile.svg").read_text()
