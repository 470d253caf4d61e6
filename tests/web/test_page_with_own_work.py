"""The page with a user's own files, units and machine. All tables are made up."""

import json
import re

import openpyxl
from playwright.sync_api import expect

from tests.support import FAULTS
from tests.web.using import downloaded, sent, tab

A_FLAG = re.compile(r"--[a-z]|rodend ")


def test_a_buyer_corrects_a_quote_and_nobody_else_gets_its_prices(page, browser, address):
    tab(page, "Your files")
    page.set_input_files("#add-prices", sent("quote.csv", "Part,What we pay\nPHS 12,1.23"))
    expect(page.locator("#own-tables")).to_contain_text("not used until it is corrected")
    expect(page.locator("#own-tables")).not_to_contain_text(A_FLAG)
    page.get_by_label("Read What we pay as").select_option("price")
    expect(page.locator("#own-tables")).to_contain_text("1 row read")
    page.goto(f"{address}?radial_load=900&minimize=cost")
    expect(page.locator(".best h3")).to_have_text(["PHS 12"])
    expect(page.locator(".kit")).to_contain_text("1.23")
    other = browser.new_page()
    other.goto(page.url)
    expect(other.locator(".ranking tbody").first.locator(".row")).to_have_count(4)
    expect(other.locator("#selection")).not_to_contain_text("1.23")
    other.close()


def test_a_catalogue_of_ones_own_is_searched_drawn_and_reported(page):
    table = (
        "part,maker,bore,head dia (mm),ring_width,mass,Load rating (kN)\n<i>A</i>,Acme,8,24,12,1,90"
    )
    tab(page, "Your files")
    page.fill("#project", "Gate <b>")
    page.set_input_files("#add-catalogs", sent("acme.csv", table))
    expect(page.locator("#own-tables")).to_contain_text("Did you mean static_rating or dynamic")
    page.get_by_label("Read Load rating (kN) as").select_option("static_rating")
    expect(page.locator("#own-tables")).to_contain_text("90 → 90000 N")
    tab(page, "One joint")
    page.locator("#application").get_by_role("button", name="not said").click()
    page.get_by_text("More loads").click()
    page.fill("#safety_factor", "3")
    page.fill("#radial_load", "5 kN")
    expect(page.locator(".kit h3").first).to_have_text("<i>A</i>")
    expect(page.locator(".kit img").first).not_to_have_js_property("naturalWidth", 0)
    report = downloaded(page, "Report on <i>A</i>").read_text(encoding="utf-8")
    assert all(text in report for text in ("Gate &lt;b&gt;", "&lt;i&gt;A", "acme.csv"))


def test_a_bare_number_is_in_the_unit_that_its_box_shows(page):
    page.fill("#radial_load", "4448")
    page.select_option("#units", "inch")
    expect(page.locator("#radial_load")).to_have_value("4448 N")
    expect(page.locator("label[for=bore]")).to_have_text("Pin diameterin")
    page.fill("#radial_load", "1500")
    page.fill("#bore", "3/8")
    expect(page).to_have_url(re.compile(r"radial_load=1500\+lbf&bore=3%2F8\+in"))
    page.get_by_text("More loads").click()
    page.fill("#safety_factor", "3")
    card = page.locator(".kit").first
    expect(card).to_contain_text(re.compile(r"RBC .*rod end.*Mass[\d.]+ lb", re.DOTALL))
    page.reload()
    expect(page.locator("#radial_load")).to_have_value("1500 lbf")
    expect(page.locator("#units")).to_have_value("inch")


def test_the_switches_for_estimates_and_unverified_parts(page, address):
    motion = "load_type=alternating&swing_angle=30&frequency=120&life=7000&radial_load=1200"
    page.goto(f"{address}?{motion}&families=SMCP&bore=12")
    expect(page.locator("#selection")).to_contain_text('switch on "Estimated charts"')
    expect(page.locator("main")).not_to_contain_text(A_FLAG)
    page.get_by_label("Estimated charts").check()
    expect(page.locator("#answer")).to_contain_text("about")
    page.goto(f"{address}?radial_load=900")
    page.get_by_text("Type and accessories").click()
    expect(page.locator("#stud")).to_be_disabled()
    page.get_by_label("Allow unverified").check()
    expect(page.locator("#stud")).to_be_enabled()


