"""The station in headless Chromium, by keyboard. OLEDQC_SCREENSHOTS names a folder for a picture of each screen."""
import os
import shutil
from pathlib import Path

import openpyxl
import pytest
from conftest import N096, SOURCE, VIRTUAL, faults
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.support.ui import WebDriverWait
from served import HUNG_S, serving

AXE = SOURCE / "tests/page/node_modules/axe-core/axe.min.js"
SIZES = ((1920, 1080), (1024, 600))
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
    "--disable-sync --disable-dev-shm-usage"
).split()
SUPPLIER = "<b>示例</b> Displays"

pytestmark = pytest.mark.skipif(
    not (shutil.which("chromedriver") and AXE.exists()), reason="./bootstrap check installs these"
)


class Browser:
    def __init__(self, folder):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.driver.execute_cdp_cmd("Browser.setDownloadBehavior", dict(behavior="allow", downloadPath=str(folder)))
        self.resize(*SIZES[-1])

    def resize(self, width, height):
        self.driver.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride", dict(width=width, height=height, deviceScaleFactor=1, mobile=False)
        )

    def until(self, condition):
        return WebDriverWait(self.driver, HUNG_S, 0.02).until(lambda _: condition(), self.text())

    def text(self):
        return self.driver.execute_script("return document.body.innerText")

    def sees(self, words):
        ready = "return document.body.innerText.includes(arguments[0]) && !document.querySelector('.waiting')"
        self.until(lambda: self.driver.execute_script(ready, words))

    def type(self, *keys):
        ActionChains(self.driver).send_keys(*keys).perform()

    def tab_to(self, words):
        label = """const at = document.activeElement;
            return at.matches('main, body') ? '' : (at.closest('label') ?? at).innerText"""
        for _ in range(40):
            self.type(Keys.TAB)
            if self.driver.execute_script(label).strip().startswith(words):
                return
        pytest.fail(f"the keyboard cannot reach {words!r}")

    def pass_patterns(self, first=1):
        for step in range(first, 10):
            self.sees(f"{step} of 9:")
            self.type(Keys.ENTER if step % 2 else " ")

    def audit(self, name):
        """At both sizes: nothing serious for axe-core, and nothing wider than the screen."""
        self.driver.execute_script(AXE.read_text())
        for width, height in SIZES:
            self.resize(width, height)
            found = self.driver.execute_async_script("axe.run().then((report) => arguments[0](report.violations))")
            if folder := os.environ.get("OLEDQC_SCREENSHOTS"):
                self.driver.save_screenshot(str(Path(folder) / f"{name}-{width}.png"))
            assert [
                (entry["id"], entry["nodes"][0]["html"])
                for entry in found
                if entry["impact"] in ("serious", "critical")
            ] == []
            assert self.driver.execute_script(
                "const main = document.querySelector('main'); return main.scrollWidth <= main.clientWidth"
            )


@pytest.fixture
def browser(oledqc):
    browser = Browser(oledqc.folder)
    yield browser
    problems = [entry["message"] for entry in browser.driver.get_log("browser") if entry["source"] != "network"]
    browser.driver.quit()
    assert problems == []


def open_lot_by_scanner(browser):
    browser.sees("No lot is open")
    browser.type("n")
    browser.sees("Scan the carton")
    scan = ActionChains(browser.driver).send_keys("[)>06")
    for field in (f"1P{N096}", "Q3", "K00417", "1TA77"):
        scan.key_down(Keys.CONTROL).send_keys("]").key_up(Keys.CONTROL).send_keys(field)
    scan.send_keys(Keys.ENTER).perform()
    browser.sees("Filled in from the scan")
    browser.tab_to("Supplier")
    browser.type(SUPPLIER)
    browser.sees("Plan: inspect 3 of 3")
    browser.audit("new-lot")
    browser.type(Keys.ENTER)


