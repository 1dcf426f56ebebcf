"""Which row is a header, and which way its names lead."""

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import weakdom_index as wd

from .support import edges_of, graph_of, refusal, seeded

DOWNWARD = [
    "manager_id,employee_id",
    "reports_to,employee",
    "Reports To,Name",
    "ReportsTo,EmployeeID",
    "supervisor,employee_name",
    "manager_id,id",
    "MGR,EMPNO",
    "parent_category,category",
    "parent_name,child_name",
    "PARENTCATEGORYID,CATEGORYID",
    "parent_unit_id,id",
    "unit_parent_id,unit_id",
    "parent_id,category_id",
    "parent_code,code",
    "ancestor,descendant",
    "ancestor_concept_id,descendant_concept_id",
    ":START_ID,:END_ID",
    "a:START_ID(Shop),b:END_ID(Shop)",
    "~from,~to",
    "concept_id_1,concept_id_2",
    "thing_1,thing_2",
    "node1,node2",
    "from_task,to_task",
    "source_table,target_table",
]


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("names", DOWNWARD)
def test_a_header_sets_the_direction_in_either_order(names, delimiter):
    above, below = names.split(",")
    for rows in (f"{above},{below}\nal,bo\nbo,cy\n", f"Our export\n\n{below},{above}\nbo,al\ncy,bo\n"):
        assert edges_of(rows.replace(",", delimiter)) == {("al", "bo"), ("bo", "cy")}


@pytest.mark.parametrize(
    "content",
    [
        "id,employee_id,manager_id\n7,2,1\n",
        "employee_id,employee_name,manager_id,manager_name\n2,Bo,1,Al\n",
        "id,category_id,category,parent_category_id\n7,2,Saws,1\n",
        "id,parent_id,from_date,to_date\n2,1,2020,2021\n",
        "emp_id,address_1,address_2,manager_id\n2,x,y,1\n",
        "~id,~from,~to,~label\n9,1,2,knows\n",
        "employee,manager\n2,1\nemployee,manager\n2,1\n",
    ],
)
def test_the_ends_are_found_among_other_columns(content):
    assert edges_of(content) == {("1", "2")}


@pytest.mark.parametrize("names", ["x,y,from_date,to_date", "x,y,address_1,address_2"])
def test_dates_and_addresses_are_not_taken_for_the_ends(names):
    assert "--source" in refusal(f"{names}\na,b,c,d\n")


@pytest.mark.parametrize(
    "content",
    [
        "manager,employee\nemployee,intern\n",
        "admin,manager\nmanager,employee\n",
        "ann,manager\nbob,clerk\n",
        "task_1,task_2\ntask_3,task_4\n",
        "load_1,load_2\nsave_1,save_2\n",
        "node1,node2\nnode3,node4\n",
        "n1,n2\nx,y\n",
        "parent1,child1\nparent2,child2\n",
        "parent_a,child_a\nparent_b,child_b\n",
        "parent-pom,pom\njunit,hamcrest\n",
        "Sales Team,Export Team\nBoard Team,Audit Team\n",
    ],
)
def test_keys_that_resemble_names_stay_edges(content):
    assert edges_of(content) == {tuple(line.split(",")) for line in content.splitlines()}


@pytest.mark.parametrize(
    "names",
    [
        "before,after",
        "genre,subgenre",
        "Part Number,Assembly",
        "blocked_task,blocking_task",
        "ownerId,petId",
        "foo1,foo2",
        "Whole,Piece",
    ],
)
def test_a_row_that_looks_like_a_header_is_never_taken_for_an_edge(names):
    content = f"{names}\nal,bo\nbo,cy\ncy,di\ndi,ed\n"
    assert "--no-header" in refusal(content)
    assert len(edges_of(content, header=True)) == len(edges_of(content, header=False)) - 1 == 4


def test_an_edge_above_a_possible_header_is_not_dropped_as_a_title():
    content = "ann,bob\nmanager,employee\ncy,di\n"
    assert "--no-header" in refusal(content)
    assert edges_of(content, header=True) == {("cy", "di")}


PARTS = [
    "parent",
    "child",
    "manager",
    "id",
    "Name",
    "from",
    "to",
    "unit",
    "1",
    "2",
    "_",
    " ",
    "é",
    "NULL",
    "1.0",
]
cells = st.lists(st.sampled_from(PARTS), max_size=3).map("".join)


