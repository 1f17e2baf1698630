"""A run as files to take away. Each export only lays out what `Scenes` says."""
