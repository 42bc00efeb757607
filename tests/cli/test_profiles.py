"""Profiles, their rules, and what a snapshot remembers of options."""
import re

from editions import draft, seeds
from support import EditionTest


class Profiles(EditionTest):
    def profile(self, text, name="p.toml"):
        return f"--profile {self.write(name, text)}"

    def test_the_built_in_one_is_what_edition_does(self):
        profile = self.profile(self.out("profile", "--built-in")).split()
        for seed in seeds(5):
            words = "export", "--to", "standoff", self.write("t.xml", draft(seed))
            self.assertEqual(self.out(*words, *profile), self.out(*words, "--edition"))

    def test_every_loading_option_is_a_key(self):
        loading = self.out("info", "--help").split("Editions:")[1]
        keys = self.refusal(2, "info", *self.profile("zzzzzz = 1").split(), "words.xml")
        self.assertEqual(
            set(re.findall(r"^  --([a-z-]+)", loading, re.M)) | {"ns", "span"},
            set(keys.split("the keys are ")[1].strip().split(", ")),
        )

    def test_later_layers_win_or_add(self):
        body = "<p>a-<lb/>b <del>c</del> <stage>d</stage> <hi>e</hi> <fw>f</fw></p>"
        profile = self.profile(
            "dehyphenate = false\nedition = true\nrevision = 'first'\naside = 'stage'"
        )
        self.assertEqual(self.shared(profile, body), "a- b c e")
        self.assertEqual(
            self.shared(f"--revision final --aside hi --dehyphenate {profile}", body), "ab"
        )
        self.assertEqual(self.shared("--edition --revision all", body), "ab c d e")

    def test_paths_count_from_the_profile_and_its_prefixes_serve_queries(self):
        self.write("p/e.ent", "<!ENTITY e 'x'>")
        self.write("t.xml", "<r><a xmlns='urn:a'>a&e;</a><b xmlns='urn:a'>b</b></r>")
        text = "entities = ['e.ent']\naside-path = '//p:b'\n[ns]\np = 'urn:a'\n[match]\nm = 'x'"
        for saved in text, ("\ufeff" + text.replace("\n", "\r\n")).encode("utf-16-le"):
            profile = self.profile(saved, "p/p.toml").split()
            self.assertEqual(self.texts(*profile, "/ | //p:a | //m", "t.xml"), ["ax", "x", "ax"])

    def test_faults_have_their_places(self):
        rule = "[[span]]\nname = 'a'\n"
        for text, message in [
            ("lift = true\nwitnes = 'B'", "2:1: unknown key 'witnes'; did you mean 'witness'?"),
            ("lift = 'yes'", "1:8: 'lift' is true or false"),
            ("reading = 'edtied'", "1:11: --reading takes one of"),
            ("aside = ['a', 'b:c']", "1:15: --aside takes names"),
            ("conventions = ['hand']", "1:16: --conventions takes one of"),
            ("[match]\nm = '('", "2:5: --match"),
            ("lift = ", "1:8: this is not TOML"),
            ("profile = 'p.toml'", "1:11: profiles name one another in a circle"),
            ("[span]\nname = 'a'", "1:1: each rule begins with [[span]]"),
            (rule + "lift = true", "3:1: unknown key 'lift' in a rule; options go before"),
            (rule + "start = '//a['", "3:9: "),
            (rule + "start = '//q:a'", "1:1: on words.xml: "),
            (rule + "end = '//a'", "1:1: the rule 'a' needs either"),
            (rule + "start = '1'", "1:1: the rule 'a' needs elements"),
        ]:
            found = self.refusal(2, "info", *self.profile(text).split(), "words.xml")
            self.assertTrue(found.startswith(f"p.toml:{message}"), found)

    def test_rules(self):
        body = (
            "<a k='1'/>1<a k='2' xml:id='x'/>2<z k='1'/>3<z k='2'/><w xml:id='y'>4</w><stop/>5"
            "<g from='#x' to='y'/><g from='y'/>"
        )
        for rule, texts in [
            ("start = '//a'\nend = '//z'\nkey = '@k'", ["12", "23"]),
            ("start = '//a'\nend = '//z'", ["123", "2"]),
            ("start = '//a'", ["1", "2345"]),
            ("start = '//a'\nuntil = '//stop'", ["1", "234"]),
            ("each = '//g'\nfrom = '@from'\nto = 'string(@to)'", ["234", "4"]),
            ("each = '//z[1]'\nto = 'following::w'", ["34"]),
        ]:
            profile = self.profile(f"[[span]]\nname = 's'\n{rule}")
            self.assertEqual(self.found(profile, "//s", body), texts, rule)
            self.assertEqual(
                self.found(profile, "//s/@*[1]", body)[:1], ["#x" if "//g" in rule else "1"]
            )
            self.assertEqual(self.value(*profile.split(), "count(//a | //z)", "t.xml"), "4")

    def test_rules_that_miss(self):
        for rule, warning in [
            ("start = '//none'", "^p.toml:1:1: warning: the rule 's' selects no element in t.xml"),
            ("start = '//a'\nend = '//z'", "^t.xml:2:1: warning: a has no end after it"),
            ("each = '//a'\nfrom = '@to'", "^t.xml:2:1: warning: a with '#lost' points to nothing"),
        ]:
            profile = self.profile(f"[[span]]\nname = 's'\n{rule}")
            self.assertRegex(self.said(profile, "\n<a to='#lost'/>x"), warning)

    def test_a_suggested_profile_works_and_says_why(self):
        self.write(
            "c/a.xml",
            "<r xmlns:w='urn:w'>a <w:noteStart w:id='1'/>b<w:noteEnd w:id='1'/>"
            "<app><lem>c</lem><rdg wit='#\"'>d</rdg></app></r>",
        )
        self.write("c/b.xml", "<r><del>x</del><del>y</del></r>")
        self.write("c/bad.xml", "<r>")
        done = self.run_command("profile", "c", status=1)
        self.assertRegex(done.stderr, "^c/bad.xml:1:")
        self.assertRegex(done.stdout, '\nrevision = "final" +# 2 deletions in 1 document\n')
        for line in done.stdout.splitlines():
            self.assertTrue("#" in line or line in ("", "]"), line)
        self.assertEqual(self.texts(*self.profile(done.stdout).split(), "//note", "c/a.xml"), ["b"])


