"""Citing, extracting by reference, searching and counting."""
from support import EditionTest

BOOK = (
    '<p><pb n="9"/><lb/>We left at dawn<note>Or at\n noon.</note> and\n'
    '<lb/>reached Old <hi>Har-\n<fw>bour</fw><pb n="10"/><lb/>bour by</hi> noon. The ſea was\n'
    "<lb/>calm at Old\nHarbour.</p>"
)
LIFE = (
    '<div type="chapter" n="1"><p><seg n="1">one</seg> <seg n="2">two</seg></p></div>'
    '<div type="chapter" n="2"><p><seg n="1">three</seg> <seg n="10">four</seg></p></div>'
)
DECLARATIONS = {
    "citeStructure": '<citeStructure match="//body/div" use="@n">'
    '<citeStructure match="p/seg" use="@n" delim="."/></citeStructure>',
    "cRefPattern": r'<cRefPattern matchPattern="(\w+)" '
    r"""replacementPattern="#xpath(//tei:div[@n='$1'])"/>"""
    r'<cRefPattern matchPattern="(\w+)\.(\w+)" '
    r"""replacementPattern="#xpath(//tei:div[@n=\'$1\']//tei:seg[@n='$2'])"/>""",
}


def header(declaration):
    return f"<encodingDesc><refsDecl>{declaration}</refsDecl></encodingDesc>"


class Citations(EditionTest):
    def cited(self, options, nodes, file):
        return self.value(*options.split(), f"string-join({nodes} ! cite(), ' | ')", file)

    def test_pages_and_lines_with_and_without_lifting(self):
        for options in ("", "--lift", "--edition"):
            with self.subTest(options):
                self.assertEqual(
                    self.cited(options, "(//note, //hi, //p)", self.tei(BOOK)),
                    "9.1 | 9.2-10.1 | 9.1-10.2",
                )

    def test_either_alone(self):
        lines = self.tei('<ab><lb n="1"/>a <lb n="5"/><w>b</w></ab>')
        self.assertEqual(self.cited("--lift", "//w", lines), "5")
        pages = self.tei('<pb/><w>a</w> <pb n="iv"/><w>b</w>')
        self.assertEqual(self.cited("--lift", "//w", pages), "[1] | iv")
        self.assertEqual(self.cited("", "//w", self.tei("<w>a</w>")), "")

    def test_what_the_header_declares(self):
        for name, declaration in DECLARATIONS.items():
            with self.subTest(name):
                file = self.tei('<pb n="7"/>' + LIFE, header(declaration))
                self.assertEqual(
                    self.cited("", "(//seg[2], //div[2])", file), "1.2 | 2.10 | 2.1-2.10"
                )
                self.assertEqual(self.value("cite(//seg[. = 'one'], 'pages')", file), "7")

    def test_states_with_milestones_and_unnumbered_verses(self):
        states = '<refState unit="work"/><refState unit="Book" delim=":"/><refState unit="line"/>'
        body = (
            '<milestone unit="book" n="I"/><l n="4">a</l><l>b</l>'
            '<milestone unit="book" n="II"/><l n="1">c</l>'
        )
        for options in ("", "--lift"):
            self.assertEqual(
                self.cited(options, "//l", self.tei(body, header(states))), "I:4 | I:5 | II:1"
            )

    def test_bibles(self):
        self.write(
            "o.xml",
            '<osis><verse sID="a" osisID="Ruth.1.1"/><w>a</w><verse eID="a"/>'
            '<w>b</w><verse osisID="Ruth.1.2 Ruth.1.3"><w>c</w></verse></osis>',
        )
        self.write(
            "u.xml",
            '<usx><book code="RUT"/><chapter number="4"/><para>'
            '<verse number="1"/>a <verse number="2"/><w>b</w></para></usx>',
        )
        for options in ("", "--lift"):
            self.assertEqual(self.cited(options, "//w", "o.xml"), "Ruth.1.1 |  | Ruth.1.2")
            self.assertEqual(self.cited(options, "//w", "u.xml"), "RUT 4:2")

    def test_a_profile_has_the_first_word_and_a_snapshot_keeps_it(self):
        self.write("p.toml", "cite = \"'§' || ancestor::seg/@n\"")
        file = self.tei(LIFE, header(DECLARATIONS["citeStructure"]))
        self.out("index", "--profile", "p.toml", "-o", "s.goddag", file)
        self.assertEqual(self.cited("", "//div[2]", "s.goddag"), "§1-§10")

    def test_a_faulty_declaration_is_said_to_be_passed_over(self):
        file = self.tei('<pb n="7"/>' + LIFE, header('<citeStructure match="//div[" use="@n"/>'))
        done = self.run_command("query", "cite(//div[1])", file)
        self.assertEqual(done.stdout, "7\n")
        self.assertRegex(done.stderr, r"t.xml:1:\d+: warning: these references cannot be used")
        self.assertIn("t.xml:1:", self.refusal(1, "query", "cite(/, 'canonical')", file))


