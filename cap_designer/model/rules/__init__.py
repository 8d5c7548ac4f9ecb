"""The rules of a problem, one kind to a file. Others reach them through `problem.rules`."""

from cap_designer.model.rules.adjacent import Adjacent
from cap_designer.model.rules.aisles import Aisles
from cap_designer.model.rules.apart import KeptApart
from cap_designer.model.rules.base import Rule
from cap_designer.model.rules.corridor.end import AtEnd
from cap_designer.model.rules.corridor.max_row_depth import MaxRowDepth
from cap_designer.model.rules.corridor.one_sided import OneSided
from cap_designer.model.rules.corridor.side import OnSide
from cap_designer.model.rules.features import Shapes, Stages, TodayAccepted
from cap_designer.model.rules.fixed import Fixed
from cap_designer.model.rules.gates import AtGate
from cap_designer.model.rules.keep_free import KeepFree
from cap_designer.model.rules.max_depth import MaxDepth
from cap_designer.model.rules.max_length import MaxLength
from cap_designer.model.rules.max_moves import MaxMoves
from cap_designer.model.rules.rotatable import NotRotatable
from cap_designer.model.rules.spacing import Clearance, Gaps, PairClearances
from cap_designer.model.rules.within import Within
from cap_designer.model.site.gate import Gate
from cap_designer.model.site.zone import Zone

# The paper's rules for packed rows, which every method keeps.
PACKED_ROW_KINDS = (
    NotRotatable,
    OnSide,
    AtEnd,
    Clearance,
    MaxLength,
    MaxDepth,
    Adjacent,
    KeptApart,
)
# What a real hall adds to them.
HALL_KINDS = (Fixed, KeepFree, AtGate, MaxRowDepth, OneSided, Gaps, MaxMoves)
# What takes a layout out of the corridor's two plain rows. Only MISS+ keeps these.
PLANE_KINDS = (Aisles, Within, Shapes, PairClearances, Stages, TodayAccepted)
KINDS: tuple[type[Rule], ...] = (*PACKED_ROW_KINDS, *HALL_KINDS, *PLANE_KINDS)


def rule_of(part: Zone | Gate) -> Rule:
    return KeepFree(part) if isinstance(part, Zone) else AtGate(part)
