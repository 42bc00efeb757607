"""Schematron."""
import json
import xml.etree.ElementTree as ElementTree

from support import CommandTest

NAMESPACES = (
    'xmlns="http://purl.oclc.org/dsdl/schematron" '
    'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"'
)
PLAY = (
    '<r xmlns:t="urn:t">\n<person id="a"/><pb n="1"/>\n<sp who="a"><l n="1">x</l></sp>\n'
    '<sp who="b"><l n="two">y<pb n="2"/>z</l><t:l/></sp></r>'
)


def rule(context, content):
    return f'<pattern><rule context="{context}">{content}</rule></pattern>'


class Check(CommandTest):
    def schema(self, content, attributes='queryBinding="xslt2"'):
        self.write("p.xml", PLAY)
        return self.write("rules/r.sch", f"<schema {NAMESPACES} {attributes}>\n{content}</schema>")

    def findings(self, content, *options, status=1, **parts):
        rules = self.schema(content, **parts)
        lines = self.out("check", "--rules", rules, *options, "p.xml", status=status).splitlines()
        return [line.removeprefix("p.xml:") for line in lines]

    def messages(self, *words, **parts):
        return [line.split(": ", 2)[2] for line in self.findings(*words, **parts)]

    def test_the_first_rule_that_matches_fires(self):
        self.assertEqual(
            self.findings(
                """<pattern>
            <rule context="sp[@who = 'a']" role="info"><report test="l">A <name/>.</report></rule>
            <rule context="sp | /r/person/@id"><assert test="false()">Other
              <value-of select="string(), 1 to 2"/></assert></rule></pattern>"""
            ),
            ["2:1: error: Other a 1 2", "3:1: info: A sp.", "4:1: error: Other yz 1 2"],
        )

    def test_only_errors_fail(self):
        for role, status in [("warn", 0), ("WARNING", 0), ("nonfatal", 0), ("fatal", 1)]:
            self.findings(rule("/", f'<report test="1" role="{role}"/>'), status=status)

    def test_names_are_strict_and_the_binding_decides_the_language(self):
        content = '<ns prefix="u" uri="urn:t"/>' + rule(
            "u:l", '<report test="1"><value-of select="//sp/@who"/></report>'
        )
        self.assertEqual(self.messages(content), ["a b"])
        self.assertEqual(self.messages(content, attributes=""), ["a"])

    def test_variables_phases_and_diagnostics(self):
        content = (
            """<let name="a" value="count(//sp)"/><let name="list"><i xmlns="">b</i></let>
            <phase id="one"><let name="c" value="7"/><active pattern="p"/></phase>
            <pattern id="p"><let name="b" value="$a + 1"/><rule context="sp">
              <let name="a" value="$a * 10"/><let name="unused" value="error()"/>
              <report test="@who = $list/i" diagnostics="d"><value-of select="$a, $b"/></report>
            </rule></pattern>"""
            + rule("r", '<assert test="0">root</assert>')
            + """
            <diagnostics>
              <diagnostic id="d">by <value-of select="@who"/></diagnostic></diagnostics>"""
        )
        self.assertEqual(self.messages(content), ["root", "20 3 by b"])
        self.assertEqual(self.messages(content, "--phase", "one"), ["20 3 by b"])

    def test_abstract_parts_includes_and_keys(self):
        self.write(
            "rules/more/base.sch",
            f"""<pattern {NAMESPACES} abstract="true" id="refers">
            <rule abstract="true" id="known"><assert test="key('people', $ref)">No
              <value-of select="$ref, $refs"/></assert></rule>
            <rule context="$holder"><extends rule="known"/></rule></pattern>""",
        )
        self.assertEqual(
            self.messages(
                """<xsl:key name="people" match="person" use="@id"/>
            <include href="more/base.sch"/><pattern is-a="refers"><param name="holder" value="sp"/>
            <param name="ref" value="@who"/><param name="refs" value="'!'"/></pattern>"""
            ),
            ["No b !"],
        )

    def test_rules_within_relax_ng_and_an_odd(self):
        self.write("p.xml", PLAY)
        content = rule("person", '<report test="1">found</report>')
        self.write(
            "g.rng",
            f'<grammar><define {NAMESPACES.replace("xmlns=", "xmlns:s=")}>'
            + content.replace("<pattern", f"<pattern {NAMESPACES}")
            + "</define></grammar>",
        )
        self.write(
            "o.odd",
            f"""<TEI {NAMESPACES.replace("xmlns=", "xmlns:s=")}>
            <egXML><s:rule context="r"><s:report test="1">example</s:report></s:rule></egXML>
            <elementSpec ident="person" ns=""><constraintSpec><constraint>
              <s:report test="1">found</s:report></constraint>
            </constraintSpec></elementSpec></TEI>""",
        )
        for rules in ("g.rng", "o.odd"):
            self.assertEqual(
                self.out("check", "--rules", rules, "p.xml", status=1), "p.xml:2:1: error: found\n"
            )

    def test_a_rule_that_fails_on_one_node_is_a_finding(self):
        first, second = self.findings(rule("l", '<report test="xs:integer(@n) = 1">one</report>'))
        self.assertEqual(first, "3:13: error: one")
        self.assertRegex(second, r"^4:13: error: the rule at rules/r.sch:2:\d+ .*\[FORG0001\]")

    def test_what_is_wrong_or_unsupported_has_its_place(self):
        for content, words in [
            (rule("l", '<assert test="@n ="/>'), "expected an expression"),
            (rule("l[", '<assert test="1"/>'), "expected an expression"),
            (rule("l", '<assert test="$x"/>'), "unknown variable '$x'"),
            (rule("x:l", '<assert test="1"/>'), "unknown prefix 'x'"),
            (rule("l", "<assert/>"), "needs the attribute 'test'"),
            (rule("l", '<extends rule="none"/>'), "names 'none'"),
            (rule("l", """<assert test="key('k', 1)"/>"""), "no xsl:key named 'k'"),
            ('<xsl:function name="f"/>', "xsl:function is not supported"),
            ('<include href="../p.xml"/>', "--source"),
            ('<include id="i" href="#i"/>', "circle"),
        ]:
            with self.subTest(content):
                said = self.refusal(2, "check", "--rules", self.schema(content), "p.xml")
                self.assertRegex(said, r"^rules/r.sch:2:\d+: ")
                self.assertIn(words, said)
        self.assertIn("no rule", self.refusal(2, "check", "--rules", "p.xml", "p.xml"))

    def test_rules_read_only_what_is_allowed(self):
        content = rule(
            "/", """<report test="1"><value-of select="document('words.xml')//w[1]"/></report>"""
        )
        self.assertIn("may not read 'words.xml'", self.messages(content)[0])
        self.assertEqual(self.messages(content, "--source", "words.xml"), ["one"])

    def test_a_typed_rule_about_overlap(self):
        self.write("p.xml", PLAY)
        words = ["--for", "l", "--assert", "not(overlapping::page)", "p.xml"]
        self.assertEqual(
            self.out("check", "--lift", *words, status=1),
            "p.xml:4:13: error: l n=two 'yz' fails not(overlapping::page)\n",
        )
        self.assertIn("--lift", self.run_command("check", *words).stderr)
        found = self.out(
            "check",
            "--segment",
            "words",
            "--for",
            "word",
            "--assert",
            ". != 'y'",
            "p.xml",
            status=1,
        )
        self.assertTrue(found.startswith("p.xml:4:24: "), found)

    def test_reports(self):
        rules = self.schema(rule("person", '<report id="i" test="1 &lt; 2">&lt;a&gt; "b"</report>'))
        self.write("q r.xml", PLAY)
        report = {
            name: self.out(
                "check", "--rules", rules, "--format", name, "p.xml", "q r.xml", status=1
            )
            for name in ("json", "svrl", "sarif")
        }
        first = json.loads(report["json"].splitlines()[0])
        self.assertEqual(
            (first["type"], first["count"], first["findings"][0]["message"]),
            ("findings", 1, '<a> "b"'),
        )
        found = ElementTree.fromstring(report["svrl"]).findall("{*}successful-report")
        self.assertEqual(
            [(each.get("location"), each[0].text) for each in found],
            [("/Q{}r[1]/Q{}person[1]", '<a> "b"')] * 2,
        )
        last = json.loads(report["sarif"])["runs"][0]["results"][1]
        self.assertEqual(
            (last["ruleId"], last["level"], last["locations"][0]["physicalLocation"]),
            (
                "i",
                "error",
                {
                    "artifactLocation": {"uri": "q%20r.xml"},
                    "region": {"startLine": 2, "startColumn": 1},
                },
            ),
        )
