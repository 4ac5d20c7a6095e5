#lang python
class ConfigError(Exception):
    pass


try:
    {}["port"]
except KeyError as error:
    raise ConfigError("no port") from error
# expect-error: exception at 9:5
