"""What we do not read is refused by name, and lists of edges that resemble it are not."""

import networkx as nx
import pytest

from weakdom_index.readers.core import limits

from .support import edges_of, file_of, refusal


def written(write):
    file = file_of(b"")
    write(nx.DiGraph([(1, 2), (1, 3), (2, 4), (2, 5)]), file)
    return file.getvalue().decode()


XML = '<?xml version="1.0"?>\n<!-- made - by us -->\n'
FOREIGN = [
    ("Matrix Market", "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n"),
    ("Pajek", written(nx.write_pajek)),
    ("adjacency list", written(nx.write_adjlist)),
    ("adjacency list", written(nx.write_multiline_adjlist)),
    ("adjacency list", "\n".join(nx.generate_adjlist(nx.DiGraph([(1, 2), (1, 3), (2, 4), (2, 5)])))),
    ("adjacency list", "app: web\nweb: libc\n"),
    ("GEXF", written(nx.write_gexf)),
    ("LGL", "# app\nweb\ndb 2\n# web\nlibc\n"),
    ("LGL", "# 1\n2 0.5\n# 2\n3 1.5\n"),
    ("CycloneDX in XML", XML + '<bom xmlns="http://cyclonedx.org/schema/bom/1.5"></bom>'),
    ("SPDX in XML", XML + '<rdf:RDF xmlns:spdx="http://spdx.org/rdf/terms#"></rdf:RDF>'),
    ("SPDX", "SPDXVersion: SPDX-2.3\nDataLicense: CC0-1.0\n"),
    ("RDF", '<rdf:RDF xmlns:owl="http://www.w3.org/2002/07/owl#"></rdf:RDF>'),
    ("RDF", "@prefix ex: <http://example.org/> .\nex:a ex:p ex:b .\n"),
    ("RDF", "<http://example.org/a> <http://example.org/p> <http://example.org/b> .\n"),
    ("RDF", '{"@context": {}, "@graph": [{"@id": "a"}]}'),
    ("DIMACS", "c roads\np sp 2 1\na 1 2 7\n"),
    ("KONECT", "% asym unweighted\n1 2\n"),
    ("Mermaid", "graph TD\n a --> b\n"),
    ("YAML", "app:\n  - web\nweb:\n  - libc\n"),
    ("SQL script", "-- dump\nINSERT INTO e VALUES (1,2);\n"),
    ("web page", "<!DOCTYPE html>\n<html></html>"),
    ("HTML", "<TR><TD>head office</TD>\n<TD>east shop</TD>\n</TR>\n"),
    ("HTML", '<table border="1">\n  <tr>\n    <th align="center">parent</th>\n'),
    ("XML other than GraphML", "<rows>\n<row from='a'/>\n</rows>\n"),
    ("XML other than GraphML", XML + '<resultset statement="q">\n<row><field>a</field></row></resultset>'),
    ("mode ascii", "parent\x1fchild\x1ea\x1fb\x1e"),
    ("mode ascii", "\x1fa\x1ea\x1fb\x1e"),
    ("modes quote and qbox", "'parent','child'\n'a, b','it''s'\n"),
    ("modes quote and qbox", "'id','parent_id'\n1,NULL\n2,1\n"),
    ("modes quote and qbox", "NULL,'a'\n'a',2\n"),
    (
        "modes quote and qbox",
        "┌──────┬─────┐\n│ from │ to  │\n├──────┼─────┤\n│ 'a'  │ 'b' │\n└──────┴─────┘\n",
    ),
    ("a line for each cell", "-[ RECORD 1 ]\nparent | a\nchild  | b\n"),
    ("size of a matrix", "3 3 2\n1 2\n1 3\n"),
    ("adjacency matrix", "0,1,0\n0,0,1\n0,0,0\n"),
    ("Trivial Graph Format", "1 Board\n2 Sales\n#\n1 2\n"),
    ("GDF", "nodedef>name VARCHAR,label VARCHAR\na,A\n"),
    ("second table", "source,target\na,b\n\nId,Label\na,Alpha\n"),
    ("syntax", "network\n{\nlink 1\n}\n"),
]


@pytest.mark.parametrize("name", ["", "graph.txt", "graph.csv"])
@pytest.mark.parametrize(("what", "content"), FOREIGN, ids=[what for what, _ in FOREIGN])
def test_a_foreign_format_is_refused_by_name(what, content, name):
    message = refusal(content, name)
    assert what in message or (name == "graph.csv" and "has one cell" in message)


def test_a_name_can_tell_what_the_content_cannot():
    assert "adjacency list" in refusal("1 2 3\n2 4 5\n", "g.adjlist")
    assert edges_of("1 2 3\n", "g.adjlist", format="whitespace") == {("1", "2")}


def test_single_quotes_stay_in_the_keys_if_the_format_is_named():
    assert edges_of("'a','b'\n", format="csv") == {("'a'", "'b'")}


@pytest.mark.parametrize(
    ("content", "count"),
    [
        ("# edges\n1 2\n3\n", 1),
        ("# 1\n1 2\n# 2\n2 3\n", 2),
        ("# core\napp web\n# rest\nweb libc\n", 2),
        ("1 2 1\n1 3 2\n4\n", 2),
        ("a b 0.5\nb c\nd\n", 2),
        ("<s> the\nthe </s>\n", 2),
        ("<table> <tr>\n<tr> <td>\n", 2),
        ("sum,'+'\nsum,'-'\n", 2),
        ("'t Zand,'s Heer\n", 1),
        ("id,parent_id,name\n1,NULL,'a'\n2,1,'b'\n", 1),
        ("graph digraph\nnode edge\n", 2),
        ("Our graph\n---------\nfrom,to\na,b\n", 1),
    ],
)
def test_lists_of_edges_that_resemble_one_are_read(content, count):
    assert len(edges_of(content)) == count


@pytest.mark.parametrize("line", ["# a note, and more\n", "#note\n", "\n"])
def test_leading_comments_are_skipped_up_to_a_limit(line):
    count = limits.PREAMBLE_CHARACTERS // len(line)
    assert f"line {count - 8}" in refusal(line * (count - 10) + "a,b\nc\n")
    assert "limit of 2,097,152" in refusal(line * (count + 10) + "a,b\n")
