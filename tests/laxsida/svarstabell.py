"""Skrivna svar, och vad både Python och JavaScript ska säga om dem.

Varje fall har ett slag och ett facit. `rätt` och `fel` är svar som får det utslaget. `oläsligt`
ger för varje svar en bit av rådet, och `läst` hur det skrivs tillbaka.
"""

from dataclasses import dataclass, field
from typing import Any

from kursmodul.uppgifter.formel import Formel
from kursmodul.uppgifter.lista import Lista, matris
from kursmodul.uppgifter.tal import Tal
from kursmodul.uppgifter.val import Val


@dataclass
class Fall:
    slag: Any
    facit: Any
    rätt: list[str] = field(default_factory=list)
    fel: list[str] = field(default_factory=list)
    oläsligt: dict[str, str] = field(default_factory=dict)
    läst: dict[str, str] = field(default_factory=dict)


TABELL = [
    Fall(
        Tal(1, enhet="dagar"), 3.71,
        ["3,7 dagar", "3.7dygn", "ca 3,7 d", "T = 3,7 Dagar.", "T ≈ 3,7", "≈3,7", "efter 3,7 dagar",
         "dag 3,7", "3,7 dagar senare", "ln2/0,187 dagar", '"3,7"', "T = ca. 3,7", "37/10"],
        ["3,8 dagar", "37 dagar", "-3,7 dagar", "ca 4"],
        {"3,7 veckor": "enhet är dagar", "3,7 per dag": "enhet är dagar", "370 %": "enhet är dagar",
         "3,7 dag⁻¹": "enhet är", "3,7/dag": "enhet är", "vecka 3,7": "enhet är",
         "3,7 dagar 5 timmar": "enhet är", "3,7 eller 4": "enhet är", "inte 3,7": "vara ett tal",
         "3,7 dagar²": "enhet är", "2T = 3,7": "bara svaret", "T > 3,7": "vara ett tal",
         "3 7/10": "räknetecken", "3,7,1": "räknetecken", "3½": "Tecknet", "T =": "tom"},
    ),
    Fall(
        Tal(1, enhet="sjuka per dag"), 46.2,
        ["46,2 per dag", "46,2/dygn", "46,2 personer om dagen", "I' = 46,2 nya fall per dag",
         "46,2 dag⁻¹", "46,2 1/dag", "46,2 elever/dag", "46,2 d^-1"],
        ["46,2/7 per dag"],
        {"46,2 dagar": "enhet", "46,2 per vecka": "enhet", "46,2 personer": "enhet",
         "46,2 döda per dag": "enhet", "46,2 per dag per dag": "enhet"},
    ),
    Fall(Tal(2, enhet="per dag"), 0.25, ["0,25 per dygn"], [], {"0,25 fall per dag": "enhet"}),
    Fall(
        Tal(enhet="personer"), 240, ["ca 240 personer", "240 st", "240 elever", "2,4x10^2 fall",
                                     "240 resenärer"],
        ["241 personer", "240 tusen"], {"240 dagar": "enhet", "240 tusendelar": "enhet"},
    ),
    Fall(
        Tal(enhet="personer"), 1_800_000,
        ["1,8 miljoner", "1 800 tusen elever", "ca 1,8 miljoner fall"],
        ["1,8 miljarder", "1 miljon"], {"1,8 miljoner dagar": "enhet", "miljoner": "vara ett tal"},
    ),
    Fall(Tal(enhet="km per år"), 42, ["42 kilometer om året", "42 km/år"], [], {"42 km": "enhet"}),
    Fall(
        Formel("s r"), "ln(s)/r", ["Ln(s)/r", "Ln s÷r", "s' = ln(s)/r", "ds/dt = ln(s)/r"],
        ["Lg(s)/r", "s' = r"], {"s = ln(s)/r": "Lös ut", "s' = r = s": "Lös ut",
                               "s· ·r": "två gångertecken"},
    ),
    Fall(
        Lista(Tal(2), Tal(2)), [2.25, 1.35], ["R0=2,25 Re=1,35", "R0 = 2,25 Re = 1,35"],
        ["1,35 2,25", "225/100 och ,135"],
        {"2,25; . 35": "Tecknet .", "2,25; 1 ≤ 2": "Tecknet ≤",
         "2; 1 ١": "Tecknet"},
        {"1 och ,5": "1; 0,5"},
    ),
    Fall(Tal(inom=0.05), -1.4, ["-1,35", "-1,45", "\ufeff-1,\u200b4", "ca\t-1,4"], ["-1,4501"]),
    Fall(Tal(enhet="myggor"), 12, ["12 myggor", "12"], [], {"12 personer": "myggor"}),
    Fall(Tal(enhet="procent"), 52, ["52 %", "52 procent", "52"], ["0,52"]),
    Fall(
        Tal(1), 2.1, ["R0 = 2,1", "R₀=2.1", "R_0: 2,1", "0,3·7", "3(1 - 0,3)", "|-2,1|", "√4,41"],
        ["R0 = 21", "2,1 %", "2,1e"],
        {"2,1 dagar": "utan enhet", "R0": "vara ett tal", "R0 = 0,3·7 = 2,1": "bara svaret",
         "np.np.2": "innehåller np",
         "1/0": "noll", "9^9^9": "för stort", "√-1": "rot", "ln0": "logaritm",
         "1e308*10": "oändligt", "1e999": "för stort", "1" * 1001: "högst 1000",
         "(" * 70 + "1" + ")" * 70: "högst 60", "+".join("1" * 70): "högst 60"},
        {"1/3": "0,3333333333", "12 345,5": "12\xa0345,5", "-1,5e-7": "−1,5·10⁻⁷", "1e12": "10¹²",
         "2^-15": "3,051757812·10⁻⁵", "0,1 + 0,2": "0,3", "-0": "0"},
    ),
    Fall(Tal(3, andel=True), 0.30103, ["lg(2)", "lg 2", "log10(2)", "30,1 %", ",301"], ["log(2)"]),
    Fall(
        Formel("r N"), "r*N/4",
        ["0,25rN", "rN/4", "Nr/4", "y' = r N / 4", "(1/4)rN", "r(N/2)(1 - 1/2)", "r²N/(4r)",
         "r^2N/(4r)", "√(r²)N/4", "|r|·|N|/4", "|-|rN||/4"],
        ["0,25r + N", "rN/2", "0,2501rN", "r^N/4", "4rN"],
        {"1/4rN": "nämnaren", "rN4": "innehåller rN4", "r N 4": "räknetecken", "rn/4": "r och N",
         "r = N/4": "Lös ut", "4y = rN": "Lös ut", "|rN/4": "lodrätt", "rN/4 personer": "personer",
         "constructor": "innehåller", "__import__('os')": "innehåller", "r`+`N": "Tecknet",
         "<img src=x>": "gränsen", "r^" * 70 + "r": "högst 60", "rN" * 400: "högst 1000",
         "lg": "parentes", "abs^2": "parentes", "lg(r": "högerparentes"},
        {"0,25rN": "0,25·r·N", "1/4*rN": "(1/4)·r·N", "r/N/4": "(r/N)/4", "r/(4N)": "r/(4·N)",
         "r^N^2": "r^(N²)", "(r^N)^2": "(r^(N))²", "-r^2": "−r²", "(-r)^2": "(−r)²",
         "r^1/2": "r¹/2", "r - (N - 1)": "r − (N − 1)", "r*-N": "r·(−N)", "|r - N|": "|r − N|",
         "r/1e-7": "r/(10⁻⁷)", "max(r, 0.5)": "max(r; 0,5)", "-rN": "−r·N"},
    ),
    Fall(
        Formel("beta S I N"), "beta*S*I/N", ["βSI/N", "betaSI/N", "SIβ/N", "β(S/N)I"],
        ["βS/(IN)", "βSI", "βS²/N"], {"βS/NI": "nämnaren", "βS0I/N": "innehåller"},
        {"βSI/N": "β·S·I/N"},
    ),
    Fall(
        Formel("beta gamma mu"), "beta/(gamma + mu)", ["Beta/(Gamma + my)"], ["Beta/My"],
        {"beta/(alfa + my)": "innehåller"},
    ),
    Fall(Lista(Tal(), Tal(), namn="gamma mu"), [9, 5], ["My = 5; gamma = 9"], ["my = 9; γ = 5"]),
    Fall(Tal(enhet="vaccinerade per dag"), 18, ["ca 18 sprutor om dagen", "minst 18 doser/dag"]),
    Fall(Formel("s"), "2 - 2*s", ["2(1 - s)", "(1−s)(2)"], ["2(1) - s"], {"(1-s)2": "tecken"}),
    Fall(
        Formel("beta gamma", R0="beta/gamma"), "beta", ["γR₀", "gammaR_0", "R0γ", "q = γ·R0"],
        ["γ/R₀", "|β - γ| + γ"], {"q > β": "gränsen", "γR": "innehåller"},
    ),
    Fall(
        Formel("r"), "ln(2)/r", ["ln2/r", "ln 2 / r", "T = ln(2)/r", "lg2/(r lg e)", "np.log(2)/r"],
        ["ln(2/r)", "lg(2)/r", "0,693/r", "ln2,5/r"], {"ln 2r": "argumentet till ln"},
        {"ln2/r": "ln(2)/r", "ln r^2": "ln(r²)", "ln(r)^2": "ln(r)²", "ln ln r": "ln(ln(r))"},
    ),
    Fall(Formel("R0"), "ln(R0)/2", ["ln R0/2", "lnR₀/2", "ln√R0", "ln|R0|/2"], ["√ln R0"]),
    Fall(Formel("R0"), "sqrt(R0)", ["√R0", "√(R₀)", "R0^0,5"], ["√R0 + 1", "R0^1/2", "√(-R0)"]),
    Fall(
        Formel("r t y0"), "y0*exp(r*t)", ["y0e^(rt)", "y(t) = y₀ e^(rt)", "y₀eʳᵗ", "exp(rt)y0"],
        ["y0 e^r*t", "(y0e)^(rt)"],
        {"y0e^rt": "exponenten", "e^2t": "exponenten", "y0(t)": "utan (t)", "t = y0": "Lös ut"},
        {"y0exp(-rt)": "y₀·e^(−r·t)"},
    ),
    Fall(Formel("E0 I0"), "2*E0 + I0", ["2E0 + I0"], ["2 + I0"]),
    Fall(
        Formel("x"), "abs(x - 1)",
        ["|x - 1|", "abs(1 - x)", "om(x < 1, 1 - x, x - 1)", "om(0 < x ≤ 1, 1 - x, x - 1)"],
        ["x - 1", "|x| - 1", "om(x > 1, 1 - x, x - 1)", "√(x - 1)²"], {"om(x, 1, 2)": "villkor"},
    ),
    Fall(
        Formel("x"), "x - 2", ["exp(ln(x - 2))", "√(x - 2)√(x - 2)"],
        ["|x - 2|", "x - 2 + √(-x)", "x - 2 + ln(-1)/1000", "√(2 - x)^2"],
    ),
    Fall(
        Lista(Tal(2, enhet="per dag"), Tal(2), namn="beta gamma"), [0.85, 0.25],
        ["0,85; 0,25", "0,85 och 0,25", "0,85, 0,25", "0,85 0,25", "[0.85, 0.25]", "0.85,0.25",
         "(0,85; 0,25)", "0,85 per dag; 1/4;", "β = 0,85; γ = 0,25", "γ = 0,25, β = 0,85",
         "0,85\n0,25", "(1 - 0,15); (1/4)"],
        ["0,25; 0,85", "γ = 0,85; β = 0,25", "0,85 -0,25"],
        {"0,85": "2 värden", "0,85,0,25": "semikolon", "0,85; 0,25; 1": "2 värden",
         "0,85 dagar; 0,25": "enhet", "γ = 0,85; 0,25": "beta och gamma", "()": "2 värden"},
        {"[0.85,1/4]": "0,85; 0,25"},
    ),
    Fall(
        Lista(Tal(), Tal()), [2, 300], ["2; 300", "[2,300]"], [],
        {"2,300": "2 värden", "2 300": "2 värden"},
    ),
    Fall(
        matris(Tal(1), 2, 2), [[1.5, 2], [3, 4]],
        ["(1,5; 2); (3; 4)", "(1,5; 2)(3; 4)", "1,5; 2; 3; 4", "1,5 2; 3 4", "1,5; 2\n3; 4",
         "K = [[1.5, 2], [3, 4]]", "[[1.5,2],[3,4]]", "[1,5 2; 3 4]"],
        ["1,5; 3; 2; 4"], {"1,5; 2; 3": "2 rader", "(1,5); (2; 3; 4)": "2 värden"},
        {"1,5 2; 3 4": "(1,5; 2); (3; 4)"},
    ),
    Fall(
        Lista(Formel("a b"), Formel("a b")), ["a", "max(a, b)"], ["a; max(b, a)", "[a, max(a,b)]"],
        ["a; b"], {"(a)(max(a, b))": "2 värden"},
    ),
    Fall(
        Val(flera=True), "ac", ["a, c", "C och A", "ac", "a) c)", "alternativ a & c", '"a", "c"'],
        ["a", "abc"], {"inte b": "a, b, c eller d", "a eller c": "Svara med", "a-c": "Svara med"},
        {"ca": "a och c"},
    ),
    Fall(Val(), "b", ["B", "svar: b", "(b)"], ["a"], {"ab": "ett enda"}),
]  # fmt: skip
