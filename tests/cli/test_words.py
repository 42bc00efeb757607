"""Hyphens, spacing, and where words and sentences end."""
from support import EditionTest


class Hyphens(EditionTest):
    def test_what_is_joined(self):
        self.assert_texts(
            "--dehyphenate",
            [
                ("wir -\n<lb/>dann", "wir -\ndann"),
                ("1914-<lb break='no'/> 18", "1914-18"),
                ("e\u0301- <lb/>te", "e\u0301te"),
                (
                    "Ein- <lb/>und Aus- <lb/>oder Um- <lb/>undenkbar",
                    "Ein- und Aus- oder Umundenkbar",
                ),
                ("WIN= <pb/> <lb break='no'/>=TER", "WINTER"),
                ("a= <lb/>b", "a= b"),
                ("in- <lb break='yes'/>law", "in- law"),
                ("so- <lb rend='keep-hyphen'/>called", "so-called"),
                ("well<pc force='strong'>-</pc> <lb break='no'/>known", "well-known"),
                ("של-<lb/> ום", "שלום"),
                ("<line>gar-</line> <line>den</line>", "garden"),
                ("<line>gar-</line><line type='inter'>old</line>", "gar-old"),
                ("<p>pa-\n ter</p><p>x-</p>\n<p>y</p>", "paterx-\ny"),
                ("<lb/>pa-\nter", "pa-\nter"),
                ("pro<g ref='char:EOLhyphen'/>\n<pb/>fess", "profess"),
                ("a <milestone unit='l' break='no'/> b <gb break='no'/> c", "abc"),
            ],
        )

    def test_plain_text(self):
        self.write("t.txt", "  a gar-\r\nden -\r\nand  Nord-\r\nUfer\r\n")
        options = ["--input-format", "text", "--edition"]
        self.assertEqual(self.value(*options, "string(/)", "t.txt"), "a garden - and Nord- Ufer")
        self.out("index", "--input-format", "text", "-o", "s", "t.txt")
        self.assertEqual(self.texts("--edition", "//word[2]", "s"), ["garden"])

    def test_no_word_is_joined_to_the_neighbour_of_its_other_half(self):
        self.assert_texts(
            "--edition",
            [
                ("a <del>wo</del><lb break='no'/><del>rd</del> b", "a b"),
                ("a <del>wo<lb break='no'/>rd</del> b", "a b"),
                ("a <delSpan spanTo='#e'/>wo<lb break='no'/>rd<anchor xml:id='e'/> b", "a b"),
                ("et <gap/><lb break='no'/>ius vi<lb break='no'/><gap/> est", "et ius vi est"),
                ("a-<lb/><app><lem/><rdg>b</rdg></app> c <am>d</am><lb break='no'/>e", "a- c e"),
                ("wo-<lb/><gap/>rd ex-<lb/><stage>it</stage>", "wo- rd ex- it"),
                ("Berg-<pb/><figure><figDesc>x</figDesc></figure><lb/>kette", "Bergkette"),
                ("ver-<lb/><del>gangen</del><add>loren</add>", "verloren"),
            ],
        )

    def test_a_word_runs_on_into_the_next_page_s_paragraph(self):
        body = "<p>Com-</p><note>n</note><pb/><p><lb/>mandant</p><p>kam</p>"
        self.assertEqual(self.found("--edition", "//word", body), ["Commandant", "kam"])
        self.assertEqual(self.found("--edition", "//sentence", body), ["Commandant", "kam"])

    def test_info_sees_a_hyphen_past_a_running_head(self):
        self.tei("lan-\n<fw>7</fw> <pb/><lb/>tern")
        self.assertIn("1  word divided by a hyphen", self.out("info", "t.xml"))

    def test_info_counts_the_changes(self):
        self.tei("a-<lb/>b c <lb break='no'/>d e<lb break='no'/>f")
        self.assertEqual(
            self.json("info", "--edition", "t.xml")["joined"], {"hyphens": 1, "breaks": 1}
        )
        self.assertIn("1 hyphen taken out", self.out("info", "--edition", "t.xml"))


