"""Selecting by mouse and keys, and what is then said and drawn."""
import csv
import io
import json

from browser import EXAMPLES, SONNET, PageTest
from selenium.webdriver import ActionChains, Keys

# For each result, the hierarchy and the range of all that the panel says it overlaps.
OVERLAPS = """
return Array.from({length: arguments[0]}, () => {
  document.querySelector('#results .next').click();
  return [...document.querySelectorAll('[aria-label=Overlaps] .link')]
    .map((link) => `${link.children[1].textContent} ${link.children[2].textContent}`).sort();
});
"""


class Overlaps(PageTest):
    def overlaps(self, expression, *inputs):
        """What each node overlaps, by the page, which must agree with the engine."""
        rows = csv.DictReader(io.StringIO(
            self.run_command("query", "--format", "csv", expression, *inputs)))
        names = [row["hierarchy"] for row in rows]
        self.write("queries", "".join(
            f"({expression})[hierarchy('{name}')][{names[:at + 1].count(name)}]/overlapping::*\n"
            for at, name in enumerate(names)))
        answers = self.run_command("query", "--format", "json", "-f", "queries", *inputs)
        expected = [sorted(f"{found['hierarchy']} {node['start']}–{node['end']}"
                           for found in json.loads(answer)["sets"] for node in found["nodes"])
                    for answer in answers.splitlines()]
        self.view("--query", expression, *inputs)
        self.assertEqual(self.script(OVERLAPS, len(names)), expected)
        return [found for found in expected if found]

    def test_in_a_lifted_edition(self):
        found = self.overlaps("//l | //page | //line | //w[lb] | //lb[@n = 3]/@n",
                              "--lift", str(EXAMPLES / "ozymandias.xml"))
        self.assertGreater(len(found), 30)

    def test_with_and_without_whitespace(self):
        files = (self.write("a.xml", "<r><a>𐌰 b </a><a>c\n d</a><a> </a> <a>ef</a></r>"),
                 self.write("b.xml", "<r>𐌰 b<b> c\n</b><b> d  e</b><e/>f</r>"))
        counting = self.overlaps("//* | //text()", *files)
        ignoring = self.overlaps("//* | //text()", "--ignore-whitespace", *files)
        self.assertGreater(len(counting), len(ignoring))
        self.assertGreater(len(ignoring), 0)


