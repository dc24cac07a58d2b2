/** Enheter, så som de skrivs efter ett tal. Förlagan är kursmodul/uppgifter/enheter.py. */

// Det första ordet i varje rad står för dem alla.
const PERSONRADER = [
  "personer person pers människor människa individer individ invånare elever elev st stycken",
  "sjuka sjuk smittsamma smittsam smittade smittad fall sjukdomsfall",
  "döda död dödsfall avlidna avliden",
  "mottagliga mottaglig",
  "resenärer resenär resande",
  "immuna immun",
  "vaccinerade vaccinerad vaccinationer sprutor spruta doser dos",
];
const ANDRA_RADER = [
  "dagar dag dagen dagars dygn dygnet d",
  "veckor vecka veckan",
  "månader månad månaden mån",
  "år året års",
  "timmar timme timmen tim h",
  "kontakter kontakt möten möte",
  "körningar körning simuleringar simulering",
  "km kilometer",
  "procent %",
];
export const STAVNINGAR = new Map(
  [...PERSONRADER, ...ANDRA_RADER].flatMap((rad) =>
    rad.split(" ").map((ord, _, orden) => [ord, orden[0]]),
  ),
);
export const PERSONER = PERSONRADER.map((rad) => rad.split(" ")[0]);
export const UTFYLLNAD = ["nya", "nytt", "ny", "fler", "senare", "till", "totalt", "sammanlagt"];

/** Sant om det skrivna är ett sätt att skriva enheten. @param {string} skriven @param {string} enhet */
export function sammaEnhet(skriven, enhet) {
  const [[täljare, nämnare], [rättTäljare, rättNämnare]] = [bråk(skriven), bråk(enhet)];
  // Det som räknas behöver inte stå med i en takt: 46 per dag.
  const hel = täljare.length + nämnare.length > 0 && nämnare.join(" ") === rättNämnare.join(" ");
  return hel && täljare.every((a) => rättTäljare.some((b) => sammaOrd(a, b)));
}

/** @param {string} a @param {string} b */
function sammaOrd(a, b) {
  return a === b || (PERSONER.includes(a) && PERSONER.includes(b) && [a, b].includes("personer"));
}

/** Orden i täljaren och orden i nämnaren. @param {string} enhet */
function bråk(enhet) {
  const [över, ...under] = enhet
    .toLowerCase()
    .replace(/([^ *]+)\^(?:-1|\(-1\))$/, "/$1")
    .replace(/(?:^| )(?:per|om|i) |^1\//g, "/")
    .split("/");
  return [över, under.join("/")].map((led) =>
    led
      .split(/\s+/)
      .filter((ord) => ord && !UTFYLLNAD.includes(ord))
      .map((ord) => STAVNINGAR.get(ord) ?? ord),
  );
}