def test_from_a_sealed_carton_to_the_workbook(oledqc, browser):
    with serving(
        oledqc, "--virtual", "--operator", "First shift", *faults("2:open-row=17", "3:meter-silent")
    ) as station:
        browser.driver.get(station.url)
        open_lot_by_scanner(browser)

        browser.sees("Take unit 1")
        assert "Safe to unplug" in browser.text() and "SIMULATED" in browser.text()
        browser.type("2")
        browser.sees("Long diameter")
        browser.audit("finding")
        browser.type("0.3", Keys.ENTER, "0,2", Keys.ENTER)
        browser.sees("Allowed.")
        browser.type(Keys.ENTER)
        browser.pass_patterns()

        browser.sees("Take unit 2")
        assert "PASS" in browser.text()
        browser.audit("unit")
        browser.type(Keys.ENTER)
        browser.sees("1 of 9: all-on")
        assert "POWERED" in browser.text() and "max 15 mA" in browser.text()
        browser.driver.find_elements(By.TAG_NAME, "canvas")[1].click()
        browser.audit("pattern")
        browser.type("2")
        browser.sees("2 of 9:")
        browser.driver.refresh()
        browser.sees("Noted: Missing line")
        browser.pass_patterns(first=2)

        browser.sees("Take unit 3")
        assert "FAIL" in browser.text()
        browser.audit("failed-unit")
        browser.type(Keys.ENTER)
        browser.sees("FIXTURE ERROR")
        assert "VCC meter" in browser.text() and "FAIL" not in browser.text()
        browser.audit("fixture-error")
        browser.type("r")
        browser.sees("Take unit 3")
        browser.type(Keys.ENTER)
        browser.pass_patterns()

        browser.sees("REJECTED")
        browser.audit("verdict")
        browser.type("w")
        browser.until((oledqc.folder / "lot-A77.xlsx").exists)
        book = openpyxl.load_workbook(oledqc.folder / "lot-A77.xlsx")
        assert {"REJECTED", SUPPLIER, "00417", "First shift"} <= {cell.value for row in book["Summary"] for cell in row}
        assert [cell.value for cell in book["Defects"][book["Defects"].max_row][7:9]] == pytest.approx([64, 32], abs=1)

        browser.tab_to("Lot's page")
        browser.type(Keys.ENTER)
        browser.sees("Audit trail")
        assert SUPPLIER in browser.text()
        browser.tab_to("Record disposition")
        browser.type(Keys.ENTER)
        browser.tab_to("RMA")
        browser.type("R-1", Keys.TAB, "Quality manager")
        browser.audit("disposition")
        browser.type(Keys.ENTER)
        browser.sees("3 returned, RMA R-1")
        browser.audit("lot")


def test_a_held_or_early_key_passes_no_pattern(oledqc, browser):
    oledqc.open_lot("L1", "--virtual", module="DEP 256064B-W")
    oledqc.open_lot("L2", "--virtual")
    oledqc.run("lot", "record", "L2", "--major", 0, "--minor", 1, "--virtual")
    with serving(oledqc, "--virtual") as station:
        browser.driver.get(station.url)
        browser.sees("Recent verdicts")
        browser.audit("lots")
        browser.tab_to("Start")
        browser.type(Keys.ENTER)
        browser.sees("Take unit 1")
        # One press, then repeats; and a fresh press in the instant that the first pattern appears.
        browser.driver.execute_script(
            """
            const press = (repeat) => document.activeElement.dispatchEvent(
                new KeyboardEvent("keydown", {key: "Enter", repeat, bubbles: true}));
            new MutationObserver((_, observer) => {
                if (!document.querySelector("canvas")) return;
                observer.disconnect();
                press(false);
            }).observe(document.body, {childList: true, subtree: true});
            window.repeats = 0;
            press(false);
            setInterval(() => { press(true); window.repeats++; }, 30);
        """
        )
        browser.until(lambda: browser.driver.execute_script("return window.repeats") > 50)
        assert station.prompt()["step"] == 1
        browser.audit("wide-panel")

        browser.driver.switch_to.new_window("tab")
        browser.driver.get(station.url)
        browser.sees("1 of 10: all-on")
        browser.type("q")
        browser.sees("PAUSED")
        browser.audit("paused")


