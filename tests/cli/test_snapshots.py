import os
import random
import subprocess

from editions import seeds, tei
from support import COMMAND, PROJECT, CommandTest

STORED = PROJECT / "tests/stored"
EVERYTHING = (
    "--column",
    "k=concat(count(xancestor::node()), ' ', count(overlapping::*))",
    "//node() | //@* | //leaf()",
)


class Snapshots(CommandTest):
    def answers(self, *words):
        """What shows every part of a document."""
        return [
            (done.stdout, done.stderr)
            for done in (
                self.run_command("query", "--format", "csv", *EVERYTHING, *words),
                self.run_command("info", *words),
                self.run_command("export", "--to", "standoff", *words),
            )
        ]

    def test_the_same_results_as_from_xml(self):
        for seed in seeds(12):
            options = ["", "--lift", "--lift --aside note --segment words"][seed % 3].split()
            self.out("index", "-o", "s", *options, self.write("t.xml", tei(seed)))
            expected = self.answers(*options, "t.xml")
            self.assertEqual(self.answers("s"), expected, seed)
            self.assertEqual(self.answers(*options, "s"), expected, seed)
            self.assertEqual(self.out("export", "s"), self.out("export", "t.xml"), seed)

    def test_further_options_apply_as_to_the_xml(self):
        for seed in seeds(9):
            made = ["", "--lift", "--base //l"][seed % 3].split()
            self.out("index", "-o", "s", *made, self.write("t.xml", tei(seed)))
            for more in (["--lift", "--dehyphenate"], ["--ignore-whitespace"]):
                self.assertEqual(
                    self.answers(*made, *more, "s"), self.answers(*made, *more, "t.xml"), seed
                )
        self.out("index", "--lift", "-o", "s", "words.xml")
        self.assertIn("made with: --lift", self.refusal(2, "info", "--aside", "note", "s"))

    def test_among_other_files_renamed_and_from_a_pipe(self):
        self.write("t.lmnl", "one [a}two[b}fold{a] [e] three{b]")
        self.out("index", "-o", "s", "words.xml", "t.lmnl")
        self.assertEqual(
            self.answers("w=s", "lines.xml"), self.answers("w=words.xml", "t.lmnl", "lines.xml")
        )
        self.assertEqual(
            self.out("query", "count(//w)", "-", stdin=(self.folder / "s").read_bytes()), "3\n"
        )
        self.assertIn("is an input", self.refusal(1, "index", "-o", "s", "s"))

    def test_entities_cannot_be_changed_afterwards(self):
        self.write("t.xml", "<r>&mdash;</r>")
        listed = ("--entities", self.write("e.ent", "<!ENTITY mdash '--'>"))
        self.out("index", "-o", "s", "t.xml")
        self.assertIn("expanded already", self.refusal(2, "query", *listed, "/", "s"))
        self.out("index", *listed, "-o", "s", "t.xml")
        for options in (listed, (), ("--lift",)):
            self.assertEqual(self.value(*options, "/", "s"), "--")

    def test_what_a_dtd_declares_as_idref_is_kept(self):
        self.write("a.xml", "<!DOCTYPE r [<!ATTLIST p to IDREF #IMPLIED>]>"
                            "<r><p to='b'>A</p><p xml:id='b'>B</p></r>")
        self.out("index", "-o", "s", "a.xml")
        for options in [], ["--lift"]:
            self.assertEqual(self.texts(*options, "//p/idref::*", "s"), ["B"])

    def test_version_1_opens_whole(self):
        stored = STORED / "version-1.goddag"
        self.assertEqual(
            self.out("export", "--to", "standoff", stored),
            self.out("export", "--to", "standoff", STORED / "version-1.json"),
        )
        self.assertEqual(self.out("export", stored), self.out("export", STORED / "source.xml"))
        self.assertEqual(self.texts("//w[overlapping::line]", stored), ["𐌰b"])
        self.assertIn("source.xml:4:249: q eID='lost'", self.out("info", stored))

    def test_version_1_is_loaded_anew_for_further_options(self):
        words = "--aside-path", "//w[1]", "--lift", "--match", "m=c"
        self.assertEqual(
            self.value(*words, "string(/)", STORED / "version-1.goddag"),
            self.value(*words, "string(/)", STORED / "source.xml"),
        )

    def test_version_2_opens_whole(self):
        stored = STORED / "version-2.goddag"
        self.assertEqual(self.value("string(/)", stored), "The young mare stood. Then she ran.")
        self.assertEqual(self.texts("//word[overlapping::line] | //aside | //p:x", stored),
                         ["ran", "ran", "stood"])
        self.assertEqual(self.out("export", stored), self.out("export", STORED / "edition.xml"))
        self.assertIn(">young</w>", self.out("extract", "//w", stored))
        self.assertIn('<q sID="q"/>Then', self.out("extract", "//p[2]", stored))
        self.assertIn("edition-part.xml:2 ", self.out("query", "//p[2]", stored))
        self.assertIn("note: lacunaStart", self.run_command("query", "1", stored).stderr)
        self.assertEqual(self.json("info", stored)["joined"], {"hyphens": 1, "breaks": 0})

    def test_a_later_version_is_refused(self):
        content = bytearray((STORED / "version-1.goddag").read_bytes())
        content[8] = 3
        self.assertIn(
            "format version 3", self.refusal(1, "query", "1", self.write("s", bytes(content)))
        )

    def test_a_truncated_file_is_refused(self):
        content = (STORED / "version-1.goddag").read_bytes()
        for size in (8, 15, 16, 64, 90, len(content) // 2, len(content) - 24, len(content) - 1):
            self.assertIn(
                "cut short", self.refusal(1, "query", "1", self.write("s", content[:size]))
            )

    def test_an_altered_file_is_refused_or_answers_rightly(self):
        words = "".join(f"<w n='{number}'>ab<lb/>c</w> " for number in range(len(seeds(20_000))))
        self.out("index", "--lift", "-o", "s", self.write("t.xml", f"<r>{words}</r>"))
        content = (self.folder / "s").read_bytes()
        query = ["query", "--format", "csv", "(//w[overlapping::line])[position() mod 2000 = 0]"]
        expected = self.out(*query, "s").encode()
        dice = random.Random(1)
        places = [
            *range(0, 16, 3),
            *range(-24, 0, 5),
            *dice.sample(range(-9000, 0), 10),
            *dice.sample(range(len(content)), len(seeds(60))),
        ]
        refused = 0
        for place in places:
            altered = bytearray(content)
            altered[place] ^= 1 << dice.randrange(8)
            self.write("bad", bytes(altered))
            done = subprocess.run([COMMAND, *query, "bad"], cwd=self.folder, capture_output=True)
            refused += done.returncode == 1 and done.stderr.startswith(b"bad")
            self.assertIn(done.returncode, (0, 1), place)
            self.assertEqual(done.stdout == expected, done.returncode == 0, place)
            self.assertRegex(self.refusal(1, "info", "bad"), "^bad:")
        self.assertGreater(refused, len(places) / 3)
        self.assertLess(refused, len(places), "a query should check only what it reads")

    def test_each_writes_and_finds_snapshots(self):
        self.out("index", "--each", "-o", "out", "words.xml", "lines.xml")
        os.rename(self.folder / "out/words.xml.goddag", self.folder / "out/any.name")
        self.assertEqual(
            self.out("query", "--each", "count(//w)", "out"),
            "out/any.name: 3\nout/lines.xml.goddag: 0\n",
        )
