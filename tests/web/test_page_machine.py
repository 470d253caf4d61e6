"""A machine on the page is saved, opened and edited, and no work is lost. All are made up."""

import json
import re

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support import EXAMPLES
from tests.web.using import downloaded, sent, tab

JOINTS = "name,radial_load (N)\nlever,900\narm,4000\n"
LINKS = "Member,Length (mm),Bump (N),Brake (N)\nToe,350,-150,1900\nPush,480,-3000,400\n"
LINKS += "Spare,300,-100,500\n"


def opened(page, text, name="table.csv"):
    tab(page, "Machine")
    page.set_input_files("#upload", sent(name, text))
    expect(page.locator("#joints-file h3")).to_contain_text(name)


def rows(page):
    return page.locator("#joints tbody tr")


def saved(page):
    return downloaded(page, "Save to a file").read_text(encoding="utf-8")


def with_signs(page):
    page.get_by_label("Signs").select_option("tension-positive")
    expect(page.locator("#joints")).to_contain_text("tension 400 N")


def test_opening_replaces_the_machine_with_undo_and_adding_is_another_button(page):
    opened(page, JOINTS)
    page.get_by_label("Safety factor, if a joint").fill("2")
    text = saved(page)
    page.reload()
    page.get_by_role("button", name="Remove joint 1").click()
    opened(page, text, "machine.json")
    expect(rows(page)).to_have_count(2)
    page.get_by_role("button", name="Undo").click()
    expect(rows(page)).to_have_count(1)
    page.get_by_label("Safety factor, if a joint").fill("5")
    page.get_by_label("Add from a file").set_input_files(sent("machine.json", text))
    expect(rows(page)).to_have_count(3)
    expect(rows(page).last).to_contain_text("safety factor 2")
    expect(page.get_by_label("Safety factor, if a joint")).to_have_value("5")


def test_a_file_with_a_fault_replaces_nothing(page):
    opened(page, JOINTS)
    opened(page, "{", "broken.json")
    expect(rows(page)).to_have_count(2)


def test_a_saved_machine_has_its_settings_on_the_page_and_in_the_command(page, rodend, write):
    opened(page, JOINTS)
    page.select_option("#machine-minimize", "mass")
    page.select_option("#machine-application", "race")
    page.get_by_label("Safety factor, if a joint").fill("4")
    page.get_by_label("Stop once it is proven").fill("0.1%")
    page.click("#optimise")
    expect(page.locator("#bill")).to_contain_text("Proven the lightest")
    order, text = page.locator("#bill .supplier").last.text_content(), saved(page)

    page.click("#clear-machine")
    page.select_option("#machine-minimize", "cost")
    opened(page, text, "machine.json")
    expect(page.locator("#machine-minimize")).to_have_value("mass")
    expect(page.locator("#machine-application")).to_have_value("race")
    expect(page.get_by_label("Safety factor, if a joint")).to_have_value("4")
    expect(page.get_by_label("Stop once it is proven")).to_have_value("0.1%")
    expect(page.locator("#joints")).not_to_contain_text("safety factor")
    page.click("#optimise")
    expect(page.locator("#bill .supplier").last).to_have_text(order)

    command = ("optimize", write("machine.json", text), "--prices", EXAMPLES / "prices.csv")
    bill = json.loads(rodend(*command, "--format", "json")[1])
    assert bill["minimize"] == "mass"
    assert [joint["duty"]["safety_factor"] for joint in bill["joints"]] == [4, 4]
    assert all(line["part"] in order for line in bill["order"])
    flags = ("--minimize", "cost", "--safety-factor", "2", "--format", "json")
    bill = json.loads(rodend(*command, *flags)[1])
    assert (bill["minimize"], bill["joints"][0]["duty"]["safety_factor"]) == ("cost", 2)


def test_a_links_push_and_pull_follow_its_load(page):
    opened(page, LINKS)
    with_signs(page)
    page.get_by_role("button", name="Edit joint 1").click()
    page.fill("#link-radial_load", "3.8 kN")
    expect(page.locator("#editing")).to_contain_text("its push is now 300 N")
    page.fill("#link-radial_load", "1000")
    expect(page.locator("#link-compression")).to_have_value("150 N")
    page.reload()
    page.fill("#link-radial_load", "5700")
    page.get_by_role("button", name="Save the link").click()
    expect(rows(page).first).to_contain_text("compression 450 N")

    page.get_by_role("button", name="Edit joint 2").click()
    page.fill("#link-radial_load", "6000")
    expect(page.locator("#editing")).to_contain_text("the whole load, and its pull is now 800 N")
    page.get_by_text("Push, peak and cycles").click()
    page.fill("#link-tension", "500")
    page.fill("#link-radial_load", "7000")
    page.get_by_role("button", name="Save the link").click()
    expect(rows(page).nth(1)).to_contain_text("tension 500 N")
    expect(rows(page).nth(1)).not_to_contain_text("compression")


