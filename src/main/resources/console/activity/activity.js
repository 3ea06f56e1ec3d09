import {heading} from '../base/dom.js';

export function activityPage() {
  return {view: heading('Activity'), refresh() {}};
}
