"""Sorts, groups and searches records by several keys."""
from bisect import bisect_left
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple


class Player(NamedTuple):
    name: str
    club: str
    goals: int
    rating: float


def main(count: int) -> None:
    players = [Player(f"p{at * 7919 % 100003}", f"club{at * 31 % 97}", at * at % 53, at * 37 % 1000 / 100) for at in range(count)]
    by_name = sorted(players, key=lambda player: player.name)
    by_form = sorted(players, key=lambda player: (-player.goals, player.rating, player.name))
    players.sort(key=lambda player: player.rating, reverse=True)
    players.sort(key=itemgetter(1))
    totals = [(club, sum(player.goals for player in members)) for club, members in groupby(players, key=itemgetter(1))]
    totals.sort(key=lambda pair: pair[1])
    ratings = sorted(player.rating for player in players)
    ranks = sum(bisect_left(ratings, player.rating) for player in by_form)
    shuffled = sorted(at * 48271 % 2147483647 % 1000003 for at in range(4 * count))
    print(by_name[0].name, by_form[0].name, totals[-1], ranks, shuffled[count])


main(int(input()))
