-- The graph as its tables hold it today, whatever the labels say.
--
-- A test of one row is written as a subquery with a LIMIT, and not with EXISTS. PostgreSQL then probes an
-- index each time, where it might have hashed the whole table.

-- name: has_edge
-- Whether an edge leads from the node `source` to the node `target`.
(
{% for link in links %}
    {{ "OR " if not loop.first }}(
        SELECT 1
        FROM {{ link.table }} wd_edge
        WHERE {{ link.at("source", source) }}
            AND {{ link.leads("target", target) }}
        LIMIT 1
    ) IS NOT NULL
{% endfor %}
)

-- name: has_changed_edge
-- Whether the graph has the edge of the log's `row` now.
{{ sql("graph.has_edge", source=keys.read(row ~ ".source"), target=keys.read(row ~ ".target")) }}

-- name: has_node
-- Whether some row names `node`.
(FALSE
{% for table in tables %}
{% for end in table.ends | reverse %}
    OR (
        SELECT 1
        FROM {{ table.table }} wd_edge
        WHERE {{ table.at(end, node) }} AND {{ table.declares(end) }}
        LIMIT 1
    ) IS NOT NULL
{% endfor %}
{% endfor %}
)

-- name: nodes
-- Every node, once.
{% for table in tables %}
{{ "UNION" if not loop.first }}
{% for end in table.ends %}
{{ "UNION " if not loop.first }}SELECT {{ table.node(end) }} AS node
FROM {{ table.table }} wd_edge
WHERE {{ table.declares(end) }}
{% endfor %}
{% endfor %}

-- name: spelled
-- `node` as it is given to the user. Where keys ignore case, labels hold them in lower case, so this looks up
-- how a table spells it.
{% if keys.ignores_case %}
coalesce(
{% for link in links %}
{% for end in ("target", "source") %}
    (
        SELECT {{ link.node(end, keep_case=true) }}
        FROM {{ link.table }} wd_edge
        WHERE {{ link.at(end, node) }} AND {{ link.belongs() }}
        LIMIT 1
    ),
{% endfor %}
{% endfor %}
    {{ node }}
)
{% else %}
{{ node }}
{% endif %}

-- name: is_pending
-- Whether the log has a change.
EXISTS (SELECT 1 FROM {{ home }}.weakdom_change WHERE graph_id = {{ graph.id }})
