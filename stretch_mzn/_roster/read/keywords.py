"""Words that head rows and columns. They settle what the cells alone leave open."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=1 << 16)
def fold(text: str) -> str:
    """In lower case, without accents, on one line."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(char for char in letters if unicodedata.category(char)[0] != "M")
    return " ".join(text.casefold().split())


@lru_cache(maxsize=1 << 16)
def words_of(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"[^\W\d_]+", fold(text)))


class Keywords:
    def __init__(self, words: str, *others: Keywords) -> None:
        self._words: frozenset[str] = frozenset(words_of(words)).union(*(o._words for o in others))

    def match(self, text: str) -> bool:
        """Whether the text has words, and none but these."""
        words = words_of(text)
        return bool(words) and self._words.issuperset(words)

    def make_up(self, text: str) -> bool:
        """The same, with no number either: "Day" heads the days, and "Day 1" is one."""
        return self.match(text) and not any(map(str.isdecimal, text))

    def occur_in(self, text: str) -> bool:
        return not self._words.isdisjoint(words_of(text))


_NAME_PARTS = """first last given family surname firstname lastname forename vorname nachname
    prénom apellido apellidos cognome voornaam achternaam förnamn efternamn imię nazwisko
    sobrenome apelido фамилия"""
NAME_PART = Keywords(_NAME_PARTS)
NAME = Keywords(
    f"""{_NAME_PARTS} name names full employee employees nurse nurses person people staff member
    who worker doctor agent user assignee mitarbeiter mitarbeiterin nom employé salarié personne
    nombre empleado persona trabajador nome dipendente funcionário colaborador naam medewerker
    namn navn nimi pracownik jméno név ad isim имя фио сотрудник όνομα 氏名 名前 担当者 担当
    姓名 员工 이름 직원"""
)
IDENTIFIER = Keywords("id no nr number num badge personalnummer matricule matricola número")
DAY = Keywords(
    """date dates day days datum tag jour fecha día data giorno dag dato päivä pvm dzień den nap
    dátum tarih gün дата день ημερομηνία 日付 日期 날짜"""
)
END = Keywords("end to until till ende bis fin hasta fine fim tot slut")
WEEK = Keywords(
    """week wk w woche kw cw semaine sem semana settimana vecka uke uge viikko tydzień týden неделя
    週"""
)
MONTH = Keywords("month monat mois mes mese maand månad miesiąc měsíc месяц")
SHIFT = Keywords(
    """shift code duty type schicht dienst poste service quart turno vakt vagt pass skift vuoro
    zmiana směna vardiya смена 勤務 シフト 班次"""
)
TOTAL = Keywords(
    """total totals subtotal sum count cover coverage headcount required needed demand hours hrs
    summe gesamt anzahl stunden soll besetzung somme heures effectif suma horas totale ore totaal
    uren summa timmar yhteensä razem celkem összesen toplam итого всего σύνολο 合計 合计 합계"""
)
SECTION = Keywords(
    """team ward group unit section department dept crew station gruppe bereich abteilung équipe
    groupe equipo grupo planta squadra gruppo reparto equipe ploeg afdeling avdelning zespół
    oddział отделение бригада nurses doctors assistants seniors juniors"""
)
REMARK = Keywords(
    """legend key note notes comment comments remark remarks holiday holidays legende bemerkung
    bemerkungen hinweis feiertag remarques leyenda notas observaciones legenda opmerkingen uwagi
    примечание printed"""
)
KEY = Keywords("legend key code codes legende leyenda legenda")
_TRAITS = "pref prefers preferred preference usual usually default grade role band skill"
#: What a column says of a person, though it may do so with the code of a shift.
ASIDE = Keywords(_TRAITS, NAME, IDENTIFIER, SECTION, SHIFT, TOTAL, REMARK, WEEK)
OFF = Keywords("o off free rest frei libre repos")
AT_WORK = Keywords("at on im work working staff duty shift dienst")
#: How a legend describes a shift.
WORK = Keywords("day night early late evening morning off", AT_WORK)
PEOPLE = Keywords("", NAME, SECTION)
WHO = Keywords("id", PEOPLE)
#: What stands above the names.
CORNER = Keywords("", PEOPLE, IDENTIFIER, DAY, WEEK)
PERIOD = Keywords("period slot hour round weekend quarter 日 天 일", DAY, WEEK, MONTH)
NO_NAME = Keywords("", DAY, WEEK, TOTAL, REMARK, END)
HEADING = Keywords("requests wishes", SECTION, WEEK, REMARK, TOTAL)