class Remembered(EditionTest):
    def test_an_expression_by_what_it_means(self):
        self.write("t.xml", "<r><n xmlns='urn:a'>a</n><n xmlns='urn:b'>b</n></r>")
        for made, given in [
            ("--ns p=urn:a --aside-path //p:n", "--ns p=urn:b --aside-path //p:n"),
            ("--axis x=*[1] --aside-path /r/x::*", "--axis x=*[2] --aside-path /r/x::*"),
        ]:
            self.out("index", *made.split(), "-o", "s", "t.xml")
            self.assertEqual(self.value(*made.split(), "/", "s"), "b")
            self.assertEqual(self.value(*given.split(), "/", "s"), "a")

    def test_entities_by_their_content(self):
        self.write("t.xml", "<r>&e;</r>")
        for name, value in [("a/e.ent", 1), ("b/e.ent", 2), ("copy.ent", 1)]:
            self.write(name, f"<!ENTITY e '{value}'>")
        self.out("index", "--entities", "a/e.ent", "-o", "s", "t.xml")
        self.assertIn("make it anew", self.refusal(2, "query", "--entities", "b/e.ent", "/", "s"))
        self.assertEqual(self.value("--entities", "copy.ent", "/", "s"), "1")

    def test_a_profile_by_what_it_said(self):
        rule = "edition = true\n[[span]]\nname = 's'\nstart = '{}'".format
        self.tei("<a/>1 <b/>2")
        self.out("index", "--profile", self.write("p.toml", rule("//a")), "-o", "s", "t.xml")
        self.assertEqual(self.texts("//s", "s"), ["1 2"])
        self.assertEqual(
            self.texts("--profile", self.write("p.toml", rule("//b")), "//s", "s"), ["2"]
        )
        self.assertIn(
            "made with: --edition, a profile's rule s",
            self.refusal(2, "info", "--match", "m=1", "s"),
        )
