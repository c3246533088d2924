"""Text in legacy encodings, text that was decoded twice, and invisible marks. All is invented."""

import json

import pytest

from crmgraph.readers.code_pages import is_garbled

TABLES = {
    "cp1250 iso8859-2 cp852": [
        "Żniwa nad Wisłą,Łucja Dąbrowska|Mały żagiel,Michał Gałązka",
        "Zátiší s hruškami,Jiří Dvořák|Řeka v zimě,Věra Černá",
    ],
    "cp1250": [
        "Pejzaż,Paweł Nowak",
        "Most přes řeku,Josef Čech",
        "Őszi erdő,Kovács Győző|Tűzoltók,Szőke Éva",
        "Kuća na obali,Đuro Marić|Ribič,Ivo Šimić",
        "Ţărancă la fântână,Ştefan Bălan",
        "Ľudová pieseň,Ján Kováč",
    ],
    "cp1257": [
        "Žvejų kaimas,Jonas Šimkūnas|Rugiapjūtė,Ona Petraitytė",
        "Rīgas ainava,Jānis Bērziņš|Zvejnieku ciemā,Līga Kalniņa",
    ],
    "cp1254": ["Boğaziçi manzarası,Ayşe Yılmaz|Kapı,İsmail Şahin"],
    "cp1252": [
        "Vase de Sèvres,Søren Müller|Niño,José Peña|Città,Niccolò Forlì",
        "Þingvellir,Guðrún Jónsdóttir",
        "Paisagem de São João,Conceição Simões",
        "Sõjajärgne küla,Tõnu Mägi|Õhtu,Jüri Põld",
        "Forêt,Zoë Brontë|Œuvre,Françoise Lœb|Tromsø,Bjørn Næss",
        "Nº 5 ½,£20 ± 2 m²",
    ],
    "cp1251 koi8_r": ["Вид на старую гавань,Иван Петров|Зимний вечер,Анна Смирнова"],
    "cp1253": ["Το παλιό λιμάνι,Μαρία Παπαδάκη|Θάλασσα το βράδυ,Νίκος Γεωργίου"],
    "cp1255": ["הנמל הישן בערב,דנה אלון|הרים בגליל,משה כהן"],
    "cp932 euc_jp": ["青い壺,山田花子|港の夕暮れ,佐藤一郎", "富士山の絵,Oak"],
    "gb18030": ["山水图,王小明|江南春色,张大年"],
    "cp950": ["山水圖,王小明|江南春色,張大年"],
    "cp949": ["푸른 항아리,김민수|항구의 저녁,이서연"],
}


@pytest.mark.parametrize(
    ("encoding", "rows"),
    [(name, rows) for names, tables in TABLES.items() for name in names.split() for rows in tables],
)
def test_a_code_page_is_told_from_a_few_rows(read, encoding, rows):
    reading = read(f"title,by|{rows}|".replace("|", "\n").encode(encoding))
    assert "|".join(f"{one['title']},{one['by']}" for one in reading.records) == rows
    assert reading.said == [("encoding-guessed", None)]


@pytest.mark.parametrize(
    ("declared", "written", "title"),
    [
        ("Shift_JIS", "cp932", "青い壺①"),
        ("Shift_JIS", "shift_jis", "一〜二"),
        ("Windows-31J", "cp932", "髙橋"),
        ("GB2312", "gbk", "江南圖"),
        ("EUC-KR", "cp949", "똠방"),
        ("Big5", "cp950", "碁"),
        ("ISO-8859-9", "cp1254", "“Kapı”"),
    ],
)
def test_a_superset_of_the_declared_encoding_is_read(read, declared, written, title):
    early = f"<w><t>{title[:-1]}</t></w>" + f"<w><t>{'x' * 100_000}</t></w>" * 3
    text = f'<?xml version="1.0" encoding="{declared}"?><all>{early}<w><t>{title}</t></w></all>'
    reading = read(text.encode(written))
    assert (reading.records[-1], reading.said) == ({"t": title}, [])


@pytest.mark.parametrize(
    "text",
    ["Café", "Émile", "the artist’s", "Straße", "Kōwhai", "Łódź", "Вид", "נמל", "青い壺", "© Ann"],
)
def test_text_that_was_decoded_twice_draws_a_warning(read, text):
    wrong = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in text.encode())
    for content in (
        f"a,b\n1,{wrong}\n",
        f"[\n{json.dumps({'b': wrong})}]",
        f"<all>\n<w><b>{wrong}</b></w></all>",
    ):
        assert read(content).said == [("garbled-text", 2)]
    assert not is_garbled(text)


@pytest.mark.parametrize(
    "text", ["«IRMÃ»", "„Ä“", "Å’s", "3\xa0×\xa04", "Ø\xa012", "PÂTÉ", "à\xa0»"]
)
def test_sound_text_is_not_taken_for_garbled(text):
    assert not is_garbled(text)


def test_invisible_marks_are_left_out_and_joiners_stay(read):
    marked, plain = "\u200f\u202b1920\u202c\u200e-19\u200b21\xad \ufeff", "1920-1921"
    for content in (
        f"\u200fa,b\n{marked},می\u200cرود\n",
        json.dumps([{"a": marked, "b": "می\u200cرود"}]),
        f"<all><w><a>{marked}</a><b>می\u200cرود</b></w></all>",
    ):
        assert read(content).records == [{"a": plain, "b": "می\u200cرود"}]
