import {heading} from '../base/dom.js';

export function configurationPage() {
  return {view: heading('Configuration'), refresh() {}};
}
