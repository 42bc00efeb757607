"""Writing ranges back into a file."""
from support import CommandTest


class Annotate(CommandTest):
    def written(self, content, pattern, *options):
        self.write("t.xml", content)
        return self.out(
            "annotate", "--match", "x=" + pattern, "--select", "//x", "-o", "-", *options, "t.xml"
        )

    def test_the_fewest_pieces(self):
        for content, pattern, expected in [
            ("<p><w>a</w> <w>b</w></p>", "a b", "<p><x><w>a</w> <w>b</w></x></p>"),
            ("<p>c<hi>a</hi></p>", "a", "<p>c<hi><x>a</x></hi></p>"),
            ("<p>c<w>a</w></p>", "a", "<p>c<x><w>a</w></x></p>"),
            ("<p><lb/>a<lb/>b<lb/></p>", "ab", "<p><lb/><x>a<lb/>b</x><lb/></p>"),
            ("<p>&#97;<![CDATA[<]]>&amp;</p>", "<&", "<p>&#97;<x><![CDATA[<]]>&amp;</x></p>"),
            ("<t:p xmlns:t='u'>a</t:p>", "a", "<t:p xmlns:t='u'><t:x>a</t:x></t:p>"),
            (
                "<lg><l>a</l> <l xml:id='x-1'>b</l></lg>",
                "a b",
                '<lg><l><x xml:id="x-2" next="#x-3">a</x></l> '
                '<l xml:id=\'x-1\'><x xml:id="x-3" prev="#x-2">b</x></l></lg>',
            ),
        ]:
            with self.subTest(content):
                self.assertEqual(self.written(content, pattern), expected)

    def test_no_piece_holds_what_is_set_aside(self):
        self.assertEqual(
            self.written("<p>a<choice><sic>x</sic><corr>b</corr></choice></p>", "ab", "--edition"),
            '<p><x xml:id="x-1" next="#x-2">a</x><choice><sic>x</sic>'
            '<corr><x xml:id="x-2" prev="#x-1">b</x></corr></choice></p>',
        )

    def test_a_word_beside_a_deleted_span_is_written(self):
        span = "<delSpan spanTo='#e'/>and</line> <line>the<anchor xml:id='e'/> thunder</line>"
        for word in ("Jura", "thunder"):
            content = f"<TEI><text><p><line>behind Jura {span}</p></text></TEI>"
            self.assertEqual(
                self.written(content, word, "--edition"), content.replace(word, f"<x>{word}</x>")
            )

    def test_a_second_run_changes_nothing(self):
        for options in ([], ["--standoff"]):
            self.write("t.xml", "<TEI><teiHeader/><p>a <hi>b c</hi> a b</p></TEI>")
            words = [
                "annotate",
                "--match",
                "m=a b",
                "--select",
                "//m",
                "--as",
                "x",
                "--in-place",
                "--attribute",
                "n='<' || start()",
                "--attribute",
                "none=@none",
                *options,
                "t.xml",
            ]
            self.assertIn("2 ranges written", self.run_command(*words).stderr)
            once = self.read("t.xml")
            self.assertIn(' n="&lt;6"', once)
            self.assertNotIn("none", once)
            self.assertIn("2 there already", self.run_command(*words).stderr)
            self.assertEqual(self.read("t.xml"), once)
        self.assertEqual(self.texts("--lift", "//span", "t.xml"), ["a b", "a b"])

    def test_an_edge_within_an_entity_is_named_and_nothing_is_written(self):
        content = '<!DOCTYPE p [<!ENTITY e "one <b>two</b>">]>\n<p>&e; two</p>'
        self.assertTrue(self.written(content, "one two").endswith("<p><x>&e;</x> two</p>"))
        said = self.refusal(
            1, "annotate", "--match", "x=two", "--select", "//x", "-o", "new.xml", "t.xml"
        )
        self.assertRegex(said, r"1 range cannot be written.*\n  t.xml:2:\d+: x 'two' .*entity")
        self.assertFalse((self.folder / "new.xml").exists())

    def test_an_input_is_replaced_only_in_place(self):
        self.run_command(
            "annotate", "--select", "//line", "-o", "words.xml", "words.xml", "lines.xml", status=1
        )
        self.assertIn("--in-place", self.refusal(2, "annotate", "--select", "//w", "words.xml"))

    def test_standard_input_snapshots_includes_and_entity_lists(self):
        words = ["annotate", "--match", "x=b", "--select", "//x", "-o", "-"]
        self.assertEqual(self.out(*words, "-", stdin=b"<p>ab</p>"), "<p>a<x>b</x></p>")
        self.out("index", "-o", "s.goddag", self.write("t.xml", "<p>ab</p>"))
        self.assertEqual(self.out(*words, "s.goddag"), "<p>a<x>b</x></p>")
        self.write("t.xml", "<p>cb</p>")
        self.assertIn("has changed", self.refusal(1, *words, "s.goddag"))
        self.write("e.ent", '<!ENTITY own "long">')
        self.assertEqual(
            self.out(*words, "--entities", "e.ent", self.write("t.xml", "<p>&own;b</p>")),
            "<p>&own;<x>b</x></p>",
        )
        self.write("part.xml", "<hi>a</hi>")
        whole = '<p><i:include xmlns:i="http://www.w3.org/2001/XInclude" href="part.xml"/>%s</p>'
        self.assertEqual(
            self.out(*words, "--xinclude", self.write("t.xml", whole % "b")), whole % "<x>b</x>"
        )
