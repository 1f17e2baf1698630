"""The configuration in docs/serving.md, under a real nginx on loopback."""

import re
import sys

import pytest
from playwright.sync_api import expect

from tests.explorer.browser.driver import download, expect_facts, open_app, upload, view
from tests.explorer.browser.tools import program
from tests.test_docs import example

# Streamlit accepts 127.0.0.1 and localhost whatever the proxy passes, so the site needs a name.
NAME = "maths.test"
ON_LOOPBACK = f"--host-resolver-rules=MAP {NAME} 127.0.0.1, MAP * ~NOTFOUND"
# On an unknown origin Streamlit would ask the system for the route to a public address.
APP = """
from streamlit import net_util
from explorer._cli import main
net_util.get_internal_ip = lambda: None
main()
"""
AROUND = """
daemon off;
master_process off;
pid nginx.pid;
events {{}}
http {{
    access_log off;
    client_body_temp_path body;
    proxy_temp_path proxy;
    fastcgi_temp_path fastcgi;
    uwsgi_temp_path uwsgi;
    scgi_temp_path scgi;
    server {{
        listen 127.0.0.1:{port};
        {location}
    }}
}}
"""


@pytest.fixture(scope="module")
def proxy(launch, tmp_path_factory):
    """Serve the app behind this `location` block, and return the address that visitors use."""
    nginx = program("nginx")
    setting, _, *flags = example("docs/serving.md", "sh").replace("\\\n", "").split()
    app = launch(lambda port: ["env", setting, sys.executable, "-c", APP, *flags, f"--port={port}"])
    documented = f"http://127.0.0.1:{flags[flags.index('--port') + 1]}"

    def start(location):
        assert documented in location
        folder = tmp_path_factory.mktemp("nginx")

        def command(port):
            text = AROUND.format(port=port, location=location.replace(documented, app))
            (folder / "nginx.conf").write_text(text)
            return [nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]

        return f"{launch(command).replace('127.0.0.1', NAME)}/{setting.partition('=')[2]}"

    return start


@pytest.fixture
def visitor(browser):
    own = browser.browser_type.launch(
        executable_path=program("chromium", "chromium-browser", "google-chrome", "chrome"),
        args=[ON_LOOPBACK],
    )
    yield own.new_page(viewport={"width": 1366, "height": 768})
    own.close()


def test_the_documented_proxy_carries_uploads_links_and_downloads(proxy, visitor):
    site = proxy(example("docs/serving.md", "nginx"))
    open_app(visitor, site)
    beyond_nginxs_default = "# A comment.\n" * 100_000
    upload(visitor, "g.txt", f"{beyond_nginxs_default}a b\nb c\nc a\n")
    expect_facts(visitor, "3 vertices")
    view(visitor, "Export")
    visitor.get_by_text("HTML replay").click()
    assert download(visitor, "Download .html").startswith(b"<!doctype html>")
    link = visitor.locator(".st-key-link code")
    expect(link).to_contain_text(site)
    open_app(visitor, link.inner_text())
    expect_facts(visitor, "3 vertices")
    assert visitor.url.startswith(f"{site}/?run=")


def test_without_the_host_header_the_websocket_is_refused(proxy, visitor):
    site = proxy(re.sub("proxy_set_header Host .*", "", example("docs/serving.md", "nginx")))
    with visitor.expect_console_message(lambda message: "code: 403" in message.text):
        visitor.goto(site)
