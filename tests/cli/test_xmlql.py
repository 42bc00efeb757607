from support import CommandTest

SPLIT = """// Words over a line end.
WHERE <w>$text</> ELEMENT_AS $w IN db,
      <line></> ELEMENT_AS $line IN db,
      $w following-overlapping $line
CONSTRUCT <split>$text</>
"""


class XmlQl(CommandTest):
    def test_unordered_counts_equal_bindings_once(self):
        words = "WHERE <a>$x</> IN db CONSTRUCT <b>$x</>", self.write(
            "a.xml", "<r><a>1</a><a>1</a></r>")
        self.assertEqual(self.out("xmlql", *words), "<b>1</b>\n<b>1</b>\n")
        self.assertEqual(self.out("xmlql", "--unordered", *words), "<b>1</b>\n")

    def test_only_conditions_between_unquoted_operands_compare_numbers(self):
        self.write("a.xml", '<r><v n="2.5" m="2.50">7</v><v n="2.50" m="2.50">007</v>'
                            '<v n="10">x</v><k>7</k></r>')
        for where, expected in (
            ('<v n="2.50">$t</>', "007"), ("<v n=2.5>$t</>", "7"), ("<v n=$t>7</>", "2.5"),
            ("<v n=$given>$t</>", "007"), ("<v n=$n m=$n>$t</>", "007"),
            ("<v n=$t>$x</>, <k>$x</>", "2.5"),
            ("<v n=$t>$x</>, <k>$y</>, $x = $y", "2.5 2.50"),
            ("<v n=$n>$t</>, $n = 2.5", "7 007"), ("<v n=$n>$t</>, $n = $given", "7 007"),
            ('<v n=$n>$t</>, $n = "2.5"', "7"), ('<v n=$n>$t</>, "2.5" != $n', "007 x"),
            ("<v n=$n>$t</>, $n < 3", "7 007"), ('<v n=$n>$t</>, $n < "2"', "x"),
            ('<v n=$n>$t</>, $n IN {"2.50", 10.0}', "007 x"),
        ):
            with self.subTest(where):
                self.assertEqual(
                    self.out("xmlql", "--var=given=2.50", f"WHERE {where} CONSTRUCT <r>$t</>",
                             "a.xml").split(),
                    [f"<r>{each}</r>" for each in expected.split()])

    def test_a_query_file_however_it_was_saved(self):
        for content in SPLIT, SPLIT.replace("\n", "\r\n").encode("utf-16"):
            done = self.run_command("xmlql", "--explain", "--root=all", "-f",
                                    self.write("q", content), "words.xml", "lines.xml")
            self.assertEqual(done.stdout, "<all>\n<split>twofold</split>\n</all>\n")
            self.assertIn("<line>: interval join on $line", done.stderr)

    def test_errors_in_a_query_file_have_line_and_column(self):
        for wrong, message in (
            (SPLIT.replace("<split>$text", "<split>$txt"),
             "q:5:18: no pattern binds the variable $txt; did you mean 'text'?"),
            (SPLIT.replace("<line>", "<x:line>"), "q:3:8: unknown prefix 'x'"),
        ):
            self.write("q", wrong)
            self.assertIn(message, self.refusal(2, "xmlql", "-f", "q", "words.xml"))

    def test_strict_namespaces(self):
        self.write("a.xml", "<r xmlns='urn:d'><w>1</w><w xmlns=''>2</w></r>")
        for options, expected in ([], "1\n2\n"), (["--strict-namespaces"], "2\n"):
            self.assertEqual(self.out("xmlql", *options, "WHERE <w>$w</> CONSTRUCT $w", "a.xml"),
                             expected)

    def test_sources(self):
        query = 'WHERE <w n=$n></> IN "www.a.b.c/w.xml?v=2", $n > $least CONSTRUCT <n>$n</>'
        self.assertEqual(
            self.out("xmlql", "--source", "www.a.b.c/w.xml?v=2=words.xml", "--var=least=2", query),
            "<n>3</n>\n")
        self.assertIn("nothing is fetched", self.refusal(1, "xmlql", "--var=least=2", query))
        self.assertIn("no document db", self.refusal(2, "xmlql", "WHERE <w></> CONSTRUCT <a/>"))
        self.assertIn("none.xml",
                      self.refusal(1, "xmlql", 'WHERE <w/> IN "none.xml" CONSTRUCT <a/>'))

    def test_loading_options_and_many_documents(self):
        self.write("c/a.xml", "<r><lb n='1'/>a</r>")
        self.write("c/b.xml", "<r><lb n='2'/>b<q eID='lost'/></r>")
        query = "WHERE <line n=$n></> CONSTRUCT $n"
        self.assertEqual(self.out("xmlql", "--lift", "--each", query, "c"), "1\n2\n")
        done = self.run_command("xmlql", "--lift", "--strict",
                                'WHERE <line>$t</> IN "c/b.xml" CONSTRUCT $t', status=1)
        self.assertEqual(done.stdout, "b\n")

    def test_an_empty_result_says_what_may_be_why(self):
        for pattern, why in ("<r></>", "leave out <r>"), ("<lime></>", "'line'?"):
            done = self.run_command("xmlql", f"WHERE {pattern} CONSTRUCT <a/>", "lines.xml")
            self.assertEqual(done.stdout, "")
            self.assertIn(why, done.stderr)