class Spacing(EditionTest):
    def test_spaces(self):
        self.assert_texts(
            "--spacing",
            [
                ("\n a \t<hi> b</hi>\n", "a b"),
                ("<l>a</l><l>b<lb/>c<lb break='no'/> d</l>", "a b cd"),
                ("<w>a</w><w>b</w><pc>,</pc><w>c</w>. <pc>(</pc><w>l'</w><w>e</w>", "a b, c. (l'e"),
                ("<p>a</p><p><pc>“</pc>b</p>", "a “b"),
                ("<w join='right'>a</w> <w>b</w> <w join='both'>c</w> <w>d</w>", "abcd"),
                ("<w><w>a</w><w>b</w></w> <w>c\n<lb/>d</w>", "ab cd"),
                ("a<space/>b<gap/>c<gap/>.", "a b c."),
                (
                    "<ab><w>a</w>\n<pc>—</pc>\n<w>b</w>\n<c> </c>\n<w>c</w>\n<lb/><w>d</w></ab>"
                    "<p>e <w>f</w> <w>g</w></p>",
                    "a—b c d e f g",
                ),
                ("<p>山\n川。\n<lb/>「海」 空\nsea</p><p>雨</p>", "山川。「海」 空 sea 雨"),
                ("ภา<lb/>ษา 한\n국", "ภาษา 한 국"),
            ],
        )

    def test_a_space_lies_between_the_elements_that_it_parts(self):
        body = "<p>a </p><p><w>b</w><w>c</w></p>"
        self.assertEqual(self.found("--spacing", "//p | //w", body), ["a", "b c", "b", "c"])

    def test_files_are_aligned_after_spacing(self):
        self.write("a.xml", "<r><p>one</p><p>two-<lb/>fold</p></r>")
        self.write("b.xml", "<r><w>one</w>\n\n<x>two-\n<lb/>fo</x>ld</r>")
        self.assertEqual(
            self.texts("--edition", "//x | //word", "a.xml", "b.xml"), ["twofo", "one", "twofold"]
        )
        self.write("b.xml", "<r><w>one</w><w>two</w>\n<w>gold</w></r>")
        self.assertIn("b.xml:2:4", self.refusal(1, "info", "--edition", "a.xml", "b.xml"))


class Segments(EditionTest):
    def test_where_words_end(self):
        for body, words in [
            ("<w>a</w><w>b</w><w part='I'>c</w><w part='F'>d</w>", "a b cd"),
            ("a<pc force='weak'/>b<pc/>c", "ab c"),
            ("a<gap/>b<space/>c<w>d<gap/>e</w>", "a b c de"),
            ("a<gap quantity='3' unit='character'/>b<gap extent='2 letters'/>c", "abc"),
            ("a<gap quantity='4' unit='character'/>b<gap quantity='1' unit='word'/>c", "a b c"),
            ("a<gap/><lb break='no'/>b<gb/>c<milestone unit='x'/>d", "ab cd"),
            ("a<g ref='#interpunct'>·</g>b", "a b"),
        ]:
            with self.subTest(body=body):
                self.assertEqual(self.found("--segment words", "//word", body), words.split())

    def test_what_is_on_the_edge_is_outside(self):
        options = "--lift --aside note --segment words,sentences --match m=b.*d"
        body = "<gap n='0'/>a <gap n='1'/>b<gap n='2' extent='1 letter'/>c d<note n='3'>x</note>"
        for name, inside in [("word", "2"), ("m", "2"), ("sentence", "12")]:
            for query in (f"//*[intersecting::{name}]/@n", f"//{name}/xdescendant::*/@n"):
                self.assertEqual(
                    self.found(options, query, body, header="<name n='h'/>"), list(inside)
                )
        self.assertNotIn("teiHeader", self.out("extract", *options.split(), "(//word)[1]", "t.xml"))

    def test_abbreviations_end_no_sentence(self):
        for body in [
            "<p>See Mr.\n    Hale, as did I. Go.</p>",
            "<p xml:lang='la'>Ad St. Paulum. Vale.</p>",
            "<p xml:lang='de'>Im Sept. 1829 war (Prof. Rose) hier. Ja.</p>",
        ]:
            self.assertEqual(len(self.found("--segment sentences", "//sentence", body)), 2)
