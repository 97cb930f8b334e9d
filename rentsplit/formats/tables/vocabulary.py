"""The words of a table. Only a keyword gives numbers another role than bids, and docs/input.md lists every one.

Any other word is at most a reason to ask, so no list needs to be complete. Keys are whole labels without spaces; words
and stems are looked for inside a label. All are case-folded.
"""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.casefold().split())


def _inside(words: str, stems: str = "") -> re.Pattern[str]:
    """Finds one of `words` standing alone, or one of `stems` anywhere. An underscore is a space."""
    alone = "|".join(words.casefold().split()).replace("_", " ")
    return re.compile("|".join([rf"(?<![^\W\d_])(?:{alone})(?![^\W\d_])", *stems.casefold().split()]))


_EITHER = {"total": "Total, Average", "ignore": "Notes, Comments, Description"}
COLUMN_KEYWORDS = {
    "budget": "Budget, Max budget, Presupuesto, Orçamento, Budżet, Бюджет, 予算, 预算, 예산",
    **{"heads": "Heads", "strain": "Could stretch, Strain", "has-room": "Has room", "keeps-at": "Keeps at"},
    **_EITHER | {"ignore": f"{_EITHER['ignore']}, Income"},
}
ROW_KEYWORDS = {
    **{"beds": "Beds", "min-rent": "Min rent, Minimum rent", "max-rent": "Max rent, Maximum rent", "adjust": "Adjust"},
    **{"size": "Size, Room size, Area, Sq ft, m²", **_EITHER},
}
BEDS = "beds?|bett(?:en)?|lits?|camas?|lett[io]|bedden|łóżka|кровати|床|ベッド"

PEOPLE_KEYS = _words(
    "name names first firstname givenname fullname yourname person persons people who housemate housemates roommate "
    "roommates flatmate flatmates tenant tenants member members bidder bidders heir heirs nom prénom nombre nome naam "
    "namn navn imię имя 名前 氏名 姓名 이름 vorname jméno meno nimi név ad isim імя фио όνομα שם الاسم お名前 名字 성명"
)
NAME_WORDS = _inside(
    "name vorname nom prénom nombre nome naam namn navn imię jméno имя зовут llamas appelles chiami heet heißt "
    "who_are_you",
    "名前 氏名 姓名 이름",
)
SURNAME_KEYS = _words(
    "last lastname surname familyname nachname nom nomdefamille apellido apellidos sobrenome cognome achternaam "
    "efternamn nazwisko příjmení фамилия"
)
ROOMS_KEYS = _words("room rooms bedroom bedrooms item items zimmer chambre habitación quarto stanza kamer комната 部屋")
ROOM_NOUNS = (
    "room bedroom bed br rm zimmer raum schlafzimmer chambre habitación habitacion hab cuarto dormitorio recámara "
    "quarto stanza camera kamer slaapkamer rum rom værelse pokój pokoj szoba oda комната кімната спальня غرفة"
)
ROOM_WORDS = _inside(
    f"{ROOM_NOUNS} attic loft garden box study den office basement cellar master ensuite suite spare guest single "
    "double twin front back rear middle top upstairs downstairs ground balcony terrace patio yard courtyard street "
    "nook annex annexe studio lounge living dining library nursery porch conservatory mezzanine cabin closet alcove "
    "corner big small large little tiny medium main keller dachboden balkon garten grenier jardin cave bureau salon "
    "ático sótano despacho zolder kelder grande petite pequeña чердак большая средняя малая",
    r"zimmer\b kammer\b kamer\b (?:bed|box|sun|play)room 部屋 [和洋寝卧]室 [主次]卧 房间 ロフト 방$",
)
PLAIN_ROOM_NAMES = _inside("red green blue yellow white pink orange purple grey gray north south east west left right")

