-- What the guards of all graphs share, and the turns that writers take.

-- name: take_turns
-- Writers that add edges take turns, by updating a row once in a transaction. At READ COMMITTED the later one
-- then sees the earlier one's edges, and above that level it fails to serialise. There is a row for each
-- *scope*, which is a part of the graph that no edge can leave, and the row 0 stands for the whole graph. It
-- returns whether the graph is there. If it is not, as in a copy of the schema alone, the edges can still be
-- walked.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_take_turns(
    wd_graph_id integer, wd_graph_name text, wd_scopes bigint[]
)
RETURNS boolean
LANGUAGE plpgsql SET enable_seqscan = off
AS $$
DECLARE
    wd_scope bigint;
BEGIN
    IF NOT EXISTS (SELECT FROM {{ home }}.weakdom_lock WHERE graph_id = wd_graph_id AND scope = 0) THEN
        IF current_setting('transaction_isolation') <> 'read committed' THEN
            RAISE serialization_failure USING MESSAGE = format(
                'weakdom: the guard cannot see the graph %L; try again in a new transaction, '
                'and if that fails too, attach the graph again', wd_graph_name);
        END IF;
        PERFORM pg_advisory_xact_lock(hashtext('weakdom_lock'), wd_graph_id);
        wd_scopes := '{}';
    END IF;

    -- In order, so that two statements cannot deadlock.
    FOR wd_scope IN SELECT DISTINCT unnest(wd_scopes) ORDER BY 1 LOOP
        UPDATE {{ home }}.weakdom_lock
        SET turns = -txid_current()
        WHERE graph_id = wd_graph_id AND scope = wd_scope AND turns <> -txid_current();
        IF NOT FOUND AND NOT EXISTS (
            SELECT FROM {{ home }}.weakdom_lock WHERE graph_id = wd_graph_id AND scope = wd_scope
        ) THEN
            INSERT INTO {{ home }}.weakdom_lock (graph_id, scope, turns)
            VALUES (wd_graph_id, wd_scope, -txid_current())
            ON CONFLICT (graph_id, scope) DO UPDATE SET turns = excluded.turns;
        END IF;
    END LOOP;
    RETURN EXISTS (SELECT FROM {{ home }}.weakdom_graph WHERE id = wd_graph_id AND name = wd_graph_name);
END
$$;

-- name: take
-- Takes the turns for writing edges at the nodes of the array `nodes`. A scope is a hash of the parts of a
-- key that both ends of every edge share.
{{ home }}.weakdom_take_turns({{ graph.id }}, {{ literal(graph.name) }},
{% if graph.shared_parts %}
    ARRAY(
        SELECT hashtextextended(concat_ws(' '
{% for place in graph.shared_parts %}
            , CAST(wd_node AS json) -> {{ place }}
{% endfor %}
        ) COLLATE "C", 0)
        FROM unnest({{ nodes }}) wd_node
    )
{% else %}
    '{0}'
{% endif %}
)

-- name: behind_cycles
-- The nodes that lie on a cycle, or that a cycle leads to, in the graph of these nodes and edges. It is
-- Kahn's algorithm: a node that no edge leads to is on no cycle, and is taken away with its edges, until none
-- is left.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_behind_cycles(
    wd_nodes text[], wd_sources text[], wd_targets text[]
)
RETURNS text[]
LANGUAGE plpgsql IMMUTABLE SET enable_nestloop = off SET enable_mergejoin = on SET jit = off
AS $$
DECLARE
    -- Nodes are numbered by their places. The edges of each node are a chain: first_edge, and then next_edge.
    edge_sources integer[];
    edge_targets integer[];
    first_edge integer[] := array_fill(0, ARRAY[cardinality(wd_nodes)]);
    next_edge integer[];
    edges_in integer[] := first_edge;
    free integer[];
    taken integer := 0;
    edge integer;
BEGIN
    SELECT coalesce(array_agg(source.number), '{}'), coalesce(array_agg(target.number), '{}')
    INTO edge_sources, edge_targets
    FROM unnest(wd_sources, wd_targets) wd_edge(source, target)
    JOIN unnest(wd_nodes) WITH ORDINALITY source(node, number) ON source.node = wd_edge.source COLLATE "C"
    JOIN unnest(wd_nodes) WITH ORDINALITY target(node, number) ON target.node = wd_edge.target COLLATE "C";
    FOR place IN 1 .. cardinality(edge_sources) LOOP
        next_edge[place] := first_edge[edge_sources[place]];
        first_edge[edge_sources[place]] := place;
        edges_in[edge_targets[place]] := edges_in[edge_targets[place]] + 1;
    END LOOP;

    free := array_positions(edges_in, 0);
    WHILE taken < cardinality(free) LOOP
        taken := taken + 1;
        edge := first_edge[free[taken]];
        WHILE edge > 0 LOOP
            edges_in[edge_targets[edge]] := edges_in[edge_targets[edge]] - 1;
            IF edges_in[edge_targets[edge]] = 0 THEN
                free[cardinality(free) + 1] := edge_targets[edge];
            END IF;
            edge := next_edge[edge];
        END LOOP;
    END LOOP;
    RETURN ARRAY(SELECT node FROM unnest(wd_nodes, edges_in) wd_left(node, edges) WHERE edges > 0);
END
$$;
