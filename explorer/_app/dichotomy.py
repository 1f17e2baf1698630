"""The gallery of small patterns, on either side of the paper's dichotomy."""

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import heading, say
from explorer._model.small_graphs import SMALL_GRAPHS, SmallGraph
from solver._base import plain

_STAR = "K1,4"  # the one graph on both sides
_SLOW = "2<sup>Θ(tw · log tw)</sup> · n<sup>O(1)</sup>"


def dichotomy(session: Session) -> None:
    def pick(small: SmallGraph) -> None:
        st.session_state["picked"] = small
        if small.pattern:
            session.change(pattern=small.pattern)
            session.view = "Explore"

    def tiles(easy: bool) -> None:
        with st.container(key=f"gallery-{easy}", horizontal=True):
            for index, small in enumerate(SMALL_GRAPHS):
                if easy == (small.pattern not in (None, _STAR)):
                    side = "opens" if small.pattern else "hard"
                    key = f"small-{index}-{side}"
                    st.button(plain(small.symbol), key=key, on_click=pick, args=(small,))

    say(
        "How fast can one delete the fewest vertices to leave no H minor, in a graph with n "
        "vertices and treewidth tw? Here is every connected H on two to five vertices. "
        "Both bounds are tight unless the Exponential Time Hypothesis fails."
    )
    easy, hard = st.columns([3, 7], gap="medium")
    with easy:
        st.html('<h2 class="mx-heading mx-bound">2<sup>Θ(tw)</sup> · n<sup>O(1)</sup></h2>')
        say(
            "The contractions of the chair and the banner. Pick one to run it on your graph.",
            "hint",
        )
        tiles(easy=True)
    with hard:
        st.html(f'<h2 class="mx-heading mx-bound">{_SLOW}</h2>')
        say(
            "All the others, and every larger connected H. This paper has no algorithm for them. "
            "The exception is the star: as a topological minor it belongs on the left, and runs.",
            "hint",
        )
        tiles(easy=False)
    picked = st.session_state.get("picked")
    if picked and not picked.pattern:
        heading(picked.symbol)
        st.html(
            f'<p class="mx-prose">The best possible time for this H is {_SLOW}. The lower bound is '
            "in part III of Baste, Sau and Thilikos’s series, and the algorithm in part "
            f"{'I' if picked.label != 'K_[5]' else 'IV, as this H is not planar'}. "
            "This paper, part II, has no algorithm for it, so it cannot be explored here.</p>"
        )
