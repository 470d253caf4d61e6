"""A duty on the page: varied, shared, checked with one's own parts, and under trouble."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import FAULTS
from tests.web.using import downloaded, tab

PHONE = {"width": 390, "height": 664}
A_LINK = "radial_load=3kN&length=400&system=metric"


@pytest.mark.parametrize(
    ("duty", "field", "tried"),
    [
        ("cylinder_bore=40&cylinder_pressure=60", "cylinder_pressure", "240 bar"),
        ("load_steps=1000@1;3000@3", "load_steps", "4000 N@1; 12000 N@3"),
    ],
)
def test_what_if_varies_a_pressure_or_all_steps_together(page, address, duty, field, tried):
    page.goto(f"{address}?{duty}")
    expect(page.locator("#what-if-field")).to_have_value(field)
    page.locator("#what-if").get_by_text("Each step").click()
    page.locator("#what-if").get_by_role("button", name="Try").last.click()
    expect(page.locator(f"#{field}")).to_have_value(tried)
    expect(page.locator("#what-if .readout")).to_contain_text("is the answer")


def test_the_address_holds_the_estimated_charts(page, browser, address):
    motion = "load_type=alternating&swing_angle=30&frequency=120&life=7000&radial_load=1200"
    plain = f"{address}?{motion}&families=SMCP&bore=12"
    page.goto(plain)
    expect(page.locator("#selection")).to_contain_text('switch on "Estimated charts"')
    page.get_by_label("Estimated charts").check()
    expect(page).to_have_url(re.compile("estimated_charts=true"))
    other = browser.new_page()
    other.goto(page.url)
    expect(other.get_by_label("Estimated charts")).to_be_checked()
    expect(other.locator("#answer")).to_contain_text("about")
    other.close()
    page.goto(plain)
    expect(page.locator("#selection")).to_contain_text('switch on "Estimated charts"')
    page.go_back()
    expect(page.get_by_label("Estimated charts")).to_be_checked()


def test_back_never_leaves_an_old_address_over_a_new_answer(page):
    page.fill("#radial_load", "700")
    expect(page).to_have_url(re.compile("radial_load=700"))
    page.evaluate("location.hash = 'results'")
    page.fill("#radial_load", "900")
    expect(page).to_have_url(re.compile("radial_load=900"))
    page.evaluate("new Promise(done => (addEventListener('popstate', done), history.back()))")
    assert "radial_load=900" in page.evaluate("location.search")


def test_an_address_tells_of_the_files_that_it_lacks(page, browser):
    tab(page, "Your files")
    page.set_input_files("#add-catalogs", FAULTS / "shop.csv")
    expect(page).to_have_url(re.compile("own_files=true"))
    other = browser.new_page()
    other.goto(page.url)
    expect(other.locator("#ignored")).to_contain_text("this answer may differ")
    other.close()


def test_a_link_with_ones_own_ends_gets_a_full_answer_that_lasts(page, address):
    page.goto(f"{address}?{A_LINK}")
    page.get_by_label("Check your own ends").fill("POS 5x5x")
    expect(page.locator("#link-own-part-error")).to_contain_text("POS 5x5x")
    page.get_by_label("Check your own ends").fill("POS 8 + POS 8 L")
    own = page.locator("#link-own-answer")
    expect(own.locator(".lead")).to_contain_text("is ruled out. Permissible load: 3000 N")
    expect(own.locator(".lead")).to_be_in_viewport()
    expect(own.locator("img")).not_to_have_js_property("naturalWidth", 0)
    page.fill("#link-radial_load", "500")
    expect(own.locator(".lead")).to_contain_text("✓ pass")
    page.reload()
    expect(own.locator("h3")).to_contain_text("POS 8")
    report = downloaded(page, "Download report").read_text(encoding="utf-8")
    assert "POS 8" in re.search("<title>(.*?)</title>", report)[1]


def test_a_joint_has_the_same_box(page, address):
    page.goto(f"{address}?radial_load=3kN&part=POS+5")
    expect(page.get_by_label("Check a part of your own")).to_have_value("POS 5")
    expect(page.locator("#own-answer .lead")).to_contain_text("ruled out")
    expect(page.locator("#own-answer img")).not_to_have_js_property("naturalWidth", 0)


@pytest.mark.parametrize(
    ("fail", "words"),
    [
        (lambda route: route.abort(), "The server did not answer"),
        (lambda route: route.fulfill(status=500, body="Oh"), "The server failed"),
    ],
)
def test_a_failure_is_no_fault_of_the_duty_and_keeps_the_answer(failing, fail, words):
    page = failing
    page.fill("#radial_load", "700")
    expect(page.locator(".stage").first).to_be_visible()
    before = page.locator(".best h3").inner_text()
    page.route("**/v1/recommend", fail, times=1)
    page.fill("#radial_load", "30 kN")
    expect(page.locator("#failure")).to_contain_text(re.compile(f"{words}.*before your last"))
    expect(page.locator(".best h3")).to_have_text(before)
    expect(page.locator("#report")).to_be_disabled()
    page.route("**/v1/margins", fail, times=1)
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#failure")).to_contain_text("The answer holds")
    expect(page.locator(".best h3")).not_to_have_text(before)
    page.get_by_role("button", name="Try again").click()
    expect(page.locator("#margins-plot svg")).to_be_visible()
    expect(page.locator("#failure")).to_be_hidden()


def test_on_a_phone_a_sketch_can_be_read_and_an_error_is_in_view(page, address):
    page.set_viewport_size(PHONE)
    page.goto(f"{address}?{A_LINK}&compression=2kN")
    sketch = page.locator(".best .sketch")
    expect(sketch).not_to_have_js_property("naturalWidth", 0)
    assert 14 * sketch.bounding_box()["width"] / 760 >= 12  # the height of its text
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.fill("#link-radial_load", "1 kN")
    bar = page.locator("#link-peek")
    expect(bar).to_contain_text("is above the peak load")
    expect(bar).to_be_in_viewport(ratio=1)
    bar.click()
    expect(page.locator("#link-compression-error")).to_be_in_viewport()


def test_on_a_phone_a_worn_lists_warning_has_room(page):
    page.set_viewport_size(PHONE)
    tab(page, "Replace a part")
    page.set_input_files("#worn-list", FAULTS / "worn.csv")
    warning = page.locator("#worn-order .notice.unverified").first
    expect(warning).to_be_visible()
    assert warning.bounding_box()["width"] > 200
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_a_shops_table_asks_for_its_safety_factor(page, address):
    tab(page, "Your files")
    page.set_input_files("#add-catalogs", FAULTS / "shop.csv")
    expect(page.locator("#own-tables")).to_contain_text("gives no safety factor")
    page.get_by_label("Safety factor for shop.csv").fill("4")
    page.keyboard.press("Enter")
    expect(page.locator("#own-tables")).to_contain_text("must be 4 times the peak load")
    for load, part in (("2900", "SH 8"), ("3100", "SH 10")):
        page.goto(f"{address}?radial_load={load}&makers=Shop&load_type=constant")
        expect(page.locator(".best h3")).to_have_text(part)
