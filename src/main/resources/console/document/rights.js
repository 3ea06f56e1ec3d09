// The rights that MCVideo's two vocabularies share, in words. Others are shown by their own names.

/** @type {Record<string, string>} */
export const RIGHTS = {
  'allow-emergency-group-call': 'Make emergency group calls',
  'allow-emergency-private-call': 'Make emergency private calls',
  'allow-cancel-group-emergency': 'Cancel a group emergency',
  'allow-activate-emergency-alert': 'Raise an emergency alert',
  'allow-cancel-emergency-alert': 'Cancel an emergency alert',
  'allow-imminent-peril-call': 'Make imminent peril calls',
  'allow-cancel-imminent-peril': 'Cancel imminent peril',
  'allow-private-call': 'Make private calls',
  'allow-manual-commencement': 'Make calls that are answered by hand',
  'allow-automatic-commencement': 'Make calls that are answered automatically',
  'allow-regroup': 'Regroup',
  'allow-create-group-broadcast-group': 'Create group-broadcast groups',
  'allow-create-user-broadcast-group': 'Create user-broadcast groups',
  'allow-request-presence': 'See others’ presence',
  'allow-presence-status': 'Show own presence',
  'allow-enable-disable-user': 'Enable and disable users',
  'allow-enable-disable-UE': 'Enable and disable devices',
};

/** @param {string} name */
export function rightLabel(name) {
  const words = name.replace(/^allow-(to-)?/, '').replace('offnetwork', 'off-network').replaceAll('-', ' ');
  return RIGHTS[name] ?? words.charAt(0).toUpperCase() + words.slice(1);
}
