"""The gallery of small patterns, on either side of the paper's dichotomy."""

import streamlit as st

from explorer._app.choosing_pattern import PAPERS, choose
from explorer._app.growth import growth
from explorer._app.session import Session
from explorer._app.widgets import say
from explorer._model.small_graphs import label_of
from solver._base import plain
from solver._minors import GALLERY

_STAR = "K1,4"  # the one graph on both sides
_SLOW = "2<sup>Θ(tw · log tw)</sup> · n<sup>O(1)</sup>"


def dichotomy(session: Session) -> None:
    def pick(name: str, easy: bool) -> None:
        choose(session, name, None if easy else False)
        session.view = "Explore"

    def tiles(easy: bool) -> None:
        with st.container(key=f"gallery-{easy}", horizontal=True):
            for index, name in enumerate(GALLERY):
                if easy == (name in PAPERS and name != _STAR):
                    key = f"small-{index}-{'easy' if easy else 'hard'}"
                    st.button(plain(label_of(name)), key=key, on_click=pick, args=(name, easy))

    say(
        "How fast can one delete the fewest vertices to leave no H minor, in a graph with n "
        "vertices and treewidth tw? Here is every connected H on two to five vertices. "
        "Both bounds are tight unless the Exponential Time Hypothesis fails. "
        "Pick any H to run it on your graph."
    )
    easy, hard = st.columns([3, 7], gap="medium")
    with easy:
        st.html('<h2 class="mx-heading mx-bound">2<sup>Θ(tw)</sup> · n<sup>O(1)</sup></h2>')
        say(
            "The contractions of the chair and the banner, by the paper’s algorithms.",
            "hint",
        )
        tiles(easy=True)
    with hard:
        st.html(f'<h2 class="mx-heading mx-bound">{_SLOW}</h2>')
        say(
            "All the others, and every larger connected H. As a topological minor, though, the "
            "star belongs on the left.",
            "hint",
        )
        tiles(easy=False)
    say(
        "On the right, the lower bound is in part III of Baste, Sau and Thilikos’s series, and the "
        "optimal algorithm in part I for planar H and in part IV for any H. What runs here is our "
        "own method, not theirs, and their bound is not claimed for it.",
        "hint",
    )
    growth(session)
