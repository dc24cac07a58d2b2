/** Svar som är en lista eller en matris. Förlagan är kursmodul/uppgifter/lista.py. */

import { delaAvNamn, somKänt, städa } from "./papper.js";
import { Fel, räknaUpp } from "./svenska.js";

/** @import {Slag, Svar} from "./bedomning.js" */
/** @typedef {{typ: "lista", delar: Slag[], namn: string[]}} Listslag */

// Det första av dem som ger rätt antal delar gäller. Ett komma mellan siffror är ett decimalkomma.
// Den första gruppen är det tecken som måste stå före: äldre Safari kan inte titta bakåt.
const SKILJETECKEN = [/()\n/g, /();/g, /() och |,(?!\d)|(^|[^\d,]),/g, /([\d)]) +(?=-?\d|[^ =]+ ?=)/g];
const MELLAN_RADER = /([)\]]) *(?=[([])/g;
const KOMMA = /(),/g;

/**
 * @param {Listslag} slag @param {string | string[]} skrivet
 * @param {(slag: Slag, skrivet: string | string[]) => Svar} läs @returns {Svar}
 */
export function läsLista(slag, skrivet, läs) {
  const ärMatris = slag.delar[0].typ === "lista";
  const texter = typeof skrivet === "string" ? urText(slag, städa(skrivet)) : skrivet;
  const delar = slag.delar.map((del, k) => läs(del, texter[k]));
  /** Numren på de delar som är fel. @param {unknown[]} facit */
  const felen = (facit) => delar.flatMap((del, k) => (del.stämmer(facit[k]) ? [] : [k + 1]));
  return {
    läst: delar.map(({ läst }) => (ärMatris ? `(${läst})` : läst)).join("; "),
    stämmer: (facit) => !felen(facit).length,
    kommentar(facit) {
      const nummer = felen(facit);
      const råden = nummer.map((k) => delar[k - 1].kommentar(facit[k - 1]));
      // ”Du är nära” får inte sägas om två värden när det bara gäller det ena.
      const mer = ärMatris || new Set(råden).size === 1 ? råden[0] : "";
      const plats = ärMatris ? `rad ${nummer[0]}` : `värde nummer ${räknaUpp(nummer.map(String))}`;
      return `Se över ${plats}. ${mer}`.trim();
    },
  };
}

/** @param {Listslag} slag @param {string} text @returns {string[] | string[][]} */
function urText({ delar: [rad, ...resten], namn }, text) {
  const antal = resten.length + 1;
  const kolumner = rad.typ === "lista" ? rad.delar.length : 0;
  for (const delar of delningar(text, kolumner ? [...SKILJETECKEN, MELLAN_RADER] : SKILJETECKEN)) {
    if (delar.length === antal) return iOrdning(delar, namn);
    if (kolumner && delar.length === antal * kolumner) {
      return Array.from({ length: antal }, (_, k) => delar.slice(k * kolumner, (k + 1) * kolumner));
    }
  }
  if (kolumner) {
    throw new Fel(
      `Matrisen ska ha ${antal} rader med ${kolumner} värden i varje. ` +
        "Skriv en rad i taget, som i (1; 2); (3; 4).",
    );
  }
  throw new Fel(`Svaret ska ha ${antal} värden. Skilj dem åt med semikolon, som i 1,5; 2.`);
}

/** @param {string[]} delar @param {string[]} namn */
function iOrdning(delar, namn) {
  const namnen = delar.map((del) => somKänt(delaAvNamn(del)[0], namn));
  if (namn.length && namn.every((n) => namnen.includes(n))) {
    return namn.map((n) => delar[namnen.indexOf(n)]);
  }
  if (namn.some((n, k) => namn.includes(namnen[k]) && namnen[k] !== n)) {
    throw new Fel(`Skriv värdena i ordningen ${räknaUpp(namn)}.`);
  }
  return delar;
}

/**
 * Texten delad vid vart och ett av skiljetecknen, utom där de står inom en parentes.
 * @param {string} text @param {RegExp[]} skiljetecken
 */
function delningar(text, skiljetecken) {
  const resten = delaAvNamn(text)[1];
  if (/^[([]#*[)\]]$/.test(dölj(resten))) {
    text = resten.slice(1, -1);
    if (resten[0] === "[") skiljetecken = [...skiljetecken, KOMMA]; // Som i Python: [1,2].
  }
  if (/\d\.\d/.test(text)) skiljetecken = [...skiljetecken, KOMMA];
  return skiljetecken.map((tecken) => {
    const delar = [];
    let början = 0;
    for (const träff of dölj(text).matchAll(tecken)) {
      delar.push(text.slice(början, träff.index + (träff[1] ?? träff[2] ?? "").length));
      början = träff.index + träff[0].length;
    }
    return [...delar, text.slice(början)].map((del) => del.trim()).filter(Boolean);
  });
}

/** Texten med # i stället för allt som står inom en parentes. @param {string} text */
function dölj(text) {
  let dold = "";
  let djup = 0;
  for (const tecken of text.split("")) {
    if (")]".includes(tecken)) djup--;
    dold += djup > 0 ? "#" : tecken;
    if ("([".includes(tecken)) djup++;
  }
  return dold;
}
