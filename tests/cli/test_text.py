"""Text policies, and the hierarchies that are computed from the text."""
from support import CommandTest, EditionTest

READINGS = (
    "<r><choice> <sic>teh</sic> <corr>the</corr> </choice> <app> <lem wit='#A'>red</lem> "
    "<rdgGrp> <rdg wit='#B C'>old</rdg> </rdgGrp></app> <app><rdg wit='#CC'>boat</rdg>"
    "<rdg wit='#A'>goat</rdg></app></r>"
)


class Text(CommandTest):
    def shared(self, xml, *options):
        return self.value(*options, "string(/)", self.write("t.xml", xml))

    def found(self, xml, unit, *options):
        return self.texts("--segment", unit + "s", *options, "//" + unit, self.write("t.xml", xml))

    def test_readings_and_witnesses(self):
        for options, text in [
            ("--reading original", "teh red boat"),
            ("--reading edited", "the red boat"),
            ("--witness A", "tehthe red goat"),
            ("--reading edited --witness #C", "the old "),
        ]:
            self.assertEqual(self.shared(READINGS, *options.split()), text)
        self.assertEqual(self.value("--reading", "edited", "string(//sic)", "t.xml"), "teh")
        self.assertIn(
            "no reading lists the witness 'Z'",
            self.run_command("info", "--witness", "Z", "t.xml").stderr,
        )

    def test_base_sets_text_aside_and_leaves_breaks(self):
        xml = "<r>a<q sID='1'/>b<pb n='7'/><p>c<p>d</p><n>e</n></p>f<q eID='1'/></r>"
        self.assertEqual(self.shared(xml, "--base", "//p", "--aside-path", "//p/n"), "cd")
        self.assertEqual(
            self.texts("--lift", "--base", "//p", "/r/text() | //page | //q", "t.xml"),
            ["ab", "f", "cde", "cde"],
        )
        self.assertIn("selects no element", self.run_command("info", "--base", "x", "t.xml").stderr)
        self.refusal(2, "info", "--base", "1", "t.xml")

    def test_dehyphenation(self):
        for hyphen in "-\u00ad\u2010¬⸗":
            xml = f"<r><i>ü{hyphen}</i> <fw>X</fw>\n<pb/> <lb/> <b>ber</b> A{hyphen} <lb/>B-c</r>"
            self.assertEqual(
                self.shared(xml, "--dehyphenate", "--aside", "fw"), f"über A{hyphen} B-c"
            )

    def test_words_end_at_breaks_and_blocks(self):
        xml = (
            "<r><p>one<lb/>t<pb/><lb break='no'/>wo, th<g ref='char:EOLhyphen'/><lb/>ree fo-"
            "<lb/>ur fi<hi>v</hi><note>x</note>e</p><l>don't</l><l>3.5</l></r>"
        )
        self.assertEqual(
            self.found(xml, "word", "--dehyphenate", "--aside", "note"),
            ["one", "two", "three", "four", "five", "don't", "3.5"],
        )

    def test_sentences_run_over_lines_and_end_with_paragraphs(self):
        xml = "<r><head>Title</head><sp><l>It runs\n</l><l>on.</l><l>Then</l></sp> <p>More</p></r>"
        self.assertEqual(self.found(xml, "sentence"), ["Title", "It runs\non.", "Then", "More"])

    def test_sentences_follow_the_language(self):
        xml = "<r xml:lang='en'><p>Τί; Ναί.</p><p xml:lang='grc-Grek'>Τί; Ναί.</p></r>"
        self.assertEqual(self.found(xml, "sentence"), ["Τί; Ναί.", "Τί;", "Ναί."])

    def test_matches(self):
        self.write("t.xml", "<r>𐌰 <a>né</a>e ne</r>")
        self.assertEqual(self.texts("--match", r"m=n\w+", "//m[xdescendant::a]", "t.xml"), ["née"])
        self.assertIn("not a valid pattern", self.refusal(2, "info", "--match", "m=(", "t.xml"))
        self.assertIn("XML name", self.refusal(2, "info", "--match", "a b=x", "t.xml"))
        self.write("t.xml", "<r>" + "a" * 60 + "</r>")
        self.assertIn("backtracking", self.refusal(1, "info", "--match", "m=(a+)+b", "t.xml"))


class WhatNoReaderSees(EditionTest):
    def test_remarks_on_a_reading(self):
        app = "a <app><lem>b</lem><witDetail wit='#B'>blotted</witDetail></app> c"
        self.assert_texts("--reading edited", [(app, "a b c")])
        self.assert_texts("--witness B", [(app, "a b c")])
        self.assert_texts("--edition", [("a <certainty locus='value'>low</certainty> b", "a b")])

    def test_the_front_matter_of_usx(self):
        paragraphs = "".join(
            f"<para style='{style}'>{style}</para>" for style in ("ide", "h", "toc1", "rem", "p")
        )
        self.write("t.usx", f"<usx><book code='MRK' style='id'>Mark</book>{paragraphs}</usx>")
        self.assertEqual(self.value("--edition", "string(/)", "t.usx"), "p")

    def test_a_hyphen_before_a_conjunction_is_seen(self):
        for word in "und", "oder", "sowie":
            self.assert_texts("--edition", [(f"Quarz-\n<lb/>{word} Kalk", f"Quarz- {word} Kalk")])