def test_the_fixture_page_says_what_to_look_at(oledqc, browser):
    with serving(oledqc, "--virtual", *faults("leaky-socket")) as station:
        browser.driver.get(station.url + "#/fixture")
        browser.sees("Run the check")
        browser.type("c")
        browser.sees("Take any module out")
        browser.type("e")
        browser.sees("NOT FIT FOR USE")
        assert "clean the socket" in browser.text()
        browser.audit("fixture")
    browser.sees("No connection")


def test_the_rarer_prompts(oledqc, browser):
    oledqc.open_lot("L1", "--virtual")
    trouble = faults("no-sensors", "1:no-response", "2:no-response", "3:no-response")
    with serving(oledqc, "--virtual", *trouble) as station:
        station.post("/api/lot/inspect", id="L1", serials=True)
        browser.driver.get(station.url)
        seen = set()
        while (prompt := station.prompt())["kind"] != "repeated-failure":
            if prompt["kind"] not in seen:
                browser.until(lambda: "Opening" not in browser.text() and "Measuring" not in browser.text())
                browser.sees("Lot L1")
                browser.audit("prompt-" + prompt["kind"])
            seen.add(prompt["kind"])
            answer = {"serial": "text", "no-contact": "defect"}.get(prompt["kind"], "pass")
            station.answer(answer, text=f"S{prompt['id']}", code="no-response")
        browser.sees("fixture")
        browser.audit("prompt-repeated-failure")
        assert seen == {"room", "serial", "unit", "no-contact"}


def test_a_suspect_line_is_shown_to_the_inspector(oledqc, browser):
    oledqc.open_lot("L-1001", "--virtual")
    with serving(oledqc, "--virtual", "--operator", "First shift", "--line-scan", *faults("open-row=17")) as station:
        browser.driver.get(station.url)
        browser.sees("Open lots")
        browser.tab_to("Start")
        browser.type(Keys.ENTER)
        browser.sees("Take unit 1")
        browser.audit("take")
        browser.type(Keys.ENTER)
        browser.sees("1 of 9:")
        browser.audit("look")
        browser.pass_patterns()
        browser.sees("row 17 is open")
        browser.audit("suspect")
        browser.type("2")
        browser.sees("Take unit 2")
        assert "FAIL" in browser.text()


def test_reports_and_a_live_burn_in(oledqc, browser):
    oledqc.open_lot("L1", "--virtual")
    oledqc.run("lot", "record", "L1", "--major", 1, "--minor", 0, "--virtual")
    with serving(oledqc, "--virtual") as station:
        browser.driver.get(station.url + "#/reports")
        browser.sees("Download workbook")
        report = "return document.querySelector('iframe').contentDocument.body?.innerText ?? ''"
        browser.until(lambda: "12500" in browser.driver.execute_script(report))
        browser.audit("reports")
        browser.tab_to("Download workbook")
        browser.type(Keys.ENTER)
        browser.until((oledqc.folder / "suppliers.xlsx").exists)

        browser.driver.get(station.url + "#/burnins")
        browser.sees("no burn-in yet")
        oledqc.run(
            "burnin",
            "run",
            "short-screen",
            "--id",
            "B1",
            "--module",
            N096,
            *VIRTUAL,
            "--sockets",
            2,
            *faults("2:drift=-60%"),
            status=1,
        )
        browser.sees("too far from its baseline")
        assert len(browser.driver.find_elements(By.CSS_SELECTOR, "svg.chart path[fill=none]")) == 2
        browser.audit("burn-in")


def test_the_keys_work_in_each_of_eight_tabs(oledqc, browser):
    oledqc.open_lot("L", "--virtual")
    with serving(oledqc, "--virtual") as station:
        station.post("/api/lot/inspect", id="L")
        for _ in range(8):
            browser.driver.switch_to.new_window("tab")
            browser.driver.get(station.url)
            browser.sees("Take unit 1")
        for step, tab in enumerate(browser.driver.window_handles[:0:-1], 1):
            browser.driver.switch_to.window(tab)
            browser.sees(f"{step - 1} of 9:" if step > 1 else "Take unit 1")
            browser.type(Keys.ENTER)
            browser.sees(f"{step} of 9:")
        browser.type("q")
        browser.sees("Safe to unplug")
