"""Choices, the apparatus and the states of a draft."""
from support import EditionTest

WITNESSES = (
    '<listWit><witness xml:id="A"/><listWit xml:id="late"><witness xml:id="B"/>'
    '<witness xml:id="C"/></listWit><witness xml:id="D"/></listWit>'
)


class Choices(EditionTest):
    def test_exactly_one_child_stays(self):
        for body, original, edited in [
            ("<choice><ex>per</ex> <am>p</am></choice>", "p", "per"),
            ("<choice><seg>a</seg><seg>b</seg></choice>", "a", "a"),
            ("<choice><corr>a</corr><corr>b</corr><sic>c</sic></choice>", "c", "a"),
            ("<choice><abbr>Dr</abbr></choice><choice><ex>.</ex></choice>", "Dr.", "Dr."),
            ("<expan>i<am>mm</am><ex>mperatores</ex></expan>", "imm", "imperatores"),
            (
                "<choice><reg>a</reg><orig><choice><corr>b</corr><sic>c</sic></choice></orig>"
                "</choice>",
                "c",
                "a",
            ),
            (
                "<w xmlns:m='http://www.menota.org/ns/1.0'> <m:facs>ec</m:facs> <m:dipl>eg</m:dipl>"
                " <m:norm>ek</m:norm> </w>",
                "ec",
                "ek",
            ),
        ]:
            self.assert_texts("--reading original", [(body, original)])
            self.assert_texts("--reading edited", [(body, edited)])


class Apparatus(EditionTest):
    def assert_witnesses(self, body, texts, header=WITNESSES, back=""):
        for siglum, text in texts.items():
            options = f"--witness {siglum}" if siglum else "--reading edited"
            self.assert_texts(
                f"--lift --spacing {options}", [(body, text)], header=header, back=back
            )

    def test_a_witness_has_only_its_own_words(self):
        self.assert_witnesses(
            "a <app><rdg wit='#A'>b</rdg><rdg wit='w.xml#B'>c<wit>B</wit></rdg>"
            "<note>n</note></app>",
            {"": "a b", "A": "a b", "B": "a c", "C": "a"},
        )

    def test_the_most_specific_reading_wins(self):
        self.assert_witnesses(
            "<app><rdg>any</rdg><lem wit='#late'>late</lem><rdg wit='#C'>c</rdg></app> <app>"
            "<rdgGrp wit='#A #B'><rdg wit='#A'>a</rdg><rdg>b</rdg></rdgGrp><rdg>rest</rdg></app>",
            {"": "late a", "A": "late a", "B": "late b", "C": "c rest", "D": "late rest"},
        )

    def test_a_nested_reading_leads_the_way(self):
        self.assert_witnesses(
            "<app><lem>x</lem><rdg>y<app><rdg wit='#A'>a</rdg><rdg wit='#B'>b</rdg></app>"
            "</rdg></app>",
            {"A": "ya", "B": "yb", "C": "x"},
        )

    def test_lacunae(self):
        def marker(name, own=""):
            return f"<app><lem/><rdg wit='#B #C'><{name} {own}/></rdg></app>"

        self.assert_witnesses(
            f"a {marker('lacunaStart')}<l>b</l>{marker('lacunaEnd', 'wit=%r' % '#B')} c "
            "<witStart wit='#D'/>d <witEnd wit='#A'/>e",
            {"A": "a b c d", "B": "a c d e", "C": "a", "D": "d e"},
        )

    def test_a_lacuna_that_never_ends_is_named_but_is_no_fault(self):
        body = "a\n<lacunaStart wit='#B'/>b"
        self.assertRegex(self.said("--strict --witness B", body), "^t.xml:2:1: note: lacunaStart")
        self.assertEqual(self.said("--witness B", "a<witEnd wit='#B'/>b"), "")

    def test_double_end_points(self):
        self.assert_witnesses(
            "<p>a <anchor xml:id='s'/>gr<lb break='no'/>ey <hi>old</hi><anchor xml:id='e'/> mare"
            "<anchor xml:id='t'/> <w xml:id='w'>ran</w></p>",
            {
                "": "a grey old mare ran",
                "A": "a grey old mare ran",
                "B": "a shy mare then fled",
                "C": "a mare fled",
            },
            back="<listApp><app from='#s' to='#e'><lem wit='#A'>grey old</lem><rdg wit='#B'>s<hi>hy"
            "</hi><note>n</note></rdg><rdg wit='#C'/></app><app from='#t' to='#t'>"
            "<rdg wit='#B'> then</rdg></app>"
            "<app from='#w'><rdg wit='#late'>fled</rdg></app></listApp>",
        )

    def test_a_moved_reading_lies_where_its_lemma_did_and_keeps_its_own_place(self):
        self.tei(
            "<lb n='1'/>a <w xml:id='w'>b</w>", back="\n\n<app from='#w'><rdg wit='B'>c</rdg></app>"
        )
        options = ["--edition", "--witness", "B"]
        self.assertEqual(self.texts(*options, "//w | //word[xancestor::w]", "t.xml"), ["c", "c"])
        self.assertIn("t.xml:3 ", self.out("query", *options, "//w/text()[. = 'c']", "t.xml"))
        self.assertIn('<w xml:id="w">c</w>', self.out("extract", *options, "//w", "t.xml"))

    def test_an_entry_in_the_text_ends_its_lemma(self):
        self.assert_witnesses(
            "<l xml:id='l'>Harvest <app from='#l'><rdg wit='#B'>Autumn</rdg></app>came</l>",
            {"A": "Harvest came", "B": "Autumn came"},
        )

    def test_location_references(self):
        self.assert_witnesses(
            "<l n='1'>the other\nfox</l><l n='2'>the fox <app loc='2'><lem>fox</lem>"
            "<rdg wit='#C'>hen</rdg></app>ran</l>",
            {
                "": "the other fox the fox ran",
                "B": "one hare the fox ran",
                "C": "the other fox the hen ran",
            },
            header="<variantEncoding method='location-referenced'/>",
            back="<listApp><app loc='Poem 1'><lem>the</lem><rdg wit='#B'>one</rdg></app>"
            "<app loc='1'><lem>other fox</lem><rdg wit='#B'>hare</rdg></app></listApp>",
        )

    def test_an_entry_that_cannot_be_placed_loses_and_doubles_nothing(self):
        body = "<l n='1'><anchor xml:id='a'/>one <anchor xml:id='b'/>two<anchor xml:id='c'/></l>"
        reading = "<rdg wit='#B'>x</rdg></app>"
        for entries, text, warning in [
            (f"<app from='#lost'>{reading}", "one two", "'#lost' points to nothing"),
            (f"<app from='#b' to='#a'>{reading}", "one two", "ends before the lemma starts"),
            (f"<app loc='1'>{reading}", "one two", "has no lem"),
            (f"<app loc='9'><lem>one</lem>{reading}", "one two", "names no single element"),
            (f"<app from='#b' to='#c'>{reading}<app from='#a' to='#c'>{reading}", "x", "overlaps"),
        ]:
            options, back = "--lift --witness B", f"<listApp>{entries}</listApp>"
            self.assertEqual(self.shared(options, body, back=back), text)
            self.assertRegex(
                self.said(options, body, back=back), rf"^t.xml:1:\d+: .*{warning}.*\n$"
            )

    def test_a_lem_is_kept_if_its_from_is_no_pointer(self):
        self.assert_witnesses(
            "a <app from='2'><lem>b</lem><rdg wit='#B'>c</rdg></app>", {"A": "a b", "B": "a c"}
        )

    def test_an_unknown_witness_gets_the_known_ones(self):
        body = "<app><lem>a</lem><rdg wit='#B'>b</rdg></app>"
        self.assertIn("the file has A, B, C, D", self.said("--witness Z", body, header=WITNESSES))
        self.assertEqual(self.said("--witness D", body, header=WITNESSES), "")


