"""Records, bills of materials and ontologies in JSON."""

import json
from unittest import mock

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from weakdom_index.errors import InputError
from weakdom_index.readers import read_pairs
from weakdom_index.readers.core import stream

from .support import edges_of, file_of, graph_of, refusal, seeded

keys = st.text('ab1 "\n{}é\u2028', min_size=1, max_size=4)
WRITERS = [
    json.dumps,
    lambda records: json.dumps({"count": 2, "rows": records}, indent=1),
    lambda records: "\n".join(json.dumps(record, ensure_ascii=False) for record in records),
    lambda records: "\n".join(json.dumps(record, indent=2) for record in records),
    lambda records: json.dumps([["to", "from"], *([record["to"], record["from"]] for record in records)]),
]


@seeded
@given(st.lists(st.tuples(keys, keys), min_size=1), st.sampled_from(WRITERS), st.sampled_from([64, 1 << 18]))
def test_records_are_read_back(pairs, write, size):
    content = write([{"to": target, "from": source, "n": 1} for source, target in pairs])
    with mock.patch.object(stream, "CHUNK_BYTES", size):
        assert list(zip(*read_pairs(file_of(content)), strict=True)) == pairs


@pytest.mark.parametrize("orient", ["records", "columns", "split", "table"])
def test_what_pandas_writes_is_read_back(orient):
    frame = pd.DataFrame({"id": [5, 6, 7], "parent_id": [None, 5, 6]})
    assert edges_of(frame.to_json(orient=orient)) == {(5, 6), (6, 7)}


def test_a_record_that_is_left_out_needs_no_ends():
    assert edges_of('[{"kind": "edge", "from": 1, "to": 2}, {"kind": "note"}]', where={"kind": "edge"}) == {
        (1, 2)
    }


def test_records_are_a_table():
    content = (
        '{"id": 5, "tags": [1]}\n{"id": 6, "parent": 5, "on": true}\n{"id": 7, "parent": 0, "tags": {}}\n'
    )
    assert edges_of(content, no_parent=0) == edges_of(content, where={"on": True}) == {(5, 6)}
    assert edges_of('[[1, 2, {"w": 1}], [2, 3, {}]]') == {(1, 2), (2, 3)}


CYCLONEDX = {
    "bomFormat": "CycloneDX",
    "metadata": {"component": {"bom-ref": "r1", "name": "app"}},
    "components": [{"bom-ref": "r2", "name": "web", "components": [{"bom-ref": "r3", "name": "docs"}]}],
    "dependencies": [{"ref": "r1", "dependsOn": ["r2"]}, {"ref": "r2"}],
}


def test_cyclonedx_leads_from_a_package_to_its_dependency():
    graph = graph_of(json.dumps(CYCLONEDX))
    assert (graph.nodes, graph.edges) == (["r1", "r2", "r3"], [("r1", "r2")])
    assert edges_of(json.dumps(CYCLONEDX), label="name") == {("app", "web")}


def spdx(*relationships):
    fields = ("spdxElementId", "relationshipType", "relatedSpdxElement")
    return {
        "spdxVersion": "SPDX-2.3",
        "packages": [{"SPDXID": key, "name": key.upper()} for key in "abcde"],
        "relationships": [dict(zip(fields, words.split(), strict=True)) for words in relationships],
    }


SPDX = spdx(
    "doc DESCRIBES a",
    "a DEPENDS_ON b",
    "c DEPENDENCY_OF b",
    "d DEV_DEPENDENCY_OF a",
    "c DEPENDS_ON NONE",
    "e CONTAINED_BY a",
)


def test_spdx_leads_from_a_package_to_its_dependency_however_it_is_worded():
    graph = graph_of(json.dumps(SPDX))
    assert (graph.nodes, graph.edges) == (list("abcde"), [("a", "b"), ("a", "d"), ("b", "c")])
    assert "without 'DESCRIBES', 'CONTAINS'" in graph.description
    assert edges_of(json.dumps(SPDX), relations=["CONTAINS"], label="name") == {("A", "E")}


