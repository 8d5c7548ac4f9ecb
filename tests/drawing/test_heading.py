from cap_designer.drawing.heading import figure_size
from cap_designer.model.project.key_figures import Figure


def test_figures_shrink_only_while_that_makes_room(qapp):
    labelled = [Figure("Mean yearly handling cost", "9 EUR")] * 5
    long = [Figure("Cost", "1,000,000,000,000 EUR")] * 5
    assert figure_size(labelled, 800) == 20
    assert figure_size(long, 800) < 14


def test_five_figures_of_money_stay_larger_than_their_labels(qapp):
    figures = [Figure("Cost of moving", "117,500 EUR")] * 5
    assert figure_size(figures, 920) >= 13
