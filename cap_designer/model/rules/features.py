"""What a problem can ask for that is no rule by itself, but that a method must be able to do."""

from typing import Self

from cap_designer.model.plant.plant import Plant
from cap_designer.model.rules.base import Rule
from cap_designer.text.words import counted


class Shapes(Rule):
    key, label = "service", "service space, infeeds and outfeeds"

    @classmethod
    def of(cls, plant: Plant) -> list[Self]:
        return [cls()] if plant.has_shapes else []

    def facts(self, plant: Plant) -> object:
        return sorted((f.name, f.shapes[0]) for f in plant.facilities if not f.shapes[0].is_plain)

    def words(self, plant: Plant, about: str | None = None) -> str:
        count = sum(not facility.shapes[0].is_plain for facility in plant.facilities)
        return f"{counted(count, 'facility has', 'facilities have')} service space or own doors"

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True


class Stages(Rule):
    key, label = "periods", "plans over several periods"

    @classmethod
    def of(cls, plant: Plant) -> list[Self]:
        return [cls()] if plant.has_stages else []

    def facts(self, plant: Plant) -> object:
        return [sorted(there) for there in plant.presence]

    def words(self, plant: Plant, about: str | None = None) -> str:
        return f"The plan has {counted(len(plant.periods), 'stage')}"


class TodayAccepted(Rule):
    """A problem has it only where a facility may stay although it could not be put there."""

    key, label = "accept_today", "accepting what today's layout breaks"

    @classmethod
    def of(cls, plant: Plant) -> list[Self]:
        return []  # the problem adds it, once it has held today's layout against the other rules

    def facts(self, plant: Plant) -> object:
        return plant.accept_today

    def words(self, plant: Plant, about: str | None = None) -> str:
        return "What stays where it is today may stand as it does"

    def tells_rows_apart(self, plant: Plant) -> bool:
        return True
