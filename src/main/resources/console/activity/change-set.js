import {heading} from '../base/dom.js';

export function changeSetPage() {
  return {view: heading('Change set'), refresh() {}};
}
