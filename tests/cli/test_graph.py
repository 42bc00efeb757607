"""goddag graph: the readers, the formats and what is refused."""
import csv
import io
import xml.etree.ElementTree as ET

from support import CommandTest

PEOPLE = ('key:ID(P),:LABEL,first name,born:int,tags:string[],x:IGNORE,alive:boolean\n'
          '1,Person;Poet,"Mary ""M"",\nné",1797,a;b,no,FALSE\n2,Person,=Percy,,c,,\n')
PLACES = ":ID(L){label:Place},area:double\n1,1.5e-3\n"
VISITS = ":START_ID(P),:END_ID(L),:TYPE\n1,1,WENT TO\n"
MARY = {"key": "1", "first name": 'Mary "M",\nné', "born": 1797, "tags": ["a", "b"], "alive": False}
XSD = "http://www.w3.org/2001/XMLSchema#"


def graphml(body, keys="", default="directed"):
    return ('<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">'
            f'{keys}\n<graph edgedefault="{default}">\n{body}</graph></graphml>')


class GraphTest(CommandTest):
    def items(self, *words):
        return self.json("graph", *words)["items"]

    def lines(self, *words):
        return self.out("graph", "--format", "text", *words).splitlines()

    def fault(self, name, content):
        return self.refusal(1, "graph", "*", self.write(name, content))

    def warning(self, name, content):
        self.write(name, content)
        return self.run_command("graph", "--strict", "*", name, status=1).stderr

    def tables(self):
        return [self.write(name + ".csv", content)
                for name, content in (("v", VISITS), ("p", PEOPLE), ("l", PLACES))]


class Graphml(GraphTest):
    def test_defaults_may_not_make_a_small_file_vast(self):
        keys = f'<key id="k"><default>{"x" * 100_000}</default></key>'
        vertices = "".join(f'<node id="{n}"/>' for n in range(500))
        self.assertIn("defaults of keys", self.fault("g.graphml", graphml(vertices, keys)))

    def test_keys_have_types_and_defaults(self):
        self.write("g.graphml", graphml(
            '<edge source="a" target="b"/><node id="a"><data key="0"> 1.0E-4 </data></node>'
            '<node id="b"><data key="1">True</data></node>',
            '<key id="0" for="all" attr.name="w" attr.type="double"><default>2</default></key>'
            '<key id="1" for="node" attr.name="on" attr.type="boolean"/>'))
        items = self.items("//*", "g.graphml")
        self.assertEqual([(item["id"], item["properties"]) for item in items],
                         [("a", {"w": 0.0001}), ("b", {"on": True, "w": 2}), ("e1", {"w": 2})])
        self.assertEqual(self.lines("*[@w < 1]", "g.graphml"), ["a"])

    def test_labels_as_each_tool_writes_them(self):
        self.write("g.graphml", graphml(
            '<node id="1"><data key="v">A</data><data key="label">kept</data></node>'
            '<node id="2"><data key="label">B</data></node><node id="3" label="C"/>'
            '<node id="4" labels=":D:E"><data key="labels">:D:E</data></node>'
            '<node id="5"><data key="y"><y:S><y:NodeLabel>F </y:NodeLabel></y:S></data></node>',
            '<key id="v" attr.name="labelV"/><key id="label"/><key id="y" yfiles.type="n"/>'))
        self.assertEqual(
            [(item.get("labels", item["label"]), item["properties"])
             for item in self.items("*", "g.graphml")],
            [("A", {"label": "kept"}), ("B", {}), ("C", {}), (["D", "E"], {}), ("F", {})])

    def test_undirected_edges_and_nested_graphs(self):
        self.write("g.graphml", graphml(
            '<node id="a"><graph edgedefault="directed"><node id="b"/><node id="c"/>'
            '<edge id="e2" source="b" target="c"/></graph></node><edge source="a" target="b"/>',
            default="undirected"))
        self.assertEqual(self.lines("id('b')/*/*", "g.graphml"), ["a", "c"])
        self.assertEqual(self.lines("id('c')/*", "g.graphml"), [])
        self.assertEqual(self.lines("*/*", "g.graphml"), ["e2_", "e2"])

    def test_faults_have_their_places(self):
        for body, message in (
            ('<node id="a"/>\n<edge id="x" source="a" target="z"/>',
             "g.graphml:4:1: the edge 'x' ends at the vertex 'z', which is in none of the files"),
            ('<node id="a"/>\n<node id="a"/>',
             "g.graphml:4:1: the vertex id 'a' is repeated; it was first given at g.graphml:3:1"),
            ("<node/>", "g.graphml:3:1: this node has no id"),
            ("<hyperedge/>", "g.graphml:3:1: a hyperedge"),
        ):
            self.assertIn(message, self.fault("g.graphml", graphml(body)))
        self.assertIn("not GraphML", self.fault("g.xml", "<TEI/>"))

    def test_repeated_edge_ids_are_named_and_kept(self):
        content = graphml('<node id="a"/>' + '\n<edge id="0" source="a" target="a"/>' * 2)
        self.assertIn("5:1: warning: the edge id '0' is repeated", self.warning("g", content))
        self.assertEqual(self.lines("*/*", "g"), ["0", "0"])


