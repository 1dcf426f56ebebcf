"""Reads the structures that Arrow's PyCapsule interface hands over."""

from typing import Any, NamedTuple

import cython
from cython.cimports.cpython.pycapsule import PyCapsule_GetPointer
from cython.cimports.libc.string import memcpy
from cython.cimports.weakdom_index.dag.keys.arrow_abi import ArrowArray, ArrowSchema, ArrowStream

from ...errors import InputError


class Type(NamedTuple):
    format: str
    extension: Any  # its name, as bytes, or None
    dictionary: Any  # the Type of the values, or None


class Chunk(NamedTuple):
    owner: object  # the buffers last as long as this does
    length: int
    null_count: int  # -1 if unknown
    offset: int
    addresses: list[int]
    dictionary: Any  # a Chunk, or None


@cython.cfunc
def read_extension(metadata: cython.p_const_char) -> object:
    """Metadata is a count of pairs, and then each name and value after its length."""
    if not metadata:
        return None
    number: cython.int = 0
    memcpy(cython.address(number), metadata, 4)
    metadata += 4
    texts = []
    for _ in range(2 * int(number)):
        memcpy(cython.address(number), metadata, 4)
        texts.append(metadata[4 : 4 + number])
        metadata += 4 + number
    return dict(zip(texts[::2], texts[1::2], strict=True)).get(b"ARROW:extension:name")


@cython.cfunc
def read_type(schema: cython.pointer[ArrowSchema]) -> object:
    dictionary = read_type(schema.dictionary) if schema.dictionary else None
    return Type(schema.format.decode("utf-8"), read_extension(schema.metadata), dictionary)


@cython.cfunc
def read_chunk(array: cython.pointer[ArrowArray], owner: object) -> object:
    addresses = [cython.cast(cython.size_t, array.buffers[at]) for at in range(array.n_buffers)]
    dictionary = read_chunk(array.dictionary, owner) if array.dictionary else None
    return Chunk(owner, array.length, array.null_count, array.offset, addresses, dictionary)


def read_array(schema_capsule: object, array_capsule: object) -> tuple:
    """The Type and the Chunk. The capsule stays the owner."""
    schema = cython.cast(cython.pointer[ArrowSchema], PyCapsule_GetPointer(schema_capsule, "arrow_schema"))
    array = cython.cast(cython.pointer[ArrowArray], PyCapsule_GetPointer(array_capsule, "arrow_array"))
    return read_type(schema), read_chunk(array, array_capsule)


@cython.final
@cython.cclass
class Owner:
    array: ArrowArray

    def __dealloc__(self) -> None:
        if self.array.release:
            self.array.release(cython.address(self.array))


@cython.final
@cython.cclass
class Stream:
    """Its calls release the GIL, which a producer's threads may need."""

    capsule: object
    stream: cython.pointer[ArrowStream]

    def __init__(self, capsule: object) -> None:
        self.capsule = capsule
        self.stream = cython.cast(
            cython.pointer[ArrowStream], PyCapsule_GetPointer(capsule, "arrow_array_stream")
        )

    @cython.cfunc
    def check(self, code: cython.int) -> object:
        if code:
            message: cython.p_const_char = self.stream.get_last_error(self.stream)
            reason = message.decode("utf-8", "replace") if message else f"error {code}"
            raise InputError(f"the Arrow column could not be read: {reason}")
        return None

    def read_type(self) -> Any:
        schema = cython.declare(ArrowSchema)
        with cython.nogil:
            code: cython.int = self.stream.get_schema(self.stream, cython.address(schema))
        self.check(code)
        try:
            return read_type(cython.address(schema))
        finally:
            schema.release(cython.address(schema))

    def read_chunk(self) -> Any:
        """The next Chunk, or None."""
        owner: Owner = Owner()
        with cython.nogil:
            code: cython.int = self.stream.get_next(self.stream, cython.address(owner.array))
        self.check(code)
        return read_chunk(cython.address(owner.array), owner) if owner.array.release else None
