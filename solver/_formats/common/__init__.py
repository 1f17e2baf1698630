"""What every reader uses: decoding, fields, limits, messages and the draft of a graph."""
