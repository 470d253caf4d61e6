"""Steps that the browser tests share."""


def sent(name, text):
    return {"name": name, "mimeType": "text/csv", "buffer": text.encode()}


def tab(page, name):
    page.get_by_role("tab", name=name).click()


def downloaded(page, button):
    with page.expect_download() as download:
        page.get_by_role("button", name=button, exact=True).click()
    return download.value.path()
