"""XInclude."""
import os
import xml.etree.ElementTree as ET

from support import CommandTest

XI = "xmlns:xi='http://www.w3.org/2001/XInclude'"


def include(attributes, content=""):
    return f"<xi:include {XI} {attributes}>{content}</xi:include>"


class Includes(CommandTest):
    def main(self, content):
        return self.write("book/main.xml", f"<r xmlns='urn:r'>\n{content}</r>")

    def shared(self, content):
        return self.value("--xinclude", "normalize-space(/)", self.main(content))

    def test_files_parts_text_and_fallbacks(self):
        self.write(
            "book/parts/a b.xml", "<a>a<p xml:id='p'>p</p>" + include("href='c.xml'") + "</a>"
        )
        self.write("book/parts/c.xml", "<c>c</c>".encode("utf-16"))
        self.write("book/t.txt", "<é>".encode("latin-1"))
        for attributes, text in [
            ("href='parts/a%20b.xml'", "apc"),
            ("href='parts/a b.xml' xpointer='p'", "p"),
            ("xml:base='parts/' href='a b.xml' xpointer='element(p)'", "p"),
            ("href='t.txt' parse='text' encoding='ISO-8859-1'", "<é>"),
            ("href='lost.xml'", "instead"),
            ("href='parts/c.xml' xpointer='lost'", "instead"),
        ]:
            self.assertEqual(
                self.shared(include(attributes, "<xi:fallback>instead</xi:fallback>")), text
            )

    def test_a_node_names_its_own_file_and_keeps_its_namespace(self):
        self.write("book/a.xml", "<a>\n\n<pb/><q sID='lost'/>a</a>")
        main = self.main(include("href='a.xml'") + "\n<p>b</p>")
        self.out("index", "--lift", "--xinclude", "-o", "s", main)
        for words in ["--lift", "--xinclude", main], ["s"], ["--lift", "--segment", "words", "s"]:
            done = self.run_command("query", "//page | //p", *words)
            self.assertRegex(done.stdout, r"(?s)book/main.xml:3 +p .*book/a.xml:3 +page ")
            self.assertRegex(done.stderr, "^book/a.xml:3:6: warning: q sID")
            self.assertEqual(
                self.json("query", "//a", *words)["sets"][0]["nodes"][0]["file"], "book/a.xml"
            )
            self.assertIsNotNone(ET.fromstring(self.out("extract", "/", *words)).find("a"))
            self.assertEqual(
                ET.canonicalize(self.out("export", *words)), ET.canonicalize(self.read(main))
            )
        self.assertIn(
            "is an input", self.refusal(1, "index", "--xinclude", "-o", "book/a.xml", main)
        )

    def test_what_is_refused(self):
        self.write("book/loop.xml", include("href='main.xml'"))
        self.write("book/a.xml", "<a/>")
        self.write("book-2/a.xml", "<a/>")
        os.symlink("../words.xml", self.folder / "book/link.xml")
        for attributes, place, reason in [
            ("href='lost.xml'", "main.xml:2:1", "does not exist"),
            ("href='../words.xml'", "main.xml:2:1", "outside"),
            ("href='../book-2/a.xml'", "main.xml:2:1", "outside"),
            ("href='link.xml'", "main.xml:2:1", "outside"),
            ("href='http://example.invalid/a.xml'", "main.xml:2:1", "nothing is fetched"),
            ("href='a.xml' xpointer='xpointer(/a)'", "main.xml:2:1", "only ids"),
            ("href='a.xml' xpointer='b'", "main.xml:2:1", "no element with the id 'b'"),
            ("href='loop.xml'", "loop.xml:1:1", "circle"),
        ]:
            message = self.refusal(1, "info", "--xinclude", self.main(include(attributes)))
            self.assertRegex(message, f"^book/{place}: .*{reason}")

    def test_includes_count_towards_the_limits(self):
        for level in range(12):
            self.write(
                f"book/{level}.xml",
                "<a>" + "x" * 999 + 9 * include(f"href='{level + 1}.xml'") + "</a>",
            )
        self.write("book/12.xml", "<a/>")
        self.assertIn("larger than the limit", self.refusal(1, "info", "--xinclude", "book/0.xml"))
        self.write("book/deep.xml", "<a>" * 2000 + "</a>" * 2000)
        self.write("book/mid.xml", "<a>" * 2000 + include("href='deep.xml'") + "</a>" * 2000)
        main = self.main("<a>" * 2000 + include("href='mid.xml'") + "</a>" * 2000)
        self.assertRegex(self.refusal(1, "info", "--xinclude", main), "^book/deep.xml:1:.*deeper")

    def test_one_that_is_not_followed_is_named(self):
        main = self.main(
            f"<teiHeader>{include('href=%r' % 'h')}</teiHeader>{include('href=%r' % 'a')}"
        )
        self.assertRegex(
            self.run_command("query", "--lift", "1", main).stderr, r"^[^\n]*'a'.*--xinclude\n$"
        )
        self.out("index", "-o", "s", main)
        self.assertIn("make it anew with --xinclude", self.refusal(2, "info", "--xinclude", "s"))
