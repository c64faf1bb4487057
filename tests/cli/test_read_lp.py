"""The rules of the CPLEX LP format and of lp_solve's."""

from fractions import Fraction

import pytest
from reading import FURNITURE, FURNITURE_LP, read, refusal


def changed(old, new):
    assert old in FURNITURE_LP
    return FURNITURE_LP.replace(old, new)


def with_rows(rows, sections=""):
    return f"Minimize\n x + y\nSubject To\n{rows}\n{sections}\nEnd\n"


@pytest.mark.parametrize(
    "text",
    [
        FURNITURE_LP,
        FURNITURE_LP.replace(" ", "\u00a0").replace("<=", "≤"),
        FURNITURE_LP.replace(" ", "\n"),
        FURNITURE_LP.replace("\n", " "),
        FURNITURE_LP.replace("\n", " \\ remark: x >= 1\n"),
        "MAX\ngain:3chair+5table\nST\nwood:2chair+3table<=12\nhours:chair+4table=<10\nEND",
        "max: 3 chair + 5 table;\nsubject to:\nwood: 2 chair + 3 table <= 12;\n"
        "hours: chair + 4 table <= 10;\nend\n",
        "\\* Pyomo *\\\n\nmax \no:\n+3 chair\n+5 table\n\ns.t.\n\nwood:\n+2 chair\n+3 table\n<= 12\n\n"
        "hours:\n+1 chair\n+4 table\n<= 10\n\nbounds\n   0 <= chair <= +inf\nend\n",
        changed("gain:", "z ="),
        changed("Subject To", "such  that"),
        changed("3 chair", "3 * chair"),
        changed("3 chair", "3×chair"),
        changed("3 chair", "− −30e−1 chair"),
        changed("3 chair", "9/3 chair"),
        changed("3 chair", "9 / 3 chair"),
        changed("2 chair", "chair + chair"),
        changed("<= 12", "+ 5 <= 17"),
        changed("chair + 4 table <= 10", "chair <= 10 - 4 table"),
        changed("chair + 4 table <= 10", "10 >= chair + 4 table"),
        changed("chair + 4 table <= 10", "-inf <= chair + 4 table <= 10"),
        changed(" hours", "Lazy Constraints\n hours"),
        changed("End", "bounds\nbin\ngen\nsemi\nend"),
        changed("End", "# remark\nEnd\n\\ remark"),
        "/* furniture, subject to\n end */\nmax: 3chair + 5table; // gain\nwood: 2 chair + 3 table <= 12;\n"
        "hours: 10 >= chair + 4 table;",
    ],
)
def test_spellings_of_one_model(lpcert, text):
    reading = read(lpcert, text)
    assert (reading.model, reading.warnings) == (FURNITURE, [])


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("x <= 1\n- x + y >= 2", [(None, {"x": 1}, 1), (2, {"x": -1, "y": 1}, None)]),
        ("x <= 1\ny >= 2", [(None, {"x": 1}, 1), (2, {"y": 1}, None)]),
        ("x <= 1 b: y >= 2", [(None, {"x": 1}, 1), (2, {"y": 1}, None)]),
        ("-2 <= x\n-3 <= y <= 4", [(-2, {"x": 1}, None), (-3, {"y": 1}, 4)]),
        ("r: 2 <= x + 1\n + y <= 5", [(1, {"x": 1, "y": 1}, 4)]),
        ("r:: 5 >= x >= 2", [(2, {"x": 1}, 5)]),
        ("r: <= 3\ns: 0 x = 0", [(None, {}, 3), (0, {}, 0)]),
        ("r: x - x + y >= -1e30", [(None, {"y": 1}, None)]),
        ("r: x + 1 <= 1e30", [(None, {"x": 1}, None)]),
        ("r: 2e1x + 3 e1 + 2/3y = 0", [(0, {"x": 20, "y": Fraction(2, 3), "e1": 3}, 0)]),
        ("gen + bin <= 1\nend - st >= 0", [(None, {"gen": 1, "bin": 1}, 1), (0, {"end": 1, "st": -1}, None)]),
        ("r: f[a-b,2] - g(1)(x+1) + 机 = 1", [(1, {"f[a-b,2]": 1, "g(1)(x+1)": -1, "机": 1}, 1)]),
    ],
)
def test_rows(lpcert, rows, expected):
    reading = read(lpcert, with_rows(rows))
    assert (list(reading.rows.values()), reading.warnings) == (expected, [])


def test_row_names(lpcert):
    reading = read(lpcert, with_rows("x >= 1\nc1: x >= 2\n1_2-row: x >= 3\nbounds: x >= 4\nc1: x >= 5"))
    assert list(reading.rows) == ["c1_2", "c1", "1_2-row", "bounds", "c5"]
    assert "model:8: the row name 'c1' stands again" in reading.warnings[0]


