"""Flow curves in the forms that instruments and spreadsheets save. The numbers are made up."""

import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from pipeflow import InputError
from pipeflow.lab.reading import read_flow_curves

RATES = [0.5, 2, 12.5, 1500]
STRESSES = [-0.25, 3.5, 8, 96.75]
HEAD = "Shear rate (1/s),Shear stress (Pa)\n"
SETTLED = {"rate_column": 1, "stress_column": 2, "rate_unit": "1/s", "stress_unit": "Pa"}


def body(form="{x},{y}", scale=1, mark="."):
    pairs = enumerate(zip(RATES, STRESSES, strict=True), 1)
    lines = (form.format(i=i, x=x, y=y / scale, eta=y / x / scale) for i, (x, y) in pairs)
    return "".join(line.replace(".", mark) + "\n" for line in lines)


CLEAN = HEAD + body()


def read(content, **settings):
    return read_flow_curves(content.encode() if isinstance(content, str) else content, **settings)


def same(content, **settings):
    """The file's only curve, which must be the clean file's."""
    (curve,) = read(content, **settings)
    assert_allclose(curve.shear_rate, RATES)
    assert_allclose(curve.shear_stress, STRESSES, rtol=1e-6)
    return curve


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


def rezipped(data, old, new):
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file, "w", 8) as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


SHEET = [["Shear rate", "Stress"], ["1/s", "Pa"], *zip(RATES, STRESSES, strict=True)]

