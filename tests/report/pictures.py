"""Makes reports and plots with the command, and opens them in headless Chromium."""

import atexit
import base64
import csv
import functools
import io
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

NPN = os.environ.get("NPN", Path(__file__).resolve().parents[2] / "bin/npn")
SVG = "{http://www.w3.org/2000/svg}"


def npn(folder, *arguments):
    """The rows that the command prints."""
    done = subprocess.run([NPN, *arguments], cwd=folder, capture_output=True, check=False)
    if done.returncode != 0:
        raise AssertionError(done.stderr.decode(errors="replace"))
    return list(csv.DictReader(io.StringIO(done.stdout.decode(), newline="")))


def write_csv(path, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        csv.writer(file, quoting=csv.QUOTE_NONNUMERIC).writerows(rows)


def ends(edges):
    return sorted((edge["from"], edge["to"]) for edge in edges)


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def interval(text):
    """The three numbers of "mean (lower to upper)"."""
    return [number(part) for part in re.fullmatch(r"(\S+) \((\S+) to (\S+)\)", text).groups()]


def drawn_edges(root):
    """The visible edges of a drawing, by the names of the nodes at which their paths end."""
    places = {}
    for node in root.find(".//*[@class='nodes']"):
        title, symbol = node
        if symbol.tag == SVG + "circle":
            places[title.text] = complex(float(symbol.get("cx")), float(symbol.get("cy")))
        else:
            corners = [complex(*map(float, xy.split(","))) for xy in symbol.get("points").split()]
            places[title.text] = sum(corners) / len(corners)

    def nearest(x, y):
        return min(places, key=lambda name: abs(places[name] - complex(float(x), float(y))))

    edges = []
    for path in root.find(".//*[@class='edges']"):
        course = path.get("d").replace("M", " ").replace("C", " ").split()
        edges.append({"from": nearest(*course[:2]), "to": nearest(*course[-2:]), **path.attrib})
    return edges


@functools.cache
def start_browser():
    """One Chromium for all the tests, with no network at all."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run", "disable-sync",
                 "disable-background-networking", "disable-component-update",
                 "disable-dev-shm-usage", "host-resolver-rules=MAP * ~NOTFOUND",
                 "window-size=1100,1300"):
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    atexit.register(browser.quit)
    return browser


class PageCase(unittest.TestCase):
    """Each test starts at a fresh report.html, which make_report() writes once for the class, and
    fails if the page logs anything: an error, or a request that its policy refused."""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.make_report()
        cls.browser = start_browser()
        cls.browser.execute_cdp_cmd("Browser.setDownloadBehavior",
                                    {"behavior": "allow", "downloadPath": str(cls.folder)})

    @classmethod
    def npn(cls, *arguments):
        return npn(cls.folder, *arguments)

    def setUp(self):
        self.open("report.html")

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def open(self, name):
        self.browser.get((self.folder / name).as_uri())

    def find(self, selector):
        element = self.browser.find_element(By.CSS_SELECTOR, selector)
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        return element

    def each(self, selector, expression="e.textContent"):
        """A JavaScript expression's value for each element e that matches."""
        return self.browser.execute_script(
            f"return [...document.querySelectorAll(arguments[0])].map((e) => {expression})", selector)

    def slide_to(self, percent):
        self.find("#threshold").send_keys(Keys.HOME + Keys.RIGHT * (percent - 1))

    def visible_edges(self, figure="#circle"):
        return sum(self.each(f"{figure} .edges path", "getComputedStyle(e).display !== 'none'"))

    def table(self, holder="#edges .current"):
        """The rows of a table, from the present page on."""
        keys = self.each(f"{holder} th", "e.dataset.key")
        rows = self.browser.execute_script("""
            const holder = document.querySelector(arguments[0]), rows = [];
            for (const next = holder.querySelector("[aria-label='Next page']"); ; next.click()) {
              for (const { cells } of holder.querySelectorAll("tbody tr"))
                rows.push([...cells].map((cell) => cell.textContent));
              if (next.disabled) return rows;
            }""", holder)
        return [dict(zip(keys, row)) for row in rows]

    def search(self, text):
        self.find("#search").send_keys(Keys.CONTROL, "a", Keys.NULL, text)

    def use_phone(self):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": False})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})

    def print_on_a4(self):
        """The text on the paper."""
        pdf = self.browser.execute_cdp_cmd("Page.printToPDF", {"paperWidth": 8.27, "paperHeight": 11.69})
        return subprocess.run(["pdftotext", "-layout", "-", "-"], input=base64.b64decode(pdf["data"]),
                              capture_output=True, check=True).stdout.decode()

    def heat_map(self):
        """For the name of each pair, in the order of the cells, its words and its cell's red."""
        # Hovers along a grid finer than the cells, and reads the tooltip and the pixel.
        probes = self.browser.execute_script("""
            const canvas = arguments[0], tooltip = document.querySelector("#tooltip");
            const box = canvas.getBoundingClientRect(), scale = canvas.width / box.width;
            const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
            const probes = [];
            for (let y = 0; y < box.height; y += 15) for (let x = 0; x < box.width; x += 15) {
              const place = { clientX: box.x + x, clientY: box.y + y };
              canvas.dispatchEvent(new PointerEvent("pointermove", place));
              const red = data[4 * (Math.floor(y * scale) * canvas.width + Math.floor(x * scale))];
              if (!tooltip.hidden) probes.push([tooltip.textContent, red]);
            }
            return probes;""", self.find("#heatmap canvas"))
        cells = {}
        for text, red in probes:
            cells.setdefault(text, []).append(red)
        return {text.partition("\n")[0]: (text.partition("\n")[2], sorted(reds)[len(reds) // 2])
                for text, reds in cells.items()}
