-- Reading and writing spans for a catch-up. They are read as text with the two bounds of each.

-- name: read
-- The spans of each of :nodes.
SELECT wd_given.place, group_concat(
    {{ sql("labels.low", label="wd_label", way=way) }} || ' '
        || {{ sql("labels.high", label="wd_label", way=way) }}
)
FROM ({{ sql("json_keys.nodes", array=":nodes") }}) wd_given
{{ sql("labels.join", label="wd_label", build=":build", node="wd_given.node") }}
{{ sql("labels.join_spans", label="wd_label", way=way) }}
WHERE wd_label.{{ way }}_length > 0
GROUP BY wd_given.place;

-- name: covered
-- Each of :asked is a node and some bounds. This gives the spans of its children, but for those :skipped,
-- that lie between the first bound and the last. A label's own row may have its only span.
{% set next = step(way, "wd_asked.node") %}
WITH wd_asked AS MATERIALIZED (
    SELECT wd_given.key AS place, {{ keys.normal("(wd_given.value ->> 0)") }} AS node,
        wd_given.value ->> '$[1][0]' AS low, wd_given.value ->> '$[1][#-1]' AS high
    FROM json_each(:asked) wd_given
)
SELECT wd_asked.place, group_concat(coalesce(
    (
        SELECT group_concat((wd_span.high - wd_span.length) || ' ' || wd_span.high)
        FROM weakdom_span wd_span
        WHERE wd_span.build_id = wd_label.build_id
            AND wd_span.owner = {{ "-1 - " if way == up }}wd_label.{{ way }}_position
            AND wd_span.high > wd_asked.low AND wd_span.high < wd_asked.high + wd_label.{{ way }}_length
            AND wd_span.high - wd_span.length < wd_asked.high
    ),
    CASE WHEN wd_label.{{ way }}_length > 0 AND wd_label.{{ way }}_high > wd_asked.low
        AND wd_label.{{ way }}_high - wd_label.{{ way }}_length < wd_asked.high
        THEN (wd_label.{{ way }}_high - wd_label.{{ way }}_length) || ' ' || wd_label.{{ way }}_high
    END
))
FROM wd_asked
{{ next.join }}
{{ sql("labels.join", label="wd_label", build=":build", node=next.node) }}
WHERE +wd_label.node NOT IN (SELECT node FROM ({{ sql("json_keys.nodes", array=":skipped") }}))
GROUP BY wd_asked.place;

-- name: write_labels
-- Each of :rows is an object with a node and some of the `columns`. Those that it lacks stay as they are.
INSERT INTO weakdom_label (build_id, node, {{ columns | join(", ") }})
SELECT :build, {{ keys.read("(value ->> 'node')") }}
{% for column in columns %}
    , value ->> '{{ column }}'
{% endfor %}
FROM json_each(:rows)
WHERE TRUE
ON CONFLICT (build_id, node) DO UPDATE SET
{% for column in columns %}
    {{ column }} = coalesce(excluded.{{ column }}, {{ column }}){{ "," if not loop.last }}
{% endfor %};

-- name: remove
DELETE FROM weakdom_span
WHERE build_id = :build AND (owner, high) IN (SELECT value ->> 0, value ->> 1 FROM json_each(:rows));

-- name: add
INSERT INTO weakdom_span (build_id, owner, high, length)
SELECT :build, value ->> 0, value ->> 1, value ->> 2 FROM json_each(:rows);
