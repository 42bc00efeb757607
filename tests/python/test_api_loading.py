import gzip
import io
import json
import os
import pathlib
import pickle

import goddag
from support import LINES, WORDS, ScratchTest, command, texts

TEI = """<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader>head</teiHeader><text>
<p><lb/>A hy-<lb/>phen <note>aside</note><choice><sic>teh</sic><corr>the</corr></choice> end.</p>
<p>More <app><lem wit="#A">cats</lem><rdg wit="#B">dogs</rdg></app>.</p></text></TEI>"""


class Sources(ScratchTest):
    def test_every_kind_gives_the_same(self):
        self.write("words.xml", WORDS)
        self.write("packed.gz", gzip.compress(WORDS))
        sources = [
            ("words.xml", "words"),
            (pathlib.Path("words.xml"), "words"),
            (WORDS, "memory"),
            (bytearray(WORDS), "memory"),
            (io.BytesIO(WORDS), "memory"),
            (io.StringIO(WORDS.decode()), "memory"),
            (self.enterContext(open("words.xml", "rb")), "words"),
            (self.enterContext(open("words.xml")), "words"),
            (self.enterContext(gzip.open("packed.gz")), "packed"),
            ({"mine": "words.xml"}, "mine"),
        ]
        for source, name in sources:
            with self.subTest(source=source):
                document = goddag.load(source, {"lines": LINES})
                self.assertEqual(document.hierarchies, [name, "lines"])
                self.assertEqual(texts(document.query("//w[overlapping::line]")), ["twofold"])

    def test_a_str_is_not_decoded_again(self):
        for encoding in ("ISO-8859-1", "UTF-16", "Shift_JIS", "UTF-8"):
            for mark in ("", "\ufeff"):
                xml = f'{mark}<?xml version="1.0" encoding="{encoding}"?><r>é𐌰</r>'
                self.assertEqual(goddag.fromstring(xml).text, "é𐌰")
        self.assertEqual(goddag.fromstring("é <", format="text").text, "é <")
        self.assertEqual(goddag.fromstring("[a}é{a]", format="lmnl").text, "é")

    def test_a_path_need_not_be_utf8(self):
        name = self.write(os.fsdecode(b"caf\xe9.xml"), WORDS)
        self.assertEqual(goddag.load(name).query("//w")[0].file, name)
        with self.assertRaises(goddag.InputError) as caught:
            goddag.load(name + "x")
        self.assertEqual(caught.exception.file, name + "x")

    def test_wrong_sources(self):
        self.write("words.xml", WORDS)
        self.assertRaises(ValueError, goddag.load, "words.xml\0.bak")
        self.assertRaises(goddag.UsageError, goddag.load)
        self.assertRaisesRegex(TypeError, "put \\* before", goddag.load, ["words.xml"])
        self.assertRaises(TypeError, goddag.load, 3)


class Options(ScratchTest):
    def test_each_does_what_the_commands_does(self):
        self.write("a.xml", TEI.encode())
        cases = [
            ({}, []),
            ({"lift": True}, ["--lift"]),
            ({"lift": True, "lines_end_at": "note"}, ["--lift", "--lines-end-at", "note"]),
            ({"lift": True, "dehyphenate": True}, ["--lift", "--dehyphenate"]),
            ({"aside": "note,sic"}, ["--aside", "note,sic"]),
            ({"aside": ["note"]}, ["--aside", "note"]),
            ({"aside_paths": "//p[2]"}, ["--aside-path", "//p[2]"]),
            ({"base": [goddag.Query("//p[2]")]}, ["--base", "//p[2]"]),
            ({"reading": "original"}, ["--reading", "original"]),
            ({"reading": "edited"}, ["--reading", "edited"]),
            ({"witness": "B"}, ["--witness", "B"]),
            ({"segment": "words"}, ["--segment", "words"]),
            ({"segment": ["sentences"]}, ["--segment", "sentences"]),
            ({"matches": {"e": "e+"}}, ["--match", "e=e+"]),
            ({"format": "text"}, ["--input-format", "text"]),
        ]
        exports = set()
        for options, flags in cases:
            with self.subTest(options=options):
                ours = goddag.load("a.xml", **options).export("standoff")
                self.assertEqual(ours, command("export", "--to", "standoff", *flags, "a.xml"))
                exports.add(ours)
        self.assertEqual(len(exports), len(cases))

    def test_the_rest(self):
        self.assertFalse(goddag.load(WORDS).ignores_whitespace)
        self.assertTrue(goddag.load(WORDS, ignore_whitespace=True).ignores_whitespace)
        self.write("my.ent", b'<!ENTITY mine "ours">')
        self.assertEqual(goddag.load(b"<r>&mine;</r>", entities="my.ent").text, "ours")
        for limits in ({"depth": 1}, {"file_bytes": 9}, {"attributes": 0}):
            self.assertRaises(goddag.LimitError, goddag.load, WORDS, limits=limits)

    def test_wrong_options(self):
        for options in ({"reading": "best"}, {"segment": "lines"}, {"format": "html"},
                        {"limits": {"width": 1}}, {"limits": {"depth": -1}}):
            self.assertRaises(goddag.UsageError, goddag.load, WORDS, **options)
        self.assertRaises(goddag.QueryError, goddag.load, WORDS, base="//[")
        self.assertRaisesRegex(TypeError, "lfit", goddag.fromstring, WORDS, lfit=True)

    def test_snapshots(self):
        original = goddag.load("examples/ozymandias.xml", lift=True)
        original.save_snapshot(pathlib.Path("poem.goddag"))
        again = goddag.load("poem.goddag", verify=True)
        self.assertEqual(again.export("standoff"), original.export("standoff"))
        self.assertEqual(
            original.info(),
            json.loads(command("info", "--lift", "--format", "json", "examples/ozymandias.xml")))
        damaged = pathlib.Path("poem.goddag").read_bytes().replace(b"traveller", b"travelled")
        self.assertRaises(goddag.InputError, goddag.load, self.write("bad", damaged), verify=True)


