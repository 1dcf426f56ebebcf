-- The life of a build: claimed, filled, put in service, swept away. builds.py gives the order.

-- name: add
INSERT INTO {{ home }}.weakdom_build (graph_id, cyclic, nodes, ways, spacing)
VALUES ({{ graph.id }}, :cyclic, :nodes, :ways, :spacing)
RETURNING id;

-- name: claim
-- Changes no row if another build went into service after this one read the edges.
UPDATE {{ home }}.weakdom_graph
SET claim_id = :build
WHERE id = {{ graph.id }} AND coalesce(current_build, 0) = :replaces;

-- name: release_claim
UPDATE {{ home }}.weakdom_graph
SET claim_id = NULL
WHERE id = {{ graph.id }} AND claim_id = :build;

-- name: set_record
UPDATE {{ home }}.weakdom_build
SET record = :record
WHERE id = :build;

-- name: put_in_service
UPDATE {{ home }}.weakdom_graph
SET current_build = :build, claim_id = NULL, edition = :edition
WHERE id = {{ graph.id }};

-- name: leftovers
-- The builds that are neither in service nor claimed, of this graph and of any whose row was deleted.
SELECT id
FROM {{ home }}.weakdom_build build
WHERE (graph_id = {{ graph.id }} OR graph_id NOT IN (SELECT id FROM {{ home }}.weakdom_graph))
    AND NOT EXISTS (
        SELECT 1
        FROM {{ home }}.weakdom_graph graph
        WHERE graph.id = build.graph_id AND build.id IN (graph.current_build, graph.claim_id)
    );

-- name: delete_some
-- Deletes about :rows of a build's rows from `table`, which has an index on build_id and `column`.
DELETE FROM {{ home }}.{{ table }}
WHERE build_id = :build AND {{ column }} IS NOT NULL AND {{ column }} <= (
    SELECT max({{ column }})
    FROM (
        SELECT {{ column }}
        FROM {{ home }}.{{ table }}
        WHERE build_id = :build AND {{ column }} IS NOT NULL
        ORDER BY {{ column }}
        LIMIT :rows
    ) first_rows
);

-- name: forget
DELETE FROM {{ home }}.weakdom_build WHERE id = :build;

-- name: forget_touched
-- Takes every build that is gone, since a slow transaction can still add ranges to one.
DELETE FROM {{ home }}.weakdom_touched
WHERE build_id NOT IN (SELECT id FROM {{ home }}.weakdom_build);
