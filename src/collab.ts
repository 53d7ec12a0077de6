import './index.js';

export { bindYjs, type BindOptions } from './features/collab/bind.js';
export { FlowCollab, type PresenceDetail } from './features/collab/collab.js';
export type { Peer } from './features/collab/peers.js';
export type { CollabStatus, CollabToken } from './features/collab/session.js';
export type {} from './features/collab/words.js';
