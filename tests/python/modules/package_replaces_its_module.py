import tool.run as run

print(run)  # expect: 6
