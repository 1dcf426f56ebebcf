-- The functions that users call. Most are made once for each `type` of key, a KeyType of spelling.py, which
-- turns keys into text and back.

-- name: options
-- Not being STRICT lets the planner write such a function into the query. A body in this form holds on to the
-- functions that it calls, and so follows them if the schema is renamed.
LANGUAGE sql STABLE PARALLEL SAFE
BEGIN ATOMIC

-- name: listing (for each way and type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}s(
    graph text, start {{ type }}, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node {{ type }})
{{ sql("public.options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_listing(
        {{ home }}.weakdom_functions_of(graph), '{{ way }}',
        ARRAY[{{ type.text("start") }}], include_self, NULL
    ) listed;
END;

-- name: listing_to_depth (for each way and type)
-- max_depth has no default, or a call without it would fit both forms.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}s(
    graph text, start {{ type }}, include_self boolean, max_depth integer
)
RETURNS TABLE (node {{ type }})
{{ sql("public.options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_listing(
        {{ home }}.weakdom_functions_of(graph), '{{ way }}',
        ARRAY[{{ type.text("start") }}], include_self, max_depth
    ) listed;
END;

-- name: depths (for each way and type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ way.relative }}_depths(
    graph text, start {{ type }}, max_depth integer DEFAULT NULL, include_self boolean DEFAULT FALSE
)
RETURNS TABLE (node {{ type }}, depth integer)
{{ sql("public.options") }}
    SELECT {{ type.key("listed.node") }}, listed.depth
    FROM {{ home }}.weakdom_call_depths(
        {{ home }}.weakdom_functions_of(graph), 'depths_{{ way }}', {{ type.text("start") }}, max_depth
    ) listed
    WHERE include_self OR listed.depth > 0;
END;

-- name: distance (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_distance(graph text, source {{ type }}, target {{ type }})
RETURNS integer
{{ sql("public.options") }}
    SELECT distance
    FROM {{ home }}.weakdom_call_distance(
        {{ home }}.weakdom_functions_of(graph), 'distance',
        {{ type.text("source") }}, {{ type.text("target") }}
    );
END;

-- name: between (for each type)
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_between(graph text, source {{ type }}, target {{ type }})
RETURNS TABLE (node {{ type }})
{{ sql("public.options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_between(
        {{ home }}.weakdom_functions_of(graph), 'between',
        {{ type.text("source") }}, {{ type.text("target") }}
    ) listed;
END;

-- name: common
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ name }}(graph text, nodes {{ type }}[])
RETURNS TABLE (node {{ type }})
{{ sql("public.options") }}
    SELECT {{ type.key("listed.node") }}
    FROM {{ home }}.weakdom_call_common(
        {{ home }}.weakdom_functions_of(graph), '{{ name }}', {{ type.texts("nodes") }}
    ) listed;
END

-- name: common_ancestors (for each type)
{{ sql("public.common", name="common_ancestors", type=type) }};

-- name: lowest_common_ancestors (for each type)
{{ sql("public.common", name="lowest_common_ancestors", type=type) }};

-- name: closure (for each type)
-- Only the form for text can be called with no array, or such a call would fit them all.
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_closure(
    graph text,
    sources {{ type }}[]{{ " DEFAULT NULL" if type == "text" }},
    targets {{ type }}[] DEFAULT NULL,
    depths boolean DEFAULT FALSE,
    max_depth integer DEFAULT NULL
)
RETURNS TABLE (source {{ type }}, target {{ type }}, depth integer)
{{ sql("public.options") }}
    SELECT {{ type.key("listed.source") }}, {{ type.key("listed.target") }}, listed.depth
    FROM {{ home }}.weakdom_call_closure(
        {{ home }}.weakdom_functions_of(graph), 'closure',
        {{ type.texts("sources") }}, {{ type.texts("targets") }}, depths, max_depth
    ) listed;
END;

-- name: extremes (for each way)
{% set name = "roots" if way == up else "leaves" %}
CREATE OR REPLACE FUNCTION {{ home }}.weakdom_{{ name }}(graph text)
RETURNS TABLE (node text)
{{ sql("public.options") }}
    SELECT listed.node
    FROM {{ home }}.weakdom_call_extremes({{ home }}.weakdom_functions_of(graph), '{{ name }}') listed;
END;
