"""The flags for who can take which room, soft budgets, open rents and rents by size."""

import json

TABLE = "Name,Attic,Garden,Box\nAna,900,850,650\nBo,1000,800,600\nCy,850,800,750\n"
JSON = ("--format", "json")


def rooms(run):
    assert run.status == 0, run.err
    return [share["room"] for share in json.loads(run.out)["shares"]]


def test_a_ruled_out_room_loses_its_bid(solve):
    assert rooms(solve(TABLE, *JSON, "--cannot-take", "bo=attic")) == ["Attic", "Garden", "Box"]


def test_a_keeper_and_their_room_lose_their_bids(solve):
    run = solve(TABLE, *JSON, "--room", "Cy=Attic", "--keep", "Cy=1,000")
    assert (run.rents["Cy"], rooms(run)[2]) == ("1000.00", "Attic")
    assert "which room" in solve(TABLE, "--keep", "Cy=1000").err


def test_staying_put_shows_the_swap_that_would_end_the_envy(solve):
    out = solve(TABLE, "--room", "Ana=Attic", "--room", "Bo=Box", "--room", "Cy=Garden").out
    assert "Bo      Attic   1000.00      933.34" in out.partition("If people moved")[2]


def test_a_strain_makes_every_budget_soft(solve):
    hard = solve(TABLE, "--budget", "Bo=830")
    assert (hard.status, "Budgets are tight" in hard.out) == (0, True)
    assert json.loads(solve(TABLE, *JSON, "--budget", "Bo=830", "--strain", "4").out)["stretched"]
    assert "1 to 64" in solve(TABLE, "--budget", "Bo=830", "--strain", "much").err


def test_whole_amounts_can_be_preferred(solve):
    assert sorted(solve(TABLE, *JSON, "--prefer-whole").rents.values()) == ["683.00", "783.00", "934.00"]


def test_open_rents_take_a_person_who_is_not_in_the_file(solve):
    out = solve("Name,Attic,Box\nAna,700,300\n", "--open", "Bo", "--format", "csv").out
    assert out.lstrip("\ufeff").splitlines() == ["Room,Rent,Currency", "Attic,700.00,USD", "Box,300.00,USD"]


def test_rents_by_size_take_sizes_and_percentages(solve):
    sizes = ("--by-size", "--size", "10", "--size", "Attic=25", "--adjust", "Attic=-20", "--home-size", "90")
    lines = [line.split() for line in solve(TABLE, *sizes).out.splitlines()]
    assert lines[2:6] == [["Attic", "600.00"], ["Garden", "300.00"], ["Box", "300.00"], ["Common", "part", "1200.00"]]
    assert "Attic (size): Give the size" in solve(TABLE, "--by-size").err


def test_a_maximum_compensation_in_the_way_is_named(solve):
    run = solve("Name,Attic,Box\nAna,1200,-200\nBo,1200,-200\n", "--max-compensation", "50")
    assert (run.status, "maximum compensation" in run.err, "minimum" in run.err) == (1, True, False)
