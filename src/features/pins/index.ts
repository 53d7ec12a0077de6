import { defineElement, type Extension } from '../../extend.js';
import { FlowPin } from './element.js';
import { PinLayer } from './pin-layer.js';

export const extension: Extension = {
  name: 'pins',
  setup(context) {
    PinLayer.of(context.canvas).start(context);
    defineElement('flow-pin', FlowPin);
  },
};
