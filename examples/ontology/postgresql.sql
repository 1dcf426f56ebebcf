-- The samples with any kind of infection. After tables.sql, run:
--
--   weakdom attach terms --table relation --source parent --target child --where kind=is_a
--   weakdom build terms
--   psql -At -f postgresql.sql
SELECT id, term FROM sample WHERE term IN (SELECT node FROM weakdom_descendants('terms', 'infection')) ORDER BY id;
