"""What an edit in a table does beyond its own cells."""

from cap_designer.files.tables.names import folded
from cap_designer.model.base.errors import InputError
from cap_designer.model.problem.problem import Problem
from cap_designer.text.words import counted, listed

MOST_NAMED = 3


def require_distinct_names(before: Problem, after: Problem) -> None:
    """An import takes 'saw' for 'Saw'. A project that already has both keeps them."""
    old, names = set(before.flows.names), after.flows.names
    new = [name for name in names if name not in old]
    taken = {folded(name): name for name in names if name in old} if new else {}
    for name in new:
        if (other := taken.setdefault(folded(name), name)) != name:
            raise InputError(
                f"'{name}' is too like '{other}': names must differ in more than capitals or spaces"
            )


def deletion_remark(before: Problem, after: Problem) -> str:
    """What went along with deleted facilities or gates. Empty if there were none."""
    if len(after.flows.names) >= len(before.flows.names):
        return ""
    left = set(after.flows.names)
    gone = [name for name in before.flows.names if name not in left]
    who = listed((f"'{name}'" for name in gone), MOST_NAMED)
    flows = len(before.flows) - len(after.flows)
    rules = len({rule for name in gone for rule in before.rules_naming(name)})
    lost = listed(counted(n, noun) for n, noun in ((flows, "flow"), (rules, "rule")) if n > 0)
    if not lost:
        return f"Deleted {who}. Undo brings everything back."
    if len(gone) > 1:
        return f"Deleted {who}, and with them {lost}. Undo brings everything back."
    return f"Deleted {who}, and with it {lost}. Undo brings everything back."
