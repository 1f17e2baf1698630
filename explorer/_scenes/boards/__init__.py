"""Boards: pages of figures, on some of which one makes moves by hand.

A board names the state that each of its moves leads to, so the browser decides nothing. The app
makes a state when it is asked for, and a replay holds all that can be reached.
"""