class Revisions(EditionTest):
    def test_first_and_final(self):
        for body, first, final in [
            ("a<subst> <del>b</del> <add>c</add> </subst>", "ab", "ac"),
            ("<add>a<del>b</del></add><del>c<add>d</add></del>", "c", "a"),
            ("<restore><del>a<del>b</del></del></restore>", "ab", "a"),
            (
                "<del> <restore>a</restore></del><del><restore><del>b</del></restore></del>",
                " ab",
                " a",
            ),
            ("<del xml:id='d'>a</del><undo target='#d'/>", "a", "a"),
            ("a<delSpan spanTo='#e'/><p>b</p><p xml:id='e'>c</p>d", "abcd", "ad"),
            ("a<addSpan spanTo='#e'/>b<anchor xml:id='e'/>c", "ac", "abc"),
            ("<mod rend='strikethrough'>a</mod><mod>b</mod>", "ab", "b"),
            ("<overw> <under>a</under> <over>b</over> </overw><under>c</under>", "ac", "bc"),
        ]:
            self.assert_texts("--revision first", [(body, first)])
            self.assert_texts("--revision final", [(body, final)])

    def test_aside_takes_the_text_under_three_kinds_of_span(self):
        body = "a<{} spanTo='#e'/>b<anchor xml:id='e'/>c"
        for name, text in [("delSpan", "ac"), ("damageSpan", "ac"), ("note", "abc")]:
            self.assertEqual(self.shared(f"--aside {name}", body.format(name)), text)

    def test_a_span_that_leads_nowhere_strikes_nothing(self):
        body = "a<delSpan spanTo='#lost'/>b"
        self.assertEqual(self.shared("--edition", body), "ab")
        self.assertRegex(self.said("--edition", body), r"^t.xml:1:\d+: .*'#lost' points to.*\n$")


class Paratext(EditionTest):
    def test_what_an_edition_leaves_out(self):
        self.assert_texts(
            "--edition",
            [
                ("a<note>n</note> <note place='inline'>b</note><fw>7</fw>", "a b"),
                ("<ruby><rb>a</rb><rp>(</rp><rt>x</rt></ruby><span type='rt'>y</span>", "a"),
                ("a <gap>lost</gap> <seg>b<desc>faint</desc></seg>", "a b"),
                ("a<div type='apparatus'>x</div><spanGrp><span>y</span></spanGrp>", "a"),
                ("<listPlace>a</listPlace>", "a"),
            ],
            back="<div><listPerson>x</listPerson></div>",
        )

    def test_one_edition(self):
        def div(subtype, text):
            return f"<div type='edition' subtype='{subtype}'>{text}</div>"

        empty = div("a", "<gap><desc>x</desc></gap>")
        body = f"<head>h</head>{empty}{div('diplomatic', 'DM')}{div('b', 'Dis')}<div>To</div>"
        self.assertEqual(self.shared("--edition", body), "Dis")
        self.assertEqual(self.shared("--edition --reading original", body), "DM")
        self.assertEqual(self.shared("--edition --base //div[not(@type)]", body), "To")
        self.assertEqual(self.shared("--edition", empty + div("diplomatic", "DM")), "DM")

    def test_usx_headers(self):
        self.write(
            "t.usx",
            "<usx><book>id</book><para style='toc2'>x</para><para style='h'>y</para>"
            "<para style='mt1'>Ruth</para></usx>",
        )
        self.assertEqual(self.value("--edition", "string(/)", "t.usx"), "Ruth")
