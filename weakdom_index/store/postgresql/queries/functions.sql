-- What the functions of all questions have in common.
--
-- A question has up to three kinds. A graph's *own* function reads its tables, and exists so that the query
-- keeps its plan. Its name begins with `own`, which depends on the graph's name alone. It takes the build
-- that trust.sql gave, and keys as text in any spelling. A *public* function is what users call. It is made
-- once for each `type` of key, a KeyType of spelling.py, which turns keys into text and back. It finds the
-- graph's own function by way of a *call*, which all graphs share.

-- name: options
-- A function runs as its caller, and STABLE gives all its statements the caller's snapshot. The settings keep
-- a plan that was made for small tables from scanning them once they have grown.
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10{{ " ROWS 100" if rows is defined }}
SET enable_seqscan = off SET enable_bitmapscan = off SET enable_mergejoin = off
SET jit = off SET plan_cache_mode = force_generic_plan

-- name: nodes_of
-- A query for the distinct nodes of the keys in `array`.
SELECT DISTINCT {{ sql("functions.node_of", key="wd_key") }} AS node
FROM unnest({{ array }}) wd_key
WHERE wd_key IS NOT NULL

-- name: node_of
-- The node of a `key` in any spelling.
{{ own }}node({{ key }}) COLLATE "C"

-- name: spelled
-- `node` as the user's table spells it.
{{ own ~ "spelled(" ~ node ~ ")" if keys.ignores_case else node }}

-- name: node (for each graph)
-- The node of a key in any spelling. The planner writes this into the query that calls it too.
CREATE OR REPLACE FUNCTION {{ own }}node(text)
RETURNS text
LANGUAGE sql STABLE PARALLEL SAFE
AS $$ SELECT {{ keys.normal("$1") }} $$;

-- name: spelling (for each graph)
CREATE OR REPLACE FUNCTION {{ own }}spelled(wd_node text)
RETURNS text
{{ sql("functions.options") }}
AS $$
#variable_conflict use_column
BEGIN
    RETURN {{ sql("graph.spelled", node="wd_node") }};
END
$$;

-- name: public_options
-- Not being STRICT lets the planner write such a function into the query. A body in this form holds on to the
-- functions that it calls, and so follows them if the schema is renamed.
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC

-- name: functions_of
-- How the names of a graph's own functions begin. The graph is looked for in our schema, and then in those
-- that follow it on the search path.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_functions_of(
    wd_graph_name text, {{ sql("trust.home_argument") }}
)
RETURNS text
LANGUAGE plpgsql STABLE STRICT PARALLEL SAFE
AS $$
DECLARE
    -- As own_prefix in spelling.py makes it.
    wd_prefix text :=
        'weakdom_g' || left(encode(sha256(convert_to(wd_graph_name, 'UTF8')), 'hex'), 12) || '_';
    wd_path text[] := current_schemas(FALSE);
    wd_schema text;
BEGIN
    {{ sql("trust.check_home") }};
    FOREACH wd_schema IN ARRAY CAST({{ literal(schema) }} AS text)
        || wd_path[array_position(wd_path, {{ literal(schema) }}) + 1 : ]
    LOOP
        IF to_regproc(format('%I.%sbuild', wd_schema, wd_prefix)) IS NOT NULL THEN
            RETURN format('%I.%s', wd_schema, wd_prefix);
        END IF;
    END LOOP;
    PERFORM {{ home }}.weakdom_no_graph(wd_graph_name);
END
$$;

-- name: call
-- The function `name`, which calls a function of a graph's. `wd_functions` is from weakdom_functions_of, and
-- `wd_name` is the rest of the name. The other `arguments` are passed on, after the build.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_call_{{ name }}(
    wd_functions text, wd_name text{{ ", " if arguments }}{{ arguments | join(", ") }}
)
RETURNS TABLE ({{ columns }})
LANGUAGE plpgsql STABLE PARALLEL SAFE COST 10 ROWS 100
AS $$
BEGIN
    IF wd_functions IS NOT NULL THEN
        RETURN QUERY EXECUTE format(
            'SELECT * FROM %1$s%2$s(%1$sbuild(){% for _ in arguments %}, ${{ loop.index }}{% endfor %})',
            wd_functions, wd_name
        ){% for _ in arguments %}{{ " USING " if loop.first else ", " }}${{ loop.index + 2 }}{% endfor %};
    END IF;
END
$$
