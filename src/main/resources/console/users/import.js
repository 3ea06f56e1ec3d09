import {heading} from '../base/dom.js';

export function importPage() {
  return {view: heading('Import'), refresh() {}};
}
