-- A graph's functions of the formats 0001 and 0002, which a view or a policy of the user's may call. Each
-- keeps its signature, and gets one of these queries as its body. former.py says which.

-- name: replace
CREATE OR REPLACE FUNCTION {{ home }}.{{ name }}({{ arguments }})
RETURNS {{ result }}
{{ sql("functions.public_options") }}
    {{ sql("former." ~ body) }};
END;

-- name: build
-- The old expressions read labels by the old rules, so they are told that there are none.
SELECT 0

-- name: ready
SELECT {{ own }}build()

-- name: search
SELECT {{ own }}reaches($1, $2, $3)

-- name: rows_search_down
SELECT TRUE

-- name: rows_search_up
SELECT TRUE

-- name: reaches
SELECT {{ own }}reaches({{ own }}build(), $1, $2)

-- name: down
SELECT * FROM {{ own }}down({{ own }}build(), $1, $2, $3)

-- name: up
SELECT * FROM {{ own }}up({{ own }}build(), $1, $2, $3)

-- name: descendants
SELECT * FROM {{ own }}down({{ own }}build(), $1, $2, NULL)

-- name: ancestors
SELECT * FROM {{ own }}up({{ own }}build(), $1, $2, NULL)

-- name: distance
SELECT {{ own }}distance({{ own }}build(), $1, $2)

-- name: between
SELECT * FROM {{ own }}between({{ own }}build(), $1, $2)

-- name: common_ancestors
SELECT * FROM {{ own }}common_ancestors({{ own }}build(), $1)

-- name: lowest_common_ancestors
SELECT * FROM {{ own }}lowest_common_ancestors({{ own }}build(), $1)

-- name: roots
SELECT * FROM {{ own }}roots({{ own }}build())

-- name: leaves
SELECT * FROM {{ own }}leaves({{ own }}build())

-- name: closure
SELECT * FROM {{ own }}closure({{ own }}build(), $1, $2, $3, $4)
