// Reads the users who are in a group's list, or have it in a profile.

import {api} from '../base/server.js';

/** @typedef {{xui: string, name: string, standing: 'not-listed' | 'not-in-profile' | 'member', documents: string[]}} Member */
/**
 * @typedef {{group: import('./groups.js').Group, total: number, notListed: number, notInProfile: number,
 *   members: Member[], next: number | null}} Members
 */

/**
 * @param {string} group
 * @param {Record<string, string>} paging
 * @returns {Promise<Members>}
 */
export const members = (group, paging) => api(`groups/members?${new URLSearchParams({group, ...paging})}`);

/**
 * The profiles, of every service, of the users who come first in the group's pages and have that standing.
 * @param {string} group
 * @param {Member['standing']} standing
 */
export async function profilesOf(group, standing) {
  const documents = [];
  for (let after = 0; ;) {
    const page = await members(group, {after: String(after), limit: '1000'});
    documents.push(...page.members.filter(member => member.standing === standing).flatMap(member => member.documents));
    if (page.next !== null && page.members.at(-1)?.standing === standing) after = page.next;
    else if (documents.length) return documents;
    else throw new Error('The group has changed meanwhile, and there is nothing left to do.');
  }
}
