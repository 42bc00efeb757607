import pathlib

import goddag
from support import ScratchTest, texts

RULES = b"""<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt2">
<pattern><rule context="tei:persName" role="warning">
<assert test="@ref">Who is <value-of select="."/>?</assert></rule></pattern></schema>"""


class Tasks(ScratchTest):
    def setUp(self):
        super().setUp()
        self.journal = goddag.load("examples/journal.xml", edition=True)

    def test_search_and_cite(self):
        hits = self.journal.search("chillon, AND", fold=True)
        self.assertEqual([(hit.text, hit.cite(), hit.sourceline) for hit in hits],
                         [("Chillon, and", "2.2-3.1", 20)])
        self.assertEqual(texts(hits[0].query("xdescendant::placeName")), ["Chillon"])
        self.assertEqual(len(self.journal.search("rain", within="//div[@n = 2]")), 1)
        self.assertEqual(len(self.journal.search("Diodati")), 0)

    def test_counts(self):
        names = self.journal.query("//persName")
        self.assertEqual(list(names.count_by(".").items()), [("Byron", 2), ("Shelley", 1)])
        self.assertEqual(names.count_by("name()", "ancestor::div/@n")["persName", "2"], 2)

    def test_passages(self):
        [piece] = self.journal.passages("2.1", with_header=True)
        self.assertEqual(goddag.fromstring(piece, edition=True).text, "all the next day.")
        self.assertIn("<teiHeader>", piece)
        self.assertEqual(len(self.journal.passages(self.journal.query("//pb"), through="//pb")), 3)
        self.assertRaises(goddag.InputError, self.journal.passages, "9.9")

    def test_rules(self):
        first = goddag.Rules(RULES).check(self.journal)[0]
        self.assertEqual(str(first), "examples/journal.xml:15:16: warning: Who is Byron?")
        self.assertFalse(first.is_error)
        [found] = goddag.Rules.asserting("placeName", "not(overlapping::page)").check(self.journal)
        self.assertIn("Chillon", found.message)

    def test_spans_and_nodes_are_written_back(self):
        start = self.journal.text.index("Lausanne")
        self.journal.annotate([("placeName", start, start + 8, {"ref": "#l"})], "new.xml")
        self.assertEqual(
            pathlib.Path("new.xml").read_text(),
            pathlib.Path("examples/journal.xml").read_text().replace(
                "Lausanne", '<placeName ref="#l">Lausanne</placeName>'))
        written = self.journal.annotate(self.journal.search("rain"), name="term",
                                        attributes={"n": "@cite"})
        self.assertIn(b'<term n="1.3">rain</term>', written)
        self.assertRaises(goddag.OutputError, self.journal.annotate, [], "examples/journal.xml")
        self.assertRaises(goddag.UsageError, self.journal.annotate, [("a b", 0, 1)])
