# The package `collections`.

__lacks__ = "ChainMap Counter OrderedDict UserDict UserList UserString defaultdict deque namedtuple"
