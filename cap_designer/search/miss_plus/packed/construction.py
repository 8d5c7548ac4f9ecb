"""Split an ordering into two packed rows."""

from cap_designer.search.compiled.jit import kernel, record_in
from cap_designer.search.compiled.record import RecordArray
from cap_designer.search.core.instance import FREE, Ints
from cap_designer.search.miss_plus.line.ordering import Ordering
from cap_designer.search.miss_plus.packed.state import State


@kernel
def assign_rows(states: RecordArray, ordering: Ordering, slack: float, code: Ints) -> None:
    """Split an ordering into two rows, within the state's depth caps.

    A facility takes the row that it wishes unless that is over `slack` ahead of the other.
    """
    state: State = record_in(states, 0)
    n = state.n
    top_count = bottom_count = 0
    lead = 0.0  # of the top row over the bottom row
    for index in range(n):
        facility = ordering.order[index]
        row = ordering.row[facility]
        if row == FREE or (1 - 2 * row) * lead > slack:
            row = 1 if lead > 0 else 0
        if not state.fits[row, state.entry_pose[row, facility]]:
            row = 1 - row
        if index == n - 1 and top_count * bottom_count == 0 and not state.one_sided:
            row = 0 if top_count == 0 else 1
        pose = 2 * facility + ordering.rotated[facility]
        kept = ordering.rotated[facility] != FREE and row == ordering.row[facility]
        if not (kept and state.fits[row, pose]):
            pose = state.entry_pose[row, facility]
        code[n + facility] = pose & 1
        lead += (1 - 2 * row) * state.pitch[pose]
        if row == 0:
            code[top_count] = facility
            top_count += 1
        else:
            state.line[bottom_count] = facility
            bottom_count += 1
    for place in range(bottom_count):
        code[top_count + place] = state.line[place]
    code[2 * n] = top_count
