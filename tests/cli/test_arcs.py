"""Speech annotations: goddag arcs, and the same files as hierarchies."""
import xml.etree.ElementTree as ElementTree

from support import PROJECT, CommandTest

GRID = str(PROJECT / "examples/speech/sands.TextGrid")
EAF = str(PROJECT / "examples/speech/sands.eaf")
ALL = "select ans(T, time(X), time(Y), L) where X.[type: T, :L].Y <- db"
LONG = '''File type = "ooTextFile"
Object class = "TextGrid"

xmin = 0
xmax = 2
tiers? <exists>
size = 2
item []:
    item [1]:
        class = "IntervalTier"
        name = "my words"
        xmin = 0
        xmax = 2
        intervals: size = 3
        intervals [1]:
            xmin = 0
            xmax = 5e-1
            text = "say ""é"" [2]
x = 3 ! not a comment"
        intervals[2]
            xmin=0.5
            xmax=1 ! a comment, 7
            text=" "
        intervals [3]:
            xmin = 1
            xmax = 2
            text = "=1+1"
    item [2]:
        class = "TextTier"
        name = ""
        xmin = 0
        xmax = 2
        points: size = 1
        points [1]:
            number = 1.0
            mark = "120"
'''
LONG_ROWS = [
    ["", 1, 1, "120"],
    ["my words", 0, 0.5, 'say "é" [2]\nx = 3 ! not a comment'],
    ["my words", 1, 2, "=1+1"],
]


class SpeechTest(CommandTest):
    def rows(self, *words):
        return self.json("arcs", *words)["rows"]

    def eaf_with(self, old, new):
        text = (PROJECT / EAF).read_text("utf-8")
        self.assertIn(old, text)
        return self.write("a.eaf", text.replace(old, new))


