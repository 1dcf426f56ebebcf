-- How SQLite holds a label's spans. The longest is in the label's own row. If there are several, all of them
-- are also rows of weakdom_span.

-- name: span_rows
-- Whether wd_span is a span of `label`.
wd_span.build_id = {{ label }}.build_id
    AND wd_span.owner = {{ "-1 - " if way == up }}{{ label }}.{{ way }}_position

-- name: join_spans
-- Gives a row for each span of `label`. Its positions run from labels.low up to, but not including, labels.high.
LEFT JOIN weakdom_span wd_span ON {{ sql("labels.span_rows", label=label, way=way) }}

-- name: low
coalesce(wd_span.high - wd_span.length, {{ label }}.{{ way }}_high - {{ label }}.{{ way }}_length)

-- name: high
coalesce(wd_span.high, {{ label }}.{{ way }}_high)
