"""What must hold under every combination of the options that shape the text, on seeded drafts."""
import collections
import itertools
import json
import random
import xml.etree.ElementTree as ET

from editions import draft, seeds, tei, without_space
from support import CommandTest

RULES = "[[span]]\nname = 'run'\nstart = '//gap'\nuntil = '//cb'"
COMBINATIONS = [
    " ".join(parts).split()
    for parts in itertools.product(
        ["", "--edition", "--lift --dehyphenate --reading original"],
        ["", "--revision first", "--revision final"],
        ["", "--spacing"],
        ["", "--xinclude"],
        ["", "--witness W"],
        ["", "--profile p.toml"],
    )
]


class Combinations(CommandTest):
    def cases(self, share=1):
        """One round goes through every combination once, each time with another draft."""
        self.write("p.toml", RULES)
        for seed in seeds(len(COMBINATIONS) * share):
            # A step that is prime to their number, so that a shorter run still has some of each.
            options = COMBINATIONS[seed * 55 % len(COMBINATIONS)]
            yield [*options, self.write("t.xml", draft(seed))]

    def ranges(self, *words):
        found = self.json("query", "/ | //*[name() != 'layer']", *words)
        return collections.Counter(
            (node["name"], node["start"], node["end"], node["text"])
            for each in found["sets"]
            for node in each["nodes"]
        )

    def test_the_file_its_text_and_its_ranges_come_back(self):
        for words in self.cases():
            label = words, self.read("t.xml")
            before = self.ranges(*words)
            self.out("index", "-o", "s", *words)
            self.assertEqual(self.ranges("s"), before, label)
            self.assertEqual(
                ET.canonicalize(self.out("export", "s"), with_comments=True),
                ET.canonicalize(self.read("t.xml"), with_comments=True),
                label,
            )
            self.out("export", "--to", "standoff", "-o", "t.json", "s")
            self.assertEqual(self.ranges("t.json"), before, label)
            if "--lift" not in words and "--edition" not in words:
                continue
            self.out("export", "--to", "milestones", "-o", "out.xml", "s")
            self.assertEqual(self.ranges("--lift", "out.xml"), before, label)
            self.out("export", "--to", "fragments", "-o", "out.xml", "s")
            after = self.ranges("--lift", "out.xml")
            for (name, *rest), count in before.items():
                whole = "whole-" + name.split(":")[-1]
                self.assertGreaterEqual(
                    max(after[(whole, *rest)], after[(name, *rest)]), count, label
                )

    def test_spacing_changes_only_whitespace_and_leaves_single_spaces(self):
        for words in self.cases(0.3):
            spaced = self.value("string(/)", "--spacing", "--dehyphenate", *words)
            self.assertEqual(spaced, " ".join(spaced.split()), words)
            self.assertEqual(
                without_space(spaced),
                without_space(self.value("string(/)", "--dehyphenate", *words)),
            )


class Words(CommandTest):
    def test_what_is_empty_lies_in_a_word_only_between_its_letters(self):
        for seed in seeds(25):
            words = ["--edition", "--match", r"m=\s|e.", self.write("t.xml", draft(seed))]
            text = self.value("string(/)", *words)

            def extents(query):
                return [
                    tuple(len(without_space(text[: node[edge]])) for edge in ("start", "end"))
                    for each in self.json("query", query, *words)["sets"]
                    for node in each["nodes"]
                ]

            def axis(unit, other):
                """From a unit that was found in the text, to a node of the file."""
                if unit[0] < unit[1] and other[0] == other[1] and other[0] in unit:
                    return {"xpreceding" if other[0] == unit[0] else "xfollowing"}
                found = {"xancestor"} if other[0] <= unit[0] and unit[1] <= other[1] else set()
                found |= {"xdescendant"} if unit[0] <= other[0] and other[1] <= unit[1] else set()
                if found:
                    return found
                return {
                    "xfollowing"
                    if unit[1] <= other[0]
                    else "xpreceding"
                    if other[1] <= unit[0]
                    else ""
                }

            others = extents("//*('t')")
            for name in "word", "m":
                units = extents(f"//{name}")
                queries, expected = [], []
                for forth, back in [
                    ("xdescendant", "xancestor"),
                    ("xfollowing", "xpreceding"),
                    ("xpreceding", "xfollowing"),
                ]:
                    related = [[forth in axis(unit, other) for other in others] for unit in units]
                    reached = sum(map(any, zip(*related)))
                    for query, count in [
                        (f"//{name}[{forth}::*('t')]", sum(map(any, related))),
                        (
                            f"//{name}[count({forth}::*('t')) mod 2 = 1]",
                            sum(sum(row) % 2 for row in related),
                        ),
                        (f"//{name}/{forth}::*('t')", reached),
                        (f"//*('t')[{back}::{name}]", reached),
                        (f"//*('t')[count({back}::{name}) > 0.5]", reached),
                    ]:
                        queries.append(f"count({query})")
                        expected.append(str(count))
                self.write("q", "\n".join(queries))
                self.assertEqual(
                    self.out("query", "--format", "text", "-f", "q", *words).split(),
                    expected,
                    (seed, name),
                )


