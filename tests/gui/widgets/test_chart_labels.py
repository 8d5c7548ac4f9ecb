import numpy as np
import pyqtgraph as pg

from cap_designer.gui.widgets.chart_labels import arrange_labels


def test_two_names_of_a_point_in_the_corner_do_not_cover_each_other(qtbot):
    chart = pg.PlotWidget()
    qtbot.addWidget(chart)
    chart.resize(400, 150)
    chart.setRange(xRange=(0, 1), yRange=(0, 1), padding=0.02)
    labels = [pg.TextItem(text) for text in ("Today", "Recommended")]
    for label in labels:
        chart.addItem(label, ignoreBounds=True)
        label.setPos(0, 1)
    with qtbot.waitExposed(chart):
        chart.show()
    arrange_labels(chart.getViewBox(), labels, np.array([[0.0, 1.0]]))
    one, other = (label.textItem.sceneBoundingRect().adjusted(3, 4, -3, -4) for label in labels)
    assert not one.intersects(other)
