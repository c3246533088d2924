"""The words of a date in English, French, German, Dutch, Spanish, Italian, Swedish and Finnish,
and the months in te reo Māori.

They are folded and have no full stops or apostrophes. An underscore joins a phrase.
"""

from __future__ import annotations

from functools import cache

from crmgraph.values.text import by_word, word_set

MONTHS = {
    "1": "january jan janvier janv januar janner januari enero ene gennaio genn gen"
    " tammikuu tammikuuta kohitatea hanuere",
    "2": "february feb febr fevrier fevr fev februar februari febrero febbraio febb"
    " helmikuu helmikuuta huitanguru pepuere",
    "3": "march mar mars marz maerz mrz maart mrt marzo maaliskuu maaliskuuta poututerangi maehe",
    "4": "april apr avril avr abril abr aprile huhtikuu huhtikuuta paengawhawha aperira",
    "5": "may mai mei mayo maggio magg mag toukokuu toukokuuta haratua maj",
    "6": "june jun juin juni junio giugno giu kesakuu kesakuuta pipiri hune",
    "7": "july jul juillet juil juill juli julio luglio lug heinakuu heinakuuta hongongoi hurae",
    "8": "august aug aout augustus agosto ago elokuu elokuuta hereturikoka akuhata augusti",
    "9": "september sep sept septembre septiembre setiembre settembre sett set"
    " syyskuu syyskuuta mahuru hepetema",
    "10": "october oct octobre oktober okt octubre ottobre ott lokakuu lokakuuta oketopa",
    "11": "november nov novembre noviembre marraskuu marraskuuta noema",
    "12": "december dec decembre dezember dez diciembre dic dicembre"
    " joulukuu joulukuuta hakihea tihema",
}
SEASONS = {
    "3": "spring printemps fruhling fruhjahr lente voorjaar primavera",
    "6": "summer ete sommer zomer verano estate",
    "9": "autumn fall automne herbst herfst najaar otono autunno",
    "12": "winter hiver invierno inverno",
}
ORDINALS = {
    "1": "first premier premiere erste erstes ersten erster eerste primer primera primero prima"
    " primo",
    "2": "second seconde deuxieme zweite zweites zweiten zweiter tweede segunda segundo seconda"
    " secondo",
    "3": "third troisieme dritte drittes dritten derde tercer tercero terzo",
    "4": "fourth quatrieme vierte viertes vierten vierde",
    **{
        str(number): words
        for number, words in enumerate(
            "fifth sixth seventh eighth ninth tenth eleventh twelfth".split()  # noqa: SIM905
            + [f"{stem}teenth" for stem in ("thir", "four", "fif", "six", "seven", "eigh", "nine")]
            + ["twentieth", "twenty_first"],
            start=5,
        )
    },
    "-1": "last dernier derniere letzte letztes letzten laatste ultimo ultima",
}
FRACTIONS = {
    "2": "half moitie halfte helft mitad",
    "3": "tiers drittel tercio",
    "4": "quarter quart viertel kwart cuarto quarto",
}
UNITS = {
    "100": "century centuries cent siecle siecles jahrhundert jahrhunderts jahrhunderte jh jhd"
    " jhdt jhs eeuw siglo siglos secolo secoli sec s",
    "1000": "millennium millennia millenium millenaire jahrtausend jahrtausends milenio millennio",
}
ERAS = {
    "bce": "bc bce b_c b_c_e av_j_c av_jc avant_j_c avant_jc avant_jesus_christ avant_notre_ere"
    " v_chr vor_chr vor_christus voor_christus voor_chr v_u_z a_c ac a_de_c antes_de_cristo"
    " avanti_cristo"
    " f_kr fkr ekr eaa",
    "ce": "ad ce a_d c_e apr_j_c ap_j_c apr_jc apres_j_c apres_jc apres_jesus_christ de_notre_ere"
    " n_chr nach_chr nach_christus na_christus na_chr d_c dc d_de_c despues_de_cristo dopo_cristo"
    " e_kr jkr",
}
PARTS = {
    "early": "early beginning debut anfang fruh fruhe fruhes fruhen begin vroeg vroege principios"
    " comienzos inicios inizio inizi primi"
    " borjan tidigt alku",
    "mid": "mid middle milieu mitte midden medio mediados meta mitten puolivali",
    "late": "late end fin ende spat spate spates spaten eind einde laat finales fines fine tardo"
    " slut slutet sent loppu",
}
DOUBTS = {
    "circa": "circa ca cca cir circ approx approximately about around abt vers environ env um etwa"
    " gegen ungefahr omstreeks rond ongeveer hacia h alrededor aprox aproximadamente verso intorno"
    " cirka omkring noin",
    "uncertain": "probably possibly perhaps maybe likely prob probablement peut_etre wohl"
    " vermutlich wahrscheinlich waarschijnlijk vermoedelijk mogelijk probablemente posiblemente"
    " quizas probabilmente forse"
    " troligen mojligen",
}
ENDS = {
    "before": "before pre ante bef prior_to avant vor voor antes prima_del prima_di fore ennen",
    "not after": "not_after no_later_than not_later_than by pas_apres au_plus_tard nicht_nach"
    " spatestens niet_na uiterlijk no_despues non_dopo entro"
    " senast viimeistaan",
}
BEGINNINGS = {
    "after": "after post aft apres nach na despues dopo efter",
    "not before": "not_before no_earlier_than not_earlier_than pas_avant au_plus_tot nicht_vor"
    " fruhestens niet_voor no_antes non_prima"
    " tidigast aikaisintaan",
    "since": "since depuis a_partir seit ab sinds vanaf",
}
TAILS = {
    "not before": "or_later or_after and_later onwards onward ou_apres oder_spater of_later"
    " et_apres und_spater o_despues o_dopo"
    " or_thereafter or_shortly_thereafter or_shortly_after or_soon_after jalkeen",
    "not after": "or_earlier or_before and_earlier ou_avant oder_fruher of_eerder o_antes o_prima",
}
# Each is a kind of token with no value.
MARKERS = {
    "-": "to through thru au jusqu jusqu_a jusqu_au jusqu_en a al bis tot t_m tot_en_met hasta"
    " fino until till",
    "&": "and or et ou und oder en y o e ed och eller ja tai",
    "f": "from von vom van desde dal dall",
    "b": "between entre zwischen tussen tra fra",
    "c": "c",
    "d": "annees anni anos decada jaren",
    "P": "present now today date ongoing current aujourd_hui nos_jours heute heden presente"
    " actualidad oggi",
    # What happened on the date. After a first date, it starts the account of a later event.
    "v": "published first_published printed first_printed reprinted exhibited first_exhibited cast"
    " recast engraved etched reproduced reworked remade reconstructed reassembled assembled"
    " restored repainted revised altered enlarged edition editioned replica version annotated"
    " issued reissued restrike reconstruction refabricated"
    " repaired additions copy print merendeel"
    " copyright copyrighted cop digitized digitised scanned fabricated bulk"
    " predominant predominantly mostly mainly publie imprime tirage fonte expose gedruckt abzug"
    " guss erschienen veroffentlicht uitgegeven gedrukt afdruk publicado impreso pubblicato"
    " stampato",
    "l": "later modern posthumous posthumously partly partially this with re",
    # Words that change nothing.
    "w": "incomplete date_of_publication date_of_creation shortly soon just datable_to"
    " kurz bald peu kort poco strax pian"
    " hallmarked hallmarked_for carved woven built manufactured produced exposed av"
    " the in on of year years dated made created painted drawn designed modeled modelled"
    " sculpted executed written taken begun started completed finished originally inclusive born"
    " died active fl flourished established founded le la l les du de des an annee im am dem der"
    " den jahr jahre jahren het op jaar el los del ano il nel dell della degli anno monday tuesday"
    " wednesday thursday friday saturday sunday mon tue wed thu fri sat sun lundi mardi mercredi"
    " jeudi vendredi samedi dimanche montag dienstag mittwoch donnerstag freitag samstag sonntag"
    " maandag dinsdag woensdag donderdag vrijdag zaterdag zondag lunes martes miercoles jueves"
    " viernes sabado domingo lunedi martedi mercoledi giovedi venerdi sabato domenica",
}
UNDATED = word_set(
    "n_d_a"
    " undated n_d nd no_date no_dates not_dated date_not_known date_unknown dates_unknown unknown"
    " unknown_date not_known date_not_identified date_of_publication_not_identified not_recorded"
    " n_a none null s_d sd s_a sine_anno sine_dato sans_date non_date non_datee date_inconnue"
    " inconnu inconnue o_d o_j ohne_datum ohne_jahr undatiert unbekannt z_d z_j zonder_datum"
    " zonder_jaar ongedateerd onbekend s_f sin_fecha fecha_desconocida desconocida desconocido"
    " senza_data non_datato data_sconosciuta sconosciuta odaterad odaterat utan_ar u_a okand"
    " okant ajoittamaton paivaamaton tuntematon not_provided not_given not_available non_renseigne"
    " keine_angabe"
)
# One of these shows that the words before some years are the name of a period.
PERIODS = word_set(
    "period periods dynasty dynasties era age ages epoch reign empire kingdom republic culture"
    " phase history war revolution periode epoque regne histoire guerre epoche zeitalter reich"
    " geschichte tijdperk geschiedenis periodo epoca dinastia reinado regno eta historia storia"
    " guerra dynasti aika paleolithic palaeolithic mesolithic neolithic archaic classical"
    " hellenistic ptolemaic byzantine medieval mediaeval mittelalter romanesque gothic gotik"
    " renaissance rinascimento baroque barock rococo tudor georgian regency victorian edwardian"
    " colonial ottoman safavid mughal qajar tang ming qing joseon heian kamakura muromachi edo"
    " meiji taisho showa"
)
# Stages and parts of a work that may each have a date.
STAGES = word_set(
    "model design negative carving painting decoration embroidery text binding recto verso"
    " obverse reverse frame mount mounts case movement dial blade hilt base stand lid cover panel"
    " panels porcelain glass silver textile entwurf ausfuhrung modell rahmen ontwerp uitvoering"
    " lijst modele conception execution monture cadre"
)


@cache
def vocabulary() -> dict[str, tuple[str, str]]:
    """Each word or phrase, with its kind of token and its meaning."""
    tables = {"M": MONTHS, "S": SEASONS, "o": ORDINALS, "F": FRACTIONS, "C": UNITS, "E": ERAS}
    tables |= {"p": PARTS, "q": DOUBTS, "<": ENDS, ">": BEGINNINGS, "t": TAILS}
    known = {word: (kind, word) for word, kind in by_word(MARKERS).items()}
    known |= dict.fromkeys(UNDATED, ("u", ""))
    for kind, table in tables.items():
        known |= {word: (kind, meaning) for word, meaning in by_word(table).items()}
    return known


@cache
def phrase_starts() -> frozenset[str]:
    return frozenset(phrase.split()[0] for phrase in vocabulary() if " " in phrase)
