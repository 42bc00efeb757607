import collections.abc
import copy
import gc
import pickle

import goddag
from support import ScratchTest, edition, texts


class Nodes(ScratchTest):
    def test_what_a_node_tells(self):
        xml = '<r xmlns="u" xmlns:p="v">𐌰\n<p:w n="" xml:id="a">é<b>c</b></p:w></r>'
        document = goddag.load(self.write("a.xml", xml.encode()))
        word, = document.query("//p:w")
        self.assertEqual(
            (word.kind, word.name, word.local_name, word.namespace_uri, word.tag),
            ("element", "p:w", "w", "v", "{v}w"))
        self.assertEqual((word.text, word.start, word.end), ("éc", 2, 4))
        self.assertEqual(document.text[word.start:word.end], "éc")
        self.assertEqual((word.hierarchy, word.file, word.sourceline), ("a", "a.xml", 2))
        self.assertEqual(word.attrib, {"n": "", "xml:id": "a"})
        self.assertEqual(word.get("{http://www.w3.org/XML/1998/namespace}id"), "a")
        self.assertEqual([word.get("n", 1), word.get("m"), word.get("m", 1)], ["", None, 1])
        root = document.root
        self.assertEqual([root.name, root.tag, root.hierarchy, root.file, root.sourceline,
                          root.parent], [None] * 6)

    def test_navigation(self):
        document = edition()
        top = document.root[0]
        self.assertEqual(texts(top), ["one", "twofold", "three"])
        self.assertEqual(texts(reversed(top)), ["three", "twofold", "one"])
        self.assertEqual(texts(top.children), ["one", " ", "twofold", "\n", "three"])
        self.assertEqual((len(top), top[-1].text, top[0].parent), (3, "three", top))
        self.assertTrue(top[0])
        self.assertEqual(top[1].query("count(overlapping::line)"), 2)
        self.assertEqual(top.document, document)

    def test_many_children_are_listed_once(self):
        document = goddag.fromstring("<r>" + "".join(f"<w>{n}</w> " for n in range(500)) + "</r>")
        words = document.query("//w")
        for index, word in enumerate(words):
            self.assertEqual((word.parent[index], word.parent[index - 500]), (word, word))
            self.assertEqual((len(word.parent), word.parent.children[2 * index]), (500, word))
        # Once for the elements, and once for the nodes of every kind.
        self.assertEqual(goddag._core.children_listed(document), 2 * 1000)

    def test_the_text_is_decoded_once(self):
        words = edition().query("//w")
        text = words[0].document.text
        for document in (words.document, words[1].document, words[2].parent.children.document):
            self.assertIs(document.text, text)
        for number in range(20):
            self.assertEqual(goddag.fromstring(f"<r>{number}</r>").root.document.text, str(number))

    def test_nodes_and_empty_results_keep_their_document_alive(self):
        word, nothing = edition().query("//w")[1], edition().query("//none")
        gc.collect()
        for _ in range(10):
            goddag.fromstring("<other>memory is used again</other>")
        self.assertEqual(word.parent.text, "one twofold\nthree")
        self.assertEqual(nothing.document.hierarchies, ["words", "lines"])

    def test_equality_and_order(self):
        document = edition()
        nodes = document.query("/ | //node() | //@* | //leaf() | //namespace::*")
        self.assertEqual(sorted(set(nodes) | set(document.query("//w"))), list(nodes))
        self.assertTrue(nodes[1] <= nodes[1] < nodes[2] >= nodes[0])
        stranger = edition().root
        self.assertNotEqual(document.root, stranger)
        self.assertNotEqual(document.root, "root")
        self.assertRaises(goddag.UsageError, lambda: document.root < stranger)
        self.assertRaises(TypeError, lambda: document.root < 1)

    def test_copies_are_the_same_and_pickles_are_refused(self):
        document = edition()
        for each in (document, document.root, document.query("//w")):
            self.assertIs(copy.deepcopy(each), each)
            for protocol in (0, pickle.HIGHEST_PROTOCOL):
                self.assertRaisesRegex(TypeError, "snapshot", pickle.dumps, each, protocol)


class Collections(ScratchTest):
    def test_is_a_sequence(self):
        document = edition()
        words = document.query("//w")
        self.assertIsInstance(words, collections.abc.Sequence)
        for part in (slice(1, None), slice(None, None, 2), slice(None, None, -1), slice(5, 9)):
            self.assertEqual(words[part], list(words)[part])
        self.assertEqual((words.index(words[-1]), words.count(words[0])), (2, 1))
        self.assertIn(words[1], words)
        for other in (document.root, edition().query("//w")[1], "twofold"):
            self.assertNotIn(other, words)
        for index in (3, -4, 2**80):
            self.assertRaises(IndexError, lambda: words[index])
        self.assertRaises(TypeError, lambda: words["words"])
        self.assertFalse(document.query("//none"))

    def test_by_hierarchy(self):
        sets = edition().query("//w[2] | //w[2]//leaf()").by_hierarchy()
        self.assertEqual({name: texts(nodes) for name, nodes in sets.items()},
                         {"words": ["twofold"], "lines": [], None: ["two", "fold"]})

    def test_to_pandas(self):
        document = edition()
        columns = {"n": "@n", "split": "boolean(overlapping::*)", "more": "@n + $more"}
        frame = document.query("//w[@n > 1]").to_pandas(columns, {"more": 10})
        self.assertEqual(frame.values.tolist(), [
            ["words", "element", "w", 4, 11, "memory", 1, "twofold", "2", True, 12.0],
            ["words", "element", "w", 12, 17, "memory", 2, "three", "3", False, 13.0]])
        nothing = document.query("//none")
        self.assertEqual(nothing.to_pandas().dtypes.tolist(), frame.dtypes.tolist()[:8])
        self.assertTrue(document.query("//leaf()").to_pandas()["line"].isna().all())
        self.assertRaises(goddag.QueryError, nothing.to_pandas, {"n": "$unknown"})
        self.assertRaises(goddag.UsageError, nothing.to_pandas, {"text": "."})
