import json

from support import PROJECT, CommandTest


class Notations(CommandTest):
    def ranges(self, name, content, *more):
        """The shared text, and each hierarchy's elements."""
        self.write(name, content)
        sets = self.json("query", "/layer//*", name, *more)["sets"][:-1]
        return self.value("string(/)", name, *more), [
            [
                " ".join(
                    [
                        node["name"],
                        repr(node["text"]),
                        *(f"{key}={value}" for key, value in node["attributes"].items()),
                    ]
                )
                for node in each["nodes"]
            ]
            for each in sets
        ]

    def check_refusals(self, name, cases):
        for content, message in cases:
            with self.subTest(content):
                self.assertIn(name + message, self.refusal(1, "info", self.write(name, content)))

    def test_lmnl(self):
        self.assertEqual(
            self.ranges(
                "t.lmnl",
                r"[a=1 [n [k}v{]}x[i}y{i]{n] [e]}\[[a=2}b[!-- c --]{a=1 [n}2{]]" r"[m]\\{a=2]",
            ),
            ("[b\\", [["a '[b' n.k=v n=xy e= n.2=2", "m ''"], ["a 'b\\\\'"]]),
        )

    def test_ranges_of_a_name_stay_together_in_few_hierarchies(self):
        _, layers = self.ranges("t.lmnl", "[a}[d}1{d][b}2{a][c}3{b][d}4{c]5{d][a}[b}6{a]{b]")
        self.assertEqual(
            layers, [["a '12'", "c '34'", "a '6'"], ["d '1'", "b '23'", "d '45'", "b '6'"]]
        )

    def test_an_empty_range_lies_where_the_file_has_it(self):
        self.write("t.lmnl", "[l}a[s}b[gap]{l][l}c{s]{l]")
        self.assertEqual(self.texts("//gap/xancestor::l", "t.lmnl"), ["ab"])

    def test_bad_lmnl(self):
        self.check_refusals(
            "t.lmnl",
            [
                ("", ":1:1: the file is empty"),
                ("x\n[a}y", ":2:1: the range 'a' is never ended"),
                ("é{a]", ":1:2: the end tag {a]"),
                ("[a b}", ":1:4: an annotation"),
                ("[a [n}1{m]]", ":1:8: the end tag {m] does not fit"),
                ("[!-- x", ":1:1: the comment is not closed"),
                ("{{a}}", ":1:1: LMNL's atoms"),
                ("[a " * 2000, ":1:1504: annotations nest deeper"),
            ],
        )

    def test_texmecs(self):
        self.assertEqual(
            self.ranges(
                "t.texmecs",
                "<l@x n='&lt;'|a|b|-l><s~1|c<s~2|&#x64;<* <* *> *>|s~1><+l|&ouml;" "|s~2>|l><^l^x>",
            ),
            (
                "a|bcdö",
                [
                    ["l 'a|bcdö' id=x n=<", "part 'a|b'", "part 'ö'", "l '' copyOf=x"],
                    ["s 'cd'"],
                    ["s 'dö'"],
                ],
            ),
        )
        self.assertEqual(self.texts("id(//@copyOf)", "t.texmecs"), ["a|bcdö"])

    def test_bad_texmecs(self):
        self.check_refusals(
            "t.texmecs",
            [
                ("<|a||", ":1:1: '<|' begins unordered content"),
                ("x|a>", ":1:2: the end tag of 'a'"),
                ("<a|x|-a>", ":1:1: 'a' is suspended and never resumed"),
                ("<+a|", ":1:1: 'a' is resumed"),
                ("<a|\n x&own;|a>", ":2:3: the entity &own; is not declared"),
                ("<a|", ":1:1: the start"),
            ],
        )

    def test_treetagger(self):
        self.assertEqual(
            self.ranges(
                "t.tt", '<s n="1 &amp; 2">\r\nR&D  \r\n<lb>\r\n<\r\n</s>\r\ngo\tVV\tgo\r\n</lb>\r\n'
            ),
            ("R&D < go", [["s 'R&D <' n=1 & 2", "token 'go' pos=VV lemma=go"], ["lb '< go'"]]),
        )
        self.check_refusals("t.tt", [("<a>\nx\n</b>\n", ":3:1: the end tag of 'b'")])

    def test_spaces_part_tagged_tokens_and_lie_outside_their_ranges(self):
        self.write("t.tt", "<s>\nlone\tJJ\nand\tCC\n<gap/>\n<l>\n</s>\n<s>\n<pb/>\nlevel\tJJ\n"
                   "<g/>\n.\tSENT\n</l>\n</s>\n")
        self.assertEqual(self.value("string(/)", "t.tt"), "lone and level.")
        self.assertEqual(self.texts("//s", "t.tt"), ["lone and", "level."])
        self.assertEqual(self.texts("//l", "t.tt"), ["level."])
        self.assertEqual(self.texts("//token", "t.tt"), ["lone", "and", "level", "."])
        self.assertEqual(self.texts("//gap/xancestor::s", "t.tt"), ["lone and"])
        self.assertEqual(self.texts("//pb/xancestor::s", "t.tt"), ["level."])

    def test_tokens_without_columns_are_not_parted(self):
        self.write("t.tt", '<w\n\tn="1">\nle\n<lb/>\nvel\n</w>\n<!-- a\tb -->\n')
        self.assertEqual(self.value("string(/)", "t.tt"), "level")

    def test_tagged_tokens_are_aligned_with_xml(self):
        self.write("t.tt", "one\tA\ntwo\tB\nfold\tC\nthree\tD\n")
        self.assertEqual(self.texts("//w[2]/xdescendant::token", "words.xml", "t.tt"),
                         ["two", "fold"])

    def test_brat(self):
        self.write("t.txt", "𐌰 put it off")
        annotations = (
            "T1\tVerb 2 5;9 12\tput off\nT2\t1st-thing 0 1\t𐌰\nA1\tNegated T1\n"
            "N1\tReference T2 Wiki:7\tname\n#1\tAnnotatorNotes T2\ta note\nR1\tOf a:T1 b:T2\n"
        )
        expected = (
            "𐌰 put it off",
            [
                [
                    "_1st-thing '𐌰' id=T2 Reference=Wiki:7 AnnotatorNotes=a note",
                    "Verb 'put it off' id=T1 Negated=true",
                    "part 'put'",
                    "part 'off'",
                ]
            ],
        )
        self.assertEqual(self.ranges("t.ann", annotations), expected)
        self.assertEqual(self.ranges("t.ann", annotations, "t.txt"), expected)
        self.assertIn("t.ann:6:1: warning: relations", self.run_command("info", "t.ann").stderr)

    def test_brat_offsets_may_count_carriage_returns_or_not(self):
        for text in ("a\nb\ncd", "\ufeffa\r\nb\r\ncd"):
            self.write("t.txt", text)
            for start in (4, 6, 7):
                self.assertEqual(
                    self.ranges("t.ann", f"T1\tX {start} {start + 2}\tcd\r\n")[1],
                    [["X 'cd' id=T1"]],
                )

    def test_brat_with_mixed_line_ends(self):
        text = "a\r\nbé\nc\rd\r\nef\ngh"
        for encoding, mark in ("utf-8", 0), ("utf-8-sig", 0), ("utf-8-sig", 1), ("utf-16", 0):
            self.write("t.txt", text.encode(encoding))
            words = ["bé", "d", "ef", "gh"]
            self.write("t.ann", "".join(
                f"T{word}\tX {text.index(word) + mark} {text.index(word) + mark + len(word)}"
                f"\t{word}{end}" for word, end in zip(words, ["\n", "\r\n", "\r", ""])))
            self.assertEqual(self.texts("--strict", "//X", "t.ann"), words)

    def test_brat_extensions_in_either_case(self):
        for names in ("a.ANN", "a.txt"), ("b.ann", "b.TXT"), ("c.ANN", "c.TXT"), ("d.Ann", "d.Txt"):
            self.write(names[0], "T1\tX 1 3\tbc")
            self.write(names[1], "abc")
            self.assertEqual(self.texts("//X", names[0]), ["bc"])
            self.assertEqual(self.texts("//X", *names), ["bc"])

    def test_bad_brat(self):
        self.assertIn(
            "t.txt: there is no such file", self.refusal(1, "info", self.write("t.ann", ""))
        )
        self.write("t.txt", "abc")
        self.check_refusals(
            "t.ann",
            [
                ("\nT1\tX 1 9\tbc", ":2:1: 'T1' ends past the end"),
                ("T1\tX 2 1\t", ":1:1: 'T1' ends before it starts"),
                ("T1\tX 1 b\tb", ":1:1: 'T1' has 'b' for an offset"),
            ],
        )
        self.assertIn(
            "quotes other words",
            self.run_command("info", self.write("t.ann", "T1\tX 0 1\tb")).stderr,
        )

    def test_a_notation_is_aligned_with_xml(self):
        self.write("t.lmnl", "one\n [x}twof{x]old three\n")
        self.assertEqual(
            self.texts("//w[xdescendant::x] | //x", "words.xml", "t.lmnl"), ["twofold", "twof"]
        )
        self.write("t.lmnl", "one\n [x}twof{x]eld three")
        self.assertRegex(
            self.refusal(1, "info", "words.xml", "t.lmnl"), "^t.lmnl:2:12: the texts differ"
        )

    def test_the_format_can_be_named(self):
        self.assertEqual(
            self.out(
                "query",
                "--input-format",
                "text",
                "--segment",
                "words",
                "count(//word)",
                "-",
                stdin=b"<a b",
            ),
            "2\n",
        )
        self.refusal(2, "info", "--aside", "note", self.write("t.lmnl", "[b}a{b]"))

    @staticmethod
    def standoff(*ranges, **fields):
        return json.dumps(
            {
                "format": "goddag-standoff",
                "version": 1,
                "text": "a𐌰c",
                "hierarchies": [{"ranges": ranges}],
                **fields,
            },
            indent=0,
            sort_keys=True,
        )

    def test_standoff_ranges_without_depths_may_cross(self):
        content = self.standoff(
            {"name": "x", "start": 1.0, "end": 3, "attributes": {"k": "v"}},
            {"name": "x", "start": 0, "end": 2},
        )
        self.assertEqual(self.ranges("t.json", content), ("a𐌰c", [["x 'a𐌰'"], ["x '𐌰c' k=v"]]))

    def test_bad_standoff(self):
        top = {"name": "r", "start": 0, "end": 3, "depth": 0}
        self.check_refusals(
            "t.json",
            [
                ('{\n"a" ,}', ":2:5: the JSON is malformed"),
                ("[1]", ":1:1: this is not stand-off JSON"),
                (self.standoff(version=2, new=1), ':1:1: the file needs "version": 1'),
                (
                    self.standoff({"name": "x", "start": 0, "end": 4}),
                    ":6:1: the range ends past the text",
                ),
                (self.standoff({"name": "x", "start": -1, "end": 1}), ":9:"),
                (self.standoff({**top, "atributes": {}}), ":7:14: 'atributes' is not a field"),
                (self.standoff({**top, "name": "p:r"}), ":6:1: the prefix 'p' is not declared"),
                (self.standoff({**top, "end": 2}), ":6:1: at depth 0 there is one element"),
                (
                    self.standoff(top, {**top, "depth": 1}, {**top, "depth": 1}),
                    ":18:1: the range crosses",
                ),
            ],
        )

    def test_standoff_of_version_1_opens_whole(self):
        stored = PROJECT / "tests/stored/version-1.json"
        self.assertEqual(
            json.loads(self.out("export", "--to", "standoff", stored)),
            json.loads(stored.read_bytes()),
        )
        self.assertEqual(
            self.texts("//gap/xancestor::line | //title | id('k')", stored), ["Stored", "𐌰b", "é 𐌰"]
        )
