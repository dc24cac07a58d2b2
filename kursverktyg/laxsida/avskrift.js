/** Skriver ut en formel så som den blev läst. Förlagan är avskrift.py. */

import { skrivNamn, skrivTal, upphöjt, ärVanligt } from "./svenska.js";

/** @import {Uttryck} from "./uttryck.js" */

const [SUMMA, KVOT, PRODUKT, POTENS, ENSAM] = [0, 1, 2, 3, 4]; // Hur hårt ett led håller ihop.
/** @type {Record<string, string>} */
const MELLAN = { "+": "+", "-": "−", "<": "<", ">": ">", "<=": "≤", ">=": "≥" };

/**
 * Formeln med matematikens tecken. Ett led som håller ihop sämre än `minst` får en parentes.
 * @param {Uttryck} uttryck @returns {string}
 */
export function skrivAv(uttryck, minst = SUMMA) {
  const [text, styrka] = led(uttryck);
  return styrka >= minst ? text : `(${text})`;
}

/** @param {Uttryck} uttryck @returns {[string, number]} */
function led(uttryck) {
  if (typeof uttryck === "string") return [skrivNamn(uttryck), ENSAM];
  if (typeof uttryck === "number") return [skrivTal(uttryck), ärVanligt(uttryck) ? ENSAM : PRODUKT];
  const { tecken, delar } = uttryck;
  const [a, b] = delar;
  const inre = typeof a === "object" ? a : undefined;
  if (tecken === "pi") return ["π", ENSAM];
  if (tecken === "neg") return [`−${skrivAv(a, KVOT)}`, SUMMA];
  if (tecken in MELLAN) return [`${skrivAv(a)} ${MELLAN[tecken]} ${skrivAv(b, KVOT)}`, SUMMA];
  if ((tecken === "*" || tecken === "/") && inre?.tecken === "neg") {
    return led({ tecken: "neg", delar: [{ tecken, delar: [inre.delar[0], b] }] });
  }
  if (tecken === "*") return [`${skrivAv(a, PRODUKT)}·${skrivAv(b, PRODUKT)}`, PRODUKT];
  if (tecken === "/") return [`${skrivAv(a, PRODUKT)}/${skrivAv(b, POTENS)}`, KVOT];
  if (tecken === "exp") return led({ tecken: "^", delar: ["e", a] });
  if (tecken === "^") {
    const exponent = skrivAv(b);
    const upp = /^\d+$/.test(exponent) ? upphöjt(exponent) : `^(${exponent})`;
    return [skrivAv(a, ENSAM) + upp, POTENS];
  }
  if (tecken === "sqrt" && inre?.tecken === "^" && inre.delar[1] === 2) {
    return [`|${skrivAv(inre.delar[0])}|`, ENSAM];
  }
  const argument = delar.map((del) => skrivAv(del)).join("; ");
  return [`${tecken === "sqrt" ? "√" : tecken}(${argument})`, ENSAM];
}
