"""Exports of applications, whose edges are under unusual names or nested."""

import io
import json

import pandas as pd
import pytest

from weakdom_index.readers import read

from .support import edges_of, frame_as, refusal

SHELVES = json.dumps(
    [
        {"model": "shop.shelf", "pk": 1, "fields": {"parent": None}},
        {"model": "shop.shelf", "pk": 2, "fields": {"parent": 1}},
        {"model": "shop.room", "pk": 3, "fields": {"parent": 2}},
    ]
)


@pytest.mark.parametrize("kind", ["csv", "xlsx", "parquet", "frame"])
@pytest.mark.parametrize("columns", [[0, 1, 2], [0, 1], [1, 0]], ids=str)
@pytest.mark.parametrize(
    "header", ["id,parent_id:id,name", "External ID,Parent Category/External ID,Name", "ref,parent->ref,text"]
)
def test_a_parent_of_any_spelling_is_matched_by_its_values(kind, header, columns):
    frame = pd.read_csv(io.StringIO(f"{header}\nhome,,Home\nyard,home,Yard\nshed,yard,Shed\n")).iloc[
        :, columns
    ]
    assert set(read(frame_as(kind, frame)).edges) == {("home", "yard"), ("yard", "shed")}


@pytest.mark.parametrize(
    "rows", ["a,,a\nb,a,b\n", "a,,x\nb,q,y\n", "a,,x\na,a,y\n"], ids=["two fit", "none fits", "repeats"]
)
def test_values_that_do_not_single_out_a_column_settle_nothing(rows):
    assert "--source" in refusal(f"id,parent_id:id,name\n{rows}")


def test_a_key_that_holds_the_word_parent_is_no_header():
    assert len(edges_of("grandparent,uncle,1\nx,y,2\ny,z,3\nz,w,4\n")) == 4
    assert len(edges_of("shop-parent,shop\nshop,x\nx,y\ny,z\n")) == 4


def test_fields_of_inner_objects_are_offered_and_can_be_chosen():
    assert "'pk', 'fields', 'fields.parent'" in refusal(SHELVES)
    assert edges_of(SHELVES, source="fields.parent", target="pk", where={"model": "shop.shelf"}) == {(1, 2)}


def test_inner_objects_do_not_compete_with_the_usual_fields():
    assert edges_of('[{"id": 2, "parent_id": 1, "old": {"parent_id": 7}}]') == {(1, 2)}


def test_edges_that_are_nested_in_lists_are_refused_as_such():
    nodes = [{"nodeId": "a", "deps": [{"nodeId": "b"}]}]
    message = refusal(json.dumps({"pkgs": [{"id": "a", "info": {}}], "graph": {"nodes": nodes}}))
    assert "nested in the lists of 'graph.nodes'" in message


@pytest.mark.parametrize("before", ["", "[INFO] Scanning for projects...\n[WARNING] old plugin\n"])
def test_a_log_is_refused_with_its_prefix_named(before):
    assert "strip its prefix" in refusal(f'{before}[INFO] digraph "a" {{\n[INFO] \t"a" -> "b" ;\n[INFO] }}\n')
