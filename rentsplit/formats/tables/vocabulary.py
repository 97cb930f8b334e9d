"""The words by which rows and columns are known. No list is complete, which is why `evidence` looks at the figures.

Keys are whole labels without spaces; words and stems are looked for inside a label. All are case-folded.
"""

import re


def _words(text: str) -> frozenset[str]:
    return frozenset(text.casefold().split())


def _inside(words: str, stems: str = "") -> re.Pattern[str]:
    """Finds one of `words` standing alone, or one of `stems` anywhere. An underscore is a space."""
    alone = "|".join(words.casefold().split()).replace("_", " ")
    return re.compile("|".join([rf"(?<![^\W\d_])(?:{alone})(?![^\W\d_])", *stems.casefold().split()]))


PEOPLE_KEYS = _words(
    "name names firstname fullname yourname person persons people who housemate housemates roommate roommates "
    "flatmate flatmates tenant tenants member members bidder bidders heir heirs nom prénom nombre nome naam namn "
    "navn imię имя 名前 氏名 姓名 이름 vorname jméno meno nimi név ad isim імя фио όνομα שם الاسم お名前 名字 성명"
)
NAME_WORDS = _inside(
    "name vorname nom prénom nombre nome naam namn navn imię jméno имя зовут llamas appelles chiami heet heißt "
    "who_are_you",
    "名前 氏名 姓名 이름",
)
ROOMS_KEYS = _words("room rooms bedroom bedrooms item items zimmer chambre habitación quarto stanza kamer комната 部屋")
ROOM_NOUNS = (
    "room bedroom bed br rm zimmer raum schlafzimmer chambre habitación habitacion hab cuarto dormitorio recámara "
    "quarto stanza camera kamer slaapkamer rum rom værelse pokój pokoj szoba oda комната кімната спальня غرفة"
)
NUMBERED_ROOM = re.compile(rf"(?:{'|'.join(ROOM_NOUNS.split())}|部屋|房间|방) ?#?(?:\d+|(?<= )[a-z])")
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
BESIDE_RENT_WORDS = _words(
    "total the our is of for whole full house flat apartment home household overall combined amount in gesamt die "
    "ist warm totale totaal le el del общая"
)
TOTAL_KEYS = _words(
    "total totals grandtotal subtotal rowtotal columntotal totalbid totalbids sumofbids rowsum checksum summe gesamt "
    "gesamtsumme insgesamt totale totaal totalt totaux razem celkem yhteensä toplam итого всего сумма разом összesen "
    "spolu 合計 合计 总计 總計 합계 المجموع"
)
TOTAL_OR_NAME_KEYS = _words("sum sums suma soma som somme somma summa all σ")
NUMBERING_KEYS = _words("id no nr number index row")
ASIDE_KEYS = RENT_WORDS | _words(
    "note notes comment comments remark remarks description email emailaddress phone timestamp date average averages "
    "avg median mean durchschnitt mittelwert moyenne promedio média среднее 平均 difference diff check remaining "
    "currentrent oldrent listedrent askingrent equalsplit evensplit floor windows highest lowest highestbid "
    "deposit bills utilities"
)
# Only a column is known by these, since a person may be called Mail or Tel.
ASIDE_WORDS = _inside(
    "income salary wage wages earnings earn savings deposit bond age phone mobile tel zip postcode score rank "
    "timestamp time date username user_name email e-mail mail comments? notes? remarks? feedback anything_else "
    "total_points paid owes owed pays_now current_rent "
    "einkommen gehalt kaution alter revenus? salaire caution âge ingresos? sueldo salario salário fianza depósito edad "
    "idade reddito stipendio età inkomen borg leeftijd dochód kaucja wiek доход зарплата залог возраст "
    "zeitstempel startzeit benutzername nutzername horodateur heure utilisateur marca_temporal hora usuario usuário "
    "carimbo correo courriel tijdstempel gebruikersnaam utente cronologiche uwagi observaciones observações "
    "пользователя",
    r"telefon téléphone teléfono kommentar anmerkung bemerkung commentaire remarque comentario comentário commenti "
    "opmerking komentarz комментари примечани "
    "収入 年収 收入 年齢 年龄 敷金 押金 备注 備考 コメント タイムスタンプ 소득 비고",
)
QUIZ_COLUMN = re.compile(r"^(points|feedback) - |\[(score|feedback)\]$")  # what a form adds to each question of a quiz
COST_WORDS = _inside("bills utilities parking internet cleaning costs? expenses nebenkosten charges gastos")
OPINION_WORDS = _inside("preferred preference favou?rite choice wanted number count rating")
NO_PERSON_WORDS = _inside(r"rent cost average listed asking current landlord miete loyer alquiler ^price_per")

BUDGET_KEYS = _words("budget budgets maxbudget maximumbudget budgetmax mybudget maxrent")
BUDGET_WORDS = _inside(
    r"afford (?:max|maximum|most)\b.*\b(?:pay|spend|rent) can_pay spending_limit price_limit upper_limit rent_cap "
    "presupuesto orçamento pressupost budżet rozpočet bütçe budjetti budsjett obergrenze schmerzgrenze",
    "budget бюджет 予算 预算 預算 예산 ميزانية",
)
LIMIT_WORDS = _inside("max maximum maximal máximo massimo limit límite limite cap ceiling максимум", "上限")
HEADS_KEYS = _words("heads headcount occupants numberofpeople howmanypeople personen personnes personas 人数")
STRAIN_KEYS = _words("strain")
STRETCH_KEYS = _words("couldstretch canstretch stretch softbudget")
HAS_ROOM_KEYS = _words("hasroom keeps keepsroom keptroom")
PRESENT_ROOM_KEYS = _words("currentroom presentroom roomnow")
KEEPS_AT_KEYS = _words("keepsat keptrent fixedrent")

MIN_RENT_KEYS = _words("minrent minimumrent leastrent")
MAX_RENT_KEYS = _words("maxrent maximumrent greatestrent")
ADJUST_KEYS = _words("adjust adjustment")
AREA_UNITS = (
    r"m2 m\^2 qm kvm mq sqm sq\.?_?m sq\.?_?ft sf ft2 square_(?:feet|foot|footage|met(?:er|re)s?) м2 кв\.?_?м 畳 帖 평 "
    "平米 平方米"
)
AREA_UNIT = _inside(AREA_UNITS)
SIZE_WORDS = _inside(
    f"{AREA_UNITS} sizes? area dimensions größe surface superficie superfície taille tamaño tamanho área metros "
    "oppervlakte grootte storlek powierzchnia metraż plocha площадь размер",
    "fläche quadratmeter zimmergröße 面積 面积 広さ 면적",
)
BID_WORDS = _inside("rent bids? pay price worth value offer much miete gebot loyer alquiler precio affitto huur")
PERCENT_WORDS = _inside("percent percentage pct prozent pourcentage porcentaje", "%")

RULED_OUT = _words("no nope never can't can’t cant cannot nein non não нет ✗ ✘ ❌ 不可") | {"no way", "can't take"}
YES = _words("yes y true ja oui sí si sim да ✓")
NO = _words("no n false nein non não нет -")