@settings(seeded, max_examples=500)
@given(st.lists(st.tuples(cells, cells, cells), min_size=1, max_size=3), st.integers(2, 3))
@example([("manager", "_", ""), ("a", "b", "")], 2)
def test_any_names_give_a_graph_or_one_line_of_refusal(rows, width):
    try:
        said = graph_of("".join(",".join(row[:width]) + "\n" for row in rows)).description
    except wd.InputError as error:
        said = str(error)
    assert said.isprintable()


def test_a_first_row_that_stands_apart_is_pointed_out():
    assert "--header" in graph_of("whole,piece\nal,bo\nbo,cy\n").description
    assert "--header" not in graph_of("ed,al\nal,bo\nbo,cy\n").description


def test_an_id_in_two_of_neo4js_spaces_is_refused():
    assert "both id spaces, 'Shop' and 'Item'" in refusal(":START_ID(Shop),:END_ID(Item)\n5,6\n6,7\n")
    assert edges_of(":START_ID(Shop),:END_ID(Item)\ns1,i1\n") == {("s1", "i1")}


def test_gephis_undirected_edges_are_refused():
    content = "Source,Target,Type,Kind\na,b,Directed,x\nb,c,Undirected,x\n"
    assert "line 3: the edge is undirected" in refusal(content)
    assert edges_of(content, where={"type": "Directed"}) == {("a", "b")}


OMOP = "concept_id_1,concept_id_2,relationship_id\n5,6,Subsumes\n6,5,Is a\n"


def test_mixed_relation_types_are_named_and_a_filter_is_advised():
    graph = graph_of(OMOP + "7,8,Near\n8,7,Near\n")
    assert "3 relation types in column 'relationship_id' ('Near', 'Is a', 'Subsumes')" in graph.description
    with pytest.raises(
        wd.CycleError, match=r"'relationship_id'.*\('Is a', 'Subsumes'\) with where=.*condense"
    ):
        wd.Index.build(graph, self_loops="ignore")
    assert edges_of(OMOP, where={"relationship_id": "Subsumes"}) == {("5", "6")}


def test_no_filter_is_advised_where_none_would_do():
    with pytest.raises(wd.CycleError, match="leave out one of its edges"):
        wd.Index.build(graph_of("from,to,type\na,b,x\nb,a,x\nc,d,y\nd,c,y\n"))


def test_the_type_of_a_node_is_no_relation():
    assert "relation" not in graph_of("id,parent,type\n1,,a\n2,1,b\n3,1,c\n").description


RF2 = "id effectiveTime active moduleId sourceId destinationId relationshipGroup typeId\n" + (
    "1 20020131 1 9 200 100 0 116680003\n"
    "2 20020131 0 9 300 200 0 116680003\n"
    "3 20020131 1 9 300 100 0 116680003\n"
    "4 20020131 1 9 200 700 0 363698007\n"
)


def test_snomed_gives_its_active_is_a_rows_from_the_parent_down():
    graph = graph_of(RF2.replace(" ", "\t"))
    assert (graph.nodes, graph.edges) == (["100", "200", "300"], [("100", "200"), ("100", "300")])
    assert edges_of(RF2, where={"typeId": 363698007}, keys="int") == {(700, 200)}
    assert edges_of(RF2, source="sourceId") == {("200", "100"), ("300", "100")}


def test_snomed_is_known_after_a_spreadsheet_but_not_without_its_types():
    assert len(edges_of(RF2.replace(" ", ",").replace("Id", " Id").replace(",1,", ",1.0,"))) == 2
    assert "no column typeid" in refusal(RF2.replace("typeId", "other"))


def test_a_full_snomed_release_gives_the_latest_version_of_each_row():
    later = (
        "3 20100131 0 9 300 100 0 116680003\n"
        "2 20100131 1 9 300 200 0 116680003\n"
        "1 20010131 0 9 200 100 0 116680003\n"
    )
    graph = graph_of(RF2 + later)
    assert graph.edges == [("100", "200"), ("200", "300")]
    assert "without 3 superseded rows" in graph.description


def test_a_header_that_would_not_settle_the_columns_is_not_the_advice():
    content = "names,tags,owners\nshop,s,\ntill,t,shop\n"
    message = refusal(content)
    assert "'names', 'tags', 'owners'" in message and "--source" in message and "--header" not in message
    assert edges_of(content, source="owners", target="names") == {("shop", "till")}
