// A profile as a person reads it. Each control makes one node edit of the version on screen.

import {badge, button, card, field, fill, form, guarded, h, table} from '../base/dom.js';
import {RIGHTS, rightLabel} from './rights.js';
import {read, write} from '../base/server.js';
import {all, child, escape, first, isTrue, parse, selector, value, withText} from '../base/xml.js';

const IDENTITY = [
  ['Name', 'Name'],
  ['Profile name', 'ProfileName'],
  ['Organisation', 'Common/MissionCriticalOrganization'],
  ['Participant type', 'Common/ParticipantType'],
  ['Reception priority', 'Common/ReceptionPriority'],
  ['Simultaneous video streams', 'OnNetwork/MaxSimultaneousVideoStreams'],
];
const NETWORKS = [['OnNetwork', 'on network'], ['OffNetwork', 'off network']];

export function overviewTab(path, change) {
  const view = h('div', {id: 'overview'});
  /** What has been typed and not saved, by the id of its input. It outlives each new rendering. */
  const drafts = new Map();
  let shown = null;
  let newest = null;
  let saving = false;

  /** While something is typed, the screen keeps its version, so that the save is caught as stale. */
  function show(stored) {
    newest = stored;
    if (drafts.size && !saving) {
      if (!view.querySelector('.notice')) view.prepend(h('p', {className: 'notice'}, 'This profile has just been changed elsewhere.'));
    } else {
      render();
    }
  }

  function render() {
    shown = newest;
    if (!shown) return fill(view, h('p', {className: 'card hint'}, 'This document does not exist. Its history may have a version to restore.'));
    const root = parse(shown.text);
    fill(view, h('div', {className: 'columns'}, h('div', {}, identity(root), aliases(root)), h('div', {}, rights(root))), groups(root));
  }

  /** Sends a node edit, whose selector and text `edit` gives, and then forgets those drafts. */
  async function save(edit, ...ids) {
    if (saving) return;
    saving = true;
    try {
      await change(async () => {
        const [node, text] = await edit();
        await write(`${path}/${node}`, text, shown.etag);
        ids.forEach(id => drafts.delete(id));
      }, 'Saved.');
    } finally {
      saving = false;
      render();
    }
  }

  function input(id, stored, properties = {}) {
    const control = h('input', {id, value: drafts.get(id) ?? stored, className: drafts.has(id) ? 'draft' : '', ...properties});
    control.oninput = () => {
      if (control.value === stored) drafts.delete(id);
      else drafts.set(id, control.value);
      control.classList.toggle('draft', drafts.has(id));
    };
    return control;
  }

  function editable(id, element, label, caption = true) {
    const control = input(id, value(element), {'aria-label': label});
    return form({className: 'row inline'}, () => save(() => [selector(element), withText(element, control.value)], id),
      caption ? field(label, control) : control, h('button', {className: 'primary'}, 'Save'));
  }

  const appended = (parent, name, content, attributes) =>
    [`${selector(parent)}/${name}%5B${all(parent, name).length + 1}%5D`, child(parent, name, content, attributes)];

  /** XCAP cannot delete by position any but the last, so the parent is written without it. */
  function remover(element, label) {
    const without = async () => {
      const [parent, own] = await Promise.all([element.parentElement, element].map(each => read(`${path}/${selector(each)}`)));
      const at = parent && own ? parent.text.lastIndexOf(own.text) : -1;
      return [selector(element.parentElement), at < 0 ? '' : parent.text.slice(0, at).trimEnd() + parent.text.slice(at + own.text.length)];
    };
    return button('Remove', () => save(without), {className: 'quiet', 'aria-label': `Remove ${label}`});
  }

  function identity(root) {
    return card('Identity',
      h('dl', {}, h('dt', {}, 'User'), h('dd', {}, root.getAttribute('XUI-URI')), h('dt', {}, 'Index'), h('dd', {}, root.getAttribute('user-profile-index'))),
      IDENTITY.map(([label, place]) => first(root, place) && editable(`field-${place}`, first(root, place), label)));
  }

  function aliases(root) {
    const list = first(root, 'Common/UserAlias');
    if (!list) return null;
    const entries = all(list, 'alias-entry');
    const added = input('new-alias', '', {required: true});
    const index = Math.max(0, ...entries.map(entry => Number(entry.getAttribute('index')) || 0)) + 1;
    return card('Aliases',
      entries.map((entry, n) => h('div', {className: 'row'}, editable(`alias-${n}-${entry.getAttribute('index')}`, entry, `Alias ${n + 1}`, false), remover(entry, value(entry)))),
      form({className: 'row'}, () => save(() => appended(list, 'alias-entry', escape(added.value), ` index="${index}"`), added.id),
        field('New alias', added), h('button', {}, 'Add alias')));
  }

  function groups(root) {
    const implicit = new Map(all(root, 'OnNetwork/ImplicitAffiliations/entry').map(entry => [value(first(entry, 'uri-entry')), entry]));
    const rows = NETWORKS.flatMap(([network, where]) =>
      ['MCVideoGroupInfo', 'MCDataGroupInfo', 'MCPTTGroupInfo/entry'].flatMap(place => all(root, `${network}/${place}`)).map(group => {
        const id = group.localName === 'entry' ? group : group.firstElementChild;
        const uri = value(first(id, 'uri-entry'));
        const priority = first(group, 'RelativePresentationPriority') ?? first(group, 'anyExt/RelativePresentationPriority');
        return [
          [value(first(id, 'display-name')) || uri, first(id, 'display-name') && h('div', {className: 'hint'}, uri)],
          [badge(where), network === 'OnNetwork' && implicit.delete(uri) && badge('joins automatically', 'good')],
          priority && editable(`priority-${network}-${uri}`, priority, `Priority of ${uri}`, false),
          remover(group, uri),
        ];
      }));
    // The device joins these too, though no group above names them, so they must not go unseen.
    implicit.forEach((entry, uri) => rows.push([uri, badge('joins automatically', 'good'), null, remover(entry, uri)]));
    return card('Groups', rows.length ? table(['Group', 'Use', 'Priority (0 to 255)', ''], rows) : h('p', {className: 'hint'}, 'None.'), groupAdder(root));
  }

  function groupAdder(root) {
    const network = root.localName === 'mcvideo-user-profile' && first(root, 'OnNetwork');
    if (!network) return null;
    const uri = input('new-group', '', {required: true, placeholder: 'sip:group@example.com'});
    const name = input('new-group-name', '');
    const rel14 = ['Common/ReceptionPriority', 'Common/NotifyList', 'OnNetwork/MaxAffiliationsNc2', '*/MCVideoGroupInfo/GMS-App-Serv-Id'].some(place => first(root, place));
    const content = () => `<MCVideo-Group-ID><uri-entry>${escape(uri.value.trim())}</uri-entry>` +
      `${name.value && `<display-name>${escape(name.value)}</display-name>`}</MCVideo-Group-ID>` +
      `${rel14 ? '<GMS-App-Serv-Id/><IdMS-Token-Endpoint/>' : ''}<RelativePresentationPriority>0</RelativePresentationPriority>`;
    return form({className: 'row'}, () => save(() => appended(network, 'MCVideoGroupInfo', content()), uri.id, name.id),
      field('New group’s URI', uri), field('Its name', name), h('button', {}, 'Add group'));
  }

  function rights(root) {
    const rules = all(root, 'cp:ruleset/cp:rule');
    return card('Rights', rules.map((rule, n) => {
      const actions = [...all(rule, 'cp:actions/*'), ...all(rule, 'cp:actions/anyExt/*')].filter(action => action.localName.startsWith('allow-'));
      const conditional = first(rule, 'cp:conditions')?.childElementCount > 0;
      return [
        (rules.length > 1 || conditional) && h('h3', {}, rule.id || rule.getAttribute('id'), conditional && badge('only under conditions')),
        actions.map(action => rightSwitch(action, n)),
        root.localName === 'mcvideo-user-profile' && rightAdder(first(rule, 'cp:actions'), actions, n),
      ];
    }), h('p', {className: 'hint'}, 'A right that is not listed is not granted, except media protection in private calls and, in MCPTT, the change to imminent peril.'));
  }

  function rightSwitch(action, rule) {
    const toggle = guarded(() => save(() => [selector(action), withText(action, String(!isTrue(action)))]));
    return h('label', {className: 'switch', title: action.localName},
      h('span', {}, rightLabel(action.localName)),
      h('input', {id: `right-${rule}-${action.localName}`, type: 'checkbox', role: 'switch', checked: isTrue(action), onchange: toggle}));
  }

  function rightAdder(parent, actions, rule) {
    const missing = Object.keys(RIGHTS).filter(name => !actions.some(action => action.localName === name));
    const choice = h('select', {id: `new-right-${rule}`, required: true}, h('option', {value: ''}, 'Choose…'), missing.map(name => h('option', {value: name}, RIGHTS[name])));
    return parent && missing.length > 0 && form({className: 'row'}, () => save(() => appended(parent, choice.value, 'true')),
      field('Another right', choice), h('button', {}, 'Grant'));
  }

  return {view, show, hasDraft: () => drafts.size > 0};
}
