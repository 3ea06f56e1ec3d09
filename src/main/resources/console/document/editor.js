// The document as text, checked by the server as it is typed.

import {sideBySide} from './diff.js';
import {button, field, fill, guarded, h} from '../base/dom.js';
import {api, bytes, on, write} from '../base/server.js';
import {fileText} from '../base/xml.js';

const TYPING_MILLIS = 500;

/** A text area turns each line end into this. */
const unix = text => text.replace(/\r\n?/g, '\n');

export function editorTab(path, change) {
  const area = h('textarea', {id: 'xml', spellcheck: false, wrap: 'off', 'aria-label': 'XML', 'aria-describedby': 'problems'});
  const gutter = h('div', {className: 'gutter', 'aria-hidden': 'true'});
  const problems = h('ul', {id: 'problems', 'aria-live': 'polite'});
  const conflict = h('div', {id: 'conflict'});
  const file = h('input', {id: 'upload', type: 'file', onchange: guarded(load)});
  /** The version that the text started from, and the newest that is known. */
  let base = null;
  let newest = null;
  /** The text as it was stored or uploaded, with its own line ends. */
  let source = '';
  let typing;

  const text = () => area.value === unix(source) ? source : area.value.replaceAll('\n', source.includes('\r\n') ? '\r\n' : '\n');
  const hasDraft = () => text() !== (base?.text ?? '');

  function show(stored) {
    newest = stored;
    if (!hasDraft() || stored?.text === text()) return discard();
    fill(conflict, h('div', {className: 'notice'},
      h('p', {}, 'Somebody else has changed this document since you began.'),
      h('div', {className: 'actions'},
        button('Save mine over theirs', () => save(newest), {id: 'overwrite'}), button('Discard mine', discard))),
      sideBySide('Theirs', stored?.text ?? '', 'Yours', text()));
  }

  function discard() {
    base = newest;
    fill(conflict);
    return setText(base?.text ?? '');
  }

  function setText(value) {
    source = value;
    area.value = value;
    mark([]);
    return check();
  }

  async function load() {
    await setText(await fileText(file.files[0]).finally(() => { file.value = ''; }));
  }

  async function check() {
    const checked = text();
    const verdict = await api(`validate/${path}`, 'POST', {body: bytes(checked)}).catch(on([403], null));
    if (!verdict || checked !== text()) return;
    const found = [...(verdict.error ? [{...verdict.error, kind: 'error'}] : []), ...verdict.warnings.map(warning => ({...warning, kind: 'warning'}))];
    mark(found);
    fill(problems, found.length
      ? found.map(({line, message, kind}) => h('li', {className: kind}, line > 0 && button(`Line ${line}`, () => goTo(line), {className: 'quiet'}), ` ${kind}: ${message}`))
      : h('li', {className: 'done'}, 'Valid, with no warnings.'));
  }

  function mark(found) {
    fill(gutter, area.value.split('\n').map((line, n) => {
      const problem = found.find(each => each.line === n + 1);
      return h('div', {className: problem?.kind ?? '', title: problem?.message ?? ''}, n + 1);
    }));
    gutter.scrollTop = area.scrollTop;
  }

  function goTo(number) {
    const lines = area.value.split('\n');
    const start = lines.slice(0, number - 1).reduce((length, line) => length + line.length + 1, 0);
    area.focus();
    area.setSelectionRange(start, start + (lines[number - 1]?.length ?? 0));
    area.scrollTop = (number - 4) * gutter.firstElementChild.offsetHeight;
  }

  const save = replaced => change(() => write(path, text(), replaced?.etag), 'Saved.');

  area.onscroll = () => { gutter.scrollTop = area.scrollTop; };
  area.oninput = () => {
    clearTimeout(typing);
    if (gutter.childElementCount !== area.value.split('\n').length) mark([]);
    typing = setTimeout(guarded(check), TYPING_MILLIS);
  };
  const view = h('div', {className: 'card'},
    conflict,
    h('div', {className: 'editor'}, gutter, area),
    problems,
    h('div', {className: 'row'},
      button('Save', () => save(base), {id: 'save', className: 'primary'}), button('Discard changes', discard),
      field('Replace the text with a file', file)));
  return {view, show, hasDraft};
}