FORMS = {
    "clean": CLEAN,
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "semicolons": "Shear rate;Shear stress\n[1/s];[Pa]\n" + body("{x};{y}", mark=","),
    "quoted commas": HEAD + body('"{x}"|"{y}"', mark=",").replace("|", ","),
    "spaces": "Shear rate (1/s) Shear stress (Pa)\n" + body("{x} {y}"),
    "spaces and commas": "Shear rate Shear stress\n1/s Pa\n" + body("{x} {y}", mark=","),
    "aligned": "Mud 7\n  No   Shear rate   Stress\n       [1/s]   [Pa]\n" + body("{i:4}{x:9}{y:9}"),
    "commented": "# made today\n# rate_1/s stress_Pa\n" + body("{x:e} {y:e}"),
    "windows": CLEAN.replace("\n", "\r\n"),
    "old mac": CLEAN.replace("\n", "\r"),
    "upper case": CLEAN.upper(),
    "lower case": CLEAN.lower(),
    "minus sign": CLEAN.replace("-", "−"),
    "preamble": 'Operator:,Kim\n"5 cone\nPoints:,1,4\nGap,1,Angle,2\n\n' + CLEAN + "\nEnd\n",
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "order": "Status,Stress [Pa],No,Shear rate [s⁻¹]\n" + body("ok,{y},{i},{x}"),
    "symbols": "γ̇ / s^-1,τ / Pa\n" + body(),
    "wide digits": CLEAN.replace("12.5", "\uff11\uff12\uff0e\uff15"),
    "phase angle": "Phase (°)," + HEAD + "9,0.5,-0.25\n9,2,3.5\n8,12.5,8\n8,1500,96.75\n",
    "wide brackets": CLEAN.replace("(", "（").replace(")", "）"),
    "in": "GP in 1/s,Tau in Pa\n" + body(),
    "wrapped": '"Shear rate\n(1/s)","Shear stress\n(Pa)"\n' + body(),
    "two rows": "Shear,Normal,Shear\nrate,stress,stress\n1/s,Pa,Pa\n" + body("{x},7,{y}"),
    "qualifier": "Shear rate,Shear stress\nSteady part,Steady part\n[1/s],[Pa]\n" + body(),
    "other stresses": "Normal stress (Pa),N1 (Pa),Yield stress (Pa),"
    + HEAD
    + body("1,2,3,{x},{y}"),
    "german": "Zeit [s];Drehzahl [1/min];Scherrate [1/s];Schubspannung [Pa];Normalspannung [Pa]\n"
    + body("{i};{i};{x};{y};9", mark=","),
    "russian": "Скорость сдвига (1/с),Напряжение (Па)\n" + body(),
    "thousands": HEAD + body().replace("1500", '"1,500"'),
    "european thousands": HEAD.replace(",", ";") + body("{x};{y}", mark=",").replace("15", "1.5"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_result(form):
    assert not any("left out" in note for note in same(FORMS[form]).notes)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"]
)
def test_encodings(encoding):
    text = "Gel à 20 °C\nShear rate (1/s),Viscosity (mPa·s)\n" + body("{x},{eta}", 1e-3)
    assert same(text.encode(encoding)).name == "Gel à 20 °C"


def test_a_stray_byte_does_not_spoil_the_units():
    assert "replaced" in same(b"Caf\xe9\n" + CLEAN.replace("1/s", "s⁻¹").encode()).notes[0]


def test_a_code_page_is_noted_and_can_be_given():
    data = ("Буровой раствор из скважины\n" + FORMS["russian"]).encode("cp1251")
    assert "encoding=" in " ".join(same(data).notes)
    assert same(data, encoding="cp1251").name == "Буровой раствор из скважины"


@pytest.mark.parametrize(
    ("unit", "size"),
    [
        ("dyn/cm²", 0.1),
        ("D/cm2", 0.1),
        ("lbf/100 ft²", 0.47880259),
        ("lb/100ft2", 0.47880259),
        ("lbf/(100 ft^2)", 0.47880259),
        ("N/m²", 1),
        ("mPa", 1e-3),
        ("MPa", 1e6),
    ],
)
def test_stress_units(unit, size):
    assert same(f"Shear rate (1/sec),Stress ({unit})\n" + body(scale=size)).notes == ()


@pytest.mark.parametrize("unit", ["cP", "CP", "mPa·s", "mPas", "MPA.S"])
def test_viscosity_stands_in_for_stress(unit):
    text = f"Shear rate (1/s),Normal stress (Pa),η ({unit})\n" + body("{x},4,{eta}", 1e-3)
    assert "times the viscosity" in same(text).notes[0]


def test_columns_found_by_unit_are_noted():
    assert "'Schubspannung [Pa]'" in " ".join(same(FORMS["german"]).notes)


def test_sources(tmp_path):
    path = tmp_path / "mud 1.5.xlsx"  # the extension misleads
    path.write_text(CLEAN)
    with path.open("rb") as file:
        names = {read_flow_curves(source)[0].name for source in (path, str(path), file)}
    assert names == {"mud 1.5"}
    for wrap in (bytearray, memoryview, io.BytesIO):
        assert same(wrap(CLEAN.encode()), name="upload.csv").name == "upload"
    for source in (tmp_path, tmp_path / "absent", io.StringIO(CLEAN), None, CLEAN, "a\0"):
        with pytest.raises(InputError):
            read_flow_curves(source)


def test_workbook_sheets():
    typed = [[], *[[None, *(str(cell).replace(".", ",") for cell in row)] for row in SHEET]]
    curves = read(workbook(Details=[["Operator", "Kim"]], Up=SHEET, Down=typed))
    assert [curve.name for curve in curves] == ["Up", "Down"]
    for curve in curves:
        assert curve.shear_stress.tolist() == STRESSES


@pytest.mark.parametrize("claim", [b"A1:B4", b"A1:XFD1048576"])
def test_a_sheet_that_misstates_its_size_is_read_whole(claim):
    same(rezipped(workbook(Up=SHEET), b"A1:B6", claim))


def test_a_formatted_empty_cell_in_the_last_row():
    book, file = openpyxl.load_workbook(io.BytesIO(workbook(Up=SHEET))), io.BytesIO()
    book["Up"]["Z1048576"].number_format = "0.00"
    book.save(file)
    assert same(file.getvalue()).notes == ()


def test_other_tests_between_flow_curves_are_passed_over():
    swing = "Frequency (Hz),Storage modulus (Pa)," + HEAD + body("{i},5,{x},{y}")
    hold = "Time (s)," + HEAD + body("{i},10,{y}")
    blocks = {"A": CLEAN, "B": swing, "C": hold, "D": CLEAN}
    curves = read("\n".join(f"Name:,{name}\nPoints:,1,4\n{text}" for name, text in blocks.items()))
    assert [curve.name for curve in curves] == ["A", "D"]
    assert curves[0].shear_rate.tolist() == RATES
    swung, held = curves[1].notes
    assert "'B'" in swung and "oscillation" in swung
    assert "'C'" in held and "constant shear rate" in held


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (CLEAN + CLEAN, ["flow curve (1)", "flow curve (2)"]),
        ("Name:,A\n" + CLEAN + "\nTime:,long\n,and slow\n" + CLEAN, ["A (1)", "A (2)"]),
        (HEAD + "Cold\n" + body() + "Hot\n" + body(), ["Cold", "Hot"]),
        ("Sample," + HEAD + body("A,{x},{y}") + body("B,{x},{y}"), ["A", "B"]),
    ],
)
def test_blocks_get_distinct_names(text, names):
    curves = read(text)
    assert [curve.name for curve in curves] == names
    assert all(curve.shear_rate.tolist() == RATES for curve in curves)


@pytest.mark.parametrize("between", ["", "\n"])
def test_blocks_without_headings(between):
    text = between.join(f"{i}\tMud {i}\t1\n" + body("{x}\t{y}", mark=",") for i in (7, 8))
    with pytest.raises(InputError, match=r"no headings.*rate_column"):
        read(text)
    curves = read(text, **SETTLED)
    assert [(curve.name, curve.notes) for curve in curves] == [("Mud 7", ()), ("Mud 8", ())]
    assert curves[1].shear_stress.tolist() == STRESSES


@pytest.mark.parametrize("at", [1, 3, 5])
@pytest.mark.parametrize("row", ["3,---", "3,", ",3", "3,overload", "NaN,#N/A", "3,1e999"])
def test_rows_left_out_are_counted(row, at):
    lines = CLEAN.splitlines()
    lines.insert(at, row)
    (note,) = same("\n".join(lines)).notes
    assert note.startswith("1 row was left out") and note.endswith(f"row {at + 1}.")


