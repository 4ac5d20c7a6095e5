run = 6
