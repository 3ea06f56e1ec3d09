import {heading} from '../base/dom.js';

export function overviewPage() {
  return {view: heading('Overview'), refresh() {}};
}
