"""The plan of a layout, painted with any QPainter.

Text and lines are sized for a picture 800 to 1,600 units wide. For print, scale the painter.
"""

from cap_designer.drawing.plan.content import Plan
from cap_designer.drawing.plan.frame import Frame, fit_frame, plan_height
from cap_designer.drawing.plan.items import Item, item_at, items
from cap_designer.drawing.plan.painting import paint_plan

__all__ = ["Frame", "Item", "Plan", "fit_frame", "item_at", "items", "paint_plan", "plan_height"]
