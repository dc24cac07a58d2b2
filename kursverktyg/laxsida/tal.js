/** Svar som är ett tal. Förlagan är kursmodul/uppgifter/tal.py. */

import { skrivAv } from "./avskrift.js";
import { STAVNINGAR, sammaEnhet } from "./enheter.js";
import { ANROP, delaAvNamn, städa, tillFormel } from "./papper.js";
import { Fel, korta } from "./svenska.js";
import { BOKSTAV, ORDTECKEN, TAL, delaNamn, rentNamn, räknaUt, tolka } from "./tolk.js";

/** @typedef {{typ: "tal", enhet: string, andel: boolean, ungefär: boolean}} Talslag */
/** @typedef {{värde: number, marginal: number} | null} Talfacit */

const UNGEFÄR = /^(?:(?:cirka|c:a|ca\.?|ungefär|omkring|runt|minst|efter|[~=]) *)+/i;
/** @type {Record<string, string>} */
const RÄKNEORD = { tusen: "1e3", miljon: "1e6", miljard: "1e9" };

/** @param {Talslag} slag @param {string} text @returns {import("./bedomning.js").Svar} */
export function läsTal(slag, text) {
  const tal = urText(text, slag.enhet);
  if (Number.isNaN(tal)) {
    throw new Fel("Svaret är nan, alltså inte ett tal. Saknas ett värde, eller delar du 0 med 0?");
  }
  if (!Number.isFinite(tal)) throw new Fel("Svaret är oändligt stort. Har uträkningen delat med 0?");
  return {
    läst: skrivAv(tal),
    stämmer: (/** @type {Talfacit} */ facit) =>
      facit !== null && Math.abs(tal - facit.värde) <= facit.marginal,
    kommentar: (/** @type {Talfacit} */ facit) => (facit ? kommentar(slag, tal, facit) : ""),
  };
}

/** @param {Talslag} slag @param {number} tal @param {NonNullable<Talfacit>} facit */
function kommentar(slag, tal, { värde, marginal }) {
  if (slag.andel && tal > 1 && Math.abs(tal / 100 - värde) <= Math.max(marginal, 0.005)) {
    return "Du har nog svarat i procent. En andel är ett tal mellan 0 och 1: 7 % är 0,07.";
  }
  if (slag.andel && (tal < 0 || tal > 1)) return "En andel är ett tal mellan 0 och 1.";
  if (slag.enhet === "procent" && Math.abs(100 * tal - värde) <= Math.max(marginal, 0.5)) {
    return "Du har nog svarat med en andel. Här ska svaret vara i procent: 0,07 är 7 %.";
  }
  if (Math.abs(tal + värde) <= marginal) return "Se över tecknet.";
  if (slag.ungefär && Math.abs(tal - värde) <= 2 * marginal) {
    return "Du är nära, men inte riktigt så nära som uppgiften ber om.";
  }
  if (Math.abs(tal - värde) <= 0.02 * Math.abs(värde)) {
    return "Du är nära. Avrunda först på slutet, och så noga som uppgiften ber om.";
  }
  return "";
}

/** @param {string} text @param {string} enhet */
function urText(text, enhet) {
  text = delaAvNamn(städa(text).replace(UNGEFÄR, ""))[1].replace(UNGEFÄR, "");
  if (text.includes("=")) throw new Fel("Skriv bara svaret, utan uträkningen före.");
  let [räkning, skriven] = delaAvEnhet(text.replace(/(\d) *x *(?=10\^)/g, "$1*"));
  const räkneord = /^(tusen|miljon|miljard)(?:er)?(?: +|$)/.exec(skriven);
  if (räkneord) [räkning, skriven] = [`${räkning}*${RÄKNEORD[räkneord[1]]}`, skriven.slice(räkneord[0].length)];
  const hundradelar = !enhet && sammaEnhet(skriven, "procent");
  if (skriven && !hundradelar && !sammaEnhet(skriven, enhet)) {
    if (enhet) throw new Fel(`Svarets enhet är ${enhet}, men du har skrivit ”${korta(skriven)}”.`);
    throw new Fel(`Skriv bara talet, utan enhet. Nu står det också ”${korta(skriven)}”.`);
  }
  const formel = tillFormel(räkning.replace(/^,(?=\d)|,$/g, "."), []);
  return räknaUt(tolka(formel), "Svaret") / (hundradelar ? 100 : 1);
}

/** Talet och enheten, som börjar vid det första ordet som inte är matematik. @param {string} text */
function delaAvEnhet(text) {
  const dag = new RegExp(`^(${ORDTECKEN}+) ([0-9.,]+)$`, "u").exec(text);
  if (dag && STAVNINGAR.has(dag[1].toLowerCase())) return [dag[2], dag[1]];
  for (const ord of text.matchAll(new RegExp(`(?: 1/|/ *)?(om |${BOKSTAV}+|%)|${TAL}`, "gu"))) {
    if (ord[1] && !delaNamn(rentNamn(ord[1]), [...ANROP, "e", "pi"]).length) {
      const räkning = text.slice(0, ord.index).trim();
      if (/[0-9.)|]$/.test(räkning)) return [räkning, text.slice(ord.index).replace(/\.$/, "").trim()];
      break;
    }
  }
  return [text, ""];
}
