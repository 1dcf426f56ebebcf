-- Which of our objects a schema has.

-- name: stamp
SELECT version_num FROM {{ home }}.weakdom_version;
