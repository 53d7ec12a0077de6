// An app's own element, which knows the kit's contexts by their keys and so needs no import of the kit.
import { ContextConsumer, ContextRoot, createContext } from '@lit/context';
import { html, LitElement } from 'lit';

const consume = (host, key) => new ContextConsumer(host, { context: createContext(Symbol.for(key)), subscribe: true });

new ContextRoot().attach(document.body);
customElements.define(
  'where-am-i',
  class extends LitElement {
    canvas = consume(this, 'flow-elements.canvas');
    node = consume(this, 'flow-elements.node');

    render() {
      return html`${this.canvas.value?.id ?? 'nowhere'}, ${this.node.value?.id ?? 'no node'}`;
    }
  },
);
