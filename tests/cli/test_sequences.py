"""Sequences in every format, and the options that the four languages share."""
from support import PROJECT, CommandTest

LETTERS = str(PROJECT / "examples/letters.graphml")
SONNETS = str(PROJECT / "examples/xmlql/sonnets.xml")
SPEECH = str(PROJECT / "examples/speech/sands.TextGrid")
TABLE = "//w[@n < 3] ! map { 'n': xs:integer(@n), 'word': string() }"


class Sequences(CommandTest):
    def listed(self, form, expression):
        return self.out("query", "--format", form, expression, "words.xml")

    def test_json(self):
        self.assertEqual(self.json("query", "('a', 3)", "words.xml"), {
            "type": "sequence", "count": 2, "text": "a 3",
            "items": [{"type": "xs:string", "text": "a"}, {"type": "xs:integer", "text": "3"}]})
        node, entries = self.json("query", "(//w[1], map { 'a': [1] })", "words.xml")["items"]
        self.assertEqual((node["name"], node["start"], entries["value"]), ("w", 0, {"a": [1]}))

    def test_an_item_on_each_line(self):
        for form in ("text", "table"):
            self.assertEqual(self.listed(form, "//w/upper-case(.)"), "ONE\nTWOFOLD\nTHREE\n")

    def test_maps_are_a_table(self):
        self.assertEqual(self.listed("csv", TABLE), "n,word\n1,one\n2,twofold\n")
        self.assertEqual(self.listed("tsv", TABLE), "n\tword\n1\tone\n2\ttwofold\n")
        self.assertEqual(self.listed("csv", "(map { 'a': 1 }, map { 'b': 2 })"), "a,b\n1,\n,2\n")

    def test_text_stays_text(self):
        self.assertEqual(self.listed("csv", "(map { '=a': '=b' }, map { '=a': '\"' })"),
                         "'=a\n'=b\n\"\"\"\"\n")
        self.assertIn("&lt;b&gt;", self.listed("xml", "('<b>', 1)").replace("b>", "b&gt;"))

    def test_the_standard_mode_needs_no_file(self):
        self.assertEqual(self.out("query", "--xpath", "3.1", "0.1 + 0.2"), "0.3\n")
        self.assertIn("XPDY0002", self.refusal(2, "query", "--xpath", "3.1", "//w"))
        self.assertIn("a file is needed", self.refusal(2, "query", "0.1 + 0.2"))

    def test_a_hint_tells_of_the_other_matches(self):
        done = self.run_command("query", "//w[matches(., 'o')]", "words.xml")
        self.assertEqual(done.stderr.count("fn:matches"), 1)

    def test_only_sources_are_read(self):
        self.write("more/a.xml", "<r>A</r>")
        self.write("more/b.json", '{"b": "B"}')
        both = "doc('more/a.xml') || json-doc('more/b.json')?b"
        self.assertEqual(self.value("--source", "more", both, "words.xml"), "AB")
        counted = self.value("--source", "m=more", "count(collection('m'))", "words.xml")
        self.assertEqual(counted, "1")
        self.assertIn("--source", self.refusal(2, "query", both, "words.xml"))
        outside = ("--source", "more", "doc('more/../lines.xml')", "words.xml")
        self.assertIn("may not read", self.refusal(2, "query", *outside))

    def test_the_shell_keeps_sequences(self):
        lines = b":let n = (1 to 3) ! (. * .)\nsum($n)\n"
        self.assertEqual(self.out("shell", "words.xml", stdin=lines).splitlines()[-1], "14")


class OtherLanguages(CommandTest):
    def graph(self, *words):
        return self.out("graph", "--format", "text", *words, LETTERS).split()

    def test_graphs_have_the_functions(self):
        self.assertEqual(self.graph("sort(Letter ! (@year - 1800))"), ["16", "21"])
        self.assertEqual(self.graph("--context", "id('l1')", "string(@year)"), ["1816"])

    def test_a_shortest_path(self):
        self.assertEqual(self.graph("shortest-path(id('mary'), id('geneva'))")[::2],
                         ["mary", "l1", "geneva"])
        knows = "shortest-path(id('mary'), id('byron'), function($v) { $v/KNOWS::* })"
        self.assertEqual(self.graph(knows), ["mary", "percy", "byron"])
        self.assertEqual(self.graph("shortest-path(id('geneva'), id('mary'))"), [])

    def sonnets(self, condition, *options):
        query = f"WHERE <sonnet year=$y><poet>$p</></> IN db, {condition} CONSTRUCT <y>$y</>"
        return self.out("xmlql", "--format", "text", *options, query, SONNETS).split()

    def test_conditions_of_xmlql(self):
        self.assertEqual(self.sonnets('$p = "Keats" or $y - 1800 > 18'), ["1816", "1819"])
        self.assertEqual(self.sonnets('not(starts-with(lower-case($p), "s"))'), ["1816"])
        self.assertEqual(self.sonnets('$p = "Keats"', "--column", "next=. + 1"), ["1816", "1817"])

    def test_variables_of_arcs(self):
        query = "select ans(L) where X.[:L].Y <- db/word, X.[:$first].Z <- db/phone"
        found = self.out("arcs", "--format", "text", "--var", "first=s", query, SPEECH)
        self.assertEqual(found, "sands\n")
