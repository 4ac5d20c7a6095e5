#lang python
from plain_folder import tool

print(tool.name())  # expect: plain_folder.tool
