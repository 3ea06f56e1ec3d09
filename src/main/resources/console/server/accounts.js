import {heading} from '../base/dom.js';

export function accountsPage() {
  return {view: heading('Accounts'), refresh() {}};
}
