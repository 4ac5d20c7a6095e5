#lang python
import random

random.seed(1)
pairs = random.uniform, random.triangular, random.gauss, random.normalvariate, random.lognormvariate
for draw in pairs + (random.vonmisesvariate, random.gammavariate, random.betavariate, random.weibullvariate):
    print(draw.__name__, [f"{sum(draw(first, 2) for _ in range(20)):.9g}" for first in (0.5, 1, 3)])
# expect: uniform ['24.7209806', '27.3861997', '48.1994642']
# expect: triangular ['25.0526713', '31.3953853', '50.1813322']
# expect: gauss ['19.5860054', '33.3423678', '71.0547526']
# expect: normalvariate ['1.86667957', '16.17462', '48.222422']
# expect: lognormvariate ['267.716523', '408.457461', '2626.5724']
# expect: vonmisesvariate ['40.1688524', '32.4406394', '65.631006']
# expect: gammavariate ['10.3585011', '67.807239', '129.666502']
# expect: betavariate ['4.24956501', '6.80239378', '11.2136403']
# expect: weibullvariate ['9.43434874', '16.626744', '56.3277631']
print(f"{random.expovariate(2):.9g} {random.paretovariate(3):.9g}", random.triangular(1, 1, 1))
# expect: 0.600721834 1.39918477 1
