/* Searching the library's listings. */
/** @import { Listing } from "../store/types.js" */
import { athleteOf } from "../state/athletes.mjs";
import { sentenceOf, titleOf } from "./manage.mjs";

/**
 * A text as lower-case words with no accents and a space on either side. A number and its unit are one word, so
 * that "5 × 1 km" and "5x1km" are both " 5x 1km ".
 * @param {string} text
 */
const normalised = (text) =>
  ` ${text} `
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/(\d) ?(?:×|x(?![a-z]))/g, "$1x ")
    .replace(/(\d) (km|m|min|s|miles?)\b/g, "$1$2")
    .replace(/[\s(),;_/\\"“”!?]+|(?<=[a-z])-|\.(?!\d)/g, " ");

/** All the words by which an activity can be found. @param {Listing} listing */
export function wordsOf(listing) {
  const { date, start, sport_name: sport, search, description } = listing.summary;
  const parts = [
    titleOf(listing),
    sentenceOf(listing),
    date,
    start?.slice(0, 10),
    sport,
    search,
    description,
  ];
  return normalised([...parts, listing.notes, listing.path, athleteOf(listing.athleteId)?.name].join(" "));
}

/**
 * A test of whether an activity's words hold every word of a query. A word may be only begun, but a number must
 * be whole, with or without its unit: "800" finds "800 m" and not "8000 m", and "mile" finds "1 mile".
 * @param {string} query
 * @returns {(words: string) => boolean}
 */
export function matcher(query) {
  const tests = normalised(query)
    .split(" ")
    .filter(Boolean)
    .map((word) => {
      if (/^\d+$/.test(word)) return new RegExp(` ${word}[ a-z]`);
      if (/^[a-z]+$/.test(word)) return new RegExp(`[ \\d]${word}`);
      return { test: (/** @type {string} */ words) => words.includes(` ${word}`) };
    });
  return (words) => tests.every((each) => each.test(words));
}
