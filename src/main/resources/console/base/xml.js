// Reads XML, and writes the small pieces that node edits send.

const COMMON_POLICY = 'urn:ietf:params:xml:ns:common-policy';

/** @typedef {{createPolicy: (name: string, rules: Policy) => Policy}} TrustedTypes */
/** @typedef {{createHTML: (text: string) => string}} Policy */
const {trustedTypes} = /** @type {{trustedTypes?: TrustedTypes}} */ (globalThis);

// What is parsed here is only ever read, and never put into the page.
const policy = trustedTypes?.createPolicy('xml', {createHTML: text => text});

/**
 * The root element of a document that the server has accepted or written.
 * @param {string} text
 * @returns {Element}
 */
export function parse(text) {
  const clean = text.replace(/^\uFEFF/, '');
  return new DOMParser().parseFromString(policy?.createHTML(clean) ?? clean, 'application/xml').documentElement;
}

/** @param {string} text */
export const escape = text => text.replace(/[<>&"\r\n\t]/g, character => `&#${character.charCodeAt(0)};`);

/**
 * The elements at a path of names below an element. A name may begin with "cp:", or be "*".
 * @param {Element} element
 * @param {string} path
 */
export function all(element, path) {
  const own = element.ownerDocument.documentElement.namespaceURI;
  /** @type {(step: string) => (child: Element) => boolean} */
  const matches = step => child => child.namespaceURI === (step.startsWith('cp:') ? COMMON_POLICY : own) &&
    (step === '*' || child.localName === step.replace('cp:', ''));
  return path.split('/').reduce((found, step) => found.flatMap(parent => [...parent.children].filter(matches(step))), [element]);
}

/** @type {(element: Element, path: string) => Element | undefined} */
export const first = (element, path) => all(element, path)[0];

/** @param {Element | null | undefined} element */
export const value = element => element?.textContent?.trim() ?? '';

/** @param {Element | undefined} element */
export const isTrue = element => ['true', '1'].includes(value(element));

/**
 * The element's node selector, by position.
 * @param {Element} element
 * @returns {string}
 */
export function selector(element) {
  const parent = element.parentElement;
  return parent ? `${selector(parent)}/*%5B${[...parent.children].indexOf(element) + 1}%5D` : '~~/*';
}

/**
 * The element as it is written, with other text.
 * @param {Element} element
 * @param {string} text
 */
export function withText(element, text) {
  const attributes = [...element.attributes].map(attribute => ` ${attribute.name}="${escape(attribute.value)}"`).join('');
  return `<${element.tagName}${attributes}>${escape(text)}</${element.tagName}>`;
}

/**
 * A new element of the document's namespace, for inside that parent. The content is XML.
 * @param {Element} parent
 * @param {string} name
 * @param {string} content
 */
export function child(parent, name, content, attributes = '') {
  const namespace = parent.ownerDocument.documentElement.namespaceURI;
  const declaration = parent.isDefaultNamespace(namespace) ? '' : ` xmlns="${escape(namespace ?? '')}"`;
  return `<${name}${declaration}${attributes}>${content}</${name}>`;
}

/**
 * The node selector and the text of a write that adds a last child of that name.
 * @param {Element} parent
 * @param {string} name
 * @param {string} content
 * @returns {[string, string]}
 */
export const appended = (parent, name, content, attributes = '') =>
  [`${selector(parent)}/${name}%5B${all(parent, name).length + 1}%5D`, child(parent, name, content, attributes)];

/**
 * A person's file as text, from the encoding that it marks or declares.
 * @param {File} file
 */
export async function fileText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const declaration = /^(<\?xml[^>]*?encoding\s*=\s*["'])([\w.:-]+)/;
  const encoding = markedEncoding(bytes) ??
    declaration.exec(new TextDecoder('latin1').decode(bytes.subarray(0, 200)))?.[2].replace(/^utf-16.*/i, 'utf-8') ?? 'utf-8';
  try {
    const text = new TextDecoder(encoding, {fatal: true, ignoreBOM: /^utf-8$/i.test(encoding)}).decode(bytes);
    return text.replace(/^(\uFEFF?<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[\w.:-]+/i, '$1UTF-8');
  } catch {
    throw new Error(`${file.name} cannot be read as ${encoding}. Save it as UTF-8.`);
  }
}

/** @param {Uint8Array} bytes */
function markedEncoding([a, b]) {
  if (a === 0xEF && b === 0xBB) return 'utf-8';
  if ((a === 0xFF && b === 0xFE) || b === 0) return 'utf-16le';
  return (a === 0xFE && b === 0xFF) || a === 0 ? 'utf-16be' : null;
}
