-- How a graph's queries ask the labels (../labels.sql). On SQLite each test is written out where it is used.
-- postgresql/judge.sql has the same names.

-- name: join
-- Joins what the labels say of the nodes `source` and `target`, for the next four blocks to read.
{{ sql("labels.join_ends", build=build, source=source, target=target) }}

-- name: verdict
-- `is_sure` must be what judge.join was given, if anything.
{{ sql("labels.verdict", is_sure=is_sure) if is_sure is defined else sql("labels.verdict") }}

-- name: is_untouched
-- Whether the end that a walk in `way` heads for is untouched in that way.
{{ sql("labels.is_untouched", label="wd_" ~ way.far, way=way) }}

-- name: is_up_smaller
-- Whether the target has no more ancestors than the source has descendants, or NULL if the labels do not
-- tell.
wd_target.up_size <= wd_source.down_size

-- name: is_short
{{ sql("labels.is_short", way=way) }}

-- name: spare_walks
{{ sql("labels.spare_walks", build=build, both_ways=truth(both_ways)) }}

-- name: rule_out_cycle
{{ sql("labels.rule_out_cycle", build=build, node=node) }}

-- name: lead_far
{{ sql("labels.lead_far", build=build, node=node, way=way) }}

-- name: guide_rows
{{ sql("labels.guide_rows", build=build, node=node, way=way) }}
