{# Descendants and ancestors. The *cone* of a listing is the union of its starts' spans.

   If no changed edge leaves the cone, the listing is the cone. Otherwise it is the untouched part of the cone,
   and whatever a walk finds from there. That walk enters by a *doubt*: a touched node of the cone, or the far end
   of a changed edge that leaves it. It never comes out again, since all that a touched node leads to is touched.
   Where the doubts would cost more than a plain walk, or the labels may not be used, a plain walk answers. #}

{% set t = use("terms") %}
{% set trust = use("trust") %}
{% set labels = use("labels") %}
{% set walks = use("walks") %}

{# Costs, in steps of a plain walk: to set up for doubts, to take in one more start, and to settle a doubt. #}
{% set setup_cost, start_cost, doubt_cost = 128, 8, 4 %}

{% macro join_changes(build, way, low, high) -%}
{{ t.join_by_row("CROSS", ours ~ "change", "wd_c", "wd_c.graph_id = " ~ graph.id ~ " AND wd_c.build_id = " ~ build
    ~ " AND wd_c." ~ way ~ "_position >= " ~ low ~ " AND wd_c." ~ way ~ "_position < " ~ high, "change_" ~ way) }}
{%- endmacro %}

{# A doubt is settled by the edges that lead to it, and a hub has too many. #}
{% macro is_hub(way, node) -%}
EXISTS (SELECT 1 {{ walks.edges_from(t.back[way], node) }} LIMIT 1 OFFSET 32)
{%- endmacro %}

{# Joins as wd_p the labels of the nodes with an edge to a doubt. #}
{% macro join_entries(build, way, node) -%}
{{ t.join_edges(t.back[way], k.values(node)) }} {{ t.join_label("CROSS", "wd_p", build, e.node("wd_e", t.near[way])) }}
{%- endmacro %}

{# Among several starts, one is listed only if another leads to it. So the listing begins at their neighbours... #}
{% macro neighbours(way, starts) -%}
SELECT {{ e.node("wd_e", t.far[way]) }} AS node FROM {{ starts }} wd_u {{ t.join_edges(way, k.values("wd_u.node")) }}
{%- endmacro %}

{# ...and drops a start that it reached from that start alone, round a cycle. An untouched node is on no new one. #}
{% macro is_listed(way, node, starts, build, limit) -%}
{% set other = walks.node() ~ " <> " ~ node ~ " AND " ~ walks.node() ~ " IN (SELECT node FROM " ~ starts ~ ")" %}
CASE WHEN {{ node }} NOT IN (SELECT node FROM {{ starts }}) THEN {{ t.yes }}
    WHEN (SELECT NOT wd_d.cyclic AND ({{ labels.holds_for("wd_p", "wd_p") }})
        FROM {{ ours }}build wd_d {{ t.join_label("CROSS", "wd_p", "wd_d.id", node) }} WHERE wd_d.id = {{ build }}) THEN {{ t.yes }}
    {% if way == graph.lean %}
    WHEN NOT {{ walks.finds(way, e.node("wd_x", t.far[way]), walks.node() ~ " = " ~ node, 512, walks.edges_from(way, node, "wd_x")) }} THEN {{ t.yes }}
    {% endif %}
    ELSE EXISTS (WITH RECURSIVE {{ walks.by_depth("wd_walk", t.back[way], node, limit=limit) if limit else walks.plain("wd_walk", t.back[way], node) }}
        SELECT 1 FROM wd_walk wd_w WHERE {{ other }}) END
{%- endmacro %}

{# PostgreSQL: the body of a graph's function (starts, include_self, max_depth). #}
{% macro scan(way, cone) -%}
SELECT wd_l.node FROM unnest({{ cone }}) wd_s {{ t.join_range("CROSS", "wd_l", "wd_build", way, "lower(wd_s)", "upper(wd_s)") }}
{%- endmacro %}

{% macro give(query) -%}
RETURN QUERY SELECT {{ t.spelled("wd_f.node") }} FROM ({{ query }}) wd_f WHERE wd_f.node IS DISTINCT FROM wd_hidden;
{%- endmacro %}

{% macro walked(walk) -%}
WITH RECURSIVE {{ walk }} SELECT {{ walks.node() }} AS node FROM wd_walk wd_w
{%- endmacro %}

{# These spare a call of `ready` while the table has the columns and the file that it was sealed with. A walk has locked it. #}
{% macro before_walk() -%}
IF wd_fits IS NULL THEN
    SELECT wd_g.file_id, {{ trust.has_same_columns() }} INTO wd_file, wd_fits FROM {{ ours }}graph wd_g WHERE {{ t.this_graph("wd_g.") }};
END IF;
IF wd_fits IS NOT TRUE THEN PERFORM {{ own }}ready({{ own }}build()); END IF;
{%- endmacro %}

{% macro after_walk() -%}
IF ({{ trust.has_same_file("wd_file") }}) IS NOT TRUE THEN PERFORM {{ own }}ready(0); END IF;
{%- endmacro %}

{% set listing_variables = "wd_file bigint; wd_fits boolean; wd_starts text[]; wd_hidden text; wd_doubts text[]; wd_cone int4multirange; wd_touched int4multirange;
    wd_build integer; wd_size bigint; wd_labelled bigint := 1; wd_complete boolean;" %}

{% macro function_body(way) %}
{% set starts = "(SELECT unnest(wd_starts) AS node)" %}
{% set label_of = "wd_l.build_id = (SELECT serving_id FROM " ~ ours ~ "graph WHERE id = " ~ graph.id ~ ") AND wd_l.node" %}
    IF cardinality($1) = 1 THEN
        wd_starts := array_remove(ARRAY[{{ k.normal("$1[array_lower($1, 1)]") }}], NULL);
    ELSE
        wd_starts := array_remove(ARRAY(SELECT DISTINCT {{ k.normal("wd_u") }} FROM unnest($1) wd_u), NULL);
    END IF;
    IF $2 IS NULL OR $3 < 0 THEN
        RETURN;
    ELSIF NOT $2 AND cardinality(wd_starts) > 1 THEN
        {{ before_walk() }}
        RETURN QUERY SELECT wd_f.node FROM {{ own }}{{ way }}(ARRAY({{ neighbours(way, starts) }}), true, $3 - 1) wd_f
        WHERE {{ is_listed(way, k.normal("wd_f.node") if k.ignores_case else k.read("wd_f.node"), starts ~ " wd_u", trust.build(), "$3") }};
        RETURN;
    END IF;
    wd_hidden := CASE WHEN NOT $2 THEN wd_starts[1] END;
    IF $3 IS NOT NULL THEN
        {{ before_walk() }}
        {{ give(walked(walks.by_depth("wd_walk", way, "wd_u", "FROM unnest(wd_starts) wd_u", "$3"))) }}
        {{ after_walk() }}
        RETURN;
    ELSIF cardinality(wd_starts) = 1 THEN
        SELECT wd_l.{{ way }}_spans, wd_l.{{ way }}_size, wd_l.{{ way }}_complete, wd_g.file_id, {{ trust.has_same_columns() }}
        INTO wd_cone, wd_size, wd_complete, wd_file, wd_fits
        FROM {{ ours }}graph wd_g LEFT JOIN {{ ours }}label wd_l ON wd_l.build_id = wd_g.serving_id AND wd_l.node = wd_starts[1] COLLATE "C"
        WHERE {{ t.this_graph("wd_g.") }};
    ELSE
        WITH wd_l AS MATERIALIZED (SELECT wd_l.* FROM unnest(wd_starts) wd_u {{ t.join_by_row("CROSS", ours ~ "label", "wd_l", label_of ~ ' = wd_u COLLATE "C"') }})
        SELECT (SELECT range_agg(wd_s) FROM wd_l, unnest(wd_l.{{ way }}_spans) wd_s), sum({{ way }}_size), bool_and({{ way }}_complete), count(*)
        INTO wd_cone, wd_size, wd_complete, wd_labelled FROM wd_l;
    END IF;
    {# Checking that the labels may be used costs as much as a short walk. #}
    IF wd_complete AND wd_size > {{ 0 if t.near[way] in e.unindexed else 32 }} THEN wd_build := {{ own }}build(); END IF;
    IF wd_build > 0 THEN
        IF wd_labelled = cardinality(wd_starts) AND (NOT {{ trust.is_pending() }}
            OR NOT EXISTS (SELECT FROM unnest(wd_cone) wd_s {{ join_changes("wd_build", way, "lower(wd_s)", "upper(wd_s)") }})) THEN
            {{ give(scan(way, "wd_cone")) }}
            RETURN;
        END IF;
        {% if not e.unindexed %}
        IF wd_size >= {{ setup_cost }} + {{ start_cost }} * cardinality(wd_starts) THEN
            wd_touched := wd_cone * (SELECT coalesce(range_agg(int4range(wd_t.low, wd_t.high)), '{}') FROM unnest(wd_cone) wd_s
                {{ t.join_by_row("CROSS", ours ~ "touched", "wd_t",
                    labels.ranges("wd_build", way) ~ " AND wd_t.high > lower(wd_s) AND wd_t.high <= " ~ labels.bucket_end("(upper(wd_s) - 1)")) }});
            wd_size := (SELECT sum(upper(wd_s) - lower(wd_s)) FROM unnest(wd_cone) wd_s) / {{ doubt_cost }};
            wd_cone := wd_cone - wd_touched;
            wd_doubts := ARRAY({{ scan(way, "wd_touched") }} UNION ALL
                SELECT wd_c.{{ t.far[way] }} FROM unnest(wd_cone) wd_s {{ join_changes("wd_build", way, "lower(wd_s)", "upper(wd_s)") }} LIMIT wd_size);
            IF cardinality(wd_doubts) < wd_size AND NOT EXISTS (SELECT FROM unnest(wd_doubts) wd_u WHERE {{ is_hub(way, "wd_u") }}) THEN
                {{ give(scan(way, "wd_cone")) }}
                wd_starts := ARRAY(
                    SELECT wd_u FROM unnest(wd_starts) wd_u {{ t.join_label("LEFT", "wd_p", "wd_build", 'wd_u COLLATE "C"') }}
                    WHERE (wd_cone @> wd_p.{{ way }}_position) IS NOT TRUE
                    UNION ALL SELECT wd_u FROM unnest(wd_doubts) wd_u {{ join_entries("wd_build", way, "wd_u") }}
                    WHERE wd_cone @> wd_p.{{ way }}_position);
            END IF;
        END IF;
        {% endif %}
    END IF;
    {{ before_walk() }}
    {{ give(walked(walks.plain("wd_walk", way, "wd_u", "FROM unnest(wd_starts) wd_u"))) }}
    {{ after_walk() }}
{% endmacro %}

{# SQLite: the build in service, which is checked only once a listing has found a label that it could use. #}
{% macro serving() -%}
coalesce((SELECT coalesce(wd_g.serving_id, 0) FROM weakdom_graph wd_g WHERE {{ t.this_graph("wd_g.") }}), {{ trust.no_graph() }})
{%- endmacro %}

{# SQLite has no procedures and no lateral join, but json_each can stand in for both. A listing first works
   out a JSON array of nodes and of spans, which differ by their JSON type, and then scans the spans. Nesting
   is kept shallow, since SQLite before 3.46 parses only so deep, and the user's statement adds to it. #}
{% set span_type = "text" if k.integers else "integer" %}

{% macro packed(low, high) -%}
CAST({{ low }} << 32 | {{ high }} AS {{ span_type }})
{%- endmacro %}

{% set low, high = "(wd_r.value >> 32)", "(wd_r.value & 4294967295)" %}

{% macro join_seeds(kind, seeds) -%}
json_each({{ seeds }}) wd_i {{ t.join_label(kind, "wd_o", "wd_q.build", "+wd_i.value") }}
{%- endmacro %}

{# The touched ranges that end after the start of the span wd_r, up to `last`. As one range, it invites no Bloom filter. #}
{% macro join_touched(way, last) -%}
{% set key, prefix = "(wd_t.build_id, wd_t.way, wd_t.high)", "(wd_q.build, " ~ labels.way_number[way] ~ ", " %}
CROSS JOIN weakdom_touched wd_t ON {{ key }} > {{ prefix }}{{ low }}) AND {{ key }} <= {{ prefix }}{{ last }})
{%- endmacro %}

{# The cone as disjoint spans. #}
{% macro own_spans(way) -%}
(SELECT json_group_array({{ caller(labels.low("wd_a", way), labels.high("wd_a", way)) }}) FROM (SELECT 1) {{ labels.join_spans("wd_a", way) }})
{%- endmacro %}

{% macro merged(way, seeds) -%}
(SELECT json_group_array(low << 32 | high) FROM (
    SELECT max({{ labels.low("wd_o", way) }}, coalesce(max({{ labels.high("wd_o", way) }}) OVER wd_earlier, 0)) AS low, {{ labels.high("wd_o", way) }} AS high
    FROM {{ join_seeds("CROSS", seeds) }} {{ labels.join_spans("wd_o", way) }}
    WINDOW wd_earlier AS (ORDER BY {{ labels.low("wd_o", way) }} ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)) WHERE low < high)
{%- endmacro %}

{# The untouched part of the cone in wd_k.value and the walk from its doubts, or NULL if those cost too much. #}
{% macro mended(way, seeds) -%}
{% set build, cone = "wd_q.build", "json_each(wd_k.value) wd_r" %}
{% set last %}coalesce((SELECT min(wd_t.high) FROM weakdom_touched wd_t WHERE {{ labels.ranges(build, way) }} AND wd_t.high >= {{ high }}), {{ high }}){% endset %}
(WITH RECURSIVE wd_doubt(node) AS NOT MATERIALIZED (
    SELECT +wd_l.node FROM {{ cone }} {{ join_touched(way, last) }}
    {{ t.join_range("CROSS", "wd_l", build, way, "max(wd_t.low, " ~ low ~ ")", "min(wd_t.high, " ~ high ~ ")") }}
    UNION ALL SELECT {{ k.read("wd_c." ~ t.far[way]) }} FROM {{ cone }} {{ join_changes(build, way, low, high) }}),
wd_entry(node) AS (
    SELECT +wd_i.value FROM {{ join_seeds("LEFT", seeds) }} WHERE NOT coalesce({{ labels.is_untouched("wd_o", way) }}, 0)
    UNION ALL SELECT wd_u.node FROM wd_doubt wd_u {{ join_entries(build, way, "wd_u.node") }} CROSS JOIN {{ join_seeds("CROSS", seeds) }}
    WHERE {{ labels.is_untouched("wd_p", way) }} AND {{ labels.covers("wd_o", way, "wd_p." ~ way ~ "_position") }}),
{{ walks.plain("wd_walk", way, "wd_u.node", "FROM wd_entry wd_u") }},
wd_open(low, high) AS (
    SELECT {{ low }}, {{ high }} FROM {{ cone }}
    UNION ALL SELECT wd_t.high, {{ high }} FROM {{ cone }}
    {{ join_touched(way, high ~ " - 1") }}),
wd_kept(low, high) AS (SELECT wd_u.low, min(wd_u.high, {{ labels.next_touched(build, way, "wd_u.low") }}) FROM wd_open wd_u),
wd_item(item) AS (SELECT {{ packed("low", "high") }} FROM wd_kept WHERE low < high UNION ALL SELECT {{ walks.node() }} FROM wd_walk wd_w)
SELECT CASE WHEN (SELECT count(*) FROM wd_doubt) * ({{ doubt_cost - 1 }} + json_array_length({{ seeds }})) < (SELECT total({{ high }} - {{ low }}) FROM {{ cone }})
    AND NOT EXISTS (SELECT 1 FROM wd_doubt wd_u WHERE {{ is_hub(way, "wd_u.node") }}) THEN (SELECT json_group_array(item) FROM wd_item) END)
{%- endmacro %}

{% macro gathered(walk) -%}
(WITH RECURSIVE {{ walk }} SELECT json_group_array({{ walks.node() }}) FROM wd_walk wd_w)
{%- endmacro %}

{% macro found(limit) -%}
{{ "+wd_j.value" if limit else "coalesce(wd_l.node, wd_j.value)" }}
{%- endmacro %}

{# Joins `found` to wd_q, whose column start is a node or, if `many`, a JSON array of nodes. It includes those. #}
{% macro join_found(way, many, limit) -%}
{% set seeds = "wd_q.start" if many else "json_array(wd_q.start)" %}
{% set node, source = ("+wd_i.value", "FROM json_each(wd_q.start) wd_i") if many else ("wd_q.start", "") %}
{% if limit %}
CROSS JOIN json_each(CASE WHEN coalesce({{ limit }}, 0) >= 0 THEN {{ gathered(walks.by_depth("wd_walk", way, node, source, limit)) }} END) wd_j
{% else %}
{% if many %}
CROSS JOIN json_each(json_array(CASE WHEN {{ 0 if e.unindexed else 1 }} AND (
    SELECT total(wd_o.{{ way }}_size) >= {{ setup_cost }} + {{ start_cost }} * count(*) AND min(wd_o.{{ way }}_complete) FROM {{ join_seeds("LEFT", seeds) }})
    AND {{ trust.build() }} > 0
{% else %}
{{ t.join_label("LEFT", "wd_a", "wd_q.build", "wd_q.start") }}
CROSS JOIN json_each(json_array(CASE WHEN NOT coalesce(wd_a.{{ way }}_complete, 0) OR {{ trust.build() }} = 0 THEN NULL
    WHEN NOT {{ trust.is_pending() }} OR NOT EXISTS (SELECT 1 FROM (SELECT 1) {{ labels.join_spans("wd_a", way) }}
        {{ join_changes("wd_q.build", way, labels.low("wd_a", way), labels.high("wd_a", way)) }}) THEN 0
    WHEN {{ 0 if e.unindexed else 1 }} AND wd_a.{{ way }}_size >= {{ setup_cost + start_cost }} AND {{ labels.is_untouched("wd_a", way) }}
{% endif %}
    THEN {% if many %}{{ merged(way, seeds) }}{% else %}{% call(low, high) own_spans(way) %}{{ low }} << 32 | {{ high }}{% endcall %}{% endif %} END)) wd_k
CROSS JOIN json_each(coalesce(CASE wd_k.type WHEN 'null' THEN NULL
    {% if not many %}
    WHEN 'integer' THEN {% call(low, high) own_spans(way) %}{{ packed(low, high) }}{% endcall %}

    {% endif %}
    ELSE {{ mended(way, seeds) }} END,
    {{ gathered(walks.plain("wd_walk", way, node, source)) }})) wd_j
{{ t.join_range("LEFT", "wd_l", "CASE wd_j.type WHEN '" ~ span_type ~ "' THEN wd_q.build END", way, "wd_j.value >> 32", "wd_j.value & 4294967295") }}
{% endif %}
{%- endmacro %}

{# A query for the column node, or for the user's columns if `shown`. `start` is a node or, if `many`, a query
   for the column node. `limit` is an expression for the greatest depth, or none.

   LIMIT -1 keeps SQLite from merging this into a join, where it might run once for each row. #}
{% macro nodes(way, many, start, include_self, limit, shown=false) -%}
{% set node = "wd_f.node" if pg else found(limit) %}
{% set result = t.shown(node, "node") if shown else node ~ " AS node" %}
{% if pg %}
SELECT {{ result }} FROM {{ own }}{{ way }}({{ t.array(start, many) }},
    {{ t.yes if include_self else t.no }}, {{ limit or "NULL" }}) wd_f
{% elif many %}
WITH wd_trusted(build) AS (SELECT {{ trust.build() }}), wd_given AS ({{ start }}), wd_start AS (SELECT node FROM wd_given WHERE node IS NOT NULL)
SELECT {{ result }} FROM (SELECT {{ serving() }} AS build,
    (SELECT json_group_array(node) FROM {{ "wd_start" if include_self else "(" ~ neighbours(way, "wd_start") ~ ")" }}) AS start) wd_q
{{ join_found(way, true, limit ~ " - 1" if limit and not include_self else limit) }}
{% if not include_self %}WHERE {{ is_listed(way, node, "wd_start", "(SELECT build FROM wd_trusted)", limit) }}{% endif %} LIMIT -1
{% else %}
SELECT {{ result }} FROM (SELECT {{ serving() }} AS build, {{ start }} AS start) wd_q
{{ join_found(way, false, limit) }}
WHERE {{ "wd_q.start IS NOT NULL" if include_self else node ~ " <> wd_q.start" }} LIMIT -1
{% endif %}
{%- endmacro %}

{# A query for the node and depth of all that one start leads to, itself included, nearest first. #}
{% macro depths(way, start, limit) -%}
WITH RECURSIVE {{ walks.by_depth("wd_walk", way, start, "WHERE " ~ start ~ " IS NOT NULL" ~ (" AND coalesce(" ~ limit ~ ", 0) >= 0" if limit else ""), limit) }}
SELECT {{ walks.node() }} AS node, {{ walks.depth() }} AS depth FROM wd_walk wd_w
{%- endmacro %}

{# A query for each start of the query `starts`, each node that it leads to, and perhaps that node's depth. #}
{% macro pairs(way, starts, with_depth, limit) -%}
{% set distinct = "node AS start FROM (" ~ starts ~ ") wd_u WHERE node IS NOT NULL) wd_q" %}
{% if pg %}
SELECT wd_q.start, {{ k.normal("wd_f.node") if k.ignores_case else k.read("wd_f.node") }} AS node, {{ "wd_f.depth" if with_depth else "CAST(NULL AS integer)" }} AS depth
FROM (SELECT DISTINCT {{ distinct }},
    {{ own }}{{ way }}{{ "_depths(wd_q.start" if with_depth else "(ARRAY[wd_q.start], true" }}, {{ limit or "NULL" }}) wd_f
{% elif with_depth %}
SELECT wd_q.start, {{ k.read("wd_j.key") }} AS node, wd_j.value AS depth FROM (SELECT DISTINCT {{ serving() }} AS build, {{ distinct }}
CROSS JOIN json_each((SELECT json_group_object(CAST(node AS text), depth) FROM ({{ depths(way, "wd_q.start", limit) }}))) wd_j
{% else %}
SELECT wd_q.start, {{ found(limit) }} AS node, NULL AS depth FROM (SELECT DISTINCT {{ serving() }} AS build, {{ distinct }}
{{ join_found(way, false, limit) }}
{% endif %}
{%- endmacro %}
