import { escaped } from '../../formats/common/markup.js';
import type { Resources } from '../resources.js';
import { rulesOf, sheetsOf } from './declared.js';

/** Browsers of today take neither of the two oldest formats. */
const SOURCE = /url\("((?![^"]*\.(?:eot|svg)\b)[^"]+)"\)/;

interface Face {
  style: CSSStyleDeclaration;
  /** The address of its sheet. */
  base: string;
}

const nameOf = (family: string): string => family.trim().replace(/["']/g, '').toLowerCase();

/** The `@font-face` rules among some, and the addresses of the sheets that they import but that cannot be read. */
function collect(sheet: CSSStyleSheet, base: string, faces: Face[], closed: string[]): void {
  const visit = (rules: CSSRuleList): void => {
    for (const rule of rules) {
      const { cssRules, styleSheet } = rule as Partial<CSSGroupingRule & Pick<CSSImportRule, 'styleSheet'>>;
      if (rule.constructor.name === 'CSSFontFaceRule') faces.push({ style: (rule as CSSFontFaceRule).style, base });
      if (cssRules) visit(cssRules);
      if (styleSheet) collect(styleSheet, styleSheet.href ?? base, faces, closed);
    }
  };
  const rules = rulesOf(sheet);
  if (rules) visit(rules);
  else closed.push(base);
}

/** The page's `@font-face` rules for these values of `font-family`, as XML, with placeholders for their files. */
export async function fontRules(page: Document, families: Iterable<string>, resources: Resources): Promise<string> {
  const used = new Set([...families].flatMap((list) => list.split(',').map(nameOf)));
  const loaded: FontFace[] = [];
  page.fonts.forEach((font) => font.status === 'loaded' && used.has(nameOf(font.family)) && loaded.push(font));
  if (!loaded.length) return '';
  const [faces, closed]: [Face[], string[]] = [[], []];
  for (const sheet of sheetsOf(page)) collect(sheet, sheet.href ?? page.baseURI, faces, closed);
  const familyOf = ({ style }: Face): string => nameOf(style.getPropertyValue('font-family'));
  const missing = (): FontFace | undefined =>
    loaded.find(({ family }) => !faces.some((face) => familyOf(face) === nameOf(family)));
  // A font service's sheet is closed to scripts, but can be fetched.
  for (const url of closed) {
    if (!missing()) break;
    const sheet = new CSSStyleSheet();
    sheet.replaceSync((await (await resources.read(url))?.text()) ?? '');
    collect(sheet, url, faces, []);
  }
  if (missing()) resources.warn(`The font ${missing()!.family} is in no style sheet, and is missing from the picture.`);
  // A family may come as a file for each script, of which the page has loaded those that it needs.
  const isLoaded = (face: Face): boolean => {
    const { unicodeRange } = new FontFace('any', 'local(any)', {
      unicodeRange: face.style.getPropertyValue('unicode-range') || undefined,
    });
    return loaded.some((font) => nameOf(font.family) === familyOf(face) && font.unicodeRange === unicodeRange);
  };
  const ruleFor = ({ style, base }: Face): string => {
    const url = SOURCE.exec(style.getPropertyValue('src'))?.[1];
    const source = url ? `url("${resources.embed(new URL(url, base).href)}")` : style.getPropertyValue('src');
    const descriptors = [...style].map((name) => `${name}:${name === 'src' ? source : style.getPropertyValue(name)}`);
    return escaped(`@font-face{${descriptors.join(';')}}`);
  };
  return faces.filter(isLoaded).map(ruleFor).join('');
}