@pytest.mark.parametrize(
    ("lines", "bounds"),
    [
        ("x <= 4", (0, 4)),
        ("4 >= x", (0, 4)),
        ("-Inf <= x <= +INFINITY", (None, None)),
        ("+inf >= x >= 5.5", (Fraction(11, 2), None)),
        ("x Free", (None, None)),
        ("x = -2", (-2, -2)),
        ("x <= -2\nx >= -3", (-3, -2)),
        ("0 <= y\n-3 <= x", (-3, None)),
        ("x >= -1e+100\nBinaries\nx", (0, 1)),
        ("x = 1\nBinaries\nx", (1, 1)),
    ],
)
def test_bounds(lpcert, lines, bounds):
    reading = read(lpcert, with_rows("x + y >= 1", f"Bounds\n{lines}"))
    assert (reading.bounds["x"], reading.warnings) == (bounds, [])


def test_variables_named_like_keywords(lpcert):
    text = "min\n gen\nst\n r: bin + end + inf >= 1\nbounds\n end free\n inf <= 3\ngenerals\n bin\n gen\nend"
    reading = read(lpcert, text)
    assert reading.costs == {"gen": 1}
    assert reading.bounds == {"gen": (0, None), "bin": (0, None), "end": (None, None), "inf": (0, 3)}
    assert (reading.integers, reading.warnings) == (["gen", "bin"], [])


