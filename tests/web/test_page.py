"""The page in a real browser."""

import re
from urllib.parse import unquote

import openpyxl
from playwright.sync_api import expect

from tests.support import DATA


def best(page):
    return page.locator(".kit h3").first


def test_a_preset_gives_the_top_five_with_their_working(page, lever):
    expect(page.locator(".row button").nth(3)).to_have_text("SMC 12 + R3670.R012")
    page.locator(".row").nth(3).click()
    kit = page.locator(".opened .kit")
    expect(kit).to_contain_text("greased every 56 h")
    expect(kit).to_contain_text("R3670.R012")
    expect(kit.locator("img")).not_to_have_js_property("naturalWidth", 0)
    kit.get_by_text("All checks and working").click()
    expect(kit).to_contain_text("17000 × 1 × 0.35")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download report").click()
    assert "Calculation report: GASW 8" in download.value.path().read_text(encoding="utf-8")


def test_typing_shows_errors_at_the_field_and_the_address_shares_the_duty(page):
    page.fill("#radial_load", "785 mm")
    expect(page.locator("#radial_load-error")).to_contain_text("not a unit of force")
    page.fill("#radial_load", "785 lbf")
    page.fill("#thread", "m8")
    expect(page.locator(".ranking tbody").first.locator(".row")).to_have_count(4)
    expect(page.locator("label[for=radial_load]")).to_contain_text("= 3492 N")
    page.goto(page.url)
    expect(page.locator("#thread")).to_have_value("m8")
    expect(page.locator(".kit").first).to_contain_text("Mass")
    page.fill("#bore", "<b>")
    expect(page.locator("#bore-error")).to_contain_text('"<b>" is not a number')
    expect(page.locator("#answer")).to_be_hidden()


def test_dead_options_are_greyed_out_with_the_reason(page):
    page.fill("#thread", "M27x2")
    page.get_by_text("Type and accessories").click()
    expect(page.locator("#gender [data-value=male]")).to_be_disabled()
    expect(page.locator("#gender-reason")).to_contain_text("male: Ruled out by Thread")
    expect(page.locator("#stud")).to_be_disabled()


def test_a_slow_reply_never_overwrites_a_newer_one(page):
    held = []
    page.locator("#application").get_by_role("button", name="not said").click()
    page.route("**/v1/recommend", lambda route: held.append(route), times=1)
    with page.expect_request("**/v1/recommend"):
        page.fill("#radial_load", "100")
    page.fill("#radial_load", "200 kN")
    expect(best(page)).to_have_text("FMA 50 D")
    with page.expect_event("requestfinished", lambda request: request == held[0].request):
        held[0].continue_()
    page.wait_for_timeout(300)
    expect(best(page)).to_have_text("FMA 50 D")


def test_a_repair_applies_with_one_click(page, address):
    page.goto(f"{address}?radial_load=9kN&thread=M8&gender=male&makers=Hirschmann")
    page.get_by_role("button", name="Change thread to M10").click()
    expect(best(page)).to_have_text("SMXCP 10")
    expect(page.locator("#thread")).to_have_value("M10")


def test_an_address_in_other_words_fills_the_form(page, address):
    page.goto(f"{address}?radial_load=1000&lock_nut=yes&utm_source=mail")
    expect(page.locator("#lock_nut")).to_be_checked()
    expect(page.locator("#ignored")).to_contain_text("utm_source")
    expect(page.locator(".kit").first).to_contain_text("lock nut")


def test_a_solve_can_be_cancelled(page):
    page.route("**/v1/optimize/stream", lambda route: None)
    page.get_by_role("tab", name="Machine").click()
    page.get_by_role("button", name="Load an example").click()
    page.get_by_role("button", name="Optimise").click()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#machine-messages")).to_contain_text("stopped")
    expect(page.get_by_role("button", name="Optimise")).to_be_enabled()


def test_the_graph_clicks_down_to_a_part_and_answers_why_not(page):
    page.get_by_role("button", name="A lever that swings").click()
    stage = page.locator(".stage", has=page.locator(".stage-rule", has_text="Life")).first
    expect(page.locator(".stage-rule").first).to_have_text("Permissible load")
    expect(page.locator("#funnel > details")).to_contain_text("that you did not ask for")
    stage.locator("summary").click()
    stage.locator(".family summary", has_text=re.compile(r"^SMC \(\d+ parts\)")).click()
    stage.get_by_role("button", name="SMC 10", exact=True).click()
    expect(page.locator("#why-answer")).to_contain_text("at most 6379 h")
    page.fill("#why-part", "SMC12X")
    page.keyboard.press("Enter")
    expect(page.locator("#why-answer")).to_contain_text("Did you mean SMXC 12?")


