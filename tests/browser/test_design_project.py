import math

from fluids.piping import nearest_pipe

from tests.browser import lab


def test_a_utf16_export_becomes_a_pipe_size_and_a_report(server, page, tmp_path):
    rows = [f"{i}\t{2**i}\t{0.5 * 2**i}".replace(".", ",") for i in range(1, 11)]
    export = tmp_path / "syrup.csv"
    export.write_text(
        "\r\n".join(
            ["Sample:\tsyrup", "", "Point\tShear Rate\tShear Stress", "\t[1/s]\t[Pa]", *rows]
        ),
        encoding="utf-16",
    )
    lab.open_notebook(page, server, "11_design_project.ipynb")
    bench = lab.cell(page, "bench = Workbench()")
    bench.get_by_text("Chosen pipe").first.wait_for()
    with page.expect_file_chooser() as chooser:
        bench.get_by_role("button", name="Upload a file").click()
    chooser.value.set_files(export)

    # Hagen-Poiseuille for the panel's starting duty. The fittings do not change the size.
    least = (128 * 0.5 * 40 * 2e-3 / (math.pi * (8e5 - 1040 * 9.81 * 5))) ** 0.25
    size = nearest_pipe(Di=least, schedule="40")[0]
    bench.get_by_role("status").get_by_text(f"Chosen pipe: {size:g} in").wait_for()

    bench.get_by_text("4. Design").click()
    for reply in ("Saved design-report.html", "already exists"):
        bench.get_by_role("button", name="Save report").click()
        bench.get_by_text(reply).wait_for()
    page.goto((server.folder / "design-report.html").as_uri())
    assert "syrup" in page.inner_text("body")
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 1


def test_large_files_arrive_whole_or_get_a_sentence(server, page, tmp_path):
    """The server has Tornado's usual limit of 10 MiB on a message."""
    lab.open_notebook(page, server, "11_design_project.ipynb")
    bench = lab.cell(page, "bench = Workbench()")
    status = bench.get_by_role("status")
    status.get_by_text("Chosen pipe").wait_for()

    def upload(name, size):
        """A curve at each end, so that a file which arrives in part has only one."""
        table = "Shear rate (1/s),Shear stress (Pa)\n"
        table += "".join(f"{2**i},{0.5 * 2**i}\n" for i in range(1, 11))
        padding = (" " * 999 + "\n") * (size // 1000 + 1)
        (tmp_path / name).write_bytes((table + (padding + table)[len(table) - size :]).encode())
        with page.expect_file_chooser() as chooser:
            bench.get_by_role("button", name="Upload a file").click()
        chooser.value.set_files(tmp_path / name)

    upload("large.csv", 11_500_000)
    status.filter(has_text="large").get_by_text("Chosen pipe").wait_for()
    assert bench.locator("option", has_text="large").count() == 2
    upload("huge.csv", 50 * 2**20 + 1)
    status.get_by_text("huge.csv is over the limit of 50 MB").wait_for()
    bench.get_by_text("4. Design").click()
    bench.get_by_role("button", name="Save report").click()
    bench.get_by_text("no design to save").wait_for()
    assert bench.locator(".pipeflow-upload-result :is(img, table)").count() == 0
    bench.get_by_text("1. File").click()
    upload("small.csv", 1000)
    status.filter(has_text="small").get_by_text("Chosen pipe").wait_for()
