from tests.browser import lab

CHAPTER = "13_virtual_practical.ipynb"
TYPED = "Diameter (mm), Length (mm), Pressure drop (kPa), Flow rate (mL/s)\n" + "".join(
    # Hagen and Poiseuille's flow for 0.5 Pa·s, with ten diameters more for the ends
    f"4, {length}, {drop}, {3.14159 * 4**4 * drop / (128 * 0.5 * (length + 40)):.4g}\n"
    for length, drops in ((200, (10, 20, 40, 80)), (800, (35, 70, 140, 280)))
    for drop in drops
)


def test_an_hour_on_the_rig_outlasts_the_kernel_and_ends_in_one_page(server, page):
    lab.write_notebook(server, "hour.ipynb", [
        "from pipeflow.classroom.rig import Rig\nrig = Rig(seed=1)\nfor tube in rig.tubes:\n"
        "    for kpa in (18, 27, 42, 70, 130, 260):\n"
        "        rig.measure(tube, kpa * (300 if 'short' in tube else 1000))"
    ])  # fmt: skip
    lab.open_notebook(page, server, "hour.ipynb")
    lab.open_notebook(page, server, CHAPTER)
    bench = lab.cell(page, "rig = Rig(seed=1)")
    status = bench.get_by_role("status")
    status.get_by_text("36 of 40").wait_for()
    for typed, reply in (
        ("lots", "cannot be read"),
        ("900", "2 to 600"),
        ("0,5 bar", "Reading 37"),
    ):
        bench.get_by_label("Pressure (kPa)").fill(typed)
        bench.get_by_role("button", name="Take a reading").click()
        status.get_by_text(reply).wait_for()

    bench.get_by_text("2. Correct").click()
    for box in ("Drop those over", "Remove end losses", "Remove slip"):
        bench.get_by_label(box).check()
    bench.get_by_text("Mooney's correction took").wait_for()
    bench.get_by_text("3. Predict").click()
    bench.get_by_text("from scatter alone").wait_for()
    assert "plant needs" not in bench.inner_text()
    bench.get_by_label("I predict").fill("10")
    bench.get_by_label("give or take").fill("5")
    bench.get_by_role("button", name="Commit").click()
    status.get_by_text("outside your band").wait_for()

    bench.get_by_text("4. Report").click()
    bench.get_by_label("Your name").fill("<i>A & B</i>")
    bench.get_by_role("button", name="Save the report").click()
    status.get_by_text("Saved practical-report.html").wait_for()
    page.goto((server.folder / "practical-report.html").as_uri())
    assert "<i>A & B</i>" in page.inner_text("h1")
    assert "Simulated" in page.inner_text("body")
    assert page.pdf(prefer_css_page_size=True).count(b"/Type /Page\n") == 1


def test_a_real_bench_typed_in(server, page):
    lab.open_notebook(page, server, CHAPTER)
    bench = lab.cell(page, "rig = Rig(seed=1)")
    bench.get_by_label("Readings from").select_option("A real bench")
    bench.get_by_label("or type them").fill(TYPED)
    bench.get_by_label("Density").click()
    bench.get_by_role("status").get_by_text("Readings: 8").wait_for()
    bench.get_by_text("2. Correct").click()
    bench.get_by_label("Remove slip").check()
    bench.get_by_role("status").get_by_text("two or more bores").wait_for()
    bench.get_by_label("Remove slip").uncheck()
    bench.get_by_label("Remove end losses").check()
    bench.get_by_text("3. Predict").click()
    bench.get_by_label("Model").select_option("Newtonian")
    bench.get_by_text("the model gives 796 kPa").wait_for()  # 128 μ L Q/π D⁴