def test_spdx_3():
    elements = [
        {"type": "software_Package", "spdxId": "z"},
        {"type": "Relationship", "from": "a", "relationshipType": "dependsOn", "to": ["b", "c"]},
    ]
    graph = graph_of(
        json.dumps({"@context": "https://spdx.org/rdf/3.0.1/spdx-context.jsonld", "@graph": elements})
    )
    assert (graph.nodes, graph.edges) == (list("abcz"), [("a", "b"), ("a", "c")])


OBO = "http://purl.obolibrary.org/obo/"
ONTOLOGY = {
    "graphs": [
        {
            "nodes": [
                *(
                    {"id": f"{OBO}X_{number}", "lbl": f"term {number}", "type": "CLASS"}
                    for number in (1, 2, 3)
                ),
                {"id": f"{OBO}X_4", "meta": {"deprecated": True}},
                {"id": f"{OBO}BFO_0000050", "lbl": "part of", "type": "PROPERTY"},
            ],
            "edges": [
                {"sub": f"{OBO}X_2", "pred": "is_a", "obj": f"{OBO}X_1"},
                {"sub": f"{OBO}X_3", "pred": "is_a", "obj": f"{OBO}X_4"},
                {"sub": f"{OBO}X_3", "pred": f"{OBO}BFO_0000050", "obj": f"{OBO}X_2"},
            ],
        }
    ]
}


def test_obo_graphs_give_what_the_obo_format_does():
    graph = graph_of(json.dumps(ONTOLOGY))
    assert (graph.nodes, graph.edges) == (["X:1", "X:2", "X:3"], [("X:1", "X:2")])
    for name in ("part_of", "BFO:0000050"):
        assert edges_of(json.dumps(ONTOLOGY), relations=[name], label="lbl") == {("term 2", "term 3")}
    assert "'is_a', 'part_of'" in refusal(json.dumps(ONTOLOGY), relations=["has_part"])


def places(value, path=()):
    yield path
    if isinstance(value, dict | list):
        for step in value if isinstance(value, dict) else range(len(value)):
            yield from places(value[step], (*path, step))


def replaced(value, path, new):
    if not path:
        return new
    copy = value.copy()
    copy[path[0]] = replaced(value[path[0]], path[1:], new)
    return copy


NODE_LINK = {"nodes": [{"id": "a", "name": "A"}], "edges": [{"source": "a", "target": "b"}]}
RECORDS = [{"id": 1, "parent": 3, "name": "a"}, {"id": 2, "parent": 1, "name": "b"}]


@pytest.mark.parametrize(
    "document",
    [CYCLONEDX, SPDX, ONTOLOGY, NODE_LINK, RECORDS, [{"from": 1, "to": 2, "type": "a"}], [[1, 2], [2, 3]]],
    ids=range(7),
)
def test_a_wrong_value_anywhere_gives_a_graph_or_one_line_of_refusal(document):
    for path in places(document):
        for new in (None, 1.5, "", "\x1b", [], [[]], {}, {"a": {}}):
            for options in ({}, {"label": "name"}):
                try:
                    said = graph_of(
                        json.dumps(replaced(document, path, new)), "g.json", **options
                    ).description
                except InputError as error:
                    said = str(error)
                assert said.isprintable()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ('[{"id": 1, "name": "a"}]', "--source"),
        ('[{"from": 1, "to": 2}, {"from": 2}]', "record 2: the record has no 'to'"),
        ('[{"from": 1, "to": 2}, 3]', "record 2: 3 is not an object"),
        ('{"from": 1, "to": 2}\n\n{"from": 2, "to"\n', "line 3"),
        ("[[1, 2], [2, 3, 4]]", "record 2"),
        ("[]", "empty"),
        ('{"a": ["b"], "b": []}', "no format that we read"),
        ('{"bomFormat": "CycloneDX"}', 'no "dependencies"'),
        (json.dumps(spdx("a CONTAINS b")), "takes 'CONTAINS'"),
    ],
)
def test_a_malformed_file_is_explained(content, words):
    assert words in refusal(content)
