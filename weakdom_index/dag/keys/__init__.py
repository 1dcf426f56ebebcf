"""The two-way mapping between users' keys and the dense ids 0..n-1."""

from .base import Keys
from .columns import list_of
from .inputs import as_column
from .integers import IntegerKeys, as_integers, number_integers
from .numbering import number_columns
from .objects import Numbering, ObjectKeys
from .packed import PackedKeys
from .stored import keys_from_arrays, keys_to_arrays
from .tables import Table, as_table

__all__ = [
    "IntegerKeys",
    "Keys",
    "Numbering",
    "ObjectKeys",
    "PackedKeys",
    "Table",
    "as_column",
    "as_integers",
    "as_table",
    "keys_from_arrays",
    "keys_to_arrays",
    "list_of",
    "number_columns",
    "number_integers",
]
