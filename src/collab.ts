import './index.js';

export { bindYjs, type BindOptions } from './collab/bind.js';
export { FlowCollab, type PresenceDetail } from './collab/collab.js';
export type { Peer } from './collab/peers.js';
export type { CollabStatus, CollabToken } from './collab/session.js';
