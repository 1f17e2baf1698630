"""The algorithm for any H: a row holds every fragment of H that the past can supply."""
