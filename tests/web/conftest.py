"""A real browser on the page, mounted under a prefix. Any console error fails the test."""

import os
import shutil

import pytest
from fastapi import FastAPI
from playwright.sync_api import expect, sync_playwright

from recommender import create_app
from tests.serving import served

CHROMIUM = os.environ.get("CHROMIUM") or shutil.which("chromium")
# Or Chromium draws an address bar, and starts a spare process, for each page.
UNUSED = "PreloadTopChromeWebUI,WebUIOmniboxPopup,WebUIOmniboxAimPopup"
UNUSED += ",SpareRendererForSitePerProcess"
LEAN = ["--disable-gpu", f"--disable-features={UNUSED}"]
expect.set_options(timeout=20_000)


@pytest.fixture(scope="module")
def address(priced):
    host = FastAPI()
    host.mount("/tools/rod-ends", create_app(priced))
    with served(host) as root:
        yield f"{root}/tools/rod-ends/"


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("the browser tests need Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=LEAN)


@pytest.fixture
def errors():
    return []


@pytest.fixture
def page(browser, address, errors):
    page = browser.new_page()
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.on(
        "request", lambda r: r.url.startswith((address, "blob:", "data:")) or errors.append(r.url)
    )
    page.goto(address)
    expect(page.locator("#title")).to_have_text("Start with a load")
    yield page
    page.close()
    assert errors == []


@pytest.fixture
def failing(page, errors):
    """The page, for a test in which requests are meant to fail. The browser logs each of them."""
    yield page
    page.close()
    errors[:] = [text for text in errors if not text.startswith("Failed to load resource")]


@pytest.fixture
def lever(page):
    """The page with Hirschmann's worked example, and no application."""
    page.get_by_role("button", name="A lever that swings").click()
    page.locator("#application").get_by_role("button", name="not said").click()
    expect(page.locator(".best h3")).to_have_text("GASW 8")
    return page
