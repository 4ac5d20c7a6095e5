"""Dijkstra's algorithm on a road map, with a heap."""
import heapq

Roads = dict[int, list[tuple[int, int]]]


def make_roads(towns: int) -> Roads:
    roads: Roads = {town: [] for town in range(towns)}
    for town in range(towns):
        for other in (town + 1) % towns, (town * 7 + 3) % towns, (town * town + 11) % towns:
            miles = 1 + (town * 31 + other * 17) % 100
            roads[town].append((other, miles))
            roads[other].append((town, miles))
    return roads


def distances(roads: Roads, start: int) -> dict[int, int]:
    best = {start: 0}
    waiting = [(0, start)]
    while waiting:
        distance, town = heapq.heappop(waiting)
        if distance > best[town]:
            continue
        for other, miles in roads[town]:
            if other not in best or distance + miles < best[other]:
                best[other] = distance + miles
                heapq.heappush(waiting, (distance + miles, other))
    return best


roads = make_roads(int(input()))
print([max(distances(roads, start).values()) for start in range(10)])