class Extracts(EditionTest):
    def text_of(self, *words):
        self.write("piece.xml", self.out("extract", *words))
        return self.value("normalize-space(//body)", "piece.xml")

    def test_by_reference(self):
        file = self.tei(LIFE, header(DECLARATIONS["citeStructure"]))
        for reference, text in [
            ("1.2", "two"),
            ("2", "three four"),
            ("1.2-2.1", "twothree"),
            ("2.1–10", "three four"),
        ]:
            self.assertEqual(self.text_of("--ref", reference, file), text)
        self.assertIn(
            "no passage '2.9'; the nearest are 2, 2.1, 2.10",
            self.refusal(1, "extract", "--ref", "2.9", file),
        )

    def test_through_the_next_node(self):
        file = self.tei('<p>a <anchor n="x"/>b</p> <p>c<anchor n="y"/> d</p>')
        self.assertEqual(self.text_of("--through", "//anchor", "//anchor[@n = 'x']", file), "b c")
        self.assertEqual(self.text_of("--through", "//anchor", "//anchor[@n = 'y']", file), "d")

    def test_with_the_header(self):
        for options in ([], ["--lift"]):
            file = self.tei(LIFE, "<title>Life</title>")
            self.assertEqual(self.text_of(*options, "--with-header", "(//seg)[2]", file), "two")
            self.assertEqual(self.value("string(/TEI/*[1]/title)", "piece.xml"), "Life")
        self.assertIn("no header", self.refusal(2, "extract", "--with-header", "/", "words.xml"))

    def test_only_some_hierarchies_are_exported(self):
        file = self.tei(BOOK)
        done = self.run_command("export", "--lift", "--to", "milestones", "--only", "pages", file)
        self.assertEqual((done.stdout.count("<page "), done.stdout.count("<line ")), (4, 0))
        self.assertIn("goddag annotate", done.stderr)
        self.write(
            "s.json", self.out("export", "--lift", "--to", "standoff", "--only", "lines", file)
        )
        self.assertEqual(self.value("count(//line) || ' ' || count(/*)", "s.json"), "4 1")


