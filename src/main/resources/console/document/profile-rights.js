// What a profile's rules allow, and what holds where they are silent.

import {badge, card, field, form, guarded, h, hint} from '../base/dom.js';
import {isAdministrator} from '../base/server.js';
import {all, isTrue, selector, withText} from '../base/xml.js';
import {RIGHTS, rightLabel} from './rights.js';

/** @type {Record<string, string[]>} By root element, as the server's Rights has them. */
const GRANTED_BY_DEFAULT = {
  'mcvideo-user-profile': ['allow-private-call-media-protection'],
  'mcptt-user-profile': ['allow-private-call-media-protection', 'allow-imminent-peril-change'],
};

/** @param {Element} rule */
const rightsIn = rule => [...all(rule, 'cp:actions/*'), ...all(rule, 'cp:actions/anyExt/*')]
  .filter(action => action.localName.startsWith('allow-'));

/**
 * @param {Element} root
 * @param {import('./controls.js').Controls} controls
 */
export function rightsCard(root, {writable, save, put, edit}) {
  const rules = all(root, 'cp:ruleset/cp:rule');
  const mentioned = rules.flatMap(rightsIn).map(action => action.localName);
  const defaults = (GRANTED_BY_DEFAULT[root.localName] ?? []).filter(name => !mentioned.includes(name));
  const missing = root.localName === 'mcvideo-user-profile' ? Object.keys(RIGHTS).filter(name => !mentioned.includes(name)) : [];
  const choice = h('select', {id: 'new-right', required: true},
    h('option', {value: ''}, 'Choose…'), missing.map(name => h('option', {value: name}, RIGHTS[name])));
  const grant = () => edit(`Grant ${choice.value}`, {grant: [choice.value]});

  /** @type {(id: string, name: string, checked: boolean, toggle: false | (() => Promise<unknown>), note?: Node) => HTMLElement} */
  const rightSwitch = (id, name, checked, toggle, note) => h('label', {className: 'switch', title: name},
    h('span', {}, rightLabel(name), note),
    h('input', {id, type: 'checkbox', role: 'switch', checked, disabled: !toggle, onchange: guarded(() => toggle && save(toggle))}));

  return card('Rights',
    rules.map((rule, n) => {
      const conditional = all(rule, 'cp:conditions').some(conditions => conditions.childElementCount > 0);
      return [
        (rules.length > 1 || conditional) && h('h3', {}, rule.getAttribute('id'), conditional && badge('only under conditions')),
        rightsIn(rule).map(action => rightSwitch(`right-${n}-${action.localName}`, action.localName, isTrue(action),
          writable && (() => put(selector(action), withText(action, String(!isTrue(action))))))),
      ];
    }),
    defaults.map(name => rightSwitch(`default-${name}`, name, true,
      isAdministrator() && (() => edit(`Revoke ${name}`, {revoke: [name]})), badge('by default'))),
    hint('No other right is granted.'),
    isAdministrator() && missing.length > 0 &&
      form({className: 'row'}, () => save(grant), field('Another right', choice), h('button', {}, 'Grant')));
}
