"""The page as it opens: a text to read."""
from browser import EXAMPLES, PageTest
from selenium.webdriver import ActionChains, Keys

JOURNAL = str(EXAMPLES / "journal.xml")


class Reading(PageTest):
    def test_the_edition_has_its_own_lines_pages_and_numbers(self):
        self.read("--edition", JOURNAL)
        self.assertEqual(
            self.texts(".line .words")[2:4],
            ["vineyard. The rain kept us in ", "all the next day. "],
        )
        self.assertEqual(self.texts(".division"), ["p. 1", "p. 2", "p. 3"])
        self.assertEqual(self.texts(".numbered"), list("1231212"))
        self.assertEqual(self.texts(".line .bar"), [])

    def test_a_line_that_ends_within_a_word_has_a_hyphen(self):
        text = "<TEI><text><p><lb/>a vine-<lb/>yard and <lb/>a lake</p></text></TEI>"
        self.read("--edition", self.write("t.xml", text))
        self.assertEqual(self.texts(".line:has(.hyphen) .words"), ["a vine"])

    def test_a_note_is_within_reach(self):
        self.read("--edition", JOURNAL)
        self.find("button.note").click()
        self.assertEqual(self.selected(), ["note", "The Villa Diodati."])
        self.assertEqual(self.texts(".citation"), ["1.2"])

    def test_a_click_unfolds_the_lanes_of_one_line(self):
        self.read("--edition", JOURNAL)
        words = self.find(".line .words")
        ActionChains(self.browser).move_to_element_with_offset(
            words, 8 - words.size["width"] // 2, 0
        ).click().perform()
        self.assertEqual(self.selected(), ["word", "We"])
        self.assertEqual(len(self.texts(".line:has(.bar)")), 1)
        self.press(Keys.ESCAPE)
        self.assertEqual(self.texts(".line .bar"), [])
        self.find("#all-lanes").click()
        self.assertGreater(len(self.texts(".line:has(.bar)")), 2)

    def test_going_to_a_citation_and_by_a_link(self):
        self.read("--edition", JOURNAL)
        self.find("#go-to").send_keys("2.1", Keys.ENTER)
        self.assertEqual(self.selected()[1].strip(), "all the next day.")
        self.wait_for(lambda: self.browser.current_url.endswith("#at=2.1"))
        self.find("button.note").click()
        link = self.find(".citation").get_attribute("href")
        self.browser.get("about:blank")
        self.browser.get(link)
        self.assertEqual(self.selected()[0], "note")

    def test_results_are_listed_and_finding_folds(self):
        self.read(
            "--query", "//b", self.write("t.xml", "<p><pb n='4'/>Die ſchöne <b>Straße</b></p>")
        )
        self.find("#results .list").click()
        self.assertEqual(self.texts("#list .result"), ["4Die ſchöne Straße"])
        self.find("#find").send_keys("SCHONE  strasse", Keys.ENTER)
        self.assertEqual(self.texts("#list mark"), ["ſchöne Straße"])

    def test_on_a_phone_the_panel_waits_until_it_is_wanted(self):
        self.browser.execute_cdp_cmd(
            "Emulation.setDeviceMetricsOverride",
            {"width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": False},
        )
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.read("--edition", JOURNAL)
        self.assertFalse(self.find("aside").is_displayed())
        self.find("button.note").click()
        self.assertTrue(self.find("aside").is_displayed())
