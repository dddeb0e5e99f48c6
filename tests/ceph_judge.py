"""The checks of ceph.sh. They read Ceph's JSON themselves, and so do not rest on our readers."""

import json
import sys
from collections import Counter
from pathlib import Path

NO_OSD = 2**31 - 1


def load(*path):
    return json.loads(Path(*path).read_text())


def pgs(dump):
    return load(dump, "pgs.json")["pg_stats"]


def placement_of(source):
    """By placement group, its OSDs: in a dump's folder, or in our result."""
    if Path(source).is_dir():
        return {pg["pgid"]: pg["acting"] for pg in pgs(source)}
    return {pg: [int(osd[4:]) for osd in osds] for pg, osds in load(source)["placement"].items()}


def settled(dump):
    osd_map = load(dump, "map.json")
    live = {osd["osd"] for osd in osd_map["osds"] if osd["up"]}
    assert len(pgs(dump)) == sum(pool["pg_num"] for pool in osd_map["pools"])
    for pg in pgs(dump):
        states = set(pg["state"].split("+"))
        assert "active" in states and pg["up"] == pg["acting"], pg["pgid"]
        assert set(pg["acting"]) <= live | {NO_OSD}, pg["pgid"]
        assert "clean" in states or len(live) < len(osd_map["osds"]), pg["pgid"]


def placement(dump, goal):
    osd_map, found, wanted = load(dump, "map.json"), placement_of(dump), placement_of(goal)
    coded = {str(pool["pool"]) for pool in osd_map["pools"] if pool["type"] == 3}
    assert found.keys() == wanted.keys()
    for pg, osds in wanted.items():
        order = list if pg.split(".")[0] in coded else sorted
        assert order(found[pg]) == order(osds), f"{pg} is on {found[pg]}, not on {osds}"
    if Path(goal).is_dir():
        for table in ("pg_upmap", "pg_upmap_items"):
            assert osd_map[table] == load(goal, "map.json")[table], f"{table} was not restored"


def stop(osds, verdict, answer, result):
    ours, text = set(load(result)["unavailable"]), Path(answer).read_text()
    report, _ = json.JSONDecoder().raw_decode(text[text.index("{") :])
    theirs = set(report.get("bad_become_inactive", []))
    print(f"stopping {osds}: Ceph says {verdict}, with {len(theirs)} inactive; we find {len(ours)}")
    assert (verdict == "ok") == (not ours) and ours == theirs


def rival(dump, result, script):
    start, theirs = placement_of(dump), placement_of(dump)
    for line in Path(script).read_text().splitlines():
        _, _, command, pg, *osds = line.split()
        assert command == "pg-upmap-items", line
        for old, new in zip(map(int, osds[::2]), map(int, osds[1::2])):
            theirs[pg] = [new if osd == old else osd for osd in theirs[pg]]

    def figures(name, end):
        counts, squares = Counter((pg.split(".")[0], osd) for pg in end for osd in end[pg]), Counter()
        for (pool, _), count in sorted(counts.items()):
            squares[pool] += count**2
        moves = sum(len(set(end[pg]) - set(start[pg])) for pg in end)
        print(f"{name}: {moves} moves; squared counts by pool: {dict(squares)}")
        return squares, moves

    figures("before", start)
    our_squares, our_moves = figures("replicaflow", placement_of(result))
    their_squares, their_moves = figures("osdmaptool", theirs)
    assert all(our_squares[pool] <= their_squares[pool] for pool in their_squares)
    assert our_squares != their_squares or our_moves <= their_moves


def waves(result):
    print(len(load(result)["waves"]))


CHECKS = {check.__name__: check for check in (settled, placement, stop, rival, waves)}
CHECKS[sys.argv[1]](*sys.argv[2:])
