import './index.js';

export { FlowEditor } from './editor/editor.js';
