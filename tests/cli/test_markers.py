"""Which markers count, what they point at, and how they come back in pieces of XML."""
import re

from support import EditionTest


class Breaks(EditionTest):
    def lines(self, options, body):
        return "".join(self.found(f"--lift {options}", "//line/@n", body))

    def test_those_in_what_is_set_aside(self):
        body = (
            "<lb n='1'/>a<del>b<lb n='2'/></del><note place='inline'><lb n='3'/>c</note>"
            "<note>d<del><lb n='x'/></del></note><app><lem>e</lem><rdg><lb n='y'/></rdg></app>"
            "<choice><sic><lb n='4'/></sic><corr>f</corr></choice>"
        )
        self.assertEqual(self.lines("--aside note --revision final --reading edited", body), "1234")

    def test_one_in_each_child_of_a_choice_counts_once(self):
        body = "<lb/><choice><orig>a<lb/>b<lb/>c</orig><reg>A<lb/>BC</reg></choice>"
        self.assertEqual(self.found("--lift", "//line", body), ["a", "b", "cABC"])
        body = "<lb n='1'/><choice><orig>a<lb n='2'/>b</orig><reg>A<lb n='2'/>B</reg></choice>"
        self.assertEqual(self.found("--lift --reading edited", "//line", body), ["A", "B"])

    def test_milestones_as_ends_units_and_spans(self):
        body = "<pb spanTo='#e'/>a<milestone unit='page' xml:id='e'/><pb/>b"
        self.assertEqual(self.found("--lift", "//page", body), ["a", "b"])
        body = "<milestone unit='u' corresp='#a'/>x<w xml:id='a'>a</w><w xml:id='b'>b</w>"
        self.assertEqual(self.found("--lift", "//u", body), ["xab"])
        body += "<milestone unit='u' corresp='#a #b'/>"
        self.assertEqual(self.found("--lift", "//milestone[part]", body), ["ab", "a"])

    def test_a_folio_number_is_no_edition(self):
        self.assertEqual(
            self.found("--lift", "//page", "<pb ed='7 r'/>a<pb ed='7 v'/>b"), ["a", "b"]
        )

    def test_hands_and_gatherings(self):
        body = "<gb/><handShift/>a <del><handShift/></del>b <gb/>c"
        self.assertEqual(
            self.found("--edition", "//gathering | //hand", body), ["a b ", "c", "a ", "b c"]
        )
        self.assertEqual(self.found("--lift", "//gathering | //hand", body), [])

    def test_each_document_of_a_corpus_stands_alone(self):
        self.write(
            "t.xml",
            "<teiCorpus><TEI><pb/><l part='I'>a</l></TEI><TEI><l part='F'>b</l></TEI></teiCorpus>",
        )
        self.assertEqual(self.texts("--lift", "//page | //whole-l", "t.xml"), ["a", "a", "b"])
        self.assertIn("on no page: 1 character", self.out("info", "--lift", "t.xml"))


class Spans(EditionTest):
    def test_usx(self):
        self.write(
            "t.usx",
            "<usx><chapter/><para><verse/>a<ms style='qt-s'/>b<verse/>c<ms style='qt-s' sid='q'/>"
            "d<ms style='qt-e' eid='q'/><ms style='qt-e'/></para><chapter/>e<verse/>f</usx>",
        )
        self.assertEqual(self.texts("--lift", "//verse", "t.usx"), ["ab", "cd", "f"])
        self.assertEqual(self.texts("--lift", "//chapter", "t.usx"), ["abcd", "ef"])
        self.assertEqual(self.texts("--edition", "//ms", "t.usx"), ["b cd", "d"])

    def test_times(self):
        def block(words, span):
            content = f"<u>{words}</u><span {span}/>"
            return f"<annotationBlock start='#t0' end='#t2'>{content}</annotationBlock>"

        body = "".join(f"<when xml:id='t{each}'/>" for each in range(4))
        body += block("a<anchor synch='#t1'/>b", "from='#t0' to='#t1'")
        body += block("c<anchor synch='#t1'/>d", "from='#t1' to='#t2'") + block("e", "from='#t3'")
        self.assertEqual(self.found("--lift", "//span[hierarchy('span-spans')]", body), ["a", "d"])
        self.assertIn("'#t3' is a time that no anchor", self.said("--lift", body))

    def test_ranges(self):
        text = "<p xml:id='p'>𐌰b  <hi xml:id='h'>cd</hi> e<lb n='2'/>fg</p>"
        for pointer, expected in [
            ("#string-range(p, 1, 4)", ["b c"]),
            ("#string-range(//lb[@n='2'],0,1) #h", ["cd e f", "cd", "f"]),
            ("#string-range(p,0,1,5,1)", ["𐌰b cd", "𐌰", "d"]),
            ("#range(left(h), string-index(h,4))", ["cd e"]),
            ("#range(h,right(//lb))", ["cd e "]),
        ]:
            found = self.found(
                "--edition",
                "//ptr | //part[../part[2]]",
                f'{text}<note><ptr target="{pointer}"/></note>',
            )
            self.assertEqual(found, expected, pointer)
        many = "".join(f"<ptr target='#string-range(p,{start},1)'/>" for start in (0, 1))
        self.assertEqual(
            self.found("--edition", "//*('ptr-spans')[self::ptr]", text + many), ["𐌰", "b"]
        )

    def test_pointers_that_cannot_be_followed_say_why(self):
        for options, pointer, reason in [
            ("--lift", "#range(a,b)", "only --edition lifts"),
            ("--lift", "#xpath(//a)", "not understood"),
            ("--lift", "other.xml#a", "another file"),
            ("--edition", "#string-range(a,0,99)", "outside the text"),
            ("--edition", "#string-range(a,0)", "not a well-formed"),
            ("--edition", "#range(a,b)", "points to nothing"),
        ]:
            self.assertIn(
                reason, self.said(options, f"<p xml:id='a'>x</p><span target='{pointer}'/>")
            )

    def test_notes_with_one_end(self):
        body = "a <note targetEnd='#e'>n</note>b c<anchor xml:id='e'/> d"
        self.assertEqual(self.found("--edition", "//note", body), ["n", "b c"])

    def test_parts_of_words(self):
        def wholes(between):
            body = f"<w part='I'>a</w>{between}<w part='F'>b</w>"
            return len(self.found("--lift", "//whole-w[part[2]]", body))

        self.assertEqual(
            [wholes(each) for each in ("-<fw>7</fw><note>n</note>", " et ", "<w/>")], [1, 0, 0]
        )

    def test_continued(self):
        name = "<name continued='true'>{}</name>".format
        body = f"{name('a')} <lb/>{name('b')} and {name('c')}"
        self.assertEqual(self.found("--edition", "//whole-name", body), ["a b", "c"])


