import pytest

from .samples import BIDS, HOUSE, RENT, ROOMS, csv, either_rent, gist, look, read, refusal, rows, with_column


def said(heading, shape):
    return heading + "".join(shape.format(name, *bids) + "\n" for name, bids in BIDS.items())


def drawn(shape, rule=""):
    return rule + "".join(shape.format(*map(str, row)) + "\n" + rule for row in rows())


TEXTS = {
    "commas": said("Loft, Big room, Nook\n", "{}: {}, {}, {}"),
    "bare commas": said("Name,Loft,Big room,Nook\n", "{}: {},{},{}"),
    "rooms announced": said("ok everyone\nRooms: Loft, Big room and Nook\n\n", "{}: ${} ${} ${}"),
    "slashes": said("Loft/Big room/Nook\n", "{} {}/{}/{}"),
    "dashes": said("Loft / Big room / Nook\n", "- {} - {}/mo / {}/mo / {}/mo"),
    "no colon": said("Loft, Big room, Nook\n", "{} {}, {}, {}"),
    "named": said("", "{}: Loft {}, Big room {}, Nook {}"),
    "named without commas": said("", "{}: Loft {} Big room {} Nook {}"),
    "named with colons": said("", "{}: Loft: {}; Big room: {}; Nook: {}"),
    "stamped": said(
        "[01/09/2026, 10:02:11] Mia: rooms are Loft, Big room, Nook\n", "[01/09/2026, 10:05] {}: {}, {}, {}"
    ),
    "exported": said("9/1/26, 9:02 PM - Mia: Loft, Big room, Nook\n", "9/1/26, 9:05 PM - {}: {}, {}, {}"),
    "talk": said("Loft, Big room, Nook\n", "{0}: {1}, {2}, {3}\n{0}: done, thanks"),
    "right-aligned": drawn("{:<7} {:>4} {:>8} {:>4}"),
    "all right-aligned": drawn("{:>7} {:>5} {:>8} {:>5}"),
    "left-aligned": drawn("{:<7} {:<4} {:<8} {:<4}"),
    "ruled": drawn("{:<9}{:>6}{:>9}{:>6}", "-" * 30 + "\n"),
    "ascii box": drawn("| {:<7} | {:>4} | {:>8} | {:>4} |", "+---------+------+----------+------+\n"),
    "double box": drawn("║ {:<7} │ {:>4} │ {:>8} │ {:>4} ║", "╠═════════╪══════╪══════════╪══════╣\n"),
    "open box": drawn(" {:<7} ┃ {:>4} ┃ {:>8} ┃ {:>4}", "━━━━━━━━━╋━━━━━━╋━━━━━━━━━━╋━━━━━\n"),
    "bold": drawn("| **{}** | __{}__ | *{}* | `{}` |"),
    "merged headings": "Name,Bids,,,Budget\n," + csv().split(",", 1)[1],
    "repeated headings": "Name,Bid,Bid,Bid\n" + csv(),
}


@either_rent
@pytest.mark.parametrize("form", TEXTS)
def test_typed_and_drawn_tables_give_the_same_house(form, rent):
    assert gist(TEXTS[form], rent) == HOUSE


def test_a_chat_without_rooms_numbers_them_and_may_state_the_rent():
    assert gist(said("Rent: 1,650\n", "{}: {}, {}, {}")) == (["Room 1", "Room 2", "Room 3"], BIDS, 1650)


def test_named_bids_may_come_in_any_order():
    assert gist("Mia: loft 1,000, nook 800\nSam: nook 700, Loft 1,100\n")[1] == {"Mia": [1000, 800], "Sam": [1100, 700]}


@pytest.mark.parametrize("line", ["Kit: not sure yet", "Kit: 600, 600", "Kit: 600, dunno, ?", "Mia: make that 720"])
def test_a_message_that_may_be_a_bid_is_not_dropped(line):
    assert line[:3] in refusal(TEXTS["commas"] + line, RENT)


@pytest.mark.parametrize("text", ["Mia: loft 1400| nook 1000\nSam: Rent: 2100 1100| loft 1300", "Name\nMia,\n1\n"])
def test_a_jumble_is_refused(text):
    assert refusal(text).endswith(".")


def test_a_number_in_a_name_is_not_a_bid():
    assert gist("Wer, A, B\nPerson 1, 600, 400\nPerson 2, 500, 500\n")[1]["Person 1"] == [600, 400]


def test_a_heading_over_extras_makes_them_extras():
    table = read("Name,Rooms,,Extras,Budget,Heads\n,Loft,Nook,Parking,,\nMia,600,350,50,700,2\nSam,500,480,20,,1\n")
    assert ([extra.name for extra in table.extras], table.bids[0].budget, table.people[0].heads) == (
        ["Parking"],
        70000,
        2,
    )