class Csv(GraphTest):
    def test_files_in_any_order(self):
        self.assertEqual(self.items("Poet | */* | */*/Place", *self.tables()), [
            {"kind": "vertex", "id": "1", "label": "Person", "labels": ["Person", "Poet"],
             "properties": MARY},
            {"kind": "vertex", "id": "1", "label": "Place", "properties": {"area": 0.0015}},
            {"kind": "edge", "id": "e1", "label": "WENT TO", "source": "1", "target": "1",
             "properties": {}}])

    def test_however_it_was_saved(self):
        clean = self.items("*", self.write("p.csv", PEOPLE))
        for separator, encoding in ((";", "utf-8-sig"), ("\t", "utf-16"), ("|", "utf-8"),
                                    (",", "utf-16-le"), (",", "utf-16-be")):
            for quoting in (csv.QUOTE_MINIMAL, csv.QUOTE_ALL):
                saved = io.StringIO()
                writer = csv.writer(saved, delimiter=separator, quoting=quoting)
                writer.writerows([*csv.reader(io.StringIO(PEOPLE)), [], ["", ""]])
                self.write("p", saved.getvalue().encode(encoding))
                self.assertEqual(self.items("*", "p"), clean)
        self.assertEqual(self.lines("*/@w", self.write("w.csv", "sep=;\n:ID;w:float\n1;0,5")),
                         ["0.5"])

    def test_spaces_after_separators_are_dropped_if_the_header_has_them(self):
        self.assertEqual(self.lines("*/@n", self.write("g.csv", ":ID, n\na, x")), ["x"])
        self.assertEqual(self.lines("*/@n", self.write("g.csv", ":ID,n\na, x")), [" x"])

    def test_a_header_in_a_file_of_its_own(self):
        files = [self.write(f"{n}.csv", text) for n, text in enumerate((":ID,n\n", "a,1\n", "b,2"))]
        self.assertEqual(self.lines("*/@n", *files), ["1", "2"])

    def test_composite_ids(self):
        for space in "", "(S)":
            def table(name, content):
                return self.write(name, content.replace("ID", "ID" + space))
            books = table("b.csv", "shelf:ID,n:ID,t\nA,11,x\nA1,1,y\nB,2,z\nC,3,w")
            by_parts = table("p.csv", ":START_ID,:START_ID,:END_ID,:END_ID\nA1,1,B,2")
            joined = table("j.csv", ":START_ID,:END_ID\nB2,C3")
            self.assertEqual(self.lines("*[@t = 'y']//*/@t", joined, by_parts, books), ["z", "w"])
            self.assertEqual(self.items("id('C3')", books)[0]["properties"],
                             {"shelf": "C", "n": "3", "t": "w"})
            self.assertIn("fits the vertices at both b.csv:2:1 and b.csv:3:1", self.refusal(
                1, "graph", "*", books, table("j.csv", ":START_ID,:END_ID\nA11,C3")))

    def test_vertices_without_ids(self):
        files = self.write("a.csv", ":ID(S),n\n,1\n,2\nv2,3"), self.write("b", "n,:LABEL\n4,L")
        self.assertEqual(self.lines("--strict", "*", *files), ["v1", "v2_", "v2", "v4"])
        self.assertEqual(self.lines("L/@n", *files), ["4"])
        self.assertIn("each row is read as a vertex", self.warning("g.csv", "from,to\na,b"))
        self.assertIn("in none of the files", self.refusal(
            1, "graph", "*", *files, self.write("e.csv", ":START_ID,:END_ID\nv1,v4")))

    def test_names_that_xml_does_not_allow(self):
        for expression in ("*[WENT_TO::*][@first_name]", "*[*('WENT TO')][@*('first name')]"):
            self.assertEqual(self.lines(expression, *self.tables()), ["1"])

    def test_faults_have_their_places(self):
        for content, message in (
            (VISITS, "2:1: this edge starts at the vertex '1' (in the ID space P)"),
            (':ID,n\na,"x\ny"\na,z', "4:1: the vertex id 'a' is repeated"),
            (':ID,n\na,"x\nb,y', "2:3: the quote that opens this cell is never closed"),
            (':ID,n\na,"x"y', "2:6: there is text after"),
            (":ID,n\né,1,2", "2:5: this row has 3 cells, but the header has 2"),
            (":START_ID,:END_ID\n,1", "2:1: the id of a vertex is missing"),
            (":ID(A),:ID(B)\na,1", "1:8: the columns of a composite id must have the same"),
            (":ID,:ID\na,1\na,1", "3:1: the vertex id 'a1' is repeated"),
            ("from,to,:TYPE\na,b,T", "1:1: a file of edges needs both"),
            ("", "1:1: the file is empty"),
            (":START_ID,n\na,1", "1:1: a file of edges needs both"),
        ):
            self.assertIn("g.csv:" + message, self.fault("g.csv", content))
        self.assertIn("2:3: warning: 'x' is no whole number", self.warning("g", ":ID,n:int\na,x"))
        self.assertIn("did you mean 'float'", self.warning("g", ":ID,n:flaot\na,1"))
        self.assertIn("fewer cells", self.warning("g", ":ID,n\na"))


