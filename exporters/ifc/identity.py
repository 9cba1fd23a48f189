"""GlobalIds that are the same on every run."""

from hashlib import sha256

from ifcopenshell import guid

from yoheki.geometry.ifc.added import ADDED

OWNER_END = len(ADDED) + 6


def global_id(*seed: object) -> str:
    return str(guid.compress(sha256(repr(seed).encode()).hexdigest()[:32]))


def owner_prefix(host_id: str) -> str:
    """How the GlobalId of everything added to the structure of this element starts."""
    return (ADDED + global_id(host_id)[1:])[:OWNER_END]


def added_id(host_id: str, *seed: object) -> str:
    return owner_prefix(host_id) + global_id(host_id, *seed)[OWNER_END:]