class Search(EditionTest):
    def hits(self, *words, body=BOOK):
        found = self.out("search", "--format", "tsv", *words, self.tei(body)).splitlines()[1:]
        return [" ".join(line.split("\t")[-3:]) for line in found]

    def test_across_tags_lines_pages_and_hyphens(self):
        self.assertEqual(
            self.hits("Old \n Harbour"), ["3 Old Harbour 9.2-10.1", "5 Old Harbour 10.2"]
        )
        self.assertEqual(self.hits("Harbour."), ["6 Harbour. 10.2"])
        self.assertEqual(
            self.out("search", "--width", "8", "dawn and", "t.xml"),
            "t.xml:1  9.1  left at [dawn and] reached\n",
        )

    def test_case_accents_and_words(self):
        body = "<p>Se\u0301e sée SEE ſee seed Straße it’s</p>"
        for words, expected in [
            (["sée"], ["sée"]),
            (["Sé"], ["Se\u0301"]),
            (["Se"], []),
            (["-i", "see"], ["SEE", "ſee", "see"]),
            (["-w", "--fold", "see"], ["Se\u0301e", "sée", "SEE", "ſee"]),
            (["--fold", "STRASSE IT'S"], ["Straße it’s"]),
            (["--regex", "-w", r"s\w+"], ["sée", "seed"]),
            (["--regex", "--fold", "ſée[d]"], ["seed"]),
        ]:
            with self.subTest(words):
                self.assertEqual([hit[2:-1] for hit in self.hits(*words, body=body)], expected)

    def test_notes_and_scope(self):
        self.assertEqual(self.hits("noon"), ["4 noon 10.1"])
        self.assertEqual(self.hits("--notes", "noon"), ["2 noon 9.1", "4 noon 10.1"])
        self.assertEqual(self.hits("--within", "//note", "noon"), ["2 noon 9.1"])
        self.assertEqual(self.hits("--within", "//page[@n = 10]", "Old"), ["5 Old 10.2"])
        self.assertIn(
            "(note)  Or at [noon].",
            self.out("search", "--notes", "at noon"[3:], "t.xml").replace("   ", ""),
        )

    def test_many_files(self):
        self.write("c/a.xml", "<p>sea sea</p>")
        self.write("c/b.xml", "<p>land</p>")
        self.out("index", "-o", "c/c.goddag", self.write("x.xml", "<p>se<note>a</note></p>"))
        self.assertEqual(self.out("search", "--count", "sea", "c"), "c/a.xml: 2\nc/c.goddag: 1\n")
        self.assertEqual(self.out("search", "storm", "c"), "")

    def test_a_phrase_is_text_and_a_wrong_pattern_is_refused(self):
        self.assertEqual(self.hits("=(a*", body="<p>=(a*</p>"), ["1 '=(a* "])
        self.assertIn("not a valid pattern", self.refusal(2, "search", "--regex", "(a", "t.xml"))
        self.assertIn("no phrase", self.refusal(2, "search", " ", "t.xml"))

    def test_in_the_shell(self):
        lines = (
            ":column page=string(intersecting::page/@n)\n:search -i old harbour\n"
            ":save hits.csv\n:column page=\n//pb/@n\nquit\n1 +"
        )
        shown = self.out("shell", "--edition", self.tei(BOOK), stdin=lines.encode())
        self.assertRegex(shown, r"9.2-10.1 .*\[Old Harbour\].*page=9(.|\n)*@n .* 10\n$")
        self.assertTrue(self.read("hits.csv").endswith(",Old Harbour,10.2,10\n"))


class Counts(EditionTest):
    def setUp(self):
        super().setUp()
        self.write("c/a.xml", "<r><s k='b'><w>x</w><w>y</w></s><s k='a'><w>x</w></s></r>")
        self.write("c/b.xml", "<r><s k='c'><w>y</w><w>y</w></s></r>")
        self.write("c/c.xml", "<r/>")

    def rows(self, *words):
        return self.json("query", *words)["rows"]

    def test_commonest_first_and_then_by_key(self):
        self.assertEqual(self.rows("--count-by", ".", "//w", "c/a.xml"), [["x", 2], ["y", 1]])
        self.assertEqual(
            self.rows("--each", "--total", "--count-by", "../@k", "--count-by", ".", "//w", "c"),
            [["c", "y", 2], ["a", "x", 1], ["b", "x", 1], ["b", "y", 1]],
        )
        self.assertEqual(self.rows("--count-by", ".", "//w/upper-case(.)", "c/b.xml"), [["Y", 2]])

    def test_a_key_or_column_with_several_nodes_gets_one_hint(self):
        for option in (["--count-by", "w"], ["--column", "words=w"]):
            done = self.run_command("query", "--each", *option, "//s", "c")
            self.assertEqual(done.stderr.count("only the first"), 1)

    def test_a_table_leaves_out_documents_without_nodes(self):
        shown = self.out("query", "--each", "//s[@k = 'c']", "c")
        self.assertNotIn("a.xml", shown)
        self.assertTrue(shown.endswith("no nodes in 2 documents\n"))
