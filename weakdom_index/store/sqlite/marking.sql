-- What all graphs share for writing the log (contents/log.sql), and the triggers on our own tables of
-- edges and nodes.
--
-- No statement of a trigger here can meet a conflict, since the OR clause of the user's statement would
-- decide what happens then.

-- name: label
-- Joins as wd_label the label of one `end` of the new change, if that is an edge.
weakdom_graph wd_graph
CROSS JOIN weakdom_label wd_label
    ON wd_graph.id = NEW.graph_id AND NEW.kind <> '*' AND NEW.source IS NOT NULL AND NEW.target IS NOT NULL
    AND wd_label.build_id = wd_graph.current_build
    AND wd_label.node = iif(wd_graph.key_type = 'int', CAST(NEW.{{ end }} AS integer), NEW.{{ end }})

-- name: place
-- Gives a new row its time, its build, and the positions by which listings find it.
CREATE TRIGGER weakdom_change_place AFTER INSERT ON weakdom_change
BEGIN
    UPDATE weakdom_change
    SET logged_at = coalesce(NEW.logged_at, {{ sql("log.now") }}),
        (build_id, edition) = (
            SELECT coalesce(max(current_build), 0), coalesce(max(edition), 0)
            FROM weakdom_graph
            WHERE id = NEW.graph_id AND NEW.kind <> '*'
        ),
        down_position = (
            SELECT wd_label.down_position
            FROM {{ sql("marking.label", end="source") }}
        ),
        up_position = (
            SELECT wd_label.up_position
            FROM {{ sql("marking.label", end="target") }}
        )
    WHERE id = NEW.id;
END;

-- name: touch (for each way)
-- Marks the far end of a new edge and all that it led to, unless that end is touched already. If its spans
-- are incomplete, any node may be touched. A span that lies within a touched range is passed over.
{% set low = sql("labels.low", label="wd_label", way=way) %}
{% set high = sql("labels.high", label="wd_label", way=way) %}
CREATE TRIGGER weakdom_change_touch_{{ way }} AFTER INSERT ON weakdom_change
WHEN (
    SELECT {{ sql("labels.is_untouched", label="wd_label", way=way) }}
    FROM {{ sql("marking.label", end=way.far) }}
)
BEGIN
    INSERT INTO weakdom_touched (build_id, way, low, high)
    SELECT DISTINCT build_id, {{ way.number }}, low, high
    FROM (
        SELECT wd_label.build_id,
            iif(wd_label.{{ way }}_complete, {{ low }}, 0) AS low,
            iif(wd_label.{{ way }}_complete, {{ high }}, 2147483647) AS high
        FROM {{ sql("marking.label", end=way.far) }}
        {{ sql("labels.join_spans", label="wd_label", way=way) }}
    ) wd_range
    WHERE low < {{ sql("labels.next_touched", build="wd_range.build_id", way_number=way.number,
        position="wd_range.high - 1") }};
END;

-- name: absorb
-- A new touched range takes the place of those that it contains.
CREATE TRIGGER weakdom_touched_absorb BEFORE INSERT ON weakdom_touched
BEGIN
    DELETE FROM weakdom_touched
    WHERE build_id = NEW.build_id AND way = NEW.way
        AND high > NEW.low AND high <= NEW.high AND low >= NEW.low;
END;

-- name: watch
-- One trigger on our `table`, which logs its `rows`. An import logs nothing.
CREATE TRIGGER {{ table }}_{{ event | lower }} AFTER {{ event }} ON {{ table }}
WHEN NOT EXISTS (SELECT 1 FROM weakdom_graph WHERE id = {{ rows[0] }}.graph_id AND importing)
BEGIN
{% for row in rows %}
    INSERT INTO weakdom_change (graph_id, kind, source, target)
{% if table == "weakdom_edge" %}
    VALUES ({{ row }}.graph_id, '{{ "+" if row == "NEW" else "-" }}', {{ row }}.source, {{ row }}.target);
{% else %}
    VALUES ({{ row }}.graph_id, '{{ "+" if row == "NEW" else "-" }}', {{ row }}.node, NULL);
{% endif %}
{% endfor %}
END

-- name: watch_insert (for each table)
{{ sql("marking.watch", table=table, event="INSERT", rows=["NEW"]) }};

-- name: watch_delete (for each table)
{{ sql("marking.watch", table=table, event="DELETE", rows=["OLD"]) }};

-- name: watch_update (for each table)
{{ sql("marking.watch", table=table, event="UPDATE", rows=["OLD", "NEW"]) }};