class Rdf(GraphTest):
    def test_turtle(self):
        self.write("g.ttl", f"""@base <http://e.org/x/> . @prefix : <n#> . PREFIX s: <{XSD}>
            <a> a :A, :B, :A; :n 1, 1, "+07"^^s:int, 2.5e1, true; :t "cat"@en-GB, "chat"@fr, "cat";
              :t "cat"^^s:string; :p <../b>, <../b>; :list (1 2) .""")
        self.assertEqual(self.items("B", "g.ttl"), [{
            "kind": "vertex", "id": "http://e.org/x/a", "label": "A", "labels": ["A", "B"],
            "properties": {"n": [1, 7, 25, True], "t": ["cat", "chat", "cat"]}}])
        self.assertEqual([e["target"] for e in self.items("A/p", "g.ttl")], ["http://e.org/b"])
        self.assertEqual(self.lines("A/list::*/rdf:rest*::*/@rdf:first", "g.ttl"), ["1", "2"])
        self.assertEqual(self.items("A/@t[lang('EN')]", "g.ttl"), [{
            "kind": "property", "id": "http://e.org/x/a", "label": "t", "value": "cat",
            "language": "en-gb", "properties": {}}])

    def test_relative_iris_are_of_their_file(self):
        files = [self.write(name, f"<#i> <name> '{name}'; <sees> <./x/../all> .")
                 for name in ("a b.ttl", "c.ttl")]
        ids = self.lines("*", *files)
        self.assertEqual([each.rsplit("/", 1)[1] for each in ids],
                         ["a%20b.ttl#i", "all", "c.ttl#i"])
        self.assertTrue(all(each.startswith("file:///") for each in ids))
        self.assertEqual(self.lines("id('all')/parent::sees/*/@name", *files), files)
        self.assertEqual(self.items("id('c.ttl#i')", *files)[0]["properties"], {"name": "c.ttl"})

    def test_dot_segments(self):
        cases = {"g/../h": "//a/b/c/h", "./g/.": "//a/b/c/g/", "../../../g": "//a/g",
                 "/./g/..": "//a/", "..": "//a/b/", "": "//a/b/c/d?q", "?y": "//a/b/c/d?y",
                 "#s/../t": "//a/b/c/d?q#s/../t", "//o/p/../q": "//o/q", "g..": "//a/b/c/g..",
                 "g//../h?./x": "//a/b/c/g/h?./x", "http://k/./l": "//k/./l"}
        self.write("g.ttl", "@base <http://a/z/> . @base <../b/./c/d?q> ."
                   + "".join(f"<{each}> a <u:T> ." for each in cases))
        self.assertEqual(self.lines("*", "g.ttl"), ["http:" + each for each in cases.values()])

    def test_a_file_may_have_no_triples(self):
        for name in "g.nt", "g.ttl":
            self.assertEqual(self.lines("--strict", "count(//*)", self.write(name, "")), ["0"])
        self.assertEqual(self.lines("*", "g.nt", self.write("h.nt", "<u:a> <u:p> <u:a> .")),
                         ["u:a"])
        for name in "g", "g.graphml":
            self.assertIn("the file is empty", self.fault(name, ""))

    def test_iris_are_compared_whole(self):
        self.write("g.nt", '<u:a> <http://e.org/name> "A" .\n<u:a> <http://f.org/name> "B" .\n')
        self.assertEqual(self.lines("--ns", "f=http://f.org/", "*/@f:name", "g.nt"), ["B"])
        self.assertEqual(self.lines("*/@*[local-name() = 'name']", "g.nt"), ["A", "B"])
        self.assertIn("there is <http://e.org/name>",
                      self.run_command("graph", "*/@name", "g.nt").stderr)
        self.assertIn("unknown prefix 'f'", self.refusal(2, "graph", "*/@f:name", "g.nt"))

    def test_files_share_resources_but_not_blank_nodes(self):
        self.write("g.nt", "<u:a> <u:p> _:x .\n<u:a> <u:p> <u:a> .\n")
        self.assertEqual(self.lines("//*", "g.nt", "g.nt"),
                         ["u:a", "_:x", "_:x~2", "e1", "e2", "e3"])

    def test_faults_have_their_places(self):
        for content, message in (
            ("<u:a> <u:p> <u:b> .\n<u:a> x:p 1 .", "the prefix of 'x:p' is not declared"),
            ("_:B1 <u:p> 1 .\n_:b1 <u:p> 2 .", "blank nodes that are numbered after both"),
            ("\n<u:a> <u:p> <u:b>", "the file ends within a statement"),
            ("\n<u:a> <u:p> <u:b> <u:c> .", "missing ';' or '.'"),
            ('\n<u:a> <u:p> "\\uD800" .', "an escape names no character"),
            ("\n<u:a> <u:p> " + "(" * 100_000, "brackets nest deeper than the limit"),
        ):
            self.assertRegex(self.fault("g.ttl", content), r"^g.ttl:2:\d+: " + message)


