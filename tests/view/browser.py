"""Opens the pages that the command writes in one headless Chromium."""
import atexit
import functools
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

COMMAND = os.path.abspath(os.environ["GODDAG"])
EXAMPLES = pathlib.Path(__file__).resolve().parents[2] / "examples"
SONNET = [str(EXAMPLES / "ozymandias" / f"{name}.xml") for name in ("verse", "layout", "damage")]


@functools.cache
def chromium():
    program, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not program or not driver:
        raise RuntimeError("these tests need chromium and chromedriver on the PATH")
    options = webdriver.ChromeOptions()
    options.binary_location = program
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "disable-dev-shm-usage", "disable-smooth-scrolling", "window-size=1200,900"):
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    browser = webdriver.Chrome(service=Service(driver), options=options)
    atexit.register(browser.quit)
    return browser


class PageTest(unittest.TestCase):
    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = pathlib.Path(scratch.name)
        self.browser = chromium()
        self.script = self.browser.execute_script

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def write(self, name, content):
        (self.folder / name).write_text(content, "utf-8")
        return name

    def run_command(self, *words):
        return subprocess.run([COMMAND, *words], cwd=self.folder, check=True, timeout=300,
                              stdout=subprocess.PIPE, encoding="utf-8").stdout

    def view(self, *words):
        self.read("--lanes", *words)

    def read(self, *words):
        self.browser.get("about:blank")
        self.run_command("view", "-o", "page.html", *words)
        self.browser.get((self.folder / "page.html").as_uri())

    def wait_for(self, condition):
        return WebDriverWait(self.browser, 60, poll_frequency=0.02).until(lambda _: condition())

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.script(
            "return [...document.querySelectorAll(arguments[0])].map((each) => each.textContent)",
            selector)

    def sides(self, selector):
        """The left and right of each element."""
        return self.script("""return [...document.querySelectorAll(arguments[0])]
            .map((each) => each.getBoundingClientRect()).map((box) => [box.left, box.right])
            """, selector)

    def press(self, *keys):
        self.browser.switch_to.active_element.send_keys(*keys)

    def pairs(self, name):
        return dict(zip(self.texts(f".{name} dt"), self.texts(f".{name} dd")))

    def selected(self):
        """The label and the text of what the panel describes."""
        return self.texts("#details h2, #details blockquote")
