import {heading} from '../base/dom.js';

export function groupPage() {
  return {view: heading('Group'), refresh() {}};
}
