import {heading} from '../base/dom.js';

export function groupsPage() {
  return {view: heading('Groups'), refresh() {}};
}