@either_rent
@pytest.mark.parametrize(
    ("time", "stamp", "address", "name", "comment"),
    [
        ("Horodateur", "01/09/2026 10:02:11", "Nom d'utilisateur", "Ton prénom", "Commentaires"),
        ("Marca temporal", "1/9/2026 10:02:11", "Dirección de correo", "¿Cómo te llamas?", "¿Algo más?"),
        ("Aikaleima", "1.9.2026 klo 10:02:11", "Käyttäjä", "Kuka olet", "Muuta"),
        ("タイムスタンプ", "2026/09/01 10:02:11", "ユーザー名", "お名前", "その他"),
    ],
)
@pytest.mark.parametrize("comments", [["", "", ""], ["", "top floor please", "2nd is fine"]])
def test_a_forms_own_columns_are_left_out_in_any_language(time, stamp, address, name, comment, comments, rent):
    table = with_column(address, ["m@example.org", "n@example.org", "s@example.org"], rows(corner=name), 0)
    assert gist(with_column(comment, comments, with_column(time, [stamp] * 3, table, 0)), rent) == HOUSE


@pytest.mark.parametrize("heading", ["Points - Loft", "Feedback - Loft", "Loft [Score]"])
def test_the_columns_of_a_quiz_are_left_out(heading):
    assert gist(with_column(heading, [0, 0, ""], at=2)) == HOUSE


def test_an_anonymous_form_has_its_names_in_a_question():
    table = with_column("Name", [""] * 3, rows(corner="Wie heißt du?"), 0)
    assert gist(with_column("ID", [1, 2, 3], with_column("E-Mail", ["anonymous"] * 3, table, 0), 0)) == HOUSE


@pytest.mark.parametrize(
    "question",
    [
        "Your bid [{}]",
        "What is the most you would pay? [{}]",
        " [{}]",
        "Miete ({})",
        "How much would you pay for the {}?",
    ],
)
def test_the_room_is_taken_out_of_a_question(question):
    table = with_column("What is your budget?", [700] * 3, rows(rooms=[question.format(room) for room in ROOMS]))
    assert gist(table) == HOUSE
    assert read(table).bids[0].budget == 70000


def test_rooms_whose_names_were_lost_in_saving_are_still_rooms():
    assert gist(rows(rooms=["?", "??", "???"]))[0] == ["?", "??", "???"]


def test_brackets_that_belong_to_a_room_stay():
    rooms = ["Bedroom (front)", "Bedroom (back)", "Loft (pcm)"]
    assert gist(rows(rooms=rooms))[0] == rooms


@pytest.mark.parametrize(
    ("encoding", "code", "words"),
    [
        ("cp1252", "DKK", "Navn Værelse Kælder Søren María"),
        ("cp1250", "PLN", "Osoba Duży Mały Łukasz Michał"),
        ("cp1250", "CZK", "Kdo Ložnice Komůrka Jiří Věra"),
        ("cp1250", "HUF", "Név Előszoba Hálófülke Gergő Szűcs"),
        ("cp1251", "RUB", "Кто Зал Спальня Оля Дима"),
        ("cp1251", "UAH", "Хто Вітальня Мала Олексій Їва"),
        ("gbk", "CNY", "姓名 主卧 次卧 张伟 李娜"),
        ("gbk", "CNY", "室友 大房间 小房间 王芳 赵雪"),
        ("cp932", "JPY", "氏名 和室 ロフト 高橋 さくら"),
        ("cp949", "KRW", "이름 큰방 작은방 민수 지영"),
        ("cp950", "TWD", "姓名 主臥 次臥 志明 春嬌"),
    ],
)
def test_old_encodings_keep_the_names(encoding, code, words):
    corner, one, other, first, second = words.split()
    raw = f"{corner};{one};{other}\n{first};600;400\n{second};500;500\n".encode(encoding)
    assert gist(raw, None, code) == ([one, other], {first: [600, 400], second: [500, 500]}, 1000)


def test_a_guessed_encoding_is_named_and_can_be_overruled():
    raw = csv(rows({name: [f"£{bid}" for bid in bids] for name, bids in BIDS.items()})).encode("cp1252")
    assert look(raw, code="GBP").notes[0].startswith("Read as Windows-125")
    assert gist(raw, None, "GBP", encoding="windows-1252") == HOUSE
    assert gist(csv(rows(rooms=[*ROOMS[:2], "Café"])).encode("mac-roman"), encoding="macroman")[0][2] == "Café"


@pytest.mark.parametrize("encoding", ["klingon", "punycode", "rot13", "utf-8", "\0"])
def test_an_encoding_that_does_not_fit_is_refused(encoding):
    assert refusal("Name,Café\nMia,5\n".encode("cp1252"), encoding=encoding).startswith("encoding: ")
