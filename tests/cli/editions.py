"""Seeded TEI files that use every workaround for overlap, tidily or not."""
import math
import os
import random
import re

PIECES = ["a", "Be", "é", "𐌰", " ", "\n ", "-", "&amp;", "&#13;", "]]&gt;", "."]
CONTAINERS = ["p", "l", "s", "w", "note", "x:a"]


def seeds(count):
    """GODDAG_ROUNDS multiplies their number."""
    return range(math.ceil(count * float(os.environ.get("GODDAG_ROUNDS", "1"))))


class Maker:
    def __init__(self, seed):
        self.dice = random.Random(seed)
        self.ids = 0

    def new_id(self):
        self.ids += 1
        return f' xml:id="i{self.ids}"'

    def pointer(self):
        return self.dice.choice(["#", ""]) + f"i{max(1, self.ids + self.dice.randint(-3, 5))}"

    def marker(self):
        pick = self.dice.choice
        return pick(
            [
                f'<pb n="{self.ids}"{self.new_id()}/>',
                "<lb/>",
                '<lb break="no"/>',
                "<cb/>",
                "<gap/>",
                '<lb ed="A B" n="1"/>',
                '<milestone unit="u"/>',
                f"<anchor{self.new_id()}/>",
                f'<q sID="{pick("ab")}"/>',
                f'<q eID="{pick("ab")}"/>',
                "<!--c-->",
                "<?p i?>",
                f'<x:d x:k="v" spanTo="{self.pointer()}"/>',
                f'<span from="{self.pointer()}" to="i9"/>',
                f'<join target="{self.pointer()} {self.pointer()}"/>',
            ]
        )

    def container(self, depth):
        pick = self.dice.choice
        name = pick(CONTAINERS)
        attributes = self.new_id() + pick(
            [
                "",
                "",
                ' part="I"',
                ' part="F"',
                ' k="&#10;&quot;"',
                f' next="{self.pointer()}"',
                ' xmlns=""',
                f' spanTo="{self.pointer()}"',
            ]
        )
        return f"<{name}{attributes}>{self.content(depth + 1)}</{name}>"

    def content(self, depth):
        parts = []
        for _ in range(self.dice.randint(0, 5) if depth else 12):
            roll = self.dice.random()
            if roll < 0.35:
                parts.append("".join(self.dice.choices(PIECES, k=self.dice.randint(1, 3))))
            elif roll < 0.7 or depth > 2:
                parts.append(self.marker())
            elif roll < 0.95:
                parts.append(self.container(depth))
            else:
                parts.append(
                    f"<choice> <sic>{self.content(3)}</sic><corr>c</corr></choice><app>"
                    f'<lem>l</lem> <rdg wit="#W">{self.content(3)}</rdg></app>'
                )
        return "".join(parts)


def tei(seed):
    return (
        '<!--before--><TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:x="urn:x"><teiHeader>h<pb/>'
        f"</teiHeader>{Maker(seed).content(0)}</TEI><?after?>"
    )


def plain_files(seed):
    """Three files over one text, whose elements have names of their own."""
    dice = random.Random(seed)
    text = dice.choices(PIECES, k=12)

    def tree(name, first, end, depth):
        cuts = sorted(dice.choices(range(first, end + 1), k=2 * dice.randint(0, 3 - depth)))
        edges = [first, *cuts, end]
        inner = [
            tree(name, start, stop, depth + 1) if index % 2 else "".join(text[start:stop])
            for index, (start, stop) in enumerate(zip(edges, edges[1:]))
        ]
        return f'<{name}{depth} n="{dice.randint(0, 9)}">{"".join(inner)}</{name}{depth}>'

    return [tree(name, 0, len(text), 0) for name in "abc"]


def without_space(text):
    return re.sub("[ \t\r\n]", "", text)


class DraftMaker(Maker):
    """Adds all that the options of an edition act on."""

    def marker(self):
        pick = self.dice.choice
        if self.dice.random() < 0.4:
            return super().marker()
        return pick(
            [
                "word-\n<lb/>s",
                " -<lb/>then",
                "山\n<lb/>川",
                "<c> </c>",
                "<space/>",
                "<pc>,</pc>",
                "<w join='both'>j</w>",
                "<handShift/>",
                "<gb break='no'/>",
                "<fw>7</fw>",
                "<expan>a<am>m</am><ex>x</ex></expan>",
                "<gap><desc>lost</desc></gap>",
                "<lacunaStart wit='#W'/>",
                "<lacunaEnd wit='#W'/>",
                "<name continued='true'>n</name>",
                f"<delSpan spanTo='{self.pointer()}'/>",
                f"<addSpan spanTo='{self.pointer()}'/>",
                f"<app from='{self.pointer()}'><rdg wit='#W'>moved <lb/>in</rdg></app>",
                f"<app from='{self.pointer()}' to='{self.pointer()}'><rdg wit='#W'>r</rdg></app>",
                f"<note target='{self.pointer()}' targetEnd='{self.pointer()}'>n</note>",
                f"<ptr target='#string-range(i{self.ids},{self.dice.randint(0, 3)},2)'/>",
                "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='words.xml'/>",
            ]
        )

    def container(self, depth):
        if self.dice.random() < 0.5:
            return super().container(depth)
        name = self.dice.choice(["del", "add", "subst", "restore", "line", "head"])
        return f"<{name}{self.new_id()}>{self.content(depth + 1)}</{name}>"


def draft(seed):
    """May include words.xml."""
    return (
        '<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:x="urn:x"><teiHeader>h</teiHeader>'
        f"{DraftMaker(seed).content(0)}</TEI>"
    )
