import shutil

import pytest
from playwright.sync_api import sync_playwright

from ifc_anchors.reports import html_report


@pytest.fixture(scope="package")
def browser(missing):
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    if chromium is None:
        missing("chromium is not installed")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens results as a page. Any console message, error or request fails the test."""
    pages, complaints = [], []

    def open_page(results, fragment="", **options):
        path = tmp_path / f"report-{len(pages)}.html"
        path.write_bytes(results if isinstance(results, bytes) else html_report.render(results))
        page = browser.new_page(offline=True, **options)
        page.set_default_timeout(20_000)
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda request: request.url.startswith(path.as_uri()) or complaints.append(request.url))
        page.goto(path.as_uri() + fragment)
        pages.append(page)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert complaints == []
