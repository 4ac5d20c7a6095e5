"""Dijkstra's algorithm: the shortest routes from one town to all the others."""
import math

ROADS = [
    ("Ashby", "Barton", 7),
    ("Ashby", "Colne", 9),
    ("Ashby", "Frome", 16),
    ("Barton", "Colne", 4),
    ("Barton", "Deal", 15),
    ("Colne", "Deal", 10),
    ("Colne", "Frome", 3),
    ("Deal", "Ely", 6),
    ("Ely", "Frome", 8),
    ("Kirkwall", "Stromness", 15),
]


def build_graph(roads):
    """Map each town to its neighbours, and each neighbour to its distance. Roads run both ways."""
    graph = {}
    for a, b, miles in roads:
        graph.setdefault(a, {})[b] = miles
        graph.setdefault(b, {})[a] = miles
    return graph


def shortest_paths(graph, start):
    distance = dict.fromkeys(graph, math.inf) | {start: 0}
    previous = {}
    waiting = list(graph)
    while waiting:
        # No route to the nearest waiting town can be improved. For a large map, keep these in a heap.
        town = min(waiting, key=distance.get)
        waiting.remove(town)
        for neighbour, miles in graph[town].items():
            if distance[town] + miles < distance[neighbour]:
                distance[neighbour] = distance[town] + miles
                previous[neighbour] = town
    return distance, previous


def route_to(town, previous):
    """Follow the trail back to the start, which has no previous town."""
    return [*route_to(previous[town], previous), town] if town in previous else [town]


distance, previous = shortest_paths(build_graph(ROADS), "Ashby")
for town, miles in sorted(distance.items(), key=lambda item: item[1]):
    if math.isinf(miles):
        print(f"{town:10} no road")
    else:
        print(f"{town:10} {miles:2} miles: {' > '.join(route_to(town, previous))}")

# expect: Ashby       0 miles: Ashby
# expect: Barton      7 miles: Ashby > Barton
# expect: Colne       9 miles: Ashby > Colne
# expect: Frome      12 miles: Ashby > Colne > Frome
# expect: Deal       19 miles: Ashby > Colne > Deal
# expect: Ely        20 miles: Ashby > Colne > Frome > Ely
# expect: Kirkwall   no road
# expect: Stromness  no road
