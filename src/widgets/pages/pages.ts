import { FlowWidget } from '../base/widget.js';

export class FlowPages extends FlowWidget {}