class Selection(PageTest):
    def test_a_click_shows_attributes_place_and_overlaps(self):
        self.view(*SONNET)
        self.find(".bar[title^=dmg]").click()
        self.assertEqual(self.selected(), ["dmg", "less le"])
        self.assertEqual(self.pairs("attributes"), {"agent": "water"})
        self.assertTrue(self.pairs("facts")["Place"].startswith(SONNET[2] + ":3:"))
        self.assertEqual(self.texts("[aria-label=Overlaps] .range"), ["63–72", "73–77"])
        self.assertEqual(self.texts(".crossed"), ["w", "w"])
        self.find("[aria-label=Overlaps] .link").click()
        self.assertEqual(self.selected(), ["w", "trunkless"])

    def test_keys_move_along_and_across_the_lanes(self):
        self.view(*SONNET)
        self.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB)
        for keys, expected in [
            ([Keys.DOWN], ["w", "I"]),
            ([Keys.RIGHT] * 3, ["w", "traveller"]),
            ([Keys.LEFT], ["w", "a"]),
            ([Keys.DOWN], ["l 1", "I met a traveller from an antique land"]),
            ([Keys.DOWN], ["line 1", "I met a traveller from an antique land Who "]),
            ([Keys.DOWN] * 2, ["w", "said"]),
            ([Keys.SHIFT, Keys.LEFT], ["Selected text", "Who said"]),
            ([Keys.ESCAPE], []),
        ]:
            self.press(*keys)
            self.assertEqual(self.selected(), expected)
        self.press(Keys.DOWN, Keys.ENTER, Keys.TAB)
        self.assertEqual(self.browser.switch_to.active_element.text, "Show as a GODDAG")

    def test_results_are_marked_and_stepped_through(self):
        self.view("--query", "//w[overlapping::line]", "--query", "//w[false()]", *SONNET)
        self.assertEqual(self.texts("#results output"), ["6 results", "0 results"])
        self.assertEqual(self.sides(".mark")[0], self.sides(".marked")[0])
        self.assertEqual(self.texts(".marked")[0], "1w")
        for key, word, count in [("p", "boundless", 6), ("n", "desert", 1), ("n", "shattered", 2)]:
            self.press(key)
            self.assertEqual(self.selected(), ["w", word])
            self.assertEqual(self.texts("#results output")[0], f"{count} of 6")
            self.assertEqual(self.texts(".selected"), ["1w"])

    def test_every_kind_of_node_can_be_a_result(self):
        source = self.write("t.xml", "<r><w k='v'>one</w><!--c--><note><b>x</b></note>two</r>")
        self.view("--aside", "note", "--query",
                  "/ | //@k | //comment() | //b | //w/text() | /r/text()/leaf()", source)
        seen = []
        for _ in range(6):
            self.press("n")
            seen.append(self.selected() + self.texts(".selected bdi"))
        self.assertEqual(seen, [["root", "onetwo"], ["@k", "v", "w"], ["text", "one"],
                                ["comment", "c"], ["b", "x", "note"], ["leaf", "two"]])

    def test_words_are_found_beyond_what_is_in_sight(self):
        self.view(*SONNET)
        self.press("/")
        self.press("far AWAY.", Keys.ENTER)
        self.assertEqual(self.selected(), ["Selected text", "far away."])
        self.assertEqual(self.texts("#found"), ["1 of 1"])
        self.assertEqual(len(self.texts(".chosen")), 1)

    def test_a_selected_span_is_brought_into_sight_on_a_line_taller_than_the_window(self):
        self.view("--query", "/r/e", self.write("t.xml", f"<r>{'<e>' * 99}x{'</e>' * 99}</r>"))
        self.press("n")
        self.assertTrue(self.script("""return document.querySelector('.selected')
            .getBoundingClientRect().bottom <= innerHeight"""))

    def graph(self):
        return self.script("""return [...document.querySelectorAll('#graph g.element')]
            .map((each) => each.getAttribute('aria-label'))""")

    def test_a_node_is_drawn_as_a_goddag_with_shared_leaves(self):
        self.view("--query", "//w[. = 'desert']", *SONNET)
        self.press("n", "g")
        self.assertEqual(self.texts("#graph .leaf"), ["de", "sert"])
        self.assertEqual(self.graph(), [
            "l 3, over w", "w, over de, sert",
            "page 1r, over … line 2, line 3 …", "line 2, over de", "line 3, over sert"])
        self.assertEqual(len(self.texts("#graph path")), 7)
        self.press(Keys.TAB, Keys.TAB)
        self.press(Keys.ENTER)
        self.assertEqual(self.selected()[0], "l 3")
        self.assertFalse(self.find("#graph").is_displayed())

    def test_text_that_is_selected_with_the_mouse_is_drawn_too(self):
        self.view(self.write("t.xml", "<r><a>left</a><b>right</b> rest</r>"))
        words = self.find(".line .words")
        to_left = 5 - words.size["width"] // 2
        ActionChains(self.browser).move_to_element_with_offset(words, to_left, 0) \
            .double_click().perform()
        self.wait_for(lambda: self.selected() == ["Selected text", "leftright"])
        self.find("#show-graph").click()
        self.assertEqual(self.graph(), ["r, over a, b", "a, over left", "b, over right"])

    def test_a_long_selection_says_how_much_of_it_is_drawn(self):
        self.view("--query", "/", self.write("t.xml", "<r>" + "<c>x</c>" * 50 + "</r>"))
        self.press("n", "g")
        self.assertEqual(len(self.texts("#graph .leaf")), 40)
        self.assertIn("first 40 of 50 leaves", self.texts("#graph-note")[0])
