"""The sidebar's choice of the problem: the pattern H, the kind of minor, and the weights."""

import streamlit as st

from explorer._app.session import Session
from explorer._app.widgets import bound, heading, say
from explorer._model.small_graphs import label_of
from solver import InputError
from solver._base import plain
from solver._minors import GALLERY, PatternLike, leaves_of, pattern_named, pattern_of

PAPERS = list(GALLERY)[:10]
_OTHERS = [
    "outerplanar",
    "planar",
    "series-parallel",
    *list(GALLERY)[10:],
    "K3,3",
    "W5",
    "P6",
    "C6",
]
_ANY_STAR = "K1,4"
_MOST_LEAVES = 999
_KINDS = {False: "minor", True: "topological"}


def choose(session: Session, given: PatternLike, topological: bool | None = None) -> None:
    """If it is refused, the page says why."""
    try:
        session.choose_pattern(pattern_of(given, topological))
    except InputError as error:
        session.notice = str(error)


def pattern_section(session: Session) -> None:
    def draw_own() -> None:
        session.view = "Pattern"

    pattern = pattern_named(session.document.pattern)
    leaves = leaves_of(pattern.sole) * pattern.sole.startswith("K1,")
    tile = _ANY_STAR if leaves > 3 else pattern.sole
    in_use = session.document.classic is None
    heading("Pattern H")
    with st.container(key="patterns", horizontal=True):
        for index, name in enumerate(PAPERS):
            st.button(
                "K₁,ₛ" if name == _ANY_STAR else plain(label_of(name)),
                key=f"small-{index}-pattern",
                type="primary" if name == tile and in_use else "secondary",
                on_click=choose,
                args=(session, name),
            )
    other = (
        None if tile in PAPERS or not in_use else pattern.class_name or "; ".join(pattern.members)
    )
    options = list(dict.fromkeys([*_OTHERS, *filter(None, [other])]))
    with st.container(horizontal=True, gap="xsmall", key="other-pattern"):
        st.selectbox(
            "Another H, by name",
            options,
            index=options.index(other) if other else None,
            placeholder="Other: K4, planar…",
            accept_new_options=True,
            label_visibility="collapsed",
            **bound("other-pattern", other, lambda name: choose(session, name or pattern.name)),
        )
        st.button("Draw H", on_click=draw_own)
    with st.container(key="lemma", gap="xsmall"):
        if not in_use:
            return
        if leaves:
            kind = pattern.topological if leaves > 3 else None
            more = bound("leaves", leaves, lambda s: choose(session, f"K1,{s}", kind))
            st.number_input("Leaves s", 1, max(_MOST_LEAVES, leaves), leaves, **more)
        if pattern.kinds_differ or pattern.topological:
            st.segmented_control(
                "Kind of minor",
                _KINDS,
                default=pattern.topological,
                format_func=_KINDS.__getitem__,
                required=True,
                width="stretch",
                label_visibility="collapsed",
                **bound(
                    "kind", pattern.topological, lambda on: choose(session, pattern.members, on)
                ),
            )
        say(session.document.method().idea, "hint")
        _weights(session)


def _weights(session: Session) -> None:
    options, weight = [None, *session.document.drawing.weight_attributes()], session.document.weight
    chosen = options.index(weight) if weight in options else 0
    if options[1:]:
        st.selectbox(
            "Weights",
            range(len(options)),
            index=chosen,
            format_func=lambda i: (
                f"Each vertex costs its “{options[i]}”" if i else "Each vertex costs 1"
            ),
            label_visibility="collapsed",
            **bound("weights", chosen, lambda i: session.change(weight=options[i])),
        )
