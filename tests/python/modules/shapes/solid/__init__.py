print("loading", __name__)
__all__ = ["cube"]