def test_a_load_table_is_corrected_edited_saved_and_opened_again(page):
    page.fill("#radial_load", "77 N")
    tab(page, "Machine")
    page.set_input_files(
        "#upload", sent("loads.csv", "member,bump,kerb (kN)\nToe,-0.5,2\nPush,1,3")
    )
    expect(page.locator("#joints-file")).to_contain_text("have no unit")
    expect(page.locator("main")).not_to_contain_text(A_FLAG)
    page.get_by_label("Read bump as").select_option("case_load")
    page.get_by_label("Unit of bump").fill("kN")
    page.keyboard.press("Tab")
    expect(page.locator("#joints")).to_contain_text("From -500 N to 2000 N, governed by kerb")
    page.get_by_role("button", name="Edit joint 1").click()
    page.fill("#thread", "M12")
    expect(page).to_have_url(re.compile("M12"))
    page.reload()
    page.get_by_role("button", name="Save the joint").click()
    expect(page.locator("#joints tbody tr").first).to_contain_text("thread M12")
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#bill")).to_contain_text("Proven")
    page.reload()
    expect(page.locator("#bill")).to_contain_text("Proven")
    assert "(governs)" in downloaded(page, "Report").read_text(encoding="utf-8")
    saved = downloaded(page, "Save to a file").read_text(encoding="utf-8")
    assert [joint["name"] for joint in json.loads(saved)["joints"]] == ["Toe", "Push"]
    page.locator("#clear-machine").click()
    page.set_input_files("#upload", sent("machine.json", saved))
    expect(page.locator("#joints tbody tr").first).to_contain_text("thread M12")
    tab(page, "One joint")
    expect(page.locator("#radial_load")).to_have_value("77 N")


def test_an_example_or_a_removal_can_be_undone(page):
    page.fill("#radial_load", "77 N")
    page.get_by_role("button", name="A lever that swings").click()
    page.get_by_role("button", name="Undo").click()
    expect(page.locator("#radial_load")).to_have_value("77 N")
    tab(page, "Machine")
    page.set_input_files("#upload", FAULTS / "load-cases-wide.csv")
    page.get_by_label("Builds").fill("7")
    for action in ("Load an example", "Remove joint 2"):
        expect(page.locator("#joint-count")).to_have_text("2")
        page.get_by_role("button", name=action, exact=True).click()
        expect(page.locator("#joint-count")).not_to_have_text("2")
        page.get_by_role("button", name="Undo").click()
    expect(page.locator("#joint-count")).to_have_text("2")
    expect(page.get_by_label("Builds")).to_have_value("7")


def test_the_api_is_shown(page):
    page.get_by_role("link", name="The API").click()
    expect(page.get_by_role("heading", name="POST /v1/recommend")).to_be_visible()


def test_a_repair_keeps_what_the_thread_said(page, address):
    page.goto(f"{address}?radial_load=30kN&thread=M8+LH+female")
    page.get_by_role("button", name="Change thread to").click()
    expect(page.locator(".kit .description").first).to_contain_text("left-hand female rod end")


def test_a_repair_in_inches_works_when_it_is_typed(page, address):
    page.goto(f"{address}?radial_load=50kN&makers=Hirschmann&gender=male&thread=M12")
    expect(page.locator(".repairs")).to_contain_text("Lower radial load to 17000 N")
    page.select_option("#units", "inch")
    expect(page.locator(".repairs")).to_contain_text("Lower radial load to 3821 lbf")
    page.fill("#radial_load", "3821")
    expect(page.locator(".best h3")).to_have_count(1)


def test_a_list_of_worn_parts_and_a_quote_end_in_an_order(page):
    quote = "Part,Unit price,Currency,Supplier\nSA10T/K,3.10,EUR,Dealer\nPHS12,4.20,EUR,Dealer"
    tab(page, "Your files")
    page.set_input_files("#add-prices", sent("quote.csv", quote))
    expect(page.locator("#own-tables")).to_contain_text("2 rows read")
    tab(page, "Replace a part")
    worn = "Part,Qty\nSA10T/K,4\nRod end PHS 12,2\n<b>Hex bolt M8,9"
    page.set_input_files("#worn-list", sent("worn.csv", worn))
    expect(page.locator("#worn-order h2")).to_have_text("Total 20.80 EUR.")
    expect(page.locator("#worn-order")).to_contain_text("SA10T/K (not rated)")
    expect(page.locator("#worn-order")).to_contain_text("<b>Hex bolt M8")
    with downloaded(page, "Download the order").open("rb") as file:
        assert openpyxl.load_workbook(file)["Order"]["A2"].value == "PHS 12"


def test_a_card_gives_its_cad_model(page, address):
    page.goto(f"{address}?radial_load=900&families=PHS")
    name = page.locator(".kit h3").first.inner_text()
    assert f"THK {name} ball" in downloaded(page, f"STEP file of {name}").read_text(
        encoding="ascii"
    )


def test_a_table_that_is_refused_has_two_ways_out(page, address):
    page.goto(address)
    page.click("#tab-machine")
    page.set_input_files("#upload", FAULTS / "sap2000.csv")
    expect(page.locator("#joints-file")).to_contain_text('type P under "Columns of forces"')
    page.get_by_label("Columns of forces").fill("P")
    page.keyboard.press("Enter")
    expect(page.locator("#joints-file")).to_contain_text("2 joints read")
    with page.expect_download() as download:
        page.get_by_role("link", name="Template").click()
    assert download.value.suggested_filename == "loads.xlsx"
