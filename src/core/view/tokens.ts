export * from '../scene/tokens.js';