def test_an_edit_outlasts_a_reload_and_another_tab_and_adds_no_link(page):
    opened(page, LINKS)
    page.get_by_role("button", name="Edit joint 1").click()
    page.fill("#link-length", "360")
    expect(page).to_have_url(re.compile("length=360"))
    page.reload()
    expect(page.locator("#save-joint")).to_be_enabled()
    expect(page.locator("#add-link")).to_be_hidden()
    tab(page, "Machine")
    expect(page.locator("#add-current")).to_be_disabled()
    page.get_by_role("button", name="Save the link").click()
    expect(rows(page).first).to_contain_text("length 360 mm")
    expect(rows(page)).to_have_count(3)


@pytest.mark.parametrize("ending", ["#clear-machine", "#cancel-editing", "another address"])
def test_an_edit_that_ends_lands_nowhere(page, address, ending):
    opened(page, LINKS)
    page.get_by_role("button", name="Edit joint 1").click()
    page.fill("#link-length", "360")
    tab(page, "Machine")
    if ending.startswith("#"):
        page.click(ending)
    else:
        page.goto(f"{address}?radial_load=700")
        expect(page.locator(".best")).to_be_visible()
    expect(page.locator("#editing")).to_be_hidden()
    expect(page.locator("#joints")).not_to_contain_text("360")
    tab(page, "Whole link")
    expect(page.locator("#link-length")).to_have_value("")


def test_edits_stay_when_the_question_on_signs_is_answered(page):
    opened(page, LINKS)
    page.get_by_label("Name of joint 1").fill("Track rod")
    page.get_by_label("Quantity of joint 1").fill("4")
    page.get_by_role("button", name="Remove joint 3").click()
    page.get_by_role("button", name="Edit joint 1").click()
    page.fill("#link-length", "360")
    page.get_by_role("button", name="Save the link").click()
    # Even by way of a correction that makes the table unreadable.
    page.get_by_label("Unit of Bump").fill("mm")
    expect(rows(page)).to_have_count(0)
    page.get_by_label("Unit of Bump").fill("N")
    expect(rows(page)).to_have_count(2)
    with_signs(page)
    first, _ = json.loads(saved(page))["joints"]
    found = [first[name] for name in ("name", "quantity", "length", "compression")]
    assert found == ["Track rod", "4", "360", 150]


def test_the_order_of_1500_joints_can_be_downloaded(page):
    opened(page, "name,radial_load (N)\n" + "".join(f"j{n},900\n" for n in range(1500)))
    page.select_option("#machine-minimize", "mass")
    page.click("#optimise")
    order = page.locator("#bill button.primary")
    expect(order).to_be_visible(timeout=90_000)
    with page.expect_download(timeout=90_000) as download:
        order.click()
    with download.value.path().open("rb") as file:
        assert 1500 in next(openpyxl.load_workbook(file)["Order"].iter_rows(2, values_only=True))
    expect(page.locator("#trouble")).to_be_hidden()


def test_a_search_that_fails_keeps_the_order_and_can_be_tried_again(failing):
    opened(failing, JOINTS)
    failing.click("#optimise")
    expect(failing.locator("#bill")).to_contain_text("Proven")
    failing.route("**/v1/optimize/stream", lambda route: route.abort(), times=1)
    failing.click("#optimise")
    expect(failing.locator("#trouble")).to_contain_text("The server did not answer")
    expect(failing.locator("#bill")).to_contain_text("Proven")
    with failing.expect_response("**/v1/optimize/stream"):
        failing.get_by_role("button", name="Try again").click()
    expect(failing.locator("#trouble")).to_be_hidden()


def test_on_a_phone_a_machines_fault_is_brought_into_view(failing):
    failing.set_viewport_size({"width": 390, "height": 500})
    opened(failing, JOINTS)
    failing.get_by_label("Builds").fill("many")
    failing.click("#optimise")
    expect(failing.locator("#machine-builds-error")).to_contain_text("many")
    expect(failing.locator("#machine-builds-error")).to_be_in_viewport()