class Edges(GraphTest):
    def test_an_edge_is_one_item_whichever_way_it_was_reached(self):
        self.write("g.graphml", graphml(
            '<node id="a"/><node id="b"/><node id="c"/><edge id="2" source="b" target="c"/>'
            '<edge id="1" source="a" target="c"/>'
            '<edge id="4" source="c" target="a" directed="false"/>'))
        both = "(*/* | */parent::*)"
        for expression, expected in (
            (f"string-join({both}, ',')", "1,2,4"), (f"sum({both})", "7"),
            (f"count({both}[4])", "0"), (f"{both}[last()]", "4"), (f"{both}[last() = 3]", "1 2 4"),
            (f"{both}[position() > 1][1]", "2"), (f"{both}[. > 1][2]", "4"),
            ("id('c')/parent::*[1]", "1"), ("id('a')/descendant::*[last() = 4]", "a c 1 4"),
            ("string(id('c')/parent::*)", "1"), ("id('c')/parent::* + 0", "1"),
            # A step after a position goes on in the direction in which the edge was reached.
            ("(id('c')/parent::*)[2]/*", "b"), (f"{both}[2]/*", "b c"),
            ("*[parent::*[2]/* = 'b']", "c"),
        ):
            with self.subTest(expression):
                self.assertEqual(self.lines(expression, "g.graphml"), expected.split())


