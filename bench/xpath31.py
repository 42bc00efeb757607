"""XPath 3.1 on a play and a book in TEI, beside a warmed-up Saxon-HE."""
import base64
import json
import pathlib
import shutil
import sys

from processes import SAXON, run
from tables import Rows, Table

# Saxon-HE 9.9 has no functions as values, so these sort by strings that begin with their key.
PLAY = {
    "lines by speaker": "for $who in distinct-values(//sp/@who) return"
    " $who || ' ' || count(//sp[@who = $who]//l)",
    "speeches by person": "for $p in //person return count(//sp[@who = '#' || $p/@xml:id])",
    "speakers by scene": "//div[sp] ! string-join(sort(distinct-values(sp/@who)), ',')",
    "who answers whom": "for $who in distinct-values(//sp/@who) return"
    " count(distinct-values(//sp[@who = $who]/following-sibling::sp[1]/@who))",
    "persons on stage": "//person[some $sp in //sp satisfies"
    " contains-token($sp/@who, '#' || @xml:id)]/string(@xml:id)",
    "longest speeches": "subsequence(reverse(sort("
    "//sp ! (format-integer(count(.//l), '000') || @who))), 1, 10)",
    "lines with a pattern": r"count(//l[matches(., 'lov(e|ing)', 'i')])",
    "last words": r"count(distinct-values(//l/replace(., '^.*?(\w+)\W*$', '$1', 's')))",
    "repeated lines": "for $l in //l return if (count(//l[. = $l]) > 1) then string($l) else ()",
    "words by speaker": "for $who in distinct-values(//sp/@who) return"
    " count(distinct-values(//sp[@who = $who]//l/tokenize(lower-case(.))))",
}
BOOK = {
    "names of elements": "let $names := //*/name() return"
    " for $name in sort(distinct-values($names)) return $name || count($names[. = $name])",
    "notes by place": "for $place in distinct-values(//note/@place) return"
    " $place || count(//note[@place = $place])",
    "pages of notes": "//note/string(preceding::pb[1]/@n)",
    "pages of a number": "for $pb in //pb return count(//pb[@n = $pb/@n])",
    "lines by paragraph": "max(//p/count(.//lb)), avg(//p/string-length())",
    "sorted headings": "sort(//head/normalize-space())",
    "vocabulary": r"count(distinct-values(//p/tokenize(lower-case(.), '\W+')))",
    "sorted long words": "sort(distinct-values(//p/tokenize(.)[string-length() > 14]))",
    "years": r"distinct-values(//p[matches(., '1[78]\d\d')]/replace(., '^.*?(1[78]\d\d).*$',"
    " '$1', 's'))",
    "a map of pages": "let $pages := map:merge(//pb[@n] ! map { string(@n): string(@facs) })"
    " return //note ! $pages(string(preceding::pb[1]/@n))",
}


def measure(
    command: pathlib.Path, file: pathlib.Path, queries: dict[str, str], scratch: pathlib.Path
) -> Rows:
    listed = scratch / "queries.txt"
    listed.write_text("\n".join(queries.values()), encoding="utf-8")
    timer = pathlib.Path(__file__).with_name("SaxonTimes.java")
    lines = run(["java", "-cp", SAXON, timer, file, listed]).output.splitlines()
    rows: Rows = {}
    for (name, query), line in zip(queries.items(), lines, strict=True):
        listed.write_text(f"{query}\n" * 15, encoding="utf-8")
        options = ["--xpath", "3.1", "--timing", "--format", "json"]
        output = run([command, "query", *options, "-f", listed, file]).output
        results = [json.loads(each) for each in output.splitlines()]
        milliseconds, _, answer = line.partition(b" ")
        if base64.b64decode(answer).decode() != results[0]["text"]:
            sys.exit(f"the answers differ: {query}")
        rows[name] = {
            "Saxon-HE": float(milliseconds),
            "goddag": 1000 * min(result["seconds"] for result in results),
        }
    return rows


def show(
    command: pathlib.Path,
    play: pathlib.Path | None,
    book: pathlib.Path | None,
    scratch: pathlib.Path,
) -> None:
    if not (play and book and SAXON.exists() and shutil.which("javac")):
        print("\nXPath 3.1 is measured if there are --play, --book, Saxon-HE and a JDK.")
        return
    rows = measure(command, play, PLAY, scratch) | measure(command, book, BOOK, scratch)
    Table("XPath 3.1", at_least=1).show(rows)
