"""The samples with any kind of infection, from a client that knows nothing of weakdom. After tables.sql:

weakdom attach terms --table relation --source parent --target child --where kind=is_a
weakdom build terms
weakdom sql terms descendants | python sqlite.py
"""

import sqlite3
import sys
from contextlib import closing

descendants = sys.stdin.read().strip().removesuffix(";")
query = f"SELECT id, term FROM sample WHERE term IN ({descendants}) ORDER BY id"

with closing(sqlite3.connect("weakdom.db")) as connection:
    for row in connection.execute(query, {"source": "infection"}):
        print(*row, sep="|")
