__all__ = ["shown", "_listed_anyway"]
shown = 1
_listed_anyway = 2
unlisted = 3