class Reading(SpeechTest):
    def test_a_textgrid_however_it_was_saved(self):
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be"):
            for end in ("\n", "\r\n", "\r"):
                text = ("\ufeff" if encoding == "utf-16-be" else "") + LONG.replace("\n", end)
                name = self.write("a.TEXTGRID", text.encode(encoding))
                self.assertEqual(self.rows(ALL, name), LONG_ROWS)

    def test_unicode_needs_no_mark_but_a_stray_zero_is_none(self):
        for encoding in ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
            name = self.write("a.TextGrid", LONG.encode(encoding))
            self.assertEqual(self.rows(ALL, name), LONG_ROWS)
        self.assertIn("binary", self.refusal(1, "arcs", ALL, self.write("a.wrd", b"0\0 10 word\n")))

    def test_a_time_has_one_sign(self):
        self.assertIn("+-1", self.refusal(1, "arcs", ALL, self.write("a.wrd", b"+-1 10 word\n")))

    def test_faults_in_a_textgrid(self):
        for old, new, message in [
            ("5e-1", "0,5", "17:20: a time is expected here, but there is '0,5'"),
            ("xmin = 1\n", "xmin = 3\n", "25:20: the interval '=1+1' of 'my words' ends at 2,"),
            ("size = 3", "size = 4", "'my words' is said to have 4 intervals"),
            ("size = 3", "size = 2", "25:20: the class of a tier is expected"),
            ("size = 2", "size = 1", "29:17: there are more tiers"),
            ('""é""', '"é"', "18:20: this string is not closed"),
            ('"120"\n', "", "but the file ends"),
            ('"TextGrid"', '"Pitch 1"', "2:16: this is Praat's 'Pitch 1'"),
        ]:
            name = self.write("a.TextGrid", LONG.replace(old, new))
            self.assertIn(message, self.refusal(1, "arcs", ALL, name))
            self.assertIn(message, self.refusal(1, "info", name))

    def test_lines_of_times(self):
        name = self.write("A.WRD", "\ufeff0\t10\ttwo words \r\n\r\n 10 20\r\n20 20.5 h#")
        self.assertEqual(
            self.rows(ALL, name), [["wrd", 0, 10, "two words"], ["wrd", 20, 20.5, "h#"]])
        for text, message in [("0 1 a\n1 x b", "a.phn:2:3: "), ("7", "no end"),
                              ("5 4", "a.phn:1:1: the interval '' of 'phn' ends at 4")]:
            self.assertIn(message, self.refusal(1, "arcs", ALL, self.write("a.phn", text)))
        done = self.run_command("arcs", ALL, self.write("a.ton", ""))
        self.assertEqual(done.stderr, "a.ton: warning: the file is empty\n")
        self.assertIn("give the format", self.refusal(1, "arcs", ALL, self.write("a.lab", "0 1 a")))
        self.assertEqual(self.rows("--input-format", "timit", ALL, "a.lab"), [["lab", 0, 1, "a"]])

    def test_reference_tiers(self):
        self.assertEqual(
            self.rows("select ans(X, L, Y, time(Y), W, P) where X.[:L, xref: N].Y <- db/morph,"
                      "[name: N, :W, participant: P] <- db", EAF),
            [["sands@ts4", "sand", "sands@a6.end", None, "sands", "traveller"],
             ["sands@a6.end", "s", "sands@1570", 1570, "sands", "traveller"]])

    def test_an_elan_annotation_needs_no_label(self):
        strokes = [(0, 1, ""), (1, 1, ""), (1, 2, "wave"), (2, 3, " ")]
        slots = "".join(f'<TIME_SLOT TIME_SLOT_ID="t{n}" TIME_VALUE="{n}00"/>' for n in range(4))
        annotations = "".join(
            f'<ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="a{start}{end}" '
            f'TIME_SLOT_REF1="t{start}" TIME_SLOT_REF2="t{end}"><ANNOTATION_VALUE>{label}'
            "</ANNOTATION_VALUE></ALIGNABLE_ANNOTATION></ANNOTATION>"
            for start, end, label in strokes)
        self.write("a.eaf", f'<ANNOTATION_DOCUMENT><TIME_ORDER>{slots}</TIME_ORDER>'
                   f'<TIER TIER_ID="move">{annotations}</TIER><TIER TIER_ID="mark"><ANNOTATION>'
                   '<REF_ANNOTATION ANNOTATION_ID="r" ANNOTATION_REF="a01"/>'
                   '</ANNOTATION></TIER></ANNOTATION_DOCUMENT>')
        self.assertEqual(self.rows(ALL, "a.eaf"), [["mark", 0, 100, ""]] + [
            ["move", 100 * start, 100 * end, label] for start, end, label in strokes])
        self.assertEqual(self.rows('select ans(N) where [:"", name: N] <- db/move', "a.eaf"),
                         [["a01"], ["a11"]])
        self.out("index", "-o", "a.goddag", "a.eaf")
        for name in "a.eaf", "a.goddag":
            self.assertEqual(self.texts("//move", name), ["", "", "wave", " "])
            self.assertEqual(self.value("string(//mark/xancestor::move/@name)", name), "a01")
            self.assertEqual(self.value("string(/layer[move])", name), "wave")
            self.out("info", name)

    def test_faults_in_an_eaf_file(self):
        for old, new, message in [
            ('REF2="ts3"', 'REF2="ts9"', "there is no time slot 'ts9'"),
            ('"a6" ANNOTATION_REF="a5"', '"a6" ANNOTATION_REF="b"', "there is no annotation 'b'"),
            ('ANNOTATION_REF="a5"', 'ANNOTATION_REF="a7"', "references lead in a circle"),
            ('REF2="ts4"', 'REF2="ts2"', "annotations lead in a circle"),
            ('"1570"', '"50"', "ends at 50, before it starts at 100"),
            ('"1570"', '"soon"', "the time 'soon' is not a number"),
            ('ID="a3"', 'ID="a2"', "there is another annotation 'a2'"),
        ]:
            said = self.refusal(1, "arcs", ALL, self.eaf_with(old, new))
            self.assertRegex(said, r"^a\.eaf:\d+:\d+: .*" + message)

    def test_a_slot_that_no_time_bounds(self):
        done = self.run_command("arcs", "--strict", ALL, self.eaf_with(' TIME_VALUE="1570"', ""),
                                status=1)
        self.assertIn("from 'ts2' to a time after it", done.stderr)
        self.assertIn("7 rows", done.stdout)


