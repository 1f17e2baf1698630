"""One short journey in Firefox and in WebKit, which is Safari's engine."""

import json
import subprocess

import pytest
from selenium import webdriver
from selenium.common import StaleElementReferenceException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.remote.client_config import ClientConfig
from selenium.webdriver.remote.remote_connection import RemoteConnection
from selenium.webdriver.support.wait import WebDriverWait

from tests.explorer.browser.tools import program

# Selenium's own search stops at a shadow root.
FIND = """
const [selector, words] = arguments;
const within = (root) =>
  [...root.querySelectorAll("*")].flatMap((it) => (it.shadowRoot ? within(it.shadowRoot) : it));
const name = (it) => (it.getAttribute("aria-label") ?? it.textContent).trim();
return within(document).find(
  (it) => it.matches(selector) && it.getClientRects().length && name(it).includes(words),
);
"""
WATCH = """
window.errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(String(event.reason)));
"""
# WebKit's test browser would open a dialog for a download, so there the link is fetched instead.
FETCH_DOWNLOAD = """
window.saved = null;
HTMLAnchorElement.prototype.click = async function () {
  window.saved = await (await fetch(this.href)).text();
};
"""
AIM = "window.hit = false; arguments[0].addEventListener('click', () => (window.hit = true), true)"


def firefox(launch, request):
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr", "firefox")
    options.add_argument("--headless")
    options.set_preference("network.dns.disabled", True)  # so it reaches nothing by itself
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(request.getfixturevalue("tmp_path")))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    words = [program("geckodriver"), "--host=127.0.0.1", "--websocket-port=0"]
    return launch(lambda port: [*words, f"--port={port}"]), options


def webkit(launch, request):
    driver, xvfb = program("WebKitWebDriver"), program("Xvfb")
    command = [xvfb, "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]
    screen = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    request.addfinalizer(lambda: (screen.terminate(), screen.communicate()))
    words = ["env", f"DISPLAY=:{screen.stdout.readline().strip()}", driver, "--host=127.0.0.1"]
    return launch(lambda port: [*words, f"--port={port}"]), webdriver.WebKitGTKOptions()


class Visitor:
    def __init__(self, driver, downloads):
        self.driver, self.downloads = driver, downloads
        self.run = driver.execute_script

    def until(self, condition, what):
        wait = WebDriverWait(self.driver, 30, 0.05, [StaleElementReferenceException])
        return wait.until(lambda _: condition(), f"Waited for {what}.")

    def sees(self, selector, words=""):
        return self.until(lambda: self.run(FIND, selector, words), f"{selector} {words}")

    def open(self, address):
        self.driver.get(address)
        self.run(WATCH)

    def click(self, selector, words):
        def clicked():  # it misses if the page, which is still loading, moves the target
            self.run(AIM, target := self.sees(selector, words))
            ActionChains(self.driver, 0).click(target).perform()
            return self.run("return window.hit")

        self.until(clicked, words)

    def view(self, *tabs):
        for tab in tabs:
            self.click("[role=tab]", tab)

    def press(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def download(self, button, ending):
        if self.driver.name != "firefox":
            self.run(FETCH_DOWNLOAD)
            self.click("button", button)
            return self.until(lambda: self.run("return saved"), "the file")
        self.click("button", button)

        def arrived():  # the name is reserved by an empty file until then
            return "".join(file.read_text("utf-8") for file in self.downloads.glob(f"*{ending}"))

        return self.until(arrived, "the file")


@pytest.fixture(params=[firefox, webkit])
def visitor(request, launch, tmp_path):
    server, options = request.param(launch, request)
    connection = RemoteConnection(client_config=ClientConfig(server))
    with webdriver.Remote(connection, options=options) as driver:
        driver.set_window_size(1366, 860)
        yield Visitor(driver, tmp_path)


def test_open_step_draw_save_and_replay(visitor, address, tmp_path):
    visitor.open(address)
    visitor.sees(".counter", "Step 1 of")
    visitor.click("button", "Next step")
    visitor.press(Keys.RIGHT)
    visitor.sees(".counter", "Step 3 of")
    visitor.until(lambda: "step=3" in visitor.driver.current_url, "the address")
    term = visitor.sees(".player .mx-term")  # WebKit drops a shorthand with a style or a colour
    assert term.value_of_css_property("text-decoration-line") == "underline"

    visitor.view("Build", "Draw")
    visitor.click("button", "Clear")
    visitor.sees(".editor *", "0 vertices")
    canvas = visitor.sees("[role=application]")
    corners = [(-120, -80), (120, -80), (120, 80), (-120, 80)]
    mouse = ActionChains(visitor.driver, 20)
    for corner in corners:
        mouse.move_to_element_with_offset(canvas, *corner).click()
    for start, end in zip(corners, corners[1:] + corners[:1], strict=True):
        mouse.move_to_element_with_offset(canvas, *start).click_and_hold()
        mouse.move_to_element(canvas).move_to_element_with_offset(canvas, *end).release()
    mouse.perform()
    visitor.sees(".editor *", "4 vertices · 4 edges")
    visitor.click("button", "Explore this graph")
    visitor.sees(".facts", "4 vertices")

    visitor.view("Export")
    saved = json.loads(visitor.download("Save as a file", ".json"))
    assert sorted(map("".join, map(sorted, saved["edges"]))) == ["ab", "ad", "bc", "cd"]
    visitor.click("label", "HTML replay")
    replay = tmp_path / "run.html"
    replay.write_text(visitor.download("Download .html", ".html"), "utf-8")
    assert visitor.run("return errors") == []

    visitor.open(replay.as_uri())
    visitor.click("button", "Next step")
    visitor.sees(".counter", "Step 2 of")
    visitor.press(Keys.END)
    visitor.sees("button.optimum", "1")
    assert visitor.run("return errors") == []
