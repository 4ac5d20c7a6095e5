# The module `__future__`. Each of its features is always on.

__lacks__ = "all_feature_names barry_as_FLUFL"


class _Feature:
    __lacks__ = "__repr__ __str__ compiler_flag getMandatoryRelease getOptionalRelease mandatory optional"


absolute_import = _Feature()
annotations = _Feature()
division = _Feature()
generator_stop = _Feature()
generators = _Feature()
nested_scopes = _Feature()
print_function = _Feature()
unicode_literals = _Feature()
with_statement = _Feature()
