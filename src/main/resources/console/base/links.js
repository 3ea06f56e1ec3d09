// The addresses of the console's own pages. pages.js reads them.

export const link = {
  overview: () => '#/',
  /** @param {Record<string, string>} filters as the API's profiles takes them */
  users: (filters = {}) => `#/users${Object.keys(filters).length ? `?${new URLSearchParams(filters)}` : ''}`,
  /** @param {string} xui */
  user: xui => `#/user/${encodeURIComponent(xui)}`,
  /** @param {string} path */
  document: (path, tab = 'overview') => `#/${tab}/${encodeURIComponent(path)}`,
  groups: () => '#/groups',
  /** @param {string} uri */
  group: uri => `#/group/${encodeURIComponent(uri)}`,
  activity: () => '#/activity',
  /** @param {number} number */
  changeSet: number => `#/change-set/${number}`,
  import: () => '#/import',
  configuration: () => '#/configuration',
  accounts: () => '#/accounts',
};