class Timelines(SpeechTest):
    PAIRS = "select ans(T, W, P) where T <- {}, [id: E, :W] <- T/wrd, [:P, ovlp(E)] <- db/phn"

    def test_a_corpus(self):
        for speaker in "ab":
            self.write(f"c/{speaker}/sa1.wrd", f"0 9 {speaker}")
            self.write(f"c/{speaker}/sa1.phn", f"0 5 {speaker}{speaker}")
        self.write("c/w/own.wrd", "0 9 x")
        self.write("c/p/own.phn", "0 5 xx")
        self.write("c/notes.txt", "not speech")
        a, b, x = ["c/a/sa1", "a", "aa"], ["c/b/sa1", "b", "bb"], ["own", "x", "xx"]
        for source, rows in [("db", [a, b, x]), ("sa1", [a, b]), ("b", [b]), ("tl3", [x]),
                             ("'c/a/sa1'", [a])]:
            self.assertEqual(self.rows(self.PAIRS.format(source), "c", "c/a/sa1.wrd"), rows)

    def test_a_name_puts_files_on_one_timeline(self):
        query = "select ans(L) where [id: E] <- db/turn, [:L, ovlp(E)] <- db/tone"
        self.assertEqual(self.rows(query, GRID, EAF), [])
        self.assertEqual(self.rows(query, "n=" + GRID, "n=" + EAF), [["H*"], ["L%"]])

    def test_all_timelines_have_one_unit(self):
        query = "select ans(time(X)) where X.[:lone] <- db/word"
        self.assertEqual(self.rows(query, EAF), [[100]])
        self.assertEqual(self.rows(query, EAF, GRID), [[0.1]])
        self.assertEqual(self.run_command("arcs", query, EAF, GRID).stderr, "")
        self.write("a.ton", "500 500 m")
        query = "select ans(time(X)) where X.[:m] <- db"
        self.assertEqual(self.rows(query, "n=" + EAF, "n=a.ton", GRID), [[0.5]])

    def test_times_without_a_unit_stay_as_written(self):
        self.write("a.ton", "500 500 m")
        query = "select ans(time(X)) where X.[:m] <- db"
        done = self.run_command("arcs", "--strict", "--format=text", query, "a.ton", GRID)
        self.assertEqual(done.stdout, "500\n")
        self.assertIn("the timeline 'a' names no unit of time", done.stderr)
        for words in [query, "a.ton"], ["select ans(L) where [:L] <- db", "a.ton", GRID]:
            self.assertEqual(self.run_command("arcs", *words).stderr, "")


