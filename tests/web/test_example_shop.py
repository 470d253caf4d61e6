"""A customer in the example shop."""

import runpy
import sqlite3
from contextlib import closing

from playwright.sync_api import expect

from tests.serving import served


def test_narrowing_the_top_five_and_a_basket(browser, rodend, tmp_path):
    rodend("examples", tmp_path)
    database, errors = tmp_path / "shop.db", []
    with served(runpy.run_path(str(tmp_path / "shop" / "shop.py"))["shop"](database)) as root:
        page = browser.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(root)
        top = page.locator("#top tr")
        expect(top).to_have_count(5)
        page.get_by_label("Load, N").fill("4000")
        expect(page.locator("option[value=M6]")).to_be_disabled()
        page.get_by_label("Thread").select_option("M12")
        page.get_by_label("Gender").select_option("female")
        page.get_by_label("Stainless").select_option("yes")
        page.get_by_label("Quantity").fill("5")
        expect(top).to_have_text(["SSF 121029109 g10.00 EURAdd"])  # (1 + 12 / 4) × 2.5
        expect(top.get_by_role("link")).to_have_attribute("href", "https://shop.example/p/1029")
        page.get_by_role("button", name="Add SSF 12").click()
        expect(page.locator("#total")).to_have_text("Total 50.00 EUR")
        page.get_by_role("button", name="Add SSF 12").click()
        expect(page.locator("#total")).to_have_text("Total 90.00 EUR")  # ten, at their break
        with closing(sqlite3.connect(database)) as connection, connection:
            connection.execute("UPDATE prices SET price = 2 * price")
        page.get_by_label("Quantity").fill("1")
        expect(top).to_contain_text(["20.00 EUR"])
        page.close()
    assert errors == []
