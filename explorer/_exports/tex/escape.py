"""Text as LaTeX source. Every character is escaped, known to be safe, or given by its number."""

import re
import unicodedata

from explorer._scenes.data import Text
from solver._base import spans

_TEXT = {
    **{special: "\\" + special for special in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "`": r"\textasciigrave{}",
    '"': r"\textquotedbl{}",
    # After \\ at the end of a row, these two would be read as its arguments.
    "[": "{[}",
    "*": "{*}",
    "–": "--{}",
    "—": "---{}",
    "…": r"\dots{}",
    "\xa0": "~",
}
_GREEK = (
    "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma "
    "sigma tau upsilon varphi chi psi omega"
)
_CAPITALS = "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega"
_SYMBOLS = (
    "✕times ×times ●bullet •bullet ★bigstar ∅emptyset ·cdot ∗ast ℓell ≤le ≥ge ≠ne →to ←gets "
    "↔leftrightarrow ∈in ∉notin ∪cup ∩cap ⊆subseteq ⊂subset ∖setminus ∞infty ±pm ⊕oplus ⊔sqcup "
    "⊓sqcap ⊥bot ⊤top ○circ ✓checkmark ≈approx ≡equiv ¬neg ∧wedge ∨vee ∑Sigma"
)
_MATHS = {
    **{chr(ord("α") + i): f"\\{word}" for i, word in enumerate(_GREEK.split()) if word != "-"},
    **{pair[0]: f"\\{pair[1:]}" for pair in f"{_CAPITALS} {_SYMBOLS}".split()},
    **{letter: f"{{}}_{digit}" for digit, letter in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{letter: f"{{}}^{digit}" for digit, letter in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{"−": "-", "′": "'", "ο": "o"},
}
# What pdflatex reads from UTF-8 with the T1 encoding and no further package.
_LATIN = {chr(code) for code in range(0xC0, 0x17F)} - set("×÷ĦħĸĿŀŉŦŧ") | set("‘’“”„«»¡¿§£°ȘșȚț")
_LIGATURE = re.compile(r"([-,'])(?=\1)|-(?=[–—])")


def _letter(letter: str) -> str:
    if letter in _TEXT:
        return _TEXT[letter]
    if letter in _MATHS:
        return f"${_MATHS[letter]}$"
    if " " <= letter <= "~" or letter in _LATIN:
        return letter
    return rf"\codepoint{{{ord(letter):04X}}}"


def _literal(part: str) -> str:
    part = unicodedata.normalize("NFC", part)
    breaks = {match.start() for match in _LIGATURE.finditer(part)}
    return "".join(_letter(letter) + r"\/" * (i in breaks) for i, letter in enumerate(part))


def tex(text: Text) -> str:
    forms = {"words": "{}", "name": r"\name{{{}}}", "subscript": r"\textsubscript{{{}}}"}
    return "".join(forms[style].format(_literal(part)) for style, part in spans(text))
