"""When catch-ups have worn a build so far that a new one pays."""

import time

from ..contents.record import BuildRecord

# A small graph may differ from its build by this much, whatever share of it that is.
_SLIGHT = 256
# A build whose way was given up serves for this many times as long as it took, so that builds which only win
# that way back take a twentieth of the time at most.
_LIVES_WITHOUT_A_WAY = 20


def is_worn(record: BuildRecord) -> bool:
    """Each limit grows with the graph, so the builds add a fixed cost to each change."""
    wear = record.wear
    return (
        wear.absorbed > record.nodes + _SLIGHT  # the history is then as long as the labels
        or wear.moved > record.nodes / 4 + _SLIGHT  # such nodes bring fips
        or wear.added_spans > record.spans / 2 + _SLIGHT
        or (
            wear.given_up is not None
            and time.time() > wear.given_up_at + _LIVES_WITHOUT_A_WAY * record.seconds
        )
    )
