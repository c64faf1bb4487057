"""lpcert report: the page as a file, and in headless Chromium where that is installed."""

import html
import json
import os
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

CHROMIUM = os.environ.get("LPCERT_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
MARKUP = ["<img/src=x>", "</svg><script>", "\"'&amp;<b>"]
MARKUP_MODEL = (
    "NAME m\nROWS\n N <i>cost\n L {2}\nCOLUMNS\n {0} <i>cost -1 {2} 1\n {1} <i>cost -1 {2} 2\n"
    "RHS\n rhs {2} 4\nENDATA\n"
).format(*MARKUP)


@pytest.fixture
def report(lpcert, tmp_path):
    def run(*arguments, expect=0):
        lpcert("report", *arguments, "-o", "page.html", expect=expect)
        return (tmp_path / "page.html").read_text()

    return run


@pytest.fixture
def browse(tmp_path):
    """Shows a page in a frame of the given width, and returns what a script that runs there returns."""
    if not CHROMIUM:
        pytest.skip("no chromium on PATH")

    def run(page, script, width=1280):
        (tmp_path / "frame.html").write_text(
            '<meta charset="utf-8">'
            f'<iframe width="{width}" height="900" srcdoc="{html.escape(page)}"></iframe>'
            "<script>onload = () => { const look = document => {" + script + "};"
            "document.body.textContent = JSON.stringify(look(frames[0].document)); }</script>"
        )
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"]
        flags += ["--disable-background-networking", "--disable-component-update"]
        if hasattr(os, "geteuid") and os.geteuid() == 0:
            flags.append("--no-sandbox")
        command = [CHROMIUM, *flags, f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom"]
        result = subprocess.run(
            [*command, (tmp_path / "frame.html").as_uri()],
            capture_output=True,
            text=True,
            timeout=300,
            check=True,
        )
        return json.loads(html.unescape(re.search("<body>(.*)</body>", result.stdout, re.DOTALL)[1]))

    return run


def picture(page, name="plane"):
    return ElementTree.fromstring(re.search(f'<svg class="{name}".*?</svg>', page, re.DOTALL)[0])


def drawn(svg, tag, style):
    return [element for element in svg.iter(tag) if style in element.get("class", "").split()]


def test_two_variables_are_drawn(report, root):
    page = report(root / "examples/production.lp")
    svg = picture(page)
    assert "the greatest value of <bdi>profit</bdi> is 710" in page
    assert len(drawn(svg, "polygon", "region")[0].get("points").split()) == 6
    assert {label.text for label in drawn(svg, "text", "label")} == {
        "wood ≤ 60", "labour ≤ 56", "varnish ≤ 53", "orders ≤ 10", "chairs ≥ 0", "tables ≥ 0", "(10, 6.5)",
    }  # fmt: skip
    assert [dot[0].text for dot in drawn(svg, "circle", "visit")] == [
        "(0, 0)", "(10, 0)", "(≈12.167, ≈2.1667)", "(10, 6.5)",
    ]  # fmt: skip
    start, end = re.findall(r"([\d.]+),([\d.]+)", drawn(svg, "path", "objective")[0].get("d"))
    assert float(end[0]) > float(start[0]) and float(end[1]) < float(start[1]), "profit grows right and up"


def test_empty_and_unbounded_regions(report, root):
    empty = picture(report(root / "examples/infeasible.lp"))
    assert (len(drawn(empty, "polygon", "half-plane")), len(drawn(empty, "polygon", "region"))) == (3, 0)
    unbounded = picture(report(root / "examples/unbounded.lp"))
    assert drawn(unbounded, "polygon", "region") and drawn(unbounded, "path", "ray")


@pytest.mark.parametrize(
    "rows",
    [
        " a: 0 x + 0 y <= 1\nBounds\n x free\n y free",
        " a: 0 x + 0 y <= -1",
        " a: x + y = 2\n b: x - y = 0",
        " a: x + y <= 1e25\n b: 1e-400 x + 1e400 y >= 1e-300",
        " a: x + y <= 1\nBounds\n 3 <= x <= 2",
    ],
)
def test_odd_regions_give_finite_pictures(report, tmp_path, rows):
    (tmp_path / "m.lp").write_text(f"Maximize\n x + y\nSubject To\n{rows}\nEnd\n")
    svg = ElementTree.tostring(picture(report("m.lp")), encoding="unicode")
    assert not re.search(r"\b(nan|inf)\b", svg)


def test_a_small_region_far_from_the_origin(report, tmp_path):
    (tmp_path / "m.lp").write_text(
        "Maximize\n x + y\nSubject To\n a: x + y <= 3\n b: x - y <= 2000000003\n"
        "Bounds\n x >= 1000000000\n -1000000000 <= y <= -999999998\nEnd\n"
    )
    svg = picture(report("m.lp"))
    assert [title.text for title in drawn(svg, "text", "axis")] == ["x − 1000000000", "y + 1000000000"]
    upright = [tick.text for tick in drawn(svg, "text", "end")]
    assert upright == ["-0.5", "0", "0.5", "1", "1.5", "2", "2.5"]
    assert {"x ≥ 1000000000", "y ≤ -999999998"} <= {label.text for label in drawn(svg, "text", "label")}


def test_an_integer_point_is_not_blamed_for_the_relaxation(report, tmp_path):
    (tmp_path / "m.lp").write_text("Maximize\n x\nSubject To\n a: 2 x <= 3\nGeneral\n x\nEnd\n")
    (tmp_path / "point.txt").write_text("x 1\n")
    assert "The proved point is the optimum of the relaxation" in report("m.lp", "point.txt")


def test_a_crowded_picture_keeps_the_lines_of_the_proof(report, tmp_path):
    rows = "".join(f" r{at}: {2 * at} x + y <= {2500 + at * at}\n" for at in range(50))
    (tmp_path / "m.lp").write_text(f"Maximize\n 21 x + y\nSubject To\n{rows}End\n")
    edges = drawn(picture(report("m.lp")), "path", "edge")
    assert [edge[0].text for edge in edges] == ["r10 ≤ 2600", "r11 ≤ 2621"]


def test_an_audit_shows_the_claim_and_its_errors(report, root, tmp_path):
    (tmp_path / "wrong.txt").write_text("chairs 10\ntables 8\n")
    page = report(root / "examples/production.lp", "wrong.txt", expect=1)
    assert '<span class="badge rejected">' in page
    assert "<bdi>tables</bdi></td><td>8</td><td>6.5</td><td>1.5</td>" in page
    assert drawn(picture(page), "circle", "claimed")[0][0].text == "(10, 8)"
    for bar in picture(page, "violations").iter("g"):
        for beyond, allowed in zip(
            drawn(bar, "circle", "beyond"), drawn(bar, "path", "allowed"), strict=False
        ):
            assert float(beyond.get("cx")) > float(allowed.get("d")[1:].split(",")[0])
    assert drawn(picture(page, "violations"), "circle", "beyond")


def test_a_certificate_is_an_answer(report, lpcert, root):
    lpcert("solve", root / "examples/diet.lp", "-o", "diet.json")
    assert '<span class="badge exact">' in report(root / "examples/diet.lp", "diet.json")


def test_names_are_text_and_nothing_is_loaded(report, browse, tmp_path):
    (tmp_path / "<u>.mps").write_text(MARKUP_MODEL)
    (tmp_path / "<s>.txt").write_text(f"{MARKUP[0]} 5\n{MARKUP[1]} 1\n")
    page = report("<u>.mps", "<s>.txt", expect=1)
    assert not re.search(r"https?:|<link|@import|url\([^#]", page)
    seen = browse(
        page,
        """return {
            strays: document.querySelectorAll("img, b, u, s, i:not(.key), [src], [href]").length,
            scripts: document.scripts.length,
            loaded: document.defaultView.performance.getEntriesByType("resource").length,
            names: Array.from(document.querySelectorAll("td bdi"), name => name.textContent),
            axes: Array.from(document.querySelectorAll(".axis"), name => name.textContent)};""",
    )
    assert (seen["strays"], seen["scripts"], seen["loaded"]) == (0, 1, 0)
    assert set(MARKUP) <= set(seen["names"])
    assert seen["axes"] == MARKUP[:2]


@pytest.mark.parametrize("width", [360, 1280])
def test_the_page_fits_the_screen(report, browse, root, width):
    seen = browse(
        report(root / "examples/production.lp"),
        """const screen = document.documentElement;
           const texts = [...document.querySelectorAll("svg text")].map(one => one.getBoundingClientRect());
           return {spare: screen.clientWidth - screen.scrollWidth, texts: texts.length,
                   outside: texts.filter(box => box.left < 0 || box.right > screen.clientWidth).length};""",
        width,
    )
    assert (seen["spare"], seen["outside"]) == (0, 0)
    assert seen["texts"] > 10


def test_long_tables_can_be_searched(report, browse, tmp_path):
    total = " + ".join(f"Item{number}" for number in range(60))
    (tmp_path / "m.lp").write_text(f"Minimize\n {total}\nSubject To\n a: {total} >= 1\nEnd\n")
    counts = browse(
        report("m.lp"),
        """const input = Array.from(document.querySelectorAll("input")).pop();
           const section = input.closest("section");
           const rows = Array.from(section.querySelectorAll("tbody tr"));
           const shown = () => rows.filter(row => row.offsetHeight).length;
           const search = text => {
               input.value = text; input.dispatchEvent(new Event("input")); return shown(); };
           const counts = [shown(), search("item5"), search("nothing"), search("")];
           section.querySelector("button").click();
           return [...counts, shown()];""",
    )
    assert counts == [25, 11, 0, 25, 60]