class Output(SpeechTest):
    def test_formats(self):
        query = "select ans(L, time(X)) where X.[:L] <- db, X > 0"
        name = self.write("a.TextGrid", LONG)
        for form, text in [
            ("table", "  L     time(X)\n  120         1\n  =1+1        1\n2 rows\n"),
            ("text", "120\t1\n=1+1\t1\n"),
            ("csv", "L,time(X)\n120,1\n'=1+1,1\n"),
            ("tsv", "L\ttime(X)\n120\t1\n'=1+1\t1\n"),
            ("json", '{"type":"table","columns":["L","time(X)"],"rows":[["120",1],["=1+1",1]]}\n'),
        ]:
            self.assertEqual(self.out("arcs", "--format", form, query, name), text)
        rows = ElementTree.fromstring(self.out("arcs", "--format", "xml", ALL, name))[0]
        self.assertEqual([row[3].text for row in rows], [row[3] for row in LONG_ROWS])

    def test_a_row_of_one_empty_cell_is_no_blank_line(self):
        query = "select ans(time(X)) where X.[:and] <- db/word"
        self.assertEqual(self.out("arcs", "--format", "csv", query, EAF), 'time(X)\n""\n')

    def test_labels_that_only_look_like_numbers(self):
        self.write("a.ton", "1 1 +1\n2 2 1\n3 3 1e3\n")
        for label in "+1", "1", "1e3":
            self.assertEqual(self.rows(f"select ans(L) where [:{label}, :L] <- db", "a.ton"),
                             [[label]])

    def test_a_query_in_a_file(self):
        self.write("q.txt", "# all\r\nselect ans(L)\r\nwhere [:L] <- db/tone\r\n".encode("utf-16"))
        self.assertEqual(self.rows("-f", "q.txt", GRID), [["H*"], ["L%"]])
        self.write("q.txt", "select ans(L)\nwhere [:L] <- sand")
        self.assertRegex(self.refusal(2, "arcs", "-f", "q.txt", GRID), "^q.txt:2:15: .*'sands'")

    def test_a_tier_written_as_a_variable(self):
        for clauses in ("[id: E] <- db/Word", "[id: E] <- db/Wrod", "[id: E, type: WORD] <- db",
                        "[id: E] <- db/Word, [ovlp(E)] <- db/Word"):
            said = self.run_command("arcs", "select ans(E) where " + clauses, GRID).stderr
            self.assertIn('matches any type; did you mean the tier "word"?', said)
        for query in ("(Word) where [] <- db/Word", "(E) where [id: E, :Word] <- db/T",
                      "(E) where [id: E] <- db/Tones, [ovlp(E)] <- db/Tones"):
            self.assertEqual(self.run_command("arcs", "select ans" + query, GRID).stderr, "")

    def test_hints_and_limits(self):
        said = self.run_command("arcs", "select ans(L) where [:L] <- db/phones", GRID).stderr
        self.assertIn("no arc has the type 'phones'; did you mean 'phone'?", said)
        name = self.write("a.wrd", "0 1 Ann")
        said = self.run_command("arcs", "select ans(E) where [id: E, :Ann] <- db", name).stderr
        self.assertIn("Ann is a variable", said)
        self.assertIn("limit of 3", self.refusal(1, "arcs", "--max-rows", "3", ALL, GRID))
        self.write("a.wrd", "".join(f"{n} {n + 1} a\n" for n in range(30000)))
        endless = "select ans(X) where X.[] <- db, Y.[] <- db, X * Y < 0"
        self.assertIn("time limit", self.refusal(1, "arcs", "--timeout", "0.01", endless, name))


class Times(SpeechTest):
    HEADER = "hierarchy,kind,name,start,end,file,line,text"
    TIMES = ",start_time,end_time,duration"

    def csv(self, *words):
        return self.out("query", "--format=csv", *words).splitlines()

    def test_functions(self):
        for nodes, name, times in [
            ("//word", GRID, "0.1 0.38 0.28"),
            ("//word[4]/@label", GRID, "1.15 1.57 0.42"),
            ("//word[2]/text()", GRID, "0.38 0.66 0.28"),
            ("//tone", GRID, "0.24 0.24 0"),
            ("//turn", EAF, "100 1570 1470"),
            ("//word", EAF, "100 NaN NaN"),
            ("/", GRID, "NaN NaN NaN"),
            ("/layer", GRID, "NaN NaN NaN"),
            ("//leaf()", GRID, "NaN NaN NaN"),
            ("//none", GRID, "NaN NaN NaN"),
            ("/r", self.write("a.xml", '<r start="1" end="2"/>'), "NaN NaN NaN"),
        ]:
            query = f"concat(start-time({nodes}), ' ', end-time({nodes}), ' ', duration({nodes}))"
            self.assertEqual(self.value(query, name), times, nodes)
        self.assertEqual(self.texts("//word[duration() = 0.28]", GRID), ["lone", "and"])

    def test_columns_come_last(self):
        header, record = self.csv("--column", "n=1 + 1", "//word[1]", GRID)
        self.assertEqual(header, self.HEADER + ",n" + self.TIMES)
        self.assertEqual(record.split(",")[-5:], ["lone", "2", "0.1", "0.38", "0.28"])
        self.assertTrue(self.csv("//word[1]", EAF)[1].endswith(",lone,100,,"))
        self.assertIn("\tlone\t0.1\t0.38\t0.28\n",
                      self.out("query", "--format=tsv", "--paths", "//word[1]", GRID))
        self.assertIn(",lone,0.1,0.38,0.28\n",
                      self.out("shell", "--format=csv", GRID, stdin=b"//word[1]\n"))

    def test_a_column_of_ones_own_keeps_its_name(self):
        header, record = self.csv("--column", "duration='long'", "//word[1]", GRID)
        self.assertEqual(header, self.HEADER + ",duration,start_time,end_time")
        self.assertTrue(record.endswith(",lone,long,0.1,0.38"))

    def test_only_the_nodes_of_speech_have_them(self):
        self.assertEqual(self.csv("//w", "words.xml")[0], self.HEADER)
        self.assertEqual(self.csv("count(//word)", GRID), ["type,value", "number,4"])
        self.out("index", "-o", "words.goddag", "words.xml")
        self.assertEqual(self.csv("--each", "//w", "words.goddag")[0], "document," + self.HEADER)

    def test_many_documents(self):
        self.out("index", "-o", "s.goddag", GRID)
        for name in GRID, "s.goddag":
            header, text, speech = self.csv("--each", "//w[1] | //word[1]", "words.xml", name)
            self.assertEqual(header, "document," + self.HEADER + self.TIMES)
            self.assertTrue(text.endswith(",one,,,"))
            self.assertTrue(speech.endswith(",lone,0.1,0.38,0.28"))


