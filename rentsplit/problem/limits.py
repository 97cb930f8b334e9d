"""The stated sizes. Past them, input gets a quick and clear refusal."""

from rentsplit.money.currency import MAX_AMOUNT

HOUSE_PEOPLE = 100
HOUSE_PLACES = 100
SOLVE_PEOPLE = 200
SOLVE_PLACES = 200
EXTRAS = 50
HEADS = 20
AMOUNT = MAX_AMOUNT
NAME_LENGTH = 80
NOTE_LENGTH = 200
FILE_BYTES = 2 * 1024 * 1024
UNPACKED_BYTES = 20 * 1024 * 1024
