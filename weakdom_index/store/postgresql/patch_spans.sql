-- Reading and writing spans for a catch-up. They are read as text with the two bounds of each.

-- name: read
-- The spans of each of :nodes.
SELECT wd_given.place, CAST(wd_label.{{ way }}_spans AS text)
FROM ({{ sql("json_keys.nodes", array=":nodes") }}) wd_given
{{ sql("labels.join", label="wd_label", build=":build", node="wd_given.node") }};

-- name: covered
-- Each of :asked is a node and some bounds. This gives those of their positions that lie in the spans of its
-- children, but for those :skipped.
{% set next = step(way, "wd_asked.node") %}
WITH wd_asked AS MATERIALIZED (
    SELECT wd_item.ordinality - 1 AS place, {{ keys.normal("(wd_item.value ->> 0)") }} AS node, (
        SELECT range_agg(
            int4range(CAST(wd_bounds ->> wd_low AS integer), CAST(wd_bounds ->> wd_low + 1 AS integer))
        )
        FROM generate_series(0, jsonb_array_length(wd_bounds) - 1, 2) wd_low
    ) AS spans
    FROM jsonb_array_elements(CAST(:asked AS jsonb)) WITH ORDINALITY wd_item
    CROSS JOIN LATERAL (SELECT wd_item.value -> 1 OFFSET 0) wd_part(wd_bounds)
)
SELECT wd_asked.place, (
    SELECT CAST(range_agg(wd_span) AS text)
    FROM (SELECT) wd_once
    {{ next.join }}
    {{ sql("labels.join", label="wd_label", build=":build", node=next.node) }}
    CROSS JOIN unnest(wd_label.{{ way }}_spans * wd_asked.spans) wd_span
    WHERE wd_label.{{ way }}_spans && wd_asked.spans
        AND wd_label.node NOT IN (
            SELECT node FROM ({{ sql("json_keys.nodes", array=":skipped") }}) wd_skipped
        )
)
FROM wd_asked;

-- name: write_labels
-- Each of :rows is an object with a node and some of the `columns`. Those that it lacks stay as they are.
-- For spans it has only the positions that come or go. Near the root of a large graph a label has tens of
-- thousands of spans, and PostgreSQL takes 2 µs to parse each.
INSERT INTO {{ home }}.weakdom_label AS wd_old (build_id, node, {{ columns | join(", ") }})
SELECT :build, node, {{ columns | join(", ") }}
FROM json_populate_recordset(CAST(NULL AS {{ home }}.weakdom_label), CAST(:rows AS json))
ON CONFLICT (node, build_id) DO UPDATE SET
{% for column in columns %}
{% set old, given = "wd_old." ~ column, "excluded." ~ column %}
{% set new = "(%s + %s) - (%s * %s)" % (old, given, old, given) if column.endswith("_spans") else given %}
    {{ column }} = coalesce({{ new }}, {{ old }}){{ "," if not loop.last }}
{% endfor %};