@pytest.mark.parametrize("signature", ["LP format - for model browsing.", "SCIP STATISTICS"])
def test_writers_that_leave_any_name_as_it_is(lpcert, signature):
    reading = read(
        lpcert, f"\\ {signature}\n" + with_rows("r: +1 2x - a-b -3.5e-1 y*1 <= +1", "Bounds\n 2x free")
    )
    assert reading.rows["r"] == (None, {"2x": 1, "a-b": -1, "y*1": Fraction(-7, 20)}, 1)
    assert reading.bounds["2x"] == (None, None)
    assert "'2x' is read as one name" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (with_rows("x < 1\ny > 0"), "model:4: the strict inequality '<'"),
        (with_rows("x >= -9", "Bounds\nx <= -2"), "model:6: variable 'x' has a negative upper bound"),
        (with_rows("x >= 1", "Bounds\nX <= 2"), "model:6: 'X' is in no row"),
        ("\\ Diet\n" + with_rows("x >= 1", "Bounds\nX <= 2"), "model:7: 'X' is in no row"),
        (with_rows("x >= 1", "Bounds\nx <= 4\nx free"), "model:7: 'free' removes the upper bound of 'x'"),
        ("max z = x\nst\nz <= 5\nend", "model:1: 'z' names the objective"),
        (with_rows("2d+3e+4f <= 1"), "model:4: '3e+4' is read as one coefficient"),
        (with_rows("½x >= 1"), "model:4: '½x' is read as the name of one variable"),
        (with_rows("x/2 >= 1"), "model:4: 'x/2' is read as the name of one variable"),
        (with_rows("a(x + y) >= 0"), "model:4: 'a(x' is read as the name of one variable"),
        (with_rows("x,y >= 0"), "model:4: 'x,y' is read as the name of one variable"),
        (with_rows("x <= 12 kg"), "model:4: 'kg' first appears on a right-hand side"),
        (with_rows("e1 >= 1\nx - 2e1 <= 3"), "model:5: '2e1' is read as a number"),
        (with_rows("2 <= x\n- y <= 3"), "model:4: the lines from here"),
        (with_rows("x + bin >= 1", "Generals\nbin\nx"), "model:6: 'bin' is read as a keyword"),
        (with_rows("x >= 1", "User Cuts\nu: y >= 1"), "model:6: user cut 'u'"),
        ("\\* Problem: p *\\\nMinimize\n x\n\\* constant term = 7 *\\\nEnd", "model:4: GLPK wrote"),
        ("3 x;\nx <= 1;", "model:1: the objective has neither max: nor min:"),
        ("max: x;\n3 x y <= 1;", "model:2: no sign stands before 'y'"),
        ("max: x;\nx <= 3;\nx <= 5;", "model:3: a second bound on 'x' is looser"),
        ("max: x;\nx <= 3;\nfree x;", "model:3: the declaration of 'x' replaces"),
        ("max: x;\nx <= 3;\nint y;", "model:3: 'y' is declared but never used"),
    ],
)
def test_warnings(lpcert, text, warning):
    assert [warning in line for line in read(lpcert, text).warnings] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (changed("End\n", ""), "model:5: the file is cut short: it has no End line"),
        (FURNITURE_LP + "chair <= 1\n", "model:7: expected nothing after End"),
        (changed("12", "12,5"), "model:4: '12,5' is not a number: write a decimal point"),
        (changed("12", "1.200.000"), "model:4: '1.200.000' is not a number"),
        (changed("12", "1 200"), "model:4: '1 200' is not a number: write it with no thousands"),
        (changed("12", "1_200"), "model:4: '1_200' is not a number"),
        (changed("12", "12%"), "model:4: '12%' is not a number"),
        (with_rows("x <= 1 2\ny >= 0"), "model:4: expected the end of the line"),
        (changed("12", "NaN"), "model:4: 'NaN' is not a number"),
        (changed(" 12", ""), "model:5: expected a number before the next row"),
        (changed(" <= 12", ""), "model:4: the row that starts with 'wood' has no relation"),
        (changed("+ 4 table", "4 table"), "model:5: expected a sign or a relation"),
        (changed("Subject To\n", ""), "model:3: expected a sign or Subject To, found 'wood'"),
        (with_rows("2(x + y) <= 1"), "multiply out parentheses"),
        (with_rows("2 (x+y) <= 1"), "multiply out parentheses"),
        (with_rows("x != 1"), "'not equal'"),
        (with_rows("x, y >= 0"), "give each variable its own line"),
        (with_rows("x[1, 2] >= 0"), "model:4: expected a name whose brackets close"),
        (with_rows("1 <= x >= 0"), "model:4: two relations in a row must make a range"),
        (with_rows("x >= inf"), "has a lower bound of +infinity"),
        (with_rows("x >= 1", "Bounds\n2 x <= 1"), "model:6: expected a relation, since a bound is on one"),
        (with_rows("x * y <= 1"), "model:4: the model has a quadratic term"),
        (with_rows("x + [ y ^2 ] <= 1"), "model:4: the model has a quadratic term"),
        (with_rows("r: x = 1 -> y <= 3"), "model:4: the model has an indicator constraint"),
        (with_rows("s: S1:: x:1 y:2"), "model:4: the model has a special ordered set"),
        (with_rows("x >= 1", "Semi-Continuous\n x"), "model:6: the model has a semi-continuous variable"),
        (with_rows("x >= 1", "General Constraints\n g: x = MAX ( y )"), "the model has a general constraint"),
        ("Minimize multi-objectives\n a: Priority=1\n x\nEnd", "several objectives"),
        ("max: x;\nc: x + y <= 1", "model:2: the file is cut short: expected a semicolon"),
        ("max: x;\nc: x + y <= 1\nd: x >= 0;", "model:3: expected a semicolon before the next row"),
        ("max: x;\nc: <= 1;", "model:2: a range is given for 'c'"),
        ("max: x;\nc: x + y <= 1;\nc: <= 2;", "model:3: the range of 'c' must be one number"),
        ("max: x;\nx <= 1;\nsec x;", "model:3: the model has a semi-continuous variable"),
        ("max: x;\nx <= 1;\nsos2\ns: x:1;", "model:3: the model has a special ordered set"),
        ("max: x;\n/* remark\nx <= 1;", "model:2: the comment that starts here never ends"),
    ],
)
def test_refusals(lpcert, text, message):
    assert message in refusal(lpcert, text)


def test_every_shortened_file_is_refused(lpcert):
    for size in range(0, len(FURNITURE_LP) - 1, 2):
        refusal(lpcert, FURNITURE_LP[:size])


def test_lp_solve_bounds_ranges_and_declarations(lpcert):
    reading = read(
        lpcert,
        """min: 2 + a + 3;
        r: a + b >= 1; r: <= 6; one: c >= 1; 3 a >= 2 b; d + d <= 3; 8 >= a + 1 + c >= 2;
        -2 a >= -8; 3 b + 2 >= 8; 3 >= c; -5 <= d <= 5; e >= -1e30; f = -3; g + h + i >= -Inf;
        int a, b; bin g; free h i;""",
    )
    assert (reading.sense, reading.offset, reading.warnings) == ("min", 5, [])
    assert reading.rows == {
        "r": (1, {"a": 1, "b": 1}, 6),
        "one": (1, {"c": 1}, None),
        "c3": (0, {"a": 3, "b": -2}, None),
        "c4": (None, {"d": 2}, 3),
        "c5": (1, {"a": 1, "c": 1}, 7),
        "c6": (None, {"g": 1, "h": 1, "i": 1}, None),
    }
    free = (None, None)
    assert list(reading.bounds.values()) == [
        (0, 4),
        (2, None),
        (0, 3),
        (-5, 5),
        free,
        (-3, -3),
        (0, 1),
        free,
        free,
    ]
    assert reading.integers == ["a", "b", "g"]