def test_the_machine_tab(page):
    page.fill("#radial_load", "2 kN")
    page.get_by_role("button", name="Add to machine").click()
    page.set_input_files("#upload-more", DATA / "joints.txt")
    expect(page.locator("#joint-count")).to_have_text("4")
    page.get_by_label("Max part numbers").fill("2")
    page.get_by_label("Find the frontier").check()
    page.get_by_role("button", name="Optimise").click()
    page.get_by_role("button", name="It needs 4 part numbers").click()
    expect(page.locator("#bill")).to_contain_text("Proven the cheapest order")
    expect(page.locator(".chart")).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the order").click()
    with download.value.path().open("rb") as file:
        assert openpyxl.load_workbook(file)["Order"].max_row == 5


def test_by_keyboard_at_phone_width(page):
    page.set_viewport_size({"width": 360, "height": 740})
    for _ in range(5):
        page.keyboard.press("Tab")
    page.keyboard.type("3 kN")
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#load_type [data-value=constant]")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(page.locator(".kit .verdict").first).to_have_text("✓ pass")
    expect(page.locator(".stage").first).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    page.locator("#tab-joint").press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.keyboard.press("ArrowRight")
    page.get_by_role("button", name="Load an example").press("Enter")
    expect(page.locator("#joints tbody tr")).to_have_count(12)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_a_side_load_is_checked_and_drawn(page, address):
    page.goto(f"{address}?radial_load=3kN&families=SMC&thread=M12")
    page.get_by_text("Side load on the shank").click()
    page.fill("#side_load", "300 N")
    page.get_by_role("button", name="Keep exposed thread to 12 mm").click()
    expect(best(page)).to_have_text("SMXC 12")
    expect(page.locator(".kit").first).to_contain_text("Fatigue of the shank")
    expect(page.locator(".kit img")).not_to_have_js_property("naturalWidth", 0)
    assert "L 33<" in unquote(page.locator(".kit img").get_attribute("src"))


def test_a_worn_part_is_replaced_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    page.get_by_role("tab", name="Replace a part").click()
    page.fill("#old-part", "sa10t/k")
    page.keyboard.press("Enter")
    expect(page.locator("#replacements .lead")).to_contain_text("Male rod end, pin 10 mm, M10")
    expect(page.locator("#replacements")).to_contain_text("read from the code's pattern")
    expect(page.locator(".equivalent").first).to_contain_text("drop-in")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.get_by_role("button", name="Judge them under a load").click()
    page.fill("#radial_load", "2 kN")
    expect(page.locator(".kit").first).to_contain_text("drop-in for sa10t/k")
    page.get_by_text("More about the duty").click()
    page.fill("#replaces", "what is this")
    expect(page.locator("#replaces-error")).to_contain_text("no pattern reads it")


def test_suggestions_lead_to_outlines_and_an_unknown_code_to_measuring(page):
    page.get_by_role("tab", name="Replace a part").click()
    page.fill("#old-part", "phs1")
    page.get_by_role("button", name="PHS 10 THK").click()
    outline = page.locator(".equivalent img").first
    expect(outline).not_to_have_js_property("naturalWidth", 0)
    page.fill("#old-part", "60645K471")
    page.keyboard.press("Enter")
    expect(page.locator("#replacements")).to_contain_text("says nothing about the part")
    page.fill("#old-bore", "3/8 in")
    page.fill("#old-thread", "3/8-24")
    page.select_option("#old-gender", "male")
    expect(page.locator(".equivalent").first).to_contain_text("RBC")


def test_a_links_ends_may_differ_and_stay_so_in_the_machine(page):
    page.get_by_role("tab", name="Whole link").click()
    page.fill("#link-radial_load", "600")
    page.fill("#link-length", "300")
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    page.fill("[id='link-end_a.speed']", "fast")
    expect(page.locator("[id='link-end_a.speed']")).to_have_attribute("aria-invalid", "true")
    page.fill("[id='link-end_a.speed']", "140")
    best = page.locator("#links .best")
    expect(best).to_contain_text("at end b")
    expect(best.locator("img")).not_to_have_js_property("naturalWidth", 0)
    page.locator("#add-link").click()
    expect(page.get_by_role("tabpanel")).to_contain_text("end a speed 140")


def test_a_whole_link_is_answered_as_you_type_and_goes_into_the_machine(page):
    page.get_by_role("tab", name="Whole link").click()
    page.locator("#link-application").get_by_role("button", name="not said").click()
    page.fill("#link-radial_load", "3 kN")
    page.fill("#link-length", "400")
    page.locator("#link-system").get_by_role("button", name="metric").click()
    best = page.locator("#links .best")
    expect(best.locator("h3")).to_contain_text("welded E235 14x1.5")
    expect(best).to_contain_text("Cut to 338 mm")
    expect(best.locator("img")).not_to_have_js_property("naturalWidth", 0)
    page.get_by_text("Which rule ruled out which parts").last.click()
    expect(page.locator("#link-ruled-out .funnel")).to_contain_text("Buckling")
    page.select_option("#link-what-if-field", "length")
    expect(page.locator("#link-what-if .readout")).to_contain_text("from 400 mm to 449 mm")
    page.locator("#add-link").click()
    page.select_option("#machine-minimize", "mass")
    page.locator("#optimise").click()
    expect(page.locator("#bill")).to_contain_text("Cut list")