RENT_WORDS = _words(
    "rent totalrent monthlyrent renttotal miete gesamtmiete warmmiete kaltmiete monatsmiete loyer alquiler renta "
    "arriendo aluguel aluguer renda affitto huur hyra husleie husleje vuokra czynsz nájem nájemné kira аренда оренда "
    "家賃 賃料 房租 租金 总租金 月租 월세 الإيجار"
)
RENT_STEMS = re.compile("|".join(sorted(RENT_WORDS)))  # a quick first look
RENT = _inside(" ".join(sorted(RENT_WORDS)))
PER_PERSON = _inside(r"each(?!_month|_week) pp p\.p pppw pppm head person persona personne pessoa kopf", "人 인당")
BESIDE_RENT_WORDS = _words(
    "total the our is of for whole full house flat apartment home household overall combined amount in gesamt die "
    "ist warm totale totaal le el del общая"
)
NUMBERING_KEYS = _words("id no nr")
QUIZ_COLUMN = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$")  # what a form adds to each question of a quiz
_AREA = (
    r"m2 m\^2 qm kvm mq sqm sq\.?_?m sq\.?_?ft sf ft2 square_(?:feet|foot|footage|met(?:er|re)s?) м2 кв\.?_?м 畳 帖 평 "
    "平米 平方米"
)
AREA = _inside(_AREA, r"^[\d.,]+\s?\D?\s?[x×]\s?[\d.,]+\s?\D?$")
_TOTALS = "(?:sub)?total[a-z]* checksum summe (?:ins)?gesamt[a-z]* totaal razem celkem итого всего сумма 合計 合计 합계"
_AVERAGES = "averages? avg mean median durchschnitt mittelwert promedio среднее 平均"
SUMMARY_WORDS = _inside(f"{_TOTALS} {_AVERAGES} sums? suma soma somme somma summa moyenne m[eé]dia")
OTHER_WORDS = _inside(
    "income salary wages? earnings earn savings deposit bond age phone score rank timestamp date e-?mail comments? "
    "notes? remarks? paid owes owed difference diff check remaining preferred preference favou?rite choice rating "
    "einkommen gehalt kaution alter revenus? salaire caution ingresos? sueldo salario fianza edad доход залог"
)
BUDGET_QUESTION = re.compile(r"^what(?: is|['’]s) your (?:\w+ )?budget\W*(?:[(\[].*)?$")
_RENTS = "rent costs? miete loyer alquiler affitto huur"
COLUMN_HINTS = {  # the role to offer first
    "strain": _inside("stretch soft_budget flexible"),
    "has-room": _inside("(?:current|present|kept)_room room_now keeps"),
    "keeps-at": _inside("(?:kept|fixed)_rent"),
    "extra": _inside("parking garage storage bills utilities internet cleaning expenses nebenkosten charges gastos"),
    "budget": _inside(r"afford (?:max|most)\b.*\b(?:pay|spend|rent) ^max$ maximum limit cap ceiling", "budget 上限"),
    "heads": _inside("headcount occupants ^people (?:of|many)_people ^personen personnes personas 人数"),
    "ignore": re.compile(f"{OTHER_WORDS.pattern}|{_inside(f'{_TOTALS} {_AVERAGES} {_RENTS} bids?').pattern}"),
}
ROW_HINTS = {
    "size": _inside(f"{_AREA} sizes? dimensions größe surface superficie taille tamaño площадь", "fläche 面積 面积"),
    "beds": _inside("beds betten sleeps capacity"),
    "min-rent": _inside("minimum (?:min|least)_(?:price|rent)"),
    "max-rent": _inside("maximum limit (?:max|greatest)_(?:price|rent)"),
    "ignore": _inside(
        rf"{_TOTALS} {_AVERAGES} {_RENTS} moyenne listed asking current final agreed result split landlord ^prices? "
        "highest lowest deposit bills utilities adjustment "
        rf"^(?:{ROOM_NOUNS.replace(' ', '|')})_?#?(?:\d+|(?<=_)[a-z])$"
    ),
}
LIMIT = re.compile(r"\b(?:max|min|at most|at least|up to|budget|limit|afford|höchstens)\w*\b\D{0,12}\d{3}")
HOME = re.compile(r"\b(?:flat|house|apartment|apt|option|wohnung|haus|piso|appartement) \w+")
BID_WORDS = _inside("rents? bids? pay prices? amounts worth value offer much miete gebote? loyer alquiler precio huur")
PERCENT_WORDS = _inside("percent percentage pct prozent pourcentage porcentaje", "%")

RULED_OUT = _words("no nope never can't can’t cant cannot nein non não нет ✗ ✘ ❌ 不可") | {"no way", "can't take"}
NOTHING = _words("- – — / none no n/a na n.a. nil any unlimited ∞ kein keins keine aucun ninguno нет なし 无") | {
    *("no limit", "no budget", "no max", "no cap"),
}
YES = _words("yes y true ja oui sí si sim да ✓")
NO = _words("no n false nein non não нет -")
