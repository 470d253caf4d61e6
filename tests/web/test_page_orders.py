"""On the page: from a list to two dealers' orders, and revising a machine. All are made up."""

import openpyxl
from playwright.sync_api import expect

from tests.support import FAULTS
from tests.web.using import downloaded, sent, tab

JOINTS = "name,radial_load (N),gender\nlever,900,male\narm,4000,male\n"


def test_an_export_and_two_quotes_give_two_dealers_orders(page):
    tab(page, "Your files")
    for name in ("dealer-a.csv", "dealer-b.csv"):
        page.set_input_files("#add-prices", FAULTS / name)
        expect(page.locator("#own-tables")).to_contain_text(name)
    tab(page, "Replace a part")
    page.set_input_files("#worn-list", FAULTS / "erp.csv")
    orders = page.locator("#worn-order .supplier")
    expect(orders.locator("h3")).to_have_text(
        ["Order from dealer-a", "Order from dealer-b", "Parts with no price"]
    )
    expect(orders.first).to_contain_text("42 days")
    expect(page.locator("#worn-order tr", has_text="100246")).to_contain_text("bought again")
    with downloaded(page, "Download the order").open("rb") as file:
        assert openpyxl.load_workbook(file).sheetnames[-2:] == ["dealer-a", "dealer-b"]


def test_a_lists_columns_can_be_corrected(page):
    tab(page, "Replace a part")
    page.set_input_files("#worn-list", sent("list.csv", "Part,How many\nPHS 10,7"))
    page.get_by_label("Read How many as").select_option("quantity")
    expect(page.locator("#worn-order .supplier tbody td").nth(2)).to_have_text("7")


def test_save_reload_open_change_a_load_and_keep(page):
    tab(page, "Machine")
    page.set_input_files("#upload", sent("joints.csv", JOINTS))
    page.get_by_role("button", name="Optimise").click()
    expect(page.locator("#bill")).to_contain_text("Hardware")
    machine, order = (downloaded(page, name) for name in ("Save to a file", "Save the order"))
    page.reload()
    page.set_input_files("#upload", sent("machine.json", machine.read_text(encoding="utf-8")))
    expect(page.locator("#joints-file h3")).to_contain_text("machine.json")
    page.get_by_role("button", name="Edit joint 1").click()
    page.locator("#radial_load").fill("15000")
    page.get_by_role("button", name="Save the joint").click()
    page.get_by_role("button", name="Keep these parts").click()
    page.get_by_role("button", name="Optimise").click()
    changes = page.locator("#bill .changes")
    expect(changes).to_contain_text("Kept from the earlier order: 1 of 2 joints")
    expect(changes.locator("tbody tr")).to_contain_text(["900 N to 15000 N"])
    expect(page.locator("#bill td", has_text="lever changed")).to_be_visible()
    expect(page.locator("#bill td", has_text="arm kept")).to_be_visible()
    page.get_by_role("button", name="Choose afresh").click()
    page.set_input_files("#keep-file", sent("order.json", order.read_text(encoding="utf-8")))
    expect(page.locator("#keeping")).to_contain_text("2 joints")
