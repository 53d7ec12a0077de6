import './index.js';
import './widgets.js';

export { FlowEditor } from './editor/editor.js';