class Pieces(EditionTest):
    def piece(self, query, body):
        xml = self.out("extract", "--lift", query, self.tei(body))
        return re.fullmatch("<TEI.*<body>(.*)</body></text></TEI>\n", xml)[1].replace('"', "'")

    def test_a_cut_span_gets_its_missing_marker(self):
        for body, piece in [
            (
                "<delSpan spanTo='#p'/>1<p xml:id='p'>2</p>",
                "<delSpan spanTo='#p'/><p xml:id='p'>2</p>",
            ),
            (
                "<q sID='a' who='x'/>1<p>2<q eID='a'/>3<q sID='b'/>4</p><q eID='b'/>",
                "<p><q sID='a' who='x'/>2<q eID='a'/>3<q sID='b'/>4<q eID='b'/></p>",
            ),
            ("<q sID='a'/>1<p>2</p>3<q eID='a'/>", "<p><q sID='a'/>2<q eID='a'/></p>"),
            (
                "<p>1<delSpan spanTo='#e'/>2</p>3<anchor xml:id='e'/>",
                "<p>1<delSpan spanTo='#e'/>2<anchor xml:id='e'/></p>",
            ),
            (
                "<w xml:id='a'>1</w><p><w xml:id='b'>2</w></p><span from='#a' to='#b'/>",
                "<p><span from='#a' to='#b'/><anchor xml:id='a'/><w xml:id='b'>2</w></p>",
            ),
            (
                "<p><join target='#a #b'/><w xml:id='a'>1</w></p><w xml:id='b'>2</w>",
                "<p><join target='#a'/><w xml:id='a'>1</w></p>",
            ),
            (
                "<a xmlns:x='urn:x'><x:q sID='a'/></a>1<p>2<y:q xmlns:y='urn:x' eID='a'/></p>",
                "<p><x:q xmlns:x='urn:x' sID='a'/>2<y:q xmlns:y='urn:x' eID='a'/></p>",
            ),
        ]:
            self.assertEqual(self.piece("//p", body), piece)

    def test_xml_results_hold_markers_but_none_of_spans_round_them(self):
        self.tei("<v sID='v'/><p>a<q sID='q'/>b</p>c<q eID='q'/><v eID='v'/>")
        xml = self.out("query", "--lift", "--format", "xml", "//p", "t.xml")
        self.assertRegex(xml, '<p [^>]*>a<q sID="q"/>b<q eID="q"/></p>')


class Hints(EditionTest):
    def hints(self, options, query):
        return self.run_command("query", *options.split(), query, self.tei("<pb/><p>a</p>")).stderr

    def test_a_step_that_would_cross_hierarchies(self):
        for query, better in [
            ("//page//p", "//page/xdescendant::p"),
            ("count(//page[child::p])", "count(//page[xdescendant::p])"),
            ("(//p)[1]/.//word/ancestor::page", "(//p)[1]/./xdescendant::word/xancestor::page"),
        ]:
            self.assertTrue(self.hints("--edition", query).endswith(f"try {better}\n"), query)
            self.assertNotIn(
                self.value("--edition", better, "t.xml")
                if "count" in better
                else self.texts("--edition", better, "t.xml"),
                ("0", []),
            )
        self.assertEqual(self.hints("--edition", "//p//pb"), "")

    def test_a_match_that_found_nothing(self):
        self.assertIn(
            "--match found nothing for the pattern 'z+'", self.hints("--match m=z+", "//m")
        )

    def test_info_names_what_is_unsettled_until_an_option_settles_it(self):
        self.tei(
            "<p><choice><sic>a</sic><corr>b</corr></choice> <del>c</del> d-<lb/>e "
            "<note>f</note> <fw>g</fw> h</p><p>i</p>",
            header="title",
        )
        left = {each["option"]: each["count"] for each in self.json("info", "t.xml")["unsettled"]}
        self.assertEqual(
            left,
            {
                "--lift": 1,
                "--reading edited": 1,
                "--revision final": 1,
                "--aside note": 1,
                "--aside fw": 1,
                "--dehyphenate": 1,
                "--spacing": 2,
            },
        )
        for option in left:
            after = self.json("info", *option.split(), "t.xml")["unsettled"]
            self.assertNotIn(option, [each["option"] for each in after])
        self.assertEqual(self.json("info", "--edition", "t.xml")["unsettled"], [])
