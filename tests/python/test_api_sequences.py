import datetime
import decimal
import pickle

import goddag
from support import ScratchTest, WORDS, edition, texts


def standard(expression, **variables):
    return goddag.Query(expression, xpath="3.1")(None, **variables)


class Sequences(ScratchTest):
    def test_the_released_types_stay(self):
        self.assertIs(type(edition().query("count(//w)")), float)
        self.assertIsInstance(edition().query("for $w in //w return $w"), goddag.Collection)

    def test_lists_and_dicts(self):
        document = edition()
        self.assertEqual(document.query("//w/string-length()"), [3, 7, 5])
        self.assertEqual(texts(document.query("reverse(//w)")), ["three", "twofold", "one"])
        found = document.query("map { 'a': [0, ()], 'w': //w[1], 'n': (1, 2) }")
        self.assertEqual(found, {"a": [0, None], "w": document.query("//w")[0], "n": [1, 2]})

    def test_items_always_gives_a_list(self):
        query = goddag.Query("distinct-values(//w[@n <= $most])")
        self.assertEqual([query.items(edition(), most=n) for n in (0, 1)], [[], ["one"]])

    def test_values_go_in_and_come_out(self):
        zone = datetime.timezone(datetime.timedelta(hours=1))
        for value in (10 ** 30, decimal.Decimal("0.1"), 0.5, datetime.date(1818, 1, 11),
                      datetime.datetime(1818, 1, 11, 9, 0, 0, 500, zone), datetime.time(9, 30),
                      datetime.timedelta(days=-1, seconds=5), b"\0\xff", [1, "a"],
                      {"a": [1, None]}):
            with self.subTest(value):
                back = standard("$value", value=value)
                self.assertEqual((back, type(back)), (value, type(value)))
        self.assertEqual(texts(edition().query("//w[. = $of]", of=["one", "three"])),
                         ["one", "three"])

    def test_an_error_has_its_code(self):
        with self.assertRaises(goddag.QueryError) as caught:
            standard("1 + 'a'")
        self.assertEqual(caught.exception.code, "XPTY0004")

    def test_a_hint_is_logged(self):
        with self.assertLogs("goddag") as logged:
            edition().query("//w[matches(., 'wof')]")
        self.assertIn("fn:matches", logged.output[0])

    def test_sources_and_mode_survive_pickling(self):
        sources = {"words": self.write("w.xml", WORDS)}
        query = goddag.Query("count(doc('words')//w)", xpath="3.1", sources=sources)
        self.assertEqual(pickle.loads(pickle.dumps(query))(None), 3)

    def test_a_corpus_has_a_row_for_each_item(self):
        frame = goddag.corpus.query("//w/upper-case(.)", [self.write("w.xml", WORDS)])
        self.assertEqual(list(frame["value"]), ["ONE", "TWOFOLD", "THREE"])

    def test_a_path_in_a_graph(self):
        letters = goddag.graph.load("examples/letters.graphml")
        path = letters.query("shortest-path(id('mary'), id('geneva'))")
        self.assertEqual([item.id for item in path][::2], ["mary", "l1", "geneva"])