class Types(GraphTest):
    ROWS = (("a", "1792-08-04", "true", "INF"), ("b", "1797-08-30", "false", "-Infinity"),
            ("c", "1788-01-22", "", "2.5"), ("d", "", "", "NaN"))

    def files(self):
        keys = ("born", "date"), ("on", "boolean"), ("w", "double")
        data = [(row[0], [(*key, value) for key, value in zip(keys, row[1:]) if value])
                for row in self.ROWS]
        yield self.write("g.csv", ":ID,born:date,on:boolean,w:double\n"
                         + "\n".join(map(",".join, self.ROWS)))
        yield self.write("g.graphml", graphml(
            "".join(f'<node id="{name}">'
                    + "".join(f'<data key="{key}">{value}</data>' for key, _, value in values)
                    + "</node>" for name, values in data),
            '<key id="born" attr.type="string"/><key id="on" attr.type="boolean"/>'
            '<key id="w" attr.type="double"/>'))
        yield self.write("g.ttl", "@prefix : <u:> ." + "".join(
            f':{name} :{key} "{value}"^^<{XSD}{kind}> .'
            for name, values in data for key, kind, value in values))

    def test_in_every_format(self):
        for file in self.files():
            for condition, expected in (
                ("@born > '1790-01-01'", "ab"), ("'1792-08-04' >= @born", "ac"),
                ("@born < '1790'", "c"), ("@born < /*/@born", "ac"), ("@born > 'soon'", ""),
                ("string(@born) > '1795-01'", "b"), ("@on = true()", "a"), ("false() = @on", "b"),
                ("@on != true()", "b"), ("@on[. = false()]", "b"), ("@on = 'false'", "b"),
                ("@on", "ab"), ("@born = false()", "d"), ("@w > 1", "ac"), ("@w < 0", "b"),
                ("@w = 1 div 0", "a"), ("@w = @w", "abc"), ("@w > /*/@w", "ac"),
                ("-@w > 0", "b"), ("sum(@w) > 3", "a"), ("@w[number() > 3]", "a"),
            ):
                with self.subTest(file=file, condition=condition):
                    found = self.lines(f"*[{condition}]", file)
                    self.assertEqual("".join(each[-1] for each in found), expected)

    def test_times_and_zones(self):
        self.write("g.csv", ":ID,at:datetime{timezone:Europe/Rome},t:time,s\n"
                   "a,2020-07-01T12:00,23:30+02:00,2020-07-01\n"
                   "b,2020-07-01T10:00:00.000Z,22:00Z,20200701\n"
                   "c,2020-07-01T11:30[Europe/London],,\nd,2020-W27-3T10:00:00.5Z,,\n"
                   "e,-0043-03-15,,\nf,2020-183T09:00-01,,\n")
        for condition, expected in (
            ("@at = '2020-07-01T10:00:00Z'", "abf"), ("@at > '2020-07-01T10:00'", "cd"),
            ("@at < '0001-01-01'", "e"), ("@t < '21:45'", "a"), ("@t < '2020-01-01'", ""),
            ("@s = '2020-07-01'", "a"), ("@at < /*/@at", "abdef"), ("@at > /*/@at", "abcdf"),
            ("@at = /*[. != 'a']/@at", "abcdef"), ("@at = /*[. != 'c']/@at", "abdef"),
        ):
            with self.subTest(condition):
                self.assertEqual("".join(self.lines("--strict", f"*[{condition}]", "g.csv")),
                                 expected)
        self.assertIn("'2021-02-29' is no date", self.warning("g", ":ID,d:date\na,2021-02-29"))


class Results(GraphTest):
    def test_a_walk_from_the_root_starts_at_any_vertex_in_a_predicate_too(self):
        self.write("g.nt", "<u:a> <u:p> <u:b> .\n")
        self.assertEqual(self.lines("--ns", "u=u:", "*[count(/u:p*::*) = 2]", "g.nt"),
                         ["u:a", "u:b"])

    def test_delimited(self):
        text = self.out("graph", "--format=csv", "--column=n=count(*)", "Person", *self.tables())
        mary, percy = csv.DictReader(io.StringIO(text))
        self.assertEqual([mary[key] for key in ("label", "properties.tags", "line", "n")],
                         ["Person;Poet", "a;b", "2", "1"])
        self.assertEqual(mary["properties.first name"], MARY["first name"])
        self.assertEqual(percy["properties.first name"], "'=Percy")

    def test_xml(self):
        tree = ET.fromstring(self.out("graph", "--format=xml", "--paths", "Poet/*", *self.tables()))
        self.assertEqual([item.get("kind") for item in tree.iterfind("result/path/item")],
                         ["vertex", "edge"])
        self.assertEqual(tree.findtext(".//property[@name='first name']"), MARY["first name"])

    def test_paths_and_scalars(self):
        paths = self.json("graph", "--paths", "Place/../*", *self.tables())["paths"]
        self.assertEqual([[item["label"] for item in path] for path in paths],
                         [["Place", "WENT TO", "Person"]])
        self.assertEqual(self.json("graph", "sum(*/@born)", *self.tables())["value"], 1797)

    def test_wrong_names(self):
        files = self.tables()
        for expression, hint in (("Persn", "did you mean 'Person'?"), ("*/@bron", "mean 'born'?"),
                                 ("WENT_TO", "write */WENT_TO")):
            self.assertIn(hint, self.run_command("graph", expression, *files).stderr)
        self.assertIn("write @born", self.refusal(2, "graph", "*/born::*", *files))
        self.assertIn("mean 'ancestor'?", self.refusal(2, "graph", "*/ancestr::*", *files))
        self.assertIn("no meaning in a graph", self.refusal(2, "graph", "*/text()", *files))

    def test_rpq_needs_no_file(self):
        done = self.run_command("graph", "--rpq", "A//*")
        self.assertEqual(done.stdout, "(X1, is, A) ∧ (X1 -•+-> X2)\n")
        self.assertIn("is also an edge", done.stderr)
        self.assertIn("ends at an edge", self.refusal(2, "graph", "--rpq", "A/b"))
        self.assertIn("a file is needed", self.refusal(2, "graph", "A"))