class Hierarchies(SpeechTest):
    def test_a_warning_where_untimed_edges_are_put_in_an_order(self):
        self.assertEqual(self.run_command("query", "count(//word)", EAF).stderr, "")
        self.write("a.ton", "500 500 H*\n")
        self.assertIn("warning: 'word' has untimed edges",
                      self.run_command("query", "count(//word)", EAF, "a.ton").stderr)

    def test_tiers(self):
        self.out("index", "-o", "s.goddag", GRID)
        for name in (GRID, "s.goddag"):
            self.assertEqual(self.texts("//word[xdescendant::tone = 'L%']", name), ["sands"])
            self.assertEqual(self.texts("/layer/word[. = 'and']/@*", name), ["and", "0.38", "0.66"])
            self.assertEqual(self.texts("//word[2]/text() | //tone[3]/text()", name), ["and", "L%"])
            self.assertEqual(self.value("string(/layer[word])", name), "lone and level sands")
            self.assertNotIn("set aside", self.out("info", name))
        self.assertEqual(self.texts("//my_words[2] | //_", self.write("a.TextGrid", LONG)),
                         ["=1+1", "120"])

    def test_an_instant_on_an_edge_is_in_both_neighbours(self):
        self.write("a.wrd", "0 5 a\n5 9 b\n5 5 own")
        self.write("b.ton", "5 5 t")
        self.assertEqual(self.texts("//ton/xancestor::wrd", "a.wrd", "b.ton"), ["a", "own", "b"])

    def test_arcs_that_cross_go_to_further_hierarchies(self):
        found = self.json("query", "//wrd", self.write("a.wrd", "0 5 a\n3 9 b\n1 2 c"))["sets"]
        self.assertEqual({each["hierarchy"]: [node["text"] for node in each["nodes"]]
                          for each in found if each["nodes"]}, {"wrd": ["a", "c"], "wrd.2": ["b"]})

    def test_untimed_slots_keep_their_order(self):
        self.assertEqual(self.texts("//word[2]/xfollowing::*", EAF),
                         ["level", "sands", "sand", "s"])
        self.assertEqual(self.texts("//word/@start", EAF), ["100"])
        self.assertEqual(self.value("string(//turn/@end)", EAF, GRID), "1.57")

    def test_kwic_shows_the_tier(self):
        self.assertIn("lone and [level] sands",
                      self.out("query", "--format=kwic", "//word[3]", GRID))

    def test_what_needs_a_text_is_refused(self):
        self.assertIn("words.xml: this file marks up", self.refusal(1, "info", GRID, "words.xml"))
        for words in (["export", "--to", "standoff"], ["extract", "//word"],
                      ["info", "--segment", "words"]):
            self.assertIn("no text", self.refusal(2, *words, GRID))
