"""A page that holds a drawing for the editor and prints what it holds."""

import json
import time

import networkx as nx
import streamlit as st

from explorer._app.editor import edit
from explorer._model.drawing import Drawing


def keep(drawing):
    st.session_state.drawing = drawing


st.set_page_config(layout="wide", initial_sidebar_state="expanded")
drawing = st.session_state.setdefault("drawing", Drawing())
with st.sidebar:
    st.button("Sample", on_click=lambda: keep(Drawing.of(nx.petersen_graph())))
    hidden = st.checkbox("Hide")
    blamed = st.checkbox("Blame")
    st.text(json.dumps([drawing.positions, drawing.edges]))
time.sleep(float(st.query_params.get("delay", 0)))
if not hidden:
    edit(drawing, on_change=keep, culprits=(["3"], [("1", "0")]) if blamed else ((), ()))
