"""The page leads with the answer, for every eye and hand."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

LEVER = "A lever that swings"


def test_the_first_card_is_the_answer_and_the_others_open_on_a_click(page, lever):
    answer = page.locator(".kit")
    expect(answer.locator("h3")).to_have_text(["GASW 8"])
    for words in ("8 mm pin, class 8.8", "GASW 10, weighs 27 g more", "Life (113)", "is disputed"):
        expect(answer).to_contain_text(words)
    expect(page.locator(".row", has_text="GAKR10-PB")).to_contain_text("1 warning")
    row = page.get_by_role("button", name="SA 17 ES +")
    row.press("Enter")
    expect(row).to_have_attribute("aria-expanded", "true")
    expect(page.locator(".opened:visible")).to_contain_text("SKF also wants")
    tight, easy = (
        page.locator(".row", has_text=code).locator(".bar") for code in ("SMC 12", "GASW 12")
    )
    colours = [bar.evaluate("bar => getComputedStyle(bar).color") for bar in (tight, easy)]
    assert colours[0] != colours[1]


def test_the_plot_opens_a_part_by_mouse_and_by_keyboard(page):
    page.get_by_role("button", name=LEVER).click()
    dots = page.locator(".dots .dot")
    expect(dots.and_(page.locator(".unverified")).first).to_have_css("fill", "none")
    page.select_option("#margins-axis", "cost")
    expect(page.locator(".dots")).to_contain_text("Cost EUR")
    page.select_option("#margins-axis", "mass")
    page.locator(".dot[data-part='SMCP 20']").click(force=True)
    expect(page.locator("#picked h3")).to_have_text("SMCP 20")
    for key in (*["PageDown"] * 25, "Enter"):
        page.locator(".dots").press(key)
    expect(page.locator("#picked h3")).not_to_have_text("SMCP 20")


def test_what_if_shows_how_far_a_field_can_go_and_tries_a_step(page, lever):
    steps = page.locator("#what-if")
    expect(steps).to_contain_text("from 1200 N to 1700 N. At 1900 N, it is GASW 10")
    page.select_option("#what-if-field", "tilt")
    steps.get_by_text("Each step").click()
    expect(steps.locator("tbody tr").last).to_contain_text("nothing passes")
    steps.get_by_role("button", name="Try 16°").click()
    expect(page.locator(".best h3")).to_have_text("GASW 14")


def test_the_assumed_load_type_is_shown_and_there_is_no_default_button(page):
    chips = page.locator("#load_type .chip")
    expect(chips).to_have_text(["constant", "pulsating", "alternating"])
    expect(page.locator("#load_type .assumed-choice")).to_have_text("alternating")
    chips.first.click()
    expect(page.locator("#load_type .assumed-choice")).to_have_count(0)


def test_on_a_phone_the_answer_is_within_the_first_screen(page):
    page.set_viewport_size({"width": 390, "height": 664})
    page.fill("#radial_load", "3 kN")
    expect(page.locator(".best h3")).to_be_in_viewport(ratio=1)
    expect(page.locator(".best .facts dd").first).to_be_in_viewport(ratio=1)
    assert page.evaluate("scrollY") == 0


def test_units_that_are_chosen_before_the_page_is_ready_hold(page, address):
    held = []
    page.route("**/v1/setup", lambda route: held.append(route))
    with page.expect_request("**/v1/setup"):
        page.goto(f"{address}?radial_load=3000")
    page.select_option("#units", "inch")
    held[0].continue_()
    expect(page.locator(".best .stats")).to_contain_text(" lb")


def test_the_best_order_so_far_can_be_taken(page):
    page.get_by_role("tab", name="Machine").click()
    page.get_by_role("button", name="Load an example").click()
    page.get_by_label("Find the frontier").check()  # which takes a good while
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#bill")).to_contain_text("The best order so far")
    expect(page.locator("#cancel")).to_be_focused()
    page.select_option("#units", "inch")  # which must not stop it
    page.get_by_role("button", name="Take the best so far").click()
    expect(page.get_by_role("button", name="Download the order")).to_be_visible()
    expect(page.get_by_role("button", name="Optimise")).to_be_enabled()
    expect(page.locator("#machine-messages")).to_be_empty()


@pytest.mark.parametrize(("theme", "width"), [("light", 390), ("dark", 1366)])
def test_axe_finds_nothing_serious(page, theme, width):
    def serious_findings():
        found = Axe().run(page).response["violations"]
        return [
            (v["id"], v["nodes"][0]["html"])
            for v in found
            if v["impact"] in ("serious", "critical")
        ]

    page.emulate_media(color_scheme=theme)
    page.set_viewport_size({"width": width, "height": 800})
    page.get_by_role("button", name=LEVER).click()
    page.get_by_role("button", name="GASW 12 +").click()
    expect(page.locator("#what-if svg")).to_be_visible()
    expect(page.locator(".stage").first).to_be_visible()
    drawing = page.locator(".best img").evaluate("image => getComputedStyle(image).filter")
    assert ("invert" in drawing) == (theme == "dark")
    assert serious_findings() == []
    page.get_by_role("tab", name="Whole link").click()
    page.get_by_role("button", name="A tie that only pulls").click()
    expect(page.locator("#link-what-if svg")).to_be_visible()
    assert serious_findings() == []
    page.get_by_role("tab", name="Replace a part").click()
    page.fill("#old-part", "PHS 10")
    page.keyboard.press("Enter")
    expect(page.locator(".equivalent").first).to_be_visible()
    assert serious_findings() == []
    page.get_by_role("tab", name="Machine").click()
    page.get_by_role("button", name="Load an example").click()
    page.get_by_label("Stop once it is proven within").fill("60%")
    page.get_by_role("button", name="Optimise").click()
    expect(page.get_by_role("button", name="Download the order")).to_be_visible()
    assert serious_findings() == []


def test_a_link_has_the_view_of_a_joint(page, address):
    page.goto(f"{address}?radial_load=3kN&length=400&system=metric")
    expect(page.locator("#tab-link")).to_have_attribute("aria-selected", "true")
    expect(page.locator(".best h3")).to_contain_text("on welded E235 14x1.5")
    expect(page.locator("#link-margins-plot svg")).to_be_visible()
    expect(page.locator("#link-what-if-steps svg")).to_be_visible()
    page.get_by_label("Why not this part?").fill("POS 5")
    page.get_by_role("button", name="Ask").click()
    expect(page.locator("#link-why-answer")).to_contain_text("is ruled out")
    page.get_by_label("Allow unverified").check()
    page.fill("#link-length", "500")
    expect(page).to_have_url(re.compile("length=500.*allow_unverified=true"))
    page.click("#tab-joint")
    page.fill("#radial_load", "700")
    expect(page).to_have_url(re.compile(r"\?application=machine&radial_load=700$"))
    page.reload()
    page.click("#tab-link")
    expect(page.locator("#link-length")).to_have_value("500")
    expect(page.get_by_label("Rank by")).to_be_visible()


def test_the_empty_page_starts_from_the_job(page):
    cards = page.locator(".application")
    expect(cards.locator("b")).to_have_text(["Machine", "Rough", "Race", "Structure"])
    expect(cards.first).to_have_attribute("aria-pressed", "true")
    expect(page.get_by_role("button", name=LEVER)).to_be_in_viewport()
    cards.nth(1).click()
    expect(cards.nth(1)).to_have_attribute("aria-pressed", "true")
    page.get_by_label("Force along the rod").fill("3 kN")
    expect(page.locator(".best")).to_contain_text(
        "lighter, but in rough use a pin is 16 mm or more"
    )
    expect(page.locator(".best")).to_contain_text("Clamp the ball")
    expect(page.locator(".funnel").first).to_contain_text("passed over")


def test_with_no_application_the_usual_choice_stands_in_the_first_card(page, address):
    page.goto(f"{address}?radial_load=400")
    usual = page.locator(".best .usual")
    expect(usual).to_contain_text("The usual choice is NOS 8T, as a machine's pin is 8 mm or more")
    usual.get_by_role("button", name="machine").click()
    expect(page.locator(".best h3")).to_have_text("NOS 8T")
    expect(usual).to_have_count(0)


def test_a_machine_from_a_table_in_pounds_gets_inch_parts(page):
    page.get_by_role("tab", name="Machine").click()
    table = {"name": "a.csv", "mimeType": "text/csv", "buffer": b"name,load (lbf)\nrod,300\n"}
    page.set_input_files("#upload", table)
    expect(page.locator("#joints")).to_contain_text("radial load")
    page.select_option("#machine-application", "race")
    page.select_option("#machine-minimize", "mass")
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#bill")).to_contain_text("RBC")
