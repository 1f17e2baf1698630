"""The algorithms of Baste, Sau and Thilikos, whose rows label the vertices of a bag."""
