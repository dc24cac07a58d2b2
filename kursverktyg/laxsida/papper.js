/** Gör matematik från papperet till vanlig formeltext. Förlagan är kursmodul/uppgifter/papper.py. */

import { Fel, GREKISKA, Obesvarad, korta, räknaUpp, översätt } from "./svenska.js";
import {
  FLEST_TECKEN, FUNKTIONER, NAMN, ORDTECKEN, delaNamn, ordenI, rentNamn, ärFörLång, ärNamn, ärTal,
  ärVärde,
} from "./tolk.js";

export const ANROP = [...FUNKTIONER, "abs", "om", "lg"];
const FÖR_LÅNGT = `Svaret är för långt. Det får ha högst ${FLEST_TECKEN} tecken.`;
const GÅNGER = "och skriv * före en faktor som följer.";
const STAVNINGAR = new Map([["alfa", "alpha"], ["my", "mu"]]);
const NAMN_FÖRE = new RegExp(`^(${NAMN})[*'∞+-]?(?:\\((?:${ORDTECKEN}|[ ,.])*\\))? *[=:] *`, "u");

/** Texten med en enda stavning av varje tecken. @param {string} text */
export function städa(text) {
  if (ärFörLång(text)) throw new Fel(FÖR_LÅNGT);
  // Inklistrad text kan ha osynliga tecken, och många slags mellanrum.
  text = text.replace(/\p{Cf}/gu, "").replace(/[^\S\n]|\x85/g, " ");
  text = text.trim().replace(/^["“”]+|["“”]+$/g, "").trim();
  if (["", "...", "…"].includes(text)) throw new Obesvarad();
  text = text.replace(/[⁰¹²³⁴-⁻ⁿⁱʰ-ʸˡ-ˣᵃ-ᵡ]+/g, "^($&)").normalize("NFKC");
  text = översätt(text, "−–·⋅×∙÷′’≈", "--****/''=").replaceAll("**", "^");
  if (ärFörLång(text)) throw new Fel(FÖR_LÅNGT);
  text = text.replace(/(^|[^\p{L}\p{N}_])(?:np|sp|math)\./gu, "$1").replaceAll("_", "");
  return text.replace(/(\d) (?=\d{3}(?!\d))/g, "$1");
}

/** Namnet före ett likhetstecken, om det står något där, och resten. @param {string} text */
export function delaAvNamn(text) {
  const träff = NAMN_FÖRE.exec(text);
  return träff ? [rentNamn(träff[1]), text.slice(träff[0].length)] : ["", text];
}

/**
 * En grekisk bokstavs namn får stavas på svenska, och börja med en telefons versal.
 * @param {string} namn @param {string[]} kända
 */
export function somKänt(namn, kända) {
  const grekiskt = STAVNINGAR.get(namn.toLowerCase()) ?? namn.toLowerCase();
  return !kända.includes(namn) && kända.includes(grekiskt) && GREKISKA.has(grekiskt) ? grekiskt : namn;
}

/**
 * En städad text som vanlig formeltext. De kända namnen avgör hur ett ord ska delas.
 * @param {string} text @param {string[]} kända
 */
