"""The format's keywords, kinds, settings and their values, in English and in French."""

import difflib
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from fluidsym.physics.data.names import fold


class Term(NamedTuple):
    name: str
    french: bool  # this spelling is French and not English


class Glossary:
    """Each entry reads `name synonym | French French`. Case, accents and separators are ignored."""

    def __init__(self, *entries: str) -> None:
        self._terms: dict[str, Term] = {}
        self.spellings: list[str] = []
        for entry in entries:
            english, _, french = (part.split() for part in entry.partition("|"))
            self.spellings += english + french
            for word in english + french:
                self._terms.setdefault(fold(word), Term(english[0], word not in english))

    def find(self, text: str) -> Term | None:
        return self._terms.get(_folded(text)) if len(text) < 60 else None

    def name(self, text: str) -> str:
        """The format's own word for `text`, or an empty string."""
        term = self.find(text)
        return term.name if term else ""


_folded = lru_cache(maxsize=4096)(fold)

PROSE = ("title", "statement", "source")
TEXTS = (*PROSE, "lang", "format")  # their right side is taken as it is
KEYWORDS = Glossary(
    "title | titre",
    "statement | énoncé",
    "source",
    "lang language | langue",
    "format",
    "find | trouver chercher calculer déterminer",
    "check | vérifier vérification",
    "symbols | symboles",
    "path | chemin trajet",
    "vary | varier",
    "curve | courbe",
)
SECTIONS = Glossary(
    "equations",
    "case | cas",
    "point node | nœud noeud",
    "pipe | conduite tuyau canalisation tronçon",
    "loss | perte singularité",
    "pump | pompe",
    "turbine",
    "impeller | roue",
    "column | colonne",
    "manometer | manomètre",
    "body | corps solide",
    "wall | paroi",
    "tank | cuve vidange",
    "surge | bélier coup_de_bélier",
    "film",
)
SETTINGS = Glossary(
    "fluid liquid | fluide liquide",
    "pressure pressures | pression pressions",
    "friction | frottement",
    "form | forme",
    "velocity_heads | hauteurs_cinétiques termes_cinétiques",
    "type",
    "material | matériau matière",
    "fittings | accessoires raccords singularités",
    "series | série",
    "arrangement | couplage montage association",
    "similar_to | semblable_à similaire_à",
    "trimmed_from | rognée_de",
    "fit | ajustement",
    "direction | sens",
    "between | entre",
    "state | état",
)
WORDS = Glossary(
    "absolute abs | absolue absolu absolues",
    "gauge gage relative rel | relatif relatives effective effectives",
    "colebrook colebrook_white",
    "prandtl smooth karman_prandtl | lisse",
    "rough fully_rough nikuradse | rugueux",
    "laminar poiseuille | laminaire",
    "m head | hauteur charge",
    "Pa pressure | pression",
    "J/kg energy | énergie",
    "keep | garder conserver",
    "neglect neglected ignore | négliger négligées négligés",
    "plain | ordinaire",
    "surface free_surface reservoir | surface_libre",
    "jet free_jet | jet_libre",
    "stagnation | arrêt point_d'arrêt",
    "expansion enlargement | élargissement",
    "contraction | rétrécissement",
    "series | série en_série",
    "parallel | parallèle en_parallèle",
    "quadratic | quadratique",
    "parabola | parabole",
    "linear | linéaire",
    "pump | pompe",
    "down | bas descendant descendante vers_le_bas",
    "up | haut montant montante vers_le_haut",
    "submerged | immergé immergée",
    "floating | flottant flottante",
    "unknown | inconnu inconnue",
    "none | aucun aucune",
    "atm atmosphere atmospheric | atmosphérique",
)
LANGUAGES = Glossary("en english anglais", "fr french français")


def closest(text: str, known: Iterable[str]) -> str:
    """The known word that `text` is most likely a slip for, or an empty string."""
    by_folded: dict[str, str] = {}
    for word in known:
        by_folded.setdefault(_folded(word), word)
    typed = fold(text[:60])
    close = difflib.get_close_matches(typed, by_folded, n=1, cutoff=0.65)
    return by_folded[close[0]] if close else ""
