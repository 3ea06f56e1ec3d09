// The kinds of global document that are built in, in words.

import {placeOf} from '../base/server.js';

/**
 * @typedef {object} Kind
 * @property {string} title
 * @property {string} purpose
 * @property {string} name that of the document which applies where no other does
 * @property {string} example its file among the server's examples
 * @property {boolean} [byOrganisation] whether an organisation may have its own
 */

/** @type {(service: string, name: string) => Kind} */
const serviceConfiguration = (service, name) => ({
  title: `${service} service configuration`,
  purpose: `Limits, timers and priorities that hold for every ${service} user.`,
  name,
  example: `${service.toLowerCase()}-service-config.xml`,
  byOrganisation: true,
});

/** @type {(service: string, example: string) => Kind} */
const deviceConfiguration = (service, example) => ({
  title: `${service} device configuration`,
  purpose: `How many ${service} calls a device takes at once, and which groups come first.`,
  name: `${service.toLowerCase()}-ue-config.xml`,
  example,
});

/** @type {Map<string, Kind>} By AUID. */
export const KINDS = new Map([
  ['org.3gpp.mcptt.ue-init-config', {
    title: 'Initial device configuration',
    purpose: 'What a device reads before anybody signs in: its networks, and where the servers are.',
    name: 'DEFAULT-MCPTT-INITIAL-UE.xml',
    example: 'ue-init-config.xml',
  }],
  ['org.3gpp.mcvideo.service-config', serviceConfiguration('MCVideo', 'mcvideo-service-config.xml')],
  ['org.3gpp.mcvideo.ue-config', deviceConfiguration('MCVideo', 'devices/mcvideo-ue-config.xml')],
  ['org.3gpp.mcptt.service-config', serviceConfiguration('MCPTT', 'service-config.xml')],
  ['org.3gpp.mcptt.ue-config', deviceConfiguration('MCPTT', 'mcptt-ue-config.xml')],
  ['org.3gpp.mcdata.service-config', serviceConfiguration('MCData', 'mcdata-service-config.xml')],
]);

export const GROUPS = 'org.openmobilealliance.groups';

/**
 * What fetches the example for a global document, if there is one.
 * @param {string} path
 */
export function exampleFor(path) {
  const {usage, xui} = placeOf(path);
  const kind = xui ? undefined : KINDS.get(usage?.auid ?? '');
  return kind && (async () => {
    const response = await fetch(`examples/${kind.example}`);
    if (!response.ok) throw new Error(`The example cannot be read: the server answers ${response.status}.`);
    return response.text();
  });
}