class Extracts(CommandTest):
    def test_a_piece_lifts_to_the_spans_that_it_cuts(self):
        def spans(*words):
            found = self.json(
                "query",
                "//q[not(hierarchy('t'))] | //*[local-name() = 'd'][not(hierarchy('t'))]",
                "--lift",
                *words,
            )
            return [node for each in found["sets"] for node in each["nodes"]]

        for seed in seeds(40):
            self.write("t.xml", tei(seed))
            whole, text = spans("t.xml"), self.value("--lift", "string(/)", "t.xml")
            query = ["//page", "//l", "//word"][seed % 3]
            options = ["--lift", "--segment", "words", f"({query})[position() <= 2]", "t.xml"]
            cuts = [node for each in self.json("query", *options)["sets"] for node in each["nodes"]]
            self.out("extract", "-o", f"out{seed}", *options)
            for cut, path in zip(cuts, sorted(self.folder.glob(f"out{seed}/*"))):
                inside = (
                    without_space(text[: cut["end"]][max(span["start"], cut["start"]):span["end"]])
                    for span in whole
                )
                found = (without_space(span["text"]) for span in spans(f"t={path}"))
                self.assertEqual(
                    sorted(filter(None, found)),
                    sorted(filter(None, inside)),
                    (seed, path.read_text()),
                )


class Weaving(CommandTest):
    """Witnesses are made from a base text, line by line, and woven into an apparatus."""

    SIGLA = "ABCD"

    def lines(self, dice):
        """Each line is a list of places, and each place has a reading for each witness."""
        numbers = itertools.count()

        def words(least):
            return " ".join(f"w{next(numbers)}" for _ in range(dice.randint(least, 2)))

        def place():
            lemma = words(1)
            others = [words(0), words(1)] if dice.random() < 0.6 else []
            return lemma, {siglum: dice.choice([lemma, *others]) for siglum in self.SIGLA}

        return [[place() for _ in range(dice.randint(1, 4))] for _ in range(4)]

    def entry(self, dice, lemma, readings, attributes="", has_lem=True):
        groups = collections.defaultdict(list)
        for siglum, reading in readings.items():
            groups[reading].append("#" + siglum)
        base = " ".join(groups.pop(lemma, []))
        parts = [f"<lem{dice.choice(['', f' wit={base!r}'])}>{lemma}</lem>"] if has_lem else []
        for reading, sigla in groups.items():
            wit = " ".join(sigla).replace("#C #D", dice.choice(["#C #D", "#late"]))
            parts.append(
                dice.choice(
                    [
                        f"<rdg wit='{wit}'>{reading}</rdg>",
                        f"<rdgGrp wit='{wit}'> <rdg>{reading}</rdg></rdgGrp>",
                    ]
                )
            )
        return f"<app {attributes}>\n{' '.join(parts)}<note>n</note></app>"

    def weave(self, dice, lines, method):
        body, listed = [], []
        for number, line in enumerate(lines):
            places = []
            for index, (lemma, readings) in enumerate(line):
                start, end = f"s{number}.{index}", f"e{number}.{index}"
                anchored = f"<anchor xml:id='{start}'/>{lemma}"
                if method == "parallel-segmentation":
                    places.append(self.entry(dice, lemma, readings))
                elif method == "location-referenced":
                    entry = self.entry(dice, lemma, readings, f"loc='{number}'")
                    places.append(lemma)
                    dice.choice([places, listed]).append(entry)
                elif dice.random() < 0.5:
                    places.append(
                        anchored + self.entry(dice, lemma, readings, f"from='#{start}'", False)
                    )
                else:
                    places.append(f"{anchored}<anchor xml:id='{end}'/>")
                    listed.append(self.entry(dice, lemma, readings, f"from='#{start}' to='#{end}'"))
            body.append(f"<l n='{number}'>{' '.join(places)}</l>")
        dice.shuffle(listed)
        return (
            f"<TEI><teiHeader><variantEncoding method='{method}'/>"
            "<listWit xml:id='late'><witness xml:id='C'/>"
            f"<witness xml:id='D'/></listWit><witness xml:id='A'/><witness xml:id='B'/></teiHeader>"
            f"<body>{''.join(body)}</body><back><listApp>{''.join(listed)}</listApp></back></TEI>"
        )

    def test_each_witness_comes_back_by_each_method(self):
        for seed in seeds(12):
            dice = random.Random(seed)
            lines = self.lines(dice)
            for method in "parallel-segmentation", "double-end-point", "location-referenced":
                self.write("t.xml", self.weave(dice, lines, method))
                for siglum in self.SIGLA:
                    expected = [
                        " ".join(readings[siglum] for _, readings in line).split() for line in lines
                    ]
                    options = dice.choice(["--lift", "--edition"]), "--strict", "--witness", siglum
                    found = json.loads(
                        self.out("query", "--format", "json", *options, "//l | /", "t.xml")
                    )
                    texts = [node["text"] for each in found["sets"] for node in each["nodes"]]
                    self.assertEqual(
                        [text.split() for text in texts[:-1]], expected, (seed, method, siglum)
                    )
                    self.assertEqual(without_space(texts[-1]), "".join(sum(expected, [])))