export function tillFormel(text, kända) {
  if (!/min|max|om\(/.test(text)) text = text.replace(/(\d),(?=\d)/g, "$1.");
  const funktioner = ANROP.filter((namn) => !kända.includes(namn));
  const orden = bytLodstreck(delaIOrd(text, kända), funktioner);
  for (let plats = orden.length - 1; plats >= 0; plats--) {
    if ([...funktioner, "/", "^"].includes(orden[plats])) avgränsa(orden, plats, funktioner);
  }
  const delar = orden.map((ord, plats) => {
    const nästa = orden[plats + 1] ?? "";
    if (ord === "*" && nästa === "*") throw new Fel("Det står två gångertecken i rad.");
    if (!slutarVärde(ord, funktioner) || !börjarVärde(nästa)) return ord;
    if (ärTal(nästa)) throw new Fel(`Det saknas ett räknetecken före ${korta(nästa)}.`);
    if (kända.includes(ord) && orden.slice(plats + 1, plats + 4).join("") === "(t)") {
      throw new Fel(`Skriv bara ${ord}, utan (t). Menade du en produkt skriver du ${ord}*t.`);
    }
    return `${ord}*`;
  });
  return skrivOm(delar.join(""));
}

/** @param {string} text @param {string[]} kända */
function delaIOrd(text, kända) {
  text = text.replaceAll("√", " sqrt ").replaceAll("log10(", "lg(");
  text = text.replace(/^(Ln|Lg|Log|Exp|Sqrt)/, (ord) => ord.toLowerCase()); // En telefons versal.
  if (kända.includes("E0")) text = text.replace(/(\d)(?=E0)/g, "$1 ");
  const föreTal = new RegExp(`(${ANROP.join("|")})(?=\\d)`, "g");
  text = text.replace(new RegExp(NAMN, "gu"), (ord) =>
    kända.includes(ord) ? ord : ord.replace(föreTal, "$1 "),
  );
  const tillåtna = [...kända, ...ANROP, "e", "pi"];
  return ordenI(text).flatMap((ord) => {
    if (!ärVärde(ord) && !/^([-+*/^(),|]|[<>]=?)$/.test(ord)) {
      throw new Fel(`Tecknet ${korta(ord)} hör inte hemma där i en formel.`);
    }
    const delar = ärNamn(ord) ? delaNamn(somKänt(ord, kända), tillåtna) : [ord];
    if (delar.length) return delar;
    const krav = kända.length ? `skrivas med ${räknaUpp(kända)}` : "vara ett tal";
    throw new Fel(`Svaret innehåller ${korta(ord)}, men ska ${krav}.`);
  });
}

/** @param {string} ord */
function börjarVärde(ord) {
  return ord === "(" || ärVärde(ord);
}

/** @param {string} ord @param {string[]} funktioner */
function slutarVärde(ord, funktioner) {
  return ord === ")" || (ärVärde(ord) && !funktioner.includes(ord));
}

/** Gör |x| till abs(x). @param {string[]} orden @param {string[]} funktioner */
function bytLodstreck(orden, funktioner) {
  const nya = [];
  let öppna = 0;
  for (const ord of orden) {
    if (ord !== "|") {
      nya.push(ord);
    } else if (öppna && slutarVärde(nya[nya.length - 1], funktioner)) {
      nya.push(")");
      öppna--;
    } else {
      nya.push("abs", "(");
      öppna++;
    }
  }
  if (öppna) throw new Fel("Ett absolutbelopp har ett lodrätt streck på var sida, som i |x|.");
  return nya;
}

/**
 * Platsen efter det som börjar här: ett enda ord eller en hel parentes.
 * @param {string | string[]} tecknen @param {number} plats
 */
function efterParentes(tecknen, plats) {
  let djup = 0;
  for (let slut = plats; slut < tecknen.length; slut++) {
    djup += Number(tecknen[slut] === "(") - Number(tecknen[slut] === ")");
    if (djup <= 0) return slut + 1;
  }
  return tecknen.length;
}

/**
 * Ser var ett argument, en nämnare eller en exponent tar slut, och gör ln x till ln(x).
 * @param {string[]} orden @param {number} plats @param {string[]} funktioner
 */
function avgränsa(orden, plats, funktioner) {
  const tecken = orden[plats];
  const ärFunktion = funktioner.includes(tecken);
  if (ärFunktion && orden[plats + 1] === "(") return;
  if (ärFunktion && (orden[plats + 1] ?? "^") === "^") {
    throw new Fel(`Efter ${tecken} ska det stå en parentes, som i ${tecken}(x).`);
  }
  let slut = plats;
  do {
    slut++;
    while (["+", "-", ...funktioner].includes(orden[slut])) slut++;
    slut = efterParentes(orden, slut);
  } while (orden[slut] === "^");
  const sist = orden[slut - 1];
  // r^2N är r²·N för alla, men den som skriver e^2t menar oftast e^(2t).
  const tydlig = tecken === "^" && (sist === ")" || (/^\d+$/.test(sist) && orden.at(plats - 1) !== "e"));
  if (slutarVärde(sist, funktioner) && börjarVärde(orden[slut] ?? "") && !tydlig) {
    const led = { "/": "nämnaren", "^": "exponenten" }[tecken] ?? `argumentet till ${tecken}`;
    throw new Fel(`Det syns inte var ${led} tar slut. Sätt parentes om hela ${led}, ${GÅNGER}`);
  }
  if (ärFunktion) {
    orden.splice(slut, 0, ")");
    orden.splice(plats + 1, 0, "(");
  }
}

/** Skriver abs och lg med andra funktioner. @param {string} formel @returns {string} */
function skrivOm(formel) {
  for (let träff; (träff = /(^|[^\p{L}\p{N}])(abs|lg)\(/u.exec(formel)); ) {
    const början = träff.index + träff[0].length;
    const slut = efterParentes(formel, början - 1);
    const inuti = formel.slice(början, slut);
    if (inuti.split(")").length <= inuti.split("(").length) {
      throw new Fel("Det saknas en högerparentes.");
    }
    const [före, efter] = träff[2] === "abs" ? ["sqrt((", ")^2)"] : ["(ln(", ")/ln(10))"];
    const omskrivet = före + inuti.slice(0, -1) + efter;
    formel = formel.slice(0, träff.index) + träff[1] + omskrivet + formel.slice(slut);
  }
  return formel;
}
