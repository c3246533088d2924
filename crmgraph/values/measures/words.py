"""Units and kinds of dimension. An underscore joins a phrase."""

from __future__ import annotations

from crmgraph.values.text import by_word, word_set


def _metric(prefix: str) -> str:
    return " ".join(
        prefix + end for end in ("metre", "metres", "meter", "meters", "metros", "metri")
    )


LENGTHS = by_word(
    {
        "millimetres": f"mm mms {_metric('milli')} milimetros",
        "centimetres": f"cm cms {_metric('centi')} zentimeter",
        "metres": f"m {_metric('')}",
        "kilometres": f"km {_metric('kilo')}",
        "inches": '" in ins inch inches pouces zoll pulgadas pollici',
        "feet": "' ft foot feet",
        "yards": "yd yds yard yards",
        "pixels": "px pixel pixels",
    }
)
# Units that say what kind of dimension they measure.
_UNITS_BY_KIND = {
    "weight": {
        "milligrams": "mg milligram milligrams",
        "grams": "g gm gr gram grams gramme grammes gramm gramos grammi",
        "kilograms": "kg kgs kilo kilos kilogram kilograms kilogramme kilogrammes kilogramm",
        "tonnes": "tonne tonnes",
        "ounces": "oz ounce ounces",
        "pounds": "lb lbs pound pounds",
    },
    "duration": {
        "hours": "hr hrs hour hours heure heures std stunde stunden uur hora horas ore",
        "minutes": "min mins minute minutes minuten minuut minutos minuti",
        "seconds": "s sec secs second seconds seconde secondes sek sekunden seconden segundos"
        " secondi",
    },
    "file size": {
        "bytes": "byte bytes octets",
        "kilobytes": "kb ko kilobyte kilobytes",
        "megabytes": "mb megabyte megabytes",
        "gigabytes": "gb gigabyte gigabytes",
        "terabytes": "tb terabyte terabytes",
    },
    "extent": {
        "linear feet": "linear_feet linear_foot linear_ft lin_ft",
        "linear inches": "linear_inches linear_inch linear_in",
        "cubic feet": "cubic_feet cubic_foot cubic_ft cu_ft",
        "cubic metres": "cubic_metres cubic_meters cubic_metre cubic_meter",
        "linear metres": "linear_metres linear_meters linear_metre linear_meter linear_m lfm lfd_m"
        " metres_lineaires metre_lineaire laufende_meter strekkende_meter metros_lineales"
        " metri_lineari",
    },
}
KIND_OF_UNIT = {unit: kind for kind, units in _UNITS_BY_KIND.items() for unit in units}
UNITS = LENGTHS | by_word({u: w for units in _UNITS_BY_KIND.values() for u, w in units.items()})
# How many of the second make the first, in amounts such as 5' 3".
RATIOS = {
    ("feet", "inches"): 12,
    ("metres", "centimetres"): 100,
    ("pounds", "ounces"): 16,
    ("kilograms", "grams"): 1000,
    ("hours", "minutes"): 60,
    ("hours", "seconds"): 3600,
    ("minutes", "seconds"): 60,
}

# The letter D is depth or diameter, according to its company.
KINDS = by_word(
    {
        "height": "h ht hgt height high tall hauteur haut hohe hoehe hoch hoogte hoog alto altura"
        " alt altezza"
        " hojd korkeus",
        "width": "w b wd width wide breadth largeur larg breite breit br breedte breed ancho"
        " anchura larghezza"
        " bredd leveys",
        "depth": "dp depth deep profondeur prof tiefe tief diepte diep profundidad fondo"
        " profondita"
        " djup syvyys",
        "d": "d",
        "diameter": "dia diam diameter diametre durchmesser dm doorsnede diametro ø ⌀"
        " halkaisija durchm",
        "length": "l len length long longueur lange laenge lang lengte longitud lunghezza"
        " langd pituus",
        "thickness": "th thickness thick epaisseur dicke starke dikte grosor espesor spessore"
        " tjocklek paksuus",
        "circumference": "circumference circonference omtrek circunferencia circonferenza",
        "weight": "wt weight poids gewicht peso vikt paino",
        "duration": "duration runtime running_time duree dauer laufzeit duur duracion durata",
    }
)
# Beside the words of the list `part`, these make a label that needs no colon or brackets.
PARTS = word_set("with without including excluding board stretcher oval")
# These make a limit or a ratio of a number, which is then no size.
COMPARING = word_set(
    "than least most up to over under from between about scale ratio increased reduced less more"
    " als bis uber unter plus moins jusqu tot"
)
APPROXIMATE = word_set(
    "approx approximately about circa ca c env environ etwa ongeveer aprox ~ estimate estimated"
)
# Words that add nothing to a measure.
IDLE = word_set("dimensions dimension size measurements measures accurate masse afmetingen")
JOINING = word_set("and et und en y e + & = /")