def test_a_summary_row_is_not_a_reading():
    assert "1 row" in same("No," + HEAD + body("{i},{x},{y}") + "Mean,378,27\n").notes[0]


@pytest.mark.parametrize(
    ("text", "message", "settings"),
    [
        ("Shear rate,Stress (Pa)\n" + body(), "no unit.*rate_unit", {"rate_unit": "1/s"}),
        ("Rate (1/s),Stress (dial)\n" + body(), "'dial'.*stress_unit", {"stress_unit": "Pa"}),
        ("Rate (rpm),Stress (Pa)\n" + body(), "'rpm'.*rate_unit", {"rate_unit": "1/s"}),
        ("Rate (1/s),Viscosity\n" + body("{x},{eta}"), "viscosity_unit", {"viscosity_unit": "Pas"}),
        (
            "Rate (1/s),Stress up (Pa),Stress down (Pa)\n" + body("{x},1,{y}"),
            "Stress up.*Stress down.*stress_column",
            {"stress_column": "stress down"},
        ),
        ("a (1/s),b (Pa),c (Pa)\n" + body("{x},{y},1"), "stress_column", {"stress_column": 2}),
        ("x,y\n" + body(), "'x'.*rate_column", SETTLED),
        (body(), "no headings.*rate_column", SETTLED),
    ],
)
def test_a_doubt_names_the_argument_that_settles_it(text, message, settings):
    with pytest.raises(InputError, match=message):
        read(text)
    same(text, **settings)


@pytest.mark.parametrize(
    "heading",
    [
        "Stress (k Pa)",
        "Stress k Pa",
        "stress_m_pa",
        "Stress (10^3 Pa)",
        "Stress ×10³ (Pa)",
        "Stress (mpa)",
    ],
)
def test_a_unit_is_never_read_without_its_scale(heading):
    with pytest.raises(InputError, match=r"stress_unit|millipascal or megapascal"):
        read(f"Rate (1/s),{heading}\n" + body())


def test_a_comma_before_three_digits():
    text = "Rate (1/s)\tStress (Pa)\n1\t1,234\n2\t2,468\n"
    with pytest.raises(InputError, match=r"line 2, '1,234'.*decimal="):
        read(text)
    assert read(text, decimal=",")[0].shear_stress[0] == 1.234
    assert read(text, decimal=".")[0].shear_stress[0] == 1234
    assert read(text + "3\t3,5\n")[0].shear_stress[0] == 1.234
    assert "thousands" in same(FORMS["thousands"]).notes[0]


@pytest.mark.parametrize(
    ("content", "settings", "message"),
    [
        (b"", {}, "empty"),
        (b"\xef\xbb\xbf \n", {}, "empty"),
        (bytes(range(256)) * 9, {}, "binary"),
        (CLEAN.encode("utf-16")[:-1], {}, "damaged"),
        (workbook(Up=SHEET)[:-200], {}, "damaged"),
        (rezipped(workbook(Up=SHEET), b"</sheetData>", b""), {}, "damaged"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(900), {}, "damaged"),
        (rezipped(workbook(Up=SHEET), b'<row r="6"', b'<row r="999999999"'), {}, "limit"),
        (HEAD, {}, "no table"),
        (HEAD + body(mark=","), {}, "cells in line 2"),
        ("Rate (1/s),Normal stress (Pa)\n" + body(), {}, "no shear stress"),
        ("Rate (1/s),σ_N (Pa)\n" + body(), {}, "no shear stress"),
        ("Rate (1/s),Oscillation stress (Pa)\n" + body(), {}, "oscillation"),
        (CLEAN, {"decimal": ","}, "line 2 has '0.5'"),
        (CLEAN, {"decimal": ";"}, "decimal is"),
        (CLEAN, {"encoding": "klingon"}, "encoding is"),
        (CLEAN, {"rate_column": 0}, "counted from 1"),
        (CLEAN, {"rate_column": "speed"}, "rate_column='speed'"),
        (CLEAN, {"rate_column": 2}, "both in column 2"),
        (CLEAN, {"stress_unit": "kg"}, "stress_unit is"),
        (CLEAN, {"stress_column": 2, "viscosity_column": 2}, "not both"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_refusals(content, settings, message):
    with pytest.raises(InputError, match=message):
        read(content, **settings)


def test_the_size_limit():
    padding = b" " * (50 * 2**20 + 1)
    with pytest.raises(InputError, match="is over 50 MB"):
        read(padding)
    with pytest.raises(InputError, match="unpacks to over 50 MB"):
        read(rezipped(workbook(Up=SHEET), b"</workbook>", padding + b"</workbook>"))


def test_a_title_stays_text():
    assert "<script>" not in same("<script>x</script>\n" + CLEAN)._repr_html_()


PIECES = [*'\n\n\n,,;\t "#:()', HEAD, body(), "1", "2.5", "1,234", "---", "Pa", "Name", "Mean"]


@given(st.lists(st.sampled_from(PIECES)).map("".join) | st.binary())
def test_any_content_gives_curves_or_an_input_error(content):
    try:
        assert read(content)
    except InputError as error:
        assert str(error)
