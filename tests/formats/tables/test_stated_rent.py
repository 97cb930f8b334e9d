import pytest

from .samples import BIDS, HOUSE, RENT, ROOMS, csv, either_rent, gist, look, read, refusal, rows, with_column

STATEMENTS = [
    "Rent: 1650",
    "rent = $1650/mo",
    "Rent: $1,650",
    "Rent,1,650",
    '"Monthly rent: 1,650.00"',
    "The rent is 1650 a month.",
    "Elm Street - rent 1650",
    "Total rent,1650,per month",
    "Total rent (per month):,,1650",
    "Rent,USD,1650",
    "Rent,1650,bills not included",
    "Miete,1650",
    "Loyer total : 1 650",
    "Alquiler,1650",
    "Аренда: 1650",
    "家賃：1650",
    "Rent\n1650",
    "Rent: 1.65k",
    "Rent - 1650",
    "Rent 1650 in total",
    "Rent is $1,650/month incl. bills",
    "Rent,1650\nDeposit,2000",
]


@pytest.mark.parametrize("statement", STATEMENTS)
@pytest.mark.parametrize("shape", ["{rent}\n{bids}", "{rent}\n\n{bids}", "{bids}{rent}\n", "{bids}\n{rent}\n"])
def test_a_stated_rent_wins_over_the_sums(shape, statement):
    source = shape.format(rent=statement, bids=csv())
    assert gist(source) == (ROOMS, BIDS, 1650)
    assert look(source).rent_source == "stated"
    assert gist(source, 1700) == (ROOMS, BIDS, 1700)


@pytest.mark.parametrize(
    "table",
    [
        [["Elm Street", "", "House rent", 1650], *rows()],
        with_column("Rent", [1650, "", ""]),
        with_column("Total rent", [1650] * 3),
        with_column(1650, [""] * 3, with_column("Rent", [""] * 3, with_column("", [""] * 3))),
        with_column("", ["", 1650, ""], with_column("", ["", "Rent:", ""], with_column("", [""] * 3))),
        with_column("", ["Rent", 1650, ""], with_column("", [""] * 3)),
    ],
)
def test_a_rent_to_the_side_is_found(table):
    assert gist(table) == (ROOMS, BIDS, 1650)


@pytest.mark.parametrize("line", ["Kuukausi,1650", "We pay 1650 in all", "Total: $1,650", "Flat 3 rent: 1650"])
def test_an_amount_that_may_be_the_rent_is_not_passed_over(line):
    assert refusal(f"{line}\n{csv()}").startswith("rent: Give the rent: “1")
    assert gist(f"{line}\n{csv()}", RENT) == gist(f"{line}\n{csv()}", rows={"1": "ignore"}) == HOUSE


@pytest.mark.parametrize(
    "line", ["Deposit: 2000", "Bids for 2026", "1420 Elm Street", "Rent per person,600", "Rent,650,600,550"]
)
def test_other_numbers_are_not_the_rent(line):
    assert gist(f"{line}\n\n{csv()}" if line.count(",") < 2 else f"{csv()}{line}\n") == HOUSE


def test_what_each_pays_now_is_not_the_rent():
    assert "the rent is 600.00" in refusal(with_column("Rent", [600] * 3))


def test_two_rents_are_refused_unless_they_agree():
    assert "Both row 1" in refusal(f"Rent: 1650\n{csv()}Rent,1700\n")
    assert read(f"Rent: 1650\n{csv()}Rent,1650\n").rent == 165000


def spelled(*shapes):
    return rows({name: map(shape.format, bids) for (name, bids), shape in zip(BIDS.items(), shapes, strict=True)})


@either_rent
def test_one_period_may_be_spelled_in_many_ways(rent):
    assert gist(spelled("{}/mo", "£{} pcm", "{}"), rent, "GBP") == HOUSE
    assert read(spelled("{} pw", "£{}/week", "{} p/w"), rent, "GBP").body()["period"] == "week"


@pytest.mark.parametrize(
    "source",
    [
        csv(spelled("{}/mo", "{} pw", "{}/mo")),
        "Monthly rent,1800\n" + csv(spelled(*["{} pw"] * 3)),
        "Rent,1800,per week\n" + csv(spelled(*["{} pcm"] * 3)),
        csv(with_column("Monthly budget", [3000] * 3, rows(rooms=[f"{room} (pw)" for room in ROOMS]))),
    ],
)
def test_mixed_periods_are_refused_once(source):
    (message,) = look(source).error.errors["table"]
    assert "per week" in message
    assert "per month" in message


def test_weekly_bids_do_not_share_out_a_months_rent():
    assert "per week" in refusal(spelled(*["{} pw"] * 3), 7800)
    assert "per year" in refusal(with_column("Budget per year", [9000] * 3))


def test_cells_that_are_all_unreadable_are_quoted():
    assert "“700ish”" in refusal(spelled(*["{}ish"] * 3))


@pytest.mark.parametrize("shape", ["€{}", "{} EUR", "€{}/mo"])
def test_another_currency_is_one_error(shape):
    (message,) = look(spelled(*[shape] * 3)).error.errors["table"]
    assert "the currency is USD" in message
