-- The way from a graph's name to its own functions, for the public functions of public.sql.

-- name: functions_of
-- How the names of a graph's own functions begin. The graph is looked for in our schema, and then in those
-- that follow it on the search path.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_functions_of(
    wd_graph_name text, {{ sql("shared.home_argument") }}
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
    {{ sql("shared.check_home") }};
    FOREACH wd_schema IN ARRAY CAST({{ literal(schema) }} AS text)
        || wd_path[array_position(wd_path, {{ literal(schema) }}) + 1 : ]
    LOOP
        IF to_regproc(format('%I.%sready', wd_schema, wd_prefix)) IS NOT NULL THEN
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
            'SELECT * FROM %1$s%2$s(%1$sready(){% for _ in arguments %}, ${{ loop.index }}{% endfor %})',
            wd_functions, wd_name
        ){% for _ in arguments %}{{ " USING " if loop.first else ", " }}${{ loop.index + 2 }}{% endfor %};
    END IF;
END
$$

-- name: call_listing
{{ sql("dispatch.call", name="listing", arguments=["text[]", "boolean", "integer"], columns="node text") }};

-- name: call_depths
{{ sql("dispatch.call", name="depths", arguments=["text", "integer"], columns="node text, depth integer") }};

-- name: call_distance
{{ sql("dispatch.call", name="distance", arguments=["text", "text"], columns="distance integer") }};

-- name: call_between
{{ sql("dispatch.call", name="between", arguments=["text", "text"], columns="node text") }};

-- name: call_common
{{ sql("dispatch.call", name="common", arguments=["text[]"], columns="node text") }};

-- name: call_extremes
{{ sql("dispatch.call", name="extremes", arguments=[], columns="node text") }};

-- name: call_closure
{{ sql("dispatch.call", name="closure", arguments=["text[]", "text[]", "boolean", "integer"],
    columns="source text, target text, depth integer") }};
