"""Patterns, counts and axes of one's own, and the hints about them."""
import os
import string
import subprocess

from support import COMMAND, CommandTest

POSIX = {
    "Lower": string.ascii_lowercase,
    "Upper": string.ascii_uppercase,
    "Alpha": string.ascii_letters,
    "Digit": string.digits,
    "Alnum": string.ascii_letters + string.digits,
    "XDigit": string.hexdigits,
    "Punct": string.punctuation,
    "Graph": string.ascii_letters + string.digits + string.punctuation,
    "Print": string.ascii_letters + string.digits + string.punctuation + " ",
    "Blank": " \t",
    "Space": " \t\n\r",
    "Cntrl": "\t\n\r\x7f",
}
CHARACTERS = "\t\n\r" + "".join(map(chr, range(32, 128)))


class Patterns(CommandTest):
    def matching(self, pattern, characters=CHARACTERS):
        self.write("c.xml", "<r>" + "".join(f"<c>&#{ord(c)};</c>" for c in characters) + "</r>")
        return set(self.texts("--var", "p=" + pattern, "//c[matches(., $p)]", "c.xml"))

    def test_classes_with_the_names_of_posix(self):
        for name, members in POSIX.items():
            with self.subTest(name):
                self.assertEqual(self.matching(rf"\p{{{name}}}"), set(members))
                self.assertEqual(self.matching(rf"\P{{{name}}}"), set(CHARACTERS) - set(members))

    def test_punctuation(self):
        for pattern, members in [
            (r"\p{Punct}", "+-!—"),
            (r"[^\p{Punct}a]", "é€"),
            (r"[\P{Punct}+]", "aé€+"),
            (r"[\p{L}-\p{Punct}]", "aé+-!—"),
            (r"[\p{Punct}&&[^+]]", "-!—"),
            (r"(?U)\p{Punct}", "-!—"),
            (r"\p{Alpha}", "aé"),
        ]:
            self.assertEqual(self.matching(pattern, "aé€+-!—"), set(members), pattern)

    def test_a_brace_that_closes_nothing(self):
        for text, pattern in [("{a}", r"\{a}"), ("{a}", "[{]a}"), ("{1}", r"\{1}"), ("}}", "}{2}"),
                              ("aa}", "a{1,2}}"), ("a}", r"\x{61}}"), ("a}", r"\p{L}}"),
                              ("a}", r"\pL}"), ("}", "[}]"), ("}}", r"\Q}\E}"), ("\\}", r"\\}"),
                              ("a", r"\N{LATIN SMALL LETTER A}")]:
            self.assertEqual(self.value(f"matches('{text}', '{pattern}')", "words.xml"), "true",
                             pattern)


class Steps(CommandTest):
    def said(self, *words):
        return self.run_command("query", *words, "words.xml").stderr

    def test_inf_ends_a_range(self):
        for step in "next{1..inf}::w", "next{1, 2 .. inf}::w", "next+::w{0..inf}":
            self.assertEqual(self.texts("//w[1]/" + step, "words.xml"), ["twofold", "three"])
        self.assertIn("1..inf", self.refusal(2, "query", "//w/next{inf}::w", "words.xml"))

    def test_a_list_of_counts_that_looks_like_a_range(self):
        self.assertEqual(self.texts("//w[1]/next{0,2}::w", "words.xml"), ["one", "three"])
        for words in (["//w/next{1,3}::w"], ["//w[3]/next{1,3}::w"],
                      ["--total", "//w/next{1,3}::w"], ["--column", "n=next{1,3}::w", "//w"],
                      ["--axis", "a=next{1,3}::w", "//w/a::w"],
                      ["--each", "//w/next{1,3}::w", "lines.xml"]):
            self.assertEqual(self.said(*words).count("write {1..3}"), 1, words)
        for counts in "1,2", "3,1", "1,3,5", "1,3..":
            self.assertEqual(self.said(f"//w/next{{{counts}}}::w"), "")

    def test_an_axis_that_is_hidden(self):
        hint = "the built-in axis 'next' hides the one that --axis defines"
        axis = ["--axis", "next=following::w"]
        self.assertEqual(self.texts(*axis, "//w[1]/next::w", "words.xml"), ["twofold"])
        self.assertEqual(self.said(*axis, "//w/next::w/next::w").count(hint), 1)
        self.assertIn(hint, self.run_command("shell", *axis, "words.xml",
                                             stdin=b"//w/next::w\n").stderr)
        self.assertEqual(self.said(*axis, "//w"), "")

    def test_a_node_test_without_its_brackets(self):
        for name in "leaf", "node", "text", "comment", "processing-instruction":
            self.assertIn(f"the node test is written {name}()", self.said("//" + name))
        self.assertNotIn("node test", self.said("//@text"))

    def test_thousands_of_axes(self):
        def peak_of(axes, status):
            words = [f"--axis=a{n}={axis}::w" for n, axis in enumerate(axes)]
            with subprocess.Popen([COMMAND, "query", *words, "//w/a0::w", "words.xml"],
                                  cwd=self.folder, stdout=subprocess.DEVNULL,
                                  stderr=subprocess.PIPE, text=True) as child:
                said = child.stderr.read()
                _, ended, usage = os.wait4(child.pid, 0)
                child.returncode = os.waitstatus_to_exitcode(ended)
            self.assertEqual(child.returncode, status, said)
            self.assertEqual("past the limit" in said, status != 0)
            return usage.ru_maxrss

        kilobytes = peak_of(["next"], 0) + 300_000
        self.assertLess(peak_of(["next"] * 5000, 0), kilobytes)
        self.assertLess(peak_of([f"a{n}" for n in range(1, 5000)] + ["next"], 2), kilobytes)
