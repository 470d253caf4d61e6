"""A geometry on the page, from a file or from the form for a hinged body. All are made up."""

import json

from playwright.sync_api import expect

from tests.statics.cases import given
from tests.web.using import downloaded, sent, tab

# Open by 60°, the strut's arm is 400·cos 75° and the weight's is 200 mm: 392.3 N gives 757.9 N.
DOOR = {"load": "392.3", "angle": "60", "hinge-x": "0", "hinge-y": "0", "weight-x": "400"}
DOOR |= {"weight-y": "0", "fixed-x": "0", "fixed-y": "-400", "moving-x": "400", "moving-y": "0"}


def typed(page, texts):
    tab(page, "Machine")
    page.get_by_text("Don't know the load?").click()
    for name, text in texts.items():
        page.fill(f"#hinge-{name}", text)


def test_a_geometry_file_gives_its_forces_its_order_and_its_report(page):
    body = given("push rod on the upper wishbone", defaults={"makers": "FLURO", "tubes": "18x1"})
    tab(page, "Machine")
    page.set_input_files("#upload", sent("corner.json", json.dumps(body)))
    expect(page.locator("#joints tbody tr")).to_have_count(8)
    expect(page.locator("#machine-forces img")).to_have_count(4)
    saved = downloaded(page, "Save to a file").read_text(encoding="utf-8")
    page.get_by_role("button", name="Clear", exact=True).click()
    expect(page.locator("#machine-forces")).to_be_hidden()
    page.set_input_files("#upload", sent("machine.json", saved))
    expect(page.locator("#machine-forces")).to_contain_text("3693 N")
    page.select_option("#machine-minimize", "mass")
    page.click("#optimise")
    expect(page.locator("#bill h2").first).to_contain_text("but 2 legs unverified")
    expect(page.locator("#bill")).not_to_contain_text("no longer follows")
    assert "The balance of each case" in downloaded(page, "Report").read_text(encoding="utf-8")


def test_the_form_draws_a_door_and_hands_its_force_and_swing_to_the_search(page):
    typed(page, DOOR | {"frequency": "20/day"})
    expect(page.locator("#hinge-result")).to_contain_text("757.9 N")
    expect(page.locator("#hinge-result img")).to_have_count(2)
    page.click("#hinge-search")
    expect(page.locator("#bill")).to_contain_text("strut, moving end")
    expect(page.locator("#joints")).to_contain_text("757.9 N, load type pulsating, swing angle 30°")
    page.select_option("#hinge-share", "2")
    expect(page.locator("#hinge-result")).to_contain_text("378.9 N")
    page.click("#hinge-search")
    expect(page.locator("#joints")).to_contain_text("378.9 N")
    expect(page.locator("#joints tbody tr")).to_have_count(2)


def test_the_form_keeps_its_figures_over_a_change_of_units_and_a_reload(page):
    typed(page, DOOR)
    page.select_option("#units", "inch")
    expect(page.locator("#hinge-result")).to_contain_text("170.4 lbf")
    page.reload()
    expect(page.locator("#hinge-result")).to_contain_text("170.4 lbf")


def test_the_form_guesses_no_point_and_names_a_dead_point(failing):
    typed(failing, DOOR | {"hinge-y": ""})
    expect(failing.locator("#hinge-result")).to_contain_text("once you give: hinge, y.")
    failing.fill("#hinge-hinge-y", "0")
    failing.fill("#hinge-angle", "100")
    expect(failing.locator("#hinge-result")).to_contain_text("dead point")
    expect(failing.locator("#hinge-search")).to_be_disabled()
