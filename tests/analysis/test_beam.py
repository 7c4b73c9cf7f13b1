"""Influence lines of deflection, which are worked out on part of the beam only."""

import numpy as np
import pytest

from bridgecheck.analysis.beam import Beam

SPAN, RIGIDITY = 1200.0, 1e9


def _beam(spans, continuous=True):
    nodes = np.linspace(0, spans * SPAN, 40 * spans + 1)
    joints = [False, *[continuous] * (spans - 1), False]
    return Beam(nodes, np.full(40 * spans, RIGIDITY), SPAN * np.arange(spans + 1), joints)


def test_a_simple_span_among_others_has_the_closed_form_and_feels_no_other():
    """P x (3 L^2 - 4 x^2) / 48 EI at midspan, for a load x from the nearer support."""
    x = np.array([0.1, 0.25, 0.5]) * SPAN
    positions = np.array([[0.5 * SPAN, *(2 * SPAN + x), 3.5 * SPAN]])
    line = _beam(5, continuous=False).deflection_influence(np.array([2.5 * SPAN]), positions)[0]
    assert line == pytest.approx([0, *(x * (3 * SPAN**2 - 4 * x**2) / 48 / RIGIDITY), 0])


def test_the_middle_of_many_continuous_spans_has_the_closed_form_of_an_endless_beam():
    """By the three-moment equation, the support moments fall by -(2 - sqrt 3) from each to the next."""
    fall = 2 - 3**0.5
    moment = 3 * SPAN / 8 / (5 - fall)
    under = SPAN**3 / 48 - moment * SPAN**2 / 8
    beside = -moment * (1 - fall) * SPAN**2 / 16
    middle = 15.5 * SPAN
    positions = middle + SPAN * np.array([[-2.0, -1, 0, 1, 2]])
    line = _beam(31).deflection_influence(np.array([middle]), positions)[0]
    assert line * RIGIDITY == pytest.approx([-fall * beside, beside, under, beside, -fall * beside])
