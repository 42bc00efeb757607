"""Seeded: whatever ranges are written into a file, it keeps its bytes and gives them back."""
import os
import random
import re
import warnings

import goddag
from support import ScratchTest

ROUNDS = int(400 * float(os.environ.get("GODDAG_ROUNDS", 1)))
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "iso-8859-1", "shift_jis", "gb18030"]
OPTIONS = [
    {},
    {"lift": True},
    {"edition": True},
    {"aside": "note"},
    {"dehyphenate": True},
    {"spacing": True},
    {"reading": "original", "revision": "first"},
    {"edition": True, "witness": "B"},
]
WORDS = ["ab", "cde", "é", "語", "𐌰", "&amp;", "&#233;", "&one;", "&eacute;", "<![CDATA[<]]>"]
BETWEEN = [
    " ",
    " ",
    "  ",
    "\n",
    ", ",
    "<lb/>",
    "-\n<lb/>",
    "- <fw>7</fw><pb/>",
    "<!-- & <a> -->",
    " <lb break='no'/> ",
    "<?pi > ?>",
    "<gap/>",
    "<![CDATA[]]>",
]
WRAPPERS = [
    "<hi rend='a > b'>{}</hi >",
    "<w>{}</w>",
    "<note>{}</note>",
    "<del>{}</del>",
    "<choice><sic>{}</sic> <corr>ab</corr></choice>",
    "<quote><l>{}</l></quote>",
    '<app><lem>{}</lem><rdg wit="#B">cde</rdg></app>',
]
NEW_TAG = re.compile(r"</?(x\d+)\b[^>]*>")


def phrase(chance, depth):
    parts = []
    for _ in range(chance.randint(1, 4)):
        is_wrapped = depth > 0 and chance.random() < 0.35
        parts.append(
            chance.choice(WRAPPERS).format(phrase(chance, depth - 1))
            if is_wrapped
            else chance.choice(WORDS)
        )
        parts.append(chance.choice(BETWEEN))
    return "".join(parts[:-1])


def edition(chance, encoding):
    body = "\n".join(f"<p>{phrase(chance, 3)}</p>" for _ in range(chance.randint(1, 3)))
    declared = encoding.removesuffix("-sig").removesuffix("-be")
    text = (
        f"<?xml version='1.0' encoding='{declared}'?>\n<!DOCTYPE TEI [<!-- ]> -->"
        '<!ENTITY one "o"><!ENTITY eacute "&#233;">]>\n'
        f"<TEI><teiHeader/><text>ab<body>{body}</body></text></TEI>\n"
    )
    return text.replace("\n", chance.choice(["\n", "\r\n"])).encode(encoding, "xmlcharrefreplace")


class Annotation(ScratchTest):
    def load(self, content, options):
        with warnings.catch_warnings(action="ignore"):
            return goddag.load(content, **options)

    def test_random_ranges(self):
        split = 0
        for seed in range(ROUNDS):
            chance = random.Random(seed)
            encoding, options = chance.choice(ENCODINGS), chance.choice(OPTIONS)
            content = edition(chance, encoding)
            before = self.load(content, options)
            letters = [at for at, letter in enumerate(before.text) if not letter.isspace()]
            edges = [sorted(chance.choices(letters, k=2)) for _ in range(chance.randint(1, 6))]
            spans = [
                (f"x{at}", first, last + 1, {"n": "é語<"}) for at, (first, last) in enumerate(edges)
            ]
            with self.subTest(seed=seed, content=content, options=options, spans=spans):
                written = before.annotate(spans, source=content)
                self.assertEqual(
                    NEW_TAG.sub("", written.decode(encoding)).encode(encoding), content
                )
                after = self.load(written, options)
                self.assertEqual(after.text, before.text)
                for name, start, end, attributes in spans:
                    pieces = after.query(f"//{name}")
                    split += len(pieces) > 1
                    self.assertEqual((pieces[0].start, pieces[-1].end), (start, end), written)
                    self.assertEqual(
                        "".join("".join(each.text for each in pieces).split()),
                        "".join(before.text[start:end].split()),
                    )
                    self.assertEqual(
                        [each.get("next") for each in pieces[:-1]],
                        ["#" + each.get("xml:id") for each in pieces[1:]],
                    )
                    self.assertEqual({each.get("n") for each in pieces}, {attributes["n"]})
                    self.assertFalse(after.query(f"//{name}//(p | l | note | fw)"))
        self.assertGreater(split, ROUNDS)