class Editions(ScratchTest):
    def test_the_signature_has_every_option_of_the_table(self):
        self.assertEqual(set(goddag.load.__kwdefaults__) - {"limits", "verify"},
                         set(goddag._core.loading_options))

    def test_keywords_win_over_edition_and_profile(self):
        profile = pathlib.Path(self.write("p.toml", b"edition = true\nwitness = 'B'"))
        for options, text in [
            ({"edition": True}, "A hyphen the end. More cats."),
            ({"edition": True, "dehyphenate": False}, "A hy- phen the end. More cats."),
            ({"profile": profile}, "A hyphen the end. More dogs."),
            ({"profile": profile, "witness": "A", "aside": "corr"}, "A hyphen end. More cats."),
        ]:
            self.assertEqual(goddag.fromstring(TEI, **options).text, text)

    def test_a_profile_is_suggested_and_may_be_strict(self):
        name = self.write("t.xml", TEI.encode())
        self.assertEqual(goddag.profile(name), command("profile", name))
        self.assertEqual(goddag.profile(built_in=True), command("profile", "--built-in"))
        profile = self.write("p.toml", b"strict = true\nwitness = 'Z'")
        self.assertRaisesRegex(goddag.InputError, "'Z'", goddag.load, name, profile=profile)
        self.write("p.toml", b"\nasid = []")
        self.assertRaisesRegex(goddag.UsageError, "^p.toml:2", goddag.load, name, profile=profile)

    def test_a_note_is_a_warning_but_never_an_error(self):
        with self.assertWarnsRegex(goddag.GoddagWarning, "lacunaStart"):
            goddag.fromstring("<r>a<lacunaStart wit='B'/>b</r>", witness="B", strict=True)

    def test_hints(self):
        document = goddag.fromstring(TEI, edition=True)
        self.assertIn("//line/xdescendant::p", goddag.Query("//line//p").hints(document)[0])


class Faults(ScratchTest):
    def test_an_error_has_its_place_and_can_be_pickled(self):
        with self.assertRaises(goddag.InputError) as caught:
            goddag.load(self.write("bad.xml", b"<r>\n<a></r>"))
        for error in (caught.exception, pickle.loads(pickle.dumps(caught.exception))):
            self.assertIs(type(error), goddag.InputError)
            self.assertEqual((error.file, error.line), ("bad.xml", 2))
            self.assertEqual(str(error), f"bad.xml:2:{error.column}: {error.message}")

    def test_warnings(self):
        name = self.write("doubt.xml", b"<r>\n&mdash;</r>")
        with self.assertWarns(goddag.GoddagWarning) as caught:
            document = goddag.load(name)
        self.assertEqual(caught.filename, __file__)
        self.assertEqual([(each.file, each.line) for each in document.warnings], [(name, 2)])
        self.assertRaisesRegex(goddag.InputError, "^doubt.xml:2", goddag.load, name, strict=True)
